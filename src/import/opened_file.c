#include "import/opened_file.h"

#include "detect/day_order.h"
#include "read/encoding.h"
#include "read/quoted_coordinates.h"

enum { PREVIEW_ROWS = 6 };

char *file_display_name(const char *path)
{
    return g_str_equal(path, "-") ? g_strdup("standard input") : g_filename_display_name(path);
}

gboolean opened_file_open(OpenedFile *file, const ImportRequest *request, GError **error)
{
    const ImportOptions *options = request->options;
    *file = (OpenedFile){.notes = g_string_new(NULL)};
    file->source = source_open(request->path, options->layer,
                               request->progress ? &request->progress->cancel : NULL, error);
    if (!file->source ||
        (file->source->format->is_text &&
         !encoding_normalize(file->source, options->encoding, file->notes, error)) ||
        !quoted_coordinates_repair(file->source, error))
        return FALSE;
    file->table = table_open(file->source, options, file->notes, error);
    return file->table &&
           mapping_detect(&file->mapping, file->table, options, file->notes, error) &&
           day_order_settle(&file->mapping, file->table, file->source, options, file->notes, error);
}

void opened_file_clear(OpenedFile *file)
{
    mapping_clear(&file->mapping);
    g_clear_pointer(&file->table, table_free);
    g_clear_pointer(&file->source, source_free);
    if (file->notes)
        g_string_free(file->notes, TRUE);
}

ImportPreview *import_preview(const ImportRequest *request, GError **error)
{
    g_auto(OpenedFile) file = {0};
    g_autoptr(GError) problem = NULL;
    opened_file_open(&file, request, &problem);
    const Table *table = file.table;
    if (!table) {
        g_autofree char *name = file_display_name(request->path);
        g_propagate_prefixed_error(error, g_steal_pointer(&problem), "%s: ", name);
        return NULL;
    }
    ImportPreview *preview = g_new0(ImportPreview, 1);
    preview->columns = g_strdupv(table->columns);
    preview->rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (unsigned i = 0; i < MIN(table->sample->len, PREVIEW_ROWS); i++)
        g_ptr_array_add(preview->rows, g_strdupv(g_array_index(table->sample, SampleRow, i).cells));
    for (Role role = 0; role < ROLE_COUNT; role++)
        preview->guesses[role] = mapping_describe(&file.mapping, table, role);
    preview->notes = g_strdup(g_strchomp(file.notes->str));
    preview->problem = problem ? g_strdup(problem->message) : NULL;
    preview->asks_day_order = file.mapping.time.format.order == ORDER_EITHER;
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
