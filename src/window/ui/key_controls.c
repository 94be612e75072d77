#include "window/ui/key_controls.h"

#include "draw/map/legend.h"
#include "model/settings/layer_settings.h"
#include "window/app/editing.h"

#define CAPTION_WIDTH 58

static bool swatch(Gui *gui, WidgetId id, Rect rect, Hue hue, bool selected, const char *tooltip)
{
    bool clicked = list_row(gui, id, rect, selected);
    paint_box(gui->list, rect_around(rect_center(rect), lesser(8, rect.w / 2 - 1)), 4,
              theme_hue(gui->theme, hue), 0x10182040);
    gui_tooltip(gui, id, rect, tooltip);
    return clicked;
}

static void run_own_entry(App *app, Panel *panel, int entry)
{
    Gui *gui = &app->gui;
    Layer layer = *state_layer(&app->state);
    uint32_t hue = layer.hues[entry];
    Rect row = panel_form_row(panel, "", CAPTION_WIDTH);
    Hue typed;
    if (text_field(
            gui, widget_id("own colour", (int)(panel->id >> 2) + entry), cut_left(&row, 84),
            (Field){.value = hue > HUE_OWN ? list_text(gui->list, "#%06x", hue - 1 - HUE_OWN) : "",
                    .placeholder = "#b03a2e"}) != FIELD_IDLE &&
        own_hue_parse(gui->edit->str, &typed)) {
        layer.hues[entry] = typed + 1;
        app_set_as_in(app, "colors", &layer);
    }
    cut_left(&row, 4);
    const char *words = notes_find(layer.entries, (uint32_t)entry + 1).text;
    if (text_field(gui, widget_id("own words", (int)(panel->id >> 2) + entry), row,
                   (Field){.value = words ? words : "", .placeholder = "other words"}) !=
            FIELD_IDLE &&
        notes_set(&layer.entries, (Note){(uint32_t)entry + 1, .text = gui->edit->str}))
        app_set_as_in(app, "entry", &layer);
}

void key_controls_run(App *app, Panel *panel)
{
    Gui *gui = &app->gui;
    const Layer *layer = state_layer(&app->state);
    const GArray *categories = legend_categories(layer, pane_step(app->active));
    Rect row = panel_form_row(panel, "", CAPTION_WIDTH);
    for (int entry = 0; categories && entry < LEGEND_ENTRIES; entry++) {
        const Category *category =
            categories->len == 1 && entry == categories_at(categories, 0)->legend
                ? categories_at(categories, 0)
                : categories_legend_entry(categories, entry);
        if (category && swatch(gui, widget_id("swatch", (int)(panel->id >> 2) + entry),
                               cut_left(&row, categories->len > 9 ? 18 : 26),
                               layer_hue(layer, category), app->edited_entry == entry + 1,
                               list_text(gui->list, "%s: click to change its colour or its words",
                                         layer_entry_name(layer, category))))
            app->edited_entry = app->edited_entry == entry + 1 ? 0 : entry + 1;
    }
    if (app->edited_entry == 0)
        return;
    row = panel_form_row(panel, "Make it", CAPTION_WIDTH);
    for (Hue hue = HUE_BLUE; hue <= HUE_GREY && app->edited_entry > 0; hue++) {
        if (!swatch(gui, widget_id("hue", (int)(panel->id >> 2) + (int)hue), cut_left(&row, 26),
                    hue, false, NULL))
            continue;
        Layer recolored = *layer;
        recolored.hues[app->edited_entry - 1] = hue + 1;
        app_set_as_in(app, "colors", &recolored);
        app->edited_entry = 0;
    }
    if (app->edited_entry > 0)
        run_own_entry(app, panel, app->edited_entry - 1);
}
