/* A photo, or a folder or archive of them: a row for each, with what its camera noted. */
#include "base/number.h"
#include "base/text_order.h"
#include "ingest/read/readers.h"
#include "ingest/rows/spool.h"
#include "ingest/unpack/archive.h"
#include "ingest/unpack/members.h"

#include <libexif/exif-data.h>
#include <math.h>

enum { MAX_FOLDER_FILES = 200000, DEEPEST_FOLDER = 8, TAG_OFFSET_TIME_ORIGINAL = 0x9011 };

typedef struct {
    Source *source;
    Spool *spool;
    int64_t count, files, others;
} Photos;

static char *read_text(ExifData *exif, ExifIfd part, int tag)
{
    const ExifEntry *entry = exif_content_get_entry(exif->ifd[part], (ExifTag)tag);
    if (!entry || !entry->data || entry->format != EXIF_FORMAT_ASCII)
        return g_strdup("");
    g_autofree char *text = g_strndup((const char *)entry->data, entry->size);
    return g_strstrip(g_utf8_make_valid(text, -1));
}

/* Of degrees or hours, minutes and seconds, in the first of these. NAN if there is none. */
static double read_sixtieths(ExifData *exif, int tag)
{
    const ExifEntry *entry = exif_content_get_entry(exif->ifd[EXIF_IFD_GPS], (ExifTag)tag);
    size_t each = exif_format_get_size(EXIF_FORMAT_RATIONAL);
    if (!entry || !entry->data || entry->format != EXIF_FORMAT_RATIONAL || entry->size < 3 * each)
        return NAN;
    double sum = 0;
    for (size_t i = 0; i < 3; i++) {
        ExifRational part =
            exif_get_rational(entry->data + i * each, exif_data_get_byte_order(exif));
        sum += i > 0 && part.denominator == 0
                   ? 0
                   : (double)part.numerator / part.denominator / pow(60, (double)i);
    }
    return sum;
}

static void set_place(Spool *spool, ExifData *exif)
{
    g_autofree char *east = read_text(exif, EXIF_IFD_GPS, EXIF_TAG_GPS_LONGITUDE_REF),
                    *north = read_text(exif, EXIF_IFD_GPS, EXIF_TAG_GPS_LATITUDE_REF);
    LonLat place = {read_sixtieths(exif, EXIF_TAG_GPS_LONGITUDE) * (*east == 'W' ? -1 : 1),
                    read_sixtieths(exif, EXIF_TAG_GPS_LATITUDE) * (*north == 'S' ? -1 : 1)};
    spool_set_place(spool, isfinite(place.lon + place.lat) ? &place : NULL, false);
}

/* The camera's clock if it says its zone; else the satellites'; else the camera's as it is. */
static void set_time(Spool *spool, ExifData *exif)
{
    g_autofree char *taken = read_text(exif, EXIF_IFD_EXIF, EXIF_TAG_DATE_TIME_ORIGINAL),
                    *zone = read_text(exif, EXIF_IFD_EXIF, TAG_OFFSET_TIME_ORIGINAL),
                    *day = read_text(exif, EXIF_IFD_GPS, EXIF_TAG_GPS_DATE_STAMP);
    double hours = read_sixtieths(exif, EXIF_TAG_GPS_TIME_STAMP);
    bool has_zone = *taken && (*zone == '+' || *zone == '-'),
         by_satellite = !has_zone && *day && hours < 24;
    int seconds = by_satellite ? (int)(hours * 3600 + 1e-3) : 0;
    g_autofree char *time = by_satellite
                                ? g_strdup_printf("%s %02d:%02d:%02dZ", day, seconds / 3600,
                                                  seconds / 60 % 60, seconds % 60)
                                : g_strconcat(taken, has_zone ? zone : "", NULL);
    if (strlen(time) > strlen("2024:01:31"))
        time[4] = time[7] = '-';
    if (*time)
        spool_set_text(spool, "time", time);
}

static gboolean add_photo(void *data, const char *name, const char *path, GError **error)
{
    Photos *photos = data;
    ExifData *exif = exif_data_new_from_file(path);
    g_autofree char *shown = g_filename_display_name(name);
    spool_set_text(photos->spool, "name", shown);
    spool_set_place(photos->spool, NULL, false);
    if (exif) {
        g_autofree char *camera = read_text(exif, EXIF_IFD_0, EXIF_TAG_MODEL);
        set_place(photos->spool, exif);
        set_time(photos->spool, exif);
        if (*camera)
            spool_set_text(photos->spool, "camera", camera);
        exif_data_unref(exif);
    }
    return spool_end_row(photos->spool, ++photos->count, error);
}

static gboolean add_folder(Photos *photos, const char *below, int depth, GError **error)
{
    g_autofree char *folder = g_build_filename(photos->source->path, below, NULL);
    g_autoptr(GDir) entries = g_dir_open(folder, 0, error);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (const char *name; entries && (name = g_dir_read_name(entries));) {
        if (++photos->files > MAX_FOLDER_FILES)
            return fail(error, "the folder has more than the limit of %s files",
                        count_text(MAX_FOLDER_FILES).text);
        if (*name != '.')
            g_ptr_array_add(names, g_build_filename(below, name, NULL));
    }
    g_ptr_array_sort(names, compare_texts);
    gboolean ok = entries != NULL;
    for (unsigned i = 0; ok && i < names->len; i++) {
        g_autofree char *path = g_build_filename(photos->source->path, names->pdata[i], NULL);
        const Format *format = member_format(names->pdata[i]);
        if (g_file_test(path, G_FILE_TEST_IS_DIR) && !g_file_test(path, G_FILE_TEST_IS_SYMLINK) &&
            depth < DEEPEST_FOLDER)
            ok = add_folder(photos, names->pdata[i], depth + 1, error);
        else if (format && format->reader == READER_PHOTOS &&
                 g_file_test(path, G_FILE_TEST_IS_REGULAR))
            ok = add_photo(photos, names->pdata[i], path, error);
        else
            photos->others++;
    }
    return ok && source_check_cancel(photos->source, error);
}

static bool is_archive(const char *path)
{
    g_autoptr(FILE) file = fopen(path, "rbe");
    return file && getc(file) == 'P';
}

RowReader *photos_open(Source *source, const ReadOptions *options G_GNUC_UNUSED, GString *notes,
                       GError **error)
{
    g_autoptr(Spool) spool = spool_new(source, "photo", error);
    g_autofree char *name = g_path_get_basename(source->path);
    Photos photos = {source, spool};
    if (!spool ||
        !(g_file_test(source->path, G_FILE_TEST_IS_DIR) ? add_folder(&photos, "", 0, error)
          : is_archive(source->path)
              ? archive_visit(source, READER_PHOTOS, add_photo, &photos, error)
              : add_photo(&photos, name, source->path, error)))
        return NULL;
    if (photos.count == 0) {
        fail(error, "this is a folder with no JPEG photos; name a file in it");
        return NULL;
    }
    if (photos.others > 0)
        g_string_append_printf(notes, "Left out: %s in the folder that %s.\n",
                               count_text(photos.others).text,
                               photos.others == 1 ? "is no JPEG photo" : "are no JPEG photos");
    return spool_into_reader(g_steal_pointer(&spool), NULL, error);
}
