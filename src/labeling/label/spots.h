/* The places where one point's label can hang, and what each would hide of the data. */
#pragma once

#include "labeling/geometry/segment.h"
#include "labeling/label/subject.h"

typedef struct {
    double hidden;    /* dots under it */
    bool is_doubtful; /* it has no leader, and could be taken for another dot's; or it lies on a
                         disc */
    bool is_clear;    /* of all dots, with room to spare, and of those to come */
    double coming;    /* dots that playback will bring under it */
} Harm;

/* The spots in the order in which they are liked: the corners, the sides, above and below, and then
 * rings of leaders that get longer. */
enum {
    CORNER_SPOTS = POSITION_COUNT,
    NEAR_SPOTS = 8,
    SPOTS_IN_RING = 16,
    SHORT_LEADER_SPOTS = NEAR_SPOTS + 3 * SPOTS_IN_RING,
    LEADER_SPOTS = NEAR_SPOTS + 7 * SPOTS_IN_RING,
    ALL_SPOTS = NEAR_SPOTS + 11 * SPOTS_IN_RING
};

Label spot_label(const Subject *subject, Size size, int spot);
Harm spot_harm(const SparingRequest *request, const Subject *subject, const Label *label);
/* Wholly in view, with neither it nor its leader on a panel. */
bool spot_is_open(const SparingRequest *request, const Label *label);
bool spots_are_under_a_panel(const SparingRequest *request, const Subject *subject);
/* False if no label of any size could be clear beside the point. */
bool spots_may_be_near(const SparingRequest *request, const Subject *subject);

/* Whether they come too close, or a leader crosses the other label or its leader. */
bool labels_clash(const Label *a, const Label *b);
