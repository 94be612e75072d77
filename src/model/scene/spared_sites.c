#include "model/scene/spared_sites.h"

#include "base/random.h"
#include "labeling/label/sparing.h"
#include "model/scene/area_fills.h"
#include "model/scene/dots.h"
#include "model/scene/label_texts.h"
#include "model/scene/layer_query.h"

#define AREAS_APART_PX 70
/* Where points never leave, labels keep clear of those of so many steps. */
enum { CUMULATIVE_STEPS_AHEAD = 6 };
/* Of more, only the extremes are named, wherever they are. */
enum { FEW_AREAS = 60 };

typedef struct {
    SiteFinder *finder;
    const SceneStep *step;
} Measuring;

static Size measure(const Subject *subject, void *data)
{
    const Measuring *measuring = data;
    return sites_measure(measuring->finder, measuring->step,
                         step_dot(measuring->step, subject->site.id));
}

/* A reader looks for the areas that stand out, at either end of the scale, and for the large ones.
 */
static double worth_of_area(const SceneStep *step, const Dot *dot)
{
    const StepLayer *found = &step->layers[dot->layer];
    const MapPoint *point = step_point(step, dot);
    const Amounts *amounts = &found->sizes.amounts;
    double value = amounts->exist ? amount_of(amounts, point) : NAN,
           usual = amounts->low < 0 ? (amounts->low + amounts->high) / 2 : amounts->mean_size,
           reach = value > usual ? amounts->high - usual : usual - amounts->low,
           extremity = reach > 0 && !isnan(value) ? fabs(value - usual) / reach : 0;
    double prominence = area_prominence(step, found, point);
    return step_chooses_labels(step) ? extremity + 0.02 * prominence
                                     : (0.3 + 0.7 * extremity) * prominence;
}

/* Some area always has next to nothing, and that is no news. */
static bool has_totals(const StepLayer *found)
{
    return found->groups && groups_have_totals(found->groups->groups);
}

/* Layers have weights in units of their own. One with none counts as middling. */
double dot_worth(const SceneStep *step, const Dot *dot)
{
    const Amounts *amounts = &step->layers[dot->layer].sizes.amounts;
    /* Negative amounts all have the least weight, and then the larger dot comes first. */
    if (step->layers[dot->layer].areas && !has_totals(&step->layers[dot->layer]))
        return worth_of_area(step, dot);
    /* Of a level, a high one says more than a low one also below zero. */
    const Classes *classes = step->layers[dot->layer].sizes.classes;
    if (classes && !has_totals(&step->layers[dot->layer]) && amounts->low <= 0 &&
        step->state.layer_count == 1 && !isnan(dot->value))
        return 1 + dot->value - amounts->low;
    /* Two rows on one spot are chance. A way's weight counts its trips already. */
    if (!amounts->exist && dot->rows_here > 2 && !step->layers[dot->layer].points.trips &&
        step_chooses_labels(step))
        return step->state.layer_count == 1 ? dot->rows_here : 1 - 1.2 / dot->rows_here;
    double weight =
        step_point(step, dot)->weight * (dot->shape == SHAPE_NEGATIVE ? 1 + 1e-9 * dot->radius : 1);
    return step->state.layer_count == 1 ? weight
           : amounts->high > 0          ? weight / (weight + amounts->mean_size)
                                        : 0.6;
}

/* In playback a dot grows and shrinks as rows come and go, and with it the margins of its words. */
static double slack_of_text(const SceneStep *step, const Dot *dot)
{
    bool margins_change = step->state.playing && step_chooses_labels(step) && isnan(dot->value);
    return margins_change ? 2 * (label_margin_px(LARGEST_CLEARED_PX) - label_margin_px(0)) : 6;
}

static Subject subject_of(const SceneStep *step, const Dot *dot)
{
    const MapPoint *point = step_point(step, dot);
    LabelKind kind = step->state.layers[dot->layer].labels;
    uint64_t says = point->note || kind == LABELS_ICON ? (uint64_t)dot->id
                    : kind == LABELS_TEXT              ? g_str_hash(line_text_of(point->text).text)
                                                       : g_str_hash(point->text);
    Site own = site_of_dot(step, dot);
    bool is_placed = site_placed_by_hand(step, dot, &own);
    return (Subject){
        .placed = {own, is_placed ? (Position)__builtin_ctz(~own.forbidden) : NOWHERE},
        .site = site_of_dot(step, dot),
        .radius = dot->radius,
        .worth = dot_worth(step, dot),
        .slack_px = kind == LABELS_TEXT ? slack_of_text(step, dot) : 0,
        .says = label_adds_a_number(step, dot) ? hash_add(says, dot_worth(step, dot)) : says,
        .apart_px = step->layers[dot->layer].areas && step->state.amount.kind != AMOUNT_COUNT &&
                            step->layers[dot->layer].points.count < FEW_AREAS
                        ? AREAS_APART_PX
                        : 0,
        .can_be_overtaken = !isnan(dot->value) && !step->layers[dot->layer].sizes.classes,
        .moves = dot->is_thing};
}

static GArray *list_subjects(const SceneStep *step, Rect screen)
{
    GArray *subjects = g_array_sized_new(FALSE, FALSE, sizeof(Subject), step->dots->len + 1);
    for (unsigned i = 0; i < step->dots->len; i++) {
        const Dot *dot = &g_array_index(step->dots, Dot, i);
        if (rect_contains(screen, dot->at) && dot_may_have_label(step, dot) &&
            (site_of_dot(step, dot).pinned || label_has_news(step, dot)))
            g_array_append_vals(subjects, (Subject[]){subject_of(step, dot)}, 1);
    }
    return subjects;
}

/* Moving things are followed for their own sake, and have no rank. */
static size_t count_places(const SceneStep *step, Rect screen)
{
    size_t places = 0;
    for (unsigned i = 0; step_chooses_labels(step) && !step_has_tracks(step) && i < step->dots->len;
         i++) {
        const Dot *dot = &g_array_index(step->dots, Dot, i);
        if (step->layers[dot->layer].points.density)
            return (size_t)step->total;
        places +=
            dot->is_first_here && rect_contains(screen, dot->at) && dot_may_have_label(step, dot);
    }
    return places;
}

static void tally_dots(const SceneStep *step, Tally *centres, Tally **discs)
{
    for (unsigned i = 0; i < step->dots->len; i++) {
        const Dot *dot = &g_array_index(step->dots, Dot, i);
        const Areas *areas = step->layers[dot->layer].areas;
        /* A label hides only a part of a country, but all of a grid's cell. */
        if (step->layers[dot->layer].points.density || (dot->covered && areas && !areas->is_grid))
            continue;
        sparing_tally_dot(centres, discs, step->state.size, dot->at,
                          dot->covered ? 0 : dot->radius);
    }
    dots_tally_density(step, centres);
    tally_close(centres);
    if (*discs)
        tally_close(*discs);
}

/* Those that arrive while a label that comes now could last. */
static gboolean tally_coming(Store *store, const SceneStep *step, Tally *coming, GError **error)
{
    const SceneState *state = &step->state;

    Seconds stride = step->next_time - state->time;
    for (int i = 0; i < state->layer_count; i++) {
        const Layer *layer = &state->layers[i];
        const StepLayer *found = &step->layers[i];
        PointQuery query = layer_query(state, layer, found->data);
        query.window = state->cumulative ? CUMULATIVE_STEPS_AHEAD * stride : layer->window - stride;
        if (query.window <= 0 || found->data->tracks || found->data->kind->repeats_places ||
            found->points.density || layer->dataset->points == 0)
            continue;
        query.time += query.window;
        query.cumulative = false;
        g_autoptr(GArray) places = query_places(store, layer->dataset, &query, error);
        if (!places)
            return FALSE;
        for (unsigned k = 0; k < places->len; k++) {
            Pixel at;
            if (viewport_find(step->view, g_array_index(places, World, k), &at))
                tally_add(coming, at, 1);
        }
    }
    tally_close(coming);
    return TRUE;
}

GArray *spared_sites_choose(SiteFinder *finder, const SceneStep *step, GError **error)
{
    const SceneState *state = &step->state;
    Rect screen = state_frame(state);
    g_autoptr(GArray) subjects = list_subjects(step, screen);
    GArray *sites = g_array_sized_new(FALSE, FALSE, sizeof(Site), 16);
    if (subjects->len == 0)
        return sites;
    Tally *centres = tally_new(state->size, 1), *discs = NULL,
          *coming = step->next_time == NO_TIME ? NULL : tally_new(state->size, 1);
    tally_dots(step, centres, &discs);
    g_autoptr(GArray) obstacles = sites_obstacles(step);
    SparingRequest request = {.subjects = (Subject *)(void *)subjects->data,
                              .count = subjects->len,
                              .measure = measure,
                              .data = &(Measuring){finder, step},
                              .amount = state_label_limit(state),
                              .places = count_places(step, screen),
                              .screen = screen,
                              .panels = (Rect *)(void *)obstacles->data,
                              .panel_count = obstacles->len,
                              .dots = centres,
                              .discs = discs,
                              .coming = coming,
                              .previous = &step->before,
                              .continuous = state->continuous,
                              .has_time_passed =
                                  step->time_before != state->time && !state->cumulative};
    if (!coming || tally_coming(finder->store, step, coming, error)) {
        size_t count;
        Site *chosen = sparing_choose(&request, &count);
        g_array_append_vals(sites, chosen, (unsigned)count);
        free(chosen);
    } else {
        g_clear_pointer(&sites, g_array_unref);
    }
    tally_free(centres);
    tally_free(discs);
    tally_free(coming);
    return sites;
}

static bool is_of_a_thing(int64_t site_id, const void *step)
{
    const Dot *dot = step_dot(step, site_id);
    return dot && dot->is_thing;
}

GArray *spared_sites_to_follow(const SceneStep *step, const GArray *chosen)
{
    size_t count = chosen->len;
    Site *sites = sparing_follow(&step->before, (Site *)(void *)chosen->data, &count,
                                 state_label_limit(&step->state), is_of_a_thing, step);
    GArray *followed = g_array_append_vals(g_array_sized_new(FALSE, FALSE, sizeof(Site), 16), sites,
                                           (unsigned)count);
    free(sites);
    return followed;
}

static uint8_t positions_on_dots(const SceneStep *frame, const Site *site)
{
    unsigned taken = 0;
    for (const Dot *dot = (Dot *)(void *)frame->dots->data;
         taken != 15 && dot < (Dot *)(void *)frame->dots->data + frame->dots->len; dot++) {
        double across = dot->at.x - site->x, down = dot->at.y - site->y;
        if (fabs(down) < site->h && fabs(across) < site->w && hypot(across, down) > SAME_PLACE_PX)
            taken |= 1U << ((across < 0) | (down > 0) << 1);
    }
    return (uint8_t)taken;
}

GArray *spared_sites_in(SiteFinder *finder, const SceneStep *frame, const GArray *followed)
{
    GArray *sites = g_array_sized_new(FALSE, FALSE, sizeof(Site), followed->len + 1);
    Rect screen = state_frame(&frame->state);
    for (const Site *like = (Site *)(void *)followed->data;
         like < (Site *)(void *)followed->data + followed->len; like++) {
        const Dot *dot = step_dot(frame, like->id);
        if (!dot || !dot_may_have_label(frame, dot))
            continue;
        Site site = site_hung_like(site_of_dot(frame, dot), like);
        Size size = sites_measure(finder, frame, dot);
        site.w = size.w;
        site.h = size.h;
        site.forbidden = !rect_contains(screen, dot->at) ? 15
                         : !dot->is_thing || step_point(frame, dot)->placed
                             ? like->forbidden
                             : site_cut_positions(frame, &site) |
                                   (site.pinned ? 0 : positions_on_dots(frame, &site));
        g_array_append_val(sites, site);
    }
    return sites;
}
