#include "detect/detect.h"

#include "detect/atlas.h"
#include "detect/steps.h"
#include "store/export.h"

static const TimeColumns NO_TIME_COLUMNS = {
    .date = NO_COLUMN,
    .clock = NO_COLUMN,
    .parts = {NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN}};

static bool is_our_export(const Table *table)
{
    g_auto(GStrv) names = g_strsplit(EXPORT_HEADER, ",", -1);
    for (GStrv name = names; *name; name++) {
        bool from_geometry =
            table->reader->has_geometry && (g_str_equal(*name, "lon") || g_str_equal(*name, "lat"));
        if (!from_geometry && table_find(table, *name) == NO_COLUMN)
            return false;
    }
    return table->column_count == (int)g_strv_length(names);
}

static gboolean set_zone(Mapping *mapping, const char *name, GError **error)
{
    if (!name || g_ascii_strcasecmp(name, "UTC") == 0)
        return TRUE;
    mapping->zone = *name == '/' || strstr(name, "..") ? NULL : g_time_zone_new_identifier(name);
    return mapping->zone ||
           fail_as(
               error, FAILURE_USAGE,
               "--timezone: there is no zone \"%s\"\n  give one such as Europe/Berlin or +05:30",
               name);
}

gboolean mapping_detect(Mapping *mapping, const Table *table, const ImportOptions *options,
                        GString *notes, GError **error)
{
    *mapping = (Mapping){.lon = NO_COLUMN,
                         .lat = NO_COLUMN,
                         .time = NO_TIME_COLUMNS,
                         .until = NO_TIME_COLUMNS,
                         .text = NO_COLUMN,
                         .category = NO_COLUMN,
                         .weight = NO_COLUMN,
                         .id = NO_COLUMN,
                         .symbol = NO_COLUMN,
                         .is_export = is_our_export(table),
                         .atlas = atlas_recognize(table, options, notes)};
    mapping->has_guarded_text = mapping->is_export && !table->reader->has_geometry;
    if (options->crs)
        mapping->projection = projection_from_code(options->crs, error);
    if ((options->crs && !mapping->projection) || !set_zone(mapping, options->timezone, error))
        return FALSE;
    /* All three run, so that the window can show its guesses beside the first problem. */
    gboolean has_place = detect_place(mapping, table, options, notes, error);
    gboolean has_times = detect_times(mapping, table, options, notes, error);
    return detect_content(mapping, table, options, error) && has_place && has_times;
}
