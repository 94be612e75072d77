#include "model/session/study.h"

#include "model/session/metrics.h"

static void case_clear(void *data)
{
    StudyCase *scenario = data;
    g_free(scenario->name);
    g_free(scenario->dataset);
    g_free(scenario->credit);
    for (int method = 0; method < METHOD_COUNT; method++)
        g_array_unref(scenario->runs[method]);
}

Study *study_new(void)
{
    Study *study = g_array_new(FALSE, FALSE, sizeof(StudyCase));
    g_array_set_clear_func(study, case_clear);
    return study;
}

const char *method_name(int method)
{
    return method < STYLE_COUNT ? STYLES[method].name : "stable+flow";
}

static Measures measures_of(const SceneStep *step)
{
    const PlanTotals *totals = &step->plan->totals;
    return (Measures){{(double)step->stats.vertices, (double)step->stats.edges,
                       (double)step->in_view.labels, (double)totals->added, (double)totals->removed,
                       (double)totals->moved, (double)totals->overlaps, totals->duration_ms,
                       step->query_ms, step->stats.graph_ms, step->label_ms - step->stats.graph_ms,
                       step->stats.plan_ms}};
}

static gboolean run_method(StudyCase *scenario, int method, const Script *script, Engine *engine,
                           FILE *metrics, GError **error)
{
    for (unsigned i = 0; i < script->len; i++) {
        const ScriptStep *line = script_step(script, i);
        SceneState state = line->state;
        state.labeler = labeler_find(method < STYLE_COUNT ? "greedy" : "stable");
        state.style = method < STYLE_COUNT ? &STYLES[method] : style_find("flow");
        if (i == 0)
            engine_forget(engine);
        g_autoptr(SceneStep) step = engine_step(engine, &state, line->trigger, error);
        if (!step)
            return FALSE;
        metrics_write_row(metrics, i, step, NOT_PLAYED);
        Measures measures = measures_of(step);
        if (!g_str_equal(line->trigger, "start"))
            g_array_append_val(scenario->runs[method], measures);
    }
    return TRUE;
}

gboolean study_run(Study *study, const char *name, const Script *script, Engine *engine,
                   FILE *metrics, GError **error)
{
    const Dataset *dataset = state_dataset(&script_step(script, 0)->state);
    StudyCase scenario = {.name = g_strdup(name),
                          .dataset = g_strdup(dataset->name),
                          .credit = g_strdup(dataset->credit)};
    gboolean ok = TRUE;
    for (int method = 0; method < METHOD_COUNT; method++) {
        scenario.runs[method] = g_array_new(FALSE, FALSE, sizeof(Measures));
        ok = ok && run_method(&scenario, method, script, engine, metrics, error);
    }
    g_array_append_val(study, scenario);
    return ok;
}

static Summary summarize(const StudyCase *cases, unsigned case_count, int method,
                         StudyMeasure measure)
{
    Summary summary = {0};
    unsigned count = 0;
    for (unsigned c = 0; c < case_count; c++) {
        const GArray *run = cases[c].runs[method];
        for (unsigned i = 0; i < run->len; i++, count++) {
            double value = g_array_index(run, Measures, i).of[measure];
            summary.sum += value;
            summary.max = greater(summary.max, value);
        }
    }
    summary.mean = summary.sum / MAX(count, 1);
    return summary;
}

Summary study_summary(const StudyCase *scenario, int method, StudyMeasure measure)
{
    return summarize(scenario, 1, method, measure);
}

Summary study_total(const Study *study, int method, StudyMeasure measure)
{
    return summarize(&g_array_index(study, StudyCase, 0), study->len, method, measure);
}
