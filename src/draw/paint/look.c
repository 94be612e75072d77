#include "draw/paint/look.h"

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
    case LOOK_TURNED_TEXT: {
        double across = fabs(sin(look->detail * G_PI / 180)),
               along = fabs(cos(look->detail * G_PI / 180));
        Size size = {box.w * along + box.h * across, box.w * across + box.h * along};
        return rect_grown((Rect){-size.w / 2, -size.h / 2, size.w, size.h}, 4);
    }
    case LOOK_ARROW:
        return rect_grown(box, ARROW_HEAD_PX);
    default:
        return box;
    }
}
