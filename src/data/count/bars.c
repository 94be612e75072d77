#include "data/count/bars.h"

#include "base/number.h"
#include "data/count/values.h"
#include "data/query/remembered.h"
#include "data/store/fields.h"

#include <math.h>

enum { MOST_WHOLE_BARS = 40, LONGEST_NAMED_BYTES = 500 };

static void bars_clear(void *data)
{
    Bars *bars = data;
    column_unref(bars->column);
    g_free(bars->of_code);
    g_string_chunk_free(bars->texts);
}

void bars_unref(Bars *bars)
{
    g_atomic_rc_box_release_full(bars, bars_clear);
}

static const char *G_GNUC_PRINTF(2, 3) text_of(Bars *bars, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return g_string_chunk_insert(bars->texts, text);
}

/* A part of the time goes by its key. NaN for a cell that has no number. */
static double number_of(const Column *column, uint32_t code)
{
    if (column->time_keys)
        return code > 0 ? column->time_keys[code] : (double)NAN;
    return column_value(column, code);
}

/* `limits` has one more than there are bars. */
static void sort_into_bars(Bars *bars, const double *limits)
{
    for (uint32_t code = 0; code < bars->column->code_count; code++) {
        double number = number_of(bars->column, code);
        int bar = 0;
        for (int step = 32; step > 0; step /= 2)
            bar += bar + step < bars->count && number >= limits[bar + step] ? step : 0;
        bars->of_code[code] = (uint8_t)(isnan(number) ? bars->count : bar);
    }
}

static void add_whole_bars(Bars *bars, double first, double last)
{
    TimePart part = bars->column->time_part;
    double limits[MAX_BARS + 1] = {0};
    for (; first + bars->count <= last; bars->count++) {
        double number = limits[bars->count] = first + bars->count;
        const char *value =
            text_of(bars, "%s",
                    part == NO_TIME_PART ? number_text(number).text
                                         : time_part_text(part, (int32_t)number).text);
        bool is_word = part == TIME_MONTH || part == TIME_WEEKDAY;
        bars->bars[bars->count] =
            (Bar){part == TIME_HOUR ? text_of(bars, "%s:00 to %s:59", value, value) : value,
                  is_word ? text_of(bars, "%.3s", value) : value, value, number};
    }
    sort_into_bars(bars, limits);
}

static Bar bar_of_dates(Bars *bars, int32_t first, int32_t last)
{
    const char *from = text_of(bars, "%s", time_part_text(TIME_DATE, first).text),
               *to = text_of(bars, "%s", time_part_text(TIME_DATE, last).text);
    Civil start = civil_from_timestamp(first * DAY);
    TimeText month = time_part_text(TIME_MONTH, start.month);
    Bar bar = {text_of(bars, "%s to %s", from, to), text_of(bars, "%d", start.year), from, NAN,
               text_of(bars, "<=%s", to)};
    if (first == last) {
        bar.title = from;
        bar.tick = text_of(bars, "%d %.3s", start.day, month.text);
    } else if (last - first < 31) {
        bar.title = text_of(bars, "%s %d", month.text, start.year);
        bar.tick = text_of(bars, "%.3s %d", month.text, start.year);
    }
    return bar;
}

static Bar bar_of_numbers(Bars *bars, double from, double end, bool are_whole)
{
    NumberText least = number_text(from), most = number_text(are_whole ? end - 1 : end);
    Bar bar = {text_of(bars, "%s to %s%s", least.text, are_whole ? "" : "under ", most.text),
               text_of(bars, "%s", (fabs(from) < 10000 ? least : short_number_text(from)).text),
               text_of(bars, "%s", least.text), from,
               text_of(bars, "%s%s", are_whole ? "<=" : "<", most.text)};
    if (are_whole && end == from + 1)
        bar.title = bar.value;
    return bar;
}

static void add_ranges(Bars *bars, const BarLimits *limits, bool are_whole)
{
    bars->are_ranges = true;
    bars->ticks_at_ends = bars->column->time_part != TIME_DATE;
    bars->count = limits->count;
    for (int i = 0; i < bars->count; i++)
        bars->bars[i] =
            bars->ticks_at_ends
                ? bar_of_numbers(bars, limits->at[i], limits->at[i + 1], are_whole)
                : bar_of_dates(bars, (int32_t)limits->at[i], (int32_t)limits->at[i + 1] - 1);
    Bar *first = bars->bars, *last = first + bars->count - 1;
    if (limits->first_is_open) {
        first->title = text_of(bars, "under %s", first[1].value);
        first->tick = "";
    }
    if (limits->last_is_open) {
        last->title = text_of(bars, "%s or more", last->value);
        last->tick = text_of(bars, "%s+", last->tick);
    }
    sort_into_bars(bars, limits->at);
}

typedef struct {
    double least, most;
    bool are_whole;
} Extent;

static Extent extent_of(const Column *column)
{
    Extent extent = {INFINITY, -INFINITY, true};
    for (uint32_t code = 0; code < column->code_count; code++) {
        double number = number_of(column, code);
        if (isfinite(number) && column_count(column, code) > 0)
            extent = (Extent){lesser(extent.least, number), greater(extent.most, number),
                              extent.are_whole && number == floor(number) && fabs(number) < 1e15};
    }
    return extent;
}

/* False if its values are better named one by one. */
static bool add_bars_along_an_axis(Bars *bars)
{
    static const double CYCLES[TIME_PART_COUNT + 1][2] = {
        [TIME_MONTH] = {1, 12}, [TIME_WEEKDAY] = {1, 7}, [TIME_HOUR] = {0, 23}};
    const Column *column = bars->column;
    const double *cycle = CYCLES[column->time_part];
    Extent extent = cycle[1] > 0 ? (Extent){cycle[0], cycle[1], true} : extent_of(column);
    g_autoptr(GArray) sample = column_sample_numbers(column, NULL, column->rows);
    bool has_few = !column->time_keys && column->code_count <= MOST_NAMED_BARS + 1;
    if (extent.least > extent.most || (!column->time_keys && sample->len == 0))
        return false;
    BarLimits limits = {0};
    if (column->time_part == TIME_DATE) {
        limits = bar_limits_of_days((int32_t)extent.least, (int32_t)extent.most);
    } else if (extent.are_whole &&
               extent.most - extent.least < (has_few ? MOST_NAMED_BARS : MOST_WHOLE_BARS)) {
        add_whole_bars(bars, extent.least, extent.most);
        return true;
    } else if (has_few || extent.least == extent.most) {
        return false;
    } else {
        limits = bar_limits_of_numbers(sample, extent.least, extent.most, extent.are_whole);
    }
    add_ranges(bars, &limits, extent.are_whole);
    return true;
}

/* The commonest first. A value that is too long for a condition has no bar of its own. */
static int find_commonest(const Values *values, uint32_t commonest[MOST_NAMED_BARS + 1])
{
    g_autofree uint32_t *rows = g_new0(uint32_t, values->count + 1);
    for (uint32_t code = 0; code < values->column->code_count; code++)
        rows[values->of_code[code]] += column_count(values->column, code);
    int count = 0;
    for (uint32_t value = 0; value < values->count; value++) {
        int at = count;
        char buffer[SHORT_CELL_SIZE];
        while (at > 0 && rows[commonest[at - 1]] < rows[value])
            at--;
        if (at == MOST_NAMED_BARS ||
            strlen(value_text(values, value, buffer)) > LONGEST_NAMED_BYTES)
            continue;
        memmove(commonest + at + 1, commonest + at, (size_t)(count - at) * sizeof *commonest);
        commonest[at] = value;
        count = MIN(count + 1, MOST_NAMED_BARS);
    }
    return count;
}

static int compare_values(const void *a, const void *b)
{
    return (*(const uint32_t *)a > *(const uint32_t *)b) -
           (*(const uint32_t *)a < *(const uint32_t *)b);
}

static void add_named_bars(Bars *bars, const Values *values)
{
    uint32_t named[MOST_NAMED_BARS + 1] = {0};
    int count = find_commonest(values, named);
    if (values->has_own_order)
        qsort(named, (size_t)count, sizeof *named, compare_values);
    g_autofree uint8_t *of_value = memset(g_malloc(values->count + 1), count, values->count + 1);
    for (int i = 0; i < count; i++)
        of_value[named[i]] = (uint8_t)i;
    for (uint32_t code = 0; code < values->column->code_count; code++)
        bars->of_code[code] = of_value[values->of_code[code]];
    for (named[count] = 0; of_value[named[count]] != count;)
        named[count]++;
    bars->are_names = true;
    bars->last_is_other = values->count > (uint32_t)count;
    bars->count = count + bars->last_is_other;
    for (int i = 0; i < bars->count; i++) {
        char buffer[SHORT_CELL_SIZE];
        const char *value = text_of(bars, "%s", value_text(values, named[i], buffer)),
                   *title = *value ? value : "(empty)";
        if (i == count && values->count - (uint32_t)count > 1)
            title = text_of(bars, "%s others", count_text(values->count - (uint32_t)count).text);
        bars->bars[i] =
            (Bar){title, title, value, values->column->numbers[values->codes[named[i]]]};
    }
}

static Bars *bars_new(Column *column, int field)
{
    Bars bars = {field, column_ref(column), .of_code = g_new0(uint8_t, column->code_count),
                 .texts = g_string_chunk_new(1024)};
    return g_atomic_rc_box_dup(sizeof bars, &bars);
}

static Bars *make_bars(Store *store, Dataset *dataset, int field, GError **error)
{
    g_autoptr(Column) column = remembered_column(store, dataset, field, error);
    g_autoptr(Bars) along = column ? bars_new(column, field) : NULL;
    if (!along || add_bars_along_an_axis(along))
        return g_steal_pointer(&along);
    g_autoptr(Values) values = values_get(store, dataset, field, error);
    Bars *named = values ? bars_new(values->column, field) : NULL;
    if (named)
        add_named_bars(named, values);
    return named;
}

Bars *bars_get(Store *store, Dataset *dataset, int field, GError **error)
{
    static const Sort BARS = {12, g_atomic_rc_box_acquire, (GDestroyNotify)bars_unref};
    g_autofree char *key = g_strdup_printf("%d", field);
    Bars *bars = remembered_find(dataset, &BARS, key);
    if (!bars && (bars = make_bars(store, dataset, field, error)))
        remembered_keep(dataset, &BARS, key, bars);
    return bars;
}

BarSet bars_kept_by(const Bars *bars, const Dataset *dataset, const LayerChoices *choices)
{
    BarSet kept = (UINT64_C(1) << bars->count) - 1;
    g_auto(GStrv) texts = layer_choices_conditions_in_force(choices, dataset);
    for (GStrv text = texts; *text; text++) {
        g_auto(Condition) condition;
        if (!fields_parse_condition(dataset, *text, &condition, NULL) ||
            condition.column != bars->field)
            continue;
        for (int i = 0; i < bars->count; i++)
            kept &=
                ~((BarSet)!condition_holds(&condition, bars->bars[i].value, bars->bars[i].number)
                  << i);
    }
    return kept;
}

/* An end is left open where that lets in nothing else, as a marker such as -9999 would be. */
static void keep_range(const Bars *bars, const char *name, BarSet wanted, LayerChoices *choices)
{
    int first = __builtin_ctzll(wanted), last = 63 - __builtin_clzll(wanted);
    bool has_markers = bars->column->as_numbers.marker_count > 0;
    g_autofree char *from = g_strconcat(name, ">=", bars->bars[first].value, NULL),
                    *to = g_strconcat(name, bars->bars[last].ending, NULL);
    if (first > 0 || has_markers)
        layer_choices_add_condition(choices, from);
    if (last < bars->count - 1 || has_markers)
        layer_choices_add_condition(choices, to);
}

void bars_keep(const Bars *bars, const Dataset *dataset, BarSet wanted, LayerChoices *choices)
{
    const char *name = field_name(dataset, bars->field);
    layer_choices_drop_conditions(choices, dataset, bars->field, ANY_COMPARATOR);
    if (!wanted || wanted == bars_between(0, bars->count - 1))
        return;
    if (bars->are_ranges) {
        keep_range(bars, name, wanted, choices);
        return;
    }
    bool lists_the_rest = bars->last_is_other && wanted >> (bars->count - 1) & 1;
    g_autoptr(GString) text = g_string_new(name);
    g_string_append(text, comparator_symbol(lists_the_rest ? IS_NOT : IS));
    for (int i = 0, listed = 0; i < bars->count; i++) {
        if ((wanted >> i & 1) != lists_the_rest)
            condition_append_value(g_string_append(text, listed++ ? "," : ""), bars->bars[i].value);
    }
    layer_choices_add_condition(choices, text->str);
}
