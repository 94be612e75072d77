#include "model/scene/area_fills.h"

#include "base/projection/projected_shapes.h"
#include "data/query/layer_cache.h"

/* A country that is smaller than this on the map keeps a dot. Among many areas, the dots of the
 * small ones would only be noise. */
#define SMALLEST_SEEN_PX 3
enum { MANY_AREAS = 500 };
#define LARGE_AREA_PX 80

static bool lacks_values_in_view(const SceneStep *step, const StepLayer *found)
{
    PlaneBox seen = viewport_box(step->view, 0);
    for (size_t i = 0; i < found->areas->count; i++) {
        const Area *area = &found->areas_in_plane->items[i];
        if (!area->is_outline && area->ring_count > 0 && !found->fills[i] &&
            world_boxes_meet(area->box, seen))
            return true;
    }
    return false;
}

/* A territory with no row of its own goes with its country. `has_row` is by area. */
static void fill_territories(StepLayer *found, const bool *has_row)
{
    for (size_t i = 0; i < found->areas->count; i++) {
        const Area *area = &found->areas->items[i];
        ptrdiff_t owner = has_row[i] || area->owner.x == area->anchor.x
                              ? -1
                              : areas_find(found->areas, area->owner);
        if (owner >= 0)
            found->fills[i] = found->fills[owner];
    }
}

/* Where rows share an area, the heaviest gives its colour. */
static void fill(const Layer *layer, StepLayer *found)
{
    g_autofree double *weights = g_new0(double, found->areas->count + 1);
    g_autofree bool *has_row = g_new0(bool, found->areas->count + 1);
    for (const MapPoint *point = found->points.points;
         point < found->points.points + found->points.count; point++) {
        ptrdiff_t index = areas_find(found->areas, point->place);
        const Category *category = categories_at(found->data->categories, point->category);
        if (index >= 0)
            has_row[index] = true;
        if (index < 0 || point->weight < weights[index] ||
            (!*category->name && (found->groups || *layer_category(layer))))
            continue;
        weights[index] = point->weight;
        found->fills[index] = layer_hue(layer, category) + 1;
    }
    fill_territories(found, has_row);
}

gboolean area_fills_find(Store *store, SceneStep *step, int index, const StepLayer *before,
                         GError **error)
{
    const Layer *layer = &step->state.layers[index];
    StepLayer *found = &step->layers[index];
    if (!layer_fills_areas(layer) || layer->is_off)
        return TRUE;

    found->areas = found->groups ? areas_ref(found->groups->groups->grouping->areas)
                                 : remembered_areas(store, layer->dataset, error);
    if (!found->areas)
        return FALSE;
    found->areas_in_plane = areas_in_plane(found->areas, step->view.projection);
    size_t size = (found->areas->count + 1) * sizeof *found->fills;
    found->fills = g_malloc0(size);
    fill(layer, found);
    found->lacks_values = !found->areas->is_grid && lacks_values_in_view(step, found);
    if (before && before->areas == found->areas && !step->state.continuous &&
        memcmp(before->fills, found->fills, size) != 0) {
        found->fills_before = g_memdup2(before->fills, size);
        step->changes_values = true;
    }
    return TRUE;
}

/* Of its largest part; 0 if the point has no area. */
static double area_width_px(const SceneStep *step, const StepLayer *found, const MapPoint *point)
{
    ptrdiff_t index = areas_find(found->areas, point->place);
    PlaneBox box = index < 0 ? (PlaneBox){0} : found->areas_in_plane->items[index].box;
    return greater(box.east - box.west, box.south - box.north) * viewport_world_px(step->view);
}

double area_prominence(const SceneStep *step, const StepLayer *found, const MapPoint *point)
{
    return found->areas->count >= MANY_AREAS
               ? 1
               : pow(clamped(area_width_px(step, found, point) / LARGE_AREA_PX, 0.02, 1), 0.4);
}

bool area_stands_for(const SceneStep *step, const StepLayer *found, const MapPoint *point)
{
    return area_width_px(step, found, point) >
           (found->areas->count >= MANY_AREAS || found->areas->is_grid ? 0 : SMALLEST_SEEN_PX);
}

static const Area *filled_area_at(const StepLayer *found, World place)
{
    for (size_t i = found->areas ? found->areas->count : 0; i-- > 0;) {
        if (found->fills[i] && area_contains(&found->areas->items[i], place))
            return &found->areas->items[i];
    }
    return NULL;
}

static const Dot *dot_of_area(const SceneStep *step, int layer, World anchor)
{
    const Areas *areas = step->layers[layer].areas;
    ptrdiff_t index = areas_find(areas, anchor);
    for (unsigned i = 0; index >= 0 && i < step->dots->len; i++) {
        const Dot *dot = &g_array_index(step->dots, Dot, i);
        if (dot->layer == layer && areas_find(areas, step_point(step, dot)->place) == index)
            return dot;
    }
    return NULL;
}

const Dot *area_dot_at(const SceneStep *step, Plane point)
{
    LonLat there;
    if (!projection_invert(step->view.projection, point, &there))
        return NULL;
    World place = step->view.projection ? world_beyond_square(there) : point;
    for (int layer = step->state.layer_count; layer-- > 0;) {
        const Area *area = filled_area_at(&step->layers[layer], place);
        const Dot *dot = area ? dot_of_area(step, layer, area->anchor) : NULL;
        if (dot || (area && (dot = dot_of_area(step, layer, area->owner))))
            return dot;
    }
    return NULL;
}
