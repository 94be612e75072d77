#include "draw/map/figure_words.h"

#include "base/locale_text.h"
#include "base/parse/titles.h"
#include "draw/map/annotations.h"

const char *figure_title(DisplayList *list, const SceneState *state)
{
    const char *names = "";
    for (int i = state->layer_count; !state->title && i-- > 0;) {
        g_autofree char *spaced = g_strdelimit(g_strdup(state->layers[i].dataset->name), "-", '_'),
                        *name = title_of_column(spaced);
        /* The key names them all. */
        if (!state->layers[i].is_off && i + 3 >= state->layer_count && !strstr(names, name))
            names = list_text(list, "%s%s%s", names, *names ? ", " : "", name);
    }
    return state->title ? state->title
                        : list_text(list, "%s%s", names, state->layer_count > 3 ? " and more" : "");
}

static const char *clock_of(DisplayList *list, const Dataset *dataset, Timestamp time)
{
    return list_text(list, "%s", strchr(dataset_time_text(dataset, time).text, ' ') + 1);
}

char *figure_zone(const Dataset *dataset)
{
    const char *zone = dataset_zone_caption(dataset), *city = strrchr(zone, '/');
    return g_strdelimit(g_strconcat(city ? city + 1 : zone, city ? " time" : NULL, NULL), "_", ' ');
}

static const char *with_zone(DisplayList *list, const Dataset *dataset, const char *words)
{
    g_autofree char *zone = figure_zone(dataset);
    return *zone ? list_text(list, "%s %s", words, zone) : words;
}

const char *figure_moment(DisplayList *list, const SceneState *state, Timestamp time)
{
    const Dataset *clock = state_clock(state);
    if (!dataset_has_time(clock) || state->all_time)
        return "";
    TimeText date = local_date(dataset_local_time(clock, time), clock->time_unit);
    return clock->time_unit
               ? list_text(list, "%s", date.text)
               : with_zone(list, clock,
                           list_text(list, "%s, %s", date.text, clock_of(list, clock, time)));
}

/* No finer than its length calls for. */
static const char *span_in_words(DisplayList *list, const Dataset *dataset, TimeSpan span)
{
    Seconds length = span.end - span.first,
            unit = MAX(dataset->time_unit, length > 12 * YEAR   ? 12 * MONTH
                                           : length > 4 * MONTH ? MONTH
                                           : length > 3 * DAY   ? DAY
                                                                : 0);
    Timestamp first = dataset_local_time(dataset, span.first),
              last = dataset_local_time(dataset, span.end);
    TimeText start = local_date(first, unit), end = local_date(last, unit);
    bool is_one = g_str_equal(start.text, end.text);
    if (unit == 0 && length == 0)
        return with_zone(
            list, dataset,
            list_text(list, "%s, %s", start.text, clock_of(list, dataset, span.first)));
    if (unit == 0)
        return with_zone(list, dataset,
                         list_text(list, "%s, %s to %s%s%s", start.text,
                                   clock_of(list, dataset, span.first), is_one ? "" : end.text,
                                   is_one ? "" : ", ", clock_of(list, dataset, span.end)));
    if (is_one)
        return list_text(list, "%s", start.text);
    if (civil_from_timestamp(first).year == civil_from_timestamp(last).year)
        start = local_date_without_year(first, unit);
    return list_text(list, "%s to %s", start.text, end.text);
}

static const char *rows_in_words(DisplayList *list, const SceneStep *step)
{
    const Layer *layer = step->state.layers;
    uint32_t rows = step->layers[0].data->passing;
    if ((dataset_has_time(layer->dataset) && !step->state.all_time) || layer_hidden_rows(layer) ||
        step_has_tracks(step))
        return "";
    return list_text(list, "%s row%s", caption_count(list, rows), rows == 1 ? "" : "s");
}

const char *figure_subtitle(DisplayList *list, const SceneStep *step)
{
    const SceneState *state = &step->state;
    const Layer *layer = state->layers;
    if (state->subtitle || state->layer_count > 1)
        return state->subtitle ? state->subtitle : "";
    const char *rows = rows_in_words(list, step),
               *period = state->all_time && dataset_has_time(layer->dataset) &&
                                 step->layers[0].span.first != NO_TIME
                             ? span_in_words(list, layer->dataset, step->layers[0].span)
                             : caption_period(list, state, layer, step->layers);
    char *words = (char *)caption_joined(
        list, list_text(list, "%s%s%s", rows, *rows && *period ? ", " : "", period),
        caption_filters(list, layer));
    *words = g_ascii_toupper(*words);
    return words;
}

/* Only where all rows are dots, and none comes or goes. */
static int64_t rows_beyond_the_frame(const SceneStep *step)
{
    const Layer *layer = step->state.layers;
    const StepLayer *found = step->layers;
    const Kind *kind = found->data->kind;
    if (found->groups || found->points.density || found->points.limited || kind->moves ||
        kind->repeats_places || kind->has_two_ends || layer->hidden || layer->is_off ||
        (dataset_has_time(layer->dataset) && !step->state.all_time))
        return 0;
    int64_t beyond = found->data->passing - found->unshown;
    for (unsigned i = 0; i < step->dots->len; i++)
        beyond -= rect_contains(state_frame(&step->state), g_array_index(step->dots, Dot, i).at);
    return beyond;
}

const char *figure_notes(DisplayList *list, const SceneStep *step)
{
    if (step->state.layer_count > 1)
        return "";
    const char *notes = caption_omissions(list, step->state.layers[0].dataset, step->layers);
    int64_t beyond = rows_beyond_the_frame(step);
    return beyond <= 0 ? notes
                       : caption_joined(list, notes,
                                        list_text(list, "%s row%s beyond the map's edge",
                                                  caption_count(list, beyond),
                                                  beyond == 1 ? " lies" : "s lie"));
}

static const char *with_projection(DisplayList *list, const char *attribution,
                                   const Projection *projection)
{
    if (!projection)
        return attribution;
    return list_text(list, "%s; %s projection%s%s",
                     projection->is_usa ? "U.S. Census Bureau" : attribution, projection->title,
                     projection->remark ? ". " : "", projection->remark ? projection->remark : "");
}

const char *figure_sources(DisplayList *list, const SceneState *state, const char *attribution)
{
    const char *credits = caption_credits(list, state);
    attribution = with_projection(list, attribution, state_viewport(state).projection);
    return caption_joined(
        list, !*credits || strchr(credits, ':') ? credits : list_text(list, "Source: %s", credits),
        *attribution ? list_text(list, "Map: %s", attribution) : "");
}
