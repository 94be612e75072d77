/* Fixes that a thing cannot have had: a jump away and back that is far too fast for it. */
#pragma once

#include "data/store/chunk_entry.h"

/* `fixes` are the ChunkEntry of one thing, in order of time. Returns how many were taken out. */
unsigned drop_impossible_fixes(GArray *fixes);
