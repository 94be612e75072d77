#include "model/trial/scores.h"

#include "base/number.h"

#include <math.h>

/* The 97.5 % point of Student's t. Beyond the table, its series in 1/df is right to three places.
 */
static double t_point(unsigned freedom)
{
    static const double POINTS[] = {NAN,   12.706, 4.303, 3.182, 2.776,
                                    2.571, 2.447,  2.365, 2.306, 2.262};
    double x = 1.0 / freedom;
    return freedom < G_N_ELEMENTS(POINTS) ? POINTS[freedom]
                                          : 1.95996 + x * (2.37227 + x * (2.8225 + x * 2.5558));
}

static Estimate estimate_of(const GArray *values, double most)
{
    double mean = 0, squares = 0, count = values->len;
    for (unsigned i = 0; i < values->len; i++)
        mean += g_array_index(values, double, i) / count;
    for (unsigned i = 0; i < values->len; i++)
        squares += pow(g_array_index(values, double, i) - mean, 2);
    if (values->len < 2)
        return (Estimate){mean, NAN, NAN};
    double reach = t_point(values->len - 1) * sqrt(squares / (count - 1) / count);
    return (Estimate){mean, greater(0, mean - reach), lesser(most, mean + reach)};
}

static double median_of(GArray *values)
{
    double *sorted = (double *)(void *)values->data;
    doubles_sort(sorted, values->len);
    return (sorted[(values->len - 1) / 2] + sorted[values->len / 2]) / 2;
}

static int compare_participants(const void *first, const void *second)
{
    return ((const Result *)first)->participant - ((const Result *)second)->participant;
}

static Score score_of(const Results *results, const Style *style, Task task)
{
    g_autoptr(GArray) own = g_array_new(FALSE, FALSE, sizeof(Result)),
                      times = g_array_new(FALSE, FALSE, sizeof(double)),
                      shares = g_array_new(FALSE, FALSE, sizeof(double)),
                      medians = g_array_new(FALSE, FALSE, sizeof(double));
    for (unsigned i = 0; i < results->rows->len; i++) {
        const Result *result = &g_array_index(results->rows, Result, i);
        g_array_append_vals(
            own, result,
            result->task == task &&
                (result->style == style || (task == TASK_PREFER && result->other == style)));
    }
    g_array_sort(own, compare_participants);
    double hits = 0, overlaps = 0, counted = 0;
    for (unsigned i = 0; i < own->len; i++) {
        const Result *result = &g_array_index(own, Result, i);
        hits += task == TASK_PREFER ? result->preferred == style : result->is_correct;
        overlaps += result->style == style ? result->overlaps : 0;
        counted += result->style == style;
        g_array_append_val(times, result->response_ms);
        if (i + 1 < own->len && result[1].participant == result->participant)
            continue;
        g_array_append_vals(shares, &(double){hits / times->len}, 1);
        g_array_append_vals(medians, &(double){median_of(times)}, 1);
        g_array_set_size(times, 0);
        hits = 0;
    }
    return (Score){style,
                   task,
                   shares->len,
                   own->len,
                   estimate_of(shares, 1),
                   estimate_of(medians, INFINITY),
                   counted > 0 ? overlaps / counted : NAN};
}

GArray *scores_of(const Results *results)
{
    GArray *scores = g_array_new(FALSE, FALSE, sizeof(Score));
    for (Task task = 0; task < TASK_COUNT; task++) {
        for (const Style *style = STYLES; style < STYLES + STYLE_COUNT; style++) {
            Score score = score_of(results, style, task);
            g_array_append_vals(scores, &score, score.answers > 0);
        }
    }
    return scores;
}

unsigned results_count_participants(const Results *results)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; i < results->rows->len; i++)
        g_hash_table_add(seen,
                         GINT_TO_POINTER(g_array_index(results->rows, Result, i).participant));
    return g_hash_table_size(seen);
}
