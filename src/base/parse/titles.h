/* The names of columns and files as a reader is to see them. */
#pragma once

#include <glib.h>

/* "EVENT_TYPE" and "eventType" give "Event type". */
char *title_of_column(const char *name);
/* "mag>=4.5" gives "Magnitude ≥ 4.5". A text that is no condition is left as it is. */
char *title_of_condition(const char *condition, GStrv columns);
