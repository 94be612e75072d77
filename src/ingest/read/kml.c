/* KML and KMZ: a row for each placemark, or for each fix of one that is a track. */
#include "base/failure.h"
#include "base/number.h"
#include "base/output_file.h"
#include "ingest/read/readers.h"
#include "ingest/read/xml.h"
#include "ingest/rows/spool.h"
#include "ingest/unpack/archive.h"
#include "ingest/unpack/encoding.h"
#include "ingest/unpack/limits.h"

#include <math.h>

/* A span with no end has none, and databases write that as this day. */
#define NO_END "9999-12-31"

/* A placemark, or a folder around it, whose times hold for all in it that have none. */
typedef struct {
    char name[200], when[48], begin[48], end[48];
    bool wanted;
} Feature;

typedef struct {
    Spool *spool;
    const char *layer; /* the folder to read; NULL for all */
    Feature features[MAX_NESTING + 1];
    int depth;
    int64_t count, links;
    bool found_layer, in_view;
    GHashTable *track_folders; /* by a track's name, the first folder that had it */
    GError **error;
    /* Of the placemark in hand: */
    bool in_placemark;
    GPtrArray *cells; /* names and values in turn */
    GPtrArray *whens, *coords;
    char data_name[200];
    LonLat place;
    int places;
    bool is_shape;
} Kml;

static bool is_feature(const char *name)
{
    return g_str_equal(name, "Placemark") || g_str_equal(name, "Folder") ||
           g_str_equal(name, "Document");
}

static void add_cell(Kml *kml, const char *name, const char *text)
{
    if (kml->cells->len > 2 * MAX_COLUMNS)
        return;
    g_ptr_array_add(kml->cells, g_strdup(name));
    g_ptr_array_add(kml->cells, g_strdup(text));
}

static void on_start(void *data, const char *name, const char **attributes)
{
    Kml *kml = data;
    if (is_feature(name)) {
        kml->depth++;
        kml->features[kml->depth] = (Feature){.wanted = kml->features[kml->depth - 1].wanted};
    }
    if (g_str_equal(name, "Placemark")) {
        kml->in_placemark = true;
        kml->places = 0;
        kml->is_shape = false;
        g_ptr_array_set_size(kml->cells, 0);
        g_ptr_array_set_size(kml->whens, 0);
        g_ptr_array_set_size(kml->coords, 0);
    }
    if (g_str_equal(name, "Data") || g_str_equal(name, "SimpleData"))
        g_strlcpy(kml->data_name, xml_attribute(attributes, "name"), sizeof kml->data_name);
    kml->links += g_str_equal(name, "NetworkLink");
    kml->in_view |= g_str_equal(name, "LookAt") || g_str_equal(name, "Camera");
}

/* The next of KML's "lon,lat[,height]" or "lon lat height"; NULL at the end. */
static const char *next_place(const char *text, LonLat *place)
{
    char *middle, *end;
    place->lon = g_ascii_strtod(text, &middle);
    const char *second = middle + strspn(middle, ", \t\r\n");
    place->lat = g_ascii_strtod(second, &end);
    if (middle == text || end == second || !isfinite(place->lon) || !isfinite(place->lat))
        return NULL;
    if (*end == ',')
        g_ascii_strtod(end + 1, &end);
    return end + (*end == ',');
}

/* Of several geometries the first counts, but a point comes before a shape. */
static void take_coordinates(Kml *kml, const char *geometry, const char *text)
{
    LonLat place;
    if (g_str_equal(geometry, "Point")) {
        if ((kml->places == 0 || kml->is_shape) && next_place(text, &place)) {
            kml->place = place;
            kml->is_shape = false;
            kml->places++;
        }
        return;
    }
    if (kml->places > 0)
        return;
    bool is_ring = g_str_equal(geometry, "LinearRing");
    g_autoptr(GString) wkt = g_string_new(is_ring ? "POLYGON((" : "LINESTRING(");
    for (const char *at = text; (at = next_place(at, &place));)
        g_string_append_printf(wkt, "%s %s,", number_text(place.lon).text,
                               number_text(place.lat).text);
    g_string_append(g_string_truncate(wkt, wkt->len - 1), is_ring ? "))" : ")");
    kml->is_shape = geometry_point_on_wkt(wkt->str, &kml->place);
    kml->places += kml->is_shape;
}

/* Tracks of one name are one thing within a folder, but not across folders. */
static char *track_name(Kml *kml)
{
    const Feature *own = &kml->features[kml->depth];
    if (!*own->name)
        return g_strdup(number_text((double)kml->count).text);
    if (!g_hash_table_contains(kml->track_folders, own->name))
        g_hash_table_insert(kml->track_folders, g_strdup(own->name), g_strdup(own[-1].name));
    return g_str_equal(g_hash_table_lookup(kml->track_folders, own->name), own[-1].name)
               ? g_strdup(own->name)
               : g_strdup_printf("%s (%s)", own->name, own[-1].name);
}

static bool write_row(Kml *kml, const char *when, const LonLat *place)
{
    const Feature *own = &kml->features[kml->depth], *timed = own;
    while (timed > kml->features && !*timed->when && !*timed->begin && !*timed->end)
        timed--;
    const char *start = when ? when : *timed->when ? timed->when : timed->begin;
    spool_set_text(kml->spool, "Name", own->name);
    if (*start)
        spool_set_text(kml->spool, "timestamp", start);
    if (!when && *timed->begin) {
        spool_set_text(kml->spool, "begin", timed->begin);
        spool_set_text(kml->spool, "end", *timed->end ? timed->end : NO_END);
    }
    g_autofree char *track = when ? track_name(kml) : NULL;
    if (track)
        spool_set_text(kml->spool, "track", track);
    for (unsigned i = 0; i < kml->cells->len; i += 2)
        spool_set_text(kml->spool, kml->cells->pdata[i], kml->cells->pdata[i + 1]);
    if (*own[-1].name)
        spool_set_text(kml->spool, "layer", own[-1].name);
    spool_set_place(kml->spool, place, !when && kml->is_shape);
    return spool_end_row(kml->spool, kml->count, kml->error);
}

static bool finish_placemark(Kml *kml)
{
    kml->in_placemark = false;
    kml->count++;
    if (!kml->features[kml->depth].wanted)
        return true;
    bool ok = kml->coords->len > 0 || write_row(kml, NULL, kml->places ? &kml->place : NULL);
    for (unsigned i = 0; ok && i < kml->coords->len; i++) {
        LonLat place;
        ok = write_row(kml, i < kml->whens->len ? kml->whens->pdata[i] : "",
                       next_place(kml->coords->pdata[i], &place) ? &place : NULL);
    }
    return ok;
}

static void take_placemark_part(Kml *kml, const char *name, const char *parent, const char *text)
{
    if (g_str_equal(parent, "Track") && (g_str_equal(name, "when") || g_str_equal(name, "coord")))
        g_ptr_array_add(*name == 'w' ? kml->whens : kml->coords, g_strdup(text));
    else if (g_str_equal(name, "coordinates"))
        take_coordinates(kml, parent, text);
    else if (g_str_equal(name, "SimpleData") ||
             (g_str_equal(name, "value") && g_str_equal(parent, "Data")))
        add_cell(kml, kml->data_name, text);
    else if (g_str_equal(parent, "Placemark") &&
             (g_str_equal(name, "description") || g_str_equal(name, "address")))
        add_cell(kml, name, text);
}

static bool on_end(void *data, const char *name, const char *parent, const char *text)
{
    Kml *kml = data;
    Feature *feature = &kml->features[kml->depth];
    text += strspn(text, " \t\r\n");
    if (is_feature(name)) {
        bool ok = !g_str_equal(name, "Placemark") || finish_placemark(kml);
        kml->depth--;
        return ok;
    }
    if (g_str_equal(name, "name") && is_feature(parent)) {
        g_strlcpy(feature->name, text, sizeof feature->name);
        bool is_layer = kml->layer && !kml->in_placemark &&
                        g_ascii_strcasecmp(g_strchomp(feature->name), kml->layer) == 0;
        feature->wanted |= is_layer;
        kml->found_layer |= is_layer;
        if (kml->in_placemark)
            add_cell(kml, "Name", text); /* in full */
    } else if (g_str_equal(name, "LookAt") || g_str_equal(name, "Camera")) {
        kml->in_view = false; /* the times in it were the viewer's */
    } else if (!kml->in_view &&
               (g_str_equal(parent, "TimeStamp") || g_str_equal(parent, "TimeSpan"))) {
        g_strlcpy(g_str_equal(name, "when")    ? feature->when
                  : g_str_equal(name, "begin") ? feature->begin
                                               : feature->end,
                  text, sizeof feature->when);
    } else if (kml->in_placemark) {
        take_placemark_part(kml, name, parent, text);
    }
    return true;
}

typedef struct {
    Kml *kml;
    Source *source;
    const char *encoding;
    GString *notes;
} Members;

/* Only members are read, so a link cannot lead to another file or host. */
static gboolean read_member(void *data, const char *name, const char *path, GError **error)
{
    Members *members = data;
    Kml *kml = members->kml;
    g_autofree char *stem = path_without_extension(name);
    kml->features[0].wanted =
        !kml->layer || g_str_equal(kml->layer, name) || g_str_equal(kml->layer, stem);
    kml->found_layer |= kml->features[0].wanted;
    kml->links--;
    Source member = *members->source;
    member.path = g_strdup(path);
    gboolean ok = encoding_normalize(&member, members->encoding, members->notes, error) &&
                  xml_stream(member.path, (XmlListener){on_start, on_end, kml}, error);
    g_free(member.path);
    return ok;
}

RowReader *kml_open(Source *source, const ReadOptions *options, GString *notes, GError **error)
{
    g_autoptr(Spool) spool = spool_new(source, "placemark", error);
    g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) whens = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) coords = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) track_folders =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    Kml kml = {.spool = spool,
               .links = source->format->is_zip, /* no link leads to the first member */
               .track_folders = track_folders,
               .layer = source->used_layer ? NULL : options->layer,
               .error = error,
               .cells = cells,
               .whens = whens,
               .coords = coords};
    kml.features[0].wanted = !kml.layer;
    if (!spool || !(source->format->is_zip
                        ? archive_visit(source, READER_KML, read_member,
                                        &(Members){&kml, source, options->encoding, notes}, error)
                        : xml_stream(source->path, (XmlListener){on_start, on_end, &kml}, error)))
        return NULL;
    if (kml.layer && !kml.found_layer)
        fail(error, "there is no layer \"%s\"; --layer takes the name of a folder in it",
             kml.layer);
    else if (kml.links > 0 && kml.count == 0)
        fail(error, "it only links to other files, and links are not followed\n  download the file "
                    "that its <href> names");
    else if (kml.links > 0)
        g_string_append(notes, "It links to other files, which were not read.\n");
    return *error ? NULL : spool_into_reader(g_steal_pointer(&spool), NULL, error);
}
