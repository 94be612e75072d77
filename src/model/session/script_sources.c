#include "model/session/script_sources.h"

#include "base/output_file.h"
#include "ingest/import/identity.h"
#include "ingest/unpack/format.h"

static void source_free(void *data)
{
    Source *source = data;
    g_free(source->file);
    import_options_clear(&source->options);
    g_free(source);
}

GHashTable *sources_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, source_free);
}

gboolean sources_read(GHashTable *sources, Words words, GError **error)
{
    if (words.count < 2)
        return fail(error, "source takes a dataset's name, its file, and options such as lon=x");
    Source *source = g_new0(Source, 1);
    source->file = g_path_get_basename(words.texts[1]);
    g_hash_table_insert(sources, g_strdup(words.texts[0]), source);
    for (int i = 2; i < words.count; i++) {
        g_auto(GStrv) parts = g_strsplit(words.texts[i], "=", 2);
        if (!parts[0] || !parts[1] || !import_options_set(&source->options, parts[0], parts[1]))
            return fail(error, "source: \"%.60s\" is no option of an import, such as lon=x",
                        words.texts[i]);
    }
    return TRUE;
}

static void keep_only_name(char **path)
{
    g_autofree char *whole = *path;
    *path = whole ? g_path_get_basename(whole) : NULL;
}

void source_write(const Dataset *dataset, GString *out)
{
    if (!*dataset->source)
        return;
    g_auto(ImportOptions) options = import_options_of(dataset);
    keep_only_name(&options.places);
    g_auto(GStrv) list = import_options_list(&options);
    g_autofree char *file = g_filename_display_basename(dataset->source);
    g_autoptr(GString) line = g_string_new("source");
    words_append(line, dataset->name);
    words_append(line, file);
    for (GStrv option = list; *option; option++)
        words_append(line, *option);
    g_string_append_printf(out, "%s\n", line->str);
}

static bool would_be_named(const char *file, const char *name)
{
    g_autofree char *own = import_default_name(file);
    return g_str_equal(own, name) && (format_by_name(file) || path_has_extension(file, ".gz") ||
                                      path_has_extension(file, ".zip"));
}

char *source_find_file(const Source *source, const char *name, const char *folder)
{
    g_autofree char *named = source ? g_build_filename(folder, source->file, NULL) : NULL;
    if (named && g_file_test(named, G_FILE_TEST_IS_REGULAR))
        return g_steal_pointer(&named);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    g_autofree char *found = NULL;
    for (const char *file; listing && (file = g_dir_read_name(listing));) {
        if (!would_be_named(file, name))
            continue;
        if (found)
            return NULL;
        found = g_build_filename(folder, file, NULL);
    }
    return g_steal_pointer(&found);
}

ImportOptions source_options(const Source *source, const char *name, const char *folder)
{
    ImportOptions options = source ? import_options_copy(&source->options) : (ImportOptions){0};
    dataset_set_text(&options.name, name);
    /* A bundled dataset may have the name. */
    options.mode = WRITE_REPLACE;
    keep_only_name(&options.places);
    g_autofree char *places = options.places;
    options.places = places ? g_build_filename(folder, places, NULL) : NULL;
    return options;
}
