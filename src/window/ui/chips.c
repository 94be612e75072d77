#include "window/ui/chips.h"

#include "base/parse/titles.h"
#include "data/query/within.h"
#include "data/store/fields.h"
#include "window/app/editing.h"

#define FONT_CHIP ((Font){12, 400})
#define WIDEST_CHIP_PX 260.0
#define GAP_PX 6.0
enum { CHIPS_A_MAP = 1000 };

typedef enum { CHIP_FILTER, CHIP_ACTION, CHIP_TIME } ChipKind;

typedef struct {
    App *app;
    Pane *pane;
    Rect room, last, all;
    int count;
} Chips;

/* Returns whether it was clicked, which also makes its map the active one. */
static bool run_chip(Chips *chips, const char *text, ChipKind kind)
{
    Gui *gui = &chips->app->gui;
    Rect room = chips->room, last = chips->last;
    WidgetId id =
        widget_id("chip", chips->count++ + CHIPS_A_MAP * (chips->pane != chips->app->panes));
    Font font = kind == CHIP_TIME ? (Font){12, 600} : FONT_CHIP;
    Rect chip = {last.x + last.w + (last.w > 0 ? GAP_PX : 0), last.y,
                 lesser(lesser(room.w, WIDEST_CHIP_PX),
                        ceil(text_width(gui->list, text, font)) + (kind == CHIP_FILTER ? 36 : 20)),
                 room.h};
    if (last.w > 0 && chip.x + chip.w > room.x + room.w)
        chip = (Rect){room.x, chip.y + room.h + GAP_PX, chip.w, chip.h};
    chips->all = rect_union(chips->all, chips->last = chip);
    paint_panel(gui->list, chip, 4);
    bool clicked = list_row(gui, id, chip, false);
    if (kind == CHIP_FILTER) {
        gui_tooltip(gui, id, chip, list_text(gui->list, "%s. Click to clear this filter", text));
        paint_glyph(gui->list, GLYPH_CLOSE, rect_center(cut_right(&chip, 24)), 13,
                    gui->theme->quiet_text);
    }
    cut_left(&chip, 10);
    paint_text(gui->list, text, font, kind == CHIP_ACTION ? gui->theme->accent : gui->theme->text,
               chip, ALIGN_LEFT);
    if (clicked)
        app_activate(chips->app, chips->pane);
    return clicked;
}

static void run_layer(Chips *chips, const Layer *layer)
{
    DisplayList *list = chips->app->gui.list;
    Layer rest = *layer;
    g_auto(GStrv) texts = layer_choices_conditions(&layer->choices);
    g_autofree GStrv fields = dataset_fields(layer->dataset);
    rest.choices.where = NULL;
    for (GStrv text = texts; *text; text++) {
        g_autofree char *title = title_of_condition(*text, fields);
        if (!run_chip(chips, list_text(list, "%s", title), CHIP_FILTER))
            layer_choices_add_condition(&rest.choices, *text);
    }
    if (rest.choices.where != layer->choices.where)
        app_set_as_in(chips->app, "where", &rest);
    g_autofree char *area =
        layer->choices.within.area.words ? within_title(&layer->choices.within) : NULL;
    if (area && run_chip(chips, area, CHIP_FILTER))
        app_set_as_in(chips->app, "within", &(Layer){layer->dataset, layer->key});
}

void chips_run(App *app, Pane *pane, Rect room)
{
    SceneState state = pane_state(pane);
    Rect start = {room.x, room.y, 0, room.h};
    Chips chips = {app, pane, room, start, start};
    bool has_time = state.compares && !state.all_time && dataset_has_time(state_clock(&state));
    if (has_time)
        run_chip(&chips, dataset_time_caption(state_clock(&state), state.time, 0).text, CHIP_TIME);
    for (int i = 0; i < state.layer_count; i++)
        run_layer(&chips, &state.layers[i]);
    bool clears = chips.count - has_time > 1 && run_chip(&chips, "Clear all", CHIP_ACTION);
    for (int i = 0; clears && i < state.layer_count; i++) {
        app_set_as_in(app, "where", &(Layer){state.layers[i].dataset, i});
        app_set_as_in(app, "within", &(Layer){state.layers[i].dataset, i});
    }
    app_avoid(app, chips.all);
}
