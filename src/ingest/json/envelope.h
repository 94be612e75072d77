/* The values around a JSON file's records: its coordinate system, its pages, a server's error. */
#pragma once

#include "ingest/json/keys.h"
#include "ingest/rows/rows.h"

typedef struct Envelope Envelope;

Envelope *envelope_new(void);
void envelope_free(Envelope *envelope);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Envelope, envelope_free)

void envelope_add(Envelope *envelope, const char *path, JsonEvent event, const char *text,
                  size_t length);
/* The latest at that path; NULL if there is none. */
const char *envelope_value(const Envelope *envelope, const char *path);
unsigned envelope_size(const Envelope *envelope);

/* Fails, in the server's words, if it is a report of an error. */
gboolean envelope_check(const Envelope *envelope, GError **error);
/* Leaves `*system` alone if the coordinates are degrees. */
gboolean envelope_coordinate_system(const Envelope *envelope, CoordinateSystem **system,
                                    GError **error);
Paging envelope_paging(const Envelope *envelope);
/* The time at the top of the file; NULL if there is none. */
const char *envelope_time(const Envelope *envelope);
