/* A label's text from a row's cells: a column's name, or such as "M {mag:.1} {place}". */
#pragma once

#include "base/parse/number_column.h"

#include <glib.h>
#include <stdbool.h>

/* Between the two ends of a trip. */
#define TEMPLATE_ARROW " → "

typedef struct Template Template;

enum { TEMPLATE_AS_WRITTEN = -1, TEMPLATE_SHORT = -2 };

typedef struct {
    char *before;
    int column;   /* NO_COLUMN for the words at the end */
    int decimals; /* or one of the above */
    NumberColumn numbers;
} TemplatePart;

/* A failure names the place of the mistake, and the columns there are. */
Template *template_parse(const char *text, GStrv columns, GError **error);
void template_free(Template *template);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Template, template_free)

/* For keeping a template, and making it again. It takes the part's words. */
const TemplatePart *template_parts(const Template *template, size_t *count);
Template *template_new(void);
void template_add(Template *template, TemplatePart part);

/* So that it leaves out the column's markers. */
void template_know_numbers(Template *template, int column, const NumberColumn *numbers);

bool template_uses(const Template *template, int column);

/* Returns one of the cells, or what it has put in `room`. An empty cell takes the words before it
 * along. */
const char *template_fill(const Template *template, const char *const *cells, GString *room);
