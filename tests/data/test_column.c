/* A column in memory says what the stored rows do, however it got there. */
#include "base/random.h"
#include "data/column/reading.h"
#include "data/store/catalog.h"
#include "data/store/reader.h"
#include "data/store/writer.h"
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

/* Blocks of plain numbers, of each kind of pattern, and of texts, with hardly any cell twice. */
static const char *one_of_many(Random *random)
{
    static unsigned made;
    static char cell[64];
    unsigned a = random_below(random, 1000), b = random_below(random, 1000000);
    switch (made++ / 5000 % 6) {
    case 0:
        snprintf(cell, sizeof cell, "%.*f", (int)a % 7, (b - 500000.5) / 97);
        break;
    case 1:
        snprintf(cell, sizeof cell, "%u.%06u%06u", 9000 + a, b, random_below(random, 1000000));
        break;
    case 2:
        snprintf(cell, sizeof cell, "%03ue%03u", a, b % 400);
        break;
    case 3:
        snprintf(cell, sizeof cell, "2024-05-01T%06u", b);
        break;
    case 4:
        snprintf(cell, sizeof cell, "%03u,%03u", a, b % 1000);
        break;
    default:
        snprintf(cell, sizeof cell, a % 2 ? "%u Main St" : "(%u)", b);
    }
    return a % 50 ? cell : "";
}

static bool assert_has_cell(const Record *record, void *data)
{
    const Column *column = data;
    const char *cell = record_field(record, 1);
    uint32_t code = column_code(column, record->row);
    double number = number_in_cell(cell, column->as_numbers.mark);
    char buffer[SHORT_CELL_SIZE];
    assert_string_equal(column_cell(column, code, buffer), cell);
    assert_true(isnan(number) ? isnan(column->numbers[code]) : column->numbers[code] == number);
    return true;
}

static void take_hash(uint32_t code, const char *cell, void *hashes)
{
    ((unsigned *)hashes)[code] += g_str_hash(cell);
}

static void assert_is_as_if_read_anew(const Column *column, Store *store, Dataset *dataset)
{
    g_autoptr(Column) fresh = column_read(store, dataset, 1, false, NULL, NULL);
    assert_true(records_visit(store, dataset, 1, assert_has_cell, (void *)column, NULL));
    assert_int_equal(column->code_count, fresh->code_count);
    assert_near(column->as_numbers.high, fresh->as_numbers.high, 0);
    g_autofree unsigned *hashes = g_new0(unsigned, column->code_count);
    column_visit(column, true, take_hash, hashes);
    for (uint32_t code = 0; code < column->code_count; code++) {
        char buffer[SHORT_CELL_SIZE];
        assert_int_equal(hashes[code], g_str_hash(column_cell(fresh, code, buffer)));
        assert_int_equal(column_count(column, code), column_count(fresh, code));
    }
}

typedef enum { NEVER, IN_THE_END, ALWAYS } WhenByRow;

static WhenByRow follow_appends(unsigned rows, CellMaker *make_cell, uint64_t seed)
{
    Random random = {seed};
    g_autoptr(Store) store = store_in_memory();
    g_autoptr(Dataset) first = append(store, 0, 1, rows, make_cell, &random);
    g_autoptr(Column) column = column_read(store, first, 1, false, NULL, NULL);
    bool was_by_row = column->parts != NULL;
    for (int i = 0; i < 12; i++) {
        unsigned count = 1 + random_below(&random, i % 4 ? 5 : 1500);
        bool revises = i % 4 && random_below(&random, 3);
        g_autoptr(Dataset) dataset =
            revises ? append(store, random_below(&random, rows), 1 + random_below(&random, 3000),
                             1 + count % 4, make_cell, &random)
                    : append(store, rows, 1, count, make_cell, &random);
        rows += revises ? 0 : count;
        if (random_below(&random, 4) == 0)
            continue; /* a window does not see every revision */
        g_autoptr(Column) earlier = column;
        column = column_read(store, dataset, 1, false, earlier, NULL);
        assert_is_as_if_read_anew(column, store, dataset);
    }
    return was_by_row ? ALWAYS : column->parts ? IN_THE_END : NEVER;
}

DEFINE_TEST(a_column_that_follows_appends_and_revisions_is_as_if_read_anew)
{
    for (uint64_t seed = 1; seed <= 6; seed++)
        assert_int_equal(follow_appends(seed % 2 ? 5000 : 3, one_of_few, seed), NEVER);
    assert_int_equal(follow_appends(33000, one_of_many, 7), ALWAYS);
    assert_int_equal(follow_appends(CELLS_THAT_SHOW_THE_MARK, one_of_many, 8), IN_THE_END);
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
    g_autoptr(Column) earlier = column_read(store, first, 1, false, NULL, NULL);
    g_autoptr(Dataset) revised = append(store, BLOCK_ROWS + 7, 1, 1, never_seen, &random);
    sqlite3 *db = store_db_of(store, revised, NULL);
    assert_true(sql_run(db, NULL, "DELETE FROM blocks_1 WHERE first != %d", BLOCK_ROWS + 1));
    g_autoptr(Column) column = column_read(store, revised, 1, false, earlier, NULL);
    assert_string_equal(column->values[column_code(column, BLOCK_ROWS + 8)], "new");

    /* As after a revision by a version that kept no note of it. */
    assert_true(sql_run(db, NULL, "DROP TABLE revised_1"));
    g_autoptr(GError) error = NULL;
    assert_null(column_read(store, revised, 1, false, earlier, &error));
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
