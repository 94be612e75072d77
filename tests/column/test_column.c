/* A column in memory says what the stored rows do, however it got there. */
#include "base/random.h"
#include "column/reading.h"
#include "store/catalog.h"
#include "store/reader.h"
#include "store/writer.h"
#include "support/harness.h"

#include <math.h>

/* Its result lasts until the next call. */
typedef const char *CellMaker(Random *random);

static const char *one_of_few(Random *random)
{
    static const char *const CELLS[] = {"", "1.5", "1.50", "15", "-9999", "2", "0.25"};
    static char rare[16];
    snprintf(rare, sizeof rare, "%u", random_below(random, 100000));
    return random_below(random, 100) ? CELLS[random_below(random, G_N_ELEMENTS(CELLS))] : rare;
}

/* Appends the rows with the keys `first`, `first + step` and so on. They have one column. */
static Dataset *append(Store *store, unsigned first, unsigned step, unsigned count,
                       CellMaker *make_cell, Random *random)
{
    Dataset *dataset = dataset_new("rows");
    g_strfreev(dataset->columns);
    dataset->columns = g_strsplit("key,cell", ",", 0);
    dataset_set_text(&dataset->key_column, "key");
    g_autoptr(Writer) writer = writer_begin(store, dataset, NULL, WRITE_APPEND, false, NULL);
    for (unsigned i = 0; i < count; i++) {
        char fields[128];
        int size =
            snprintf(fields, sizeof fields, "%u%c%s", first + i * step, 0, make_cell(random));
        Record record = {.key = fields,
                         .time = NO_TIME,
                         .until = NO_TIME,
                         .text = "",
                         .category = "",
                         .weight = 1,
                         .fields = fields,
                         .fields_size = (size_t)size + 1};
        assert_true(writer_add(writer, &record, 1, NULL, NULL));
    }
    g_autoptr(GArray) sample = writer_index(writer, NULL);
    assert_true(sample && writer_commit(writer, NULL));
    return dataset;
}

static bool assert_has_cell(const Record *record, void *data)
{
    const Column *column = data;
    assert_string_equal(column->values[column->codes[record->row]], record_field(record, 1));
    return true;
}

static void assert_is_as_if_read_anew(const Column *column, Store *store, Dataset *dataset)
{
    g_autoptr(Column) fresh = column_read(store, dataset, 1, NULL, NULL);
    assert_true(records_visit(store, dataset, 1, assert_has_cell, (void *)column, NULL));
    assert_int_equal(column->distinct, fresh->distinct);
    assert_memory_equal(column->codes, fresh->codes, (column->rows + 1) * sizeof *column->codes);
    assert_memory_equal(column->counts, fresh->counts, column->distinct * sizeof *column->counts);
    assert_near(column->as_numbers.high, fresh->as_numbers.high, 0);
}

static void follow_appends(unsigned rows, CellMaker *make_cell, uint64_t seed)
{
    Random random = {seed};
    g_autoptr(Store) store = store_in_memory();
    g_autoptr(Dataset) first = append(store, 0, 1, rows, make_cell, &random);
    g_autoptr(Column) column = column_read(store, first, 1, NULL, NULL);
    for (int i = 0; i < 12; i++) {
        unsigned count = 1 + random_below(&random, i % 4 ? 5 : 1500);
        bool revises = random_below(&random, 2);
        g_autoptr(Dataset) dataset =
            revises ? append(store, random_below(&random, rows), 1 + random_below(&random, 3000),
                             1 + count % 4, make_cell, &random)
                    : append(store, rows, 1, count, make_cell, &random);
        rows += revises ? 0 : count;
        if (random_below(&random, 4) == 0)
            continue; /* a window does not see every revision */
        g_autoptr(Column) earlier = column;
        column = column_read(store, dataset, 1, earlier, NULL);
        assert_is_as_if_read_anew(column, store, dataset);
    }
}

DEFINE_TEST(a_column_that_follows_appends_and_revisions_is_as_if_read_anew)
{
    for (uint64_t seed = 1; seed <= 6; seed++)
        follow_appends(seed % 2 ? 5000 : 3, one_of_few, seed);
}

static const char *never_seen(Random *random G_GNUC_UNUSED)
{
    return "new";
}

DEFINE_TEST(a_revision_makes_a_column_read_only_its_block)
{
    Random random = {1};
    g_autoptr(Store) store = store_in_memory();
    g_autoptr(Dataset) first = append(store, 0, 1, 3 * BLOCK_ROWS, one_of_few, &random);
    g_autoptr(Column) earlier = column_read(store, first, 1, NULL, NULL);
    g_autoptr(Dataset) revised = append(store, BLOCK_ROWS + 7, 1, 1, never_seen, &random);
    sqlite3 *db = store_db_of(store, revised, NULL);
    assert_true(sql_run(db, NULL, "DELETE FROM blocks_1 WHERE first != %d", BLOCK_ROWS + 1));
    g_autoptr(Column) column = column_read(store, revised, 1, earlier, NULL);
    assert_string_equal(column->values[column->codes[BLOCK_ROWS + 8]], "new");

    /* As after a revision by a version that kept no note of it. */
    assert_true(sql_run(db, NULL, "DROP TABLE revised_1"));
    g_autoptr(GError) error = NULL;
    assert_null(column_read(store, revised, 1, earlier, &error));
    assert_contains(error->message, "the dataset \"rows\" is damaged");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_column_that_follows_appends_and_revisions_is_as_if_read_anew),
        TEST(a_revision_makes_a_column_read_only_its_block),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
