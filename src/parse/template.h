/* A label's text from a row's cells: a column's name, or such as "M {mag:.1} {place}". */
#pragma once

#include "parse/number_column.h"

#include <glib.h>
#include <stdbool.h>

typedef struct Template Template;

/* A failure names the place of the mistake, and the columns there are. */
Template *template_parse(const char *text, GStrv columns, GError **error);
void template_free(Template *template);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Template, template_free)

/* So that it leaves out the column's markers. */
void template_know_numbers(Template *template, int column, const NumberColumn *numbers);

bool template_uses(const Template *template, int column);

/* Returns one of the cells, or what it has put in `room`. An empty cell takes the words before it
 * along. */
const char *template_fill(const Template *template, const char *const *cells, GString *room);
