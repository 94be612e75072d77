/* How a row's text, category and weight follow from its cells. An import chooses rules for its
 * rows, and a layer lays its own over them.
 *
 * The store keeps an import's rules in place of their results. So what given rules make of given
 * cells must never change: a new way needs a new member. */
#pragma once

#include "base/parse/classes.h"
#include "base/parse/column_list.h"
#include "base/parse/template.h"
#include "base/parse/time_parts.h"

/* A role that the rules do not set is left as it was. Columns are NO_COLUMN where unused. */
typedef struct {
    size_t column_count;   /* of the cells that they are given */
    bool has_guarded_text; /* the cells are from one of our own exports */

    /* Only of a layer: these parts of the time, in that zone, follow those cells. */
    TimeParts time_parts;
    GTimeZone *zone;

    bool sets_text;
    Template *template;   /* or NULL */
    int spare_text;       /* the column for a row of which the template makes nothing */
    bool text_falls_back; /* on the category, for a row that still has none */

    bool sets_category;
    int category;
    Classes classes;           /* of a category that is a measurement */
    NumberColumn measurements; /* likewise */
    GHashTable *spellings;     /* from a simplified category to its usual spelling; or NULL */

    bool sets_weight;
    int weight;
    NumberColumn weights;

    /* The accident atlas's codes come before the above. */
    bool has_atlas_text;
    int atlas_type, atlas_street, atlas_severity;
} RowRules;

/* Rules that set nothing. */
RowRules row_rules_make(size_t column_count);
void row_rules_clear(RowRules *rules);

bool row_rules_use(const RowRules *rules, int column);

/* Of the number in a cell of the category's column, or NaN. A row without a class gets their count.
 */
int row_rules_class(const RowRules *rules, double number);
const char *row_rules_category(const RowRules *rules, const char *cell);
/* Likewise for the weight's column. */
double row_rules_weight(const RowRules *rules, double number, bool *lacks_weight);

typedef struct {
    const char *text, *category;
    double weight;
    bool is_respelled, lacks_weight;
} RowContent;

/* The texts may point into the cells, the rules or `room`. */
void row_rules_apply(const RowRules *rules, const char *const *cells, GString *room,
                     RowContent *content);
