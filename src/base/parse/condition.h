/* One condition of --where, such as type=fire,flood or mag>=4.5. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum { IS_NOT, AT_MOST, AT_LEAST, IS, BELOW, ABOVE, CONTAINS, COMPARISON_COUNT } Comparator;

typedef struct {
    int column;
    Comparator comparator;
    GStrv values; /* case-folded; the first is the whole list, for a value that has a comma in it */
    double *numbers; /* of those values; NaN for one that is none */
} Condition;

/* A failure names the place of the mistake, and the columns there are. */
gboolean condition_parse(const char *text, GStrv columns, Condition *condition, GError **error);
void condition_clear(Condition *condition);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Condition, condition_clear)

/* Text matches in any letter case, and numbers by their value. `number` is the cell's, or NaN. */
bool condition_holds(const Condition *condition, const char *cell, double number);
/* Whether it looks at the number alone, so that any cell will do. */
bool condition_orders_numbers(const Condition *condition);

const char *comparator_symbol(Comparator comparator);
/* Adds a value to the text of a list, with its commas escaped. */
void condition_append_value(GString *text, const char *value);
