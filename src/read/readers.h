/* A reader for each kind of format. Each may add lines to `notes`. */
#pragma once

#include "read/rows.h"

typedef RowReader *ReaderOpener(Source *source, const ReadOptions *options, GString *notes,
                                GError **error);

ReaderOpener delimited_open, ogr_open, json_open, kml_open, tcx_open, xlsx_open, hurdat2_open;
