/* Every row of the table of settings, with random values: saved, remembered and undone. */
#include "base/random.h"
#include "data/store/catalog.h"
#include "model/document/opening.h"
#include "model/document/saving.h"
#include "model/document/undo_list.h"
#include "model/session/script_writer.h"
#include "model/settings/changes.h"
#include "model/settings/table.h"
#include "model/state/layer_stack.h"
#include "support/harness.h"
#include "window/app/preferences.h"

#include <stdlib.h>
#include <string.h>

static const char *const AWKWARD[] = {
    ";",    "auto", "none",        "it's", "\"a\"",     "#1",        "a ; b", " padded ", "back\\",
    "$'x'", "a\tb", "two  spaces", "{{x",  "Köln 東京", "--title=-", "start", "%s %n ~",  ""};

/* The words of a script for each setting that has a value. T stands for an awkward text, and R for
 * a random number that is at most the one after it. */
static const char *const VALUES[][6] = {
    {"relevant", "R90 h", "R14 mo", "R400 s"},
    {"group", "none", "place", "hexagons", "hexagons:R900 km", "regions"},
    {"measure", "count", "sum:n", "mean:;", "mean:@year"},
    {"per", "none", "km2"},
    {"text", "'it'\\''s'", "';'", "'{auto} \\n {n:.1} #'", "none", "''"},
    {"category", "auto", "n", "';'", "none", "''"},
    {"classes", "0,5,R999 0", "1 2 3", "auto"},
    {"weight", "n", "none", "''"},
    {"track", "none", "''", "auto"},
    {"kind", "events", "readings", "lasting", "auto"},
    {"where", "none", "n>R9", "none $'auto=a\\nb' ';~ ;'", "\"it's!=a,b\\,c\""},
    {"within", "none", "R9 .5,-R9 ,R900 km", "0,0,R9 ,0,3,R80", "countries Ghana"},
    {"right-where", "none", "n<R9", "none '@year=2021' ';~ ;'"},
    {"right-within", "none", "R9 ,R9 ,R900 m"},
    {"compare", "on", "off"},
    {"right-time", "2021-03-0R9 T01:02:03"},
    {"colors", "R14 =red 1=sky", "2=#B0R9 a2e", "auto"},
    {"entry", "R2  T", "auto"},
    {"dots", "auto", "points", "density", "areas"},
    {"hide", "R14  R14", "none"},
    {"note", "R6  T", "R6  T", "R6  T", "0 T"},
    {"label-at", "R2  60,-4,NE", "none"},
    {"place-note", "1,2 T", "none", "none"},
    {"kept-scene", "none"},
    {"legend", "T"},
    {"labels", "text", "icons", "names", "cards", "none"},
    {"visible", "on", "off"},
    {"size", "R99 00xR99 0", "R9 x1R9 in"},
    {"subtitle", "T"},
    {"projection", "auto", "mercator", "equal-earth", "local", "EPSG:3857"},
    {"layout", "figure", "screen", "auto"},
    {"font", "T"},
    {"view", "-R179 .R999  R80 .R999  R19 .R99"},
    {"time", "all", "2021-03-0R9 T10:11:12"},
    {"cumulative", "on", "off"},
    {"amount", "all", "auto", "usual", "R9999"},
    {"label-size", "1R9 R9"},
    {"pin", "R6", "none"},
    {"title", "T"},
    {"credit", "T"},
    {"theme", "light", "dark", "auto"},
    {"tiles", "streets", "osm", "none", "auto"},
    {"mute", "on", "off"},
    {"style", "flow", "dag", "fade", "instant"},
    {"timing", "dag R999 .5 auto", "flow auto R999", "auto"},
    {"labeler", "stable", "greedy"},
    {"stride", "next", "auto", "R30 d"},
    {"skipping", "on", "off"}};

static bool is_of_document(const Setting *setting)
{
    return setting->write && setting->part != PART_MOMENT;
}

/* A setting that is added to the table fails here until it has values. */
static const char *const *values_of(const Setting *setting)
{
    for (size_t i = 0; i < G_N_ELEMENTS(VALUES); i++) {
        if (g_str_equal(VALUES[i][0], setting->name))
            return VALUES[i] + 1;
    }
    fail_msg("there are no values for %s", setting->name);
    abort();
}

static char *random_words(Random *random, const Setting *setting)
{
    const char *const *values = values_of(setting);
    uint32_t count = 1;
    while (count < 5 && values[count])
        count++;
    GString *words = g_string_new(NULL);
    for (const char *at = values[random_below(random, count)]; *at; at++) {
        char *end;
        if (*at == 'R') {
            g_string_append_printf(
                words, "%u",
                1 + random_below(random, (uint32_t)g_ascii_strtoull(at + 1, &end, 10)));
            at = end - (*end != ' ');
        } else if (*at == 'T' && !at[1]) {
            const char *text = AWKWARD[random_below(random, G_N_ELEMENTS(AWKWARD))];
            words_append_text(words, text, text);
        } else {
            g_string_append_c(words, *at);
        }
    }
    return g_string_free(words, FALSE);
}

/* Some values do not go together, such as classes with no category. */
static bool set_at_random(Random *random, Store *store, const Setting *setting, SceneState *state)
{
    g_autofree char *words = random_words(random, setting);
    return setting_read_lines(setting, state, words, (Words){.store = store}, NULL);
}

static Store *store_with_tables(void)
{
    write_text("a.csv",
               "it's,;,auto,n,lat,lon,time\nA,x,p,1,1,1,2021-03-01\nB,y,q,2,2,2,2021-03-02\n"
               "C,x,p,3,3,3,2021-03-03\nD,y,q,4,3,3,2021-03-03\nD,y,q,4,3,3,2021-03-03\n"
               "E,z,r,9,5,5,2021-03-09\n");
    run_ok("for name in ';' 2 \"it's #1\"; do glidemap import a.csv --name \"$name\" --category n "
           "--store s || exit; done");
    Store *store = store_open("s", NULL, NULL);
    free_later(store, (GDestroyNotify)store_close);
    return store;
}

static Dataset *random_dataset(Random *random, Store *store)
{
    static const char *const NAMES[] = {";", "2", "it's #1"};
    return catalog_get(store, NAMES[random_below(random, G_N_ELEMENTS(NAMES))], NULL);
}

static SceneState random_map(Random *random, Store *store, int layer_count)
{
    SceneState state = state_default();
    for (int i = 0; i < layer_count; i++) {
        g_autoptr(Dataset) dataset = random_dataset(random, store);
        if (i == 0)
            state_open(&state, dataset);
        else
            state_add_layer(&state, dataset, NULL);
    }
    for (int round = 0; round < 3 * layer_count; round++) {
        state_choose_layer(&state, (int)random_below(random, (uint32_t)layer_count));
        FOR_EACH_SETTING (setting) {
            bool is_set = !is_of_document(setting);
            for (int tries = 0; !is_set; tries++) {
                assert_true(tries < 50);
                is_set = set_at_random(random, store, setting, &state);
            }
        }
    }
    return state;
}

static void assert_same_setting(const Setting *setting, const SceneState *a, const SceneState *b)
{
    /* On all times, the time to go back to is no part of the map. */
    if (setting == setting_named("time") && a->all_time && b->all_time)
        return;
    if (setting == setting_named("right-time") && !a->compares)
        return;
    for (int i = 0; i < (setting->is_of_layer ? a->layer_count : 1); i++) {
        SceneState one = *a, other = *b;
        one.current = other.current = i;
        if (setting->is_of_layer ? setting_differs(setting, &a->layers[i], &b->layers[i])
                                 : setting_differs(setting, a, b))
            fail_msg("%s was \"%s\", and is \"%s\"", setting->name, setting_words(setting, &one),
                     setting_words(setting, &other));
    }
}

static void assert_same_layers(const SceneState *a, const SceneState *b)
{
    assert_int_equal(a->layer_count, b->layer_count);
    for (int i = 0; i < a->layer_count; i++)
        assert_string_equal(a->layers[i].dataset->name, b->layers[i].dataset->name);
}

static Dataset *open_stored(const char *name, const char *folder G_GNUC_UNUSED,
                            const ImportOptions *options G_GNUC_UNUSED,
                            const ScriptContext *context, GError **error)
{
    return catalog_get(context->store, name, error);
}

static void assert_comes_back(Store *store, const SceneState *state, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) script =
        saved_map_open(path, &(ScriptContext){.open = open_stored, .store = store}, &error);
    assert_string_equal(error ? error->message : "", "");
    const SceneState *opened = &script_step(script, 0)->state;
    assert_same_layers(state, opened);
    assert_int_equal(state->current, opened->current);
    FOR_EACH_SETTING (setting) {
        if (is_of_document(setting))
            assert_same_setting(setting, state, opened);
    }
}

DEFINE_TEST(any_map_comes_back_from_a_script_and_from_a_document)
{
    Store *store = store_with_tables();
    Random random = {26};
    for (int round = 0; round < 30; round++) {
        g_auto(SceneState) state = random_map(&random, store, 1 + round % 3);
        assert_true(script_save_map(&state, "a.script", NULL));
        assert_comes_back(store, &state, "a.script");
        assert_true(document_save(store, &state, "a.glidemap", (SaveOptions){round % 2}, NULL));
        /* With fewer columns, rows have other marks. */
        if (round % 2 == 0)
            assert_comes_back(store, &state, "a.glidemap");
        else
            g_array_unref(document_open("a.glidemap", &(ScriptContext){.store = store}, NULL));
    }
}

static Preferences *load_preferences(void)
{
    g_autofree char *warning = NULL;
    Preferences *preferences = preferences_load("settings.ini", &warning);
    assert_null(warning);
    return preferences;
}

DEFINE_TEST(any_map_of_one_layer_comes_back_from_the_preferences)
{
    Store *store = store_with_tables();
    Random random = {27};
    for (int round = 0; round < 30; round++) {
        g_auto(SceneState) state = random_map(&random, store, 1);
        Preferences *preferences = load_preferences();
        FOR_EACH_SETTING (setting)
            preferences_remember_for_user(preferences, setting, &state);
        preferences_remember_map(preferences, &state, &(Given){0});
        assert_true(preferences_save(preferences, NULL));
        preferences_free(preferences);

        g_auto(SceneState) restored = state_default();
        restored.size = state.size; /* which is the window's */
        restored.paper = state.paper;
        preferences = load_preferences();
        preferences_restore_user(preferences, &restored);
        state_open(&restored, state_dataset(&state));
        preferences_restore_map(preferences, &restored, &(Given){0}, (Words){.store = store});
        preferences_free(preferences);
        FOR_EACH_SETTING (setting) {
            if (is_of_document(setting))
                assert_same_setting(setting, &state, &restored);
        }
    }
}

static void change_at_random(Random *random, Store *store, SceneState *state)
{
    g_autoptr(GPtrArray) settings = g_ptr_array_new();
    FOR_EACH_SETTING (setting) {
        if (is_of_document(setting))
            g_ptr_array_add(settings, (gpointer)setting);
    }
    uint32_t kind = random_below(random, 20),
             layer = random_below(random, (uint32_t)state->layer_count);
    g_autoptr(Dataset) added = kind == 0 ? random_dataset(random, store) : NULL;
    if (added)
        state_add_layer(state, added, NULL);
    else if (kind == 1 && state->layer_count > 1)
        state_drop_layer(state, (int)layer);
    else if (kind == 2)
        state_swap_layers(state, 0, (int)layer);
    else if (kind == 3)
        state_choose_layer(state, (int)layer);
    else if (kind == 4)
        state_set_shapes(state, state->shapes ? NULL : shapes_new(""));
    else
        set_at_random(random, store, settings->pdata[random_below(random, settings->len)], state);
}

static void assert_same_content(const SceneState *a, const SceneState *b)
{
    assert_same_layers(a, b);
    assert_ptr_equal(a->shapes, b->shapes);
    FOR_EACH_SETTING (setting) {
        if (is_of_document(setting) && setting->part == PART_CONTENT)
            assert_same_setting(setting, a, b);
    }
}

DEFINE_TEST(any_run_of_changes_undone_gives_the_first_document_and_redone_the_last)
{
    Store *store = store_with_tables();
    Random random = {28};
    for (int round = 0; round < 30; round++) {
        g_auto(SceneState) first = random_map(&random, store, 2), state = state_copy(&first);
        g_autoptr(UndoList) list = undo_list_new(&state);
        unsigned first_version = undo_list_version(list);
        for (unsigned i = 0; i < 150; i++) {
            if (random_below(&random, 10) == 0)
                undo_list_step(list, UNDO, &state);
            change_at_random(&random, store, &state);
            undo_list_note(list, &state, i / 3, NULL);
        }
        g_auto(SceneState) last = state_copy(&state);
        int steps = 0;
        while (undo_list_step(list, UNDO, &state))
            steps++;
        assert_true(steps > 30);
        assert_same_content(&first, &state);
        assert_int_equal(undo_list_version(list), first_version);
        assert_same_setting(setting_named("view"), &last, &state);
        for (; steps > 0; steps--)
            assert_true(undo_list_step(list, REDO, &state));
        assert_same_content(&last, &state);
    }
}

static void change(UndoList *list, SceneState *state, unsigned gesture, const char *name,
                   const char *words)
{
    assert_true(setting_read_lines(setting_named(name), state, words, (Words){0}, NULL));
    undo_list_note(list, state, gesture, NULL);
}

DEFINE_TEST(a_gesture_is_one_named_step_and_looking_around_is_none)
{
    g_autoptr(Dataset) dataset = catalog_get(store_with_tables(), "2", NULL);
    g_auto(SceneState) state = state_default();
    state_open(&state, dataset);
    g_autoptr(UndoList) list = undo_list_new(&state);
    unsigned opened = undo_list_version(list);
    change(list, &state, 1, "pan", "1 1");
    change(list, &state, 2, "step", "5");
    change(list, &state, 3, "playing", "on");
    change(list, &state, 4, "amount", "3");
    change(list, &state, 4, "amount", "all");
    assert_null(undo_list_title(list, UNDO));
    change(list, &state, 5, "theme", "dark");
    assert_true(undo_list_is_same_work(list, opened));
    change(list, &state, 6, "title", "W");
    change(list, &state, 6, "title", "Word");
    change(list, &state, 7, "title", "Word two");
    assert_false(undo_list_is_same_work(list, opened));
    assert_true(undo_list_step(list, UNDO, &state));
    assert_string_equal(state.title, "Word");
    assert_true(undo_list_step(list, UNDO, &state));
    assert_null(state.title);
    assert_string_equal(undo_list_title(list, UNDO), "theme");
    assert_string_equal(undo_list_title(list, REDO), "title");
    change(list, &state, 8, "where", "n>1");
    assert_null(undo_list_title(list, REDO));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(any_map_comes_back_from_a_script_and_from_a_document),
        TEST(any_map_of_one_layer_comes_back_from_the_preferences),
        TEST(any_run_of_changes_undone_gives_the_first_document_and_redone_the_last),
        TEST(a_gesture_is_one_named_step_and_looking_around_is_none),
    };
    /* Past 2,048 interned strings, GLib drops its first table on purpose, which would be reported
     * as a leak. So all the rounds together stay below that. */
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    print_message("%u strings were interned\n", g_quark_from_static_string("the last one"));
    return failed;
}
