#include "draw/tiles/mbtiles.h"

#include "base/failure.h"
#include "draw/tiles/description.h"
#include "draw/tiles/image.h"

#include <sqlite3.h>
#include <unistd.h>

/* `tiles` may be a view, and a view may never end. */
enum { STEPS_PER_CHECK = 100000, MAX_CHECKS = 200, DEEPEST_ZOOM = 24 };

struct Mbtiles {
    sqlite3 *db;
    sqlite3_stmt *select;
    int checks;
    bool has_failed; /* the last statement */
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Mbtiles, mbtiles_close)

static int is_taking_too_long(void *file)
{
    return ++((Mbtiles *)file)->checks > MAX_CHECKS;
}

Mbtiles *mbtiles_open(const char *path, GError **error)
{
    g_autoptr(Mbtiles) file = g_new0(Mbtiles, 1);
    /* Immutable, so that even a file in WAL mode needs nothing written beside it. That would
     * overlook tiles that are still in its log. */
    g_autofree char *log = g_strconcat(path, "-wal", NULL),
                    *index = g_strconcat(path, "-shm", NULL), *folder = g_path_get_dirname(path);
    bool reads_log = g_file_test(log, G_FILE_TEST_EXISTS) &&
                     (access(folder, W_OK) == 0 || g_file_test(index, G_FILE_TEST_EXISTS));
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL),
                    *read_only = g_strconcat(uri, reads_log ? "" : "?immutable=1", NULL);
    if (sqlite3_open_v2(read_only, &file->db, SQLITE_OPEN_READONLY | SQLITE_OPEN_URI, NULL) !=
            SQLITE_OK ||
        sqlite3_prepare_v2(
            file->db,
            "SELECT tile_data FROM tiles WHERE zoom_level=? AND tile_column=? AND tile_row=?", -1,
            &file->select, NULL) != SQLITE_OK) {
        fail(error, "not an MBTiles file: %s", sqlite3_errmsg(file->db));
        return NULL;
    }
    sqlite3_limit(file->db, SQLITE_LIMIT_LENGTH, MAX_TILE_BYTES);
    sqlite3_progress_handler(file->db, STEPS_PER_CHECK, is_taking_too_long, file);
    return g_steal_pointer(&file);
}

void mbtiles_close(Mbtiles *file)
{
    sqlite3_finalize(file->select);
    sqlite3_close(file->db);
    g_free(file);
}

static GBytes *first_value(Mbtiles *file, sqlite3_stmt *statement)
{
    file->checks = 0;
    int status = sqlite3_step(statement);
    file->has_failed = status != SQLITE_ROW && status != SQLITE_DONE;
    bool has_value = status == SQLITE_ROW && sqlite3_column_type(statement, 0) != SQLITE_NULL;
    const void *value = has_value ? sqlite3_column_blob(statement, 0) : NULL;
    GBytes *bytes =
        has_value ? g_bytes_new(value, (gsize)sqlite3_column_bytes(statement, 0)) : NULL;
    sqlite3_reset(statement);
    return bytes;
}

GBytes *mbtiles_read(Mbtiles *file, TileId id, const char **fault)
{
    sqlite3_bind_int(file->select, 1, id.z);
    sqlite3_bind_int(file->select, 2, id.x);
    sqlite3_bind_int(file->select, 3, (1 << id.z) - 1 - id.y);
    GBytes *tile = first_value(file, file->select);
    *fault = file->has_failed ? DAMAGED_TILE : NULL;
    return tile;
}

/* NULL if the query fails or finds nothing: real files lack much that the format requires. */
static char *ask(Mbtiles *file, const char *query)
{
    sqlite3_stmt *statement = NULL;
    sqlite3_prepare_v2(file->db, query, -1, &statement, NULL);
    g_autoptr(GBytes) value = statement ? first_value(file, statement) : NULL;
    sqlite3_finalize(statement);
    return value && g_bytes_get_size(value) > 0
               ? g_utf8_make_valid(g_bytes_get_data(value, NULL), (gssize)g_bytes_get_size(value))
               : NULL;
}

static void take_bounds(TileSource *source, const char *text)
{
    g_auto(GStrv) parts = g_strsplit(text ? text : "", ",", 5);
    if (g_strv_length(parts) == 4)
        describe_bounds(source,
                        (Region){g_ascii_strtod(parts[0], NULL), g_ascii_strtod(parts[1], NULL),
                                 g_ascii_strtod(parts[2], NULL), g_ascii_strtod(parts[3], NULL)});
}

gboolean mbtiles_describe(Mbtiles *file, TileSource *source, GError **error)
{
    g_autofree char *layers = ask(file, "SELECT value FROM metadata WHERE name='json'");
    g_autofree char *bounds = ask(file, "SELECT value FROM metadata WHERE name='bounds'");
    g_autofree char *format = ask(file, "SELECT value FROM metadata WHERE name='format'");
    g_autofree char *magic = ask(
        file, "SELECT hex(substr(tile_data, 1, 2)) FROM tiles WHERE length(tile_data) > 0 LIMIT 1");
    g_autofree char *attribution = ask(file, "SELECT value FROM metadata WHERE name='attribution'");
    g_autofree char *lowest = ask(file, "SELECT zoom_level FROM tiles ORDER BY zoom_level LIMIT 1");
    g_autofree char *highest =
        ask(file, "SELECT zoom_level FROM tiles ORDER BY zoom_level DESC LIMIT 1");
    if (!magic) {
        fail(error, "it has no tiles");
        return FALSE;
    }
    source->min_zoom = lowest ? (int)MIN(g_ascii_strtoull(lowest, NULL, 10), DEEPEST_ZOOM) : 0;
    source->max_zoom =
        highest ? (int)MIN(g_ascii_strtoull(highest, NULL, 10), DEEPEST_ZOOM) : DEEPEST_ZOOM;
    source->is_vector = g_strcmp0(format, "pbf") == 0 || g_str_equal(magic, "1F8B") ||
                        g_str_has_prefix(magic, "1A");
    if (layers)
        describe_from_metadata(source, layers, strlen(layers));
    describe_credit(source, attribution);
    take_bounds(source, bounds);
    return TRUE;
}
