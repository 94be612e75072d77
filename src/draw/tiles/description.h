/* What a source says of itself, in TileJSON or in an archive's metadata. */
#pragma once

#include "draw/tiles/pmtiles.h"
#include "draw/tiles/source.h"

/* Takes the credit and the names of the layers, where it has them. */
void describe_from_metadata(TileSource *source, const char *json, size_t size);
/* `metadata` is as in the archive, and may be damaged. */
void describe_from_pmtiles(TileSource *source, const PmtilesHeader *header, GBytes *metadata);
/* Returns what is wrong with it; NULL if nothing is. */
const char *describe_from_tilejson(TileSource *source, GBytes *json);

/* Both leave the source alone if there is nothing to the value. */
void describe_bounds(TileSource *source, Region bounds);
void describe_credit(TileSource *source, const char *html);
