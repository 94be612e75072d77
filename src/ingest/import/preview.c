#include "ingest/import/preview.h"

#include "ingest/import/identity.h"
#include "ingest/import/opened_file.h"

enum { PREVIEW_ROWS = 6 };

ImportPreview *import_preview(const ImportRequest *request, GError **error)
{
    g_auto(OpenedFile) file = {0};
    g_autoptr(GError) problem = NULL;
    opened_file_open(&file, request, NULL, &problem);
    const Table *table = file.table;
    if (!table) {
        g_autofree char *name = request_shown_name(request);
        g_propagate_prefixed_error(error, g_steal_pointer(&problem), "%s: ", name);
        return NULL;
    }
    ImportPreview *preview = g_new0(ImportPreview, 1);
    preview->columns = g_strdupv(table->columns);
    preview->rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (unsigned i = 0; i < MIN(table->sample->len, PREVIEW_ROWS); i++)
        g_ptr_array_add(preview->rows, g_strdupv(g_array_index(table->sample, SampleRow, i).cells));
    for (Role role = 0; file.is_mapped && role < ROLE_COUNT; role++)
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
