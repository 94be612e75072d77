/* A label as its parts. The index keeps each label whole, so it is taken apart here, by what its
 * template says it is made of, and nowhere else. */
#pragma once

#include "base/parse/template.h"

typedef enum {
    LABEL_OF_WORDS,
    LABEL_WITH_VALUE,      /* as "{site} {ozone:short}", where ozone is the weight */
    LABEL_WITH_DESTINATION /* as "{from} → {to}" */
} LabelForm;

/* `template` may be NULL. */
LabelForm label_form_of(const Template *template, int weight_column);

typedef struct {
    const char *name;
    size_t name_length;      /* with the space before a value */
    bool has_value;          /* the row's, in its short form, follows the name */
    const char *destination; /* or NULL */
    const char *last_number; /* with the space before it: the weight, in whatever form; or NULL */
} LabelParts;

/* They point into the text. A row with an empty cell may lack a part; `value` is then NaN. */
LabelParts label_parts_of(LabelForm form, const char *text, double value);
