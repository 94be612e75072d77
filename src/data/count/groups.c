#include "data/count/groups.h"

#include "base/parse/column_list.h"

static void groups_clear(void *data)
{
    Groups *groups = data;
    g_clear_pointer(&groups->grouping, grouping_unref);
    g_clear_pointer(&groups->names, group_names_unref);
    measure_clear(&groups->measure);
    g_free(groups->divisors);
    g_free(groups->title);
    g_free(groups->remark);
}

Groups *groups_ref(Groups *groups)
{
    return g_atomic_rc_box_acquire(groups);
}

void groups_unref(Groups *groups)
{
    g_atomic_rc_box_release_full(groups, groups_clear);
}

/* `divisors` is by polygon. */
static void read_divisors(const Polygons *polygons, int column, double *divisors)
{
    uint32_t count = polygons->items->len;
    g_autofree const char **cells = g_new0(const char *, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        divisors[i] = polygon_at(polygons, i)->km2;
        cells[i] = column == NO_COLUMN ? "" : polygon_cell(polygons, i, column);
    }
    if (column == NO_COLUMN)
        return;
    NumberColumn numbers = number_column_learn(cells, count, '.', divisors);
    for (uint32_t i = 0; i < count; i++)
        divisors[i] = number_column_value(&numbers, divisors[i]);
}

/* A lake or a park with no people is no reason to refuse all the other districts. */
static gboolean find_divisors(Groups *groups, const LayerChoices *choices, GError **error)
{
    uint32_t count = groups->grouping->count, lacking = 0, first = 0;
    groups->divisors = g_new0(double, count + 1);
    read_divisors(groups->grouping->polygons, group_divisor_column(choices), groups->divisors + 1);
    for (uint32_t group = count; group > 0; group--) {
        if (isnormal(groups->divisors[group]))
            continue;
        groups->divisors[first = group] = NAN;
        lacking++;
    }
    groups->divisors[0] = NAN;
    if (lacking > 0 && lacking == count)
        return fail(
            error,
            "per: \"%s\" is zero or no number in every polygon, so nothing can be divided by it",
            choices->per);
    g_autofree char *others =
        g_strdup_printf(" and %s more", count_text((int64_t)lacking - 1).text);
    if (lacking > 0)
        groups->remark =
            g_strdup_printf("No value for %s%s, where \"%s\" is zero or missing",
                            groups->names->names[first], lacking > 1 ? others : "", choices->per);
    return TRUE;
}

Groups *groups_get(Store *store, Dataset *dataset, const LayerChoices *choices, GError **error)
{
    g_autoptr(Groups) groups = g_atomic_rc_box_new0(Groups);
    groups->title = measure_title(choices, dataset);
    gboolean ok =
        measure_get(store, dataset, choices, &groups->measure, error) &&
        (groups->grouping = grouping_get(store, dataset, choices->group, error)) &&
        (groups->names = group_names_get(store, dataset, choices, groups->grouping, error)) &&
        (!choices->per || find_divisors(groups, choices, error));
    return ok ? g_steal_pointer(&groups) : NULL;
}

Total *groups_add_up(const Groups *groups, const RowBits *rows)
{
    const Grouping *grouping = groups->grouping;
    Total *totals = g_new0(Total, (size_t)grouping->count + 1);
    g_autoptr(RowBits) all = rows ? NULL : row_bits_all(grouping->rows);
    FOR_EACH_ROW (row, rows ? rows : all)
        total_add(&totals[grouping->of_row[row]], &groups->measure, row);
    return totals;
}

double group_value(const Groups *groups, uint32_t group, const Total *total)
{
    double value =
        total_value(total, &groups->measure) / (groups->divisors ? groups->divisors[group] : 1);
    return isfinite(value) ? value + 0.0 : NAN;
}

bool group_is_there(const Groups *groups, const Total *total)
{
    return total->rows > 0 || groups->grouping->kind == GROUP_BY_POLYGON;
}

const char *group_title(const Groups *groups, uint32_t group, NumberText *buffer)
{
    if (*groups->names->names[group])
        return groups->names->names[group];
    LonLat place = groups->grouping->places[group];
    g_snprintf(buffer->text, sizeof buffer->text, "%.4f° %c %.4f° %c", fabs(place.lat),
               place.lat < 0 ? 'S' : 'N', fabs(place.lon), place.lon < 0 ? 'W' : 'E');
    return buffer->text;
}
