/* How cluttered the bundled maps are, and how quickly many dots are labeled. */
#include "base/random.h"
#include "base/stopwatch.h"
#include "data/store/catalog.h"
#include "draw/map/assets.h"
#include "draw/map/measurer.h"
#include "support/figures.h"

#include <stdio.h>

enum { STEPS = 12, RUNS = 5 };

typedef struct {
    double dots, labels, hidden, remaining, restless;
} Clutter;

static void count_clutter(const SceneStep *step, Clutter *sums)
{
    sums->dots += (double)step->total;
    sums->labels += (double)step->in_view.labels;
    sums->hidden += (double)step->hidden;
    for (const Change *change = step->plan->changes.items;
         change < step->plan->changes.items + step->plan->changes.count; change++) {
        bool remains = change->from != NOWHERE && step_dot(step, change->site.id);
        sums->remaining += remains;
        sums->restless += remains && change->kind != CHANGE_STAY;
    }
}

/* With no `stride`, the first picture alone. */
static void report_clutter(Store *store, const char *name, const char *title, Seconds stride,
                           bool plays)
{
    g_autoptr(Dataset) dataset = catalog_get(store, name, NULL);
    for (AmountKind kind = AMOUNT_ALL; kind <= AMOUNT_AUTO; kind++) {
        g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
        g_auto(SceneState) state = state_default();
        state.size = (Size){1280, 720};
        state_open(&state, dataset);
        state.amount.kind = kind;
        state.obstacles.edges = true;
        state.all_time = stride == 0;
        state.playing = plays;
        state.pace.stride = stride;
        Clutter sums = {0};
        int steps = stride ? STEPS + 1 : 1;
        for (int i = 0; i < steps; i++) {
            state.time = dataset->first + dataset->window + i * stride;
            g_autoptr(SceneStep) step = engine_step(engine, &state, "time", NULL);
            count_clutter(step, &sums);
        }
        printf("  %-18s %-10s %-5s %5.0f dots %5.1f labels, %4.1f %% hidden, %4.1f %% restless\n",
               name, title, kind == AMOUNT_ALL ? "all" : "auto", sums.dots / steps,
               sums.labels / steps, 100 * sums.hidden / sums.dots,
               100 * sums.restless / greater(1, sums.remaining));
    }
}

/* In 40 clusters, over 100 days. */
static void import_clusters(Store *store, int count)
{
    FILE *out = fopen("points.csv", "we");
    Random random = {1};
    fputs("time,latitude,longitude,name,magnitude\n", out);
    for (int i = 0; i < count; i++) {
        Random cluster = {random_below(&random, 40)};
        double reach = 2 * sqrt(-log(random_unit(&random))),
               angle = 2 * G_PI * random_unit(&random);
        Timestamp time = 50 * YEAR + random_below(&random, 100 * DAY);
        double lat = 38 + 20 * random_unit(&cluster), lon = -10 + 50 * random_unit(&cluster);
        fprintf(out, "%s,%.5f,%.5f,Event %d,%.1f\n", timestamp_text(time).text,
                lat + reach * sin(angle) / 2, lon + reach * cos(angle), i,
                1 - log(random_unit(&random)) / 2.3);
    }
    fclose(out);
    run_ok("glidemap import points.csv --replace --store %s", store_path(store));
}

static void time_steps(Store *store)
{
    g_autoptr(Dataset) dataset = catalog_get(store, "points", NULL);
    g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
    g_auto(SceneState) state = state_default();
    state_open(&state, dataset);
    state.amount.kind = AMOUNT_AUTO;
    state_layer(&state)->window = 2 * DAY;
    double times[STEPS + 1];
    int64_t dots = 0;
    for (int i = 0; i <= STEPS; i++) {
        state.time = dataset->first + 10 * DAY + i * DAY / 2;
        double started_ms = stopwatch_ms();
        g_autoptr(SceneStep) step = engine_step(engine, &state, "time", NULL);
        times[i] = stopwatch_ms() - started_ms;
        dots = step->total;
    }
    printf("  %-42s %6.0f ms\n", format("a step with %ld dots in view", (long)dots),
           median_of(times, STEPS + 1));
}

static void time_render(void)
{
    double times[RUNS];
    for (int i = 0; i < RUNS; i++) {
        double started_ms = stopwatch_ms();
        run_ok("glidemap render points --store store -o first.png");
        times[i] = stopwatch_ms() - started_ms;
    }
    printf("  %-42s %6.0f ms\n", "render, to a PNG", median_of(times, RUNS));
}

int main(void)
{
    harness_enter(NULL);
    g_autoptr(GBytes) bundled = asset_bytes("data/bundled.sqlite");
    Store *store = store_open("store", bundled, NULL);
    puts("Clutter at 1280x720");
    report_clutter(store, "earthquakes", "all times", 0, false);
    report_clutter(store, "earthquakes", "jumps", DAY / 4, false);
    report_clutter(store, "earthquakes", "playback", DAY / 4, true);
    puts("A million points at 1920x1080, all shown");
    import_clusters(store, 1000000);
    desktop_start(1920, 1080);
    time_starts("");
    time_render();
    time_steps(store);
    store_close(store);
    return harness_leave(NULL);
}
