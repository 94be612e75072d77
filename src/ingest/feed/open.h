/* From what a user names, be it a dataset, a file or an address, to a dataset. */
#pragma once

#include "base/geo/shapes.h"
#include "data/query/layer_choices.h"
#include "ingest/import/request.h"

/* The request's path is the name. A dataset wins if the options say nothing; a file is imported
 * unless it is there unchanged. A relative path is looked for in `folder` first, if that is not
 * NULL. */
Dataset *open_by_name(Store *store, const ImportRequest *request, const char *folder,
                      GString *summary, GError **error);
/* As `import_file`, but the path may be an address. */
Dataset *import_from(Store *store, const ImportRequest *request, GString *summary, GError **error);
/* From a file or an address. */
Shapes *open_shapes(const char *name, const char *folder, ImportProgress *progress, GError **error);

/* Likewise, for counting rows in. They are named by their file's whole path; those from an address
 * as if they were beside the script. `remarks` may be NULL. */
gboolean open_polygons(const char *name, const char *folder, ImportProgress *progress,
                       NamedPolygons *named, GString *remarks, GError **error);
