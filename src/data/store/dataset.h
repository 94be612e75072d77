/* What is known about a dataset as a whole. Shared between threads, and read-only once stored. */
#pragma once

#include "base/geo/world.h"
#include "base/timestamp.h"
#include "data/store/categories.h"

#include <glib.h>
#include <pthread.h>
#include <stdatomic.h>

/* In the place of a column: rows with the same cells are the same row. */
#define KEY_BY_CONTENT "(the whole row)"

/* In a signature, the number of the one option that is a path. */
enum { SIGNATURE_PLACES = 17 };

/* Of the things that move in a dataset. */
typedef struct {
    int64_t count;
    Seconds usual_gap;        /* between two fixes */
    double speed;             /* of a typical thing under way, in worlds a second */
    int64_t impossible_fixes; /* left out of the trails */
} TrackFacts;

/* The user's own list, in which rows were placed by name. Each is NULL if there is none. */
typedef struct {
    GBytes *names; /* see gazetteer.h */
    GBytes *areas; /* see geo/areas.h */
} OwnPlaces;

void own_places_clear(OwnPlaces *places);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwnPlaces, own_places_clear)

/* What has been worked out from a dataset's rows. Its revisions may share one. */
typedef struct {
    pthread_mutex_t lock; /* see query/remembered.h, as for the next two */
    void *contents;
    GDestroyNotify free_contents;
    pthread_mutex_t ids_lock;
    GHashTable *keys_by_id; /* see query/point_ids.h; NULL until it is needed */
    atomic_bool is_checked; /* see outline_sum.h */
    _Atomic double reading; /* how much of a column has been read; 0 while none is */
} DatasetCache;

typedef struct {
    atomic_int references;
    int64_t id;           /* changes when it is replaced */
    int64_t revision;     /* counts the times that rows were added or revised */
    int64_t last_revised; /* the latest revision that changed a row which was there before */
    bool bundled;
    char *name;
    char *notes;      /* credits, and what the import assumed */
    char *credit;     /* one short line, shown on the map; may be empty */
    char *source;     /* the file it came from */
    char *signature;  /* of that file and the import's options */
    char *timezone;   /* in which its times are shown */
    char *key_column; /* empty if rows have no identity of their own, or KEY_BY_CONTENT */
    /* What the import took, as the flags would name it; empty where it took nothing. */
    char *text_source, *category_column, *weight_column, *track_column;
    char *class_limits; /* of a category that is a measurement */
    /* How it was first read, so that appended rows are read alike. */
    char *place_columns[2], *time_columns;
    char *crs, *date_format; /* as the flags gave them; or empty */
    char *unstable_id;       /* a column of ids that the source makes up anew; it is left out */
    int64_t day_order;       /* a DayOrder */
    int64_t kind;            /* a TableKind; see kind.h */
    char *end_columns[2];    /* the longitude and latitude at which trips end */
    char *first_filter;  /* the condition for the quantity that a map of it starts with; or empty */
    char *unit_column;   /* of the weight; may be empty */
    int64_t is_rate;     /* the weight is a level at a place, not a total */
    char *placed_among;  /* the list in which its places were found by name; else empty */
    char *place_column;  /* that had those names */
    char *mends;         /* as --mend gave them, one a line */
    char *unfound_names; /* a line for each, with the nearest names after it, between tabs */
    char *caveat;        /* on places that its list lacks, for the map; may be empty */
    char *missing;       /* the values that stand for none, as --missing gave them, one a line */
    char *suggestions;   /* see query/suggestions.h */

    TrackFacts tracks;
    /* The least, the mean and the greatest weight. All 0 unless each row's is the number in its
     * cell. */
    double least_weight, mean_weight, most_weight;
    GStrv columns;
    GArray *categories; /* of Category */
    int64_t points;
    int64_t unplaced; /* rows of its files that were skipped, other than by --where or as sums */
    Timestamp first, last; /* NO_TIME for a static map */
    Timestamp end;         /* of the timeline: the last time or, if later, the last end */
    Timestamp origin;      /* from which the index counts its times */
    Timestamp start;
    Seconds window;         /* how long a point with no end of its own is relevant */
    WorldBox home;          /* the first view */
    LabelKind labels;       /* with which a script starts */
    int64_t map_labels;     /* the LabelKind with which the window and `render` do */
    int64_t map_dots;       /* and the DotsKind */
    Seconds time_unit;      /* a day, a month or a year if no time is written more finely; else 0 */
    int64_t names_no_zone;  /* neither the file nor the user said in which zone its times are */
    int64_t withheld_parts; /* TimeParts that the import had to make up */
    int min_zoom, max_zoom;
    OwnPlaces new_places; /* for the catalog to save; empty once it is read from there */
    GBytes *new_skipped;  /* likewise; see skipped_rows.h */
    GBytes *image;  /* of the store that it is in, unless that is the user's or the bundled one */
    bool is_sample; /* it only shows an import that is still running */
    DatasetCache *cache; /* the one part that changes */
} Dataset;

Dataset *dataset_new(const char *name);
Dataset *dataset_ref(Dataset *dataset);
void dataset_unref(Dataset *dataset);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Dataset, dataset_unref)

/* Replaces one of the dataset's strings with a copy of `value`. */
void dataset_set_text(char **field, const char *value);

/* Makes it the next revision of the stored dataset: all but its names, columns and notes. */
void dataset_continue(Dataset *dataset, const Dataset *stored);
/* Lets it use what was worked out for another of its revisions. No other thread may have it yet. */
void dataset_share_cache(Dataset *dataset, const Dataset *other);
/* No file or address is then named in it; the import's other options stay. */
void dataset_forget_origin(Dataset *dataset);
bool dataset_has_time(const Dataset *dataset);

/* Whether they are the same dataset, perhaps before and after rows were added. */
bool dataset_is_same(const Dataset *a, const Dataset *b);

/* The time on the dataset's wall clock, as if that were UTC; and back. */
Timestamp dataset_local_time(const Dataset *dataset, Timestamp time);
Timestamp dataset_utc_time(const Dataset *dataset, Timestamp local);
/* `length` later, with months counted on that clock. */
Timestamp dataset_time_add(const Dataset *dataset, Timestamp time, Seconds length);
GTimeZone *dataset_zone(const Dataset *dataset);
/* As 2021-06-14 13:00, on the dataset's wall clock, with seconds where they matter, and with the
 * offset in the hour that daylight saving repeats. */
TimeText dataset_time_text(const Dataset *dataset, Timestamp time);
/* For a reader: the same, but only as finely as the data is written, or as `unit` if that is
 * longer.
 */
TimeText dataset_time_caption(const Dataset *dataset, Timestamp time, Seconds unit);
/* Empty where the times have no clock, or nobody said. */
const char *dataset_zone_caption(const Dataset *dataset);
/* ISO 8601; with no zone, on the dataset's wall clock. */
bool dataset_parse_time(const Dataset *dataset, const char *text, Timestamp *time);
gboolean fail_damaged(const Dataset *dataset, GError **error);
