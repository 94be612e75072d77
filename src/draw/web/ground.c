#include "draw/web/ground.h"

#include "draw/map/basemap.h"
#include "draw/map/places.h"
#include "draw/paint/ground_ink.h"
#include "draw/web/content.h"

#include <math.h>

#define DETAIL_PX 1.2
enum { RULERS_A_SIDE = 16 };

typedef struct {
    WebPlane *plane;
    Viewport view;
    json_t *inks;
} Inking;

static Viewport view_of(const WebPlane *plane, PlaneBox box, double zoom)
{
    Viewport view = {world_box_middle(box), zoom, .projection = plane->projection};
    view.size = (Size){(box.east - box.west) * viewport_world_px(view),
                       (box.south - box.north) * viewport_world_px(view)};
    return view;
}

static Pixel pixel_of(const cairo_path_data_t *element)
{
    return (Pixel){element[1].point.x, element[1].point.y};
}

/* A run of points beyond one side of the clip is cut short, which changes nothing within it. */
static unsigned add_path(const Inking *inking, const GroundInk *ink)
{
    WebPath path = web_path_begin(inking->plane, DETAIL_PX / viewport_world_px(inking->view));
    Rect near = rect_grown(ink->clip, 8);
    int last_sides = 0;
    for (const cairo_path_data_t *at = ink->path->data, *end = at + ink->path->num_data; at < end;
         at += at->header.length) {
        const cairo_path_data_t *next = at + at->header.length;
        bool starts = at->header.type == CAIRO_PATH_MOVE_TO;
        if (at->header.type == CAIRO_PATH_CLOSE_PATH ||
            (!starts && next < end && next->header.type == CAIRO_PATH_LINE_TO &&
             last_sides & rect_sides_beyond(near, pixel_of(at)) &
                 rect_sides_beyond(near, pixel_of(next))))
            continue;
        last_sides = rect_sides_beyond(near, pixel_of(at));
        (starts ? web_path_move : web_path_line)(&path,
                                                 viewport_unproject(inking->view, pixel_of(at)));
    }
    return web_path_end(&path, 0);
}

static void take_ink(const GroundInk *ink, void *data)
{
    const Inking *inking = data;
    Plane first = viewport_unproject(inking->view, (Pixel){ink->clip.x, ink->clip.y}),
          last = viewport_unproject(inking->view,
                                    (Pixel){ink->clip.x + ink->clip.w, ink->clip.y + ink->clip.h});
    json_array_append_new(
        inking->inks,
        json_pack("{si so ss sf sf sb}", "path", ink->path ? (int)add_path(inking, ink) : -1,
                  "clip",
                  web_plane_box(inking->plane, (PlaneBox){first.x, first.y, last.x, last.y}),
                  "color", web_color(ink->color).text, "width", ink->width_px, "dash", ink->dash_px,
                  "evenOdd", ink->is_even_odd));
}

static json_t *inks_of(Renderer *renderer, WebPlane *plane, Viewport view, bool has_streets)
{
    Inking inking = {plane, view, json_array()};
    GroundTaker taker = {take_ink, &inking};
    cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_COLOR, NULL);
    cairo_t *cr = cairo_create(surface);
    ground_hand_over(cr, &taker);
    if (has_streets)
        backdrop_draw_streets(renderer->backdrop, cr, view);
    else
        basemap_draw(cr, view, renderer->options.theme);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return inking.inks;
}

/* As they would be drawn on an empty map. A town's is followed by its ring. */
static json_t *names_of(Renderer *renderer, const WebPlane *plane, Viewport view, bool has_streets)
{
    DisplayList *list = renderer->list;
    Plan none = {0};
    g_autofree SceneStep *empty = g_memdup2(
        &(SceneStep){.view = view, .table = viewport_table(view), .plan = &none}, sizeof *empty);
    NameRoom room = {{view, empty}};
    display_list_begin(list, renderer->options.theme, view.size);
    if (has_streets)
        backdrop_paint_names(renderer->backdrop, list, &room);
    else
        paint_places(list, &room, NULL, 0);
    projection_table_unref(empty->table);
    json_t *names = json_array();
    for (const Item *item = (Item *)(void *)list->items->data, *end = item + list->items->len;
         item < end; item++) {
        const Look *look = &item->look;
        if (item->kind != ITEM_LOOK || !*look->text)
            continue;
        bool is_turned = look->kind == LOOK_TURNED_TEXT,
             has_ring = item + 1 < end && item[1].kind == ITEM_LOOK && !*item[1].look.text;
        const Item *centred = has_ring ? item + 1 : item;
        Pixel seen = {centred->rect.x + (is_turned ? 0 : centred->look.w / 2),
                      centred->rect.y + (is_turned ? 0 : centred->look.h / 2)},
              at = web_plane_point(plane, viewport_unproject(view, seen));
        json_array_append_new(names,
                              json_pack("{so sI sI si sf si ss sb}", "text", web_string(look->text),
                                        "x", (json_int_t)at.x, "y", (json_int_t)at.y, "degrees",
                                        is_turned ? look->detail : 0, "size",
                                        (double)look->font.size_px, "weight", look->font.weight,
                                        "color", web_color(look->ink).text, "hasRing", has_ring));
    }
    return names;
}

void web_ground_add(Renderer *renderer, WebPlane *plane, const SceneState *state, WebPatch patch)
{
    Viewport view = view_of(plane, patch.box, patch.zoom);
    bool has_names = true;
    for (int i = 0; i < state->layer_count; i++)
        has_names &= !layer_fills_areas(&state->layers[i]) || state->layers[i].is_off;
    if (patch.has_streets)
        backdrop_wait(renderer->backdrop, view,
                      (BackdropStyle){renderer->options.theme, .is_for_vectors = true});
    double scale = web_plane_scale(plane, view);
    json_array_append_new(
        plane->patches,
        json_pack("{so sf sf sb so so}", "box", web_plane_box(plane, patch.box), "scale", scale,
                  "leastScale", scale * exp2(patch.least_zoom - patch.zoom), "hasStreets",
                  patch.has_streets, "inks", inks_of(renderer, plane, view, patch.has_streets),
                  "names",
                  has_names ? names_of(renderer, plane, view, patch.has_streets) : json_array()));
}

json_t *web_ground_rulers(const WebPlane *plane, PlaneBox box)
{
    json_t *rows = json_array();
    double across = (box.east - box.west) / RULERS_A_SIDE,
           down = (box.south - box.north) / RULERS_A_SIDE;
    for (int row = 0; row < RULERS_A_SIDE; row++) {
        json_t *meters = json_array();
        for (int column = 0; column < RULERS_A_SIDE; column++) {
            Plane corner = {box.west + column * across, box.north + row * down};
            Viewport view =
                view_of(plane, (PlaneBox){corner.x, corner.y, corner.x + across, corner.y + down},
                        -log2(across));
            double own = viewport_meters_per_px(view) * web_plane_scale(plane, view);
            json_array_append_new(meters, json_real(isnan(own) ? 0 : own));
        }
        json_array_append_new(rows, meters);
    }
    return rows;
}
