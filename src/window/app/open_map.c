#include "window/app/open_map.h"

#include "window/app/preferences.h"

static unsigned hash_of_columns(const SceneState *state)
{
    unsigned hash = 1;
    for (int i = 0; i < state->layer_count; i++) {
        const Dataset *dataset = state->layers[i].dataset;
        for (GStrv column = dataset->columns; *column; column++)
            hash += g_str_hash(*column) * (g_str_hash(dataset->name) | 1);
    }
    return hash;
}

OpenMap *open_map_new(const SceneState *state, const char *path)
{
    OpenMap *map = g_new0(OpenMap, 1);
    map->undo = undo_list_new(state);
    map->is_being_opened = true;
    open_map_mark_saved(map, path);
    return map;
}

void open_map_close(OpenMap *map, bool keeps_unsaved)
{
    if (map->recovery)
        recovery_close(map->recovery, keeps_unsaved && open_map_would_lose_work(map));
    undo_list_free(map->undo);
    g_free(map->path);
    g_free(map);
}

void open_map_note(OpenMap *map, const SceneState *state, unsigned gesture, const char *title)
{
    if (map->is_being_opened)
        undo_list_amend(map->undo, state);
    else
        undo_list_note(map->undo, state, gesture, title);
    map->is_being_opened = false;
}

const SceneState *open_map_state(const OpenMap *map)
{
    return undo_list_state(map->undo);
}

char *open_map_name(const OpenMap *map)
{
    return map->path ? g_filename_display_basename(map->path)
                     : g_strdup(state_name(open_map_state(map)));
}

/* A style or a theme is remembered in any case, so it counts only where a file has another. */
bool open_map_is_changed(const OpenMap *map)
{
    return map->path ? undo_list_version(map->undo) != map->saved_version
                     : !undo_list_is_same_work(map->undo, map->saved_version);
}

bool open_map_would_lose_work(const OpenMap *map)
{
    return open_map_is_changed(map) && (map->path || !preferences_can_hold(open_map_state(map)));
}

bool open_map_has_told_columns(const OpenMap *map)
{
    return map->path && map->told_columns == hash_of_columns(open_map_state(map));
}

void open_map_mark_saved(OpenMap *map, const char *path)
{
    g_autofree char *old_path G_GNUC_UNUSED = map->path;
    map->path = path ? g_canonicalize_filename(path, NULL) : NULL;
    map->saved_version = undo_list_version(map->undo);
    map->told_columns = hash_of_columns(open_map_state(map));
}

bool open_map_keep_safe(OpenMap *map, const Store *store, GError **error)
{
    g_autoptr(GError) problem = NULL;
    if (!open_map_is_changed(map)) {
        if (map->recovery)
            recovery_close(g_steal_pointer(&map->recovery), false);
        map->recovery_version = 0;
    } else if (map->recovery_version != undo_list_version(map->undo)) {
        g_autofree char *name = open_map_name(map);
        map->recovery_version = undo_list_version(map->undo);
        if (map->recovery || (map->recovery = recovery_new(store, &problem)))
            recovery_write(map->recovery, open_map_state(map), name, map->path);
    }
    bool is_busy = map->recovery && recovery_is_busy(map->recovery, &problem);
    if (problem && !map->recovery_has_failed) {
        map->recovery_has_failed = true;
        fail(error, "Your changes could not be kept for the case of a crash: %s", problem->message);
    }
    return is_busy;
}
