#include "window/ui/area_tools.h"

#include "base/geo/polygon_index.h"
#include "window/app/editing.h"
#include "window/ui/area_handles.h"
#include "window/ui/gestures.h"
#include "window/ui/note_tools.h"

#define CLICKED_CIRCLE_PX 50
#define CLOSING_PX 8

struct AreaTools {
    AreaTool in_hand;
    DrawnArea area; /* in the making */
    AreaGrip grip;
};

static const struct {
    Glyph glyph;
    const char *name, *advice;
} TOOLS[] = {
    [TOOL_CIRCLE] = {GLYPH_CIRCLE, "Keep the rows in a circle",
                     "Drag from the middle of the circle to its rim."},
    [TOOL_POLYGON] = {GLYPH_POLYGON, "Keep the rows in a polygon",
                      "Click the corners. The first one again, or Enter, closes the polygon."},
    [TOOL_PICK] = {GLYPH_PICK, "Keep the rows in one of the map's polygons",
                   "Click one of the map's polygons."},
    [TOOL_NOTE] = {GLYPH_TEXT, "Write a note on a place",
                   "Click the place that the note is about."}};

AreaTools *area_tools_new(void)
{
    return g_new0(AreaTools, 1);
}

static NamedPolygons polygons_on_map(const SceneState *state)
{
    NamedPolygons groups = state_layer(state)->choices.group;
    return groups.polygons ? groups : state_shapes_as_polygons(state);
}

bool area_tools_can_pick(const App *app)
{
    return polygons_on_map(&app->state).polygons != NULL;
}

void area_tools_take(App *app, AreaTool tool)
{
    AreaTools *own = app->area_tools;
    own->in_hand = own->in_hand == tool ? TOOL_NO_AREA : tool;
    own->area.count = 0;
    app->notice_until_ms = 0;
    if (own->in_hand)
        app_notify(app, "%s Esc cancels.", TOOLS[tool].advice);
}

Rect area_tools_run_buttons(App *app, Pixel corner)
{
    Gui *gui = &app->gui;
    bool can_pick = area_tools_can_pick(app);
    Rect box = {corner.x, corner.y, 36, 4 + 32.0 * (TOOL_NOTE - !can_pick)},
         column = rect_grown(box, -2);
    gui_hit(gui, widget_id("area tools", 0), box);
    paint_panel(gui->list, box, 4);
    for (AreaTool tool = TOOL_CIRCLE; tool <= TOOL_NOTE; tool++) {
        if ((tool != TOOL_PICK || can_pick) &&
            button(gui, cut_top(&column, 32),
                   (Button){.name = TOOLS[tool].name,
                            .glyph = TOOLS[tool].glyph,
                            .tooltip = TOOLS[tool].name,
                            .on = app->area_tools->in_hand == tool}))
            area_tools_take(app, tool);
    }
    return box;
}

static void run_circle(App *app)
{
    Gui *gui = &app->gui;
    DrawnArea *circle = &app->area_tools->area;
    if (gui_take(gui, EVENT_PRESS))
        *circle = (DrawnArea){{place_under(app, gui->pointer)}, 1};
    bool ends = gui_take(gui, EVENT_RELEASE);
    if (circle->count == 0 || (!ends && gui->event.kind != EVENT_MOTION))
        return;
    Pixel center = pixel_of_place(app, *circle->points), rim = gui->pointer;
    bool is_click = hypot(rim.x - center.x, rim.y - center.y) < CLOSING_PX;
    if (is_click && !ends)
        return;
    if (is_click)
        rim = (Pixel){center.x + CLICKED_CIRCLE_PX, center.y};
    circle->radius_m = radius_to(*circle->points, place_under(app, rim));
    keep_to_area(app, circle);
    if (ends)
        area_tools_take(app, TOOL_NO_AREA);
    else
        app_mark_moving(app);
}

static bool is_near(Pixel a, Pixel b)
{
    return hypot(a.x - b.x, a.y - b.y) < CLOSING_PX;
}

static void run_polygon(App *app, bool is_clicked)
{
    Gui *gui = &app->gui;
    DrawnArea *area = &app->area_tools->area;
    bool is_at_an_end = area->count > 0 &&
                        (is_near(gui->pointer, pixel_of_place(app, *area->points)) ||
                         is_near(gui->pointer, pixel_of_place(app, area->points[area->count - 1])));
    if (is_clicked && !is_at_an_end)
        area->points[area->count++] = place_under(app, gui->pointer);
    if (area->count > 0 && gui_take_key(gui, SDLK_BACKSPACE))
        area->count--;
    for (int i = 0; i < area->count; i++)
        paint_stroke(gui->list, pixel_of_place(app, area->points[i]),
                     i + 1 < area->count ? pixel_of_place(app, area->points[i + 1]) : gui->pointer,
                     2, gui->theme->accent);
    for (int i = 0; i < area->count; i++)
        paint_handle(gui, pixel_of_place(app, area->points[i]));
    if (area->count < 3 || !((is_clicked && is_at_an_end) || area->count == MAX_CORNERS ||
                             gui_take_key(gui, SDLK_RETURN)))
        return;
    bool encloses = keep_to_area(app, area);
    area_tools_take(app, TOOL_NO_AREA);
    if (!encloses)
        app_alert(app, "Those corners enclose nothing.");
}

static void pick_polygon(App *app)
{
    Layer layer = *state_layer(&app->state);
    NamedPolygons named = polygons_on_map(&app->state);
    uint32_t found =
        named.polygons ? polygons_find(named.polygons, place_under(app, app->gui.pointer)) : 0;
    if (!found) {
        app_notify(app, "There is no polygon there. Esc cancels.");
        return;
    }
    area_tools_take(app, TOOL_NO_AREA);
    layer.choices.within =
        (Within){named, g_intern_string(polygon_at(named.polygons, found - 1)->name)};
    app_set_as_in(app, "within", &layer);
}

static void run_tool(App *app)
{
    Gui *gui = &app->gui;
    AreaTool tool = app->area_tools->in_hand;
    WidgetId id = widget_id("area tool", 0);
    if (gui_hit(gui, id, app->active->area)) {
        gui->cursor = CURSOR_CROSS;
        gestures_take_wheel(app, app->active);
    }
    bool is_clicked = gui->pressed == id && tool != TOOL_CIRCLE && gui_take(gui, EVENT_PRESS);
    if (tool == TOOL_CIRCLE && gui->pressed == id)
        run_circle(app);
    else if (tool == TOOL_POLYGON)
        run_polygon(app, is_clicked);
    else if (is_clicked && tool == TOOL_PICK)
        pick_polygon(app);
    if (is_clicked && tool == TOOL_NOTE) {
        area_tools_take(app, TOOL_NO_AREA);
        place_note_add(app);
    }
    if (!gui->menu && !app->dialog && gui_take_key(gui, SDLK_ESCAPE))
        area_tools_take(app, TOOL_NO_AREA);
}

void area_tools_run(App *app)
{
    Rect outer = paint_clip(app->gui.list, app->active->area);
    if (app->area_tools->in_hand)
        run_tool(app);
    else
        place_notes_run(app);
    area_handles_run(app, &app->area_tools->grip, app->area_tools->in_hand == TOOL_NO_AREA);
    paint_clip(app->gui.list, outer);
}
