/* Classes, orders and titles: what a legend is made of. */
#include "base/parse/classes.h"
#include "base/parse/number_column.h"
#include "base/parse/ordering.h"
#include "base/parse/titles.h"
#include "support/harness.h"

#include <math.h>

/* Of 100 values that rise evenly, with the last `odd_count` of them replaced. */
static Classes classes_with(double low, double high, double odd, int odd_count)
{
    double values[100];
    for (int i = 0; i < 100; i++)
        values[i] = i < 100 - odd_count ? low + (high - low) * i / (99 - odd_count) : odd;
    return classes_for(values, 100);
}

static const char *limits_of(Classes classes)
{
    char text[CLASSES_TEXT_SIZE];
    classes_write(&classes, text);
    return format("%s", text);
}

DEFINE_TEST(an_outlier_and_a_marker_leave_the_classes_as_they_are)
{
    assert_string_equal(limits_of(classes_with(1, 29, 1e6, 1)), "5 10 15 20 25 ");
    Classes marked = classes_with(1, 29, -9999, 20);
    assert_string_equal(limits_of(marked), "5 10 15 20 25 ");
    assert_int_equal(classes_index(&marked, -9999), marked.count);
    Classes deep = classes_with(-12000, -500, -9999, 1);
    assert_true(classes_index(&deep, -9999) < deep.count);
}

DEFINE_TEST(both_signs_diverge_and_a_common_zero_is_neutral)
{
    Classes classes = classes_with(-31, 31, 0, 80);
    assert_string_equal(limits_of(classes), "-20 -10 0 0 10 20 ");
    const double values[] = {-30, -1, 0, 1, 30}, shares[] = {0, 1 / 3.0, 0.5, 2 / 3.0, 1};
    for (int i = 0; i < 5; i++)
        assert_near(classes_share(&classes, classes_index(&classes, values[i])), shares[i], 1e-9);
    assert_string_equal(classes.names[3], "0");
    Classes own = classes_read("-5,5");
    assert_near(classes_share(&own, 1), 0.5, 0);
}

DEFINE_TEST(given_limits_must_be_numbers_that_rise)
{
    assert_int_equal(classes_read("0,5, 20").count, 4);
    static const char *const WRONG[] = {
        "5,0", "1,1,1", "1,x", "1;2", "nan", "", "1,2,3,4,5,6,7,8,9,10,11,12"};
    for (size_t i = 0; i < G_N_ELEMENTS(WRONG); i++)
        assert_int_equal(classes_read(WRONG[i]).count, 0);
}

DEFINE_TEST(names_with_an_order_of_their_own_are_ranked)
{
    static const struct {
        const char *names[3];
        Ordering ordering;
    } RISING[] = {{{"Mon", "Wed", "Sun"}, BY_WEEKDAY},
                  {{"Dienstag", "Freitag", "Sonntag"}, BY_WEEKDAY},
                  {{"février", "Mai", "DEC"}, BY_MONTH},
                  {{"Slight", "Serious", "Fatal"}, BY_SEVERITY},
                  {{"very low", "low", "very high"}, BY_SEVERITY},
                  {{"EF0", "EF2", "EF10"}, BY_NUMBER},
                  {{"<18", "18-24", "65+"}, BY_NUMBER},
                  {{"Fire", "High tide", "May"}, UNORDERED}};
    for (size_t i = 0; i < G_N_ELEMENTS(RISING); i++) {
        double ranks[3];
        assert_int_equal(ordering_of(RISING[i].names, 3, ranks), RISING[i].ordering);
        assert_true(!RISING[i].ordering || (ranks[0] < ranks[1] && ranks[1] < ranks[2]));
    }
}

DEFINE_TEST(titles_are_plain_words)
{
    static const char *const PAIRS[][2] = {{"EVENT_TYPE", "Event type"},
                                           {"eventType", "Event type"},
                                           {"EQ_PRIMARY", "Magnitude"},
                                           {"wind (kt)", "Wind (kt)"},
                                           {"pH", "pH"},
                                           {"PM2.5", "PM2.5"}};
    for (size_t i = 0; i < G_N_ELEMENTS(PAIRS); i++) {
        g_autofree char *title = title_of_column(PAIRS[i][0]);
        assert_string_equal(title, PAIRS[i][1]);
    }
    g_autofree char *strong = title_of_condition("mag>=4.5", (char *[]){"mag", NULL}),
                    *some = title_of_condition("kind=a,b\\,c", (char *[]){"kind", NULL});
    assert_string_equal(strong, "Magnitude ≥ 4.5");
    assert_string_equal(some, "Kind: a, b,c");
    char *parts[] = {"@weekday", "@hour", NULL};
    g_autofree char *run = title_of_condition("@weekday=monday,2,Wednesday", parts),
                    *apart = title_of_condition("@hour=7,8,17", parts);
    assert_string_equal(run, "Weekday: Monday to Wednesday");
    assert_string_equal(apart, "Hour: 7, 8, 17");
}

static double value_among(const char *cells, const char *cell)
{
    g_auto(GStrv) list = g_strsplit(cells, " ", -1);
    double numbers[10];
    NumberColumn column =
        number_column_learn((const char **)list, g_strv_length(list), '.', numbers);
    return number_column_read(&column, cell);
}

DEFINE_TEST(a_marker_is_no_value_unless_the_column_could_hold_it)
{
    assert_true(isnan(value_among("0 3 -9 40", "-9")));
    assert_true(isnan(value_among("-12 3 -99 40", "-99")));
    assert_true(isnan(value_among("2 3 9999", "9999")));
    assert_true(isnan(value_among("2 3", "-9999")));
    assert_true(isnan(value_among("2 - 3", "-")));
    assert_near(value_among("-2 3 -9 40", "-9"), -9, 0);
    assert_near(value_among("-60 3 -99", "-99"), -99, 0);
    /* The first rows of a year may have no frost, and the first prices may be low. */
    assert_near(value_among("2 3", "-9"), -9, 0);
    assert_near(value_among("2 3", "9999"), 9999, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(an_outlier_and_a_marker_leave_the_classes_as_they_are),
        TEST(both_signs_diverge_and_a_common_zero_is_neutral),
        TEST(given_limits_must_be_numbers_that_rise),
        TEST(names_with_an_order_of_their_own_are_ranked),
        TEST(titles_are_plain_words),
        TEST(a_marker_is_no_value_unless_the_column_could_hold_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
