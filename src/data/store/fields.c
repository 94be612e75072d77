#include "data/store/fields.h"

#include "base/failure.h"
#include "base/parse/column_list.h"

static TimeParts parts_as_fine_as(Seconds unit)
{
    if (unit >= 12 * MONTH)
        return 1 << TIME_YEAR;
    if (unit >= MONTH)
        return 1 << TIME_YEAR | 1 << TIME_MONTH;
    return unit > 0 ? ALL_TIME_PARTS & ~(1U << TIME_HOUR) : ALL_TIME_PARTS;
}

TimeParts dataset_time_parts(const Dataset *dataset)
{
    return dataset_has_time(dataset)
               ? parts_as_fine_as(dataset->time_unit) & ~(TimeParts)dataset->withheld_parts
               : 0;
}

GStrv dataset_fields(const Dataset *dataset)
{
    return columns_with_time_parts(dataset->columns, dataset_time_parts(dataset));
}

bool dataset_has_same_fields(const Dataset *a, const Dataset *b)
{
    return dataset_is_same(a, b) && g_strv_length(a->columns) == g_strv_length(b->columns) &&
           dataset_time_parts(a) == dataset_time_parts(b);
}

int field_find(const Dataset *dataset, const char *name)
{
    g_autofree GStrv fields = dataset_fields(dataset);
    return columns_find(fields, name);
}

TimePart field_time_part(const Dataset *dataset, int field)
{
    return time_part_at(dataset_time_parts(dataset), field - (int)g_strv_length(dataset->columns));
}

const char *field_name(const Dataset *dataset, int field)
{
    TimePart part = field_time_part(dataset, field);
    return part == NO_TIME_PART ? dataset->columns[field] : TIME_PART_NAMES[part];
}

int field_of_time_part(const Dataset *dataset, TimePart part)
{
    TimeParts parts = dataset_time_parts(dataset);
    return parts >> part & 1 ? (int)g_strv_length(dataset->columns) +
                                   __builtin_popcount(parts & ((1U << part) - 1))
                             : NO_COLUMN;
}

/* Takes the problem that the text had, and gives a better one if it names such a part. */
static gboolean fail_on(const Dataset *dataset, const char *text, GError *problem, GError **error)
{
    TimeParts lacking = time_parts_named_in(text) & ~dataset_time_parts(dataset);
    if (!lacking) {
        g_propagate_error(error, problem);
        return FALSE;
    }
    g_error_free(problem);
    int part = __builtin_ctz(lacking);
    return fail(error, "there is no %s, as %s", TIME_PART_NAMES[part],
                !dataset_has_time(dataset)            ? "the rows have no times"
                : dataset->withheld_parts >> part & 1 ? "the source withholds it"
                                                      : "the times are not written that finely");
}

gboolean field_require(const Dataset *dataset, const char *name, int *field, GError **error)
{
    g_autofree GStrv fields = dataset_fields(dataset);
    GError *problem = NULL;
    return columns_require(fields, name, field, &problem) || fail_on(dataset, name, problem, error);
}

gboolean fields_parse_condition(const Dataset *dataset, const char *text, Condition *condition,
                                GError **error)
{
    g_autofree GStrv fields = dataset_fields(dataset);
    GError *problem = NULL;
    if (!condition_parse(text, fields, condition, &problem))
        return fail_on(dataset, text, problem, error);
    TimePart part = field_time_part(dataset, condition->column);
    return part == NO_TIME_PART || time_part_check_condition(part, condition, error);
}

Template *fields_parse_template(const Dataset *dataset, const char *text, GError **error)
{
    g_autofree GStrv fields = dataset_fields(dataset);
    GError *problem = NULL;
    Template *template = template_parse(text, fields, &problem);
    if (!template)
        fail_on(dataset, text, problem, error);
    return template;
}
