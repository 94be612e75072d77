/* All that decides a labeling and its plan. The mouse, the keys, the menus and scripts change it
 * through the same functions. */
#pragma once

#include "label/labeler.h"
#include "store/dataset.h"
#include "transition/style.h"

enum { MIN_MAP_PX = 16, MAX_MAP_PX = 8192, MIN_LABEL_PERCENT = 50, MAX_LABEL_PERCENT = 300 };

typedef struct {
    Dataset *dataset; /* a reference; NULL until one is opened */
    unsigned epoch;   /* a new one starts from no labels */
    LonLat center;
    int zoom;
    Size size;
    Timestamp time;
    Seconds window;
    bool cumulative;
    unsigned hidden; /* a bit for each entry of the legend */
    uint32_t pinned; /* a row, or 0 */
    LabelKind labels;
    int label_percent;
    bool continuous; /* in the middle of a drag or of fast playback */
    const Labeler *labeler;
    const Style *style;
    Timing user_timings[STYLE_COUNT];
} SceneState;

SceneState state_default(void);
SceneState state_copy(const SceneState *state);
void state_assign(SceneState *state, const SceneState *from);
void state_clear(SceneState *state);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SceneState, state_clear)

Viewport state_viewport(const SceneState *state);
Timing state_timing(const SceneState *state, const Style *style);

/* Whether labels from `before` are of no use in `after`. */
bool state_starts_afresh(const SceneState *before, const SceneState *after);
/* The kind of change that calls for a new labeling, such as "zoom"; NULL if there is none. */
const char *state_trigger(const SceneState *before, const SceneState *after);

/* At the dataset's first view and time. */
void state_open(SceneState *state, Dataset *dataset);
void state_go_home(SceneState *state);
/* The longitude is wrapped; latitude and zoom are kept within their limits. */
void state_set_view(SceneState *state, LonLat center, int zoom);
/* Also keeps the world's top and bottom from coming further into the view than they must. */
void state_set_viewport(SceneState *state, Viewport view);
/* Within the dataset's first and last time. */
void state_set_time(SceneState *state, Timestamp time);
/* By hundredths of the dataset's time span. */
void state_step(SceneState *state, int steps);
