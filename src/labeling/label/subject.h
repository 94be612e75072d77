/* What sparing works on: the points that have something to say, and the dots that labels are to
 * keep clear of. All in one view's pixels. */
#pragma once

#include "labeling/geometry/tally.h"
#include "labeling/label/labeling.h"

/* Points closer than this are one place. */
#define SAME_PLACE_PX 3.0
/* A label's own margin clears a dot up to this radius. Beside a larger one, it hangs off the point.
 */
#define LARGEST_CLEARED_PX 9.0

typedef struct {
    Site site;       /* on its point, and with no size yet */
    double radius;   /* of its dot */
    double worth;    /* its weight, on a scale that all layers share */
    double slack_px; /* by how much its label may be wider or narrower than measured, to stay as it
                        was */
    uint64_t says;   /* equal for equal texts */
    double apart_px; /* from other labeled points, if it is to keep a distance */
    bool can_be_overtaken; /* its worth is a total that grows, as those of the others do */
    bool moves;            /* so its label stays on its point, where playback can slide it */
    Label placed;          /* but for its size; it counts only if its site says that it is placed */
} Subject;

typedef struct {
    const Subject *subjects; /* those in view, by ascending id */
    size_t count;
    /* Of a label, with its margins. It is asked for once, and only of those that have a chance. */
    Size (*measure)(const Subject *subject, void *data);
    void *data;
    size_t amount;
    size_t
        places; /* that the subjects are in, if a crowd is to have fewer labels than that; else 0 */
    Rect screen;
    const Rect *panels;
    size_t panel_count;
    const Tally *dots;   /* their centres */
    const Tally *discs;  /* the area of the large ones; may be NULL */
    const Tally *coming; /* the centres of those that playback will bring; may be NULL */
    const Labeling *previous;
    bool continuous;
    bool has_time_passed; /* since then, among points that leave by themselves */
} SparingRequest;

/* To the left and the right of the text, so that it stands beside its dot and not on it. */
static inline double label_margin_px(double radius)
{
    return clamped((int)(radius + 1.75), 4, LARGEST_CLEARED_PX + 1);
}
