#include "model/scene/sizes.h"

#include <math.h>

#define USUAL_AREA (1280.0 * 720)
/* Radii, on a map of that area. */
#define LONE_DOT_PX 4.2
#define SMALLEST_DOT_PX 1.0
#define GREATEST_MAGNITUDE_PX 15.0
#define GREATEST_AMOUNT_PX 32.0
/* A figure is read without zooming, so its circles are smaller, and keep apart. */
#define GREATEST_AMOUNT_IN_FIGURE_PX 22.0
#define MEAN_AMOUNT_PX 7.0
#define MARKER_PX 7.5
#define LARGEST_KEY_PX 24.0
#define HIGHEST_LEVEL_TIMES 2.3
/* All the dots of amounts together cover at most about this part of the map. */
#define INK_SHARE 0.05

double sizes_crowd(const SceneState *state, const Layer *layer, const LayerData *data)
{
    const Dataset *dataset = layer->dataset;
    bool shows_all = state->all_time || state->cumulative || !dataset_has_time(dataset);
    /* Busy times have about twice the mean. */
    double of_time = shows_all
                         ? 1
                         : lesser(1, 2 * (double)layer->window /
                                         greater(1, (double)(dataset->last - dataset->first)));
    if (data->kind->repeats_places && dataset_has_time(dataset))
        of_time = 1 / (1 + (double)(dataset->last - dataset->first) / (double)dataset->window);
    else if (data->kind->stays)
        of_time = 1;
    double marks = data->group_count ? data->group_count : data->passing * of_time;
    double world_px = viewport_world_px(state_viewport(state)),
           area = state->size.w * state->size.h,
           home = greater(1, (dataset->home.east - dataset->home.west) * world_px) *
                  greater(1, (dataset->home.south - dataset->home.north) * world_px);
    /* Points lie along lines and in clusters, so a part of the view has more than its share. */
    return marks * pow(lesser(1, area / home), 0.65) * USUAL_AREA / area;
}

static double greatest_size(const Amounts *amounts)
{
    return greater(amounts->high, -amounts->low);
}

void sizes_fit(Sizes *sizes, const SceneState *state, const LayerData *data, double crowd)
{
    const Amounts *amounts = &sizes->amounts;
    crowd = data->tracks ? 50 : greater(50, crowd);
    double scale = pow(state->size.w * state->size.h / USUAL_AREA, 0.25);
    bool is_figure = state->layout == LAYOUT_FIGURE;
    sizes->usual_px = data->tracks
                          ? MARKER_PX
                          : greater(1.2, LONE_DOT_PX * pow(crowd / 50, is_figure ? -0.21 : -0.17));
    sizes->least_px = greater(SMALLEST_DOT_PX, sizes->usual_px * (data->tracks ? 0.6 : 0.45));
    /* A level is read by its colour, which one extreme day must not shrink to a speck. */
    if (data->kind->repeats_places && data->weight_meaning.is_measure)
        sizes->least_px = greater(sizes->least_px, sizes->usual_px);
    sizes->classes = data->sizes_by_class ? &data->rules.classes : NULL;
    sizes->opacity = clamped(0.92 - 0.14 * log10(crowd / 50), 0.5, 1);
    if (amounts->is_magnitude) {
        sizes->top_px = GREATEST_MAGNITUDE_PX * scale;
        sizes->growth = clamped(pow(sizes->top_px / sizes->usual_px,
                                    1 / greater(0.1, amounts->high - amounts->mean_size)),
                                1.45, 2.1);
        return;
    }
    if (sizes->classes) {
        sizes->least_px = greater(2, sizes->usual_px * scale);
        sizes->top_px = HIGHEST_LEVEL_TIMES * sizes->least_px;
        sizes->opacity = 1;
        return;
    }
    double mean_px = lesser(MEAN_AMOUNT_PX, sqrt(INK_SHARE * USUAL_AREA / G_PI / crowd));
    sizes->top_px =
        lesser((is_figure ? GREATEST_AMOUNT_IN_FIGURE_PX : GREATEST_AMOUNT_PX) * scale,
               mean_px * sqrt(greatest_size(amounts) / greater(amounts->mean_size, DBL_MIN)));
}

double sizes_stepped(double radius)
{
    double step = radius < 3 ? 0.125 : radius < 12 ? 0.25 : 0.5;
    return round(radius / step) * step;
}

DotShape sizes_shape(const Sizes *sizes, double amount)
{
    return isnan(amount)                                                 ? SHAPE_MISSING
           : amount > 0 || sizes->amounts.is_magnitude || sizes->classes ? SHAPE_DISC
           : amount == 0                                                 ? SHAPE_ZERO
                                                                         : SHAPE_NEGATIVE;
}

double sizes_radius_in_classes(const Sizes *sizes, double share)
{
    return sizes_stepped(sizes->least_px + (sizes->top_px - sizes->least_px) * share);
}

double sizes_radius(const Sizes *sizes, double amount)
{
    const Amounts *amounts = &sizes->amounts;
    if (sizes_shape(sizes, amount) >= SHAPE_ZERO)
        return sizes_stepped(greater(2, lesser(3.5, 0.8 * sizes->usual_px)));
    if (sizes->classes)
        return sizes_radius_in_classes(sizes, classes_position(sizes->classes, amount));
    return sizes_stepped(greater(
        sizes->least_px,
        sizes->top_px * (amounts->is_magnitude ? pow(sizes->growth, amount - amounts->high)
                                               : sqrt(fabs(amount) / greatest_size(amounts)))));
}

double sizes_radius_of_rows(const Sizes *sizes, double rows)
{
    return sizes_stepped(sizes->usual_px * sqrt(rows));
}

/* The greatest of …, 1, 2, 5, 10, … that is not above it. */
static double round_below(double value)
{
    double power = pow(10, floor(log10(value) + 1e-9)), first = value / power + 1e-9;
    return power * (first >= 5 ? 5 : first >= 2 ? 2 : 1);
}

static int magnitudes_for_key(const Amounts *amounts, double *values)
{
    double range = amounts->high - greater(amounts->low, amounts->mean_size - 1.5),
           step = range >= 4.5   ? 2
                  : range >= 1.5 ? 1
                                 : 0.5,
           top = floor(amounts->high / lesser(step, 1)) * lesser(step, 1);
    int count = 0;
    for (int i = MAX_KEY_VALUES; i-- > 0;) {
        if (top - i * step >= amounts->low - step / 2)
            values[count++] = top - i * step;
    }
    if (count == 0)
        values[count++] = amounts->high;
    return count;
}

int sizes_key_values(const Sizes *sizes, double values[MAX_KEY_VALUES])
{
    const Amounts *amounts = &sizes->amounts;
    double most = greatest_size(amounts);
    if (amounts->is_magnitude || most == 0)
        return most == 0 ? 0 : magnitudes_for_key(amounts, values);
    double least = greater(greater(greater(amounts->low, -amounts->high), amounts->are_whole),
                           most * pow(sizes->least_px / sizes->top_px, 2)),
           top = round_below(most * pow(lesser(1, LARGEST_KEY_PX / sizes->top_px), 2)),
           sign = amounts->high > 0 ? 1 : -1;
    /* Where the values hardly differ, one of them says all that there is to say. */
    if (top <= least || round_below(top / 1.5) < least / 2) {
        double unit = pow(10, floor(log10(most)) - (least < 0.9 * most ? 1 : 3));
        values[0] = sign * unit * round(least / unit);
        values[1] = sign * unit * round(most / unit);
        return least < 0.9 * most ? 2 : 1;
    }
    double ratio = clamped(sqrt(top / least), 2, 10), middle = round_below(top / ratio),
           bottom = round_below(middle / ratio);
    int count = 0;
    if (bottom >= least / 1.3)
        values[count++] = sign * bottom;
    if (middle >= 1 || !amounts->are_whole)
        values[count++] = sign * middle;
    values[count++] = sign * top;
    return count;
}

double sizes_key_negative(const Sizes *sizes, double positive)
{
    return -lesser(positive, round_below(-sizes->amounts.low));
}

int sizes_key_rows(const Sizes *sizes, double most_rows, double values[MAX_KEY_VALUES])
{
    double top = round_below(clamped(most_rows, 2, pow(LARGEST_KEY_PX / sizes->usual_px, 2)));
    int count = 0;
    values[count++] = 1;
    if (top >= 10)
        values[count++] = round_below(sqrt(top) * 1.6);
    values[count++] = top;
    return count;
}
