#include "ingest/import/opened_file.h"

#include "base/geo/areas.h"
#include "base/parse/column_names.h"
#include "ingest/detect/atlas.h"
#include "ingest/detect/day_order.h"
#include "ingest/detect/detect.h"
#include "ingest/detect/own_areas.h"
#include "ingest/import/inherit.h"
#include "ingest/import/table_shape.h"
#include "ingest/read/features.h"
#include "ingest/read/shape_file.h"
#include "ingest/unpack/identify.h"

/* As from a receiver that has no fix yet. */
static bool has_only_empty_places(const Table *table)
{
    for (int i = 0; i < table->column_count; i++) {
        if (name_score(table->columns[i], NAME_LAT) >= NAME_EXACT && table_fill(table, i) > 0)
            return false;
    }
    return names_both_coordinates((const char *const *)table->columns, (size_t)table->column_count);
}

typedef struct {
    Source *source;
    Shaping shaping;
} Opening;

/* Sets `*table` also where it cannot be shaped, so that its rows can be shown. */
static gboolean open_table(const Opening *opening, Table **table, GString *notes, GError **error)
{
    ReadOptions reading = import_read_options(opening->shaping.options);
    *table = table_open(opening->source, &reading, notes, error);
    return *table && table_shape_complete(table, &opening->shaping, notes, error);
}

static Table *open_again(void *opening, GError **error)
{
    g_autoptr(GString) repeated_notes = g_string_new(NULL);
    g_autoptr(Table) table = NULL;
    return open_table(opening, &table, repeated_notes, error) ? g_steal_pointer(&table) : NULL;
}

/* Where most rows are polygons, each fills its own. A part of a file, or of a feed, has not all. */
static void take_own_polygons(OpenedFile *file, const ImportRequest *request,
                              const ImportOptions *options)
{
    RowReader *reader = file->table->reader;
    unsigned rows = file->table->sample->len;
    if (!reader->has_geometry || reader->placed_among || 2 * reader->shapes <= rows ||
        options->crs || options->columns[ROLE_LON] || request->takes_head ||
        request->origin.is_feed || !source_can_have_features(file->source))
        return;
    g_autoptr(GBytes) all = NULL;
    g_autoptr(GError) problem = NULL;
    size_t count = 0;
    if (!file->areas && !shape_file_read_areas(file->source, &all, &problem))
        g_string_append_printf(file->notes, "Its polygons cannot be filled: %s\n",
                               problem->message);
    if (all)
        file->areas = own_areas_without_repeats(all, &count);
    if (all && (2 * count <= rows || count > MAX_AREAS))
        g_clear_pointer(&file->areas, g_bytes_unref);
    if (!file->areas)
        return;
    reader->own_areas = file->areas;
    reader->placed_among = OWN_AREAS;
    reader->place_column = NO_COLUMN;
}

static gboolean detect(OpenedFile *file, TableOpener opener, const ImportRequest *request,
                       const Dataset *stored, ImportOptions *options, GError **error)
{
    g_autofree char *name = g_path_get_basename(request->path);
    g_autoptr(GError) problem = NULL;
    size_t notes_length = file->notes->len;
    file->is_mapped = true;
    gboolean ok =
        mapping_detect(&file->mapping, file->table, opener, name, options, file->notes, &problem);
    /* Each of the two may be what the last reading lacked. */
    for (int retry = 0; stored && retry < 2; retry++) {
        if (retry == 0 ? !inherit_differing_columns(options, &file->mapping, stored, file->table)
                       : ok || !inherit_crs(options, stored, file->table))
            continue;
        mapping_clear(&file->mapping);
        g_string_truncate(file->notes, notes_length);
        g_clear_error(&problem);
        ok = mapping_detect(&file->mapping, file->table, opener, name, options, file->notes,
                            &problem);
    }
    if (!ok)
        g_propagate_error(error, g_steal_pointer(&problem));
    return ok &&
           (!stored || inherit_check_time(options, &file->mapping, stored, file->table, error));
}

gboolean opened_file_open(OpenedFile *file, const ImportRequest *request,
                          const Dataset *appended_to, GError **error)
{
    const ImportOptions *options = request->options;
    *file = (OpenedFile){.notes = g_string_new(NULL),
                         .kept_placeholders = options->placeholders ? ALL_PLACEHOLDERS : 0};
    file->source = (request->takes_head ? source_open_head : source_open)(
        request->path, options->layer,
        options->encoding ? options->encoding : request->origin.encoding,
        request->progress ? &request->progress->cancel : NULL, file->notes, error);
    if (!file->source)
        return FALSE;
    file->source->is_paged = request->origin.pages > 1;
    file->notes_of_source = file->notes->len;
    return opened_file_restart(file, request, appended_to, error);
}

gboolean opened_file_restart(OpenedFile *file, const ImportRequest *request,
                             const Dataset *appended_to, GError **error)
{
    g_auto(ImportOptions) options = import_options_copy(request->options);
    const Origin *origin = &request->origin;
    mapping_clear(&file->mapping);
    g_clear_pointer(&file->table, table_free);
    g_string_truncate(file->notes, file->notes_of_source);
    if (appended_to)
        inherit_spellings(&options, appended_to);
    if (!options.crs && !options.columns[ROLE_LON])
        options.crs = g_strdup(file->source->crs);
    if (!options.encoding)
        options.encoding = g_strdup(origin->encoding);
    g_autofree char *name = g_path_get_basename(request->path);
    g_auto(ImportOptions) shaping_options = import_options_copy(&options);
    Opening opening = {
        file->source,
        {name, &shaping_options, appended_to, request->own_places, file->source->cancel}};
    TableOpener opener = {open_again, &opening, file->source};
    if (!open_table(&opening, &file->table, file->notes, error))
        return FALSE;
    if (origin->is_feed && file->table->sample->len < SAMPLE_ROWS && !options.columns[ROLE_LAT] &&
        has_only_empty_places(file->table))
        return fail_as(error, FAILURE_EMPTY, "no row has a place yet");
    if (!appended_to)
        take_own_polygons(file, request, &options);
    if (appended_to)
        inherit_columns(&options, appended_to, file->table, origin->is_feed);
    if (!detect(file, opener, request, appended_to, &options, error) ||
        !day_order_settle(&file->mapping, file->table, opener,
                          appended_to ? (DayOrder)appended_to->day_order : ORDER_NONE, file->notes,
                          error))
        return FALSE;
    if (appended_to)
        inherit_reading(&file->mapping, request->options, appended_to, file->table);
    /* An export has only rows that were taken once, and a trail leaves out its impossible fixes. */
    file->kept_placeholders |= file->mapping.is_export           ? ALL_PLACEHOLDERS
                               : KINDS[file->mapping.kind].moves ? PLACEHOLDER_PLACE
                                                                 : 0;
    return TRUE;
}

void opened_file_clear(OpenedFile *file)
{
    mapping_clear(&file->mapping);
    g_clear_pointer(&file->table, table_free);
    g_clear_pointer(&file->source, source_free);
    g_clear_pointer(&file->areas, g_bytes_unref);
    if (file->notes)
        g_string_free(file->notes, TRUE);
}

bool opened_file_has_time(const OpenedFile *file)
{
    const Mapping *mapping = &file->mapping;
    return time_columns_used(&mapping->time) || (mapping->atlas && mapping->atlas->gives_time);
}
