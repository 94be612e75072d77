/* A .glidemap file is a store with just one map's datasets, and these values in its table
 * `document`:
 *
 *   format   this format's number
 *   script   the map, as a script with one step
 *   layers   for each layer a line: the name of its dataset in this store
 *   shapes   see packed_shapes.h; absent if there are none
 *   polygons of the shapes, and polygons ./NAME for each file that the script names;
 *            see packed_shapes.h
 *   seal     see seal.h
 */
#pragma once

#include "base/output_file.h"
#include "data/store/document_table.h"

enum { DOCUMENT_FORMAT = 2, MAX_DOCUMENT_MB = 2000 };

static inline bool is_document_path(const char *path)
{
    return path_has_extension(path, DOCUMENT_EXTENSION);
}
