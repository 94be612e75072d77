#include "data/count/place_column.h"

#include "base/parse/column_list.h"
#include "base/parse/column_names.h"
#include "base/parse/coordinates.h"
#include "base/parse/decimal.h"
#include "base/random.h"
#include "data/gazetteer/built_in.h"
#include "data/store/chunk_entry.h"
#include "data/store/kind.h"
#include "data/store/reader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SAMPLE_CELLS = 60000, MOST_SAMPLE_ROWS = 6000, LONGEST_NAME = 100 };
#define LEAST_SCORE 0.04

/* A cell as a sketch of its words, so that "16 Ave at Centre St" is near "Centre St and 16 Ave". */
typedef uint64_t Words;

typedef struct {
    uint64_t order; /* along a curve on which places that are close mostly are too */
    Words *cells;   /* 0 for one that could name no place */
} Sample;

typedef struct {
    GArray *rows;
    unsigned column_count, most;
} Sampling;

static Words words_of(const char *cell)
{
    LonLat place;
    size_t letters = 0, digits = 0;
    for (const char *at = cell; *at; at++) {
        letters += g_ascii_isalpha(*at) || *at & 0x80;
        digits += g_ascii_isdigit(*at) != 0;
    }
    if (letters <= digits || letters + digits > LONGEST_NAME || cell_is_missing(cell) ||
        strstr(cell, "://") || point_parse(cell, false, &place))
        return 0;
    Words words = 0;
    uint64_t hash = 0;
    for (const char *at = cell;; at++) {
        if (g_ascii_isalnum(*at) || *at & 0x80) {
            hash = hash_mix(hash + (unsigned char)g_ascii_tolower(*at));
            continue;
        }
        words |= hash ? UINT64_C(1) << hash % 64 : 0;
        hash = 0;
        if (!*at)
            return words;
    }
}

static uint64_t order_of(LonLat place)
{
    ChunkEntry entry = chunk_entry_of(&(Record){.place = place}, 0);
    uint64_t order = 0;
    for (int bit = 32; bit-- > 0;)
        order = order << 2 | (entry.x >> bit & 1) << 1 | (entry.y >> bit & 1);
    return order;
}

static bool take_row(const Record *record, void *data)
{
    const Sampling *sampling = data;
    Sample sample = {order_of(record->place), g_new0(Words, sampling->column_count + 1)};
    for (size_t column = 0, at = 0; column < sampling->column_count; column++)
        sample.cells[column] = words_of(record_next_field(record, &at));
    g_array_append_val(sampling->rows, sample);
    return sampling->rows->len < sampling->most;
}

static void sample_clear(void *sample)
{
    g_free(((Sample *)sample)->cells);
}

static int compare_orders(const void *first, const void *second)
{
    const Sample *a = first, *b = second;
    return (a->order > b->order) - (a->order < b->order);
}

static double likeness(Words a, Words b)
{
    return a && b ? (double)__builtin_popcountll(a & b) / __builtin_popcountll(a | b) : 0;
}

/* Words that say where are alike in rows that lie close, and unlike in rows that do not. The more
 * places they tell apart, the better. */
static double score_of(const GArray *rows, unsigned column, const char *name)
{
    const Sample *samples = (Sample *)(void *)rows->data;
    g_autoptr(GHashTable) distinct = g_hash_table_new(g_int64_hash, g_int64_equal);
    double near = 0, far = 0, filled = 0, places = 0;
    for (unsigned i = 0; i < rows->len; i++) {
        Words words = samples[i].cells[column];
        places += i == 0 || samples[i].order != samples[i - 1].order;
        if (!words)
            continue;
        filled++;
        near += i > 0 ? likeness(words, samples[i - 1].cells[column]) : 0;
        far += likeness(words, samples[(i + rows->len / 2) % rows->len].cells[column]);
        g_hash_table_add(distinct, &samples[i].cells[column]);
    }
    if (2 * filled < rows->len)
        return 0;
    double variety = lesser(1, log1p(g_hash_table_size(distinct) - 1) / log(greater(2, places))),
           named = MAX(name_score(name, NAME_TEXT), name_score(name, NAME_CITY)) / 100.0;
    return (greater(0, near - far) / rows->len + 0.25 * named * variety) * variety * variety;
}

/* The import has named the places of readings and areas already, and by words rather than codes. */
static int known_place_column(const Dataset *dataset)
{
    bool labels_places =
        dataset_kind(dataset)->repeats_places || places_have_areas(dataset->placed_among);
    g_autoptr(Template) label = labels_places && *dataset->text_source
                                    ? template_parse(dataset->text_source, dataset->columns, NULL)
                                    : NULL;
    const TemplatePart *first = label ? template_parts(label, &(size_t){0}) : NULL;
    if (first && first->decimals == TEMPLATE_AS_WRITTEN)
        return first->column;
    return *dataset->place_column ? columns_find(dataset->columns, dataset->place_column)
                                  : NO_COLUMN;
}

gboolean find_place_column(Store *store, const Dataset *dataset, int *column, GError **error)
{
    *column = known_place_column(dataset);
    if (*column != NO_COLUMN || dataset->points == 0)
        return TRUE;
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(Sample));
    g_array_set_clear_func(rows, sample_clear);
    unsigned count = g_strv_length(dataset->columns);
    if (!records_visit(
            store, dataset, 0, take_row,
            &(Sampling){rows, count, CLAMP(SAMPLE_CELLS / MAX(count, 1), 200, MOST_SAMPLE_ROWS)},
            error))
        return FALSE;
    g_array_sort(rows, compare_orders);
    double best = LEAST_SCORE;
    for (unsigned i = 0; i < count; i++) {
        double score = score_of(rows, i, dataset->columns[i]);
        *column = score > best ? (int)i : *column;
        best = greater(best, score);
    }
    return TRUE;
}
