#include "data/count/values.h"

#include "base/parse/ordering.h"
#include "data/query/remembered.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_RANKED = 60 };
/* Beyond this a condition compares the digits, which a double would round. */
#define LARGEST_COMPARED 1e15

static void values_clear(void *data)
{
    Values *values = data;
    column_unref(values->column);
    g_free(values->of_code);
    g_free(values->codes);
}

void values_unref(Values *values)
{
    g_atomic_rc_box_release_full(values, values_clear);
}

const char *value_text(const Values *values, uint32_t value, char buffer[SHORT_CELL_SIZE])
{
    return column_cell(values->column, values->codes[value], buffer);
}

/* Numbers come before words. */
typedef struct {
    double rank; /* infinite for a word */
    const char *folded;
    uint32_t code;
} Key;

static int compare_values(const Key *a, const Key *b)
{
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    if (!a->folded || !b->folded)
        return !b->folded - !a->folded;
    return !*a->folded || !*b->folded ? !*a->folded - !*b->folded
                                      : strverscmp(a->folded, b->folded);
}

static int compare_keys(const void *first, const void *second)
{
    const Key *a = first, *b = second;
    int order = compare_values(a, b);
    return order ? order : (a->code > b->code) - (a->code < b->code);
}

/* Taken apart, a letter with an accent sorts beside the plain one. */
static const char *fold(const char *cell, GStringChunk *texts)
{
    if (g_str_is_ascii(cell)) {
        char *copy = g_string_chunk_insert(texts, cell);
        for (char *at = copy; *at; at++)
            *at = g_ascii_tolower(*at);
        return copy;
    }
    g_autofree char *valid = g_utf8_make_valid(cell, -1), *folded = g_utf8_casefold(valid, -1),
                    *apart = g_utf8_normalize(folded, -1, G_NORMALIZE_NFD);
    return g_string_chunk_insert(texts, apart);
}

static Key key_of(const Column *column, uint32_t code, GStringChunk *texts)
{
    char buffer[SHORT_CELL_SIZE];
    double number = column->time_keys ? column->time_keys[code] : column->numbers[code];
    if (fabs(number) < LARGEST_COMPARED)
        return (Key){number, NULL, code};
    return (Key){isnan(number) ? INFINITY : number, fold(column_cell(column, code, buffer), texts),
                 code};
}

/* Returns whether the words have an order of their own. */
static bool rank_words(const Column *column, Key *keys, uint32_t count)
{
    const char *names[MOST_RANKED] = {0};
    double ranks[MOST_RANKED];
    if (count > MOST_RANKED || !column->values)
        return false;
    for (uint32_t i = 0; i < count; i++)
        names[i] = column->values[keys[i].code];
    Ordering ordering = ordering_of(names, count, ranks);
    for (uint32_t i = 0; ordering > BY_NUMBER && i < count; i++)
        keys[i].rank = isnan(ranks[i]) ? INFINITY : ranks[i];
    return ordering != UNORDERED;
}

static Values values_of(Column *column)
{
    g_autoptr(GStringChunk) texts = g_string_chunk_new(1 << 16);
    g_autofree Key *keys = g_new(Key, column->code_count);
    uint32_t count = 0, words = 0;
    for (uint32_t code = 0; code < column->code_count; code++) {
        if (column_count(column, code) == 0)
            continue;
        keys[count] = key_of(column, code, texts);
        words += keys[count].folded && *keys[count].folded;
        count++;
    }
    Values values = {column_ref(column), 0, words == 0 || rank_words(column, keys, count),
                     g_new0(uint32_t, column->code_count), g_new0(uint32_t, count + 1)};
    qsort(keys, count, sizeof *keys, compare_keys);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t code = keys[i].code;
        if (i == 0 || compare_values(&keys[i - 1], &keys[i]) != 0)
            values.codes[values.count++] = code;
        else if (column_count(column, code) > column_count(column, values.codes[values.count - 1]))
            values.codes[values.count - 1] = code;
        values.of_code[code] = values.count - 1;
    }
    return values;
}

Values *values_get(Store *store, Dataset *dataset, int field, GError **error)
{
    static const Sort VALUES = {4, g_atomic_rc_box_acquire, (GDestroyNotify)values_unref};
    g_autofree char *key = g_strdup_printf("%d", field);
    Values *values = remembered_find(dataset, &VALUES, key);
    g_autoptr(Column) column = values ? NULL : remembered_column(store, dataset, field, error);
    if (!column)
        return values;
    values = g_atomic_rc_box_new(Values);
    *values = values_of(column);
    remembered_keep(dataset, &VALUES, key, values);
    return values;
}
