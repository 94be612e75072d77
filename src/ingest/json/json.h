/* JSON as rows. */
#pragma once

#include "rows/rows.h"

ReaderOpener json_open;
