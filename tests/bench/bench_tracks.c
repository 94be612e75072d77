/* Playback among synthetic moving things: planning a step, drawing, and opening ten million fixes.
 */
#include "base/random.h"
#include "base/stopwatch.h"
#include "data/store/catalog.h"
#include "draw/map/measurer.h"
#include "model/scene/engine.h"
#include "support/figures.h"
#include "support/harness.h"

#include <math.h>

#define VIEW "--size 1920x1080 --center 0,0 --zoom 7"
enum { STEPS = 61 };

/* Each goes round a circle of its own within that view, with a fix every minute. */
static void import_things(int things, int fixes)
{
    FILE *out = fopen("points.csv", "we");
    assert_non_null(out);
    fputs("name,lon,lat,time\n", out);
    for (int fix = 0; fix < fixes; fix++) {
        Random random = {1};
        for (int thing = 0; thing < things; thing++) {
            double radius = 0.5 + random_unit(&random),
                   lon = (20.6 - 2 * radius) * (random_unit(&random) - 0.5),
                   lat = (10.2 - 2 * radius) * (random_unit(&random) - 0.5),
                   angle = 7 * random_unit(&random) + fix * (thing % 2 ? 0.1 : -0.1) / radius;
            fprintf(out, "T%d,%.5f,%.5f,%s\n", thing, lon + radius * cos(angle),
                    lat + radius * sin(angle), timestamp_text(50 * YEAR + fix * MINUTE).text);
        }
    }
    fclose(out);
    printf("%d things with %d fixes each\n", things, fixes);
    time_command(
        "import",
        "glidemap import points.csv --store store --track name --relevant 12min --replace");
}

static void time_steps(void)
{
    g_autoptr(Store) store = store_open("store", NULL, NULL);
    g_autoptr(Dataset) dataset = catalog_get(store, "points", NULL);
    g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
    g_auto(SceneState) state = state_default();
    double times[STEPS], labels = 0;
    state_open(&state, dataset);
    state_set_view(&state, (LonLat){0, 0}, 7);
    state.time = dataset->first + HOUR;
    state.playing = true;
    for (int i = -1; i < STEPS; i++) {
        double started_ms = stopwatch_ms();
        g_autoptr(SceneStep) step = engine_step(engine, &state, "play", NULL);
        times[MAX(i, 0)] = stopwatch_ms() - started_ms;
        labels += (double)step->labeled / (STEPS + 1);
        state.time = step->next_time;
    }
    double median_ms = median_of(times, STEPS);
    printf("  a step of playback: median %.1f ms, slowest %.1f ms, %.0f labels\n", median_ms,
           times[STEPS - 1], labels);
}

int main(void)
{
    harness_enter(NULL);
    desktop_start(1920, 1080);
    import_things(100, 400);
    time_steps();
    time_starts("");
    import_things(2000, 400);
    time_steps();
    time_playback("--time 2019-12-20T01:00 " VIEW);
    import_things(100, 100000);
    time_starts("");
    return harness_leave(NULL);
}
