/* The ids of points that are no single row: the places of readings, and ways. */
#pragma once

#include "data/store/dataset.h"

/* The id that a key has unless another has taken it. */
uint32_t point_id_guess(uint64_t key);
/* No two keys get the same one, and a key keeps its own for as long as the dataset is open. */
uint32_t point_id_of(const Dataset *dataset, uint64_t key);
