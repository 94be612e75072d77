/* The index of moving things. `things_N` numbers their names. The fixes of one thing, in order of
time, are cut into pieces, which are rows of `pieces_N` with their boxes in the R*Tree `reaches_N`.
A box takes in the way between the fixes too.

A fix is a ChunkEntry whose `until` is STILL_GOING if the track goes on, and otherwise the time at
which the thing leaves the map. A piece that goes on shares its last fix with the next. A row with
no name is a piece of its own, with no `until`. */
#pragma once

#include "data/store/chunks.h"

enum { PIECE_FIXES = 64 };
/* Set in the id of a thing, to tell it from a row. */
#define THING_BIT 0x80000000U

/* A gap longer than this ends a track. */
static inline Seconds longest_gap(Seconds usual_gap)
{
    return MAX(12 * usual_gap, 10 * MINUTE);
}

typedef struct TrackWriter TrackWriter;

/* Creates the tables if need be. Keeps `facts` up to date. */
TrackWriter *track_writer_new(sqlite3 *db, const Dataset *dataset, TrackFacts *facts,
                              GError **error);
void track_writer_free(TrackWriter *writer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrackWriter, track_writer_free)
/* In any order of time. */
gboolean track_writer_add(TrackWriter *writer, const char *name, ChunkEntry fix, GError **error);
gboolean track_writer_remove(TrackWriter *writer, const char *name, ChunkEntry fix, GError **error);
gboolean track_writer_flush(TrackWriter *writer, GError **error);

/* Indexes all of the dataset's rows anew into `db`, with the names in that column. */
gboolean tracks_build(Store *store, Dataset *dataset, int column, sqlite3 *db, TrackFacts *facts,
                      GError **error);
/* Copies the fixes out of a statement's column, and returns their number; 0 if they are damaged. */
size_t piece_read(Statement *piece, int column, ChunkEntry fixes[PIECE_FIXES]);
