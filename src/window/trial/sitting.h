/* One participant's way through their trials: what is shown when, and what their clicks mean. */
#pragma once

#include "model/scene/player.h"
#include "model/trial/results.h"

typedef enum {
    PHASE_INSTRUCTION,
    PHASE_READY,   /* the map before the change, until the participant starts it */
    PHASE_PLAYING, /* with a still moment before it */
    PHASE_ANSWER,
    PHASE_VERDICT, /* only after practice */
    PHASE_END
} Phase;

typedef struct {
    const TrialDesign *design;
    ResultsLog *log;
    GArray *trials; /* those that have no answer yet */
    unsigned next;
    bool is_practised[TASK_COUNT];
    Trial trial;
    Phase phase;
    double since_ms; /* of the phase, or of the second playing */
    SceneStep *step; /* in the style that plays */
    bool plays_other;
    int64_t picks[FOLLOWED_LABELS];
    int pick_count;
    bool is_correct;
    double last_frame_ms, slowest_frame_ms;
    GError *failure; /* to write an answer, which ends it */
} Sitting;

Sitting sitting_make(const TrialDesign *design, int participant, ResultsLog *log);
void sitting_clear(Sitting *sitting);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sitting, sitting_clear)

/* Before each frame. */
void sitting_advance(Sitting *sitting, double now_ms);
/* From the phases that wait for the participant's word. */
void sitting_go_on(Sitting *sitting, double now_ms);
/* Answers. A click on no label does nothing. */
void sitting_click(Sitting *sitting, Pixel at, double now_ms);
void sitting_prefer(Sitting *sitting, bool the_second, double now_ms);

/* For the phases that show the map. */
MapMoment sitting_moment(const Sitting *sitting, double now_ms);
