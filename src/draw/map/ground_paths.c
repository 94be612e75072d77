#include "draw/map/ground_paths.h"

#include "base/geo/areas.h"
#include "data/gazetteer/built_in.h"

#include <pthread.h>

enum { GRATICULE_DEGREES = 30 };

typedef struct {
    size_t count;
    PlaneBox box;
    Plane points[];
} Piece;

/* What has been projected of the last projection that was asked for. */
static struct {
    pthread_mutex_t lock;
    const Projection *projection;
    GHashTable *pieces; /* a GPtrArray of them, by their path or by the function that traced them */
} kept = {PTHREAD_MUTEX_INITIALIZER};

static void add_piece(const Plane *points, size_t count, void *pieces)
{
    Piece *piece = g_malloc(sizeof *piece + count * sizeof *points);
    piece->count = count;
    piece->box = EMPTY_BOX;
    for (size_t i = 0; i < count; i++)
        piece->box = world_box_with(piece->box, piece->points[i] = points[i]);
    g_ptr_array_add(pieces, piece);
}

typedef void Tracer(const Projection *projection, const void *what, GPtrArray *pieces);

/* Gives on those of its pieces that meet the box. `what` must last for good. */
static void take_kept(const Projection *projection, Tracer *trace, const void *what, PlaneBox box,
                      PathTaker *take, void *data)
{
    pthread_mutex_lock(&kept.lock);
    if (kept.projection != projection) {
        g_clear_pointer(&kept.pieces, g_hash_table_unref);
        kept.pieces = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
        kept.projection = projection;
    }
    GPtrArray *pieces = g_hash_table_lookup(kept.pieces, what);
    if (!pieces) {
        pieces = g_ptr_array_new_with_free_func(g_free);
        trace(projection, what, pieces);
        g_hash_table_insert(kept.pieces, (void *)what, pieces);
    }
    for (unsigned i = 0; i < pieces->len; i++) {
        const Piece *piece = pieces->pdata[i];
        PlaneBox shared = world_box_intersection(piece->box, box);
        if (shared.west <= shared.east && shared.north <= shared.south)
            take(piece->points, piece->count, data);
    }
    pthread_mutex_unlock(&kept.lock);
}

static World *points_of(const GroundPath *path, int copy)
{
    const CellPoint *own = basemap_file().points + path->first_point;
    World *points = g_new(World, path->point_count);
    for (uint32_t i = 0; i < path->point_count; i++) {
        points[i] = ground_point(path, own[i]);
        points[i].x += copy;
    }
    return points;
}

static void trace_path(const Projection *projection, const void *what, GPtrArray *pieces)
{
    const GroundPath *path = what;
    g_autofree World *points = points_of(path, 0);
    (path->layer <= GROUND_LAKE ? projection_trace_ring : projection_trace_line)(
        projection, points, path->point_count, add_piece, pieces);
}

static void trace_box(const Projection *projection, const void *what, GPtrArray *pieces)
{
    const WorldBox *box = what;
    double north = greater(box->north, -POLAR_REACH), south = lesser(box->south, 1 + POLAR_REACH);
    const World corners[] = {
        {box->west, north}, {box->east, north}, {box->east, south}, {box->west, south}};
    projection_trace_ring(projection, corners, G_N_ELEMENTS(corners), add_piece, pieces);
}

static void trace_states(const Projection *projection, const void *what G_GNUC_UNUSED,
                         GPtrArray *pieces)
{
    g_autoptr(GBytes) file = built_in_areas((PlaceList){LEVEL_STATE});
    Areas *states = areas_read(g_bytes_get_data(file, NULL), g_bytes_get_size(file));
    for (const Area *state = states->items; state < states->items + states->count; state++) {
        for (const AreaRing *ring = state->rings; ring < state->rings + state->ring_count; ring++) {
            g_autofree World *points = g_new(World, ring->count + 1);
            for (size_t i = 0; i <= ring->count; i++)
                points[i] = ring_point(ring, i % ring->count);
            projection_trace_ring(projection, points, ring->count + 1, add_piece, pieces);
        }
    }
    areas_unref(states);
}

void ground_paths_of_layer(Viewport view, GroundLayer layer, PathTaker *take, void *data)
{
    /* The file's Antarctica ends with Mercator's square. */
    static const WorldBox AROUND_THE_SOUTH_POLE = {0, 1, 1, 1 + POLAR_REACH};
    const Projection *projection = view.projection;
    PlaneBox box = viewport_box(view, 2);
    if (projection && projection->is_usa) {
        if (layer == GROUND_LAND || layer == GROUND_INNER_BORDER)
            take_kept(projection, trace_states, projection, box, take, data);
        return;
    }
    if (projection && layer == GROUND_LAND)
        take_kept(projection, trace_box, &AROUND_THE_SOUTH_POLE, box, take, data);
    BasemapFile file = basemap_layer(layer);
    WorldBox rough = viewport_world_box(view, 2);
    double zoom = round(view.zoom);
    for (const GroundPath *path = file.paths; path < file.paths + file.count; path++) {
        /* Most are ruled out by their row of cells, with no division. */
        if (zoom < path->min_zoom || zoom > path->max_zoom ||
            path->row + 1 < rough.north * path->cells || path->row > rough.south * path->cells)
            continue;
        World first = ground_point(path, (CellPoint){path->left, path->top}),
              last = ground_point(path, (CellPoint){path->right, path->bottom});
        if (last.y < rough.north || first.y > rough.south)
            continue;
        Copies copies = copies_in(true, rough, first.x, last.x);
        if (projection && copies.first <= copies.last)
            take_kept(projection, trace_path, path, box, take, data);
        for (int copy = copies.first; !projection && copy <= copies.last; copy++) {
            g_autofree World *points = points_of(path, copy);
            take(points, path->point_count, data);
        }
    }
}

void ground_paths_of_outline(const Projection *projection, PathTaker *take, void *data)
{
    if (!projection->is_usa)
        take_kept(projection, trace_box, &projection->parts->box, WHOLE_WORLD, take, data);
}

static void trace_graticule(const Projection *projection, const void *what G_GNUC_UNUSED,
                            GPtrArray *pieces)
{
    for (int lon = -180; lon < 180; lon += GRATICULE_DEGREES)
        projection_trace_line(
            projection,
            (World[]){{(lon + 180) / 360.0, -POLAR_REACH}, {(lon + 180) / 360.0, 1 + POLAR_REACH}},
            2, add_piece, pieces);
    for (int lat = GRATICULE_DEGREES - 90; lat < 90; lat += GRATICULE_DEGREES) {
        double y = world_from_lonlat((LonLat){0, lat}).y;
        projection_trace_line(projection, (World[]){{0, y}, {1, y}}, 2, add_piece, pieces);
    }
}

void ground_paths_of_graticule(const Projection *projection, PathTaker *take, void *data)
{
    if (projection->has_graticule)
        take_kept(projection, trace_graticule, projection->name, WHOLE_WORLD, take, data);
}
