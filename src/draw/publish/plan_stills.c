#include "draw/publish/plan_stills.h"

#include "draw/map/dots.h"
#include "draw/map/labels.h"

#include <inttypes.h>

enum { STILLS = 5, GAP = 8, CAPTION = 22 };
#define WIDEST_STILL 400.0

static void paint_still(DisplayList *list, const Plan *plan, Placement placement, double time_ms)
{
    static const Hue HUES[] = {[CHANGE_STAY] = HUE_GREY,
                               [CHANGE_REMOVE] = HUE_ORANGE,
                               [CHANGE_MOVE] = HUE_SKY,
                               [CHANGE_ADD] = HUE_GREEN};
    g_autofree bool *overlapping = g_new0(bool, plan->changes.count + 1);
    plan_overlaps_at(plan, time_ms, overlapping);
    for (size_t i = 0; i < plan->changes.count; i++) {
        const Change *change = &plan->changes.items[i];
        LabelSample sample = plan_sample(plan, i, time_ms);
        Pixel corner = placed(placement, (Pixel){sample.rect.x, sample.rect.y});
        Rect rect = {corner.x, corner.y, sample.rect.w * placement.factor,
                     sample.rect.h * placement.factor};
        Color hue = theme_hue(list->theme, HUES[change->kind]);
        paint_box(list, rect, 2, color_with_alpha(hue, 0.55 * sample.opacity),
                  color_with_alpha(hue, sample.opacity));
        if (rect.w >= 20 && sample.opacity > 0)
            paint_text(list, list_text(list, "%" PRId64, change->site.id), FONT_SMALL,
                       list->theme->text, rect, ALIGN_CENTER);
        if (overlapping[i])
            paint_outline(list, rect, 2, 2, list->theme->alert);
    }
    for (size_t i = 0; placement.factor == 1 && i < plan->changes.count; i++) {
        paint_anchor(list, placed(placement, plan_point_at(plan, i, time_ms)), 0, list->theme->dot,
                     plan_sample(plan, i, time_ms).opacity);
    }
}

Size paint_plan_stills(DisplayList *list, const Theme *theme, const Plan *plan, Size frame)
{
    double factor = lesser(1, WIDEST_STILL / greater(frame.w, frame.h));
    Size still = {frame.w * factor, frame.h * factor},
         size = {STILLS * (still.w + GAP) + GAP, still.h + GAP + CAPTION};
    display_list_begin(list, theme, size);
    paint_fill(list, list->clip, theme->panel);
    for (int i = 0; i < STILLS; i++) {
        double time_ms = plan->totals.duration_ms * i / (STILLS - 1);
        Rect rect = {GAP + i * (still.w + GAP), GAP, still.w, still.h};
        Rect whole = paint_clip(list, rect);
        paint_fill(list, rect, theme->field);
        paint_still(list, plan, (Placement){{rect.x, rect.y}, factor}, time_ms);
        if (i == 0 && factor == 1)
            paint_routes(list, plan, (Placement){{rect.x, rect.y}, 1});
        paint_clip(list, whole);
        paint_text(list, list_text(list, "%.0f ms", time_ms), FONT_SMALL, theme->quiet_text,
                   (Rect){rect.x, rect.y + rect.h, rect.w, CAPTION}, ALIGN_CENTER);
    }
    return size;
}
