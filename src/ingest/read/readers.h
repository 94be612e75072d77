/* A reader for each kind of format. Each may add lines to `notes`. */
#pragma once

#include "ingest/rows/rows.h"

ReaderOpener delimited_open, ogr_open, kml_open, tcx_open, xlsx_open, hurdat2_open, news_feed_open,
    quakeml_open, osm_open, gtfs_open, photos_open;
