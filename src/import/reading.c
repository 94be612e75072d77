#include "import/reading.h"

#include "detect/day_order.h"
#include "read/encoding.h"
#include "read/quoted_coordinates.h"

enum { PREVIEW_ROWS = 6 };

char *reading_display_name(const char *path)
{
    return g_str_equal(path, "-") ? g_strdup("standard input") : g_filename_display_name(path);
}

gboolean reading_open(Reading *reading, const ImportRequest *request, GError **error)
{
    const ImportOptions *options = request->options;
    *reading = (Reading){.notes = g_string_new(NULL)};
    reading->source = source_open(request->path, options->layer,
                                  request->progress ? &request->progress->cancel : NULL, error);
    if (!reading->source ||
        (reading->source->format->is_text &&
         !encoding_normalize(reading->source, options->encoding, reading->notes, error)) ||
        !quoted_coordinates_repair(reading->source, error))
        return FALSE;
    reading->table = table_open(reading->source, options, reading->notes, error);
    return reading->table &&
           mapping_detect(&reading->mapping, reading->table, options, reading->notes, error) &&
           day_order_settle(&reading->mapping, reading->table, reading->source, options,
                            reading->notes, error);
}

void reading_clear(Reading *reading)
{
    mapping_clear(&reading->mapping);
    g_clear_pointer(&reading->table, table_free);
    g_clear_pointer(&reading->source, source_free);
    if (reading->notes)
        g_string_free(reading->notes, TRUE);
}

ImportPreview *import_preview(const ImportRequest *request, GError **error)
{
    g_auto(Reading) reading = {0};
    g_autoptr(GError) problem = NULL;
    reading_open(&reading, request, &problem);
    const Table *table = reading.table;
    if (!table) {
        g_autofree char *name = reading_display_name(request->path);
        g_propagate_prefixed_error(error, g_steal_pointer(&problem), "%s: ", name);
        return NULL;
    }
    ImportPreview *preview = g_new0(ImportPreview, 1);
    preview->columns = g_strdupv(table->columns);
    preview->rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (unsigned i = 0; i < MIN(table->sample->len, PREVIEW_ROWS); i++)
        g_ptr_array_add(preview->rows, g_strdupv(g_array_index(table->sample, SampleRow, i).cells));
    for (Role role = 0; role < ROLE_COUNT; role++)
        preview->guesses[role] = mapping_describe(&reading.mapping, table, role);
    preview->notes = g_strdup(g_strchomp(reading.notes->str));
    preview->problem = problem ? g_strdup(problem->message) : NULL;
    preview->asks_day_order = reading.mapping.time.format.order == ORDER_EITHER;
    return preview;
}

void import_preview_free(ImportPreview *preview)
{
    g_strfreev(preview->columns);
    g_ptr_array_unref(preview->rows);
    for (Role role = 0; role < ROLE_COUNT; role++)
        g_free(preview->guesses[role]);
    g_free(preview->notes);
    g_free(preview->problem);
    g_free(preview);
}
