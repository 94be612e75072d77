/* RSS and Atom with GeoRSS or W3C's geo: a row for each item. */
#include "base/number.h"
#include "ingest/read/readers.h"
#include "ingest/read/xml.h"
#include "ingest/rows/spool.h"

#include <math.h>

typedef struct {
    Spool *spool;
    int depth; /* below the item; -1 outside one */
    LonLat place;
    bool has_lon, has_lat, is_shape;
    const char *id_column;
    int64_t count;
    GError **error;
} NewsFeed;

static bool is_item(const char *name)
{
    return g_str_equal(name, "item") || g_str_equal(name, "entry");
}

static void on_start(void *data, const char *name, const char **attributes)
{
    NewsFeed *feed = data;
    if (feed->depth < 0 && !is_item(name))
        return;
    if (++feed->depth == 0)
        feed->has_lon = feed->has_lat = feed->is_shape = false;
    const char *value = xml_attribute(attributes, g_str_equal(name, "link") ? "href" : "term");
    if (feed->depth == 1 && *value)
        spool_set_text(feed->spool, name, value);
}

static const char *next_number(const char *text, double *value)
{
    char *end;
    text += strspn(text, ", \t\r\n");
    *value = g_ascii_strtod(text, &end);
    return end > text && isfinite(*value) ? end : NULL;
}

/* Pairs of a latitude and a longitude. A point comes before a shape. */
static void take_pairs(NewsFeed *feed, const char *text, bool is_ring)
{
    g_autoptr(GString) wkt = g_string_new(is_ring ? "POLYGON((" : "LINESTRING(");
    LonLat pair, last = {0};
    int count = 0;
    for (; (text = next_number(text, &pair.lat)) && (text = next_number(text, &pair.lon));
         count++) {
        g_string_append_printf(wkt, "%s%s %s", count ? "," : "", number_text(pair.lon).text,
                               number_text(pair.lat).text);
        last = pair;
    }
    g_string_append(wkt, is_ring ? "))" : ")");
    if (count == 1 || (count > 1 && !feed->has_lat && geometry_point_on_wkt(wkt->str, &last))) {
        feed->place = last;
        feed->has_lon = feed->has_lat = true;
        feed->is_shape = count > 1;
    }
}

static void take_part(NewsFeed *feed, const char *name, const char *parent, const char *text)
{
    g_autofree char *word = g_strdup_printf(" %s ", name);
    if (strstr(" point pos line box polygon posList ", word)) {
        take_pairs(feed, text, g_str_equal(name, "polygon") || g_str_equal(parent, "LinearRing"));
    } else if (g_str_equal(name, "lat")) {
        feed->has_lat = next_number(text, &feed->place.lat) != NULL;
    } else if (strstr(" long lon ", word)) {
        feed->has_lon = next_number(text, &feed->place.lon) != NULL;
    } else {
        g_autofree char *nested = g_strconcat(parent, ".", name, NULL);
        spool_set_text(feed->spool, feed->depth == 0 ? name : nested, text);
        if (feed->depth == 0 && strstr(" id guid ", word))
            feed->id_column = *name == 'i' ? "id" : "guid";
    }
}

static bool on_end(void *data, const char *name, const char *parent, const char *text)
{
    NewsFeed *feed = data;
    text += strspn(text, " \t\r\n");
    if (feed->depth < 0)
        return true;
    if (--feed->depth >= 0) {
        if (*text)
            take_part(feed, name, parent, text);
        return true;
    }
    spool_set_place(feed->spool, feed->has_lon && feed->has_lat ? &feed->place : NULL,
                    feed->is_shape);
    return spool_end_row(feed->spool, ++feed->count, feed->error);
}

RowReader *news_feed_open(Source *source, const ReadOptions *options G_GNUC_UNUSED,
                          GString *notes G_GNUC_UNUSED, GError **error)
{
    g_autoptr(Spool) spool = spool_new(source, "item", error);
    NewsFeed feed = {.spool = spool, .depth = -1, .error = error};
    RowReader *reader =
        spool && xml_stream(source->path, (XmlListener){on_start, on_end, &feed}, error)
            ? spool_into_reader(g_steal_pointer(&spool), NULL, error)
            : NULL;
    if (reader)
        reader->id_column = g_strdup(feed.id_column);
    return reader;
}
