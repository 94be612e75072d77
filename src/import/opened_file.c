#include "import/opened_file.h"

#include "detect/day_order.h"
#include "detect/detect.h"
#include "import/inherit.h"
#include "unpack/identify.h"

gboolean opened_file_open(OpenedFile *file, const ImportRequest *request,
                          const Dataset *appended_to, GError **error)
{
    g_auto(ImportOptions) completed = import_options_copy(request->options);
    const ImportOptions *options = &completed;
    *file = (OpenedFile){.notes = g_string_new(NULL)};
    file->source =
        source_open(request->path, options->layer, options->encoding,
                    request->progress ? &request->progress->cancel : NULL, file->notes, error);
    if (!file->source)
        return FALSE;
    ReadOptions reading = import_read_options(options);
    file->table = table_open(file->source, &reading, file->notes, error);
    g_autofree char *name = g_path_get_basename(request->path);
    if (!file->table)
        return FALSE;
    if (appended_to)
        inherit_columns(&completed, appended_to, file->table, request->origin.is_feed);
    Mapping *mapping = &file->mapping;
    if (!mapping_detect(mapping, file->table, name, options, file->notes, error) ||
        !day_order_settle(mapping, file->table, file->source, options, file->notes, error))
        return FALSE;
    if (appended_to)
        inherit_reading(mapping, request->options, appended_to, file->table);
    /* Where things move, a feature's id is that of the thing, not of one fix. */
    const char *own_id = file->table->reader->id_column;
    if (request->origin.is_feed && own_id && !options->columns[ROLE_ID] &&
        mapping->track == NO_COLUMN)
        mapping->id = table_find(file->table, own_id);
    return TRUE;
}

void opened_file_clear(OpenedFile *file)
{
    mapping_clear(&file->mapping);
    g_clear_pointer(&file->table, table_free);
    g_clear_pointer(&file->source, source_free);
    if (file->notes)
        g_string_free(file->notes, TRUE);
}
