/* Where a stored entry lies in a query's plane, and whether that is in view. */
#pragma once

#include "data/query/point_query.h"
#include "data/store/chunks.h"

typedef struct {
    ChunkBox box, counted;
    PlaneBox seen, seen_counted;
    ProjectionTable *table; /* NULL for Mercator, as is the next */
    GArray *polar_rows;
} Locator;

typedef struct {
    Plane at;
    bool is_seen, counts; /* in the query's two boxes */
} Location;

/* It is to be cleared even if this fails. */
gboolean locator_init(Locator *locator, Store *store, const Dataset *dataset,
                      const PointQuery *query, GError **error);
/* For places that are not from the index. */
Locator locator_without_rows(const PointQuery *query);
void locator_clear(Locator *locator);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Locator, locator_clear)

/* The index has a row near a pole on the edge of its square. This has it where it is, if the
 * projection can show that. */
World locator_place(const Locator *locator, const ChunkEntry *entry);

Location locate_place(const Locator *locator, World place);

static inline Location locate_in_table(const Locator *locator, World place)
{
    Projected own = projection_table_apply(locator->table, place);
    bool is_shown = own.side != NOT_SHOWN,
         counts = is_shown && world_box_contains(locator->seen_counted, own.at);
    return (Location){own.at, counts || (is_shown && world_box_contains(locator->seen, own.at)),
                      counts};
}

static inline Location locate(const Locator *locator, const ChunkEntry *entry)
{
    if (locator->table)
        return locate_in_table(locator, entry->y - 1 < UINT32_MAX - 1
                                            ? chunk_entry_place(entry)
                                            : locator_place(locator, entry));
    return (Location){chunk_entry_place(entry), chunk_box_contains(locator->box, entry),
                      chunk_box_contains(locator->counted, entry)};
}

/* As `chunks_visit`, for the entries that count. */
gboolean chunks_visit_counted(Store *store, const Dataset *dataset, const PointQuery *query,
                              Timestamp from, Timestamp to, ChunkVisitor *visit, void *data,
                              GError **error);
