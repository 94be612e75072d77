/* The lines of the window's table. */
#include "base/parse/column_list.h"
#include "data/count/column_facts.h"
#include "data/count/listing.h"
#include "data/store/catalog.h"
#include "data/store/skipped_rows.h"
#include "support/harness.h"

#define UNSORTED ((Sorting){NO_COLUMN})
enum { WHEN = 2, STREET, SPEED };

static Store *store;
static Dataset *dataset;

static void open_in(const char *path)
{
    free_later(store = store_open(path, NULL, NULL), (GDestroyNotify)store_close);
    free_later(dataset = catalog_get(store, "d", NULL), (GDestroyNotify)dataset_unref);
}

static void import_rows(void)
{
    write_text("d.csv", "lat,lon,when,street,speed\n"
                        "1,1,12/31/2020,Road 10,9\n"
                        "2,2,01/13/2021,=road 9,10.5\n"
                        ",3,01/14/2021,Nowhere,1\n"
                        "1,1,02/01/2019,,\n"
                        "1,1,soon,Never,2\n"
                        "1,1,03/01/2021,\"Road 2, east\",-4\n"
                        "1,1,03/01/2021,Wide,1,2,3\n");
    run_ok("glidemap import d.csv --store s.sqlite --time when --kind events --weight none");
    open_in("s.sqlite");
}

static const char *written(Listing *listing)
{
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    _Atomic double done = 0;
    assert_true(listing_write(listing, store, ',', out, &done, NULL));
    fclose(out);
    free_later(text, free);
    listing_unref(listing);
    return text;
}

static Listing *listed(LayerChoices choices, Sorting sorting)
{
    g_autoptr(RowBits) rows = row_bits_all((uint32_t)dataset->points);
    return listing_new(store, dataset, &choices, rows, sorting, NULL);
}

static const char *rows_by(Sorting sorting)
{
    g_autoptr(Listing) listing = listed((LayerChoices){0}, sorting);
    const char *rows = "";
    for (uint32_t line = 0; line < listing->count; line++) {
        rows = format("%s%u", rows, listing_row(listing, line));
        assert_int_equal(listing_find(listing, listing_row(listing, line)), line);
    }
    return rows;
}

DEFINE_TEST(rows_sort_by_time_by_number_and_by_text_with_the_empty_ones_last)
{
    import_rows();
    assert_string_equal(rows_by(UNSORTED), "1234");
    assert_string_equal(rows_by((Sorting){WHEN}), "3124");
    assert_string_equal(rows_by((Sorting){SPEED}), "4123");
    assert_string_equal(rows_by((Sorting){SPEED, .descends = true}), "2143");
    assert_string_equal(rows_by((Sorting){STREET, .descends = true}), "1423");
    assert_string_equal(written(listed((LayerChoices){0}, (Sorting){STREET})),
                        "lat,lon,when,street,speed\n2,2,01/13/2021,'=road "
                        "9,10.5\n1,1,03/01/2021,\"Road 2, east\",-4\n"
                        "1,1,12/31/2020,Road 10,9\n1,1,02/01/2019,,\n");
}

DEFINE_TEST(groups_come_with_the_greatest_first_and_have_the_numbers_of_count)
{
    import_rows();
    LayerChoices choices = {.text = g_intern_string("lat"),
                            .group = {g_intern_string("place")},
                            .measure = g_intern_string("mean:speed")};
    assert_string_equal(written(listed(choices, UNSORTED)),
                        "name,count,value,lon,lat\n2,1,10.5,2,2\n1,3,2.5,1,1\n");
    assert_string_equal(
        run_ok("glidemap count d --store s.sqlite --group place --text lat --measure mean:speed"),
        "name,lon,lat,count,value\n2,2,2,1,10.5\n1,1,1,3,2.5\n");
    g_autoptr(Listing) by_count = listed(choices, (Sorting){1, .descends = true});
    assert_int_equal(listing_find(by_count, 4), 0);
    assert_int_equal(listing_row(by_count, 1), 2);
}

DEFINE_TEST(skipped_rows_are_kept_with_their_causes_but_never_handed_over)
{
    import_rows();
    assert_string_equal(written(listing_of_skipped(store, dataset, UNSORTED, NULL)),
                        "cause,line,lat,lon,when,street,speed\n"
                        "with no coordinates,4,,3,01/14/2021,Nowhere,1\n"
                        "whose time cannot be read (--date-format can say how),6,1,1,soon,Never,2\n"
                        "with more fields than the header,8,1,1,03/01/2021,Wide,1\n");
    run_ok("glidemap render d --store s.sqlite -o m.glidemap");
    open_in("m.glidemap");
    assert_string_equal(written(listing_of_skipped(store, dataset, UNSORTED, NULL)), "");
    static const char CUT[] = "2\0cause\0line\0late\0\xff\0cut";
    g_autoptr(GBytes) damaged = g_bytes_new_static(CUT, sizeof CUT);
    g_autoptr(GPtrArray) rows = skipped_rows_unpack(damaged);
    assert_int_equal(rows->len, 2);
}

DEFINE_TEST(a_header_says_what_its_column_holds)
{
    import_rows();
    ColumnFacts speed = {0}, street = {0};
    assert_true(column_facts_get(store, dataset, SPEED, &speed, NULL) &&
                column_facts_get(store, dataset, STREET, &street, NULL));
    assert_true(speed.are_numbers && !street.are_numbers);
    assert_string_equal(speed.holds, "-4 to 10.5");
    assert_string_equal(speed.lacks, "1 missing");
    assert_string_equal(street.holds, "3 values");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(rows_sort_by_time_by_number_and_by_text_with_the_empty_ones_last),
        TEST(groups_come_with_the_greatest_first_and_have_the_numbers_of_count),
        TEST(skipped_rows_are_kept_with_their_causes_but_never_handed_over),
        TEST(a_header_says_what_its_column_holds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
