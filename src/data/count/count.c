#include "data/count/count.h"

#include "base/numbering.h"
#include "data/count/groups.h"
#include "data/count/values.h"
#include "data/query/export.h"
#include "data/store/fields.h"

#include <stdlib.h>

/* So few combinations are each given a place, which is quicker than looking them up. */
enum { MOST_DIRECT = 1 << 16 };

typedef struct {
    uint64_t values; /* of all the fields as one number, so that it rises in their order */
    uint32_t group;
    double value;
    Total total;
} CountLine;

typedef struct {
    const CountRequest *request;
    Values *by[MAX_COUNTED_FIELDS];
    uint64_t combinations;
    Groups *groups; /* or NULL */
    Measure measure;
    GArray *lines;
} Count;

static void count_clear(Count *count)
{
    for (int i = 0; i < MAX_COUNTED_FIELDS; i++)
        g_clear_pointer(&count->by[i], values_unref);
    g_clear_pointer(&count->groups, groups_unref);
    measure_clear(&count->measure);
    g_array_unref(count->lines);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Count, count_clear)

static gboolean fail_too_many(GError **error)
{
    return fail(error, "that would be more than the limit of %s lines\n  count by fewer columns",
                count_text(MAX_COUNTED_LINES).text);
}

static gboolean read_columns(Store *store, Dataset *dataset, Count *count, GError **error)
{
    const CountRequest *request = count->request;
    for (int i = 0; i < request->by_count; i++) {
        if (!(count->by[i] = values_get(store, dataset, request->by[i], error)))
            return FALSE;
        if (!g_uint64_checked_mul(&count->combinations, count->combinations,
                                  MAX(1, count->by[i]->count)))
            return fail(error, "those columns have too many values to be counted together");
    }
    return measure_get(store, dataset, request->choices, &count->measure, error) &&
           (!request->choices->group.words ||
            (count->groups = groups_get(store, dataset, request->choices, error)));
}

static inline uint64_t values_of_row(const Count *count, uint32_t row)
{
    uint64_t values = 0;
    for (int i = 0; i < count->request->by_count; i++)
        values = values * count->by[i]->count + value_of_row(count->by[i], row);
    return values;
}

static CountLine *line_for(Count *count, Numbering *numbering, uint64_t values, uint32_t group)
{
    uint32_t number = numbering_add(numbering, (KeyPair){values, group});
    if (number > count->lines->len)
        g_array_append_vals(count->lines, &(CountLine){values, group}, 1);
    return &g_array_index(count->lines, CountLine, number - 1);
}

static void add_up_directly(Count *count, Numbering *numbering, uint32_t group_count)
{
    size_t size = count->combinations * (group_count + 1);
    g_autofree Total *totals = g_new0(Total, size);
    FOR_EACH_ROW (row, count->request->rows) {
        uint32_t group = count->groups ? count->groups->grouping->of_row[row] : 0;
        total_add(&totals[values_of_row(count, row) * (group_count + 1) + group], &count->measure,
                  row);
    }
    for (size_t i = 0; i < size; i++) {
        if (totals[i].rows > 0)
            line_for(count, numbering, i / (group_count + 1), (uint32_t)(i % (group_count + 1)))
                ->total = totals[i];
    }
}

static void add_up_by_key(Count *count, Numbering *numbering)
{
    RowWalk walk = {count->request->rows};
    for (uint32_t row; count->lines->len <= MAX_COUNTED_LINES && (row = row_walk_next(&walk));) {
        uint32_t group = count->groups ? count->groups->grouping->of_row[row] : 0;
        total_add(&line_for(count, numbering, values_of_row(count, row), group)->total,
                  &count->measure, row);
    }
}

/* Every polygon is listed with each combination that any row has. */
static void add_empty_lines(Count *count, Numbering *numbering)
{
    bool lists_polygons = count->groups && count->groups->grouping->kind == GROUP_BY_POLYGON;
    Numbering seen = {0};
    if (count->request->by_count == 0)
        numbering_add(&seen, (KeyPair){0});
    for (unsigned i = 0; lists_polygons && i < count->lines->len; i++)
        numbering_add(&seen, (KeyPair){g_array_index(count->lines, CountLine, i).values});
    for (uint32_t i = 0; i < seen.count && count->lines->len <= MAX_COUNTED_LINES; i++) {
        for (uint32_t group = 1; lists_polygons && group <= count->groups->grouping->count; group++)
            line_for(count, numbering, seen.keys[i].first, group);
        if (!count->groups)
            line_for(count, numbering, 0, 0);
    }
    numbering_clear(&seen);
}

static int compare_lines(const void *first, const void *second)
{
    const CountLine *a = first, *b = second;
    if (a->values != b->values)
        return a->values < b->values ? -1 : 1;
    if (!a->group || !b->group)
        return !a->group - !b->group;
    if (isnan(a->value) != isnan(b->value))
        return isnan(a->value) ? 1 : -1;
    if (a->value > b->value || a->value < b->value)
        return a->value > b->value ? -1 : 1;
    return a->total.rows != b->total.rows ? (a->total.rows < b->total.rows ? 1 : -1)
                                          : (a->group > b->group) - (a->group < b->group);
}

static gboolean add_up(Count *count, GError **error)
{
    Numbering numbering = {0};
    uint32_t group_count = count->groups ? count->groups->grouping->count : 0;
    if (count->combinations <= MOST_DIRECT / (group_count + 1))
        add_up_directly(count, &numbering, group_count);
    else
        add_up_by_key(count, &numbering);
    add_empty_lines(count, &numbering);
    numbering_clear(&numbering);
    if (count->lines->len > MAX_COUNTED_LINES)
        return fail_too_many(error);
    for (unsigned i = 0; i < count->lines->len; i++) {
        CountLine *line = &g_array_index(count->lines, CountLine, i);
        line->value = count->groups ? group_value(count->groups, line->group, &line->total)
                                    : total_value(&line->total, &count->measure);
    }
    g_array_sort(count->lines, compare_lines);
    return TRUE;
}

static bool has_value(const Count *count)
{
    return count->measure.kind != MEASURE_COUNT || count->request->choices->per;
}

static void write_header(const Count *count, const Dataset *dataset, FILE *out)
{
    for (int i = 0; i < count->request->by_count; i++) {
        int field = count->request->by[i];
        /* A spreadsheet would run other names that start with @, but ours are harmless. */
        if (field_time_part(dataset, field) == NO_TIME_PART)
            export_csv_text(out, field_name(dataset, field));
        else
            fputs(field_name(dataset, field), out);
        fputc(',', out);
    }
    fprintf(out, "%scount%s\n", count->groups ? "name,lon,lat," : "",
            has_value(count) ? ",value" : "");
}

static void write_line(const Count *count, const CountLine *line, FILE *out)
{
    uint64_t place_value = count->combinations;
    for (int i = 0; i < count->request->by_count; i++) {
        char buffer[SHORT_CELL_SIZE];
        place_value /= count->by[i]->count;
        export_csv_cell(
            out, value_text(count->by[i],
                            (uint32_t)(line->values / place_value % count->by[i]->count), buffer));
        fputc(',', out);
    }
    if (line->group) {
        LonLat place = count->groups->grouping->places[line->group];
        export_csv_cell(out, group_title(count->groups, line->group, &(NumberText){0}));
        fprintf(out, ",%s,%s,", number_text(place.lon).text, number_text(place.lat).text);
    } else if (count->groups) {
        fputs(",,,", out);
    }
    fprintf(out, "%u", line->total.rows);
    if (has_value(count))
        fprintf(out, ",%s", rounded_number_text(line->value).text);
    fputc('\n', out);
}

static void remark(const Count *count, GString *remarks)
{
    int64_t lacking = 0;
    for (unsigned i = 0; count->measure.column && i < count->lines->len; i++) {
        const Total *total = &g_array_index(count->lines, CountLine, i).total;
        lacking += total->rows - total->numbers;
    }
    if (lacking > 0)
        g_string_append_printf(remarks, "Left out of the %s, for want of a number: %s row%s.\n",
                               MEASURE_NAMES[count->measure.kind], count_text(lacking).text,
                               lacking == 1 ? "" : "s");
    if (count->groups && count->groups->remark)
        g_string_append_printf(remarks, "%s.\n", count->groups->remark);
}

gboolean count_write(Store *store, Dataset *dataset, const CountRequest *request, FILE *out,
                     GError **error)
{
    g_auto(Count)
        count = {request, .combinations = 1, .lines = g_array_new(FALSE, FALSE, sizeof(CountLine))};
    if (!read_columns(store, dataset, &count, error) || !add_up(&count, error))
        return FALSE;
    write_header(&count, dataset, out);
    for (unsigned i = 0; i < count.lines->len && !ferror(out); i++)
        write_line(&count, &g_array_index(count.lines, CountLine, i), out);
    remark(&count, request->remarks);
    return TRUE;
}
