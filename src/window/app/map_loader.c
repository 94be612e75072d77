#include "window/app/map_loader.h"

#include "ingest/feed/address.h"
#include "ingest/feed/open.h"
#include "model/document/opening.h"

static gboolean check_not_address(const char *name, GError **error)
{
    if (!is_address(name))
        return TRUE;
    g_autofree char *shown = address_shown(name);
    return fail(error,
                "%s was not fetched\n  to allow that, start glidemap on the script with --fetch",
                shown);
}

static Dataset *open_for_script(const char *name, const char *folder, const ImportOptions *options,
                                const ScriptContext *context, GError **error)
{
    g_autoptr(GString) summary = g_string_new(NULL);
    ImportRequest request = {.path = name, .options = options, .progress = context->data};
    return check_not_address(name, error)
               ? open_by_name(context->store, &request, folder, summary, error)
               : NULL;
}

static Shapes *open_shapes_for_script(const char *name, const char *folder,
                                      const ScriptContext *context, GError **error)
{
    return check_not_address(name, error) ? open_shapes(name, folder, context->data, error) : NULL;
}

static gboolean open_polygons_for_script(const char *name, const char *folder,
                                         const ScriptContext *context, NamedPolygons *file,
                                         GError **error)
{
    return check_not_address(name, error) &&
           open_polygons(name, folder, context->data, file, context->remarks, error);
}

gboolean map_load(Store *store, MapRequest request, ImportProgress *progress, LoadedMap *map,
                  GError **error)
{
    *map = (LoadedMap){.remarks = g_string_new(NULL), .missing = g_string_new(NULL)};
    ScriptContext context = {.open = open_for_script,
                             .open_shapes = open_shapes_for_script,
                             .open_polygons = open_polygons_for_script,
                             .store = store,
                             .given = request.given,
                             .remarks = map->remarks,
                             .located = request.located,
                             .missing = map->missing,
                             .forgives_misfits = true,
                             .data = progress};
    if (request.is_recovery) {
        map->script = document_recover(request.path, &context, &map->path, error);
    } else {
        map->script = saved_map_open(request.path, &context, error);
        map->path = is_document_path(request.path) ? g_strdup(request.path) : NULL;
    }
    return map->script != NULL;
}

void loaded_map_clear(LoadedMap *map)
{
    g_clear_pointer(&map->script, g_array_unref);
    g_free(map->path);
    if (map->remarks) {
        g_string_free(map->remarks, TRUE);
        g_string_free(map->missing, TRUE);
    }
}
