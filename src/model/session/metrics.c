#include "model/session/metrics.h"

#include "base/number.h"
#include "data/query/export.h"

#include <inttypes.h>
#include <math.h>

void metrics_write_header(FILE *out)
{
    fputs("transition,wall_time,dataset,trigger,time,lon,lat,zoom,style,labeler,points,vertices,"
          "edges,"
          "labels,added,removed,moved,diagonal,overlaps,inherited,penalty,duration_ms,interrupted,"
          "query_ms,graph_ms,label_ms,plan_ms,frame_p99_ms,hidden\n",
          out);
}

void metrics_write_row(FILE *out, unsigned number, const SceneStep *step, Playing playing)
{
    const SceneState *state = &step->state;
    const PlanTotals *totals = &step->plan->totals;
    fprintf(out, "%u,%s,", number, timestamp_text(g_get_real_time() / G_USEC_PER_SEC).text);
    export_csv_text(out, state_dataset(state)->name);
    fprintf(out, ",%s,%s,%s,%s,%s,%s,%s,", step->trigger,
            !dataset_has_time(state_dataset(state)) ? ""
            : state->all_time                       ? "all"
                                                    : timestamp_text(state->time).text,
            number_text(state->center.lon).text, number_text(state->center.lat).text,
            number_text(state->zoom).text, state->style->name, state->labeler->name);
    /* A labeler with a margin has labels outside the view, and points to go with them. */
    fprintf(out, "%" PRId64 ",%zu,%zu,%zu,%zu,%zu,%zu,%zu,%zu,%zu,%s,%s,%d,",
            MAX(step->total, (int64_t)step->dots->len), step->stats.vertices, step->stats.edges,
            totals->labels, totals->added, totals->removed, totals->moved, totals->diagonal,
            totals->overlaps, totals->inherited, number_text(totals->penalty).text,
            number_text(totals->duration_ms).text, playing.interrupted);
    fprintf(out, "%.3f,%.3f,%.3f,%.3f,", step->query_ms, step->stats.graph_ms, step->label_ms,
            step->stats.plan_ms);
    if (playing.frame_p99_ms >= 0)
        fprintf(out, "%.2f", playing.frame_p99_ms);
    fprintf(out, ",%" PRId64 "\n", step->hidden);
}

double percentile_99(GArray *times)
{
    doubles_sort((double *)(void *)times->data, times->len);
    return times->len ? g_array_index(times, double, (size_t)ceil(0.99 * times->len) - 1) : -1;
}
