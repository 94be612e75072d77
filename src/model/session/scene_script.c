#include "model/session/scene_script.h"

#include "model/session/kept_scenes.h"
#include "model/session/script_writer.h"

typedef struct {
    const SceneState *map;
    int opened; /* so many of its layers */
} Source;

static Dataset *open_layer(const char *name G_GNUC_UNUSED, const char *folder G_GNUC_UNUSED,
                           const ImportOptions *options G_GNUC_UNUSED, const ScriptContext *context,
                           GError **error)
{
    Source *source = context->data;
    if (source->opened < source->map->layer_count)
        return dataset_ref(source->map->layers[source->opened++].dataset);
    fail(error, "a scene cannot open data");
    return NULL;
}

static gboolean open_polygons(const char *name, const char *folder G_GNUC_UNUSED,
                              const ScriptContext *context, NamedPolygons *file, GError **error)
{
    *file = state_polygons_named(((const Source *)context->data)->map, name);
    return file->polygons || fail(error, "an area is from %s, which the map no longer has", name);
}

Script *script_of_scenes(Store *store, const SceneState *map, GError **error)
{
    SceneList list = scenes_unpack(map->scenes);
    SceneState first = *map;
    /* They may be anyone's, and are checked before they are run as a script. */
    for (int i = list.count; i-- > 0;) {
        first = *map;
        if (!state_take_scene(&first, &list.items[i], error)) {
            fail_at(error, "scene %d", i + 1);
            return NULL;
        }
    }
    first.shapes = NULL;
    first.pinned = 0;
    g_autofree char *text = script_of_map(&first, SCRIPT_OF_SCENES);
    Source source = {map};
    Script *script = script_parse(
        text, "the scenes",
        &(ScriptContext){
            .open = open_layer, .open_polygons = open_polygons, .store = store, .data = &source},
        error);
    if (script)
        g_array_remove_index(script, 0);
    for (unsigned i = 0; script && i < script->len; i++)
        state_set_shapes(&g_array_index(script, ScriptStep, i).state, shapes_ref(map->shapes));
    return script;
}
