/* From the projection that a map asks for to the one in which it is drawn. */
#pragma once

#include "base/projection/viewport.h"
#include "model/state/layer.h"

#define PROJECTION_AUTO "auto"

/* Interned, and in its usual spelling; NULL for Mercator. Fails if there is no such projection. */
gboolean projection_choice_parse(const char *word, const char **choice, GError **error);

/* For a view of all of `home`, where the layers' rows are. It is Mercator if PROJ is missing. */
const Projection *projection_chosen(const char *choice, const Layer *layers, int count,
                                    WorldBox home);

/* Whether the choice passes from that projection to Mercator, for a view so close. */
bool projection_gives_way(const char *choice, const Projection *projection, double zoom, Size size);

/* What a map of that part of the world shows. Empty if the projection has none of it. */
PlaneBox projection_home(const Projection *projection, WorldBox home);
