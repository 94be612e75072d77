#include "model/document/opening.h"

#include "data/store/catalog.h"
#include "data/store/soundness.h"
#include "model/document/packed_shapes.h"
#include "model/document/polygon_files.h"
#include "model/document/seal.h"

#include <glib/gstdio.h>

typedef struct {
    Store *document;
    sqlite3 *db;
    GBytes *image;
    GStrv layers;
    int opened; /* so many of those; the dry run opens none */
    bool is_local;
} Opening;

static gboolean fail_damaged_map(const char *path, GError **error)
{
    return fail(error, "%s: the file is damaged\n  ask for it again, or open an earlier copy",
                path);
}

static Dataset *open_layer(const char *name, const char *folder G_GNUC_UNUSED,
                           const ImportOptions *options G_GNUC_UNUSED, const ScriptContext *context,
                           GError **error)
{
    Opening *opening = context->data;
    const char *own_name = opening->layers[opening->opened];
    g_autoptr(Dataset) dataset = NULL;
    if (own_name && !*own_name && opening->is_local) {
        opening->opened++;
        return catalog_get(context->store, name, error);
    }
    if (own_name && !catalog_find(opening->document, own_name, &dataset, NULL)) {
        fail(error, "the file is damaged");
        return NULL;
    }
    if (!dataset) {
        fail(error,
             "the dataset \"%s\" is no longer in this file\n  import it again with --store and "
             "that --name",
             name);
        return NULL;
    }
    opening->opened++;
    dataset->image = g_bytes_ref(opening->image);
    dataset_set_text(&dataset->name, name);
    return dataset_check_soundness(opening->document, dataset, error) ? g_steal_pointer(&dataset)
                                                                      : NULL;
}

static gboolean open_polygons(const char *name, const char *folder G_GNUC_UNUSED,
                              const ScriptContext *context, NamedPolygons *file, GError **error)
{
    return polygon_files_get(((Opening *)context->data)->db, name, file, error);
}

static GBytes *read_image(const char *path, GError **error)
{
    GStatBuf status;
    if (g_stat(path, &status) != 0)
        fail_errno(error, path);
    else if (!S_ISREG(status.st_mode))
        fail(error, "%s: this is not a file", path);
    else if (status.st_size > (off_t)MAX_DOCUMENT_MB << 20)
        fail(error, "%s: larger than the limit of %d MB", path, MAX_DOCUMENT_MB);
    else
        return store_read_image(path, error);
    return NULL;
}

static char *text_of(sqlite3 *db, const char *key)
{
    g_autoptr(GBytes) value = document_get(db, key);
    return value ? g_strdup(g_bytes_get_data(value, NULL)) : NULL;
}

static gboolean check_document(Opening *opening, const char *path, sqlite3 **db, GError **error)
{
    int64_t is_sound = 0;
    if (seal_is_broken(opening->image) || !store_user_db(opening->document, false, db, NULL) ||
        (*db && (!sql_integer(*db, "SELECT quick_check = 'ok' FROM pragma_quick_check(1)",
                              &is_sound, NULL) ||
                 !is_sound)))
        return fail_damaged_map(path, error);
    if (!*db || !is_document(*db))
        return fail(error,
                    "%s: this is a store of datasets, with no map in it\n  use it with --store",
                    path);
    g_autofree char *format = text_of(*db, "format"), *layers = text_of(*db, "layers");
    gint64 number = format ? g_ascii_strtoll(format, NULL, 10) : 0;
    if (number > DOCUMENT_FORMAT)
        return fail(error,
                    "%s: a newer Glidemap wrote this map (format %" G_GINT64_FORMAT
                    "; this one reads up to %d)\n  upgrade to open it",
                    path, number, DOCUMENT_FORMAT);
    if (number < 1 || !layers)
        return fail_damaged_map(path, error);
    opening->layers = g_strsplit(layers, "\n", MAX_LAYERS + 1);
    return TRUE;
}

static Script *read_map(Opening *opening, sqlite3 *db, const char *path,
                        const ScriptContext *context, GError **error)
{
    g_autofree char *text = text_of(db, "script");
    g_autoptr(GBytes) packed = document_get(db, "shapes");
    Shapes *shapes = packed ? shapes_unpack(packed) : NULL;
    if (!text || (packed && !shapes)) {
        shapes_unref(shapes);
        fail_damaged_map(path, error);
        return NULL;
    }
    if (shapes)
        shapes->polygons = shape_polygons_get(db);
    ScriptContext own = {.open = open_layer,
                         .open_polygons = open_polygons,
                         .store = context->store,
                         .given = context->given,
                         .remarks = context->remarks,
                         .is_one_map = true,
                         .forgives_misfits = context->forgives_misfits,
                         .data = opening};
    Script *script = script_parse(text, path, &own, error);
    if (script)
        state_set_shapes(&g_array_index(script, ScriptStep, 0).state, shapes);
    else
        shapes_unref(shapes);
    return script;
}

static Script *open_as(const char *path, const ScriptContext *context, char **saved_path,
                       GError **error)
{
    g_autoptr(GError) problem = NULL;
    g_autoptr(GBytes) image = read_image(path, &problem);
    if (!image) {
        if (problem->code == FAILURE_DAMAGED)
            fail_damaged_map(path, error);
        else
            g_propagate_error(error, g_steal_pointer(&problem));
        return NULL;
    }
    g_autoptr(Store) document = store_of_image(image, path);
    Opening opening = {document, NULL, image, .is_local = saved_path != NULL};
    Script *script = check_document(&opening, path, &opening.db, error)
                         ? read_map(&opening, opening.db, path, context, error)
                         : NULL;
    if (script && saved_path)
        *saved_path = text_of(opening.db, "path");
    g_strfreev(opening.layers);
    return script;
}

Script *document_open(const char *path, const ScriptContext *context, GError **error)
{
    return open_as(path, context, NULL, error);
}

Script *document_recover(const char *path, const ScriptContext *context, char **saved_path,
                         GError **error)
{
    return open_as(path, context, saved_path, error);
}

Script *saved_map_open(const char *path, const ScriptContext *context, GError **error)
{
    return (is_document_path(path) ? document_open : script_read)(path, context, error);
}

bool is_saved_map_path(const char *path)
{
    return is_document_path(path) || path_has_extension(path, ".script");
}
