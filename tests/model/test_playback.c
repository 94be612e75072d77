/* Playback in scripts, films and a live scene, among events and among moving things. */
#include "base/random.h"
#include "data/store/catalog.h"
#include "draw/map/assets.h"
#include "draw/map/measurer.h"
#include "model/scene/playback.h"
#include "model/scene/stride.h"
#include "support/desktop.h"
#include "support/harness.h"

#include <math.h>

static json_t *play(const char *file, const char *commands)
{
    write_text("a.script", format("open %s\nsize 900x600\n%s\n",
                                  source_path(format("tests/cases/%s", file)), commands));
    run_ok("glidemap replay a.script --trace a.jsonl --record a.csv");
    return read_json_lines("a.jsonl");
}

static unsigned count_labeled(const json_t *trace)
{
    g_autoptr(GHashTable) ids = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < json_array_size(trace); i++) {
        const json_t *labels = json_object_get(json_array_get(trace, i), "labels");
        for (size_t k = 0; k < json_array_size(labels); k++)
            g_hash_table_add(ids, GUINT_TO_POINTER((uint32_t)json_integer_value(
                                      json_object_get(json_array_get(labels, k), "id"))));
    }
    return g_hash_table_size(ids);
}

static Store *open_state(SceneState *state, const char *name)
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

DEFINE_TEST(empty_years_are_skipped_and_no_point_is_lost)
{
    for (int cumulative = 0; cumulative < 2; cumulative++) {
        json_t *trace = play(
            "gaps.csv", format("relevant 1d\ncumulative %s\ntime 2020-01-01T12:00\nstart\nplay",
                               cumulative ? "on" : "off"));
        assert_int_equal(count_labeled(trace), 6);
        assert_in_range(json_array_size(trace), 6, 30);
    }
}

DEFINE_TEST(short_events_are_missed_only_with_a_stride_of_the_users)
{
    assert_int_equal(count_labeled(play("short-lived.csv", "time 2021-01-01\nstart\nplay")), 11);
    json_t *trace = play("short-lived.csv", "time 2021-01-01\nstride 1d\nstart\nplay 2021-01-11");
    assert_int_equal(count_labeled(trace), 1);
    assert_int_equal(json_array_size(trace), 11);
    assert_int_equal(
        json_array_size(play("short-lived.csv", "time 2021-01-01\nstride next\nstart\nplay")), 12);
}

DEFINE_TEST(a_step_of_nothing_stays_in_the_hour_that_a_zone_has_twice)
{
    g_autoptr(Dataset) dataset = dataset_new("");
    dataset_set_text(&dataset->timezone, "Europe/Berlin");
    Timestamp second_half_past_two;
    assert_true(dataset_parse_time(dataset, "2021-10-31T01:30Z", &second_half_past_two));
    assert_int_equal(dataset_time_add(dataset, second_half_past_two, 0), second_half_past_two);
}

DEFINE_TEST(years_and_months_are_stepped_by_the_calendar)
{
    g_auto(SceneState) state = {0};
    run_ok("glidemap import --store store.sqlite %s", source_path("tests/cases/yearly.csv"));
    Store *store = open_state(&state, "yearly");
    state.time = state_dataset(&state)->first;
    for (int months = 12; months > 0; months -= 11) {
        g_autoptr(GArray) times = playback_times(store, &state, 5, NULL);
        assert_int_equal(times->len, 5);
        for (int i = 1; i <= 5; i++)
            assert_int_equal(
                g_array_index(times, Timestamp, i - 1),
                timestamp_from_civil((Civil){2000 + i * months / 12, 1 + i * months % 12, 1}));
        state.pace.stride = MONTH;
    }
}

DEFINE_TEST(in_a_script_things_travel_once_it_says_track)
{
    const char *start = "time 2021-01-01T00:00\nstart\nplay";
    assert_null(json_object_get(json_array_get(play("ships.csv", start), 1), "travel_ms"));
    json_t *trace = play("ships.csv", format("track auto\n%s", start));
    assert_int_equal(count_labeled(trace), 2);
    for (size_t i = 1; i < json_array_size(trace); i++) {
        assert_near(number_at(json_array_get(trace, i), "travel_ms"), 500, 0);
        assert_near(number_at(json_array_get(trace, i), "duration_ms"), 500, 0);
    }
}

DEFINE_TEST(a_film_needs_no_script_and_takes_the_length_that_is_asked)
{
    const char *film =
        format("glidemap render %s --relevant 1d --size 640x400 --scale 0.5 -o a.mp4",
               source_path("tests/cases/gaps.csv"));
    const char *length = "ffprobe -v error -show_entries format=duration -of csv=p=0 a.mp4";
    run_ok("%s --duration 4s --title Gaps --trace a.jsonl", film);
    assert_near(g_ascii_strtod(run_ok("%s", length), NULL), 4, 0.001);
    assert_int_equal(count_labeled(read_json_lines("a.jsonl")), 6);
    run_ok("%s --from 2020-01-02T12:00 --to 2020-01-03T12:00 --trace a.jsonl", film);
    assert_int_equal(count_labeled(read_json_lines("a.jsonl")), 2);
    assert_refused(run("%s --from 2021-01-01 --to 2020-01-01", film), 2, "before it starts");
    assert_refused(run("glidemap render storms --duration 1s -o b.mp4"), 1, "misses nothing");
}

/* Things on circles about the antimeridian, whose names change in length. */
static void import_crowd(Random *random)
{
    g_autoptr(GString) csv = g_string_new("name,lon,lat,time,status\n");
    for (int thing = 0; thing < 60; thing++) {
        double radius = 0.3 + 2 * random_unit(random), phase = 7 * random_unit(random),
               rate = 0.3 * random_unit(random) - 0.15;
        for (int fix = (int)random_below(random, 20), end = 100 - (int)random_below(random, 30);
             fix < end; fix++)
            g_string_append_printf(csv, "T%d,%.4f,%.4f,%d,%s\n", thing,
                                   longitude_wrapped(180 + radius * cos(phase + rate * fix)),
                                   radius * sin(phase + rate * fix), 1600000000 + 60 * fix,
                                   fix % 30 < 20 ? "ok" : "a longer one");
    }
    write_text("crowd.csv", csv->str);
    run_ok("glidemap import --store store.sqlite crowd.csv --track name --text '{name} {status}'");
}

static void act_at_random(SceneState *state, const SceneStep *last, Random *random)
{
    uint32_t act = random_below(random, 12);
    TimeSpan span = state_span(state);
    if (last->next_time != NO_TIME && act > 2)
        state->time = last->next_time;
    if (act == 0)
        state->playing = !state->playing;
    if (act == 1 || (!state->playing && act > 7))
        state->time = span.first + random_below(random, (uint32_t)(span.end - span.first));
    if (act == 2 || act == 3)
        state_set_view(state, (LonLat){179 + 2 * random_unit(random), 2 * random_unit(random) - 1},
                       act == 2 ? 5 + 3 * random_unit(random) : state->zoom);
    state->continuous = act == 4;
}

DEFINE_TEST(playback_jumps_pans_and_zooms_among_moving_things_cause_no_overlap)
{
    Random random = {13};
    g_auto(SceneState) state = {0};
    import_crowd(&random);
    g_autoptr(Engine) engine = engine_new(open_state(&state, "crowd"), &LABEL_MEASURER);
    g_autoptr(SceneStep) step = engine_step(engine, &state, "test", NULL);
    size_t travelled = 0, foreseen = 0;
    state.obstacles.edges = state.playing = true;
    for (int i = 0; i < 200; i++) {
        act_at_random(&state, step, &random);
        step_unref(step);
        step = engine_step(engine, &state, "test", NULL);
        assert_int_equal(step->plan->totals.overlaps, 0);
        foreseen += step->after.changes_on_the_way;
        for (size_t k = 0; k < step->after.count; k++) {
            Pixel travel = step->after.labels[k].site.travel;
            travelled += travel.x != 0;
            assert_true(fabs(travel.x) < viewport_world_px(state_viewport(&state)) / 60);
        }
    }
    assert_true(travelled > 1000 && foreseen > 30);
}

DEFINE_TEST(a_thing_keeps_its_label_across_the_antimeridian_and_between_fixes_out_of_view)
{
    write_text("p.csv", "name,lon,lat,time\nA,170,0,2021-01-01T00:00\nA,-170,0,2021-01-01T10:00\n");
    write_text(
        "a.script",
        "open p\ntrack name\nsize 600x400\nview 180 0 6\ntime 2021-01-01T04:30\nstart\ntime +1h\n");
    run_ok("glidemap import p.csv && glidemap replay a.script --trace a.jsonl");
    const json_t *labels = json_object_get(json_array_get(read_json_lines("a.jsonl"), 1), "labels");
    assert_int_equal(json_array_size(labels), 1);
    assert_near(number_at(json_array_get(labels, 0), "x0"), 300 - 16384 / 360.0, 0.01);
    assert_near(number_at(json_array_get(labels, 0), "x"), 300 + 16384 / 360.0, 0.01);
}

/* The clock stands still while a step is being labeled, so that the machine's speed plays no part.
 */
static void run_frame(Scene *scene, Playback *playback, SceneState *state, double now_ms)
{
    Camera camera;
    camera_jump(&camera, state_viewport(state));
    scene_update(scene, state, &camera, now_ms);
    if (state->playing && playback_may_go_on(playback, scene, state, now_ms))
        playback_advance(playback, state, scene->player.current, now_ms);
    WAIT_UNTIL((scene_update(scene, state, &camera, now_ms), !worker_is_busy(scene->worker)));
}

DEFINE_TEST(things_move_evenly_to_the_end_and_playback_loops)
{
    g_auto(SceneState) state = {0};
    Playback playback = {.speed = 1, .loops = true};
    run_ok("glidemap import --store store.sqlite %s", source_path("tests/cases/ships.csv"));
    Scene *scene =
        scene_new(open_state(&state, "ships"), &LABEL_MEASURER, (PlayerListener){0}, NULL);
    TimeSpan span = state_span(&state);
    state.time = span.end;
    state.pace.stride = (span.end - span.first) / 5;
    playback_start(&playback, &state, 0);
    assert_true(state.time == span.first);
    int frame = 0, even_frames = 0;
    double before = 0;
    for (; frame < 200 && (even_frames == 0 || state.time > span.first); frame++) {
        run_frame(scene, &playback, &state, frame * 30.0);
        double now = step_time_at(scene->player.current, scene->player.plan_ms);
        if (before > (double)span.first && now < (double)span.end) {
            assert_near(now - before, (double)state.pace.stride * 30 / 500, 1e-3);
            even_frames++;
        }
        before = now;
    }
    assert_true(even_frames > 70 && frame < 200 && state.playing);
    scene_free(scene);
}

DEFINE_TEST(a_trail_lies_behind_its_thing_and_fades_and_the_chosen_route_lies_ahead_too)
{
    write_text("p.csv", "name,lon,lat,time\nA,-30,0,2021-01-01T00:00\nA,-20,0,2021-01-01T10:00\n");
    const char *scene = "open p\ntrack name\nsize 600x400\nview -25 0 6\nrelevant 5h\ntime "
                        "2021-01-01T05:00\nlabels none\n";
    write_text("a.script", format("%sstart\n", scene));
    write_text("b.script", format("%spin 1\nstart\n", scene));
    run_ok("glidemap import p.csv && glidemap render a.script -o a.png && glidemap render b.script "
           "-o b.png");
    cairo_surface_t *picture = picture_load("a.png");
    uint32_t sea = color_at(picture, 400, 220);
    assert_int_equal(color_at(picture, 400, 200), sea);
    assert_int_not_equal(color_at(picture_load("b.png"), 400, 200), sea);
    assert_true(color_at(picture, 270, 200) < color_at(picture, 120, 200) &&
                color_at(picture, 120, 200) < sea);
}

DEFINE_TEST(a_label_stays_as_it_is_when_rows_arrive_on_its_spot_or_under_it)
{
    write_text("a.csv",
               "name,lat,lon,time,cost\nMill,0,0,2020-01-01,9\nFord,-1,-1,2020-01-01,5\nMill,0,0,"
               "2020-01-03,1\nWeir,0.03,0.15,2020-01-04,2\nEnd,-1,1,2020-02-01,3\n");
    for (char **weight = lines_of("cost\nnone\n"); *weight; weight++) {
        write_text("a.script",
                   format("open a.csv\ntext name\nweight %s\nlabels text\namount auto\nrelevant "
                          "30d\nsize 800x600\nview 0 0 7\n"
                          "time 2020-01-01\nstride 1d\nskipping off\nstart\nplay 2020-01-05\n",
                          *weight));
        run_ok("glidemap replay a.script --trace a.jsonl");
        json_t *trace = read_json_lines("a.jsonl"),
               *first = json_array_get(json_object_get(json_array_get(trace, 0), "labels"), 0);
        assert_int_equal(json_array_size(trace), 5);
        for (size_t step = 1; step < 5; step++) {
            json_t *label =
                json_array_get(json_object_get(json_array_get(trace, step), "labels"), 0);
            assert_string_equal(text_at(label, "text"), text_at(first, "text"));
            assert_true(json_equal(json_object_get(label, "to"), json_object_get(first, "to")));
            assert_near(number_at(label, "w"), number_at(first, "w"), 0);
        }
    }
}

DEFINE_TEST(a_label_keeps_its_width_while_its_dot_grows)
{
    run_ok(
        "(echo name,lat,lon,time; echo Ford,50,8,2020-01-01; echo Mill,51,9,2020-01-09; "
        "seq 6 | sed 's/.*/Ford,50,8,2020-01-02/') >a.csv && glidemap import a.csv --kind events "
        "--text name --category none --weight none --relevant 5d");
    assert_string_equal(run_ok("glidemap render a --time 2020-01-01 -o a.script && printf 'stride "
                               "1d\\nplay 2020-01-03\\n' >>a.script && "
                               "glidemap replay a.script --trace - | grep -o '\"w\": [0-9.]*' | "
                               "uniq -c | awk '{ print $1 }'"),
                        "3\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_label_stays_as_it_is_when_rows_arrive_on_its_spot_or_under_it),
        TEST(a_label_keeps_its_width_while_its_dot_grows),
        TEST(empty_years_are_skipped_and_no_point_is_lost),
        TEST(short_events_are_missed_only_with_a_stride_of_the_users),
        TEST(years_and_months_are_stepped_by_the_calendar),
        TEST(a_step_of_nothing_stays_in_the_hour_that_a_zone_has_twice),
        TEST(in_a_script_things_travel_once_it_says_track),
        TEST(a_film_needs_no_script_and_takes_the_length_that_is_asked),
        TEST(playback_jumps_pans_and_zooms_among_moving_things_cause_no_overlap),
        TEST(a_thing_keeps_its_label_across_the_antimeridian_and_between_fixes_out_of_view),
        TEST(a_trail_lies_behind_its_thing_and_fades_and_the_chosen_route_lies_ahead_too),
        TEST(things_move_evenly_to_the_end_and_playback_loops),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
