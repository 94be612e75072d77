/* What was chosen for a dataset's stored rows holds for those that are appended. */
#pragma once

#include "ingest/detect/mapping.h"
#include "ingest/detect/options.h"

/* Before the file is read: takes over the format of dates, and the values that stood for none. */
void inherit_spellings(ImportOptions *options, const Dataset *stored);
/* Fills in what the user has not said, as far as the table has the columns. */
void inherit_columns(ImportOptions *options, const Dataset *stored, const Table *table,
                     bool is_feed);
/* After detection. `given` is what the user has said. */
void inherit_reading(Mapping *mapping, const ImportOptions *given, const Dataset *stored,
                     const Table *table);

/* Names the stored dataset's columns of place and time, where `guessed` has others although the
 * table has those. Returns whether it has named any. */
bool inherit_differing_columns(ImportOptions *options, const Mapping *guessed,
                               const Dataset *stored, const Table *table);
/* For coordinates that could not be read as degrees. Returns whether there was a system to take. */
bool inherit_crs(ImportOptions *options, const Dataset *stored, const Table *table);
/* Fails if the time would come from a column that the stored rows have, and were not timed by. */
gboolean inherit_check_time(const ImportOptions *options, const Mapping *mapping,
                            const Dataset *stored, const Table *table, GError **error);
/* Keeps with the dataset how it was read, unless `stored`, which may be NULL, has that already. */
void remember_reading(Dataset *dataset, const Dataset *stored, const Mapping *mapping,
                      const Table *table);
