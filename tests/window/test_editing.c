/* Undo, saving and recovery in the real window, 900x620, with a town in the middle of its map. */
#include "support/desktop.h"

#include <string.h>

#define HEADER "name,lat,lon,date,type,secret\n"
#define MIDDLE "Middle,0,0,2021-01-01,a,1\n"
#define EAST "East,0,2,2021-01-01,b,2\n"
#define CLICK_MIDDLE "mousemove 450 296 click 1 rest "
#define CLICK_NOTE "mousemove 740 274 click 1 rest "
/* Our own chooser of files, whatever the desktop has. */
#define NO_DESKTOP_CHOOSER                                                                       \
    "mkdir bin; for p in zenity kdialog; do printf '#!/bin/sh\\nexit 255' >bin/$p; done; chmod " \
    "+x bin/*"

static Window *reopen(const char *flags)
{
    const char *path = format("%s", g_getenv("PATH"));
    g_setenv("PATH", format("bin:%s", path), TRUE);
    Window *window = window_open(format(BRISK " --size 900x620 --trace trace.jsonl %s", flags));
    g_setenv("PATH", path, TRUE);
    return window;
}

static Window *open_towns(const char *flags)
{
    write_text("towns.csv", HEADER MIDDLE EAST);
    run_ok(NO_DESKTOP_CHOOSER);
    desktop_start(900, 620);
    return reopen(format(
        "towns.csv --text name --weight none --category type --center 0,0 --zoom 6 %s", flags));
}

/* After that input: the texts of the labels, by their rows. */
static const char *labels_after(const char *input)
{
    xdo("%s", input);
    json_t *trace = window_settle(1),
           *labels = json_object_get(json_array_get(trace, json_array_size(trace) - 1), "labels");
    const char *texts = "";
    for (size_t i = 0; i < json_array_size(labels); i++) {
        json_t *label = json_array_get(labels, i);
        if (*text_at(label, "to"))
            texts = format("%s%s%s", texts, *texts ? "|" : "", text_at(label, "text"));
    }
    return texts;
}

static void type_note(const char *text)
{
    xdo(CLICK_MIDDLE CLICK_NOTE "type --delay 5 '%s'", text);
    xdo("key Escape Escape rest");
}

static const char *script_in(const char *document)
{
    return run_ok("glidemap render %s -o read.script && cat read.script", document);
}

DEFINE_TEST(a_word_and_a_drag_are_each_one_step_and_a_pan_is_none)
{
    Window *window = open_towns("");
    type_note("Worst place");
    assert_string_equal(window_title(), "*towns - Glidemap");
    assert_string_equal(
        labels_after(
            "mousemove 800 98 mousedown 1 mousemove 760 98 rest mousemove 670 98 mouseup 1"),
        "Worst place");
    assert_string_equal(labels_after("key Right rest key ctrl+z"), "Worst place|East");
    assert_string_equal(labels_after("key ctrl+z"), "Worst|East");
    assert_string_equal(labels_after("key ctrl+z"), "Middle|East");
    assert_string_equal(window_title(), "towns - Glidemap");
    assert_string_equal(labels_after("key ctrl+z ctrl+shift+z"), "Worst|East");
    /* The menu's second item is Redo. */
    assert_string_equal(labels_after("key alt+e Down Down Return"), "Worst place|East");
    assert_string_equal(labels_after("key ctrl+n"), "Middle|East");
    assert_string_equal(labels_after("key ctrl+z"), "Worst place|East");
    window_close(window);
}

static void enter_beside(const char *caption, const char *text)
{
    Pixel place = assert_shown(caption);
    xdo("mousemove %.0f %.0f click 1 rest key ctrl+a type --delay 5 '%s'", place.x + 150, place.y,
        text);
    xdo("key Return rest");
}

DEFINE_TEST(a_field_sets_what_its_flag_would_and_says_what_it_takes)
{
    Window *window = open_towns("");
    xdo("key alt+m");
    enter_beside("Zoom", "21");
    assert_shown("This field takes a zoom from 0 to 20, such as 6.4.");
    enter_beside("Zoom", "7.5");
    enter_beside("Lon, lat", "2 0");
    xdo("key Escape alt+p");
    enter_beside("Points stay", "3w");
    xdo("key Escape c ctrl+m rest key Return rest");
    assert_contains(read_text("towns.script"), "\ntime 2021-01-01T00:00:00Z\ncumulative on\n");
    assert_contains(read_text("towns.script"), "\nview 2 0 7.5\n");
    assert_contains(read_text("towns.script"), "\nrelevant 3w\n");
    window_close(window);
}

DEFINE_TEST(saving_asks_once_about_the_columns_and_closing_asks_about_changes)
{
    write_text("settings.ini", "[glidemap]\nformat=1\nreduced-motion=1\n");
    run_ok("mkdir glidemap && mv settings.ini glidemap");
    Window *window = open_towns("");
    type_note("Worst");
    /* From the field: all columns, only those used, and Save. */
    xdo("key d ctrl+s rest key Tab Tab Return Tab Return rest");
    assert_string_equal(window_title(), "towns.glidemap - Glidemap");
    const char *saved = script_in("towns.glidemap");
    assert_true(strstr(saved, " Worst\n") && strstr(saved, "\ntheme dark\n") &&
                strstr(saved, "\nstyle flow\n"));
    xdo("key c rest");
    assert_string_equal(window_title(), "*towns.glidemap - Glidemap");
    xdo("key ctrl+s rest");
    assert_contains(script_in("towns.glidemap"), "\ncumulative on\n");
    assert_null(
        strstr(run_ok("glidemap export towns --all-columns --store towns.glidemap"), "secret"));

    xdo("key c rest");
    window_ask_to_close();
    xdo("rest key Escape rest");
    assert_false(window_has_ended(window));
    xdo("key ctrl+q rest key Return");
    WAIT_UNTIL(window_has_ended(window));
    window_close(window);
    assert_contains(script_in("towns.glidemap"), "\ncumulative off\n");
    assert_string_equal(run_ok("ls glidemap/unsaved"), "");
}

DEFINE_TEST(another_map_does_not_take_the_place_of_unsaved_work_unasked)
{
    Window *window = open_towns("");
    write_text("other.csv", "name,lat,lon\nOther,5,5\n");
    xdo("key ctrl+s rest key Return rest");
    type_note("Worst");
    window_drop("other.csv");
    assert_string_equal(labels_after("rest key Return rest key Escape"), "Worst|East");
    assert_string_equal(window_title(), "*towns.glidemap - Glidemap");
    window_drop("other.csv");
    assert_string_equal(labels_after("rest key Return rest key Return"), "Other");
    assert_contains(script_in("towns.glidemap"), " Worst\n");
    /* Past the eight commands of the File menu, the first of the recent files. */
    assert_string_equal(labels_after("key alt+f key --repeat 9 Down key Return"), "Worst|East");
    window_close(window);
}

DEFINE_TEST(work_is_offered_again_after_a_crash)
{
    Window *window = open_towns("");
    xdo("key ctrl+s rest key Return rest");
    window_close(window);
    window = reopen("towns.glidemap");
    type_note("Worst");
    write_text("more.csv", "name,lat,lon\nMore,1,-2\n");
    window_drop("more.csv");
    assert_string_equal(labels_after("rest key a"), "Worst|East|More");
    window_crash(window);

    window = reopen("");
    assert_string_equal(labels_after("mousemove 590 208 click 1"), "Worst|East|More");
    assert_string_equal(window_title(), "*towns.glidemap - Glidemap");
    xdo("key ctrl+s rest key Return rest");
    assert_contains(script_in("towns.glidemap"), "\nadd more\n");
    assert_string_equal(run_ok("ls glidemap/unsaved"), "");
    window_close(window);
}

DEFINE_TEST(updated_data_keeps_the_notes_and_can_be_undone)
{
    Window *window = open_towns("");
    type_note("Worst");
    write_text("new.csv", HEADER "West,0,-2,2021-01-01,b,3\n" EAST MIDDLE);
    xdo("key alt+f key --repeat 6 Down key Return rest type new.csv");
    assert_string_equal(labels_after("key Return"), "West|East|Worst");
    assert_string_equal(labels_after("key ctrl+z"), "Worst|East");
    /* Another program's replacement is no step, and earlier steps get its rows too. */
    run_ok("glidemap import new.csv --name towns --replace --text name --weight none");
    WAIT_UNTIL(g_str_equal(labels_after(""), "West|East|Worst"));
    assert_string_equal(labels_after("key ctrl+z"), "West|East|Middle");
    window_close(window);
}

DEFINE_TEST(the_window_asks_where_a_scripts_data_is)
{
    write_text("renamed.csv", HEADER MIDDLE EAST);
    write_text("a.script", "source towns towns.csv text=name where=type=b\nopen towns\nstart\n");
    run_ok(NO_DESKTOP_CHOOSER);
    desktop_start(900, 620);
    Window *window = reopen("a.script");
    xdo("key Return rest type renamed.csv");
    assert_string_equal(labels_after("key Return"), "East");
    window_close(window);
}

DEFINE_TEST(the_export_warns_of_a_file_at_home_and_remembers_its_format_and_size)
{
    Window *window = open_towns("");
    write_text("keep.script", "mine");
    write_text("keep.svg", "mine");
    xdo("key ctrl+m rest type '~/keep.script'");
    xdo("key Return rest key Escape ctrl+e rest type '~/keep.svg'");
    /* Past the seven formats. */ xdo("key Return rest key --repeat 8 Tab type 600x400");
    xdo("key Return rest");
    assert_string_equal(run_ok("cat keep.*"), "minemine");
    click_on("Replace");
    assert_contains(read_text("keep.svg"), "viewBox=\"0 0 600 400\"");
    window_close(window);
    window = reopen("");
    xdo("key ctrl+e rest key Return rest");
    assert_contains(read_text("towns.svg"), "viewBox=\"0 0 600 400\"");
    window_close(window);
}

DEFINE_TEST(the_export_has_presets_and_a_preview_in_which_the_map_can_be_moved)
{
    Window *window = open_towns("");
    xdo("key ctrl+e rest");
    click_on("SVG");
    click_on("2 columns");
    click_on("Fit the data");
    click_on("Export");
    assert_contains(read_text("towns.svg"), "width=\"510.2");
    assert_contains(read_text("towns.svg"), ">East<");
    xdo("key ctrl+e rest");
    click_on("Fit the data");
    xdo("mousemove 600 280 rest mousedown 1 mousemove 750 280 rest mouseup 1 rest");
    click_on("Export");
    assert_contains(run_ok("grep \"<text\" towns?*.svg"), ">1 row lies beyond");
    window_close(window);
}

DEFINE_TEST(the_export_makes_a_page_and_says_what_it_holds)
{
    Window *window = open_towns("");
    xdo("key ctrl+e rest");
    click_on("Page");
    click_on("more columns, between commas, or all");
    xdo("type lat");
    xdo("key Return rest");
    assert_contains(read_text("towns.html"), "Among its labels: ");
    g_autofree char *path = g_canonicalize_filename("towns.html", NULL);
    assert_shown(format("Saved %s. Of the rows that pass the filters, it holds each mark's place "
                        "and time, its label (name), and the columns: lat, type.",
                        path));
    window_close(window);
}

DEFINE_TEST(a_dragged_label_and_a_note_on_a_place_stay_and_can_be_undone)
{
    Window *window = open_towns("");
    Pixel east = assert_shown("East");
    xdo("mousemove %.0f %.0f rest mousedown 1 mousemove_relative 10 20 rest mousemove_relative 20 "
        "80 rest mouseup 1 rest",
        east.x, east.y);
    assert_near(assert_shown("East").y, east.y + 100, 2);
    assert_near(assert_shown("Middle").y, 296, 30);
    xdo("mousemove 30 246 click 1 rest mousemove 300 200 click 1 rest type --delay 5 Bypass");
    xdo("key Return rest key Right rest");
    assert_near(assert_shown("East").y, east.y + 100, 2);
    assert_shown("Bypass");
    xdo("key ctrl+z ctrl+z ctrl+z rest");
    assert_true(place_of_text("Bypass").x < 0);
    assert_near(assert_shown("East").y, east.y, 30);
    window_close(window);
}

DEFINE_TEST(scenes_are_added_reordered_visited_saved_and_filmed)
{
    Window *window = open_towns("");
    xdo("key e rest");
    double x = assert_shown("Middle").x;
    click_on("Add scene");
    xdo("type --delay 5 First");
    xdo("key Return rest mousemove 300 150 mousedown 1 mousemove 150 150 rest mouseup 1 rest");
    click_on("Add scene");
    xdo("type --delay 5 Second");
    xdo("key Return rest");
    click_on("Earlier");
    assert_shown("1. Second");
    assert_true(assert_shown("Middle").x < x - 100);
    click_on("2. First");
    assert_near(assert_shown("Middle").x, x, 2);
    xdo("key ctrl+s rest key Return rest");
    const char *saved = script_in("towns.glidemap");
    assert_contains(saved, "\nstart\nscene Second\n");
    assert_contains(saved, "\nscene First\n");
    xdo("key ctrl+e rest");
    click_on("GIF");
    enter_beside("Size", "400x300");
    WAIT_UNTIL(g_file_test("towns.gif", G_FILE_TEST_EXISTS));
    assert_near(g_ascii_strtod(run_ok("ffprobe -v error -show_entries format=duration -of csv=p=0 "
                                      "towns.gif"),
                               NULL),
                5, 1.5);
    window_close(window);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_word_and_a_drag_are_each_one_step_and_a_pan_is_none),
        TEST(the_export_has_presets_and_a_preview_in_which_the_map_can_be_moved),
        TEST(the_export_makes_a_page_and_says_what_it_holds),
        TEST(a_dragged_label_and_a_note_on_a_place_stay_and_can_be_undone),
        TEST(scenes_are_added_reordered_visited_saved_and_filmed),
        TEST(a_field_sets_what_its_flag_would_and_says_what_it_takes),
        TEST(saving_asks_once_about_the_columns_and_closing_asks_about_changes),
        TEST(another_map_does_not_take_the_place_of_unsaved_work_unasked),
        TEST(work_is_offered_again_after_a_crash),
        TEST(updated_data_keeps_the_notes_and_can_be_undone),
        TEST(the_window_asks_where_a_scripts_data_is),
        TEST(the_export_warns_of_a_file_at_home_and_remembers_its_format_and_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
