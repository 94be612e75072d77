/* The answers of a study's participants, as CSV: a line for each trial. */
#pragma once

#include "model/trial/design.h"

#include <stdio.h>

#define TRIAL_ORDER_HEADER "trial,style,task,transition"

/* With no end of line. */
void trial_describe(const Trial *trial, GString *out);

/* As much of a line as the report uses. */
typedef struct {
    int participant, trial;
    Task task;
    const Style *style, *other, *preferred; /* the last two only for TASK_PREFER */
    bool is_correct;
    double response_ms;
    double overlaps; /* NaN if the file does not say */
} Result;

typedef struct {
    GArray *rows;      /* of Result */
    char *design;      /* their mark; NULL while there are none */
    GHashTable *lines; /* from a participant and a trial to the place of its line */
    char *first_line;
} Results;

Results results_make(void);
void results_clear(Results *results);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Results, results_clear)
/* Adds a file's. A line that is damaged, repeated or of another design is a failure. */
gboolean results_read(Results *results, const char *path, GError **error);

/* A file that one participant's answers are added to. */
typedef struct ResultsLog ResultsLog;

typedef struct {
    const char *answer;
    bool is_correct;
    double response_ms, slowest_frame_ms;
} Answer;

/* Creates it, or goes on with one of the same design. It is locked meanwhile. */
ResultsLog *results_log_open(const char *path, const char *design, int participant, GError **error);
void results_log_close(ResultsLog *log);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ResultsLog, results_log_close)
/* Whether it had that trial's answer when it was opened. */
bool results_log_has(const ResultsLog *log, const Trial *trial);
/* It is on the disk when this returns. */
gboolean results_log_add(ResultsLog *log, const TrialDesign *design, const Trial *trial,
                         Answer answer, GError **error);
