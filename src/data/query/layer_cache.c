#include "data/query/layer_cache.h"

#include "base/parse/column_list.h"
#include "data/query/layer_colours.h"
#include "data/query/layer_filter.h"
#include "data/query/trips.h"
#include "data/store/fields.h"
#include "data/store/track_writer.h"
#include <math.h>
#include <string.h>

/* Those with no filters are large, and the others share most of one. */
static const Sort UNFILTERED = {3, (void *(*)(void *))layer_data_ref,
                                (GDestroyNotify)layer_data_unref},
                  FILTERED = {4, (void *(*)(void *))layer_data_ref,
                              (GDestroyNotify)layer_data_unref},
                  TRACKS = {1, g_atomic_rc_box_acquire, (GDestroyNotify)layer_tracks_unref};

static gboolean weigh(LayerData *layer, Store *store, Dataset *dataset, GError **error)
{
    RowRules *rules = &layer->rules;
    layer->weight_of = g_new(double, (size_t)layer->rows + 1);
    for (uint32_t row = 0; row <= layer->rows; row++)
        layer->weight_of[row] = 1;
    rules->weight = layer_choices_weight_column(&layer->choices, dataset);
    if (rules->weight == NO_COLUMN)
        return TRUE;
    g_autoptr(Column) column = remembered_column(store, dataset, rules->weight, error);
    if (!column)
        return FALSE;
    rules->weights = column->as_numbers;
    if (rules->template)
        template_know_numbers(rules->template, rules->weight, &rules->weights);
    g_autofree double *weights = g_new0(double, column->code_count);
    for (uint32_t code = 0; code < column->code_count; code++)
        weights[code] = row_rules_weight(rules, column->numbers[code], &(bool){false});
    for (uint32_t row = 1; row <= layer->rows; row++)
        layer->weight_of[row] = weights[column_code(column, row)];
    return TRUE;
}

static gboolean colour(LayerData *layer, Store *store, Dataset *dataset, int index, bool is_level,
                       GError **error)
{
    g_autoptr(Column) column = remembered_column(store, dataset, index, error);
    layer->rules.category = index;
    if (!column || !layer_find_classes(layer, column, is_level, error))
        return FALSE;
    if (layer->rules.classes.count > 0) {
        layer_colour_by_class(layer, column);
        return TRUE;
    }
    g_autoptr(Column) distinct = remembered_distinct_column(store, dataset, index, error);
    if (distinct)
        layer_colour_by_value(layer, distinct);
    return distinct != NULL;
}

static gboolean name_quantity(LayerData *layer, Store *store, const Dataset *dataset,
                              GError **error)
{
    int quantity = dataset_quantity_column(dataset),
        unit = *dataset->unit_column ? columns_find(dataset->columns, dataset->unit_column)
                                     : NO_COLUMN;
    bool is_one = layer->kind->repeats_places || quantity == NO_COLUMN;
    uint32_t row = layer->passes ? row_walk_next(&(RowWalk){layer->passes}) : layer->rows > 0;
    if (!is_one || (quantity == NO_COLUMN && unit == NO_COLUMN))
        return TRUE;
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
    int column = track_column(dataset, layer->choices.track);
    if (layer->tracks || !layer->kind->moves || column == NO_COLUMN)
        return TRUE;
    g_autofree char *key = g_strdup_printf("%d", column);
    if ((layer->tracks = remembered_find(dataset, &TRACKS, key)))
        return TRUE;
    LayerTracks *tracks = layer->tracks = g_atomic_rc_box_new0(LayerTracks);
    tracks->column = column;
    if (!((sqlite3_open_v2("", &tracks->db, SQLITE_OPEN_READWRITE | SQLITE_OPEN_FULLMUTEX, NULL) ==
               SQLITE_OK ||
           sql_fail(tracks->db, error)) &&
          sql_run(tracks->db, error, "BEGIN") &&
          tracks_build(store, dataset, column, tracks->db, &tracks->facts, error) &&
          sql_run(tracks->db, error, "COMMIT")))
        return FALSE;
    remembered_keep(dataset, &TRACKS, key, tracks);
    return TRUE;
}

static gboolean find_trip_ends(LayerData *layer, Store *store, Dataset *dataset, GError **error)
{
    if (!layer->kind->has_two_ends || !*dataset->end_columns[1])
        return TRUE;
    g_autoptr(Column) lon = remembered_column(
        store, dataset, columns_find(dataset->columns, dataset->end_columns[0]), error);
    g_autoptr(Column) lat =
        lon ? remembered_column(store, dataset,
                                columns_find(dataset->columns, dataset->end_columns[1]), error)
            : NULL;
    return lat && trips_find_ends(store, dataset, layer, lon, lat, error);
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
    if (!layer_filter_by_quantity(layer, store, dataset, error) ||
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
    if (choices->weight && !weigh(layer, store, dataset, error))
        return FALSE;
    layer->sizes_by_class = is_level && rules->classes.count > 0;
    offer_time_parts(rules, dataset);
    return find_other_tracks(layer, store, dataset, error) &&
           find_trip_ends(layer, store, dataset, error);
}

static LayerData *layer_as_imported(const Dataset *dataset, const LayerChoices *choices)
{
    LayerData layer = {.choices = *choices,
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
    layer.label_has_weight = template && weight != NO_COLUMN && template_uses(template, weight);
    LayerTracks own = {.column = track_column(dataset, NULL), .facts = dataset->tracks};
    if (layer.kind->moves && own.column != NO_COLUMN &&
        own.column == track_column(dataset, choices->track))
        layer.tracks = g_atomic_rc_box_dup(sizeof own, &own);
    return layer_data_new(layer);
}

static LayerData *make_unfiltered(Store *store, Dataset *dataset, const LayerChoices *choices,
                                  GError **error)
{
    g_autoptr(LayerData) layer = layer_as_imported(dataset, choices);
    return work_out(layer, store, dataset, error) ? g_steal_pointer(&layer) : NULL;
}

static LayerData *make_filtered(Store *store, Dataset *dataset, const LayerChoices *choices,
                                GError **error)
{
    LayerChoices fewer = layer_choices_unfiltered(choices, dataset);
    g_autoptr(LayerData) unfiltered = layer_data_get(store, dataset, &fewer, error);
    g_autoptr(LayerData) layer = unfiltered ? layer_data_narrowed(unfiltered, choices) : NULL;
    return layer && layer_filter_by_others(layer, store, dataset, error) ? g_steal_pointer(&layer)
                                                                         : NULL;
}

LayerData *layer_data_get(Store *store, Dataset *dataset, const LayerChoices *choices,
                          GError **error)
{
    if (layer_choices_equal(choices, &(LayerChoices){0}) && !dataset->is_rate &&
        !*dataset->first_filter && !*dataset->unit_column && !dataset_kind(dataset)->has_two_ends)
        return layer_as_imported(dataset, choices);
    LayerChoices fewer = layer_choices_unfiltered(choices, dataset);
    bool is_filtered = !layer_choices_equal(choices, &fewer);
    const Sort *sort = is_filtered ? &FILTERED : &UNFILTERED;
    g_autofree char *key = g_base64_encode((const guchar *)choices, sizeof *choices);
    remembered_lock(dataset);
    LayerData *layer = remembered_find(dataset, sort, key);
    if (!layer && layer_choices_check(choices, dataset, error) &&
        (layer = (is_filtered ? make_filtered : make_unfiltered)(store, dataset, choices, error)))
        remembered_keep(dataset, sort, key, layer);
    remembered_unlock(dataset);
    return layer;
}
