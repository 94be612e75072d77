/* The name of a file's dataset, and what tells whether the file has changed. */
#pragma once

#include "ingest/detect/options.h"
#include "ingest/import/request.h"

char *import_default_name(const char *path);
/* The same, or the name that its origin has. */
char *request_default_name(const ImportRequest *request);
/* How messages name it. */
char *request_shown_name(const ImportRequest *request);

/* The file's size and time on one line, then the options. Empty for a pipe, which is never the same
 * twice. */
char *import_signature(const char *path, const ImportOptions *options);
/* Whether the file was the same both times, whatever the options were. */
bool signatures_are_of_one_file(const char *a, const char *b);

/* The signature of a dataset that is made from a copy. */
char *origin_signature(const Origin *origin, const ImportOptions *options);
bool dataset_is_from(const Dataset *dataset, const Origin *origin);
/* Whether its rows were gathered by following a source, which may no longer have them all. */
bool dataset_is_feed(const Dataset *dataset);
