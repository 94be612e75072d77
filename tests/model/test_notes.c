/* Notes and pins stay with their rows when the data changes. */
#include "data/store/catalog.h"
#include "model/settings/renewal.h"
#include "model/settings/table.h"
#include "support/harness.h"
#include "window/app/preferences.h"

#include <string.h>

#define HEADER "code,name,lat,lon,time,cars\n"
#define ELM "a1,Elm,51.1,7.1,2021-03-01T08:00:10,3\n"
#define OAK "a2,Oak,51.2,7.2,2021-03-02T09:00:20,4\n"
#define ASH "a3,Ash,51.3,7.3,2021-03-03T10:00:30,5\n"
#define FIR "a4,Fir,51.4,7.4,2021-03-04T11:00:40,6\n"

static void import(const char *rows, const char *flags)
{
    write_text("a.csv", rows);
    run_ok("glidemap import a.csv --replace --text name %s", flags);
}

static void save_with_note(int row)
{
    write_text("first.script", format("open a\nnote %d Worst\npin %d\nstart\n", row, row));
    run_ok("glidemap render first.script -o saved.script");
}

/* The row that the saved map's note is on now, which the pin must be on too; 0 if it is gone. */
static int noted_row(void)
{
    Run result = run("glidemap render saved.script -o again.script");
    const char *script = read_text("again.script"), *note = strstr(script, "\nnote none\nnote ");
    assert_int_equal(result.status, 0);
    assert_contains(note, " Worst\n");
    int row = (int)g_ascii_strtoll(note + strlen("\nnote none\nnote "), NULL, 10);
    assert_contains(script, row ? format("\npin %d@", row) : "\npin none\n");
    assert_string_equal(result.err,
                        row ? ""
                            : "glidemap: a: the row of the note \"Worst\" is gone. Its words are "
                              "kept.\nglidemap: a: the pinned row is gone.\n");
    return row;
}

DEFINE_TEST(a_note_follows_its_row_or_says_that_it_is_gone)
{
    static const struct {
        const char *before, *after, *flags;
        int row;
    } CASES[] = {
        {HEADER ELM OAK ASH, HEADER FIR ASH ELM OAK, "", 4},
        {HEADER ELM OAK ASH, HEADER ELM ASH FIR, "", 0},
        /* A cell is revised; the columns change. */
        {HEADER ELM OAK, HEADER FIR ELM "a2,Oak Road,51.2,7.2,2021-03-02T09:00:20,9\n", "", 3},
        {HEADER ELM OAK, "time,lon,lat,name\n2021-03-02T09:00:20,7.2,51.2,Oak\n", "", 1},
        /* It has moved, and only its id tells. */
        {HEADER ELM OAK, HEADER "a2,Oak,52,8,2021-03-05T09:00:00,4\n" ELM, "--id code", 1},
        {HEADER ELM OAK, HEADER "a2,Oak,52,8,2021-03-05T09:00:00,4\n" ELM, "", 0},
        /* Ids that only count the rows. */
        {"n,name,lat,lon\n1,Elm,1,1\n2,Oak,2,2\n",
         "n,name,lat,lon\n1,Fir,3,3\n2,Elm,1,1\n3,Oak,2,2\n", "--id n", 3},
        /* Another row at the same address is not it. */
        {"name,lat,lon\nBaker,1,1\nFlorist,1,1\n", "name,lat,lon\nBaker,1,1\n", "", 0},
        {"name,lat,lon\nBaker,2,2\nFlorist,1,1\n", "name,lat,lon\nBaker,2,2\nGrocer,1,1\n", "", 0},
        {"name,lat,lon,n\nBaker,1,1,5\nFlorist,1,1,6\n",
         "name,lat,lon,n\nFlorist,1,1,7\nBaker,1,1,8\n", "", 1},
        {"name,lat,lon,n\nStop,1,1,5\nStop,1,1,6\n", "name,lat,lon,n\nStop,1,1,5\n", "", 0},
        /* At the world's edges. */
        {"name,lat,lon\nA,0,0\nPole,-90,-180\n", "name,lat,lon\nPole,-90,-180\nA,0,0\n",
         "--placeholders keep", 1},
        {"name,lat,lon\nA,0,0\nPole,90,180\n", "name,lat,lon\nPole,90,180\nA,0,0\n",
         "--placeholders keep", 1}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        import(CASES[i].before, CASES[i].flags);
        save_with_note(2);
        import(CASES[i].after, CASES[i].flags);
        if (noted_row() != CASES[i].row)
            fail_msg("case %zu: the note is on row %d", i, noted_row());
    }
}

DEFINE_TEST(a_note_outlasts_an_append_and_comes_back_with_its_row)
{
    import(HEADER ELM OAK, "--id code");
    save_with_note(2);
    write_text("b.csv", HEADER ASH "a2,Oak,51.25,7.25,2021-03-02T09:00:25,8\n");
    run_ok("glidemap import b.csv --name a --append");
    assert_int_equal(noted_row(), 2);
    import(HEADER ELM, "--id code");
    assert_int_equal(noted_row(), 0);
    run_ok("mv again.script saved.script && glidemap render saved.script -o a.svg");
    assert_null(strstr(read_text("a.svg"), "Worst"));
    import(HEADER OAK ELM, "--id code");
    run_ok("glidemap render saved.script -o again.script");
    assert_contains(read_text("again.script"), "\nnote 1@");
}

DEFINE_TEST(a_note_on_a_station_stays_while_the_station_has_readings)
{
    import("name,lat,lon,date,level\nWeir,1,1,2021-01-01,3\nLock,2,2,2021-01-01,4\n",
           "--kind readings --weight level");
    write_text("first.script", "open a\nkind auto\nnote 2 Worst\npin 2\nstart\n");
    run_ok("glidemap render first.script -o saved.script");
    import("name,lat,lon,date,level\nLock,2,2,2021-02-01,5\nWeir,1,1,2021-02-01,6\n",
           "--kind readings --weight level");
    assert_int_equal(noted_row(), 1);
}

static Store *open_store(void)
{
    Store *store = store_open("glidemap/points.sqlite", NULL, NULL);
    free_later(store, (GDestroyNotify)store_close);
    return store;
}

static Dataset *stored(Store *store)
{
    Dataset *dataset = catalog_get(store, "a", NULL);
    free_later(dataset, (GDestroyNotify)dataset_unref);
    return dataset;
}

static void set(Store *store, SceneState *state, const char *name, const char *words)
{
    assert_true(
        setting_read_lines(setting_named(name), state, words, (Words){.store = store}, NULL));
}

DEFINE_TEST(an_open_layer_keeps_what_still_fits_and_tells_of_the_rest)
{
    import(HEADER ELM OAK ASH, "");
    Store *store = open_store();
    g_auto(SceneState) state = state_default();
    state_open(&state, stored(store));
    set(store, &state, "note", "1 Gone\n2 Worst");
    set(store, &state, "pin", "3");
    set(store, &state, "where", "cars>1");
    set(store, &state, "category", "name");
    import("name,lat,lon,time\nAsh,51.3,7.3,2021-03-03T10:00:30\nFir,1,1,2021-01-01T01:01:01\n"
           "Oak,51.2,7.2,2021-03-02T09:00:20\n",
           "");
    g_autoptr(GString) remarks = g_string_new(NULL);
    state_renew_layer(&state, 0, stored(store), store, remarks);
    assert_string_equal(notes_find(state.layers[0].notes, 3).text, "Worst");
    assert_null(notes_find(state.layers[0].notes, 1).text);
    assert_contains(state.layers[0].notes, " Gone\n");
    assert_int_equal(state.pinned, 1);
    assert_string_equal(state.layers[0].choices.category, "name");
    assert_null(state.layers[0].choices.where);
    assert_contains(remarks->str, "the filter no longer fits");
    assert_contains(remarks->str, "\"Gone\" is gone");
}

static const char *remembered_notes(Store *store, Preferences *preferences)
{
    g_auto(SceneState) state = state_default();
    state_open(&state, stored(store));
    preferences_restore_map(preferences, &state, &(Given){0}, (Words){.store = store});
    return state.layers[0].notes;
}

static Preferences *load_preferences(void)
{
    g_autofree char *warning = NULL;
    Preferences *preferences = preferences_load("settings.ini", &warning);
    free_later(preferences, (GDestroyNotify)preferences_free);
    return preferences;
}

DEFINE_TEST(remembered_notes_follow_their_rows)
{
    import(HEADER ELM OAK, "");
    Store *store = open_store();
    Preferences *preferences = load_preferences();
    g_auto(SceneState) state = state_default();
    state_open(&state, stored(store));
    set(store, &state, "note", "2 Worst");
    preferences_remember_map(preferences, &state, &(Given){0});
    import(HEADER FIR ASH ELM OAK, "--category name");
    assert_string_equal(notes_find(remembered_notes(store, preferences), 4).text, "Worst");
}

DEFINE_TEST(a_note_that_an_earlier_version_remembered_is_never_put_on_another_row)
{
    import(HEADER ELM OAK, "--relevant 1d");
    write_text("settings.ini", "[glidemap]\nformat=1\n[dataset a]\nidentity=2 1614585610 86400\n"
                               "notes=2 none\\n\n");
    Store *store = open_store();
    Preferences *preferences = load_preferences();
    assert_string_equal(notes_find(remembered_notes(store, preferences), 2).text, "none");
    import(HEADER FIR ELM OAK, "--relevant 1d");
    assert_string_equal(remembered_notes(store, preferences), "0 none\n");
}

DEFINE_TEST(a_note_in_calgary_stays_under_120_new_rows)
{
    const char *file = shared_path("data/calgary.csv");
    run_ok("(head -1 %s; tail -n +122 %s) >a.csv && glidemap import a.csv", file, file);
    save_with_note(5000);
    run_ok("glidemap import %s --name a --replace", file);
    assert_int_equal(noted_row(), 5120);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_note_follows_its_row_or_says_that_it_is_gone),
        TEST(a_note_outlasts_an_append_and_comes_back_with_its_row),
        TEST(a_note_on_a_station_stays_while_the_station_has_readings),
        TEST(an_open_layer_keeps_what_still_fits_and_tells_of_the_rest),
        TEST(remembered_notes_follow_their_rows),
        TEST(a_note_that_an_earlier_version_remembered_is_never_put_on_another_row),
        TEST(a_note_in_calgary_stays_under_120_new_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
