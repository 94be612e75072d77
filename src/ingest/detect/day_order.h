/* Deciding between 03/04 as the third of April and as March the fourth, from a whole column. */
#pragma once

#include "ingest/detect/mapping.h"

/* Sets the order of the mapping's times. Where the table's sample leaves it open, the file is read
 * a second time. Fails with FAILURE_UNSURE if no row settles it. May add a line to `notes`. */
/* `earlier`, that of the rows that these are added to, settles dates that could be either. */
gboolean day_order_settle(Mapping *mapping, const Table *table, TableOpener opener,
                          DayOrder earlier, GString *notes, GError **error);

/* From the most that any date has `shown`. `example` is one that could be either, or NULL. Returns
 * ORDER_EITHER if the user has to be asked. */
DayOrder day_order_decide(DayOrder shown, DayOrder earlier, const char *example, GString *notes);
/* Asks that. `line`, where the example is, may be NULL. */
gboolean fail_day_order(const char *what, const char *line, const char *example, GError **error);
