#include "window/ui/suggestions.h"

#include "model/state/layer_stack.h"

#define TITLE_PX 20
#define INSET_PX 4

static bool run_one(Gui *gui, Rect cell, int index, const Thumbnail *thumbnail)
{
    WidgetId id = widget_id("suggestion", index);
    bool is_taken = list_row(gui, id, cell, false);
    Size size = THUMBNAIL_SIZE;
    Rect frame = {round(cell.x + (cell.w - size.w) / 2), cell.y + INSET_PX, size.w, size.h};
    cairo_surface_t *picture = thumbnail->picture;
    if (picture)
        paint_image(gui->list, picture,
                    (Rect){0, 0, cairo_image_surface_get_width(picture),
                           cairo_image_surface_get_height(picture)},
                    frame, 1);
    else
        paint_fill(gui->list, frame, gui->theme->field);
    paint_outline(gui->list, frame, 0, 1, gui->hover == id ? gui->theme->accent : gui->theme->edge);
    paint_text(gui->list, thumbnail->suggestion.title, FONT_SMALL, gui->theme->text,
               (Rect){frame.x, frame.y + frame.h, frame.w, TITLE_PX}, ALIGN_LEFT);
    gui_tooltip(gui, id, cell, thumbnail->suggestion.title);
    return is_taken;
}

void suggestions_run(App *app, Panel *panel, Thumbnails *thumbnails)
{
    int count, shown = 0;
    const Thumbnail *items = thumbnails_get(thumbnails, app, &count), *taken = NULL;
    Rect row = {0};
    for (int i = 0; i < count && shown < MAX_SUGGESTIONS; i++) {
        if (layer_shows_suggestion(state_layer(&app->state), &items[i].suggestion))
            continue;
        if (shown == 0)
            panel_heading(panel, "Other maps of this table");
        if (shown % 2 == 0)
            row = panel_row(panel, THUMBNAIL_SIZE.h + TITLE_PX + INSET_PX);
        Rect cell = shown++ % 2 ? row : cut_left(&row, row.w / 2);
        taken = run_one(&app->gui, cell, i, &items[i]) ? &items[i] : taken;
    }
    if (shown > 0)
        panel_rule(panel);
    if (taken)
        state_take_suggestion(&app->state, &taken->suggestion);
}
