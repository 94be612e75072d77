/* Simulated annealing on an assignment. */
#pragma once

#include "labeling/label/assignment.h"

/* A label may vanish for a newcomer of this many times its weight. */
#define OUTWEIGHS 2

/* Raises the assignment's value until `work` more steps are done. It stays an independent set, but
 * may be left with moves that no longer serve a label. */
void search_improve(Assignment *assignment, uint64_t work);
