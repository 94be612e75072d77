#include "data/query/group_choices.h"

#include "base/failure.h"
#include "base/geo/drawn_area.h"
#include "base/parse/column_list.h"
#include "base/parse/titles.h"
#include "data/store/fields.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#define HEXAGONS "hexagons"
#define NARROWEST_HEXAGON_M 10
#define WIDEST_HEXAGON_M 2e6

const char *const MEASURE_NAMES[MEASURE_KIND_COUNT] = {"count", "sum", "mean"};

GroupKind group_kind_of(const char *words)
{
    if (!words)
        return GROUP_NONE;
    if (g_str_equal(words, "place"))
        return GROUP_BY_PLACE;
    return g_str_equal(words, HEXAGONS) || g_str_has_prefix(words, HEXAGONS ":") ? GROUP_BY_HEXAGON
                                                                                 : GROUP_BY_POLYGON;
}

double group_hexagon_width_m(const char *words)
{
    const char *colon = strchr(words, ':');
    double width_m = 0;
    return !colon || (distance_parse(colon + 1, &width_m) && width_m >= NARROWEST_HEXAGON_M &&
                      width_m <= WIDEST_HEXAGON_M)
               ? width_m
               : NAN;
}

MeasureKind measure_parse(const char *words, const char **column)
{
    *column = "";
    if (!words || g_str_equal(words, MEASURE_NAMES[MEASURE_COUNT]))
        return MEASURE_COUNT;
    for (MeasureKind kind = MEASURE_SUM; kind < MEASURE_KIND_COUNT; kind++) {
        size_t length = strlen(MEASURE_NAMES[kind]);
        if (strncmp(words, MEASURE_NAMES[kind], length) != 0 || words[length] != ':' ||
            !words[length + 1])
            continue;
        *column = words + length + 1;
        return kind;
    }
    return MEASURE_KIND_COUNT;
}

int group_divisor_column(const LayerChoices *choices)
{
    return choices->per && choices->group.polygons
               ? columns_find(polygons_columns(choices->group.polygons), choices->per)
               : NO_COLUMN;
}

char *measure_title(const LayerChoices *choices, const Dataset *dataset)
{
    static const char *const STARTS[MEASURE_KIND_COUNT] = {"Rows", ", total", ", mean"};
    const char *column;
    MeasureKind kind = measure_parse(choices->measure, &column);
    assert(kind < MEASURE_KIND_COUNT);
    int field = field_find(dataset, column);
    g_autofree char *measured =
        kind == MEASURE_COUNT
            ? g_strdup("")
            : title_of_column(field == NO_COLUMN ? column : field_name(dataset, field));
    const char *divisor = group_divisor_column(choices) == NO_COLUMN ? "km²" : choices->per;
    return g_strconcat(measured, STARTS[kind], choices->per ? " per " : NULL, divisor, NULL);
}

/* In a script's dry run, no file has been read. */
static gboolean check_divisor(const LayerChoices *choices, GError **error)
{
    const Polygons *polygons = choices->group.polygons;
    if (group_kind_of(choices->group.words) < GROUP_BY_HEXAGON)
        return fail(error, "it needs groups by polygons or by hexagons");
    if (g_ascii_strcasecmp(choices->per, PER_AREA) == 0)
        return TRUE;
    if (!polygons || !*polygons_columns(polygons))
        return fail(error, "these groups have no columns, and can be divided only by " PER_AREA);
    return columns_require(polygons_columns(polygons), choices->per, &(int){0}, error) ||
           fail_at(error, "%s", choices->group.words);
}

gboolean group_choices_check(const LayerChoices *choices, const Dataset *dataset, GError **error)
{
    const char *column;
    if (measure_parse(choices->measure, &column) != MEASURE_COUNT &&
        !field_require(dataset, column, &(int){0}, error))
        return fail_at(error, "measure");
    return !choices->per || check_divisor(choices, error) || fail_at(error, "per");
}
