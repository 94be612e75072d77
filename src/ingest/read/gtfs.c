/* GTFS-realtime: a row for each vehicle that says where it is. */
#include "base/number.h"
#include "gtfs_realtime.pb-c.h"
#include "ingest/read/readers.h"
#include "ingest/rows/spool.h"

#include <math.h>

enum { MAX_FEED_MB = 64 };

static void set_if_any(Spool *spool, const char *column, const char *text)
{
    if (text && g_utf8_validate(text, -1, NULL))
        spool_set_text(spool, column, text);
}

/* A float has no more digits than these that mean anything. */
static void set_float(Spool *spool, const char *column, bool is_there, float value)
{
    if (is_there && isfinite(value))
        spool_set_text(spool, column, number_text(round((double)value * 1e5) / 1e5).text);
}

static void set_report(Spool *spool, const Gtfs__Entity *entity, uint64_t feed_time)
{
    const Gtfs__Report *report = entity->report;
    const Gtfs__Position *position = report->position;
    uint64_t time = report->timestamp ? report->timestamp : feed_time;
    set_if_any(spool, "vehicle",
               report->vehicle && report->vehicle->id ? report->vehicle->id : entity->id);
    set_if_any(spool, "vehicle label", report->vehicle ? report->vehicle->label : NULL);
    set_if_any(spool, "route", report->trip ? report->trip->route_id : NULL);
    set_if_any(spool, "trip", report->trip ? report->trip->trip_id : NULL);
    set_if_any(spool, "stop", report->stop_id);
    if (time)
        spool_set_text(spool, "time", number_text((double)time).text);
    if (!position)
        return;
    set_float(spool, "latitude", position->has_latitude, position->latitude);
    set_float(spool, "longitude", position->has_longitude, position->longitude);
    set_float(spool, "bearing", position->has_bearing, position->bearing);
    set_float(spool, "speed (m/s)", position->has_speed, position->speed);
}

static gboolean add_vehicles(Spool *spool, const Gtfs__Feed *feed, GError **error)
{
    bool has_vehicles = false;
    for (size_t i = 0; i < feed->n_entities; i++) {
        if (!feed->entities[i]->report)
            continue;
        has_vehicles = true;
        set_report(spool, feed->entities[i], feed->header ? feed->header->timestamp : 0);
        if (!spool_end_row(spool, (int64_t)i + 1, error))
            return FALSE;
    }
    return has_vehicles || feed->n_entities == 0 ||
           fail(error, "this GTFS-realtime feed has delays or alerts, which have no place\n  use "
                       "the operator's feed of vehicle positions");
}

RowReader *gtfs_open(Source *source, const ReadOptions *options G_GNUC_UNUSED,
                     GString *notes G_GNUC_UNUSED, GError **error)
{
    g_autoptr(GMappedFile) file = g_mapped_file_new(source->path, FALSE, error);
    if (!file)
        return NULL;
    size_t size = g_mapped_file_get_length(file);
    if (size > (size_t)MAX_FEED_MB << 20) {
        fail(error, "larger than the limit of %d MB for GTFS-realtime", MAX_FEED_MB);
        return NULL;
    }
    Gtfs__Feed *feed =
        gtfs__feed__unpack(NULL, size, (const uint8_t *)g_mapped_file_get_contents(file));
    if (!feed) {
        fail(error, "not valid GTFS-realtime; it may be cut off");
        return NULL;
    }
    g_autoptr(Spool) spool = spool_new(source, "entity", error);
    gboolean ok = spool && add_vehicles(spool, feed, error);
    gtfs__feed__free_unpacked(feed, NULL);
    return ok ? spool_into_reader(g_steal_pointer(&spool), NULL, error) : NULL;
}
