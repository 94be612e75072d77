/* From a step's pixels to the display list's, while the camera moves. */
#pragma once

#include "base/geo/rect.h"
#include "model/scene/player.h"

typedef struct {
    Pixel offset;
    double factor;
} Placement;

static inline Placement map_placement(MapMoment moment, Pixel origin)
{
    Viewport planned = moment.step->view;
    Pixel corner = viewport_convert(planned, moment.view, (Pixel){0, 0});
    return (Placement){{origin.x + corner.x, origin.y + corner.y},
                       exp2(moment.view.zoom - planned.zoom)};
}

static inline Pixel placed(Placement placement, Pixel pixel)
{
    return (Pixel){placement.offset.x + pixel.x * placement.factor,
                   placement.offset.y + pixel.y * placement.factor};
}
