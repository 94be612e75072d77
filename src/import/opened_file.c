#include "import/opened_file.h"

#include "detect/day_order.h"
#include "detect/detect.h"
#include "unpack/identify.h"

char *file_display_name(const char *path)
{
    return g_str_equal(path, "-") ? g_strdup("standard input") : g_filename_display_name(path);
}

gboolean opened_file_open(OpenedFile *file, const ImportRequest *request, GError **error)
{
    const ImportOptions *options = request->options;
    *file = (OpenedFile){.notes = g_string_new(NULL)};
    file->source =
        source_open(request->path, options->layer, options->encoding,
                    request->progress ? &request->progress->cancel : NULL, file->notes, error);
    if (!file->source)
        return FALSE;
    ReadOptions reading = import_read_options(options);
    file->table = table_open(file->source, &reading, file->notes, error);
    g_autofree char *name = g_path_get_basename(request->path);
    return file->table &&
           mapping_detect(&file->mapping, file->table, name, options, file->notes, error) &&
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
