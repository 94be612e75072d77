#include "window/ui/export_preview.h"

#include "window/app/editing.h"
#include "window/app/exporter.h"

#define BAR_HEIGHT 36.0
#define ZOOM_A_NOTCH 0.25
#define CITY_ZOOM 9

static void zoom_by(Exporter *exporter, double levels)
{
    if (exporter->fits_rows || exporter->seen.size.w != exporter->preview->framed.size.w)
        exporter->seen = exporter->preview->framed;
    exporter->fits_rows = false;
    exporter->seen.zoom = clamped(exporter->seen.zoom + levels, MIN_ZOOM, MAX_ZOOM);
}

/* Until a new picture has come, the old one's map is shifted. */
static void run_map(App *app, Rect picture)
{
    Gui *gui = &app->gui;
    Exporter *exporter = app->exporter;
    const ExportJob *shown = exporter->preview;
    double scale = picture.w / shown->page.w,
           dense = cairo_image_surface_get_width(shown->preview) / shown->page.w;
    Rect frame = shown->frame, map = {picture.x + frame.x * scale, picture.y + frame.y * scale,
                                      frame.w * scale, frame.h * scale};
    WidgetId id = widget_id("preview", 0);
    bool is_hovered = gui_hit(gui, id, map);
    if (is_hovered || gui->pressed == id)
        gui->cursor = CURSOR_MOVE;
    if (is_hovered && gui_take(gui, EVENT_WHEEL))
        zoom_by(exporter, ZOOM_A_NOTCH * clamped(gui->event.wheel.y, -2, 2));

    Pixel by = {gui->pointer.x - gui->pressed_at.x, gui->pointer.y - gui->pressed_at.y};
    if (gui->pressed != id || hypot(by.x, by.y) < 2)
        return;
    if (gui_take(gui, EVENT_RELEASE)) {
        exporter->fits_rows = false;
        exporter->seen = shown->framed;
        exporter->seen.center = viewport_unproject(
            shown->framed, (Pixel){frame.w / 2 - by.x / scale, frame.h / 2 - by.y / scale});
    }
    Rect outer = paint_clip(gui->list, rect_intersection(gui->list->clip, map));
    paint_fill(gui->list, map, gui->theme->field);
    paint_image(gui->list, shown->preview,
                (Rect){frame.x * dense, frame.y * dense, frame.w * dense, frame.h * dense},
                (Rect){map.x + by.x, map.y + by.y, map.w, map.h}, 1);
    paint_clip(gui->list, outer);
}

static void run_bar(App *app, Rect bar)
{
    Gui *gui = &app->gui;
    Exporter *exporter = app->exporter;
    const ExportJob *shown = exporter->preview;
    if (button(gui, cut_left(&bar, 104),
               (Button){.text = "Fit the data",
                        .kind = BUTTON_OUTLINED,
                        .on = exporter->fits_rows,
                        .tooltip = "Or drag the map, and scroll to zoom"}))
        exporter->fits_rows = true;
    cut_left(&bar, 4);
    int levels =
        -button(gui, cut_left(&bar, 30), (Button){.name = "preview out", .glyph = GLYPH_MINUS});
    levels += button(gui, cut_left(&bar, 30), (Button){.name = "preview in", .glyph = GLYPH_PLUS});
    if (!shown || !shown->preview)
        return;
    if (levels)
        zoom_by(exporter, ZOOM_A_NOTCH * levels);
    if (shown->framed.zoom >= CITY_ZOOM && g_ascii_strcasecmp(app->tiles, NO_TILES) == 0 &&
        button(gui, cut_right(&bar, 104),
               (Button){.text = "Add streets",
                        .kind = BUTTON_OUTLINED,
                        .tooltip = "They are fetched from OpenFreeMap"}))
        app_set_tiles(app, STREET_TILES);
}

void export_preview_run(App *app, Rect room)
{
    Gui *gui = &app->gui;
    Rect well = cut_top(&room, room.h - BAR_HEIGHT), inside = rect_grown(well, -10);
    bool is_current = exporter_preview(app, (Size){inside.w, inside.h});
    const ExportJob *shown = app->exporter->preview;
    paint_box(gui->list, well, 6, gui->theme->hover, 0);
    if (shown && shown->preview) {
        Size pixels = {cairo_image_surface_get_width(shown->preview),
                       cairo_image_surface_get_height(shown->preview)},
             size = {pixels.w / app->scale, pixels.h / app->scale};
        Rect picture = {round(inside.x + (inside.w - size.w) / 2),
                        round(inside.y + (inside.h - size.h) / 2), size.w, size.h};
        paint_fill(gui->list, rect_grown(picture, 1), gui->theme->edge);
        paint_image(gui->list, shown->preview, (Rect){0, 0, pixels.w, pixels.h}, picture,
                    is_current ? 1 : 0.6);
        run_map(app, picture);
    } else if (shown && shown->error) {
        paint_paragraph(gui->list,
                        list_text(gui->list, "No picture: %.*s.",
                                  (int)strcspn(shown->error->message, "\n"), shown->error->message),
                        FONT_BODY, gui->theme->alert, (Pixel){inside.x, inside.y}, inside.w, 8);
    }
    run_bar(app, (Rect){room.x, room.y + 8, room.w, room.h - 8});
}
