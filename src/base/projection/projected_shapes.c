#include "base/projection/projected_shapes.h"

#include "base/projection/paths.h"

#include <glib.h>
#include <pthread.h>

/* For what the areas and the shapes keep of their last projection. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

typedef struct {
    GArray *words;
    unsigned ring_count; /* the index of that word of the latest area */
} AreaWriter;

static void add_ring(const Plane *points, size_t count, void *data)
{
    AreaWriter *writer = data;
    g_array_index(writer->words, int32_t, writer->ring_count)++;
    g_array_append_vals(writer->words, &(int32_t){(int32_t)count}, 1);
    for (const Plane *point = points; point < points + count; point++)
        g_array_append_vals(writer->words,
                            (int32_t[]){(int32_t)(point->x / AREA_UNIT + 0.5),
                                        (int32_t)(point->y / AREA_UNIT + 0.5)},
                            2);
}

static Areas *project_areas(const Areas *areas, const Projection *projection)
{
    g_autoptr(GArray) words = g_array_sized_new(FALSE, FALSE, sizeof(int32_t), 1),
                      ring = g_array_new(FALSE, FALSE, sizeof(World));
    for (const Area *area = areas->items; area < areas->items + areas->count; area++) {
        g_array_append_vals(words, (int32_t[]){0, 0, area->is_outline, 0}, 4);
        AreaWriter writer = {words, words->len - 1};
        for (const AreaRing *own = area->rings; own < area->rings + area->ring_count; own++) {
            g_array_set_size(ring, (guint)own->count);
            for (size_t i = 0; i < own->count; i++)
                g_array_index(ring, World, i) = ring_point(own, i);
            projection_trace_ring(projection, (World *)(void *)ring->data, ring->len, add_ring,
                                  &writer);
        }
    }
    Areas *drawn = areas_read_in_plane(words->data, words->len * sizeof(int32_t));
    drawn->is_grid = areas->is_grid;
    return drawn;
}

Areas *areas_in_plane(Areas *areas, const Projection *projection)
{
    if (!areas || !projection)
        return areas_ref(areas);
    pthread_mutex_lock(&lock);
    if (areas->last_projection != projection) {
        areas_unref(areas->last_projected);
        areas->last_projected = project_areas(areas, projection);
        areas->last_projection = projection;
    }
    Areas *drawn = areas_ref(areas->last_projected);
    pthread_mutex_unlock(&lock);
    return drawn;
}

static void add_runs(const Plane *points, size_t count, void *shapes)
{
    for (size_t first = 0; first + 1 < count; first += SHAPE_RUN_POINTS - 1)
        shapes_add_run(shapes, points + first, MIN(count - first, SHAPE_RUN_POINTS));
}

Shapes *shapes_in_plane(Shapes *shapes, const Projection *projection)
{
    if (!shapes || !projection)
        return shapes_ref(shapes);
    pthread_mutex_lock(&lock);
    if (shapes->last_projection != projection) {
        shapes_unref(shapes->last_projected);
        shapes->last_projected = shapes_new("");
        shapes->last_projection = projection;
        for (const ShapeRun *run = shapes->runs; run < shapes->runs + shapes->run_count; run++)
            projection_trace_line(projection, shapes->points + run->first, run->count, add_runs,
                                  shapes->last_projected);
    }
    Shapes *drawn = shapes_ref(shapes->last_projected);
    pthread_mutex_unlock(&lock);
    return drawn;
}
