#include "ingest/import/description.h"

#include "base/parse/condition.h"
#include "data/gazetteer/built_in.h"
#include "ingest/detect/atlas.h"
#include "ingest/detect/defaults.h"
#include "ingest/import/inherit.h"

#include <math.h>

#define SHORTEST_FEED_WINDOW (5 * MINUTE)

/* The first view takes in where the first trips end, too. */
static WorldBox home_of(const Import *import, const GArray *sample)
{
    const Table *table = import->file.table;
    const Dataset *dataset = import->dataset;
    if (*dataset->placed_among && !dataset_kind(dataset)->has_two_ends) {
        g_autoptr(GBytes) areas = dataset->map_dots != DOTS_AREAS ? NULL
                                  : table->reader->own_areas
                                      ? g_bytes_ref(table->reader->own_areas)
                                      : built_in_areas(place_list_named(dataset->placed_among));
        return defaults_home_of_named(sample, dataset->placed_among, areas);
    }
    Mapping ends = import->file.mapping;
    if (!KINDS[ends.kind].has_two_ends || ends.end_lon == NO_COLUMN || ends.end_lat == NO_COLUMN)
        return defaults_home(sample);
    ends.lon = ends.end_lon;
    ends.lat = ends.end_lat;
    g_autofree LonLat *places = mapping_sample_places(&ends, table);
    g_autoptr(GArray) both = g_array_copy((GArray *)sample);
    for (unsigned row = 0; row < table->sample->len; row++) {
        if (!isnan(places[row].lon) && (places[row].lon != 0 || places[row].lat != 0))
            g_array_append_vals(both, &(SamplePoint){world_from_lonlat(places[row])}, 1);
    }
    return defaults_home(both);
}

static void choose_view(Import *import, const GArray *sample)
{
    Dataset *dataset = import->dataset;
    const Mapping *mapping = &import->file.mapping;
    dataset->home = home_of(import, sample);
    dataset->mean_weight = defaults_mean_weight(sample);
    /* A feed's first rows may have been too few to go by. */
    if (import->appended_to && !import->request->origin.is_feed)
        return;
    dataset->labels = defaults_labels(sample);
    dataset->map_labels = LABELS_TEXT;
    dataset->window = !dataset_has_time(dataset) ? DAY
                      : mapping->window          ? mapping->window
                      : *dataset->track_column
                          ? defaults_trail(dataset)
                          : defaults_window(dataset, sample, import->totals.written.whole_months);
    if (import->request->origin.is_feed)
        dataset->window = MAX(dataset->window, SHORTEST_FEED_WINDOW);
}

/* Where appended rows lack a column, the stored rows still go by it. */
static void name_choice(char **choice, const char *own, const char *stored, bool is_given)
{
    dataset_set_text(choice, *stored && !is_given ? stored : own ? own : "");
}

static void name_the_choices(Import *import)
{
    Dataset *dataset = import->dataset;
    const Dataset *stored = import->appended_to ? import->appended_to : dataset;
    const Mapping *mapping = &import->file.mapping;
    GStrv columns = import->file.table->columns;
    char *const *given = import->request->options->columns;
    char limits[CLASSES_TEXT_SIZE];
    classes_write(&mapping->rules.classes, limits);
    name_choice(&dataset->text_source, mapping->text_source, stored->text_source, given[ROLE_TEXT]);
    name_choice(&dataset->category_column,
                mapping->rules.category == NO_COLUMN ? NULL : columns[mapping->rules.category],
                stored->category_column, given[ROLE_CATEGORY]);
    name_choice(&dataset->class_limits, limits, stored->class_limits, given[ROLE_CATEGORY]);
    name_choice(&dataset->weight_column,
                mapping->rules.weight == NO_COLUMN ? NULL : columns[mapping->rules.weight],
                stored->weight_column, given[ROLE_WEIGHT]);
}

static void note_how_it_is_written(Import *import)
{
    Dataset *dataset = import->dataset;
    const Dataset *stored = import->appended_to;
    WrittenFacts written = import->totals.written;
    Seconds unit = written.has_clock      ? 0
                   : written.whole_months ? written.whole_months * MONTH
                                          : DAY;
    dataset->time_unit = stored ? MIN(stored->time_unit, unit) : unit;
    dataset->names_no_zone = !written.has_zone && (!stored || stored->names_no_zone);
    bool has_true_weights = import->totals.counts.causes[KEPT_WITHOUT_WEIGHT].count == 0 &&
                            written.most_weight > 0 && (!stored || stored->most_weight > 0);
    dataset->least_weight =
        has_true_weights ? lesser(written.least_weight, stored ? stored->least_weight : INFINITY)
                         : 0;
    dataset->most_weight =
        has_true_weights ? greater(written.most_weight, dataset->most_weight) : 0;
    dataset->mean_weight *= has_true_weights;
}

void choose_defaults(Import *import, const GArray *sample)
{
    Dataset *dataset = import->dataset;
    const Mapping *mapping = &import->file.mapping;
    if (sample->len > 0)
        choose_view(import, sample);
    name_the_choices(import);
    note_how_it_is_written(import);
    if (mapping->rules.classes.count > 0)
        categories_set_classes(dataset->categories, &mapping->rules.classes);
    else
        categories_choose_legend(dataset->categories);
    Seconds window = dataset->window;
    if (mapping->atlas)
        atlas_style_dataset(mapping->atlas, dataset);
    dataset->window = import->request->options->window ? import->request->options->window
                      : import->appended_to            ? window
                                                       : dataset->window;
    if (sample->len > 0)
        dataset->start =
            !dataset_has_time(dataset)              ? 0
            : dataset_kind(dataset)->repeats_places ? defaults_start_of_readings(dataset, sample)
            : *dataset->track_column ? defaults_start_of_tracks(import->store, dataset, sample)
                                     : defaults_start(dataset, sample);
}

static const char *key_column_of(const Import *import)
{
    if (import->file.mapping.id != NO_COLUMN)
        return import->file.table->columns[import->file.mapping.id];
    if (!import->request->origin.is_feed)
        return "";
    bool has_stable_key = import->file.mapping.unstable_id == NO_COLUMN;
    return import->appended_to && *import->appended_to->key_column && has_stable_key
               ? import->appended_to->key_column
               : KEY_BY_CONTENT;
}

static void describe_places(Dataset *dataset, const Table *table)
{
    const RowReader *reader = table->reader;
    dataset_set_text(&dataset->placed_among, reader->placed_among);
    dataset_set_text(&dataset->place_column,
                     reader->place_column == NO_COLUMN ? "" : table->columns[reader->place_column]);
    dataset_set_text(&dataset->credit, built_in_credit(place_list_named(reader->placed_among)));
    dataset->new_places = (OwnPlaces){reader->own_names ? g_bytes_ref(reader->own_names) : NULL,
                                      reader->own_areas ? g_bytes_ref(reader->own_areas) : NULL};
}

static void describe_kind(Import *import)
{
    const Mapping *mapping = &import->file.mapping;
    const Table *table = import->file.table;
    const Dataset *stored = import->appended_to;
    Dataset *dataset = import->dataset;
    const int ends[] = {mapping->end_lon, mapping->end_lat};
    g_autoptr(GString) filter = g_string_new(NULL);
    if (mapping->quantity != NO_COLUMN && !import->request->options->where) {
        g_string_printf(filter, "%s=", table->columns[mapping->quantity]);
        condition_append_value(filter,
                               table_example(table, mapping->quantity)->cells[mapping->quantity]);
    }
    g_autofree char *suggestions = suggestions_write(&mapping->suggestions);
    dataset->kind = mapping->kind;
    dataset->is_rate = mapping->is_rate;
    dataset->map_dots = mapping->dots;
    dataset_set_text(&dataset->suggestions, suggestions);

    if (!stored && table->reader->placed_among)
        describe_places(dataset, table);
    dataset_set_text(&dataset->unit_column,
                     mapping->unit == NO_COLUMN ? NULL : table->columns[mapping->unit]);
    dataset_set_text(&dataset->first_filter, stored ? stored->first_filter : filter->str);
    for (int i = 0; i < 2; i++)
        dataset_set_text(&dataset->end_columns[i], stored ? stored->end_columns[i]
                                                   : ends[i] == NO_COLUMN
                                                       ? ""
                                                       : table->columns[ends[i]]);
}

void describe_dataset(Import *import)
{
    const ImportRequest *request = import->request;
    const Mapping *mapping = &import->file.mapping;
    const Table *table = import->file.table;
    Dataset *dataset = import->dataset;
    g_strfreev(dataset->columns);
    dataset->columns = g_strdupv(table->columns);
    dataset_set_text(&dataset->key_column, key_column_of(import));
    remember_reading(dataset, import->appended_to, mapping, table);
    g_autofree char *missing =
        request->options->missing ? g_strjoinv("\n", request->options->missing) : NULL;
    dataset_set_text(&dataset->missing, missing);
    g_autofree char *mends = g_strjoinv("\n", request->options->mends ? request->options->mends
                                                                      : (char *[]){NULL}),
                    *all_mends = g_strconcat(dataset->mends, *dataset->mends && *mends ? "\n" : "",
                                             mends, NULL);
    if (!strstr(dataset->mends, mends))
        dataset_set_text(&dataset->mends, all_mends);
    dataset_set_text(&dataset->crs, request->options->crs);
    dataset_set_text(&dataset->date_format, request->options->date_format);
    describe_kind(import);
    dataset->withheld_parts = atlas_withheld_parts(mapping->atlas);

    dataset_set_text(&dataset->timezone, mapping->zone ? g_time_zone_get_identifier(mapping->zone)
                                         : mapping->shown_zone && !import->appended_to
                                             ? mapping->shown_zone
                                             : "UTC");
    dataset_set_text(&dataset->track_column, mapping->track != NO_COLUMN
                                                 ? table->columns[mapping->track]
                                             : import->appended_to && !request->options->track
                                                 ? import->appended_to->track_column
                                                 : "");
}
