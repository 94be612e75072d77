/* What released versions wrote must open in every later one. tests/fixtures has a folder for each
 * release that changed a format; never change what is in one. */
#include "data/store/catalog.h"
#include "model/settings/table.h"
#include "model/state/notes.h"
#include "support/harness.h"
#include "window/app/preferences.h"

DEFINE_TEST(a_store_and_a_recording_of_format_1_open_whole)
{
    run_ok("cp %s/* . && gzip -d store.sqlite.gz", source_path("tests/fixtures/1"));
    assert_string_equal(run_ok("glidemap export harbour --store store.sqlite"),
                        read_text("harbour-export.csv"));
    run_ok("glidemap replay recording.script --store store.sqlite --record again.csv");
    const char *columns = "cut -d, -f1,3,5-11";
    assert_string_equal(run_ok("%s again.csv", columns), run_ok("%s recording.csv", columns));
    assert_contains(run_ok("printf 'code,lat,lon,start\\na1,1,2,2021-06-15\\n' | glidemap import - "
                           "--name harbour --append --store store.sqlite"),
                    "(0 new)");
}

/* SQLite keeps our format's number in the file's header. */
static int format_of_store(void)
{
    return (int)g_ascii_strtoll(run_ok("od -An -tu1 -j63 -N1 store.sqlite"), NULL, 10);
}

DEFINE_TEST(a_store_that_cannot_be_migrated_still_opens_and_is_left_as_it_was)
{
    run_ok("cp %s/* . && gzip -d store.sqlite.gz && cp store.sqlite before",
           source_path("tests/fixtures/2"));
    for (int bytes = 0; bytes <= 40000; bytes += 40000) {
        assert_string_equal(run_ok("prlimit --fsize=%d glidemap export ferries --all-columns "
                                   "--store store.sqlite | cat",
                                   bytes),
                            read_text("ferries-export.csv"));
        run_ok("prlimit --fsize=%d glidemap replay recording.script --store store.sqlite 2>&1 | "
               "cat; cmp store.sqlite before",
               bytes);
    }
}

DEFINE_TEST(a_store_of_format_3_opens_whole_and_ids_outlast_a_migration)
{
    for (int version = 2; version <= 3; version++) {
        run_ok("cp %s/* . && gzip -df store.sqlite.gz",
               source_path(format("tests/fixtures/%d", version)));
        assert_string_equal(run_ok("glidemap export ferries --all-columns --store store.sqlite"),
                            read_text("ferries-export.csv"));
        assert_contains(
            run_ok("glidemap render ferries --store store.sqlite -o a.svg && cat a.svg"), "Süd");
        assert_int_equal(format_of_store(), 3);
    }
    assert_contains(run_ok("glidemap export harbour --all-columns --store store.sqlite"), "a1");
    assert_contains(run_ok("printf 'code,lat,lon,start\\na1,1,2,2021-06-15\\n' | glidemap import - "
                           "--name harbour --append --store store.sqlite"),
                    "(0 new)");
}

DEFINE_TEST(stored_rules_give_what_they_gave_when_they_were_written)
{
    run_ok("cp %s/* . && gzip -d with-rules.sqlite.gz", source_path("tests/fixtures/3"));
    assert_string_equal(run_ok("for name in spelled classed atlas own; do glidemap export $name "
                               "--store with-rules.sqlite; done"),
                        read_text("with-rules-export.csv"));
}

DEFINE_TEST(labels_that_are_stored_as_wordings_read_as_when_they_were_written)
{
    run_ok("cp %s/* . && gzip -d with-wordings.sqlite.gz", source_path("tests/fixtures/3"));
    run_ok("glidemap render buses --store with-wordings.sqlite -o map.svg");
    const char *const texts[] = {">Bus 007 at 08:05<", ">Bus 12 at 23:40<", ">Depot<",
                                 ">No. 1234567890123456789<"};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        assert_contains(read_text("map.svg"), texts[i]);
}

DEFINE_TEST(rows_without_rules_stay_as_they_are_beside_appended_ones)
{
    run_ok("cp %s/* . && gzip -d store.sqlite.gz", source_path("tests/fixtures/1"));
    const char *export = "glidemap export harbour --store store.sqlite",
               *before = run_ok("%s", export);
    run_ok("printf 'code,lat,lon,start,remark\\nz9,1,2,2021-06-15,Tug\\n' | glidemap import - "
           "--name harbour --append --text 'A {remark}' --store store.sqlite");
    const char *after = run_ok("%s", export);
    assert_true(g_str_has_prefix(after, before));
    assert_contains(after + strlen(before), ",A Tug,");
}

DEFINE_TEST(a_migration_that_runs_out_of_room_leaves_the_store_as_it_was)
{
    run_ok("cp %s/* . && gzip -d store.sqlite.gz", source_path("tests/fixtures/1"));
    write_text("more.csv", "lat,lon\n1,2\n");
    const char *import = "glidemap import more.csv --store store.sqlite",
               *export = "glidemap export harbour --store store.sqlite";
    assert_refused(run("prlimit --fsize=32768 %s", import), 1, "store.sqlite");
    assert_int_equal(format_of_store(), 1);
    run_ok("%s", import);
    assert_string_equal(run_ok("%s", export), read_text("harbour-export.csv"));
    assert_int_equal(format_of_store(), 3);
}

DEFINE_TEST(a_store_of_format_2_opens_whole_with_its_recording_and_its_saved_map)
{
    run_ok("cp %s/* . && gzip -d store.sqlite.gz", source_path("tests/fixtures/2"));
    assert_string_equal(run_ok("glidemap export ferries --all-columns --store store.sqlite"),
                        read_text("ferries-export.csv"));
    assert_contains(run_ok("glidemap list --json --store store.sqlite | tr -d ' '"),
                    "\"tracks\":3");
    run_ok("glidemap replay recording.script --store store.sqlite --record again.csv");
    const char *columns = "cut -d, -f1,3,5-11";
    assert_string_equal(run_ok("%s again.csv", columns), run_ok("%s recording.csv", columns));
    run_ok("glidemap render map.script --store store.sqlite -o map.svg");
    const char *const texts[] = {"Synthetic ferries", "North pier", "Süd 10.0 kn"};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        assert_contains(read_text("map.svg"), texts[i]);
}

static Preferences *load(const char *path, bool sound)
{
    g_autofree char *warning = NULL;
    Preferences *preferences = preferences_load(path, &warning);
    free_later(preferences, (GDestroyNotify)preferences_free);
    assert_int_equal(warning == NULL, sound);
    return preferences;
}

DEFINE_TEST(preferences_of_format_1_open_whole)
{
    run_ok("cp %s/* . && gzip -d store.sqlite.gz && sed -i '/^format/a from-the-future=kept' "
           "settings.ini",
           source_path("tests/fixtures/1"));
    Preferences *preferences = load("settings.ini", true);
    assert_string_equal(preferences_text(preferences, "theme", ""), "dark");
    assert_string_equal(preferences_text(preferences, "style", ""), "dag");
    g_autoptr(Store) store = store_open("store.sqlite", NULL, NULL);
    g_autoptr(Dataset) dataset = catalog_get(store, "harbour", NULL);
    g_auto(SceneState) state = state_default();
    state_open(&state, dataset);
    preferences_restore_map(preferences, &state, &(Given){0}, (Words){0});
    assert_true(state.zoom == 13 && state.cumulative);
    assert_true(preferences_save(preferences, NULL));
    assert_contains(read_text("settings.ini"), "from-the-future=kept");
}

DEFINE_TEST(preferences_with_a_layer_open_whole)
{
    run_ok("cp %s/* . && gzip -d store.sqlite.gz", source_path("tests/fixtures/2"));
    g_autoptr(Store) store = store_open("store.sqlite", NULL, NULL);
    g_autoptr(Dataset) dataset = catalog_get(store, "ferries", NULL);
    g_auto(SceneState) state = state_default();
    state_open(&state, dataset);
    preferences_restore_map(load("settings.ini", true), &state, &(Given){0}, (Words){0});
    assert_true(state.zoom == 12);
    assert_string_equal(state.layers[0].choices.where, "kind=ferry" CONDITION_SEPARATOR);
}

DEFINE_TEST(preferences_of_format_1_keep_the_keys_that_have_other_names_now)
{
    run_ok("cp %s/* . && gzip -d store.sqlite.gz", source_path("tests/fixtures/2"));
    run_ok("sed -i -e 's/^skip-gaps=1/skip-gaps=0\\nmuted=1\\nlabel-percent=150\\ndag-leg-ms=700\\n"
           "tiles=\\/my maps\\/a.pmtiles/' -e '$a notes=2 Late; again\\\\n' settings.ini");
    g_autoptr(Store) store = store_open("store.sqlite", NULL, NULL);
    g_autoptr(Dataset) dataset = catalog_get(store, "ferries", NULL);
    Preferences *preferences = load("settings.ini", true);
    g_auto(SceneState) state = state_default();
    preferences_restore_user(preferences, &state);
    assert_true(state.mutes_tiles && !state.pace.skips_gaps && state.label_percent == 150);
    assert_string_equal(state.tiles, "/my maps/a.pmtiles");
    g_autofree char *timings = setting_words(setting_named("timing"), &state);
    assert_string_equal(timings, "auto dag 700 auto");
    state_open(&state, dataset);
    preferences_restore_map(preferences, &state, &(Given){0}, (Words){.store = store});
    assert_string_equal(notes_find(state.layers[0].notes, 2).text, "Late; again");
}

DEFINE_TEST(preferences_of_format_2_open_whole)
{
    run_ok("cp %s/3/* %s/4/* . && gzip -d store.sqlite.gz", source_path("tests/fixtures"),
           source_path("tests/fixtures"));
    g_autoptr(Store) store = store_open("store.sqlite", NULL, NULL);
    g_autoptr(Dataset) dataset = catalog_get(store, "harbour", NULL);
    Preferences *preferences = load("settings.ini", true);
    g_auto(SceneState) state = state_default();
    preferences_restore_user(preferences, &state);
    state_open(&state, dataset);
    preferences_restore_map(preferences, &state, &(Given){0}, (Words){.store = store});
    assert_string_equal(state.style->name, "dag");
    assert_string_equal(state.title, ";");
    assert_string_equal(notes_find(state.layers[0].notes, 1).text, "It's here; look");
}

DEFINE_TEST(a_document_of_format_1_and_a_script_of_format_2_open_whole)
{
    run_ok("cp %s/3/* %s/4/* . && gzip -d store.sqlite.gz map.glidemap.gz",
           source_path("tests/fixtures"), source_path("tests/fixtures"));
    assert_string_equal(run_ok("glidemap export ferries --all-columns --store map.glidemap"),
                        read_text("ferries-export.csv"));
    run_ok("glidemap render map.glidemap -o a.svg && glidemap render map.script --store "
           "store.sqlite -o b.svg");
    assert_string_equal(read_text("a.svg"), read_text("b.svg"));
    const char *const texts[] = {"here; look", ">;<", "Synthetic data", "Nord"};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        assert_contains(read_text("a.svg"), texts[i]);
}

DEFINE_TEST(a_document_of_format_2_and_a_script_of_format_3_open_whole)
{
    run_ok("cp %s/3/* %s/5/* . && gzip -d store.sqlite.gz map.glidemap.gz",
           source_path("tests/fixtures"), source_path("tests/fixtures"));
    const char *counted =
        "name,lon,lat,count,value\nWest,9.93,53.53,3,4.58333333333333\nEast,9.99,53.53,3,2.5\n";
    assert_string_equal(run_ok("glidemap count map.script --store store.sqlite"), counted);
    run_ok("rm basins.geojson");
    assert_string_equal(run_ok("glidemap count map.glidemap"), counted);
    const char *again = run_ok("glidemap render map.glidemap -o again.script && cat again.script");
    assert_true(strstr(again, "\ncompare on\n") && strstr(again, "\nright-where none kind=tug\n") &&
                strstr(again, "basins.geojson East\n"));
}

DEFINE_TEST(larger_stores_of_each_release_export_and_replay_as_they_did)
{
    const char *released = shared_path("released");
    for (char **folder = lines_of(run_ok("ls -d %s/*/", released)); *folder; folder++) {
        run_ok("mkdir copy && cd copy && cp %s* . && gzip -d store.sqlite.gz && "
               "for file in export-*.csv; do name=${file#export-}; "
               "glidemap export ${name%%.csv} --store store.sqlite | cmp - $file || exit; done && "
               "glidemap replay recording.script --store store.sqlite && cd .. && rm -rf copy",
               *folder);
    }
}

DEFINE_TEST(damaged_settings_are_set_aside)
{
    write_text("settings.ini", "not a key file");
    assert_string_equal(preferences_text(load("settings.ini", false), "theme", "light"), "light");
    assert_string_equal(read_text("settings.ini.damaged"), "not a key file");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_store_and_a_recording_of_format_1_open_whole),
        TEST(a_migration_that_runs_out_of_room_leaves_the_store_as_it_was),
        TEST(a_store_of_format_2_opens_whole_with_its_recording_and_its_saved_map),
        TEST(a_store_that_cannot_be_migrated_still_opens_and_is_left_as_it_was),
        TEST(a_store_of_format_3_opens_whole_and_ids_outlast_a_migration),
        TEST(stored_rules_give_what_they_gave_when_they_were_written),
        TEST(labels_that_are_stored_as_wordings_read_as_when_they_were_written),
        TEST(rows_without_rules_stay_as_they_are_beside_appended_ones),
        TEST(preferences_of_format_1_open_whole),
        TEST(preferences_with_a_layer_open_whole),
        TEST(preferences_of_format_1_keep_the_keys_that_have_other_names_now),
        TEST(preferences_of_format_2_open_whole),
        TEST(a_document_of_format_1_and_a_script_of_format_2_open_whole),
        TEST(a_document_of_format_2_and_a_script_of_format_3_open_whole),
        TEST(larger_stores_of_each_release_export_and_replay_as_they_did),
        TEST(damaged_settings_are_set_aside),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
