#include "model/scene/dots.h"

#include "base/random.h"
#include "labeling/label/subject.h"
#include "model/scene/area_fills.h"

#define OLDEST_DOT_OPACITY 0.3
/* Or a place with nothing yet would stand out more than one with a little. */
#define ZERO_READING_OPACITY 0.45
/* More dots than this on one pixel make it no darker. */
enum { MOST_ON_A_PIXEL = 4, PIXEL_SLOTS = 1 << 16 };
#define CROWDING_CELL_PX 5
#define AREA_DOT_PX 2.25F
#define START_DOT_PX 2.0F

/* The points of one layer that share their coordinates, and perhaps their colour. */
typedef struct {
    uint32_t *first; /* by point, the first of its stack */
    uint32_t *size;  /* by that first point */
} Stacks;

/* The index rounds places. Where they are named and counted, they are told apart as groups are. */
static bool share_a_place(const StepLayer *found, const MapPoint *a, const MapPoint *b)
{
    const uint32_t *groups = found->places ? found->places->grouping->of_row : NULL;
    return a->place.x == b->place.x && a->place.y == b->place.y &&
           (!groups || groups[a->row] == groups[b->row]);
}

static Stacks stacks_find(const StepLayer *found, bool by_colour)
{
    const MapPoint *points = found->points.points;
    size_t count = found->points.count, slot_count = 2 * count + 1;
    Stacks stacks = {g_new(uint32_t, count + 1), g_new0(uint32_t, count + 1)};
    g_autofree uint32_t *slots = g_new0(uint32_t, slot_count); /* a point's index plus one */
    for (uint32_t i = 0; i < count; i++) {
        World place = points[i].place;
        size_t at = hash_add(hash_add(0, place.x), place.y) % slot_count;
        for (; slots[at]; at = (at + 1) % slot_count) {
            const MapPoint *other = &points[slots[at] - 1];
            if (share_a_place(found, other, &points[i]) &&
                (!by_colour ||
                 categories_at(found->data->categories, other->category)->legend ==
                     categories_at(found->data->categories, points[i].category)->legend))
                break;
        }
        /* Things that meet will part again. */
        if (!slots[at] && !found->data->tracks)
            slots[at] = i + 1;
        stacks.first[i] = slots[at] ? slots[at] - 1 : i;
        stacks.size[stacks.first[i]]++;
    }
    return stacks;
}

/* The colours of one spot are rings round each other, with the commonest outermost, so that each
 * shows in the area that it is due. Each of `alike` gets the size of itself and all within it. */
static void nest_colours(Stacks *alike, const uint32_t *own, const Stacks *here, size_t count)
{
    g_autofree uint32_t *latest =
                            g_new0(uint32_t, count + 1), /* by spot; these are indices plus one */
        *earlier = g_new0(uint32_t, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        if (alike->first[i] != i)
            continue;
        for (uint32_t other = latest[here->first[i]]; other; other = earlier[other - 1]) {
            bool is_outer = own[i] > own[other - 1];
            alike->size[is_outer ? i : other - 1] += own[is_outer ? other - 1 : i];
        }
        earlier[i] = latest[here->first[i]];
        latest[here->first[i]] = i + 1;
    }
}

static void stacks_clear(Stacks *stacks)
{
    g_free(stacks->first);
    g_free(stacks->size);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Stacks, stacks_clear)

/* For ids that come in rising order. `*at` starts at 0. NULL if the step has none with that id. */
static const Dot *next_with_id(const SceneStep *step, int64_t id, unsigned *at)
{
    while (step && *at < step->dots->len && g_array_index(step->dots, Dot, *at).id < id)
        ++*at;
    const Dot *dot = step && *at < step->dots->len ? &g_array_index(step->dots, Dot, *at) : NULL;
    return dot && dot->id == id ? dot : NULL;
}

static Pixel travel_of(const SceneStep *step, const Dot *dot, const SceneStep *last, const Dot *old)
{
    World from = step_point(last, old)->place, to = step_point(step, dot)->place;
    if (from.x == to.x && from.y == to.y && !step_changes_projection(step))
        return (Pixel){0};
    if (step->view.projection || last->view.projection) {
        Pixel before = viewport_convert(last->view, step->view, old->at);
        return (Pixel){dot->at.x - before.x, dot->at.y - before.y};
    }
    double world_px = viewport_world_px(step->view);
    return (Pixel){(to.x - from.x - round(to.x - from.x)) * world_px, (to.y - from.y) * world_px};
}

static float heading_in_plane(const Projection *projection, const MapPoint *point, Projected own)
{
    const double way = 1e-7;
    if (!projection || isnan(point->heading))
        return point->heading;
    Projected ahead =
        projection_apply(projection, (World){point->place.x + way * cosf(point->heading),
                                             point->place.y + way * sinf(point->heading)});
    return ahead.side == own.side ? (float)atan2(ahead.at.y - own.at.y, ahead.at.x - own.at.x)
                                  : point->heading;
}

static Dot dot_of(SceneStep *step, int index, uint32_t i, const Stacks *alike)
{
    StepLayer *found = &step->layers[index];
    const MapPoint *point = &found->points.points[i];
    const Sizes *sizes = &found->sizes;
    bool counts_rows = !sizes->amounts.exist && !found->points.density;
    double amount = sizes->amounts.exist ? amount_of(&sizes->amounts, point) : 1;
    bool is_reading = found->data->kind->repeats_places && sizes->amounts.exist;
    uint32_t rows = counts_rows ? alike->size[alike->first[i]] : 1;
    found->most_rows_alike = MAX(found->most_rows_alike, rows);
    found->rows_in_stacks += rows > 1;
    return (Dot){.point = i,
                 .layer = (uint8_t)index,
                 .covered = !point->has_dot || (rows > 1 && alike->first[i] != i),
                 .is_pinned = index == step->state.current && point->id == found->points.chosen,
                 .is_thing = found->data->tracks != NULL,

                 .value = is_reading ? amount : NAN,
                 .value_before = NAN,
                 .hue = layer_hue(&step->state.layers[index],
                                  categories_at(found->data->categories, point->category)),
                 .shape = sizes_shape(sizes, amount),
                 .radius = (float)(sizes->amounts.exist ? sizes_radius(sizes, amount)
                                                        : sizes_radius_of_rows(sizes, rows)),
                 .opacity = (float)(sizes->opacity *
                                    (is_reading && sizes_shape(sizes, amount) == SHAPE_ZERO
                                         ? ZERO_READING_OPACITY
                                         : 1) *
                                    (1 - (1 - OLDEST_DOT_OPACITY) * (rows > 1 ? 0 : point->age)))};
}

static void place_layer(SceneStep *step, int index)
{
    const SceneState *state = &step->state;
    const StepLayer *found = &step->layers[index];
    Viewport view = step->view;
    PlaneBox box = !step->has_all_places ? viewport_box(view, state->labeler->margin_px)
                   : view.projection
                       ? WHOLE_WORLD
                       : (PlaneBox){view.center.x - 0.5, 0, view.center.x + 0.5 - 1e-12, 1};

    g_auto(Stacks) here = stacks_find(found, false), alike = stacks_find(found, true);
    g_autofree uint32_t *own_sizes =
        g_memdup2(alike.size, (found->points.count + 1) * sizeof *own_sizes);
    nest_colours(&alike, own_sizes, &here, found->points.count);
    for (uint32_t i = 0; i < found->points.count; i++) {
        const MapPoint *point = &found->points.points[i];
        Dot dot = dot_of(step, index, i, &alike);
        if (found->points.trips) {
            dot.covered = here.first[i] != i;
            dot.radius = START_DOT_PX;
            dot.opacity = 1;
            dot.shape = SHAPE_DISC;
        }
        if (found->areas) {
            dot.covered |= area_stands_for(step, found, point);
            dot.radius = AREA_DOT_PX;
            dot.shape = dot.shape == SHAPE_MISSING ? SHAPE_MISSING : SHAPE_DISC;
        }

        dot.rows_here = found->points.density ? 1 : here.size[here.first[i]];
        step->layers[index].shares_spots |= dot.rows_here > 1;
        uint32_t rows_alike = alike.size[alike.first[i]];
        dot.is_commonest_here =
            rows_alike == here.size[here.first[i]] && rows_alike > own_sizes[alike.first[i]];
        dot.is_first_here = found->points.density || here.first[i] == i;
        Projected own = projection_apply(view.projection, point->place);
        Copies copies = copies_in(!view.projection, box, own.at.x, own.at.x);
        dot.heading = heading_in_plane(view.projection, point, own);
        for (int copy = copies.first; own.side != NOT_SHOWN && copy <= copies.last; copy++) {
            dot.id = (int64_t)state->layers[index].key << LAYER_SHIFT |
                     ((step->turns + copy - point->laps) & REPETITION_MASK) << REPETITION_SHIFT |
                     point->id;
            dot.at = viewport_project(view, (Plane){own.at.x + copy, own.at.y});

            g_array_append_val(step->dots, dot);
        }
    }
}

void dots_place(SceneStep *step, const SceneStep *last)
{
    for (int i = 0; i < step->state.layer_count; i++)
        place_layer(step, i);
    bool is_sorted = true;
    for (unsigned i = 1; is_sorted && i < step->dots->len; i++)
        is_sorted = g_array_index(step->dots, Dot, i - 1).id < g_array_index(step->dots, Dot, i).id;
    if (!is_sorted)
        g_array_sort(step->dots, compare_site_ids);
    for (unsigned i = 0, at = 0; i < step->dots->len; i++) {
        Dot *dot = &g_array_index(step->dots, Dot, i);
        const Dot *old = next_with_id(last, dot->id, &at);
        dot->travel = old ? travel_of(step, dot, last, old) : (Pixel){0};
        dot->change = old && !old->covered ? DOT_STAYS : DOT_ARRIVES;
        if (old && !isnan(dot->value) && !isnan(old->value)) {
            dot->value_before = old->value;
            dot->radius_before = old->radius;
            dot->hue_before = old->hue;
            step->changes_values |= old->value != dot->value && !step->state.continuous;
        }
    }
}

unsigned dot_depth(const SceneStep *step, const Dot *dot)
{
    const StepLayer *found = &step->layers[dot->layer];
    int64_t alike =
        found->points.by_legend
            [categories_at(found->data->categories, step_point(step, dot)->category)->legend];
    unsigned size = dot->shape >= SHAPE_ZERO ? 255 : (unsigned)lesser(254, dot->radius * 8);
    return (unsigned)dot->layer << 13 | (255 - size) << 5 |
           (dot->is_commonest_here ? 31 : 31 - MIN(31, g_bit_storage((gulong)alike)));
}

static void order_dots(SceneStep *step)
{
    g_autofree uint32_t *starts = g_new0(uint32_t, (MAX_LAYERS << 13) + 1),
                        *depths = g_new(uint32_t, step->dots->len + 1);
    const Dot *dots = (Dot *)(void *)step->dots->data;
    for (unsigned i = 0; i < step->dots->len; i++) {
        depths[i] = dot_depth(step, &dots[i]);
        starts[depths[i] + 1] += !dots[i].covered;
    }
    for (unsigned depth = 0; depth < MAX_LAYERS << 13; depth++)
        starts[depth + 1] += starts[depth];
    g_array_set_size(step->drawn, starts[MAX_LAYERS << 13]);
    for (unsigned i = 0; i < step->dots->len; i++) {
        if (!dots[i].covered)
            g_array_index(step->drawn, uint32_t, starts[depths[i]]++) = i;
    }
}

static void find_crowding(SceneStep *step)
{
    Tally *before = tally_new(step->state.size, CROWDING_CELL_PX),
          *after = tally_new(step->state.size, CROWDING_CELL_PX);
    for (unsigned i = 0; i < step->dots->len + step->leaving_dots->len; i++) {
        const Dot *dot = i < step->dots->len
                             ? &g_array_index(step->dots, Dot, i)
                             : &g_array_index(step->leaving_dots, Dot, i - step->dots->len);
        double area = dot->covered ? 0 : G_PI * dot->radius * dot->radius;
        tally_add(before, dot->at, dot->change == DOT_ARRIVES ? 0 : area);
        tally_add(after, dot->at, dot->change == DOT_LEAVES ? 0 : area);
    }
    tally_close(step->crowding_before = before);
    tally_close(step->crowding = after);
}

static void find_leaving(SceneStep *next, const SceneStep *last)
{

    for (unsigned i = 0, at = 0; i < last->dots->len; i++) {
        Dot dot = g_array_index(last->dots, Dot, i);
        if (dot.covered || next_with_id(next, dot.id, &at))
            continue;
        dot.at = viewport_convert(last->view, next->view, dot.at);
        dot.change = DOT_LEAVES;
        dot.travel = (Pixel){0};
        g_array_append_val(next->leaving_dots, dot);
        next->fades_dots = true;
    }
}

void dots_compare(SceneStep *step, const SceneStep *last)
{
    g_autofree uint32_t *pixels =
        g_new0(uint32_t, PIXEL_SLOTS); /* a hash, with a count in its low bits */
    for (unsigned i = 0; i < step->dots->len; i++) {
        Dot *dot = &g_array_index(step->dots, Dot, i);
        uint64_t hash =
            hash_add(hash_add(hash_add(dot->hue, round(dot->at.x)), round(dot->at.y)), dot->radius);
        uint32_t *slot = &pixels[hash % PIXEL_SLOTS], tag = (uint32_t)(hash >> 32) << 4;
        /* Things that meet will part again, and must not blink meanwhile. */
        if (!dot->covered && !dot->is_thing) {
            *slot = (*slot & ~15U) == tag ? *slot : tag;
            dot->covered = (*slot & 15) == MOST_ON_A_PIXEL;
            *slot += !dot->covered;
        }
        step->fades_dots |= dot->change == DOT_ARRIVES && !dot->covered;
    }
    if (last)
        find_leaving(step, last);
    for (int i = 0; i < step->state.layer_count; i++)
        step->fades_dots |= step->layers[i].points.density || step->layers[i].density_before ||
                            step->layers[i].trails_before;
    /* In a drag the same points are seen, and a fade would only hold up the next step. */
    step->fades_dots &= !last || !step->state.continuous || step->state.time != last->state.time;
    order_dots(step);
    find_crowding(step);
}

static double density_under(const Density *density, Viewport view, Rect rect, Tally *tally)
{
    double world_px = viewport_world_px(view), sum = 0,
           cell_px = (density->box.east - density->box.west) * world_px / (double)density->columns;
    World corner = viewport_unproject(view, (Pixel){0, 0});
    for (int row = 0; row < lround(rect.h / cell_px); row++) {
        for (int column = 0; column < lround(rect.w / cell_px); column++) {
            Pixel at = {rect.x + (column + 0.5) * cell_px, rect.y + (row + 0.5) * cell_px};
            const float *value = density_at(
                density, (World){corner.x + at.x / world_px, corner.y + at.y / world_px});
            double points = value && *value > 0 ? density_points_in_cell(density, *value) : 0;
            sum += points;
            if (tally && points > 0)
                tally_add(tally, at, points);
        }
    }
    return sum;
}

static double densities_under(const SceneStep *step, Rect rect, Tally *tally)
{
    double points = 0;
    for (int i = 0; i < step->state.layer_count; i++) {
        if (step->layers[i].points.density)
            points += density_under(
                step->layers[i].points.density, step->view,
                rect_intersection(rect, (Rect){0, 0, step->state.size.w, step->state.size.h}),
                tally);
    }
    return points;
}

void dots_tally_density(const SceneStep *step, Tally *tally)
{
    densities_under(step, (Rect){0, 0, step->state.size.w, step->state.size.h}, tally);
}

static double filled_points_under(const SceneStep *step, int layer, Rect rect)
{
    double count = 0;
    for (unsigned i = 0; step->layers[layer].areas && i < step->dots->len; i++) {
        const Dot *dot = &g_array_index(step->dots, Dot, i);
        count += dot->layer == layer && rect_contains(rect, dot->at);
    }
    return count;
}

double dots_area_under(const SceneStep *step, Rect rect)
{
    double area = tally_sum(step->crowding, rect) + densities_under(step, rect, NULL);
    for (int i = 0; i < step->state.layer_count; i++) {
        area += filled_points_under(step, i, rect);
        const GArray *trails = step->layers[i].points.trails;
        for (unsigned k = 0; trails && k < trails->len; k++) {
            Pixel at;
            area += viewport_find(step->view, g_array_index(trails, TrailPart, k).from, &at) &&
                    rect_contains(rect, at);
        }
    }
    return area;
}

int64_t dots_count_hidden(const SceneStep *step)
{
    const Labeling *labeling = &step->after;
    Rect screen = {0, 0, step->state.size.w, step->state.size.h};
    Grid *labels = grid_new((Size){64, 32}, labeling->count);
    double hidden = 0;
    for (const Label *label = labeling->labels; label < labeling->labels + labeling->count;
         label++) {
        Rect inside = rect_grown(site_rect(&label->site, label->position), -1);
        grid_add(labels, inside);
        hidden += densities_under(step, inside, NULL);
    }
    for (unsigned i = 0; labeling->count > 0 && i < step->dots->len; i++) {
        const Dot *dot = &g_array_index(step->dots, Dot, i);
        int64_t over = rect_contains(screen, dot->at) && !step->layers[dot->layer].points.density &&
                               !(dot->covered && step->layers[dot->layer].areas)
                           ? grid_find(labels, rect_around(dot->at, 1e-6))
                           : -1;
        Pixel own = over < 0 ? dot->at : site_point(&labeling->labels[over].site);
        hidden += hypot(own.x - dot->at.x, own.y - dot->at.y) > SAME_PLACE_PX;
    }
    grid_free(labels);
    return llround(hidden);
}
