/* Finding a column by the name that a user gives. */
#pragma once

#include <glib.h>

enum { NO_COLUMN = -1 };

/* In any letter case; NO_COLUMN if there is none. */
int columns_find(GStrv columns, const char *name);
/* For messages: "a, b, c", cut short if there are many. */
char *columns_text(GStrv columns);
/* Like `columns_find`, but a missing column is a failure that lists those there are. */
gboolean columns_require(GStrv columns, const char *name, int *column, GError **error);
