#include "draw/web/views.h"

#include "base/failure.h"
#include "draw/map/basemap.h"
#include "draw/map/figure_words.h"
#include "draw/web/ground.h"
#include "draw/web/sheet.h"
#include "model/settings/changes.h"

#include <math.h>

/* The ground reaches so many times as far as a view does, for other shapes of page. */
#define GROUND_REACH 2.4
#define COARSE_GROUND_PX 2400
#define CLOSER_LEVELS 1.7
/* How far the reader can zoom in, beyond the closest view. */
#define DEEPEST_LEVELS 7
#define FOCUS_PADDING_PX 14
/* Of the marks: with more beyond its frame, a view is a close-up. */
#define CLOSE_UP_SHARE 0.3
enum { MAX_MARKS_OF_A_PAGE = 4 * MAX_WEB_MARKS };

typedef struct {
    const SceneState *state;
    Viewport framed;
    unsigned plane, all, timed; /* numbers; the last is that of `all` if it has no times */
    PlaneBox focus;
} View;

typedef struct {
    WebContent *content;
    Renderer *renderer;
    View *views;
    int count;
    GPtrArray *planes;
    GArray *sheets, *times;
} Viewing;

static void find_planes(Viewing *viewing)
{
    for (View *view = viewing->views; view < viewing->views + viewing->count; view++) {
        const View *first = view, *closest = view;
        for (const View *other = viewing->views; other < viewing->views + viewing->count; other++) {
            if (other->framed.projection != view->framed.projection)
                continue;
            first = MIN(first, other);
            closest = other->framed.zoom > closest->framed.zoom ? other : closest;
        }
        view->plane = first == view ? viewing->planes->len : first->plane;
        if (first == view)
            g_ptr_array_add(viewing->planes,
                            web_plane_new((Viewport){view->framed.center, closest->framed.zoom,
                                                     .projection = view->framed.projection}));
        view->framed.center.x +=
            web_plane_shift(viewing->planes->pdata[view->plane], view->framed.center.x);
    }
}

static bool show_the_same_rows(const View *a, const View *b)
{
    bool are_same = a->plane == b->plane && a->state->cumulative == b->state->cumulative;
    for (int i = 0; i < a->state->layer_count; i++) {
        const Layer *first = &a->state->layers[i], *second = &b->state->layers[i];
        are_same &= layers_have_same_rows(first, second) && first->window == second->window &&
                    first->hidden == second->hidden && first->is_off == second->is_off;
    }
    return are_same;
}

static gboolean add_sheet(Viewing *viewing, const View *view, bool all_time, unsigned *number,
                          GError **error)
{
    SceneState state = *view->state;
    state.all_time = all_time;
    WebSheet sheet;
    gboolean ok = web_sheet_make(viewing->content, viewing->planes->pdata[view->plane], &state,
                                 viewing->times, &sheet, error);
    *number = viewing->sheets->len;
    g_array_append_val(viewing->sheets, sheet);
    size_t marks = 0;
    for (unsigned i = 0; i < viewing->sheets->len; i++)
        marks += g_array_index(viewing->sheets, WebSheet, i).marks;
    return ok &&
           (marks <= MAX_MARKS_OF_A_PAGE || fail(error,
                                                 "the scenes would put more than %s marks on a "
                                                 "page\n  --group hexagons shows totals instead",
                                                 count_text(MAX_MARKS_OF_A_PAGE).text));
}

static gboolean find_sheets(Viewing *viewing, View *view, GError **error)
{
    for (const View *other = viewing->views; other < view; other++) {
        if (show_the_same_rows(view, other)) {
            view->all = other->all;
            view->timed = other->timed;
            return TRUE;
        }
    }
    bool has_time = dataset_has_time(state_clock(view->state));
    if (!add_sheet(viewing, view, has_time, &view->all, error))
        return FALSE;
    view->timed = view->all;
    return !has_time || add_sheet(viewing, view, false, &view->timed, error);
}

static PlaneBox box_union(PlaneBox a, PlaneBox b)
{
    return b.west > b.east || b.north > b.south
               ? a
               : world_box_with(world_box_with(a, (Plane){b.west, b.north}),
                                (Plane){b.east, b.south});
}

static PlaneBox box_around(Plane center, double across, double down)
{
    return (PlaneBox){center.x - across, center.y - down, center.x + across, center.y + down};
}

/* A line that only starts there, on its way far out, does not count. */
static PlaneBox data_within(const Viewing *viewing, const View *view, PlaneBox limit)
{
    PlaneBox box = EMPTY_BOX;
    const GArray *boxes = g_array_index(viewing->sheets, WebSheet, view->all).boxes;
    for (unsigned i = 0; i < boxes->len; i++) {
        PlaneBox own = g_array_index(boxes, PlaneBox, i), part = world_box_intersection(own, limit);
        if (part.east - part.west >= 0.9 * (own.east - own.west) &&
            part.south - part.north >= 0.9 * (own.south - own.north))
            box = box_union(box, part);
    }
    return box;
}

static bool is_a_close_up(const Viewing *viewing, const View *view, PlaneBox frame)
{
    const GArray *boxes = g_array_index(viewing->sheets, WebSheet, view->all).boxes;
    unsigned beyond = 0;
    for (unsigned i = 0; i < boxes->len; i++)
        beyond += !world_box_contains(frame, world_box_middle(g_array_index(boxes, PlaneBox, i)));
    return beyond > CLOSE_UP_SHARE * boxes->len;
}

/* What a page of another shape still has to show: the frame's data, about the frame's centre. Of a
 * close-up only the middle, or on a phone it would be none. */
static PlaneBox focus_of(const Viewing *viewing, const View *view)
{
    PlaneBox frame = viewport_box(view->framed, 0);
    Plane center = view->framed.center;
    double half = lesser(frame.east - frame.west, frame.south - frame.north) / 2;
    if (is_a_close_up(viewing, view, frame))
        return box_around(center, half, 0.85 * half);
    PlaneBox data = data_within(viewing, view, frame);
    double padding = FOCUS_PADDING_PX / viewport_world_px(view->framed);
    return data.west > data.east
               ? frame
               : world_box_intersection(
                     frame,
                     box_around(center,
                                padding + greater(center.x - data.west, data.east - center.x),
                                padding + greater(center.y - data.north, data.south - center.y)));
}

static PlaneBox world_of(const WebPlane *plane)
{
    if (!plane->projection)
        return (PlaneBox){plane->origin.x - 0.5, 0, plane->origin.x + 0.5, 1};
    PlaneBox bounds = plane->projection->bounds;
    return box_around(world_box_middle(bounds), 0.51 * (bounds.east - bounds.west),
                      0.51 * (bounds.south - bounds.north));
}

static PlaneBox ground_around(const WebPlane *plane, PlaneBox box)
{
    double reach = GROUND_REACH / 2 * greater(box.east - box.west, box.south - box.north);
    return world_box_intersection(box_around(world_box_middle(box), reach, reach), world_of(plane));
}

static bool box_encloses(PlaneBox outer, PlaneBox inner)
{
    return outer.west <= inner.west && outer.east >= inner.east && outer.north <= inner.north &&
           outer.south >= inner.south;
}

static void want_patch(GArray *patches, WebPatch patch)
{
    for (unsigned i = 0; i < patches->len; i++) {
        const WebPatch *old = &g_array_index(patches, WebPatch, i);
        if (old->has_streets == patch.has_streets && fabs(old->zoom - patch.zoom) < 0.5 &&
            box_encloses(old->box, patch.box))
            return;
    }
    g_array_append_vals(patches, &patch,
                        patch.box.west < patch.box.east && patch.box.north < patch.box.south);
}

static bool has_streets(const Viewing *viewing, const View *view)
{
    return !view->framed.projection && backdrop_has_streets(viewing->renderer->backdrop);
}

static void want_patches_of(const Viewing *viewing, const View *view, GArray *patches)
{
    const WebPlane *plane = viewing->planes->pdata[view->plane];
    PlaneBox frame = viewport_box(view->framed, 0), focus = view->focus;
    double zoom = view->framed.zoom;
    want_patch(patches, (WebPatch){ground_around(plane, frame), zoom, zoom - 3});
    /* An upright page shows more above and below, and that needs its streets too. */
    PlaneBox near = box_union(viewport_box(view->framed, 60),
                              box_around(view->framed.center, 0, 0.8 * (focus.east - focus.west)));
    near = world_box_intersection(
        has_streets(viewing, view) ? near : viewport_box(view->framed, 60), world_of(plane));
    want_patch(patches, has_streets(viewing, view)
                            ? (WebPatch){near, zoom, zoom - 3, true}
                            : (WebPatch){near, zoom + CLOSER_LEVELS, zoom + CLOSER_LEVELS - 0.7});
}

static int compare_patches(const void *first, const void *second)
{
    const WebPatch *a = first, *b = second;
    return a->has_streets != b->has_streets ? a->has_streets - b->has_streets
                                            : (a->zoom > b->zoom) - (a->zoom < b->zoom);
}

static json_t *plane_json(const Viewing *viewing, unsigned number)
{
    WebPlane *plane = viewing->planes->pdata[number];
    g_autoptr(GArray) patches = g_array_new(FALSE, FALSE, sizeof(WebPatch));
    PlaneBox reach = EMPTY_BOX;
    double widest_zoom = MAX_ZOOM;
    for (const View *view = viewing->views; view < viewing->views + viewing->count; view++) {
        if (view->plane != number)
            continue;
        reach = box_union(box_union(reach, viewport_box(view->framed, 0)),
                          data_within(viewing, view, world_of(plane)));
        widest_zoom = lesser(widest_zoom, view->framed.zoom);
        want_patches_of(viewing, view, patches);
    }
    PlaneBox ground = ground_around(plane, reach);
    double zoom = log2(COARSE_GROUND_PX / (ground.east - ground.west) /
                       viewport_world_px((Viewport){.projection = plane->projection}));
    want_patch(patches, (WebPatch){ground, lesser(zoom, widest_zoom)});
    g_array_sort(patches, compare_patches);
    for (unsigned i = 0; i < patches->len; i++) {
        WebPatch patch = g_array_index(patches, WebPatch, i);
        patch.least_zoom = box_encloses(patch.box, ground) && i == 0 ? -MAX_ZOOM : patch.least_zoom;
        web_ground_add(viewing->renderer, plane, viewing->views->state, patch);
    }
    return json_pack("{so so sf so sO sO}", "reach", web_plane_box(plane, reach), "ground",
                     web_plane_box(plane, ground), "mostScale",
                     plane->unit / plane->pixel * exp2(DEEPEST_LEVELS), "rulers",
                     web_ground_rulers(plane, ground), "paths", plane->paths, "patches",
                     plane->patches);
}

static json_t *view_json(const Viewing *viewing, const View *view)
{
    const SceneState *state = view->state;
    const WebPlane *plane = viewing->planes->pdata[view->plane];
    const char *credit = has_streets(viewing, view)
                             ? backdrop_attribution(viewing->renderer->backdrop, NULL)
                             : BASEMAP_CREDIT;
    bool is_timed = view->timed != view->all;
    return json_pack(
        "{so so si si so so so so sf}", "caption", web_string(state->caption ? state->caption : ""),
        "sources", web_string(figure_sources(viewing->content->list, state, credit)), "plane",
        view->plane, "all", view->all, "timed", is_timed ? json_integer(view->timed) : json_null(),
        "time", is_timed && !state->all_time ? json_integer(state->time) : json_null(), "frame",
        web_plane_box(plane, viewport_box(view->framed, 0)), "focus",
        web_plane_box(plane, view->focus), "scale", web_plane_scale(plane, view->framed));
}

static void write_all(const Viewing *viewing, json_t *data, bool *lacks_moments)
{
    json_t *planes = json_array(), *sheets = json_array(), *views = json_array();
    for (unsigned i = 0; i < viewing->planes->len; i++)
        json_array_append_new(planes, plane_json(viewing, i));
    for (int i = 0; i < viewing->count; i++)
        json_array_append_new(views, view_json(viewing, &viewing->views[i]));
    for (unsigned i = 0; i < viewing->sheets->len; i++) {
        const WebSheet *sheet = &g_array_index(viewing->sheets, WebSheet, i);
        json_array_append(sheets, sheet->json);
        *lacks_moments |= sheet->lacks_moments;
    }
    json_object_update_new(
        data, json_pack("{so so so}", "planes", planes, "sheets", sheets, "views", views));
}

static void clear_sheet(void *sheet)
{
    web_sheet_clear(sheet);
}

gboolean web_views_add(WebContent *content, Renderer *renderer, const SceneState *states, int count,
                       json_t *data, bool *lacks_moments, GError **error)
{
    g_autofree View *views = g_new0(View, (size_t)count);
    g_autoptr(GPtrArray) planes = g_ptr_array_new_with_free_func((GDestroyNotify)web_plane_free);
    g_autoptr(GArray) sheets = g_array_new(FALSE, FALSE, sizeof(WebSheet)),
                      times = g_array_new(FALSE, FALSE, sizeof(Timestamp));
    g_array_set_clear_func(sheets, clear_sheet);
    for (int i = 0; i < count; i++) {
        views[i] =
            (View){&states[i], viewport_part(state_viewport(&states[i]), state_frame(&states[i]))};
        g_array_append_vals(times, &states[i].time, !states[i].all_time);
    }
    Viewing viewing = {content, renderer, views, count, planes, sheets, times};
    find_planes(&viewing);
    for (View *view = views; view < views + count; view++) {
        if (!find_sheets(&viewing, view, error))
            return FALSE;
        view->focus = focus_of(&viewing, view);
    }
    write_all(&viewing, data, lacks_moments);
    return TRUE;
}
