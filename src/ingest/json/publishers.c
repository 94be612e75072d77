#include "ingest/json/publishers.h"

#include <stddef.h>

const JsonPublisher JSON_PUBLISHERS[] = {
    /* The OpenSky Network. */
    {"states[]", "time",
     "icao24,callsign,origin_country,time_position,last_contact,longitude,latitude,baro_altitude,"
     "on_ground,velocity,true_track,vertical_rate,sensors,geo_altitude,squawk,spi,position_source,"
     "category"},
    /* Socrata's rows.json, whose description of the columns has coordinates of its own. */
    {"data[]", "meta.view.id"},
    /* Shared bicycles and scooters, GBFS. */
    {"data.bikes[]", .time = "last_updated"},
    {"data.vehicles[]", .time = "last_updated"},
    /* Receivers of aircraft: dump1090 and readsb. */
    {"aircraft[]", "now", .time = "now"},
    {NULL},
};

const JsonOffset JSON_OFFSETS[] = {
    /* Receivers of aircraft: dump1090 and readsb. */
    {"seen_pos", "now", -1, "now"},
    /* Google's Timeline, from an iPhone. */
    {"durationMinutesOffsetFromStartTime", "startTime", 60},
    {NULL},
};
