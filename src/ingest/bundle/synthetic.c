#include "ingest/bundle/synthetic.h"

#include "base/random.h"
#include "data/store/dataset.h"

#include <math.h>

#define KM_PER_DEGREE 111.2

/* Points gather around it in a normal distribution. Lists end with a share of 0. */
typedef struct {
    double lon, lat, spread_km, share;
} Hub;

typedef struct {
    FILE *out;
    Random random;
    const Hub *hubs;
    Timestamp first, last;
} Generator;

static Generator generator_start(FILE *out, uint64_t seed, const Hub *hubs, Civil first, int days)
{
    fputs("longitude,latitude,time,until,label,category,symbol\n", out);
    return (Generator){
        out, {seed}, hubs, timestamp_from_civil(first), timestamp_from_civil(first) + days * DAY};
}

static LonLat random_place(Generator *generator)
{
    double total = 0;
    for (const Hub *hub = generator->hubs; hub->share > 0; hub++)
        total += hub->share;
    const Hub *hub = generator->hubs;
    for (double drawn = random_unit(&generator->random) * total;
         drawn > hub->share && hub[1].share > 0; hub++)
        drawn -= hub->share;
    double degrees =
        hub->spread_km * sqrt(-2 * log(random_unit(&generator->random))) / KM_PER_DEGREE;
    double angle = 2 * M_PI * random_unit(&generator->random);
    return (LonLat){hub->lon + degrees * cos(angle) / cos(hub->lat * M_PI / 180),
                    hub->lat + degrees * sin(angle)};
}

/* A `length` of 0 leaves the end to the dataset's window. */
static void write_point(Generator *generator, Seconds length, const char *label,
                        const char *category, Symbol symbol)
{
    LonLat place = random_place(generator);
    Timestamp time =
        generator->first +
        MINUTE * random_below(&generator->random,
                              (uint32_t)((generator->last - generator->first) / MINUTE));
    fprintf(generator->out, "%.5f,%.5f,%s,%s,%s,%s,%d\n", place.lon, place.lat,
            timestamp_text(time).text, length ? timestamp_text(time + length).text : "", label,
            category, symbol);
}

void synthetic_bavaria(FILE *out)
{
    static const Hub HUBS[] = {{11.57, 48.14, 7, 9},
                               {11.07, 49.46, 9, 6},
                               {10.90, 48.37, 6, 3},
                               {12.10, 49.02, 6, 2},
                               {9.93, 49.79, 6, 2},
                               {11.85, 48.10, 32, 22},
                               {10.50, 48.10, 26, 11},
                               {12.70, 48.65, 26, 12},
                               {12.00, 49.45, 24, 8},
                               {10.85, 49.35, 26, 9},
                               {11.20, 50.05, 20, 8},
                               {9.95, 50.00, 20, 8},
                               {0, 0, 0, 0}};
    Generator generator = generator_start(out, 1, HUBS, (Civil){2022, 1, 1, 0, 0, 0}, 365);
    for (int i = 0; i < 8252; i++) {
        bool fatal = random_below(&generator.random, 18) == 0;
        write_point(&generator, 0, "Synthetic accident", fatal ? "Killed" : "Severely injured",
                    (Symbol)(SYMBOL_SKID + random_below(&generator.random, 7)));
    }
}

void synthetic_berlin(FILE *out)
{
    static const Hub HUBS[] = {{13.40, 52.52, 1.2, 25},
                               {13.32, 52.50, 1.2, 17},
                               {13.43, 52.48, 1.0, 13},
                               {13.36, 52.55, 1.2, 10},
                               {13.20, 52.54, 1.2, 6},
                               {13.42, 52.50, 6.0, 29},
                               {0, 0, 0, 0}};
    Generator generator = generator_start(out, 2, HUBS, (Civil){2022, 1, 1, 0, 0, 0}, 365);
    for (int i = 0; i < 1569; i++) {
        uint32_t drawn = random_below(&generator.random, 100);
        write_point(&generator, 0, "Synthetic accident",
                    drawn < 1    ? "Killed"
                    : drawn < 26 ? "Severely injured"
                                 : "Slightly injured",
                    drawn % 2 ? SYMBOL_PEDESTRIAN : (Symbol)(SYMBOL_SKID + drawn % 7));
    }
}

void synthetic_posts(FILE *out)
{
    static const Hub HUBS[] = {{-0.12, 51.51, 22, 8},
                               {-2.24, 53.48, 25, 5},
                               {-1.55, 53.80, 25, 3},
                               {-1.90, 52.48, 30, 4},
                               {-3.90, 55.90, 30, 3},
                               {-1.30, 52.40, 70, 5},
                               {-6.60, 53.35, 20, 2},
                               {77.20, 28.61, 22, 6},
                               {75.80, 30.70, 90, 3},
                               {74.35, 31.52, 30, 1},
                               {75.80, 26.90, 60, 1.5},
                               {73.20, 19.10, 25, 5},
                               {77.60, 12.97, 40, 4},
                               {12.60, 41.95, 15, 0.8},
                               {14.50, 41.05, 25, 0.6},
                               {-46.63, -23.50, 25, 1},
                               {-43.90, -20.50, 90, 0.7},
                               {-74.30, 40.80, 30, 13},
                               {-87.90, 41.80, 40, 7},
                               {-118.0, 34.20, 30, 9},
                               {-96.00, 36.00, 400, 9},
                               {-79.50, 43.85, 25, 4},
                               {144.96, -37.70, 15, 3},
                               {28.05, -26.20, 40, 2},
                               {0, 0, 0, 0}};
    static const char *const TOPICS[] = {
        "the queue for a vaccine",    "masks on the morning train",     "another week of lockdown",
        "the last day of quarantine", "a test that came back negative", "working from the kitchen"};
    Generator generator = generator_start(out, 3, HUBS, (Civil){2021, 5, 27, 0, 0, 0}, 4);
    for (int i = 0; i < 25000; i++) {
        g_autofree char *text =
            g_strdup_printf("Synthetic post %05d about %s", i + 1,
                            TOPICS[random_below(&generator.random, G_N_ELEMENTS(TOPICS))]);
        write_point(&generator, 0, text, "", SYMBOL_NONE);
    }
}

void synthetic_weather(FILE *out)
{
    /* A few keen observers make most of the reports. */
    static const Hub HUBS[] = {{16.356, 48.249, 0.10, 26}, {16.325, 48.195, 0.12, 18},
                               {16.430, 48.232, 0.10, 14}, {16.392, 48.176, 0.15, 10},
                               {16.290, 48.215, 0.10, 8},  {16.470, 48.200, 0.10, 6},
                               {16.370, 48.210, 4.00, 18}, {0, 0, 0, 0}};
    static const char *const KINDS[] = {"Rain", "Thunderstorm", "Wind", "Soil"};
    Generator generator = generator_start(out, 4, HUBS, (Civil){2023, 6, 1, 0, 0, 0}, 61);
    for (int i = 0; i < 1171; i++) {
        uint32_t kind = random_below(&generator.random, 12);
        kind = MIN(kind, 3);
        write_point(&generator, kind == 3 ? 2 * WEEK : 0, "Synthetic report", KINDS[kind],
                    (Symbol)(SYMBOL_RAIN + kind));
    }
}
