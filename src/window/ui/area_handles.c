#include "window/ui/area_handles.h"

#include "window/app/chart_counter.h"
#include "window/app/editing.h"

#define FONT_TAG ((Font){12, 600})
#define TAG_HEIGHT 26.0

static Viewport shown_view(const App *app)
{
    return camera_view(&app->camera, app->gui.now_ms);
}

LonLat place_under(const App *app, Pixel pixel)
{
    Rect area = app->active->area;
    Viewport view = shown_view(app);
    LonLat place = viewport_place_near(view, (Pixel){pixel.x - area.x, pixel.y - area.y});
    double parts = pow(10, lesser(6, ceil(log10(viewport_world_px(view) / 360)) + 1));
    return (LonLat){round(place.lon * parts) / parts, round(place.lat * parts) / parts};
}

static Pixel pixel_in(Viewport view, Rect area, LonLat place)
{
    Pixel at = viewport_pixel_near(view, place);
    return (Pixel){area.x + at.x, area.y + at.y};
}

Pixel pixel_of_place(const App *app, LonLat place)
{
    return pixel_in(shown_view(app), app->active->area, place);
}

double radius_to(LonLat center, LonLat rim)
{
    double meters = clamped(distance_m(center, rim), 1, MAX_RADIUS_KM * 1000.0),
           unit = greater(1, pow(10, floor(log10(meters)) - 1));
    return unit * round(meters / unit);
}

bool keep_to_area(App *app, const DrawnArea *area)
{
    g_autofree char *text = drawn_area_text(area);
    return app_try(app, "within", text, NULL);
}

void paint_handle(Gui *gui, Pixel at)
{
    paint_box(gui->list, rect_around(at, 5), 5, gui->theme->accent, gui->theme->panel);
}

/* Returns whether it is being dragged just now. */
static bool is_dragged(App *app, WidgetId id, Rect rect, AreaGrip *grip, const DrawnArea *area)
{
    Gui *gui = &app->gui;
    if (gui_hit(gui, id, rect) || gui->pressed == id)
        gui->cursor = CURSOR_MOVE;
    if (gui->pressed == id && gui_take(gui, EVENT_PRESS))
        *grip = (AreaGrip){*area, gui->pointer};
    if (gui->pressed != id || gui->event.kind != EVENT_MOTION)
        return false;
    app_mark_moving(app);
    return true;
}

static void move_area(App *app, const AreaGrip *grip)
{
    DrawnArea moved = grip->area;
    Pixel by = {app->gui.pointer.x - grip->pointer.x, app->gui.pointer.y - grip->pointer.y};
    for (int i = 0; i < moved.count; i++) {
        Pixel from = pixel_of_place(app, moved.points[i]);
        moved.points[i] = place_under(app, (Pixel){from.x + by.x, from.y + by.y});
    }
    keep_to_area(app, &moved);
}

static void run_handles(App *app, AreaGrip *grip, DrawnArea area)
{
    Gui *gui = &app->gui;
    for (int i = 0; i < area.count; i++) {
        Pixel at =
            pixel_of_place(app, area.count == 1 ? place_from(*area.points, G_PI / 2, area.radius_m)
                                                : area.points[i]);
        paint_handle(gui, at);
        if (!is_dragged(app, widget_id("area handle", i), rect_around(at, 8), grip, &area))
            continue;
        if (area.count == 1)
            area.radius_m = radius_to(*area.points, place_under(app, gui->pointer));
        else
            area.points[i] = place_under(app, gui->pointer);
        keep_to_area(app, &area);
    }
}

/* The top of a drawn area, or of the part of the polygons that counts. */
static bool find_top(const Within *within, const DrawnArea *drawn, LonLat *top)
{
    const Polygons *polygons = within->area.polygons;
    *top = (LonLat){0, -INFINITY};
    for (int i = 0; i < drawn->count; i++)
        *top = drawn->points[i].lat > top->lat ? drawn->points[i] : *top;
    if (drawn->count == 1)
        *top = place_from(*top, 0, drawn->radius_m);
    for (uint32_t i = 0; polygons && within->part && i < polygons->rings->len; i++) {
        const PolygonRing *ring = polygon_ring(polygons, i);
        const Polygon *polygon = polygon_at(polygons, ring->polygon);
        if (ring->box.north > top->lat && g_str_equal(polygon->name, within->part))
            *top = (LonLat){polygon->anchor.lon, ring->box.north};
    }
    return isfinite(top->lat);
}

/* Over the area, and on the map even if that is not. */
static Rect tag_rect(Viewport view, Rect map, LonLat top, double width)
{
    Pixel at = pixel_in(view, map, top);
    return (Rect){round(clamped(at.x - width / 2, map.x + 60, map.x + map.w - width - 8)),
                  round(clamped(at.y - TAG_HEIGHT - 8, map.y + 84, map.y + map.h - TAG_HEIGHT - 8)),
                  width, TAG_HEIGHT};
}

void area_handles_run(App *app, AreaGrip *grip, bool takes_input)
{
    Gui *gui = &app->gui;
    const SceneState *state = &app->state;
    Within within = state_layer(state)->choices.within;
    DrawnArea drawn = {0};
    if (!within.area.words ||
        (!within.area.polygons && !drawn_area_parse(within.area.words, &drawn)))
        return;
    LonLat top;
    if (!find_top(&within, &drawn, &top))
        top = (LonLat){state->center.lon, MAX_LATITUDE};
    if (takes_input)
        run_handles(app, grip, drawn);
    int64_t rows = chart_rows_kept(app);
    bool tells_times = !state->all_time && dataset_has_time(state_dataset(state));
    const char *text = rows < 0
                           ? "Counting…"
                           : list_text(gui->list, "%s row%s%s", count_text(rows).text,
                                       rows == 1 ? "" : "s", tells_times ? " at all times" : "");
    double width = 16 * ceil(text_width(gui->list, text, FONT_TAG) / 16) + 16;
    Rect tag = tag_rect(shown_view(app), app->active->area, top, width);
    paint_box(gui->list, tag, TAG_HEIGHT / 2, gui->theme->accent, gui->theme->panel);
    paint_text(gui->list, text, FONT_TAG, gui->theme->on_accent, tag, ALIGN_CENTER);
    app_avoid(app, tag_rect(state_viewport(state), app->active->area, top, width));
    WidgetId id = widget_id("area tag", 0);
    if (takes_input && drawn.count > 0 && is_dragged(app, id, tag, grip, &drawn))
        move_area(app, grip);
    gui_tooltip(gui, id, tag, "The rows here that pass the filters. Drag to move the area");
}
