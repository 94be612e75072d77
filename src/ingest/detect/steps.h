/* The steps of `mapping_detect`. Each may add lines to `notes`. */
#pragma once

#include "ingest/detect/mapping.h"
#include "ingest/detect/time_reading.h"

gboolean detect_place(Mapping *mapping, const Table *table, const ImportOptions *options,
                      GString *notes, GError **error);

gboolean detect_times(Mapping *mapping, const Table *table, const TimeClues *clues,
                      const ImportOptions *options, GString *notes, GError **error);

/* Where trips would end, if the table has a second pair of coordinates. */
void detect_destination(Mapping *mapping, const Table *table);

/* After the place and the times: the kind, the text, the colour, the size and the suggestions. */
gboolean detect_content(Mapping *mapping, const Table *table, const ImportOptions *options,
                        GError **error);

/* For `detect_times`: what the ends mean, and where the zones are. */
void detect_ends(Mapping *mapping, const Table *table, bool is_given, GString *notes);
void detect_zones(Mapping *mapping, const Table *table, const TimeClues *clues, GString *notes);
