/* What released versions wrote must open in every later one. tests/fixtures has a folder for each
 * version of the formats; never change what is in one. */
#include "app/settings.h"
#include "store/catalog.h"
#include "support/harness.h"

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

static Settings *load(const char *path, bool sound)
{
    g_autofree char *warning = NULL;
    Settings *settings = settings_load(path, &warning);
    free_later(settings, (GDestroyNotify)settings_free);
    assert_int_equal(warning == NULL, sound);
    return settings;
}

DEFINE_TEST(settings_of_format_1_open_whole)
{
    run_ok("cp %s/* . && gzip -d store.sqlite.gz && sed -i '/^format/a from-the-future=kept' "
           "settings.ini",
           source_path("tests/fixtures/1"));
    Settings *settings = load("settings.ini", true);
    assert_string_equal(settings_text(settings, "theme", ""), "dark");
    assert_string_equal(settings_text(settings, "style", ""), "dag");
    g_autoptr(Store) store = store_open("store.sqlite", NULL, NULL);
    g_autoptr(Dataset) dataset = catalog_get(store, "harbour", NULL);
    g_auto(SceneState) state = state_default();
    state_open(&state, dataset);
    settings_restore_view(settings, &state);
    assert_true(state.zoom == 13 && state.cumulative);
    assert_true(settings_save(settings, NULL));
    assert_contains(read_text("settings.ini"), "from-the-future=kept");
}

DEFINE_TEST(damaged_settings_are_set_aside)
{
    write_text("settings.ini", "not a key file");
    assert_string_equal(settings_text(load("settings.ini", false), "theme", "light"), "light");
    assert_string_equal(read_text("settings.ini.damaged"), "not a key file");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_store_and_a_recording_of_format_1_open_whole),
        TEST(settings_of_format_1_open_whole),
        TEST(damaged_settings_are_set_aside),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
