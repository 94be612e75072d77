#include "data/query/density_peak.h"

#include "base/random.h"

/* Squares share these counters by a hash. With so many, that adds next to nothing to the peak. */
enum { COUNTERS = 1 << 22 };
/* A row that lasts for more windows than this is counted as always there. */
enum { LONGEST_STAY = 8 };

typedef struct {
    const PointQuery *query;
    Timestamp first;
    double squares_per_unit;
    uint32_t *counts, most;
    ProjectionTable *table;
} Survey;

static void count_in(Survey *survey, uint64_t square, int64_t window)
{
    uint32_t count = ++survey->counts[hash_mix(square + ((uint64_t)window << 56) +
                                               (uint64_t)window * 0x9e3779b97f4a7c15U) %
                                      COUNTERS];
    survey->most = MAX(survey->most, count);
}

static void count_chunk(const Chunk *chunk, void *data)
{
    Survey *survey = data;
    const PointQuery *query = survey->query;
    for (size_t i = 0; i < chunk->count; i++) {
        ChunkEntry entry = chunk->entries[i];
        Projected own = projection_table_apply(survey->table, chunk_entry_place(&entry));
        if (own.side == NOT_SHOWN || !query_shows(query, query_restyle(query, &entry)))
            continue;
        uint64_t square = (uint64_t)(own.at.x * survey->squares_per_unit) << 32 |
                          (uint64_t)(own.at.y * survey->squares_per_unit);
        if (entry.time == NO_TIME) {
            count_in(survey, square, -1);
            continue;
        }
        int64_t first = (entry.time - survey->first) / query->window,
                last = entry.until == NO_TIME ? first
                                              : (entry.until - 1 - survey->first) / query->window;
        if (query->cumulative || last - first > LONGEST_STAY)
            first = last = -1;
        for (int64_t window = first; window <= last; window++)
            count_in(survey, square, window);
    }
}

gboolean query_density_peak(Store *store, const Dataset *dataset, const PointQuery *query,
                            double square_px, double *peak, GError **error)
{
    g_autofree uint32_t *counts = g_new0(uint32_t, COUNTERS);
    Survey survey = {query, dataset->first, 1 / (square_px * query->pixel), counts};
    /* Only the sizes of areas matter, which a rough table has right. */
    survey.table = projection_table_get(query->view.projection, WHOLE_WORLD, INFINITY);
    gboolean ok = chunks_visit(store, dataset, (WorldBox){0, 0, 1, 1}, dataset->first,
                               dataset->last, count_chunk, &survey, error);
    projection_table_unref(survey.table);
    *peak = survey.most;
    return ok;
}
