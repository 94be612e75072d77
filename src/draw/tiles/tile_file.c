#include "draw/tiles/tile_file.h"

#include "base/failure.h"
#include "base/output_file.h"
#include "draw/tiles/description.h"
#include "draw/tiles/mbtiles.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

struct TileFile {
    char *path;
    struct stat opened;
    bool is_vector;
    Mbtiles *mbtiles; /* or else: */
    Pmtiles *pmtiles;
    int descriptor;
};

/* Shorter than asked for at the file's end. */
static GBytes *read_range(const TileFile *file, ByteRange range)
{
    size_t length = MIN(range.length, MAX_TILE_BYTES);
    char *bytes = g_malloc(length + 1);
    ssize_t count =
        range.offset >> 62 ? 0 : pread(file->descriptor, bytes, length, (off_t)range.offset);
    return g_bytes_new_take(bytes, (size_t)MAX(count, 0));
}

static gboolean open_pmtiles(TileFile *file, TileSource *source, GBytes *start, GError **error)
{
    const char *fault;
    file->pmtiles = pmtiles_new(start, &fault);
    if (!file->pmtiles)
        return fail(error, "it %s", fault);
    g_autoptr(GBytes) metadata = read_range(file, pmtiles_header(file->pmtiles)->metadata);
    describe_from_pmtiles(source, pmtiles_header(file->pmtiles), metadata);
    return TRUE;
}

TileFile *tile_file_open(TileSource *source, GError **error)
{
    TileFile *file = g_new0(TileFile, 1);
    file->path = g_strdup(source->path);
    bool is_there = stat(file->path, &file->opened) == 0 && S_ISREG(file->opened.st_mode);
    file->descriptor = is_there ? open(file->path, O_RDONLY | O_CLOEXEC) : -1;
    g_autoptr(GBytes) start = read_range(file, (ByteRange){0, PMTILES_START_BYTES});
    bool is_pmtiles =
        path_has_extension(file->path, ".pmtiles") ||
        (g_bytes_get_size(start) > 2 && memcmp(g_bytes_get_data(start, NULL), "PM", 2) == 0);
    if (!is_there)
        fail(error, "no such file\n  tiles are streets, osm, none, an address, or an .mbtiles or "
                    ".pmtiles file");
    else if (file->descriptor < 0)
        fail(error, "cannot be read");
    else if (is_pmtiles ? open_pmtiles(file, source, start, error)
                        : (file->mbtiles = mbtiles_open(file->path, error)) &&
                              mbtiles_describe(file->mbtiles, source, error)) {
        file->is_vector = source->is_vector;
        return file;
    }
    tile_file_close(file);
    return NULL;
}

void tile_file_close(TileFile *file)
{
    g_clear_pointer(&file->mbtiles, mbtiles_close);
    g_clear_pointer(&file->pmtiles, pmtiles_free);
    if (file->descriptor >= 0)
        close(file->descriptor);
    g_free(file->path);
    g_free(file);
}

bool tile_file_has_changed(const TileFile *file)
{
    struct stat now;
    return stat(file->path, &now) == 0 &&
           (now.st_ino != file->opened.st_ino || now.st_size != file->opened.st_size ||
            now.st_mtim.tv_sec != file->opened.st_mtim.tv_sec ||
            now.st_mtim.tv_nsec != file->opened.st_mtim.tv_nsec);
}

static GBytes *read_from_archive(TileFile *file, TileId id, const char **fault)
{
    ByteRange range = {0};
    TileWhereabouts where;
    while ((where = pmtiles_locate(file->pmtiles, id, &range)) == TILE_NEEDS_DIRECTORY) {
        g_autoptr(GBytes) directory = read_range(file, range);
        pmtiles_add_directory(file->pmtiles, range, directory);
    }
    g_autoptr(GBytes) tile = where == TILE_IS_AT ? read_range(file, range) : NULL;
    if (where == TILE_IS_DAMAGED || (tile && g_bytes_get_size(tile) < range.length))
        *fault = DAMAGED_TILE;
    return *fault ? NULL : g_steal_pointer(&tile);
}

TileContent tile_file_read(TileFile *file, TileId id, const char **fault)
{
    TileContent content = {0};
    *fault = NULL;
    g_autoptr(GBytes) data =
        file->mbtiles ? mbtiles_read(file->mbtiles, id, fault) : read_from_archive(file, id, fault);
    Packing packing = file->pmtiles ? pmtiles_header(file->pmtiles)->tile_packing : PACKING_UNKNOWN;
    if (data && tile_content_read(data, packing, file->is_vector, &content, fault))
        *fault = NULL;
    return content;
}

TileSource *tile_source_open(const char *spec, GError **error)
{
    g_autoptr(TileSource) source = tile_source_new(spec, error);
    if (source && source->path) {
        TileFile *file = tile_file_open(source, error);
        if (!file) {
            fail_at(error, "%s", spec);
            return NULL;
        }
        tile_file_close(file);
    }
    return g_steal_pointer(&source);
}
