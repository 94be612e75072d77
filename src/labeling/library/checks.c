#include "labeling/library/checks.h"

#include "labeling/transition/style.h"

#define LARGEST_NUMBER 1e15

/* False for NaN. */
static bool is_within(double value, double low, double high)
{
    return value >= low && value <= high;
}

static bool is_number(double value)
{
    return is_within(value, -LARGEST_NUMBER, LARGEST_NUMBER);
}

bool is_label_size(double width, double height)
{
    return is_within(width, 1, GLIDE_MAX_PIXELS) && is_within(height, 1, GLIDE_MAX_PIXELS);
}

const char *check_options(const GlideOptions *options)
{
    if (!options || !is_label_size(options->width, options->height))
        return "the view must be 1 to 16,384 pixels wide and high";
    if (options->amount < GLIDE_ALL || options->amount > GLIDE_MAX_POINTS ||
        !is_within(options->text_scale, 0.1, 10))
        return "the amount or the text's scale is out of range";
    if ((unsigned)options->labeler > GLIDE_GREEDY || (unsigned)options->style > GLIDE_INSTANT)
        return "there is no such labeler or style";
    if (!(options->slide_ms <= MAX_TIMING_MS && options->fade_ms <= MAX_TIMING_MS))
        return "a slide or a fade takes at most ten minutes";
    return NULL;
}

const char *check_view(const GlideView *view)
{
    if (!view || !is_label_size(view->width, view->height))
        return "the view must be 1 to 16,384 pixels wide and high";
    if (!is_within(view->scale, 1 / LARGEST_NUMBER, LARGEST_NUMBER) || !is_number(view->x) ||
        !is_number(view->y))
        return "the view needs a positive scale and a place, none beyond 1e15";
    if ((unsigned)view->activity > GLIDE_PLAYING)
        return "there is no such activity";
    if (view->panel_count > GLIDE_MAX_PANELS || (view->panel_count > 0 && !view->panels))
        return "a view has at most 64 panels";
    for (size_t i = 0; i < view->panel_count; i++) {
        const GlideRect *panel = &view->panels[i];
        if (!is_number(panel->x) || !is_number(panel->y) ||
            !is_within(panel->width, 0, LARGEST_NUMBER) ||
            !is_within(panel->height, 0, LARGEST_NUMBER))
            return "a panel needs a place, and a size that is not negative";
    }
    return NULL;
}

static const char *check_point(const GlideOptions *options, const GlidePoint *point)
{
    if (!is_number(point->x) || !is_number(point->y))
        return "a point's place must be two numbers, none beyond 1e15";
    if (point->width == GLIDE_MEASURE && !options->measure)
        return "a label is to be measured, but the options have nothing to measure with";
    if (point->width != GLIDE_MEASURE && point->width != 0 &&
        !is_label_size(point->width, point->height))
        return "a label must be 1 to 16,384 pixels wide and high";
    if (!is_within(point->weight, 0, LARGEST_NUMBER))
        return "a weight must be from 0 to 1e15";
    return is_within(point->radius, 0, 1000) ? NULL : "a radius must be 0 to 1,000 pixels";
}

const char *check_points(const GlideOptions *options, const GlidePoint *points, size_t count)
{
    if (count > GLIDE_MAX_POINTS)
        return "there are more than 1,000,000 points";
    const char *problem = count > 0 && !points ? "the points are missing" : NULL;
    for (size_t i = 0; !problem && i < count; i++)
        problem = check_point(options, &points[i]);
    return problem;
}

const char *check_time(double time_ms)
{
    return is_number(time_ms) ? NULL : "the time must be a number, not beyond 1e15";
}
