#include "draw/web/sheet.h"

#include "base/failure.h"
#include "draw/map/captions.h"
#include "draw/map/figure_words.h"
#include "draw/map/legend.h"
#include "draw/web/clock.h"
#include "draw/web/key.h"
#include "draw/web/marks.h"
#include "draw/web/shapes.h"
#include "model/scene/dots.h"
#include "model/scene/layer_points.h"

#include <math.h>

enum { MOST_STOPS = 6000, PROBED_STOPS = 16, SAMPLED_ROWS = MAX_WEB_MARKS / 2 };

typedef struct {
    WebContent *content;
    WebPlane *plane;
    SceneStep *step; /* at the state's time; it gives the key and the scales */
    WebRows marks, shapes;
    json_t *notes;
} Making;

static gboolean refuse(const Layer *layer, GError **error)
{
    return fail(error,
                "%s would put more than %s marks on a page, which a reader's phone could not draw\n"
                "  --group hexagons shows totals instead, and --where keeps fewer rows",
                layer->dataset->name, count_text(MAX_WEB_MARKS).text);
}

static SceneStep *find_step(WebContent *content, const SceneState *state, bool has_all_times,
                            const SceneStep *last, GError **error)
{
    g_autoptr(SceneStep) step = step_new(state, "start", NULL);
    step->has_all_places = true;
    step->has_all_times = has_all_times;
    if (content->cancel && *content->cancel) {
        fail_as(error, FAILURE_CANCELLED, "cancelled");
        return NULL;
    }
    if (!layer_points_find(content->store, step, last, error))
        return NULL;
    for (int i = 0; i < state->layer_count; i++) {
        if (step->layers[i].points.limited && !refuse(&state->layers[i], error))
            return NULL;
    }
    dots_place(step, NULL);
    return g_steal_pointer(&step);
}

/* Its marks are found stop by stop, as they change in ways that only the engine knows. */
static bool is_sampled(const SceneState *state, const Layer *layer)
{
    return !state->all_time && !layer->is_off && dataset_has_time(layer->dataset) &&
           !layer_has_own_periods(layer);
}

static SceneStep *sample_at(const Making *making, Timestamp time, const SceneStep *last,
                            GError **error)
{
    SceneState state = making->step->state;
    state.time = time;
    for (int i = 0; i < state.layer_count; i++)
        state.layers[i].is_off = !is_sampled(&state, &state.layers[i]);
    return find_step(making->content, &state, false, last, error);
}

static gboolean add_layer(Making *making, const SceneStep *step, int layer, TimeSpan period,
                          GError **error)
{
    web_shapes_add(making->content, making->plane, step, layer, &making->step->layers[layer],
                   period, &making->shapes);
    return web_marks_add(making->content, making->plane, step, layer, period, &making->marks,
                         error) &&
           (making->marks.rows->len <= 2 * MAX_WEB_MARKS ||
            refuse(&step->state.layers[layer], error));
}

static void add_notes(Making *making, const SceneStep *step, Timestamp from)
{
    const char *notes =
        step->state.layer_count > 1
            ? ""
            : caption_omissions(making->content->list, step->state.layers->dataset, step->layers);
    json_t *last =
        json_array_get(json_array_get(making->notes, json_array_size(making->notes) - 1), 1);
    if (!last || !g_str_equal(json_string_value(last), notes))
        json_array_append_new(making->notes, json_pack("[Io]", from, web_string(notes)));
}

/* How many stops there is room for, from a few of them. */
static gboolean count_affordable(const Making *making, const GArray *stops, unsigned *count,
                                 GError **error)
{
    double rows = 1;
    for (unsigned i = 0; i < PROBED_STOPS; i++) {
        g_autoptr(SceneStep) step = sample_at(
            making, g_array_index(stops, Timestamp, (2 * i + 1) * stops->len / (2 * PROBED_STOPS)),
            making->step, error);
        if (!step)
            return FALSE;
        rows += step->dots->len;
    }
    *count = (unsigned)clamped(SAMPLED_ROWS / (rows / PROBED_STOPS), 2, MOST_STOPS);
    return TRUE;
}

/* One scale of widths has to serve the busiest time. */
static gboolean fit_trips(Making *making, const GArray *stops, GError **error)
{
    SceneStep *own = making->step;
    bool has_trips = false;
    for (int i = 0; i < own->state.layer_count; i++)
        has_trips |= own->layers[i].data->kind->has_two_ends;
    for (unsigned i = 0; has_trips && i < stops->len; i++) {
        g_autoptr(SceneStep) step =
            sample_at(making, g_array_index(stops, Timestamp, i), own, error);
        if (!step)
            return FALSE;
        for (int k = 0; k < own->state.layer_count; k++)
            own->layers[k].widest_weight =
                greater(own->layers[k].widest_weight, step->layers[k].widest_weight);
    }
    return TRUE;
}

static gboolean add_samples(Making *making, const GArray *stops, GError **error)
{
    const SceneState *state = &making->step->state;
    for (unsigned i = 0; i < stops->len; i++) {
        TimeSpan period = {g_array_index(stops, Timestamp, i),
                           i + 1 < stops->len ? g_array_index(stops, Timestamp, i + 1)
                                              : STILL_GOING};
        g_autoptr(SceneStep) step = sample_at(making, period.first, making->step, error);
        if (!step)
            return FALSE;
        for (int k = 0; k < state->layer_count; k++) {
            making->step->layers[k].lacks_values |= step->layers[k].lacks_values;
            making->step->layers[k].most_rows_alike =
                MAX(making->step->layers[k].most_rows_alike, step->layers[k].most_rows_alike);
            if (is_sampled(state, &state->layers[k]) && !add_layer(making, step, k, period, error))
                return FALSE;
        }
        add_notes(making, step, period.first);
    }
    return TRUE;
}

static gboolean add_trails(Making *making, GError **error)
{
    SceneState all = making->step->state;
    if (!step_has_tracks(making->step))
        return TRUE;
    all.all_time = true;
    for (int i = 0; i < all.layer_count; i++)
        all.layers[i].is_off |= !layer_kind(&all.layers[i])->moves;
    g_autoptr(SceneStep) step = find_step(making->content, &all, false, NULL, error);
    if (step)
        web_shapes_add_trails(making->content, making->plane, step, &making->step->state,
                              &making->shapes);
    return step != NULL;
}

static gboolean add_times(Making *making, const GArray *times, WebSheet *sheet, GError **error)
{
    const SceneState *state = &making->step->state;
    bool samples = false;
    for (int i = 0; i < state->layer_count; i++)
        samples |= is_sampled(state, &state->layers[i]);
    unsigned most = MOST_STOPS;
    g_autoptr(GArray) stops = web_clock_stops(making->content->store, state, error);
    if (!stops || (samples && !count_affordable(making, stops, &most, error)))
        return FALSE;
    sheet->lacks_moments = samples && stops->len > most;
    web_clock_thin(stops, most, times);
    json_t *list = json_array();
    for (unsigned i = 0; i < stops->len; i++)
        json_array_append_new(list, json_integer(g_array_index(stops, Timestamp, i)));
    json_object_update_new(sheet->json, json_pack("{so sb sb}", "stops", list, "snaps", samples,
                                                  "moves", step_has_tracks(making->step)));
    return !samples || (fit_trips(making, stops, error) && add_samples(making, stops, error));
}

static void take_entry(LegendPlan *plan, double entry)
{
    if (entry >= 0)
        plan->entries[(int)entry / LEGEND_ENTRIES] |= 1U << (int)entry % LEGEND_ENTRIES;
}

static LegendPlan survey(const Making *making, GArray *boxes)
{
    LegendPlan plan = {.wholly_in_view = ~0U};
    const WebPlane *plane = making->plane;
    for (unsigned i = 0; i < making->marks.rows->len; i++) {
        const WebMark *mark = &g_array_index(making->marks.rows, WebMark, i);
        Plane at = {plane->origin.x + mark->x * plane->unit,
                    plane->origin.y + mark->y * plane->unit};
        g_array_append_vals(boxes, &(PlaneBox){at.x, at.y, at.x, at.y}, 1);
        take_entry(&plan, mark->entry);
    }
    for (unsigned i = 0; i < making->shapes.rows->len; i++) {
        const WebShape *shape = &g_array_index(making->shapes.rows, WebShape, i);
        g_array_append_vals(boxes, &g_array_index(plane->boxes, PlaneBox, (unsigned)shape->path),
                            shape->entry >= 0);
        take_entry(&plan, shape->entry);
    }
    return plan;
}

static void add_words(Making *making, WebSheet *sheet)
{
    SceneStep *step = making->step;
    DisplayList *list = making->content->list;
    LegendPlan plan = survey(making, sheet->boxes);
    for (int i = 0; i < step->state.layer_count; i++) {
        /* While time runs, each of these rows is a dot of its own. */
        if (step_has_all_times_of(step, &step->state.layers[i]))
            step->layers[i].most_rows_alike = step->layers[i].rows_in_stacks = 0;
    }
    json_object_update_new(sheet->json,
                           json_pack("{so so}", "key", web_key(making->content, step, &plan),
                                     "subtitle", web_string(figure_subtitle(list, step))));
    /* With any entry hidden, it does not count the rows. */
    step->state.layers->hidden |= 1;
    json_object_set_new(sheet->json, "subtitleOfSome", web_string(figure_subtitle(list, step)));
}

static gboolean add_all(Making *making, const GArray *times, WebSheet *sheet, GError **error)
{
    SceneStep *step = making->step;
    const SceneState *state = &step->state;
    TimeSpan always = {step->has_all_times ? state_span(state).first : 0, STILL_GOING};
    add_notes(making, step, always.first);
    for (int i = 0; i < state->layer_count; i++) {
        if (!state->layers[i].is_off && !is_sampled(state, &state->layers[i]) &&
            !add_layer(making, step, i, always, error))
            return FALSE;
    }
    web_marks_add_notes(making->content, making->plane, step, always, &making->marks);
    web_shapes_add_outlines(making->content, making->plane, step, always, &making->shapes);
    if (!add_trails(making, error) ||
        (step->has_all_times && !add_times(making, times, sheet, error)))
        return FALSE;
    add_words(making, sheet);
    sheet->marks = making->marks.rows->len;
    json_object_update_new(
        sheet->json,
        json_pack("{sf sO so so}", "scale", web_plane_scale(making->plane, step->view), "notes",
                  making->notes, "marks", web_rows_json(&making->marks, WEB_MARK_COLUMNS), "shapes",
                  web_rows_json(&making->shapes, WEB_SHAPE_COLUMNS)));
    return TRUE;
}

gboolean web_sheet_make(WebContent *content, WebPlane *plane, const SceneState *state,
                        const GArray *times, WebSheet *sheet, GError **error)
{
    *sheet = (WebSheet){json_object(), g_array_new(FALSE, FALSE, sizeof(PlaneBox))};
    g_autoptr(SceneStep) step = find_step(
        content, state, !state->all_time && dataset_has_time(state_clock(state)), NULL, error);
    Making making = {
        content,     plane, step, web_rows_make(sizeof(WebMark)), web_rows_make(sizeof(WebShape)),
        json_array()};
    gboolean ok = step && add_all(&making, times, sheet, error);
    web_rows_clear(&making.marks);
    web_rows_clear(&making.shapes);
    json_decref(making.notes);
    return ok;
}

void web_sheet_clear(WebSheet *sheet)
{
    json_decref(sheet->json);
    g_array_unref(sheet->boxes);
}
