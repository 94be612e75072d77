#include "data/query/layer_cache.h"

#include "base/number.h"
#include "base/parse/column_list.h"
#include "data/column/reading.h"
#include "data/gazetteer/built_in.h"
#include "data/query/layer_colours.h"
#include "data/query/layer_filter.h"
#include "data/query/trips.h"
#include "data/store/catalog.h"
#include "data/store/fields.h"
#include "data/store/track_writer.h"
#include <math.h>
#include <string.h>

enum { REMEMBERED_COLUMNS = 8, REMEMBERED_LAYERS = 3 };

/* Each with the latest first. */
typedef struct {
    GQueue columns, layers;
    LayerTracks *tracks;
    Areas *areas;
} Cache;

static void cache_free(void *data)
{
    Cache *cache = data;
    g_queue_clear_full(&cache->columns, (GDestroyNotify)column_unref);
    g_queue_clear_full(&cache->layers, (GDestroyNotify)layer_data_unref);
    g_clear_pointer(&cache->tracks, layer_tracks_unref);
    areas_unref(cache->areas);
    g_free(cache);
}

/* Whoever comes second waits for the first, rather than reading the same column again. */
static Cache *lock_cache(Dataset *dataset)
{
    pthread_mutex_lock(&dataset->cache->lock);
    if (!dataset->cache->contents) {
        dataset->cache->contents = g_new0(Cache, 1);
        dataset->cache->free_contents = cache_free;
    }
    return dataset->cache->contents;
}

static Column *cached_column_with(Store *store, Dataset *dataset, int index,
                                  bool needs_distinct_values, GError **error)
{
    GQueue *columns = &((Cache *)dataset->cache->contents)->columns;
    Column *column = NULL;
    /* An append may add columns, which then have the numbers that parts of the time had. */
    for (GList *link = columns->head; link && !column; link = link->next) {
        Column *known = link->data;
        if (known->index == index && known->time_part == field_time_part(dataset, index))
            column = known;
    }
    Column *current =
        column && column->revision >= dataset->revision && column->rows >= dataset->points &&
                (column->codes || !needs_distinct_values)
            ? column_ref(column)
            : column_read(store, dataset, index, needs_distinct_values, column, error);
    if (!current)
        return NULL;
    if (g_queue_remove(columns, column))
        column_unref(column);
    g_queue_push_head(columns, current);
    if (columns->length > REMEMBERED_COLUMNS)
        column_unref(g_queue_pop_tail(columns));
    return current;
}

static Column *cached_column(Store *store, Dataset *dataset, int index, GError **error)
{
    return cached_column_with(store, dataset, index, false, error);
}

Column *layer_data_column(Store *store, Dataset *dataset, int index, GError **error)
{
    lock_cache(dataset);
    Column *column = cached_column(store, dataset, index, error);
    column = column ? column_ref(column) : NULL;
    pthread_mutex_unlock(&dataset->cache->lock);
    return column;
}

bool dataset_has_areas(const Dataset *dataset)
{
    return places_have_areas(dataset->placed_among);
}

Areas *layer_data_areas(Store *store, Dataset *dataset, GError **error)
{
    Cache *cache = lock_cache(dataset);
    g_autoptr(GBytes) bytes = cache->areas ? NULL
                              : g_str_equal(dataset->placed_among, OWN_AREAS)
                                  ? catalog_areas(store, dataset, error)
                                  : built_in_areas(dataset->placed_among);
    if (bytes &&
        !(cache->areas = areas_read(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes))))
        fail_damaged(dataset, error);
    Areas *areas = areas_ref(cache->areas);
    pthread_mutex_unlock(&dataset->cache->lock);
    return areas;
}

static void weigh(LayerData *layer, const Column *column)
{
    RowRules *rules = &layer->rules;
    rules->weight = column->index;
    rules->weights = column->as_numbers;
    if (rules->template)
        template_know_numbers(rules->template, rules->weight, &rules->weights);
    g_autofree double *weights = g_new0(double, column->code_count);
    for (uint32_t code = 0; code < column->code_count; code++)
        weights[code] = row_rules_weight(rules, column->numbers[code], &(bool){false});
    for (uint32_t row = 1; row <= layer->rows; row++)
        layer->weight_of[row] = weights[column_code(column, row)];
}

static gboolean colour(LayerData *layer, Store *store, Dataset *dataset, int index, bool is_level,
                       GError **error)
{
    const Column *column = cached_column(store, dataset, index, error);
    if (!column || !layer_find_classes(layer, column, is_level, error))
        return FALSE;
    if (layer->rules.classes.count > 0)
        layer_colour_by_class(layer, column);
    else if ((column = cached_column_with(store, dataset, index, true, error)))
        layer_colour_by_value(layer, column);
    return column != NULL;
}

/* Those on the quantity, or the others. */
static gboolean apply_conditions(LayerData *layer, Store *store, Dataset *dataset,
                                 const GArray *conditions, bool on_quantity, GError **error)
{
    int weight = layer_choices_weight_column(&layer->choices, dataset),
        quantity = dataset_quantity_column(dataset);
    for (unsigned i = 0; i < conditions->len; i++) {
        const Condition *condition = &g_array_index(conditions, Condition, i);
        if ((condition->column == quantity) != on_quantity)
            continue;
        const Column *column = cached_column(store, dataset, condition->column, error);
        if (!column)
            return FALSE;
        layer_filter(layer, column, condition);
        layer->filters_weights |= on_quantity || condition->column == weight;
    }
    return TRUE;
}

static gboolean name_quantity(LayerData *layer, Store *store, const Dataset *dataset,
                              GError **error)
{
    int quantity = dataset_quantity_column(dataset),
        unit = *dataset->unit_column ? columns_find(dataset->columns, dataset->unit_column)
                                     : NO_COLUMN;
    bool is_one = layer->kind->repeats_places || quantity == NO_COLUMN;
    uint32_t row =
        is_one && (quantity != NO_COLUMN || unit != NO_COLUMN) ? layer_first_row(layer) : 0;
    g_autofree Record *record = row ? record_load(store, dataset, row, error) : NULL;
    if (record && quantity != NO_COLUMN)
        layer->quantity = g_strdup(record_field(record, (size_t)quantity));
    if (record && unit != NO_COLUMN && !layer->choices.weight)
        layer->unit = g_strdup(record_field(record, (size_t)unit));
    return record || !row;
}

static int track_column(const Dataset *dataset, const char *choice)
{
    const char *name = choice ? choice : dataset->track_column;
    return !*name || choice_is_off(dataset, choice) ? NO_COLUMN
                                                    : columns_find(dataset->columns, name);
}

/* By another column than the import's, the index is built in a temporary database that threads
 * share. */
static gboolean find_other_tracks(LayerData *layer, Store *store, Dataset *dataset, GError **error)
{
    Cache *cache = dataset->cache->contents;
    int column = track_column(dataset, layer->choices.track);
    if (layer->tracks || !layer->kind->moves || column == NO_COLUMN)
        return TRUE;
    if (!cache->tracks || cache->tracks->column != column ||
        cache->tracks->revision < dataset->revision) {
        LayerTracks *tracks = g_atomic_rc_box_new0(LayerTracks);
        tracks->column = column;
        tracks->revision = dataset->revision;
        if (!((sqlite3_open_v2("", &tracks->db, SQLITE_OPEN_READWRITE | SQLITE_OPEN_FULLMUTEX,
                               NULL) == SQLITE_OK ||
               sql_fail(tracks->db, error)) &&
              sql_run(tracks->db, error, "BEGIN") &&
              tracks_build(store, dataset, column, tracks->db, &tracks->facts, error) &&
              sql_run(tracks->db, error, "COMMIT"))) {
            layer_tracks_unref(tracks);
            return FALSE;
        }
        g_clear_pointer(&cache->tracks, layer_tracks_unref);
        cache->tracks = tracks;
    }
    layer->tracks = g_atomic_rc_box_acquire(cache->tracks);
    return TRUE;
}

static gboolean find_trip_ends(LayerData *layer, Store *store, Dataset *dataset, GError **error)
{
    if (!layer->kind->has_two_ends || !*dataset->end_columns[1])
        return TRUE;
    const Column *lon =
                     cached_column(store, dataset,
                                   columns_find(dataset->columns, dataset->end_columns[0]), error),
                 *lat = lon ? cached_column(store, dataset,
                                            columns_find(dataset->columns, dataset->end_columns[1]),
                                            error)
                            : NULL;
    if (lat)
        trips_find_ends(layer, lon, lat);
    return lat != NULL;
}

static void offer_time_parts(RowRules *rules, const Dataset *dataset)
{
    bool uses_any = false;
    for (int i = 0; i < TIME_PART_COUNT; i++)
        uses_any |= row_rules_use(rules, (int)rules->column_count + i);
    if (!uses_any)
        return;
    rules->time_parts = dataset_time_parts(dataset);
    rules->zone = dataset_zone(dataset);
}

static gboolean work_out(LayerData *layer, Store *store, Dataset *dataset, GError **error)
{
    const LayerChoices *choices = &layer->choices;
    Column *column;
    /* Each quantity has classes of its own, which no other filter changes. */
    g_autoptr(GArray) conditions = layer_conditions(layer, dataset, error);
    if (!conditions || !apply_conditions(layer, store, dataset, conditions, true, error) ||
        !name_quantity(layer, store, dataset, error))
        return FALSE;
    const char *category = layer_choices_recolour(choices, dataset);
    RowRules *rules = &layer->rules;
    rules->sets_text = choices->text != NULL;
    rules->sets_category = category != NULL;
    rules->sets_weight = choices->weight != NULL;
    rules->text_falls_back = choices->text && !choice_is_off(dataset, choices->text);
    if (rules->text_falls_back)
        rules->template = fields_parse_template(dataset, choices->text, error);
    /* A layer's own weight counts as a level where it is the colour of readings too. */
    bool is_level = category &&
                    (dataset->is_rate || (layer->kind->repeats_places && choices->weight)) &&
                    field_find(dataset, category) == layer_choices_weight_column(choices, dataset);
    if (category) {
        layer->category_of = g_new0(uint16_t, (size_t)layer->rows + 1);
        if (choice_is_off(dataset, category)) {
            categories_add(layer->categories, "");
            categories_choose_legend(layer->categories);
        } else if (!colour(layer, store, dataset, field_find(dataset, category), is_level, error)) {
            return FALSE;
        }
    }
    if (choices->weight) {
        layer->weight_of = g_new(double, (size_t)layer->rows + 1);
        for (uint32_t row = 0; row <= layer->rows; row++)
            layer->weight_of[row] = 1;
    }
    if (choices->weight && !choice_is_off(dataset, choices->weight)) {
        if (!(column = cached_column(store, dataset, field_find(dataset, choices->weight), error)))
            return FALSE;
        weigh(layer, column);
    }
    layer->sizes_by_class = is_level && rules->classes.count > 0;
    offer_time_parts(rules, dataset);
    return apply_conditions(layer, store, dataset, conditions, false, error) &&
           find_other_tracks(layer, store, dataset, error) &&
           find_trip_ends(layer, store, dataset, error);
}

static LayerData *layer_data_new(const Dataset *dataset, const LayerChoices *choices)
{
    LayerData layer = {.references = 1,
                       .choices = *choices,
                       .kind = layer_choices_kind(choices, dataset),
                       .was_lasting = dataset_kind(dataset)->stays,
                       .revision = dataset->revision,
                       .rows = (uint32_t)dataset->points,
                       .categories = layer_choices_recolour(choices, dataset)
                                         ? categories_new()
                                         : g_array_ref(dataset->categories),
                       .passing = (uint32_t)dataset->points,
                       .rules = row_rules_make(g_strv_length(dataset->columns))};
    int weight = layer_choices_weight_column(choices, dataset);
    if (weight != NO_COLUMN)
        layer.weight_meaning = column_meaning_of(field_name(dataset, weight));
    g_autoptr(Template) template =
        fields_parse_template(dataset, choices->text ? choices->text : dataset->text_source, NULL);
    layer.label_form = label_form_of(template, weight);
    LayerTracks own = {.column = track_column(dataset, NULL), .facts = dataset->tracks};
    if (layer.kind->moves && own.column != NO_COLUMN &&
        own.column == track_column(dataset, choices->track))
        layer.tracks = g_atomic_rc_box_dup(sizeof own, &own);
    return g_memdup2(&layer, sizeof layer);
}

LayerData *layer_data_get(Store *store, Dataset *dataset, const LayerChoices *choices,
                          GError **error)
{
    if (layer_choices_equal(choices, &(LayerChoices){0}) && !dataset->is_rate &&
        !*dataset->first_filter && !*dataset->unit_column && !dataset_kind(dataset)->has_two_ends)
        return layer_data_new(dataset, choices);
    GQueue *layers = &lock_cache(dataset)->layers;
    LayerData *layer = NULL;
    for (GList *link = layers->head; link && !layer; link = link->next) {
        LayerData *known = link->data;
        if (known->revision == dataset->revision && layer_choices_equal(&known->choices, choices))
            layer = layer_data_ref(known);
    }
    if (!layer && layer_choices_check(choices, dataset, error)) {
        layer = layer_data_new(dataset, choices);
        if (work_out(layer, store, dataset, error))
            g_queue_push_head(layers, layer_data_ref(layer));
        else
            g_clear_pointer(&layer, layer_data_unref);
    }
    if (layers->length > REMEMBERED_LAYERS)
        layer_data_unref(g_queue_pop_tail(layers));
    pthread_mutex_unlock(&dataset->cache->lock);
    return layer;
}
