/* glidelabel: labels for the points of a map or a chart, which neither overlap nor flicker while
 * the points or the view change. Lengths are pixels, y points down, and times are milliseconds on
 * any clock that does not run backwards. One thread at a time may use a Glide. */
#ifndef GLIDELABEL_H
#define GLIDELABEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct Glide Glide;
/* After an error, a Glide is as it was before the call. */
typedef enum { GLIDE_OK, GLIDE_BAD_INPUT, GLIDE_NO_MEMORY } GlideStatus;
typedef enum { GLIDE_STABLE, GLIDE_GREEDY } GlideLabeler;
typedef enum {
    GLIDE_FLOW, /* the one in which labels never overlap */
    GLIDE_NAIVE,
    GLIDE_DAG,
    GLIDE_SIMULTANEOUS,
    GLIDE_WEIGHTED,
    GLIDE_FADE,
    GLIDE_INSTANT,
} GlideStyle;
typedef enum {
    GLIDE_RESTING,
    GLIDE_DRAGGING, /* labels keep their sides: update once more when the hand rests */
    GLIDE_PLAYING,  /* points will go on as they have come, so labels step aside in time */
} GlideActivity;
enum { GLIDE_AUTO = -1, GLIDE_ALL = -2, GLIDE_MEASURE = -1 };
enum { GLIDE_MAX_POINTS = 1000000, GLIDE_MAX_PIXELS = 16384, GLIDE_MAX_PANELS = 64 };

typedef struct {
    double width, height; /* of the view */
    int amount;        /* of labels: a number, GLIDE_AUTO for what suits the view, or GLIDE_ALL */
    double text_scale; /* GLIDE_AUTO gives fewer labels above 1, and more below */
    GlideLabeler labeler;
    GlideStyle style;
    double slide_ms, fade_ms; /* negative for those of the style */
    bool keeps_inside;        /* with GLIDE_ALL: no label is cut by an edge or a panel */
    /* For points whose width is GLIDE_MEASURE, and only those that have a chance. May be NULL. */
    void (*measure)(int64_t id, double *width, double *height, void *data);
    void *data;
} GlideOptions;

typedef struct {
    int64_t id;           /* the same in every update */
    double x, y;          /* on the map. If they differ from the last update's, the point travels */
    double width, height; /* of its label, with some padding. A width of 0: a dot with no label */
    double weight;        /* heavier points are labeled first. 0 counts as 1 */
    double radius;        /* of its dot, of which labels keep clear */
    uint64_t text; /* equal for equal texts, which are seldom repeated. 0: unlike any other */
    bool pinned;   /* labeled before all others */
    bool moves;    /* in playback, so its label stays on it and takes no leader */
} GlidePoint;

typedef struct {
    double x, y, width, height;
} GlideRect;

typedef struct {
    double width, height;
    double scale, x, y; /* a point is seen at its place times the scale, plus these */
    GlideActivity activity;
    const GlideRect *panels; /* that cover parts of the view. They are copied */
    size_t panel_count;
} GlideView;

typedef struct {
    int64_t id;
    double x, y, width, height; /* in the view, from the label's top left corner */
    double opacity;
    double point_x, point_y;
    double anchor_x, anchor_y; /* where the leader ends that starts at the point */
    bool has_leader;
} GlideLabel;

typedef struct {
    uint64_t update;    /* the one that plays, counted from 1 */
    double travel_left; /* the part of their way that its points have yet to go, from 1 to 0 */
    double rest_ms;     /* when all has come to rest */
    size_t capacity;    /* until the next update, there are no more labels at once */
} GlideProgress;

GlideOptions glide_default_options(void);
/* NULL if the options are out of range or there is no memory. */
Glide *glide_new(const GlideOptions *options);
void glide_free(Glide *glide);

/* Labels follow their points at once, and are chosen for this view by the next update. */
GlideStatus glide_set_view(Glide *glide, const GlideView *view);
/* Chooses labels for these points. A transition that still plays is hurried, and never cut. */
GlideStatus glide_update(Glide *glide, const GlidePoint *points, size_t count, double now_ms);
/* What was wrong in the last of those two calls, in English. Empty if nothing was. */
const char *glide_problem(const Glide *glide);

/* Writes the labels that show at that time, the most important first, and returns their number. */
size_t glide_labels_at(const Glide *glide, double now_ms, GlideLabel *labels, size_t capacity);
GlideProgress glide_progress_at(const Glide *glide, double now_ms);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
