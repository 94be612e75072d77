/* JSON as rows. */
#pragma once

#include "ingest/rows/rows.h"

ReaderOpener json_open;
