/* Simulated annealing on a board. */
#pragma once

#include "label/board.h"

/* A label may vanish for a newcomer of this many times its weight. */
#define OUTWEIGHS 2

/* Raises the board's value until `work` more steps are done. The board stays an independent set,
 * but may be left with moves that no longer serve a label. */
void search_improve(Board *board, uint64_t work);
