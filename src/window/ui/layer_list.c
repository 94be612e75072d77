#include "window/ui/layer_list.h"
#include "base/number.h"
#include "model/state/layer_stack.h"
#include "window/app/editing.h"
#include "window/app/importer.h"
#include "window/app/maps.h"
#include "window/ui/chooser.h"

static const Button ADD_BUTTON = {.text = "Add a layer", .glyph = GLYPH_PLUS};

static bool small_button(Gui *gui, Rect rect, int index, Glyph glyph, const char *tooltip)
{
    return button(gui, rect,
                  (Button){.name = tooltip, .index = index, .glyph = glyph, .tooltip = tooltip});
}

/* Returns whether the layers are now in other places. */
static bool run_row(App *app, Rect row, int index)
{
    Gui *gui = &app->gui;
    SceneState *state = &app->state;
    const Layer *layer = &state->layers[index];
    Rect tick = cut_left(&row, 30), remove = cut_right(&row, 28), raise = cut_right(&row, 28),
         box = rect_around(rect_center(tick), 8);
    WidgetId id = widget_id("layer shown", index);
    if (list_row(gui, id, tick, false))
        app_set_as_in(app, "visible", &(Layer){layer->dataset, index, .is_off = !layer->is_off});
    gui_tooltip(gui, id, tick, "Show or hide");
    paint_box(gui->list, box, 4, layer->is_off ? app->theme->field : app->theme->accent,
              layer->is_off ? app->theme->quiet_text : 0);
    if (!layer->is_off)
        paint_glyph(gui->list, GLYPH_CHECK, rect_center(box), 14, app->theme->on_accent);
    if (list_row(gui, widget_id("layer", index), row, index == state->current))
        state_choose_layer(state, index);
    paint_text(gui->list, layer->dataset->name, FONT_BODY,
               layer->is_off ? app->theme->quiet_text : app->theme->text,
               (Rect){row.x + 8, row.y, row.w - 12, row.h}, ALIGN_LEFT);
    bool raises = index + 1 < state->layer_count &&
                  small_button(gui, raise, index, GLYPH_UP, "Move it up"),
         removes = small_button(gui, remove, index, GLYPH_CLOSE, "Remove it from the map");
    if (raises)
        state_swap_layers(state, index, index + 1);
    else if (removes)
        state_drop_layer(state, index);
    return raises || removes;
}

void layer_list_run(App *app, Panel *panel)
{
    for (int i = app->state.layer_count; app->state.layer_count > 1 && i-- > 0;) {
        if (run_row(app, panel_row(panel, ROW_HEIGHT), i))
            break;
    }
    Rect anchor = panel_row(panel, ROW_HEIGHT);
    anchor.w = button_width(&app->gui, ADD_BUTTON) + 34; /* with its arrow */
    menu_button(&app->gui, anchor, ADD_BUTTON);
    panel_rule(panel);
}

void layer_list_run_menu(App *app)
{
    Panel menu;
    if (!menu_begin_at_button(&app->gui, &menu, ADD_BUTTON, 280))
        return;
    if (menu_item(&menu, (MenuItem){.text = "From a file…"}))
        chooser_open(app, USE_AS_LAYER);
    panel_rule(&menu);
    for (unsigned i = 0; i < app->datasets->len; i++) {
        Dataset *dataset = app->datasets->pdata[i];
        if (menu_item(&menu, (MenuItem){.text = dataset->name,
                                        .hint = list_text(app->gui.list, "%s",
                                                          count_text(dataset->points).text)}))
            app_add_dataset(app, dataset);
    }
    menu_end(&menu);
}
