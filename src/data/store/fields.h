/* What a layer may name as a column: the dataset's own columns, and after them the parts of its
 * time. A field's number is its place among all of those. */
#pragma once

#include "base/parse/template.h"
#include "base/parse/time_parts.h"
#include "data/store/dataset.h"

/* None that is finer than its times are written, or that its source withholds. */
TimeParts dataset_time_parts(const Dataset *dataset);

/* It borrows the names; free with g_free. */
GStrv dataset_fields(const Dataset *dataset);
/* Whether they are the same dataset, and a field's number means the same in both. Either may be
 * NULL. */
bool dataset_has_same_fields(const Dataset *a, const Dataset *b);
/* NO_COLUMN if there is none. */
int field_find(const Dataset *dataset, const char *name);
const char *field_name(const Dataset *dataset, int field);
/* NO_TIME_PART for one of its own columns. */
TimePart field_time_part(const Dataset *dataset, int field);
/* NO_COLUMN if the dataset does not offer it. */
int field_of_time_part(const Dataset *dataset, TimePart part);

/* Of a part of the time that the dataset lacks, a failure of these says why. */
gboolean field_require(const Dataset *dataset, const char *name, int *field, GError **error);
gboolean fields_parse_condition(const Dataset *dataset, const char *text, Condition *condition,
                                GError **error);
Template *fields_parse_template(const Dataset *dataset, const char *text, GError **error);
