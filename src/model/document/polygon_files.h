/* The files of polygons that a map's settings name, as a document keeps them. */
#pragma once

#include "data/store/sql.h"
#include "model/state/state.h"

/* In the state, gives each a name that has no folder of the author's in it. */
void polygon_files_rename(SceneState *state);

/* Of a state whose files have those names. Of an area, only the part that counts goes along. */
gboolean polygon_files_put(sqlite3 *db, const SceneState *state, bool only_used_columns,
                           GError **error);
gboolean polygon_files_get(sqlite3 *db, const char *name, NamedPolygons *file, GError **error);

/* Those among the map's shapes, with their names alone. NULL if it has none, or they are damaged.
 */
gboolean shape_polygons_put(sqlite3 *db, const Polygons *polygons, GError **error);
const Polygons *shape_polygons_get(sqlite3 *db);
