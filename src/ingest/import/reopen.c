#include "ingest/import/reopen.h"

#include "data/store/catalog.h"
#include "ingest/import/identity.h"
#include "ingest/import/import.h"

#include <string.h>

static bool is_taken(GPtrArray *datasets, const char *name)
{
    for (unsigned i = 0; i < datasets->len; i++) {
        if (g_str_equal(((Dataset *)datasets->pdata[i])->name, name))
            return true;
    }
    return false;
}

static const char *options_part(const char *signature)
{
    return signature + strcspn(signature, "\n");
}

/* With no options of its own, a request goes by what was said for the file before, unless that took
 * only a part of it. */
static Dataset *find_made_from(GPtrArray *datasets, const char *path, const char *signature)
{
    g_autofree char *source = g_canonicalize_filename(path, NULL);
    Dataset *found = NULL;
    for (unsigned i = 0; *signature && i < datasets->len; i++) {
        Dataset *stored = datasets->pdata[i];
        if (!g_str_equal(stored->source, source))
            continue;
        if (g_str_equal(options_part(stored->signature), options_part(signature)))
            return stored;
        if (g_str_equal(options_part(signature), "\n") && !strstr(stored->signature, "\nwhere="))
            found = stored;
    }
    return found;
}

static void choose_free_name(GPtrArray *datasets, const char *stem, ImportOptions *options)
{
    for (int number = 1; !options->name; number++) {
        options->name = number == 1 ? g_strdup(stem) : g_strdup_printf("%s-%d", stem, number);
        if (is_taken(datasets, options->name) && options->mode == WRITE_NEW)
            g_clear_pointer(&options->name, g_free);
    }
}

static const Dataset *find_target(GPtrArray *datasets, const ImportRequest *request)
{
    const char *name = request->options->name;
    g_autofree char *source = g_canonicalize_filename(request->path, NULL);
    for (unsigned i = 0; i < datasets->len; i++) {
        const Dataset *stored = datasets->pdata[i];
        if (!stored->bundled && (name ? g_str_equal(stored->name, name)
                                      : dataset_is_from(stored, &request->origin) ||
                                            g_str_equal(stored->source, source)))
            return stored;
    }
    return NULL;
}

gboolean origin_choose_target(Store *store, const ImportRequest *request, ImportOptions *options,
                              bool *is_feed, GError **error)
{
    g_autoptr(GPtrArray) datasets = catalog_list(store, error);
    if (!datasets)
        return FALSE;
    const Dataset *stored = find_target(datasets, request);
    g_autofree char *given = import_options_text(request->options);
    bool is_own = stored && (!request->options->name || dataset_is_from(stored, &request->origin));
    *options =
        is_own && !*given ? import_options_of(stored) : import_options_copy(request->options);
    options->mode = request->options->mode;
    *is_feed |= is_own && dataset_is_feed(stored);
    if (stored)
        dataset_set_text(&options->name, stored->name);
    if (options->mode == WRITE_NEW && stored && (is_own || *is_feed))
        options->mode = *is_feed ? WRITE_APPEND : WRITE_REPLACE;
    choose_free_name(datasets, request->origin.name, options);
    return TRUE;
}

static Dataset *import_copy(Store *store, const ImportRequest *request, GString *summary,
                            GError **error)
{
    g_auto(ImportOptions) options = {0};
    ImportRequest named = *request;
    named.options = &options;
    return origin_choose_target(store, request, &options, &named.origin.is_feed, error)
               ? import_file(store, &named, summary, error)
               : NULL;
}

Dataset *import_unless_stored(Store *store, const ImportRequest *request, GString *summary,
                              GError **error)
{
    if (request->origin.shown)
        return import_copy(store, request, summary, error);
    g_autoptr(GPtrArray) datasets = catalog_list(store, error);
    if (!datasets || request->options->name)
        return datasets ? import_file(store, request, summary, error) : NULL;
    g_autofree char *signature = import_signature(request->path, request->options),
                    *stem = import_default_name(request->path);
    Dataset *stored = find_made_from(datasets, request->path, signature);
    if (stored && signatures_are_of_one_file(stored->signature, signature))
        return dataset_ref(stored);
    g_auto(ImportOptions) options =
        stored ? import_options_of(stored) : import_options_copy(request->options);
    if (stored) {
        g_free(options.name);
        options.name = g_strdup(stored->name);
        options.mode = WRITE_REPLACE;
    }
    choose_free_name(datasets, stem, &options);
    ImportRequest named = *request;
    named.options = &options;
    return import_file(store, &named, summary, error);
}
