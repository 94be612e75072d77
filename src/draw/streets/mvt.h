/* A vector tile's layers and features, through protobuf-c. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum { MAX_DECODED_TILE_MB = 96, MAX_TILE_VERTICES = 2000000 };

typedef enum { SHAPE_UNKNOWN, SHAPE_POINT, SHAPE_LINE, SHAPE_POLYGON } ShapeKind;

/* The tile is the unit square, but shapes may overhang it. */
typedef struct {
    float x, y;
} TilePoint;

/* Marks the end of a line or a ring. */
static inline bool is_path_end(TilePoint point)
{
    return point.x > 1e30F;
}

typedef struct Mvt Mvt;

/* NULL if it is damaged, or past the limit. */
Mvt *mvt_decode(GBytes *bytes);
void mvt_free(Mvt *tile);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Mvt, mvt_free)

typedef struct {
    const char *name;
    size_t feature_count;
    bool has_winding; /* holes turn the other way than outer rings */
    const void *decoded;
} MvtLayer;

size_t mvt_layer_count(const Mvt *tile);
MvtLayer mvt_layer(const Mvt *tile, size_t index);
/* The number of a key in the layer; -1 if it has none such. */
int mvt_key(MvtLayer layer, const char *name);

typedef struct {
    const char *text; /* empty unless it is text */
    double number;    /* true is 1; 0 if it is none */
} MvtValue;

MvtValue mvt_value(MvtLayer layer, size_t feature, int key);
ShapeKind mvt_shape_kind(MvtLayer layer, size_t feature);
/* Appends to an array of TilePoint. False if the geometry is damaged, or past the limit. */
bool mvt_geometry(MvtLayer layer, size_t feature, GArray *points);
