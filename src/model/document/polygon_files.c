#include "model/document/polygon_files.h"

#include "base/parse/column_list.h"
#include "data/query/group_choices.h"
#include "data/store/document_table.h"
#include "model/document/packed_shapes.h"
#include "model/settings/table.h"

#define KEY_START "polygons "
#define OF_SHAPES "of the shapes"

/* Each use has its own copy, as it may need other parts. A folder of ours tells them apart. */
static const char *free_name(GHashTable *taken, const char *path)
{
    g_autofree char *file = g_filename_display_basename(path);
    for (int number = 1;; number++) {
        g_autofree char *name =
            number == 1 ? g_strconcat("./", file, NULL) : g_strdup_printf("/%d/%s", number, file);
        if (g_hash_table_add(taken, (char *)g_intern_string(name)))
            return g_intern_string(name);
    }
}

void polygon_files_rename(SceneState *state)
{
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    int current = state->current;
    for (state->current = 0; state->current < state->layer_count; state->current++) {
        FOR_EACH_SETTING (setting) {
            const char *path = setting_file(setting, state).words;
            if (path)
                setting_member(setting, state, NamedPolygons).words = free_name(taken, path);
        }
    }
    state->current = current;
}

static gboolean put(sqlite3 *db, const char *name, const Polygons *polygons, int column,
                    GError **error)
{
    g_autofree char *key = g_strconcat(KEY_START, name, NULL);
    g_autoptr(GBytes) packed = polygons_compress(polygons, column);
    return document_put(db, key, g_bytes_get_data(packed, NULL), g_bytes_get_size(packed), error);
}

static gboolean put_area(sqlite3 *db, const Within *within, GError **error)
{
    g_autoptr(Polygons) part =
        within->part ? polygons_named(within->area.polygons, within->part) : NULL;
    return put(db, within->area.words, part ? part : within->area.polygons, NO_COLUMN, error);
}

static gboolean put_groups(sqlite3 *db, const LayerChoices *choices, bool only_used_columns,
                           GError **error)
{
    return put(db, choices->group.words, choices->group.polygons,
               only_used_columns ? group_divisor_column(choices) : ALL_POLYGON_COLUMNS, error);
}

gboolean polygon_files_put(sqlite3 *db, const SceneState *state, bool only_used_columns,
                           GError **error)
{
    SceneState each = *state;
    gboolean ok = TRUE;
    for (each.current = 0; each.current < each.layer_count; each.current++) {
        const LayerChoices *choices = &state_layer(&each)->choices;
        FOR_EACH_SETTING (setting) {
            if (!ok || !setting_file(setting, &each).words)
                continue;
            const void *member = &setting_member(setting, &each, char);
            ok = member == &choices->group ? put_groups(db, choices, only_used_columns, error)
                                           : put_area(db, member, error);
        }
    }
    return ok;
}

static const Polygons *get(sqlite3 *db, const char *name)
{
    g_autofree char *key = g_strconcat(KEY_START, name, NULL);
    g_autoptr(GBytes) packed = document_get(db, key);
    return packed ? polygons_decompress(packed) : NULL;
}

gboolean polygon_files_get(sqlite3 *db, const char *name, NamedPolygons *file, GError **error)
{
    g_autofree char *last_part = g_path_get_basename(name),
                    *beside = g_strconcat("./", last_part, NULL);
    *file = (NamedPolygons){g_intern_string(beside), get(db, name)};
    return file->polygons || fail(error, "the file is damaged");
}

gboolean shape_polygons_put(sqlite3 *db, const Polygons *polygons, GError **error)
{
    return put(db, OF_SHAPES, polygons, NO_COLUMN, error);
}

const Polygons *shape_polygons_get(sqlite3 *db)
{
    return get(db, OF_SHAPES);
}
