/* A layer's choices, worked out for every row. The store is left alone. */
#pragma once

#include "base/parse/column_meaning.h"
#include "data/column/column.h"
#include "data/query/label_parts.h"
#include "data/query/layer_choices.h"
#include "data/store/reader.h"

/* The index of a layer's moving things. Counted with g_atomic_rc_box. */
typedef struct {
    sqlite3 *db; /* a temporary one; NULL if it is the dataset's own index */
    int column;
    TrackFacts facts;
} LayerTracks;

void layer_tracks_unref(LayerTracks *tracks);

/* As in a ChunkEntry; both 0 where it is not known. */
typedef struct {
    uint32_t x, y;
} TripEnd;

/* The rows that one of a layer's conditions, or its area, lets pass. */
typedef struct {
    int field; /* NO_COLUMN for the area */
    RowBits *rows;
} LayerFilter;

/* Shared between threads, and read-only once made. Arrays are by row, and NULL where what the
 * import stored holds. */
typedef struct LayerData {
    atomic_int references;
    /* The same layer without the filters that leave its looks alone; or NULL. That one then owns
     * all but `filters` and `passes`. */
    struct LayerData *unfiltered;
    LayerChoices choices;
    int64_t revision; /* of the dataset */
    uint32_t rows;
    GArray *filters; /* of LayerFilter */
    RowBits *passes; /* NULL if it has no filters */
    RowRules rules;  /* over the import's; the next two hold their results */
    uint16_t *category_of;
    double *weight_of;
    GArray *categories;
    ColumnMeaning weight_meaning;
    LabelForm label_form;
    bool label_has_weight;
    bool sizes_by_class;   /* the weight is a level, which the colours and the sizes tell alike */
    char *quantity, *unit; /* of the weight, where other columns say; else NULL */
    uint32_t passing;      /* rows */
    uint32_t group_count;  /* the most at one time, if it stands for groups; else 0 */
    bool filters_weights;
    const Kind *kind;
    bool was_lasting;    /* as imported, so that its rows have no ends */
    LayerTracks *tracks; /* NULL for other kinds */
    TripEnd *trip_ends;  /* likewise */
    float *trip_lengths; /* likewise; in the world, and only of rows that are evenly spaced */
} LayerData;

/* With no filters; the rest is as in the model. */
LayerData *layer_data_new(LayerData model);
/* One to which more filters can be added. */
LayerData *layer_data_narrowed(LayerData *unfiltered, const LayerChoices *choices);
/* For whoever makes it. */
void layer_data_add_filter(LayerData *layer, int field, RowBits *rows);

LayerData *layer_data_ref(LayerData *layer);
void layer_data_unref(LayerData *layer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LayerData, layer_data_unref)

/* Rows that were added after the layer was made are not in it. */
static inline bool layer_data_has(const LayerData *layer, uint32_t row)
{
    return row <= layer->rows && (!layer->passes || row_bits_have(layer->passes, row));
}

/* Visits the layer's records, with its rules applied. */
gboolean layer_data_visit(Store *store, const Dataset *dataset, const LayerData *layer,
                          RecordVisitor *visit, void *data, GError **error);
