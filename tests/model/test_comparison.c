/* The two halves of a comparison have their own rows, and one scale. */
#include "data/store/catalog.h"
#include "draw/map/measurer.h"
#include "model/scene/engine.h"
#include "model/settings/table.h"
#include "support/harness.h"

#include <string.h>

typedef struct {
    const StepLayer *left, *right;
} Halves;

static void set(SceneState *state, const char *line)
{
    const char *words = strchr(line, ' ');
    assert_true(setting_read_lines(setting_named(format("%.*s", (int)(words - line), line)), state,
                                   words + 1, (Words){0}, NULL));
}

/* 2019 has 3,000 small values at three places, and 2020 has 30 large ones at one. */
static Halves compare_years(const char *settings)
{
    run_ok("[ -e s ] || { awk 'BEGIN { print \"lat,lon,date,size\"; for (i = 0; i < 3030; i++) "
           "print (i < 3000 ? i %% 3 \",1,2019\" : \"1,1,2020\") \"-03-01,\" (i < 3000 ? 1 + i %% "
           "5 : i) }' >y.csv "
           "&& glidemap import y.csv --kind events --weight size --store s; }");
    g_autoptr(Store) store = store_open("s", NULL, NULL);
    g_autoptr(Dataset) dataset = catalog_get(store, "y", NULL);
    g_auto(SceneState) state = state_default();
    state_open(&state, dataset);
    for (char **line = lines_of(format(
             "time all\nlabels none\ncompare on\nwhere @year=2019\nright-where @year=2020\n%s\n",
             settings));
         *line; line++)
        set(&state, *line);
    SceneStep *steps[2];
    for (int right = 0; right < 2; right++) {
        g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
        SceneState half = state_of_half(&state, right);
        free_later(steps[right] = engine_step(engine, &half, "start", NULL),
                   (GDestroyNotify)step_unref);
    }
    return (Halves){steps[0]->layers, steps[1]->layers};
}

DEFINE_TEST(dots_of_one_size_stand_for_one_amount_in_both_halves)
{
    Halves halves = compare_years("where size>=2");
    assert_int_equal(halves.left->points.total, 2400);
    assert_int_equal(halves.right->points.total, 30);
    assert_true(sizes_radius(&halves.left->sizes, 3000) ==
                sizes_radius(&halves.right->sizes, 3000));
    assert_true(halves.left->sizes.usual_px == halves.right->sizes.usual_px);
    halves = compare_years("where size>=2\ncompare off");
    assert_int_equal(halves.right->points.total, 2400);
}

DEFINE_TEST(groups_and_density_have_one_key)
{
    Halves halves = compare_years("group hexagons:50km");
    const Classes *left = halves.left->sizes.classes, *right = halves.right->sizes.classes;
    assert_true(left->count > 2);
    assert_memory_equal(left->limits, right->limits, sizeof left->limits);
    assert_int_equal(halves.right->points.points->rows, 30);
    halves = compare_years("dots density");
    assert_true(halves.left->points.density->top == halves.right->points.density->top);
    assert_true(halves.right->points.density->top >= 500);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(dots_of_one_size_stand_for_one_amount_in_both_halves),
        TEST(groups_and_density_have_one_key),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
