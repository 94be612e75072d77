#include "paint/look.h"

#include <math.h>

Rect look_extent(const Look *look)
{
    Rect box = {lesser(0, look->w), lesser(0, look->h), fabsf(look->w), fabsf(look->h)};
    switch (look->kind) {
    case LOOK_BOX:
        return rect_grown(box, look->detail * 1.5);
    case LOOK_LABEL:
        return rect_grown(box, label_is_bare(look->label_kind) ? 4 : 0);
    case LOOK_TEXT:
        return rect_grown(box, 4); /* for accents and tails */
    case LOOK_ARROW:
        return rect_grown(box, ARROW_HEAD_PX);
    default:
        return box;
    }
}
