/* Where a name can lie along a street or a river: its pieces are joined, and cut into stretches
 * that are nearly straight. */
#pragma once

#include "draw/streets/street_name.h"

typedef struct Stretches Stretches;

Stretches *stretches_new(void);
void stretches_free(Stretches *stretches);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Stretches, stretches_free)

/* Lines of one name have the same pointer as their text. */
void stretches_add_lines(Stretches *stretches, StreetName name, const TilePoint *points,
                         size_t count);
/* The name has its length, in tiles, and its direction. */
typedef void StretchVisitor(void *data, StreetName name, TilePoint middle);
void stretches_visit(Stretches *stretches, StretchVisitor *visit, void *data);
