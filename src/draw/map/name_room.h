/* Where the map's own names may lie: clear of the data's labels, leaders and dots. */
#pragma once

#include "labeling/transition/plan.h"
#include "model/scene/player.h"

typedef struct {
    MapMoment moment;
    Pixel origin; /* of the view, in the list */
    const LabelSample *labels;
    size_t label_count;
} NameRoom;

/* From 0 where a label, a leader or dots lie on it to 1 where nothing does, and between while they
 * fade. */
double name_room_at(const NameRoom *room, Rect rect);
