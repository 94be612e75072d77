#include "ingest/detect/publishers.h"

typedef struct {
    const char *format;  /* the name of the file's format; NULL for any */
    const char *columns; /* all that it must have, separated by commas */
    const char *roles[ROLE_COUNT];
    Seconds window;
    const char *track;
} Publisher;

/* Every row that fits counts, the earlier ones first. */
static const Publisher PUBLISHERS[] = {
    {"KML", "timestamp", {[ROLE_TIME] = "timestamp"}},
    {"KML", "track,timestamp", .track = "track"},
    {"GPX", "track", .track = "track"},
    {"TCX", "track", .track = "track"},
    {"KML", "begin,end", {[ROLE_UNTIL] = "end"}},
    {"GeoRSS", "date", {[ROLE_TIME] = "date"}},
    {"GeoRSS", "pubDate", {[ROLE_TIME] = "pubDate"}},
    {"GeoRSS", "published", {[ROLE_TIME] = "published"}},
    {"GeoRSS", "updated", {[ROLE_TIME] = "updated"}},
    {"GeoRSS", "title", {[ROLE_TEXT] = "title"}},
    {"OSM", "name", {[ROLE_TEXT] = "name"}},
    {"GTFS-realtime", "vehicle,time", .track = "vehicle"},
    {"GTFS-realtime", "route", {[ROLE_TEXT] = "route"}},
    {"HURDAT2",
     "storm",
     {[ROLE_TIME] = "date,time",
      [ROLE_TEXT] = "name",
      [ROLE_CATEGORY] = "status",
      [ROLE_WEIGHT] = "wind (kt)"},
     .track = "storm"},
    /* Receivers of aircraft: dump1090 and readsb. */
    {"JSON", "hex,now,lat,lon", {[ROLE_TIME] = "now"}, .track = "hex"},
    {"JSON", "hex,now,flight", {[ROLE_TEXT] = "flight"}},
    {"JSON", ROW_TIME_COLUMN, {[ROLE_TIME] = ROW_TIME_COLUMN}},
    {"JSON", ROW_END_COLUMN, {[ROLE_UNTIL] = ROW_END_COLUMN}},
    {"JSON", LINE_COLUMN, .track = LINE_COLUMN},
    /* Google's Location History. */
    {"JSON", "placeVisit.location.name", {[ROLE_TEXT] = "placeVisit.location.name"}},
    /* The OpenSky Network. */
    {"JSON",
     "icao24,callsign,time_position",
     {[ROLE_TIME] = "time_position", [ROLE_TEXT] = "callsign"},
     .track = "icao24"},
    /* OwnTracks. */
    {"JSON", "tid,tst,lat,lon", {[ROLE_TIME] = "tst"}, .track = "tid"},
    /* Ships' positions, from AIS. */
    {NULL, "mmsi,sog,cog", .track = "mmsi"},
    /* NASA's fire detections, FIRMS. */
    {NULL,
     "acq_date,frp,satellite",
     {[ROLE_TEXT] = "{frp:.0} MW", [ROLE_CATEGORY] = NO_COLUMN_NAME},
     DAY},
    /* NOAA's significant earthquakes. */
    {NULL,
     "eq_primary,location_name,flag_tsunami",
     {[ROLE_TEXT] = "M {EQ_PRIMARY:.1} {LOCATION_NAME}", [ROLE_WEIGHT] = "EQ_PRIMARY"}},
};

static bool fits(const Publisher *publisher, const Table *table)
{
    g_auto(GStrv) names = g_strsplit(publisher->columns, ",", -1);
    bool fitting = !publisher->format || g_str_equal(publisher->format, table->format->name);
    for (GStrv name = names; fitting && *name; name++)
        fitting = table_find(table, *name) != NO_COLUMN;
    return fitting;
}

Seconds publisher_fill_options(const Table *table, ImportOptions *options, int *track)
{
    Seconds window = 0;
    for (const Publisher *publisher = PUBLISHERS; publisher < PUBLISHERS + G_N_ELEMENTS(PUBLISHERS);
         publisher++) {
        bool fitting = fits(publisher, table);
        if (fitting && publisher->track &&
            table_fill(table, table_find(table, publisher->track)) > 0)
            *track = table_find(table, publisher->track);
        window = fitting && !window ? publisher->window : window;
        for (Role role = 0; fitting && role < ROLE_COUNT; role++) {
            if (!options->columns[role])
                options->columns[role] = g_strdup(publisher->roles[role]);
        }
    }
    return window;
}
