/* Labels and notes that the user has put somewhere. */
#include "support/harness.h"

#include <string.h>

#define HEADER "name,lat,lon\n"
#define ROWS "Middle,0,0\nEast,0,1\n"
#define MAP "open towns\nlabels text\nsize 800x600\nview 0 0 6\namount auto\n"

static void import_towns(const char *rows)
{
    write_text("towns.csv", format(HEADER "%s", rows));
    run_ok("glidemap import towns.csv --text name --replace");
}

/* In the last step of the script. */
static json_t *label_in(const char *script, const char *text)
{
    run_ok("glidemap replay %s --trace t.jsonl", script);
    json_t *trace = read_json_lines("t.jsonl"),
           *labels = json_object_get(json_array_get(trace, json_array_size(trace) - 1), "labels");
    for (size_t i = 0; i < json_array_size(labels); i++) {
        json_t *label = json_array_get(labels, i);
        if (g_str_equal(text_at(label, "text"), text) && *text_at(label, "to"))
            return label;
    }
    return NULL;
}

static void assert_hangs_at(const json_t *label, double dx, double dy, const char *side)
{
    assert_non_null(label);
    assert_near(number_at(label, "x") - number_at(label, "point_x"), dx, 0.01);
    assert_near(number_at(label, "y") - number_at(label, "point_y"), dy, 0.01);
    assert_string_equal(text_at(label, "to"), side);
}

DEFINE_TEST(a_label_stays_where_it_was_put_at_any_zoom_until_it_is_let_go)
{
    import_towns(ROWS);
    write_text("m.script", MAP "label-at 1 -60,40,SW\nstart\nview 0.2 0.1 8\n");
    assert_hangs_at(label_in("m.script", "Middle"), -60, 40, "SW");
    write_text("m.script", MAP "label-at 1 -60,40,SW\nstart\nlabel-at 1 none\nrelabel\n");
    assert_near(number_at(label_in("m.script", "Middle"), "x"), 400, 10);
    write_text("m.script", MAP "label-at 1 60,40\nstart\n");
    assert_refused(run("glidemap replay m.script"), 1, "m.script");
}

DEFINE_TEST(other_labels_make_way)
{
    import_towns(ROWS);
    write_text("m.script", MAP "start\n");
    const json_t *east = label_in("m.script", "East");
    const char *side = text_at(east, "to");
    write_text("m.script", format(MAP "start\nlabel-at 1 %.0f,%.0f,%s\n",
                                  number_at(east, "x") - 400, number_at(east, "y") - 300, side));
    assert_string_equal(text_at(label_in("m.script", "Middle"), "to"), side);
    assert_string_not_equal(text_at(label_in("m.script", "East"), "to"), side);
    write_text("m.script", format(MAP "start\nplace-note 0,0,%.0f,%.0f,%s Here\n",
                                  number_at(east, "x") - 400, number_at(east, "y") - 300, side));
    assert_string_not_equal(text_at(label_in("m.script", "East"), "to"), side);
}

DEFINE_TEST(both_are_saved_and_a_label_keeps_to_its_row_in_new_data)
{
    import_towns(ROWS);
    write_text("m.script", MAP "label-at 2 50,-30,NE\nplace-note -1,1 The <new> bypass\nstart\n");
    run_ok("glidemap render m.script -o m.glidemap && glidemap render m.glidemap -o saved.script");
    assert_contains(drawn_texts("m.glidemap"), "|The &lt;new&gt; bypass|");
    import_towns("West,0,-2\nSouth,-1,0\n" ROWS);
    assert_hangs_at(label_in("saved.script", "East"), 50, -30, "NE");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_label_stays_where_it_was_put_at_any_zoom_until_it_is_let_go),
        TEST(other_labels_make_way),
        TEST(both_are_saved_and_a_label_keeps_to_its_row_in_new_data),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
