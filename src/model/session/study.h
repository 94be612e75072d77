/* Scripts played under `greedy` with every style, and under `stable` with `flow`. */
#pragma once

#include "model/scene/engine.h"
#include "model/session/script.h"

#include <stdio.h>

/* The first STYLE_COUNT are `greedy` with each style; the last is `stable` with `flow`. */
enum { METHOD_COUNT = STYLE_COUNT + 1 };

typedef enum {
    MEASURE_VERTICES,
    MEASURE_EDGES,
    MEASURE_LABELS,
    MEASURE_ADDED,
    MEASURE_REMOVED,
    MEASURE_MOVED,
    MEASURE_OVERLAPS,
    MEASURE_DURATION_MS,
    MEASURE_QUERY_MS,
    MEASURE_GRAPH_MS,
    MEASURE_LABEL_MS,
    MEASURE_PLAN_MS,
    STUDY_MEASURE_COUNT
} StudyMeasure;

typedef struct {
    double of[STUDY_MEASURE_COUNT];
} Measures;

typedef struct {
    char *name;
    char *dataset;
    char *credit;
    /* Of Measures, one for each interaction. As in the paper, a first labeling is not one. */
    GArray *runs[METHOD_COUNT];
} StudyCase;

typedef GArray Study; /* of StudyCase */

typedef struct {
    double sum, mean, max;
} Summary;

Study *study_new(void);
/* Writes a row to `metrics` for each transition under each method. */
gboolean study_run(Study *study, const char *name, const Script *script, Engine *engine,
                   FILE *metrics, GError **error);

const char *method_name(int method);
Summary study_summary(const StudyCase *scenario, int method, StudyMeasure measure);
Summary study_total(const Study *study, int method, StudyMeasure measure);
