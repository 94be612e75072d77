#include "base/random.h"
#include "data/store/catalog.h"
#include "draw/map/assets.h"
#include "draw/map/measurer.h"
#include "model/scene/scene.h"
#include "model/settings/changes.h"
#include "model/settings/table.h"
#include "support/harness.h"

#include <math.h>
#include <semaphore.h>

static Store *bundled_store(SceneState *state, const char *name)
{
    g_autoptr(GBytes) bundled = asset_bytes("data/bundled.sqlite");
    Store *store = store_open("store.sqlite", bundled, NULL);
    free_later(store, (GDestroyNotify)store_close);
    g_autoptr(Dataset) dataset = catalog_get(store, name, NULL);
    *state = state_default();
    state->size = (Size){640, 400};
    state_open(state, dataset);
    return store;
}

static SceneStep *step(Engine *engine, const SceneState *state)
{
    SceneStep *transition = engine_step(engine, state, "test", NULL);
    assert_non_null(transition);
    return transition;
}

static void count_interruption(const SceneStep *transition G_GNUC_UNUSED, bool interrupted,
                               void *count)
{
    *(int *)count += interrupted;
}

DEFINE_TEST(an_interrupted_plan_is_hurried_and_the_next_starts_from_its_end)
{
    g_auto(SceneState) state;
    g_autoptr(Engine) engine = engine_new(bundled_store(&state, "earthquakes"), &LABEL_MEASURER);
    int interruptions = 0;
    Player player =
        player_make((PlayerListener){.ended = count_interruption, .data = &interruptions});
    Camera camera;
    camera_jump(&camera, state_viewport(&state));
    state.style = style_find("naive");
    player_offer(&player, step(engine, &state), 0);
    player_advance(&player, &camera, 50);
    const SceneStep *first = player.current;
    state_step(&state, 5);
    player_offer(&player, step(engine, &state), 50);
    player_advance(&player, &camera, 125);
    assert_true(player.current == first && player.plan_ms == 275);
    player_advance(&player, &camera, 200);
    assert_true(player.current != first && player.plan_ms == 0 && interruptions == 1);
    player_clear(&player);
}

DEFINE_TEST(labels_keep_their_identity_round_the_world)
{
    g_auto(SceneState) state;
    g_autoptr(Engine) engine = engine_new(bundled_store(&state, "earthquakes"), &LABEL_MEASURER);
    state_set_view(&state, (LonLat){179.9, 55}, 3);
    step_unref(step(engine, &state));
    state_set_view(&state, (LonLat){180.1, 55}, 3);
    g_autoptr(SceneStep) crossing = step(engine, &state);
    assert_true(crossing->after.count > 5 && crossing->plan->totals.removed == 0);
}

DEFINE_TEST(a_zoom_leaves_the_point_under_the_cursor_in_place_all_the_way)
{
    Viewport from = {{0.3, 0.4}, 5, {800, 600}};
    Camera camera;
    camera_jump(&camera, from);
    camera_glide(&camera, viewport_zoomed_about(from, (Pixel){100, 50}, 6), 0, ZOOM_MS);
    for (int time_ms = 0; time_ms < ZOOM_MS; time_ms += 40)
        assert_near(viewport_convert(from, camera_view(&camera, time_ms), (Pixel){100, 50}).x, 100,
                    1e-6);
}

static void apply_random_command(Random *random, SceneState *state)
{
    static const char *const LINES[] = {"zoom +1",
                                        "zoom -1",
                                        "zoom 3",
                                        "zoom 0",
                                        "pan 7 0",
                                        "pan -170 2",
                                        "pan 0 -80",
                                        "view -118 35 6",
                                        "view -150 61 4",
                                        "view -66 18 7",
                                        "step +1",
                                        "step -3",
                                        "step +9",
                                        "time +2h",
                                        "time 2018-02-03",
                                        "relevant 1h",
                                        "relevant 6h",
                                        "cumulative off",
                                        "hide 3",
                                        "text place",
                                        "text auto",
                                        "category magnitude",
                                        "where none",
                                        "where none magnitude>2",
                                        "dots density",
                                        "dots auto",
                                        "labels none",
                                        "zoom 4.4",
                                        "avoid edges 0,0,200,100",
                                        "avoid none",
                                        "hide none",
                                        "pin 900",
                                        "pin none",
                                        "size 16x16",
                                        "size 500x400",
                                        "labels icons 50",
                                        "labels names 100",
                                        "labels cards 160",
                                        "labeler greedy",
                                        "labeler stable",
                                        "dragging on",
                                        "dragging off",
                                        "style flow",
                                        "style naive",
                                        "style dag",
                                        "style simultaneous",
                                        "style weighted",
                                        "style fade",
                                        "style instant",
                                        "timing flow 1 0",
                                        "timing flow 300 2000"};
    g_auto(GStrv) words = g_strsplit(LINES[random_below(random, G_N_ELEMENTS(LINES))], " ", -1);
    assert_true(setting_read(setting_named(words[0]), state,
                             (Words){words + 1, (int)g_strv_length(words) - 1}, NULL));
}

static void check_transition(const SceneStep *transition, void *count)
{
    int64_t a, b;
    const SceneState *state = &transition->state;
    assert_false(labeling_find_overlap(&transition->after, &a, &b));
    if (state->labeler == labeler_find("stable") &&
        (state->style == style_find("flow") || state->style == style_find("weighted")))
        assert_int_equal(transition->plan->totals.overlaps, 0);
    for (size_t i = 0; i < transition->plan->changes.count; i++)
        assert_non_null(step_content(transition, &transition->plan->changes.items[i]));
    ++*(int *)count;
}

static sem_t results;

static void post_result(void)
{
    sem_post(&results);
}

DEFINE_TEST(ten_thousand_random_commands_leave_no_overlap_at_rest)
{
    sem_init(&results, 0, 0);
    g_auto(SceneState) state;
    int transitions = 0;
    Scene *scene =
        scene_new(bundled_store(&state, "earthquakes"), &LABEL_MEASURER,
                  (PlayerListener){.started = check_transition, .data = &transitions}, post_result);
    Random random = {7};
    Camera camera = {0};
    double now_ms = 0;
    for (int i = 0; i < ROUNDS(10000); i++) {
        apply_random_command(&random, &state);
        camera_jump(&camera, state_viewport(&state));
        scene_update(scene, &state, &camera, now_ms += random_below(&random, 200));
        /* Now and then the hand rests; in between, commands come faster than they are labeled. */
        while (i % 8 == 7 && !scene_is_at_rest(scene, &state)) {
            /* Each result is posted once, so this waits only while one is yet to come. */
            if (worker_is_busy(scene->worker))
                sem_wait(&results);
            scene_update(scene, &state, &camera, now_ms += 1000);
        }
        assert_null(scene->problem);
    }
    assert_null(state_trigger(&scene->player.current->state, &state));
    assert_true(transitions > ROUNDS(1000));
    scene_free(scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(an_interrupted_plan_is_hurried_and_the_next_starts_from_its_end),
        TEST(labels_keep_their_identity_round_the_world),
        TEST(a_zoom_leaves_the_point_under_the_cursor_in_place_all_the_way),

        TEST(ten_thousand_random_commands_leave_no_overlap_at_rest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
