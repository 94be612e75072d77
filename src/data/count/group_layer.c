#include "data/count/group_layer.h"

#include "data/count/shown_rows.h"
#include "data/query/histogram.h"
#include "data/query/locator.h"
#include "data/query/remembered.h"
#include "data/store/track_writer.h"

#include <inttypes.h>
#include <stdlib.h>

/* A scale is fitted to the totals at so many times. */
enum { SAMPLED_TIMES = 24, MOST_SAMPLED_VALUES = 200000 };

static void group_layer_clear(void *data)
{
    GroupLayer *layer = data;
    groups_unref(layer->groups);
    layer_data_unref(layer->rows);
    layer_data_unref(layer->looks);
}

void group_layer_unref(GroupLayer *layer)
{
    g_atomic_rc_box_release_full(layer, group_layer_clear);
}

typedef struct {
    const Groups *groups;
    GArray *values; /* an even sample */
    Amounts amounts;
    double sizes, count;  /* of all values */
    uint32_t most_groups; /* at one time */
} Survey;

static void survey_rows(Survey *survey, const RowBits *rows, uint32_t times)
{
    const Groups *groups = survey->groups;
    g_autofree Total *totals = groups_add_up(groups, rows);
    uint32_t there = 0, stride = 1 + groups->grouping->count / (MOST_SAMPLED_VALUES / times);
    for (uint32_t group = 1; group <= groups->grouping->count; group++) {
        if (!group_is_there(groups, &totals[group]))
            continue;
        double value = group_value(groups, group, &totals[group]);
        survey->amounts.has_missing |= isnan(value);
        if (isnan(value))
            continue;
        survey->amounts.low = lesser(survey->amounts.low, value);
        survey->amounts.high = greater(survey->amounts.high, value);
        survey->amounts.has_zero |= value == 0;
        survey->amounts.are_whole &= value == floor(value);
        survey->sizes += fabs(value);
        survey->count++;
        g_array_append_vals(survey->values, &value, there++ % stride == 0);
    }
    survey->most_groups = MAX(survey->most_groups, there);
}

/* Where rows never leave, the totals at the end are the greatest. */
static gboolean survey_timeline(Store *store, Dataset *dataset, PointQuery query, bool at_all_times,
                                Survey *survey, GError **error)
{
    TimeSpan span = {0};
    bool is_at_once =
        at_all_times || !dataset_has_time(dataset) ||
        (!query.layer->kind->repeats_places && (query.cumulative || query.layer->kind->stays));
    if (!is_at_once && !query_span(store, dataset, &query, &span, error))
        return FALSE;
    uint32_t times = is_at_once || span.first == NO_TIME
                         ? 1
                         : (uint32_t)MIN(SAMPLED_TIMES, 1 + (span.end - span.first) / query.window);
    for (uint32_t i = 0; i < times; i++) {
        query.time = span.end - (times > 1 ? (span.end - span.first) / (times - 1) * i : 0);
        g_autoptr(RowBits) rows =
            query_shown_rows(store, dataset, &query, is_at_once || span.first == NO_TIME, error);
        if (!rows)
            return FALSE;
        survey_rows(survey, rows, times);
    }
    return TRUE;
}

/* Between whole numbers, a limit such as 1.5 would say nothing. */
static Classes with_whole_limits(const Classes *classes, double low)
{
    g_autoptr(GString) limits = g_string_new(NULL);
    for (int i = 0; i + 1 < classes->count; i++) {
        if (ceil(classes->limits[i]) > low)
            g_string_append_printf(limits, "%.0f ", low = ceil(classes->limits[i]));
    }
    return limits->len > 0 ? classes_read(limits->str) : *classes;
}

/* As 1, 2 to 4, 5 to 9. `least` is the lowest count that there can be. */
static void name_as_counts(Classes *classes, int64_t least)
{
    for (int i = 0; i + 1 < classes->count; i++) {
        int64_t first = i ? (int64_t)classes->limits[i - 1] : least,
                last = (int64_t)classes->limits[i] - 1;
        if (first <= last)
            g_snprintf(classes->names[i], sizeof *classes->names, "%s%s%s", count_text(first).text,
                       first < last ? " to " : "", first < last ? count_text(last).text : "");
    }
}

static Classes classes_of(const Survey *survey, const char *chosen)
{
    if (chosen)
        return classes_read(chosen);
    Classes classes =
        classes_for_levels((double *)(void *)survey->values->data, survey->values->len);
    if (classes.count == 0)
        return classes_read("1");
    if (!survey->amounts.are_whole || classes_have_one_value(&classes) || classes_diverge(&classes))
        return classes;
    classes = with_whole_limits(&classes, survey->amounts.low);
    if (!groups_have_value(survey->groups))
        name_as_counts(&classes, survey->groups->grouping->kind != GROUP_BY_POLYGON);
    return classes;
}

/* A total is told by the size of a circle, and a level by a colour. */
static LayerData *looks_of(const GroupLayer *layer, const Survey *survey, bool fills_areas)
{
    const LayerData *rows = layer->rows;
    LayerData looks = {.choices = rows->choices,
                       .revision = rows->revision,
                       .rows = rows->rows,
                       .passing = rows->passing,
                       .rules = row_rules_make(0),
                       .categories = categories_new(),
                       .label_form = LABEL_WITH_VALUE,
                       .kind = &KINDS[KIND_READINGS],
                       .sizes_by_class = fills_areas || rows->choices.per ||
                                         rows->choices.classes ||
                                         layer->groups->measure.kind == MEASURE_MEAN,
                       .quantity = g_strdup(layer->groups->title),
                       .group_count = MAX(1, survey->most_groups)};
    if (looks.sizes_by_class)
        looks.rules.classes = classes_of(survey, rows->choices.classes);
    for (int i = 0; i < looks.rules.classes.count; i++)
        categories_add(looks.categories, looks.rules.classes.names[i]);
    categories_add(looks.categories, "");
    if (looks.sizes_by_class)
        categories_set_classes(looks.categories, &looks.rules.classes);
    else
        categories_choose_legend(looks.categories);
    return layer_data_new(looks);
}

static GroupLayer *group_layer_new(Store *store, Dataset *dataset, const GroupScaling *scaling,
                                   GError **error)
{
    LayerData *rows = (LayerData *)scaling->query.layer;
    g_autoptr(Groups) groups = groups_get(store, dataset, &rows->choices, error);
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(double));
    Survey survey = {
        groups,
        values,
        {true, .low = INFINITY, .high = -INFINITY, .are_whole = true, .are_of_points = true}};
    PointQuery beside = scaling->query;
    beside.layer = scaling->beside;
    if (!groups ||
        !survey_timeline(store, dataset, scaling->query, scaling->at_all_times, &survey, error) ||
        (beside.layer &&
         !survey_timeline(store, dataset, beside, scaling->at_all_times, &survey, error)))
        return NULL;
    GroupLayer layer = {groups_ref(groups), layer_data_ref(rows), .amounts = survey.amounts};
    if (survey.count == 0)
        layer.amounts.low = layer.amounts.high = 1;
    layer.amounts.mean_size = survey.count > 0 ? survey.sizes / survey.count : 1;
    layer.looks = looks_of(&layer, &survey, scaling->fills_areas);
    return g_atomic_rc_box_dup(sizeof layer, &layer);
}

GroupLayer *group_layer_get(Store *store, Dataset *dataset, const GroupScaling *scaling,
                            GError **error)
{
    static const Sort LAYERS = {3, g_atomic_rc_box_acquire, (GDestroyNotify)group_layer_unref};
    const PointQuery *query = &scaling->query;
    LayerChoices both[2] = {query->layer->choices};
    if (scaling->beside)
        both[1] = scaling->beside->choices;
    g_autofree char *choices = g_base64_encode((const guchar *)both, sizeof both),
                    *key = g_strdup_printf("%s %d %d %d %" PRId64, choices, scaling->fills_areas,
                                           scaling->at_all_times, query->cumulative,
                                           scaling->at_all_times ? 0 : query->window);
    GroupLayer *layer = remembered_find(dataset, &LAYERS, key);
    if (!layer && (layer = group_layer_new(store, dataset, scaling, error)))
        remembered_keep(dataset, &LAYERS, key, layer);
    return layer;
}

static MapPoint point_of(const GroupLayer *layer, uint32_t group, const Total *total)
{
    const Classes *classes = &layer->looks->rules.classes;
    double value = group_value(layer->groups, group, total);
    int category = classes->count == 0 ? 0
                   : isnan(value)      ? classes->count
                                       : classes_index_of_true(classes, value);
    return (MapPoint){.row = layer->groups->grouping->first_rows[group],
                      .id = THING_BIT | group,
                      .heading = NAN,
                      .category = (uint16_t)category,
                      .place = world_beyond_square(layer->groups->grouping->places[group]),
                      .weight =
                          isnan(value) ? MIN_WEIGHT : clamped(fabs(value), MIN_WEIGHT, MAX_WEIGHT),
                      .amount = value,
                      .rows = total->rows,
                      .has_dot = true,
                      .may_have_label = !isnan(value)};
}

static int compare_heaviest_first(const void *first, const void *second)
{
    const MapPoint *a = first, *b = second;
    return a->weight != b->weight ? (a->weight < b->weight) - (a->weight > b->weight)
                                  : (a->id > b->id) - (a->id < b->id);
}

static void add_texts(const GroupLayer *layer, PointSet *set)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (MapPoint *point = set->points; point < set->points + set->count; point++) {
        g_string_assign(text, layer->groups->names->names[group_of_id(point->id)]);
        if (!isnan(point->amount))
            g_string_append(g_string_append(text, text->len ? " " : ""),
                            short_number_text(point->amount).text);
        point->text = g_string_chunk_insert(set->texts, text->str);
    }
}

void group_layer_points(const GroupLayer *layer, const RowBits *rows, const PointQuery *query,
                        PointSet *set)
{
    const Groups *groups = layer->groups;
    g_autofree Total *totals = groups_add_up(groups, rows);
    GArray *points = g_array_new(TRUE, FALSE, sizeof(MapPoint));
    g_auto(Locator) locator = locator_without_rows(query);
    *set = (PointSet){.texts = g_string_chunk_new(16384), .rows_in_no_group = totals[0].rows};
    for (uint32_t group = 1; group <= groups->grouping->count; group++) {
        if (!group_is_there(groups, &totals[group]))
            continue;
        MapPoint point = point_of(layer, group, &totals[group]);
        Location location = locate_place(&locator, point.place);
        int legend = categories_at(layer->looks->categories, point.category)->legend;
        bool counts = location.counts, is_shown = query_shows(query, legend);
        set->by_legend[legend] += counts;
        set->total += counts && is_shown;
        set->groups_out_of_view += !counts;
        if (is_shown && location.is_seen)
            g_array_append_val(points, point);
    }
    /* Areas are few enough, and one that was left out would seem to have no value. */
    set->limited = points->len > query->limit && !groups->grouping->areas;
    if (set->limited)
        g_array_sort(points, compare_heaviest_first);
    set->count = set->limited ? query->limit : points->len;
    set->points = (MapPoint *)(void *)g_array_free(points, FALSE);
    if (!query->needs_no_texts)
        add_texts(layer, set);
    for (size_t i = 0; query->needs_no_texts && i < set->count; i++)
        set->points[i].text = "";
}

uint32_t group_id_of_row(const GroupLayer *layer, uint32_t row)
{
    const Grouping *grouping = layer->groups->grouping;
    return row > 0 && row <= grouping->rows && grouping->of_row[row]
               ? THING_BIT | grouping->of_row[row]
               : 0;
}

uint32_t group_of_id(uint32_t id)
{
    return id & ~THING_BIT;
}
