#include "data/query/locator.h"

#include "data/query/remembered.h"
#include "data/store/reader.h"

typedef struct {
    uint32_t row;
    double y;
} PolarRow;

static int compare_rows(const void *first, const void *second)
{
    const PolarRow *a = first, *b = second;
    return (a->row > b->row) - (a->row < b->row);
}

static void list_rows(const Chunk *chunk, void *rows)
{
    for (size_t i = 0; i < chunk->count; i++)
        g_array_append_vals(rows, &(PolarRow){chunk->entries[i].row}, 1);
}

static GArray *read_polar_rows(Store *store, const Dataset *dataset, GError **error)
{
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(PolarRow));
    for (int edge = 0; edge < 2; edge++) {
        if (!chunks_visit(store, dataset, (WorldBox){0, edge, 1, edge}, dataset->first,
                          dataset->last, list_rows, rows, error))
            return NULL;
    }
    g_array_sort(rows, compare_rows);
    g_autoptr(RecordReader) reader = rows->len ? record_reader_new(store, dataset, error) : NULL;
    for (unsigned i = 0; i < rows->len; i++) {
        PolarRow *polar = &g_array_index(rows, PolarRow, i);
        Record record;
        if (!reader || !record_read(reader, polar->row, &record, error))
            return NULL;
        polar->y = world_beyond_square(record.place).y;
    }
    return g_steal_pointer(&rows);
}

static void *ref_array(void *array)
{
    return g_array_ref(array);
}

Locator locator_without_rows(const PointQuery *query)
{
    bool is_projected = query->view.projection != NULL;
    return (Locator){chunk_box(query->box), chunk_box(query->counted),
                     is_projected ? world_box_intersection(
                                        viewport_box(query->view, query->margin_px), WHOLE_WORLD)
                                  : query->box,
                     is_projected ? viewport_box(query->view, 0) : query->counted,
                     is_projected ? viewport_table(query->view) : NULL};
}

gboolean locator_init(Locator *locator, Store *store, const Dataset *dataset,
                      const PointQuery *query, GError **error)
{
    static const Sort POLAR_ROWS = {1, ref_array, (GDestroyNotify)g_array_unref};
    *locator = locator_without_rows(query);
    if (!locator->table ||
        (locator->polar_rows = remembered_find((Dataset *)dataset, &POLAR_ROWS, "")))
        return TRUE;
    locator->polar_rows = read_polar_rows(store, dataset, error);
    if (locator->polar_rows)
        remembered_keep((Dataset *)dataset, &POLAR_ROWS, "", locator->polar_rows);
    return locator->polar_rows != NULL;
}

void locator_clear(Locator *locator)
{
    g_clear_pointer(&locator->table, projection_table_unref);
    g_clear_pointer(&locator->polar_rows, g_array_unref);
}

World locator_place(const Locator *locator, const ChunkEntry *entry)
{
    World place = chunk_entry_place(entry);
    const GArray *rows = entry->y == 0 || entry->y == UINT32_MAX ? locator->polar_rows : NULL;
    const PolarRow *polar = rows && rows->len ? bsearch(&(PolarRow){entry->row}, rows->data,
                                                        rows->len, sizeof *polar, compare_rows)
                                              : NULL;
    return (World){place.x, polar ? polar->y : place.y};
}

Location locate_place(const Locator *locator, World place)
{
    if (!locator->table) {
        ChunkEntry entry = {chunk_coordinate(place.x), chunk_coordinate(place.y)};
        return (Location){place, chunk_box_contains(locator->box, &entry),
                          chunk_box_contains(locator->counted, &entry)};
    }
    return locate_in_table(locator, place);
}

typedef struct {
    Locator locator;
    ChunkVisitor *visit;
    void *data;
} Filter;

static void pass_on_counted(const Chunk *chunk, void *data)
{
    const Filter *filter = data;
    Chunk counted;
    counted.id = chunk->id;
    counted.count = 0;
    for (size_t i = 0; i < chunk->count; i++) {
        counted.entries[counted.count] = chunk->entries[i];
        counted.indices[counted.count] = chunk->indices[i];
        counted.count += locate(&filter->locator, &chunk->entries[i]).counts;
    }
    filter->visit(&counted, filter->data);
}

gboolean chunks_visit_counted(Store *store, const Dataset *dataset, const PointQuery *query,
                              Timestamp from, Timestamp to, ChunkVisitor *visit, void *data,
                              GError **error)
{
    if (!query->view.projection)
        return chunks_visit(store, dataset, query->counted, from, to, visit, data, error);
    Filter filter = {.visit = visit, .data = data};
    gboolean ok =
        locator_init(&filter.locator, store, dataset, query, error) &&
        chunks_visit(store, dataset, query->counted, from, to, pass_on_counted, &filter, error);
    locator_clear(&filter.locator);
    return ok;
}
