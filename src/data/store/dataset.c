#include "data/store/dataset.h"

#include "base/failure.h"
#include "base/parse/zone.h"
#include "base/projection/viewport.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void cache_clear(void *data)
{
    DatasetCache *cache = data;
    if (cache->contents)
        cache->free_contents(cache->contents);
    g_clear_pointer(&cache->keys_by_id, g_hash_table_unref);
}

void own_places_clear(OwnPlaces *places)
{
    g_clear_pointer(&places->names, g_bytes_unref);
    g_clear_pointer(&places->areas, g_bytes_unref);
}

Dataset *dataset_new(const char *name)
{
    Dataset *dataset = g_new(Dataset, 1);
    *dataset = (Dataset){.references = 1,
                         .name = g_strdup(name),
                         .notes = g_strdup(""),
                         .credit = g_strdup(""),
                         .source = g_strdup(""),
                         .signature = g_strdup(""),
                         .timezone = g_strdup("UTC"),
                         .key_column = g_strdup(""),
                         .columns = g_new0(char *, 1),
                         .categories = categories_new(),
                         .text_source = g_strdup(""),
                         .category_column = g_strdup(""),
                         .weight_column = g_strdup(""),
                         .track_column = g_strdup(""),
                         .class_limits = g_strdup(""),
                         .place_columns = {g_strdup(""), g_strdup("")},
                         .time_columns = g_strdup(""),
                         .crs = g_strdup(""),
                         .date_format = g_strdup(""),
                         .unstable_id = g_strdup(""),
                         .end_columns = {g_strdup(""), g_strdup("")},
                         .first_filter = g_strdup(""),
                         .unit_column = g_strdup(""),
                         .placed_among = g_strdup(""),
                         .place_column = g_strdup(""),
                         .mends = g_strdup(""),
                         .unfound_names = g_strdup(""),
                         .caveat = g_strdup(""),
                         .missing = g_strdup(""),
                         .suggestions = g_strdup(""),
                         .map_dots = DOTS_AUTO,
                         .cache = g_atomic_rc_box_new0(DatasetCache),
                         .first = NO_TIME,
                         .last = NO_TIME,
                         .end = NO_TIME,
                         .min_zoom = MIN_ZOOM,
                         .max_zoom = MAX_ZOOM};
    dataset->cache->lock = (pthread_mutex_t)PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
    pthread_mutex_init(&dataset->cache->ids_lock, NULL);
    return dataset;
}

Dataset *dataset_ref(Dataset *dataset)
{
    if (dataset)
        atomic_fetch_add(&dataset->references, 1);
    return dataset;
}

void dataset_unref(Dataset *dataset)
{
    if (!dataset || atomic_fetch_sub(&dataset->references, 1) > 1)
        return;
    g_free(dataset->name);
    g_free(dataset->notes);
    g_free(dataset->credit);
    g_free(dataset->source);
    g_free(dataset->signature);
    g_free(dataset->timezone);
    g_free(dataset->key_column);
    g_free(dataset->text_source);
    g_free(dataset->category_column);
    g_free(dataset->weight_column);
    g_free(dataset->track_column);
    g_free(dataset->class_limits);
    g_free(dataset->place_columns[0]);
    g_free(dataset->place_columns[1]);
    g_free(dataset->time_columns);
    g_free(dataset->crs);
    g_free(dataset->date_format);
    g_free(dataset->unstable_id);
    g_free(dataset->end_columns[0]);
    g_free(dataset->end_columns[1]);
    g_free(dataset->first_filter);
    g_free(dataset->unit_column);
    g_free(dataset->placed_among);
    g_free(dataset->place_column);
    g_free(dataset->mends);
    g_free(dataset->unfound_names);
    g_free(dataset->caveat);
    g_free(dataset->missing);
    g_free(dataset->suggestions);
    g_atomic_rc_box_release_full(dataset->cache, cache_clear);
    g_clear_pointer(&dataset->image, g_bytes_unref);
    own_places_clear(&dataset->new_places);
    g_clear_pointer(&dataset->new_skipped, g_bytes_unref);
    g_strfreev(dataset->columns);
    g_array_unref(dataset->categories);
    g_free(dataset);
}

void dataset_set_text(char **field, const char *value)
{
    char *copy = g_strdup(value ? value : "");
    g_free(*field);
    *field = copy;
}

void dataset_continue(Dataset *dataset, const Dataset *stored)
{
    dataset->id = stored->id;
    dataset->revision = stored->revision + 1;
    dataset->last_revised = stored->last_revised;
    dataset->points = stored->points;
    dataset->unplaced = stored->unplaced;
    dataset_set_text(&dataset->missing, stored->missing);
    dataset_set_text(&dataset->crs, stored->crs);
    dataset_set_text(&dataset->date_format, stored->date_format);
    dataset->first = stored->first;
    dataset->last = stored->last;
    dataset->end = stored->end;
    dataset->origin = stored->origin;
    dataset->start = stored->start;
    dataset->window = stored->window;
    dataset->home = stored->home;
    dataset->labels = stored->labels;
    dataset->tracks = stored->tracks;
    dataset->map_labels = stored->map_labels;
    dataset->map_dots = stored->map_dots;
    dataset->is_rate = stored->is_rate;
    dataset_set_text(&dataset->unit_column, stored->unit_column);
    dataset_set_text(&dataset->placed_among, stored->placed_among);
    dataset_set_text(&dataset->place_column, stored->place_column);
    dataset_set_text(&dataset->mends, stored->mends);
    dataset_set_text(&dataset->caveat, stored->caveat);
    dataset_set_text(&dataset->credit, stored->credit);
    dataset_set_text(&dataset->suggestions, stored->suggestions);
    dataset->time_unit = stored->time_unit;
    dataset->withheld_parts |= stored->withheld_parts;
    dataset->names_no_zone = stored->names_no_zone;
    dataset->least_weight = stored->least_weight;
    dataset->mean_weight = stored->mean_weight;
    dataset->most_weight = stored->most_weight;
    for (unsigned i = 0; i < stored->categories->len; i++) {
        Category category = category_as_stored(stored->categories, i);
        category.name = g_strdup(category.name);
        g_array_append_val(dataset->categories, category);
    }
}

void dataset_share_cache(Dataset *dataset, const Dataset *other)
{
    DatasetCache *own = dataset->cache;
    if (own == other->cache)
        return;
    dataset->cache = g_atomic_rc_box_acquire(other->cache);
    g_atomic_rc_box_release_full(own, cache_clear);
}

void dataset_forget_origin(Dataset *dataset)
{
    g_clear_pointer(&dataset->new_skipped, g_bytes_unref);
    g_auto(GStrv) lines = g_strsplit(dataset->signature, "\n", -1);
    g_autoptr(GString) options = g_string_new("\n");
    for (GStrv line = lines + (*lines != NULL); *line; line++) {
        if (**line && g_ascii_strtoull(*line, NULL, 10) != SIGNATURE_PLACES)
            g_string_append_printf(options, "%s\n", *line);
    }
    dataset_set_text(&dataset->signature, options->str);
    dataset_set_text(&dataset->source, "");
}

bool dataset_has_time(const Dataset *dataset)
{
    return dataset->first != NO_TIME;
}

bool dataset_is_same(const Dataset *a, const Dataset *b)
{
    return a == b || (a && b && a->id == b->id && a->bundled == b->bundled && a->image == b->image);
}

GTimeZone *dataset_zone(const Dataset *dataset)
{
    /* GLib would read a path, and a dataset may be anyone's. */
    bool is_path = *dataset->timezone == '/' || strstr(dataset->timezone, "..");
    GTimeZone *zone = is_path ? NULL : g_time_zone_new_identifier(dataset->timezone);
    return zone ? zone : g_time_zone_new_utc();
}

Timestamp dataset_local_time(const Dataset *dataset, Timestamp time)
{
    g_autoptr(GTimeZone) zone = dataset_zone(dataset);
    return time + zone_offset(zone, time);
}

Timestamp dataset_utc_time(const Dataset *dataset, Timestamp local)
{
    g_autoptr(GTimeZone) zone = dataset_zone(dataset);
    return zone_utc_time(zone, local);
}

Timestamp dataset_time_add(const Dataset *dataset, Timestamp time, Seconds length)
{
    return length % MONTH != 0 || length == 0
               ? time + length
               : dataset_utc_time(dataset,
                                  timestamp_add(dataset_local_time(dataset, time), length));
}

TimeText dataset_time_text(const Dataset *dataset, Timestamp time)
{
    g_autoptr(GTimeZone) zone = dataset_zone(dataset);
    Seconds offset = zone_offset(zone, time);
    Civil c = civil_from_timestamp(time + offset);
    TimeText result;
    int length = snprintf(result.text, sizeof result.text, "%s%04d-%02d-%02d %02d:%02d",
                          c.year < 0 ? "-" : "", abs(c.year), c.month, c.day, c.hour, c.minute);
    if (dataset->last - dataset->first < 6 * HOUR || dataset->window < 5 * MINUTE)
        length +=
            snprintf(result.text + length, sizeof result.text - (size_t)length, ":%02d", c.second);
    if (zone_utc_times(zone, time + offset, (Timestamp[2]){0}) > 1)
        snprintf(result.text + length, sizeof result.text - (size_t)length, "%c%02d:%02d",
                 offset < 0 ? '-' : '+', abs((int)offset) / 3600, abs((int)offset) / 60 % 60);
    return result;
}

TimeText dataset_time_caption(const Dataset *dataset, Timestamp time, Seconds unit)
{
    TimeText text = dataset_time_text(dataset, time);
    unit = MAX(unit, dataset->time_unit);
    char *clock = strchr(text.text, ' ');
    if (unit >= DAY)
        clock[unit >= 12 * MONTH ? -(int)strlen("-01-01")
              : unit >= MONTH    ? -(int)strlen("-01")
                                 : 0] = '\0';
    return text;
}

const char *dataset_zone_caption(const Dataset *dataset)
{
    return dataset->names_no_zone || dataset->time_unit ? "" : dataset->timezone;
}

bool dataset_parse_time(const Dataset *dataset, const char *text, Timestamp *time)
{
    bool zoned;
    if (!timestamp_parse_iso(text, time, &zoned))
        return false;
    if (!zoned)
        *time = dataset_utc_time(dataset, *time);
    return true;
}

gboolean fail_damaged(const Dataset *dataset, GError **error)
{
    return fail(error,
                "the dataset \"%s\" is damaged in the store\n  import its file again with "
                "--replace; the other datasets are not affected",
                dataset->name);
}
