/* The steps of `mapping_detect`. Each may add lines to `notes`. */
#pragma once

#include "detect/mapping.h"
#include "detect/time_reading.h"

gboolean detect_place(Mapping *mapping, const Table *table, const ImportOptions *options,
                      GString *notes, GError **error);

gboolean detect_times(Mapping *mapping, const Table *table, const TimeClues *clues,
                      const ImportOptions *options, GString *notes, GError **error);

/* After the place and the times. Also finds the column that names a moving thing. */
gboolean detect_kind(Mapping *mapping, const Table *table, const ImportOptions *options,
                     GError **error);
/* Whether a coordinate of that name is where a trip ends. */
bool names_destination(const char *name);
/* How likely the column is what was read at the places; 0 if it cannot be. */
double reading_score(const Mapping *mapping, const Table *table, int column);

gboolean detect_content(Mapping *mapping, const Table *table, const ImportOptions *options,
                        GError **error);

/* For `detect_times`: what the ends mean, and where the zones are. */
void detect_ends(Mapping *mapping, const Table *table, bool is_given, GString *notes);
void detect_zones(Mapping *mapping, const Table *table, const TimeClues *clues, GString *notes);
