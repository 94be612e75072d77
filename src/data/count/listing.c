#include "data/count/listing.h"

#include "base/parse/column_list.h"
#include "data/query/export.h"
#include "data/store/catalog.h"
#include "data/store/reader.h"

#include <stdlib.h>

/* A sorted list is written in runs of so many cells, each of which reads its blocks once. */
enum { CELLS_A_RUN = 1 << 21 };

typedef enum {
    GROUP_NAME,
    GROUP_COUNT,
    GROUP_VALUE,
    GROUP_LON,
    GROUP_LAT,
    GROUP_COLUMN_COUNT
} GroupColumn;

static void listing_clear(void *data)
{
    Listing *listing = data;
    dataset_unref(listing->dataset);
    g_strfreev(listing->columns);
    g_free(listing->items);
    g_clear_pointer(&listing->groups, groups_unref);
    g_free(listing->totals);
    g_clear_pointer(&listing->skipped, g_ptr_array_unref);
}

Listing *listing_ref(Listing *listing)
{
    return g_atomic_rc_box_acquire(listing);
}

void listing_unref(Listing *listing)
{
    g_atomic_rc_box_release_full(listing, listing_clear);
}

static Listing *listing_blank(ListingKind kind, Dataset *dataset, size_t room)
{
    Listing listing = {kind, dataset_ref(dataset), .items = g_new(uint32_t, room + 1)};
    return g_atomic_rc_box_dup(sizeof listing, &listing);
}

static bool is_sorted(const Listing *listing, Sorting sorting)
{
    return sorting.column >= 0 && sorting.column < (int)g_strv_length(listing->columns);
}

static Listing *list_rows(Store *store, Dataset *dataset, const RowBits *rows, Sorting sorting,
                          GError **error)
{
    g_autoptr(Listing) listing = listing_blank(LIST_ROWS, dataset, row_bits_count(rows));
    listing->columns = g_strdupv(dataset->columns);
    if (!is_sorted(listing, sorting)) {
        FOR_EACH_ROW (row, rows)
            listing->items[listing->count++] = row;
        return g_steal_pointer(&listing);
    }
    g_autoptr(GArray) order = row_order_get(store, dataset, sorting, error);
    for (unsigned i = 0; order && i < order->len; i++) {
        if (row_bits_have(rows, g_array_index(order, uint32_t, i)))
            listing->items[listing->count++] = g_array_index(order, uint32_t, i);
    }
    return order ? g_steal_pointer(&listing) : NULL;
}

static GroupColumn group_column(const Listing *listing, int column)
{
    return (GroupColumn)(column + (column >= GROUP_VALUE && !groups_have_value(listing->groups)));
}

static double group_number(const Listing *listing, uint32_t group, GroupColumn column)
{
    if (column == GROUP_COUNT)
        return listing->totals[group].rows;
    if (column == GROUP_VALUE)
        return group_value(listing->groups, group, &listing->totals[group]);
    if (group == 0)
        return NAN;
    LonLat place = listing->groups->grouping->places[group];
    return column == GROUP_LON ? place.lon : place.lat;
}

typedef struct {
    const Listing *listing;
    Sorting sorting;
} TextOrder;

static const char *text_of(const TextOrder *order, uint32_t item, NumberText *buffer)
{
    const Listing *listing = order->listing;
    return listing->groups ? group_title(listing->groups, item, buffer)
                           : ((GStrv)listing->skipped->pdata[item])[order->sorting.column];
}

static int compare_texts(const void *first, const void *second, void *order)
{
    int by = strverscmp(text_of(order, *(const uint32_t *)first, &(NumberText){0}),
                        text_of(order, *(const uint32_t *)second, &(NumberText){0}));
    return ((const TextOrder *)order)->sorting.descends ? -by : by;
}

static void sort_by_text(Listing *listing, Sorting sorting)
{
    g_qsort_with_data(listing->items, (int)listing->count, sizeof *listing->items, compare_texts,
                      &(TextOrder){listing, sorting});
}

static void sort_groups(Listing *listing, Sorting sorting)
{
    GroupColumn column =
        is_sorted(listing, sorting) ? group_column(listing, sorting.column) : GROUP_VALUE;
    if (column == GROUP_NAME) {
        sort_by_text(listing, sorting);
        return;
    }
    g_autofree double *keys = g_new(double, (size_t)listing->groups->grouping->count + 1);
    for (uint32_t line = 0; line < listing->count; line++)
        keys[listing->items[line]] = group_number(listing, listing->items[line], column);
    sort_by_keys(listing->items, listing->count, keys,
                 sorting.descends || !is_sorted(listing, sorting));
}

/* As in `count`, the rows in no polygon are a last line. */
static Listing *list_groups(Groups *groups, Dataset *dataset, const RowBits *rows, Sorting sorting)
{
    Listing *listing = listing_blank(LIST_GROUPS, dataset, groups->grouping->count);
    listing->groups = groups_ref(groups);
    listing->totals = groups_add_up(groups, rows);
    listing->columns = g_strsplit(
        groups_have_value(groups) ? "name,count,value,lon,lat" : "name,count,lon,lat", ",", -1);
    for (uint32_t group = 1; group <= groups->grouping->count; group++) {
        if (group_is_there(groups, &listing->totals[group]))
            listing->items[listing->count++] = group;
    }
    sort_groups(listing, sorting);
    if (listing->totals[0].rows > 0)
        listing->items[listing->count++] = 0;
    return listing;
}

Listing *listing_new(Store *store, Dataset *dataset, const LayerChoices *choices,
                     const RowBits *rows, Sorting sorting, GError **error)
{
    if (!choices->group.words)
        return list_rows(store, dataset, rows, sorting, error);
    g_autoptr(Groups) groups = groups_get(store, dataset, choices, error);
    return groups ? list_groups(groups, dataset, rows, sorting) : NULL;
}

Listing *listing_of_skipped(Store *store, Dataset *dataset, Sorting sorting, GError **error)
{
    GPtrArray *skipped = catalog_skipped_rows(store, dataset, error);
    if (!skipped)
        return NULL;
    Listing *listing = listing_blank(LIST_SKIPPED, dataset, skipped->len);
    listing->skipped = skipped;
    listing->columns = skipped->len > 0 ? g_strdupv(skipped->pdata[0]) : g_new0(char *, 1);
    for (uint32_t item = 1; item < skipped->len; item++)
        listing->items[listing->count++] = item;
    if (is_sorted(listing, sorting))
        sort_by_text(listing, sorting);
    return listing;
}

static GStrv cells_of_group(const Listing *listing, uint32_t group)
{
    GStrv cells = g_new0(char *, GROUP_COLUMN_COUNT + 1);
    cells[GROUP_NAME] =
        g_strdup(group ? group_title(listing->groups, group, &(NumberText){0}) : "");
    for (int i = GROUP_COUNT; listing->columns[i]; i++)
        cells[i] = g_strdup(
            rounded_number_text(group_number(listing, group, group_column(listing, i))).text);
    return cells;
}

static int compare_rows(const void *first, const void *second, void *rows)
{
    uint32_t a = ((const uint32_t *)rows)[*(const uint32_t *)first],
             b = ((const uint32_t *)rows)[*(const uint32_t *)second];
    return (a > b) - (a < b);
}

/* In the order in which they are stored. */
static gboolean read_rows(const Listing *listing, Store *store, uint32_t first, GPtrArray *lines,
                          GError **error)
{
    g_autofree uint32_t *turns = g_new(uint32_t, lines->len + 1);
    for (uint32_t i = 0; i < lines->len; i++)
        turns[i] = i;
    qsort_r(turns, lines->len, sizeof *turns, compare_rows, listing->items + first);
    g_autoptr(RecordReader) reader = record_reader_new(store, listing->dataset, error);
    size_t width = g_strv_length(listing->columns);
    for (uint32_t i = 0; reader && i < lines->len; i++) {
        Record record;
        if (!record_read(reader, listing->items[first + turns[i]], &record, error))
            return FALSE;
        GStrv cells = lines->pdata[turns[i]] = g_new0(char *, width + 1);
        for (size_t column = 0, at = 0; column < width; column++)
            cells[column] = g_strdup(record_next_field(&record, &at));
    }
    return reader != NULL;
}

GPtrArray *listing_read(const Listing *listing, Store *store, uint32_t first, uint32_t count,
                        GError **error)
{
    first = MIN(first, listing->count);
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    g_ptr_array_set_size(lines, (int)MIN(count, listing->count - first));
    if (listing->kind == LIST_ROWS)
        return lines->len == 0 || read_rows(listing, store, first, lines, error)
                   ? g_steal_pointer(&lines)
                   : NULL;
    for (uint32_t i = 0; i < lines->len; i++) {
        uint32_t item = listing->items[first + i];
        lines->pdata[i] = listing->groups ? cells_of_group(listing, item)
                                          : g_strdupv(listing->skipped->pdata[item]);
    }
    return g_steal_pointer(&lines);
}

static void write_line(GStrv cells, char separator, FILE *out)
{
    for (GStrv cell = cells; *cell; cell++) {
        export_csv_cell(out, *cell);
        fputc(cell[1] ? separator : '\n', out);
    }
}

gboolean listing_write(const Listing *listing, Store *store, char separator, FILE *out,
                       _Atomic double *done, GError **error)
{
    uint32_t run = CELLS_A_RUN / (g_strv_length(listing->columns) + 1) + 1;
    write_line(listing->columns, separator, out);
    for (uint32_t first = 0; first < listing->count && !ferror(out); first += run) {
        g_autoptr(GPtrArray) lines = listing_read(listing, store, first, run, error);
        if (!lines)
            return FALSE;
        for (unsigned i = 0; i < lines->len; i++)
            write_line(lines->pdata[i], separator, out);
        *done = (double)(first + lines->len) / listing->count;
    }
    return TRUE;
}

uint32_t listing_row(const Listing *listing, uint32_t line)
{
    uint32_t item = listing->items[line];
    if (listing->groups)
        return item ? listing->groups->grouping->first_rows[item] : 0;
    return listing->kind == LIST_ROWS ? item : 0;
}

uint32_t listing_find(const Listing *listing, uint32_t row)
{
    if (listing->kind == LIST_SKIPPED || row == 0 ||
        (listing->groups && row > listing->groups->grouping->rows))
        return NO_LINE;
    uint32_t item = listing->groups ? listing->groups->grouping->of_row[row] : row;
    for (uint32_t line = 0; line < listing->count; line++) {
        if (listing->items[line] == item)
            return line;
    }
    return NO_LINE;
}
