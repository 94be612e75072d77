#include "model/document/saving.h"

#include "base/number.h"
#include "data/query/row_mark.h"
#include "data/store/catalog.h"
#include "model/document/packed_shapes.h"
#include "model/document/polygon_files.h"
#include "model/document/seal.h"
#include "model/document/used_columns.h"
#include "model/session/script_writer.h"

#include <glib/gstdio.h>
#include <string.h>

static gboolean put_text(sqlite3 *db, const char *key, const char *text, GError **error)
{
    return document_put(db, key, text, strlen(text), error);
}

static gboolean put_script(sqlite3 *db, SceneState state, GError **error)
{
    state.shapes = NULL;
    polygon_files_rename(&state);
    g_autofree char *script = script_of_map(&state, SCRIPT_IN_A_DOCUMENT);
    return put_text(db, "script", script, error);
}

static gboolean put_shapes(sqlite3 *db, const Shapes *shapes, GError **error)
{
    g_autoptr(GBytes) packed = shapes_pack(shapes);
    return document_put(db, "shapes", g_bytes_get_data(packed, NULL), g_bytes_get_size(packed),
                        error) &&
           (!shapes->polygons || shape_polygons_put(db, shapes->polygons, error));
}

static gboolean put_polygon_files(sqlite3 *db, SceneState state, SaveOptions options,
                                  GError **error)
{
    polygon_files_rename(&state);
    return polygon_files_put(db, &state, options.only_used_columns, error);
}

/* Layers from different stores may have one name. */
static char *free_name(Store *document, const char *stem)
{
    for (int number = 1;; number++) {
        g_autofree char *name =
            number == 1 ? g_strdup(stem) : g_strdup_printf("%s-%d", stem, number);
        g_autoptr(Dataset) taken = NULL;
        if (!catalog_find(document, name, &taken, NULL) || !taken)
            return g_steal_pointer(&name);
    }
}

static bool keeps_all(const Dataset *dataset, const bool *columns)
{
    bool all = true;
    for (int i = 0; dataset->columns[i]; i++)
        all &= columns[i];
    return all;
}

static Dataset *copy_for(Store *store, const SceneState *state, const Dataset *dataset,
                         Store *document, SaveOptions options, GError **error)
{
    KeptParts kept = {0};
    gboolean ok = !options.only_used_columns || map_used_parts(store, state, dataset, &kept, error);
    g_autofree bool *columns = kept.columns;
    g_autofree char *name = free_name(document, dataset->name);
    if (columns && keeps_all(dataset, columns))
        kept = (KeptParts){0};
    return ok ? dataset_copy(store, dataset, document, name, kept, error) : NULL;
}

/* With fewer columns, or after a revision, a row has another mark. */
static void mark_list_anew(Store *document, const Dataset *copy, const char **list)
{
    const char *notes = *list;
    for (Note note; notes_next(&notes, &note);) {
        if (note.row > 0 && (note.mark = row_mark_of(document, copy, note.row)))
            notes_set(list, note);
    }
}

static void mark_rows_anew(Store *document, const Dataset *copy, SceneState *state, int index)
{
    mark_list_anew(document, copy, &state->layers[index].notes);
    mark_list_anew(document, copy, &state->layers[index].placed);
    if (index == state->current && state->pinned)
        state->pin_mark = row_mark_of(document, copy, state->pinned);
}

static gboolean put_layers(Store *store, SceneState *state, Store *document, sqlite3 *db,
                           SaveOptions options, GError **error)
{
    g_autoptr(GPtrArray) copies = g_ptr_array_new_with_free_func((GDestroyNotify)dataset_unref);
    g_autoptr(GString) names = g_string_new(NULL);
    for (int i = 0; i < state->layer_count; i++) {
        const Dataset *dataset = state->layers[i].dataset;
        int first = state_first_layer_of(state, dataset);
        bool stays = options.is_local && !dataset->image;
        Dataset *copy = first < i ? dataset_ref(copies->pdata[first])
                        : stays   ? NULL
                                  : copy_for(store, state, dataset, document, options, error);
        if (!copy && !stays)
            return FALSE;
        g_ptr_array_add(copies, copy);
        g_string_append_printf(names, "%s\n", copy ? copy->name : "");
        if (copy)
            mark_rows_anew(document, copy, state, i);
    }
    return put_text(db, "layers", names->str, error);
}

static GBytes *make_image(Store *store, SceneState state, SaveOptions options, GError **error)
{
    g_autoptr(Store) document = store_in_memory();
    sqlite3 *db;
    if (!store_user_db(document, true, &db, error) || !seal_reserve(db, error) ||
        !put_text(db, "format", number_text(DOCUMENT_FORMAT).text, error) ||
        !put_layers(store, &state, document, db, options, error) || !put_script(db, state, error) ||
        (state.shapes && !put_shapes(db, state.shapes, error)) ||
        !put_polygon_files(db, state, options, error) ||
        (options.saved_path && !put_text(db, "path", options.saved_path, error)) ||
        /* An import that is rolled back would not restore a free page, and so break the seal. */
        !sql_run(db, error,
                 options.only_used_columns ? "PRAGMA temp_store=MEMORY; VACUUM"
                                           : "PRAGMA incremental_vacuum"))
        return NULL;
    g_autoptr(GBytes) image = store_image(document);
    if (image && g_bytes_get_size(image) <= (size_t)MAX_DOCUMENT_MB << 20)
        return g_steal_pointer(&image);
    fail(error,
         "the map's data is larger than the limit of %d MB\n  leave columns out, or save it as a "
         ".script",
         MAX_DOCUMENT_MB);
    return NULL;
}

/* SQLite would play what a killed import has left beside the old file into the new one. */
static void settle_old_file(const char *path)
{
    static const char *const LOGS[] = {"-journal", "-wal"};
    for (size_t i = 0; i < G_N_ELEMENTS(LOGS); i++) {
        g_autofree char *log = g_strconcat(path, LOGS[i], NULL);
        if (!g_file_test(log, G_FILE_TEST_EXISTS))
            continue;
        Store *old = store_open(path, NULL, NULL);
        g_clear_pointer(&old, store_close);
        g_unlink(log);
    }
}

gboolean document_save(Store *store, const SceneState *state, const char *path, SaveOptions options,
                       GError **error)
{
    g_autoptr(OutputFile) file = output_file_open(path, error);
    if (!file)
        return FALSE;
    g_autoptr(GBytes) image = make_image(store, *state, options, error);
    if (!image)
        return fail_at(error, "%s", path);
    seal_write(image, file->stream);
    settle_old_file(file->path);
    return output_file_commit(file, error);
}

gboolean document_save_settings(const SceneState *state, const char *path, GError **error)
{
    g_autoptr(Store) document = store_open(path, NULL, error);
    sqlite3 *db;
    return document && store_user_db(document, true, &db, error) && put_script(db, *state, error);
}
