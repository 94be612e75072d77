/* Rows by column: every cell comes back as it was written, however it got there. */
#include "base/random.h"
#include "data/codec/text_list.h"
#include "data/query/export.h"
#include "data/query/layer_cache.h"
#include "data/query/points.h"
#include "data/query/track_query.h"
#include "data/store/block.h"
#include "data/store/catalog.h"
#include "data/store/chunk_packing.h"
#include "support/harness.h"
#include "support/stored.h"

#include <string.h>

static const char *any_cell(Random *random, unsigned kind, unsigned oddness)
{
    static const char *const ODD[] = {"",
                                      "007",
                                      "1.50",
                                      "1e3",
                                      "-0",
                                      "-0.0",
                                      "+5",
                                      ".5",
                                      "5.",
                                      "0",
                                      "-",
                                      "1,5",
                                      "0.000000000000000001",
                                      "999999999999999999",
                                      "-999999999999999999",
                                      "9223372036854775808",
                                      "2024-13-45T99:00:00Z",
                                      "é",
                                      "1.2.3"};
    unsigned a = random_below(random, 100000), b = random_below(random, 60);
    if (random_below(random, 1000) < oddness)
        return ODD[random_below(random, G_N_ELEMENTS(ODD))];
    switch (kind) {
    case 0:
        return format("%.*f", (int)b % 7, (a - 50000.5) / 97);
    case 1:
        return format("2024-05-%02uT08:%02u:00.%03uZ", 1 + a % 28, b, a % 1000);
    case 2:
        return format("%05u", a);
    case 3:
        return b % 2 ? "" : format("%u", a);
    default:
        return format("Place %u", b);
    }
}

DEFINE_TEST(every_cell_and_value_comes_back_from_a_block)
{
    enum { ROWS = 40, COLUMNS = 6 };
    for (uint64_t seed = 1; seed <= 300; seed++) {
        Random random = {seed};
        Record records[ROWS];
        size_t count = 1 + random_below(&random, ROWS);
        for (size_t i = 0; i < count; i++) {
            GString *fields = g_string_new(NULL);
            for (unsigned column = 0; column < COLUMNS; column++)
                g_string_append_len(
                    g_string_append(fields, any_cell(&random, (column + (unsigned)seed / 7) % 5,
                                                     (unsigned)(seed % 3 * (seed % 7) * 40))),
                    "", 1);
            records[i] =
                (Record){.place = {g_ascii_strtod(fields->str, NULL), random_unit(&random)},
                         .time = (Timestamp)random_below(&random, 9) * YEAR,
                         .until = i % 2 ? NO_TIME : STILL_GOING,
                         .text = seed % 2 ? fields->str : any_cell(&random, 4, 100),
                         .category = "",
                         .weight = 1,
                         .rules = seed % 4 == 3 ? random_below(&random, 3) : 0,
                         .fields_size = fields->len};
            records[i].fields = g_string_free(fields, FALSE);
            free_later((char *)records[i].fields, g_free);
        }
        g_autoptr(GBytes) bytes = block_pack(records, count, COLUMNS);
        g_autoptr(Block) block = block_open(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
        for (size_t i = 0; i < count; i++) {
            Record read;
            assert_true(block_record(block, i, NULL, 0, &read));
            assert_int_equal(read.rules, records[i].rules);
            if (read.rules) {
                read.text = records[i].text;
                read.weight = records[i].weight;
            }
            assert_true(records_are_alike(&read, &records[i]));
        }
    }
}

/* The export writes a lone dash as a guarded formula, and quotes only where it must. */
static const char *as_exported(const char *cell)
{
    return g_str_equal(cell, "-") ? "'-" : strchr(cell, ',') ? format("\"%s\"", cell) : cell;
}

DEFINE_TEST(an_export_gives_every_cell_as_it_was_written)
{
    enum { COLUMNS = 10, OUR_COLUMNS = 8 };
    Random random = {1};
    g_autoptr(GString) expected = g_string_new(NULL);
    /* Over several blocks, and then into the tail. */
    const unsigned counts[] = {2 * BLOCK_ROWS + 100, 3, 40, 1, 90};
    for (size_t part = 0; part < G_N_ELEMENTS(counts); part++) {
        g_autoptr(GString) file = g_string_new("lat,lon,a,b,c,d,e,f,g,h,i,j\n");
        for (unsigned row = 0; row < counts[part]; row++) {
            const char *place = format("%.*f,0%u", row % 4, 1 + random_unit(&random), row % 9 + 1);
            g_string_append(file, place);
            g_string_append(expected, place);
            for (unsigned column = 0; column < COLUMNS; column++) {
                const char *cell = any_cell(&random, column % 5, column < 5 ? 0 : row % 3 * 30);
                g_string_append_printf(file, ",\"%s\"", cell);
                g_string_append_printf(expected, ",%s", as_exported(cell));
            }
            g_string_append_c(file, '\n');
            g_string_append_c(expected, '\n');
        }
        write_text("a.csv", file->str);
        run_ok("glidemap import a.csv --append --time none --text none --category none --weight "
               "none");
    }
    assert_string_equal(
        run_ok("glidemap export a --all-columns | tail -n +2 | cut -d, -f%d-", OUR_COLUMNS + 1),
        expected->str);
}

DEFINE_TEST(a_block_keeps_no_text_category_or_weight_of_rows_that_have_rules)
{
    Record plain = {.text = "",
                    .category = "",
                    .weight = 1,
                    .rules = 1,
                    .fields = "cell",
                    .fields_size = 5},
           other = plain;
    other.text = "A text";
    other.category = "A category";
    other.weight = 2.5;
    g_autoptr(GBytes) first = block_pack(&plain, 1, 1), second = block_pack(&other, 1, 1);
    assert_true(g_bytes_equal(first, second));
}

/* Around the antimeridian, with a spread of up to so many bits. */
static ChunkEntry any_entry(Random *random, unsigned bits, bool has_end)
{
    uint32_t spread = 1U << bits;
    Timestamp time = (Timestamp)random_below(random, spread) - spread / 2;
    return (ChunkEntry){random_below(random, spread) - spread / 2,
                        random_below(random, spread),
                        time,
                        has_end ? time + random_below(random, spread) : NO_TIME,
                        bits % 2 ? random_unit(random) : 1 + random_below(random, 99) / 4.0,
                        1 + random_below(random, spread),
                        (uint16_t)random_below(random, 3),
                        (uint16_t)random_below(random, 1 + bits % 3)};
}

DEFINE_TEST(a_chunk_gives_the_entries_in_a_range_and_their_texts)
{
    size_t found = 0, worded = 0;
    for (uint64_t seed = 1; seed <= 600; seed++) {
        Random random = {seed};
        unsigned bits = seed % 32;
        bool has_ends = seed % 5 == 0;
        size_t count = 1 + random_below(&random, CHUNK_POINTS), next = 0;
        ChunkEntry entries[CHUNK_POINTS], a = any_entry(&random, bits, true),
                                          b = any_entry(&random, bits, true);
        const char *labels[CHUNK_POINTS];
        g_autoptr(GString) joined = g_string_new(NULL);
        for (size_t i = 0; i < count; i++) {
            entries[i] = any_entry(&random, bits, has_ends);
            labels[i] = any_cell(&random, (unsigned)seed % 5, seed % 3 ? 30 : 600);
            g_string_append_len(joined, labels[i], (gssize)strlen(labels[i]) + 1);
        }
        ChunkRange range =
            seed % 7 ? (ChunkRange){{a.x, b.x - a.x, MIN(a.y, b.y), MAX(a.y, b.y)}, a.time, a.until}
                     : WHOLE_CHUNK;
        g_autoptr(GByteArray) bytes = g_byte_array_new();
        chunk_pack(entries, count, bytes);
        unsigned middle = bytes->len;
        text_list_write(bytes, joined->str, joined->len);
        unsigned end = bytes->len;
        g_byte_array_append(bytes, (uint8_t[8]){0}, 8);
        Chunk chunk;
        TextList texts = {0};
        assert_true(chunk_unpack((ByteCursor){bytes->data, bytes->data + middle}, range, &chunk));
        assert_true(
            text_list_open(&texts, 1, (ByteCursor){bytes->data + middle, bytes->data + end}));
        for (size_t i = 0; i < count; i++) {
            if (!chunk_box_contains(range.box, &entries[i]) || entries[i].time > range.to ||
                (!has_ends && entries[i].time < range.from))
                continue;
            assert_int_equal(chunk.indices[next], i);
            assert_memory_equal(&chunk.entries[next++], &entries[i], sizeof *entries);
            assert_string_equal(text_list_at(&texts, i), labels[i]);
        }
        assert_int_equal(chunk.count, next);
        assert_string_equal(text_list_at(&texts, count), "");
        found += next;
        worded += !texts.at;
    }
    assert_true(found > 5000);
    assert_in_range(worded, 100, 500);
}

DEFINE_TEST(texts_that_differ_in_their_digits_take_a_few_bytes_and_show_any_damage)
{
    g_autoptr(GString) joined = g_string_new(NULL);
    for (int i = 0; i < CHUNK_POINTS; i++)
        g_string_append_printf(
            joined, "%s%c", i % 9 ? format("Bus %d at 08:%02d", 100 + 7 * i, i % 60) : "No bus", 0);
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    text_list_write(bytes, joined->str, joined->len);
    unsigned size = bytes->len;
    assert_true(size < 3 * CHUNK_POINTS);
    g_byte_array_append(bytes, (uint8_t[8]){0}, 8);
    ByteCursor cursor = {bytes->data, bytes->data + size};
    TextList texts;
    for (unsigned bit = 0; bit < 8 * size; bit++) {
        bytes->data[bit / 8] ^= (uint8_t)(1 << bit % 8);
        assert_false(text_list_open(&texts, 1, cursor));
        bytes->data[bit / 8] ^= (uint8_t)(1 << bit % 8);
    }
    assert_true(text_list_open(&texts, 1, cursor));
    assert_string_equal(text_list_at(&texts, 0), "No bus");
    assert_string_equal(text_list_at(&texts, 61), "Bus 527 at 08:01");
}

static const char *select_one(const char *query)
{
    return run_ok(
        "python3 -c \"import sqlite3; print(*sqlite3.connect('s').execute('%s').fetchone())\"",
        query);
}

DEFINE_TEST(an_append_keeps_rules_of_its_own_only_if_the_last_would_not_do)
{
    const char *append = "glidemap import b.csv --name a --append --store s";
    write_text("a.csv", "lat,lon,name,size\n1,1,Mill,4\n");
    run_ok("glidemap import a.csv --text '{name} {size}' --weight size --store s");
    write_text("b.csv", "size,name,lon,lat\n9,Dock,2,2\n");
    run_ok("%s", append);
    assert_string_equal(select_one("SELECT count(*) FROM rules_1"), "1\n");
    write_text("b.csv", "note,size,name,lon,lat\nold,5,Farm,3,3\n");
    run_ok("%s --text '{note} {name}'", append);
    assert_string_equal(select_one("SELECT count(*) FROM rules_1"), "2\n");
    assert_string_equal(run_ok("glidemap export a --store s | cut -d, -f6,8"),
                        "text,weight\nMill 4,4\nDock 9,9\nold Farm,5\n");
}

static void write_rows(const char *path, int first, int count, int step, const char *name)
{
    run_ok("awk 'BEGIN { print \"code,lat,lon,time,name,size\"; for (i = %d; i < %d; i += %d) "
           "printf \"%%06d,%%.4f,%%.4f,2024-05-%%02d,%s %%d,%%.2f\\n\", i, 40 + i %% 997 / 100, i "
           "%% 1009 / 100, 1 + i %% 28, i, i %% 70 / 4 }' >%s",
           first, first + count, step, name, path);
}

DEFINE_TEST(the_store_is_smaller_than_its_file_and_the_same_on_one_core)
{
    write_rows("a.csv", 0, 70000, 1, "Place");
    assert_string_equal(
        run_ok("glidemap import a.csv --store all"),
        run_ok(
            "taskset -c $(taskset -cp $$ | grep -o '[0-9]*$') glidemap import a.csv --store one"));
    run_ok("cmp all one && test $(stat -c %%s all) -lt $(stat -c %%s a.csv)");
    assert_string_equal(run_ok("glidemap export a --all-columns --store all | tail -n +2 | rev | "
                               "cut -d, -f1-6 | rev | tr -d '\\r' | cksum"),
                        run_ok("tail -n +2 a.csv | cksum"));
}

DEFINE_TEST(appends_and_revisions_across_blocks_give_what_one_import_does)
{
    write_rows("a.csv", 0, 5000, 1, "Place");
    write_rows("b.csv", 100, 7000, 700, "Other");
    write_rows("c.csv", 7200, 3000, 1, "Place");
    run_ok("glidemap import a.csv --name parts && for f in b c; do glidemap import $f.csv --name "
           "parts --append --id code; done");
    run_ok("(cat a.csv; tail -qn +2 b.csv c.csv) | glidemap import - --name whole --id code");
    assert_string_equal(run_ok("glidemap export parts --all-columns | cksum"),
                        run_ok("glidemap export whole --all-columns | cksum"));
    assert_string_equal(run_ok("glidemap export parts | grep -c Other"), "10\n");
}

DEFINE_TEST(an_id_that_comes_again_within_a_full_block_replaces_its_row)
{
    write_rows("a.csv", 0, 5000, 1, "Place");
    write_rows("b.csv", 4500, 1, 1, "Other");
    write_rows("c.csv", 5000, 5000, 1, "Place");
    run_ok("(cat a.csv; tail -qn +2 b.csv c.csv) >all.csv && glidemap import all.csv --id code");
    assert_string_equal(
        run_ok("glidemap export all --all-columns | tail -n +2 | cut -d, -f9- | cksum"),
        run_ok("tail -qn +2 a.csv c.csv | sed 's/Place 4500,/Other 4500,/' | cksum"));
    assert_string_equal(run_ok("glidemap export all | tail -n +2 | cut -d, -f1 | cksum"),
                        run_ok("seq -f %%06g 0 9999 | cksum"));
}

DEFINE_TEST(small_appends_leave_a_large_block_alone_and_do_not_pile_up)
{
    const char *first_block = "SELECT hex(data) FROM blocks_1 WHERE first = 1", *before;
    write_rows("a.csv", 0, 1000, 1, "Place");
    run_ok("glidemap import a.csv --store s");
    before = select_one(first_block);
    for (int i = 0; i < 21; i++) {
        write_rows("b.csv", 1000 + 5 * i, 5, 1, "Place");
        run_ok("glidemap import b.csv --name a --append --store s");
    }
    assert_string_equal(select_one(first_block), before);
    assert_in_range(g_ascii_strtoll(select_one("SELECT count(*) FROM blocks_1"), NULL, 10), 2, 5);
    write_rows("b.csv", 1105, 600, 1, "Place");
    run_ok("glidemap import b.csv --name a --append --store s");
    assert_string_equal(select_one("SELECT count(*) FROM blocks_1"), "1\n");
    write_rows("a.csv", 0, 1705, 1, "Place");
    assert_string_equal(run_ok("glidemap export a --all-columns --store s | tail -n +2 | rev | cut "
                               "-d, -f1-6 | rev | cksum"),
                        run_ok("tail -n +2 a.csv | cksum"));
}

static void damage_store(const char *statements)
{
    run_ok("python3 -c \"import sqlite3; sqlite3.connect('s').executescript('%s')\"", statements);
}

DEFINE_TEST(a_damaged_or_missing_block_names_its_dataset_and_spares_the_others)
{
    static const char *const DAMAGE[] = {
        "UPDATE blocks_1 SET data = substr(data, 1, 500)",
        "UPDATE blocks_1 SET data = CAST(substr(data, 1, length(data) - 9) || zeroblob(9) AS BLOB)",
        "DELETE FROM blocks_1 WHERE first = 2049", "UPDATE rules_1 SET data = substr(data, 1, 50)",
        "DELETE FROM rules_1"};
    write_rows("a.csv", 0, 5000, 1, "Place");
    for (size_t i = 0; i < G_N_ELEMENTS(DAMAGE); i++) {
        run_ok(
            "rm -f s; glidemap import a.csv --store s && glidemap import a.csv --name b --store s");
        damage_store(DAMAGE[i]);
        assert_refused(run("glidemap export a --store s -o out.csv"), 1,
                       "the dataset \"a\" is damaged");
        run_ok("test ! -e out.csv && glidemap export b --store s && glidemap import a.csv "
               "--replace --store s && glidemap export a --store s");
    }
}

DEFINE_TEST(a_damaged_or_missing_chunk_names_its_dataset)
{
    static const char *const DAMAGE[] = {"UPDATE packed_1 SET entries = substr(entries, 1, 40)",
                                         "UPDATE packed_1 SET texts = NULL",
                                         "DELETE FROM packed_1 WHERE id = 2"};
    write_rows("a.csv", 0, 300, 1, "Place");
    for (size_t i = 0; i < G_N_ELEMENTS(DAMAGE); i++) {
        run_ok("rm -f s; glidemap import a.csv --store s");
        damage_store(DAMAGE[i]);
        assert_refused(run("glidemap render a --store s -o a.svg"), 1,
                       "the dataset \"a\" is damaged");
    }
}

/* Kills Glidemap at its write of that number. False if it makes fewer. */
static bool is_killed_at(int write, const char *arguments)
{
    if (run("strace -o /dev/null true").status != 0) {
        print_message("skipped: killing at each write, as strace is not allowed here\n");
        skip();
    }
    return run("ASAN_OPTIONS=detect_leaks=0 strace -f -o /dev/null -e "
               "inject=pwrite64:signal=SIGKILL:when=%d glidemap %s",
               write, arguments)
               .status != 0;
}

DEFINE_TEST(a_migration_that_is_killed_at_any_write_loses_nothing)
{
    int write = 1;
    for (bool was_killed = true; was_killed; write += 3) {
        run_ok("rm -f store.sqlite*; cp %s/* . && gzip -d store.sqlite.gz",
               source_path("tests/fixtures/2"));
        was_killed = is_killed_at(write, "list --store store.sqlite");
        assert_string_equal(stored_export("store.sqlite", "ferries"),
                            read_text("ferries-export.csv"));
    }
    assert_true(write > 13);
}

DEFINE_TEST(an_append_that_is_killed_at_any_write_comes_whole_or_not_at_all)
{
    const char *append = "import b.csv --name a --append --id code --store s";
    write_rows("a.csv", 0, 3000, 1, "Place");
    write_rows("b.csv", 100, 6000, 700, "Other");
    run_ok("glidemap import a.csv --store s");
    /* So that it also packs the tail. */
    write_rows("c.csv", 3000, 3, 1, "Place");
    run_ok("glidemap import c.csv --name a --append --store s && cp s first");
    const char *before = stored_export("s", "a");
    run_ok("glidemap %s", append);
    const char *after = stored_export("s", "a");
    assert_string_not_equal(before, after);
    int undone = 0;
    for (int write = 1, was_killed = true; was_killed; write += 3) {
        run_ok("rm -f s s-*; cp first s");
        was_killed = is_killed_at(write, append);
        const char *found = stored_export("s", "a");
        undone += g_str_equal(found, before);
        if (!was_killed || !g_str_equal(found, before))
            assert_string_equal(found, after);
    }
    assert_true(undone > 3);
}

static bool flip_bit(const char *table, const char *column, Random *random)
{
    sqlite3 *db;
    sqlite3_open("s", &db);
    Statement *row = sql_prepare(db, NULL, "SELECT %s FROM %s WHERE typeof(%s) = 'blob'", column,
                                 table, column),
              *update = sql_prepare(db, NULL, "UPDATE %s SET %s = ?2 WHERE %s = ?1", table, column,
                                    column);
    gboolean ok = TRUE;
    assert_true(sql_next(row, &ok, NULL));
    size_t size = (size_t)sqlite3_column_bytes(row, 0), used = size;
    g_autofree uint8_t *bytes = g_memdup2(sqlite3_column_blob(row, 0), size);
    sqlite3_bind_blob64(update, 1, bytes, size, SQLITE_TRANSIENT);
    sqlite3_finalize(row);
    /* Most of an R*Tree's node is empty. */
    while (used > 1 && !bytes[used - 1])
        used--;
    bytes[random_below(random, (uint32_t)used)] ^= (uint8_t)(1 << random_below(random, 8));
    sqlite3_bind_blob64(update, 2, bytes, size, SQLITE_STATIC);
    ok = sql_finish(update, NULL);
    sqlite3_finalize(update);
    sqlite3_close(db);
    return ok;
}

/* All that a picture and an export read, or why they cannot. */
static const char *contents_of_store(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Store) store = store_open("s", NULL, &error);
    g_autoptr(Dataset) dataset = catalog_get(store, "a", &error);
    g_autoptr(LayerData) layer = layer_data_get(store, dataset, &(LayerChoices){0}, &error);
    PointQuery query = {.box = {0, 0, 1, 1},
                        .counted = {0, 0, 1, 1},
                        .time = dataset->last,
                        .time_before = dataset->last,
                        .window = YEAR,
                        .cumulative = true,
                        .limit = 1000,
                        .layer = layer,
                        .dots = DOTS_POINTS,
                        .pixel = 1e-9};
    g_autoptr(GString) all = g_string_new(NULL);
    for (int as_tracks = 0; as_tracks < 2 && !error; as_tracks++) {
        PointSet set = {0};
        gboolean ok =
            (as_tracks ? query_tracks : query_points)(store, dataset, &query, &set, &error);
        for (const MapPoint *point = set.points; ok && point < set.points + set.count; point++)
            g_string_append_printf(all, "%u %a %a %a %s\n", point->row, point->place.x,
                                   point->place.y, point->weight, point->text);
        for (unsigned i = 0; ok && set.trails && i < set.trails->len; i++)
            g_string_append_printf(all, "%a ",
                                   g_array_index(set.trails, TrailPart, i).to.x +
                                       g_array_index(set.trails, TrailPart, i).to.y);
        point_set_clear(&set);
    }
    char *text = NULL;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    if (!error)
        export_csv(
            &(ExportRequest){
                .store = store, .dataset = dataset, .layer = layer, .all_columns = true},
            out, &error);
    fclose(out);
    free_later(text, free);
    return error ? format("%s", error->message) : format("%s%s", all->str, text);
}

DEFINE_TEST(a_flipped_bit_in_any_blob_changes_nothing_or_is_called_damage)
{
    static const char *const BLOBS[][2] = {{"datasets", "columns"}, {"blocks_1", "data"},
                                           {"rules_1", "data"},     {"packed_1", "entries"},
                                           {"packed_1", "texts"},   {"boxes_1_node", "data"},
                                           {"pieces_1", "fixes"},   {"reaches_1_node", "data"}};
    run_ok(
        "(echo ship,lat,lon,time; seq 10 49 | awk '{ print \"Ship \" $1 %% 3 \",50.\" $1 \",8.\" "
        "$1 \",2020-01-01T10:\" $1 }') | glidemap import - --name a --track ship --store s");
    const char *whole = contents_of_store();
    g_autoptr(GMappedFile) file = g_mapped_file_new("s", FALSE, NULL);
    g_autoptr(GBytes) image =
        g_bytes_new(g_mapped_file_get_contents(file), g_mapped_file_get_length(file));
    Random random = {8};
    for (size_t i = 0; i < G_N_ELEMENTS(BLOBS); i++) {
        int noticed = 0;
        for (int round = 0; round < 20; round++) {
            assert_true(flip_bit(BLOBS[i][0], BLOBS[i][1], &random));
            const char *now = contents_of_store();
            if (!g_str_equal(now, whole))
                assert_contains(now, "is damaged");
            noticed += !g_str_equal(now, whole);
            g_file_set_contents_full("s", g_bytes_get_data(image, NULL),
                                     (gssize)g_bytes_get_size(image), G_FILE_SET_CONTENTS_NONE,
                                     0600, NULL);
        }
        assert_true(noticed > 10);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(every_cell_and_value_comes_back_from_a_block),
        TEST(an_export_gives_every_cell_as_it_was_written),
        TEST(a_chunk_gives_the_entries_in_a_range_and_their_texts),
        TEST(texts_that_differ_in_their_digits_take_a_few_bytes_and_show_any_damage),
        TEST(a_damaged_or_missing_chunk_names_its_dataset),
        TEST(a_block_keeps_no_text_category_or_weight_of_rows_that_have_rules),
        TEST(an_append_keeps_rules_of_its_own_only_if_the_last_would_not_do),
        TEST(the_store_is_smaller_than_its_file_and_the_same_on_one_core),
        TEST(appends_and_revisions_across_blocks_give_what_one_import_does),
        TEST(an_id_that_comes_again_within_a_full_block_replaces_its_row),
        TEST(small_appends_leave_a_large_block_alone_and_do_not_pile_up),
        TEST(a_damaged_or_missing_block_names_its_dataset_and_spares_the_others),
        TEST(a_migration_that_is_killed_at_any_write_loses_nothing),
        TEST(an_append_that_is_killed_at_any_write_comes_whole_or_not_at_all),
        TEST(a_flipped_bit_in_any_blob_changes_nothing_or_is_called_damage),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
