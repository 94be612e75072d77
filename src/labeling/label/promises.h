/* What the stable labeler promises, established on an assignment after its search. */
#pragma once

#include "labeling/label/assignment.h"

/* Afterwards every move makes room for a label, every kept label that vanished has a heavier one in
 * its place, and no unlabeled site has a free position. */
void promises_keep(Assignment *assignment);
