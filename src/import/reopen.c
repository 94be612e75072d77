#include "import/reopen.h"

#include "import/identity.h"
#include "import/import.h"
#include "store/catalog.h"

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

Dataset *import_unless_stored(Store *store, const ImportRequest *request, GString *summary,
                              GError **error)
{
    g_autoptr(GPtrArray) datasets = catalog_list(store, error);
    if (!datasets || request->options->name)
        return datasets ? import_file(store, request, summary, error) : NULL;
    g_autofree char *signature = import_signature(request->path, request->options),
                    *stem = import_default_name(request->path);
    Dataset *stored = find_made_from(datasets, request->path, signature);
    if (stored && strncmp(stored->signature, signature, strcspn(signature, "\n") + 1) == 0)
        return dataset_ref(stored);
    g_auto(ImportOptions) options =
        stored ? import_options_of(stored) : import_options_copy(request->options);
    if (stored) {
        g_free(options.name);
        options.name = g_strdup(stored->name);
        options.mode = WRITE_REPLACE;
    }
    for (int number = 1; !options.name; number++) {
        options.name = number == 1 ? g_strdup(stem) : g_strdup_printf("%s-%d", stem, number);
        if (is_taken(datasets, options.name) && options.mode == WRITE_NEW)
            g_clear_pointer(&options.name, g_free);
    }
    ImportRequest named = *request;
    named.options = &options;
    return import_file(store, &named, summary, error);
}
