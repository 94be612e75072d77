/* Run by the build: makes the read-only store of the datasets that are compiled into the program.
 *
 *     bundle DATA_FOLDER OUTPUT */
#include "base/projection/viewport.h"
#include "ingest/bundle/synthetic.h"
#include "ingest/detect/defaults.h"
#include "ingest/import/import.h"

#include <glib/gstdio.h>

#define SYNTHETIC_CREDIT "Synthetic data: none of this happened"
#define SYNTHETIC_NOTES(of)                                            \
    "Synthetic: generated from a seed to stand in for the paper's " of \
    ". It has that dataset's number of points, "                       \
    "region, relevance and zoom range. None of its events happened.\n"

typedef struct {
    const char *name;
    void (*generate)(FILE *out); /* NULL if the data is in NAME.csv */
    const char *category, *weight, *track;
    const char *size; /* the column that the weights stand for, if it is another */
    Seconds window;
    LabelKind labels;
    LegendEntry legend[5];
    int min_zoom, max_zoom;
    const char *start;             /* NULL for the busiest time */
    LonLat north_west, south_east; /* both 0 for a view that fits the data */
    const char *credit, *notes;
} BundledDataset;

static const BundledDataset DATASETS[] = {
    {.name = "earthquakes",
     .category = "strength",
     .weight = "weight",
     .size = "magnitude",
     .window = DAY,
     .labels = LABELS_NAME,
     .legend = {{"M 4.5 and above", HUE_RED},
                {"M 2.5 to 4.5", HUE_ORANGE},
                {"Below M 2.5", HUE_SKY}},
     .max_zoom = MAX_ZOOM,
     .north_west = {-300, 70},
     .south_east = {20, -50},
     .credit = "Earthquakes: U.S. Geological Survey",
     .notes = "A week of the U.S. Geological Survey's earthquake feed, in the public domain, from "
              "the npm package vega-datasets.\n"
              "Stronger earthquakes are labeled first.\n"},
    {.name = "storms",
     .category = "status",
     .weight = "wind (kt)",
     .track = "name",
     .window = 2 * WEEK,
     .labels = LABELS_NAME,
     .legend = {{"Hurricane", HUE_RED},
                {"Tropical storm", HUE_ORANGE},
                {"Tropical depression", HUE_SKY}},
     .max_zoom = MAX_ZOOM,
     .start = "2020-09-20T12:00",
     .north_west = {-100, 46},
     .south_east = {-16, 9},
     .credit = "Storms: NOAA National Hurricane Center",
     .notes = "Positions of Atlantic storms from HURDAT2, by NOAA's National Hurricane Center, in "
              "the public domain, as the R package dplyr has them.\n"
              "Labels give the wind in knots. Stronger winds are labeled first.\n"},
    {.name = "synthetic-bavaria",
     .generate = synthetic_bavaria,
     .category = "category",
     .window = WEEK,
     .legend = {{"Killed", HUE_INK}, {"Severely injured", HUE_RED}},
     .min_zoom = 8,
     .max_zoom = 20,
     .credit = SYNTHETIC_CREDIT,
     .notes = SYNTHETIC_NOTES("severe road accidents in Bavaria")},
    {.name = "synthetic-berlin",
     .generate = synthetic_berlin,
     .category = "category",
     .window = WEEK,
     .legend = {{"Killed", HUE_INK},
                {"Severely injured", HUE_RED},
                {"Slightly injured", HUE_YELLOW}},
     .min_zoom = 9,
     .max_zoom = 20,
     .credit = SYNTHETIC_CREDIT,
     .notes = SYNTHETIC_NOTES("pedestrian accidents in Berlin")},
    {.name = "synthetic-posts",
     .generate = synthetic_posts,
     .window = 3 * HOUR,
     .labels = LABELS_CARD,
     .min_zoom = 7,
     .max_zoom = 16,
     .north_west = {-5, 54.5},
     .south_east = {1, 51},
     .credit = SYNTHETIC_CREDIT,
     .notes = SYNTHETIC_NOTES("tweets")},
    {.name = "synthetic-weather",
     .generate = synthetic_weather,
     .category = "category",
     .window = 2 * DAY,
     .legend = {{"Rain", HUE_BLUE},
                {"Thunderstorm", HUE_YELLOW},
                {"Wind", HUE_PINK},
                {"Soil", HUE_GREEN}},
     .min_zoom = 11,
     .max_zoom = 20,
     .credit = SYNTHETIC_CREDIT,
     .notes = SYNTHETIC_NOTES("weather reports from Vienna")},
};

static void adjust(Dataset *dataset, const void *data)
{
    const BundledDataset *spec = data;
    dataset->labels = spec->labels;
    dataset->map_labels = spec->labels == LABELS_NAME ? LABELS_TEXT : spec->labels;
    if (spec->size) {
        dataset_set_text(&dataset->weight_column, spec->size);
        dataset->least_weight = dataset->mean_weight = dataset->most_weight = 0;
    }
    dataset->min_zoom = spec->min_zoom;
    dataset->max_zoom = spec->max_zoom;
    dataset_set_text(&dataset->credit, spec->credit);
    dataset_set_text(&dataset->notes, spec->notes);
    dataset_set_text(&dataset->source, "");
    dataset_set_text(&dataset->signature, "");
    if (spec->legend[0].name)
        categories_set_legend(dataset->categories, spec->legend);
    if (spec->start)
        dataset_parse_time(dataset, spec->start, &dataset->start);
    World first = world_from_lonlat(spec->north_west), last = world_from_lonlat(spec->south_east);
    if (first.x != last.x)
        dataset->home = (WorldBox){first.x, first.y, last.x, last.y};
}

static gboolean add_dataset(Store *store, const BundledDataset *spec, const char *folder,
                            GError **error)
{
    g_autofree char *path = spec->generate ? g_strconcat(store_path(store), ".csv", NULL)
                                           : g_strdup_printf("%s/%s.csv", folder, spec->name);
    if (spec->generate) {
        FILE *out = fopen(path, "we");
        if (!out)
            return fail_errno(error, path);
        spec->generate(out);
        fclose(out);
    }
    g_auto(ImportOptions) options = {
        .name = g_strdup(spec->name),
        .window = spec->window,
        .track = g_strdup(spec->track ? spec->track : NO_COLUMN_NAME),
        .columns = {[ROLE_TEXT] = g_strdup("label"),
                    [ROLE_CATEGORY] = g_strdup(spec->category ? spec->category : NO_COLUMN_NAME),
                    [ROLE_WEIGHT] = g_strdup(spec->weight ? spec->weight : NO_COLUMN_NAME)}};
    ImportRequest request = {.path = path,
                             .options = &options,
                             .symbol_column = "symbol",
                             .adjust = adjust,
                             .adjust_data = spec};
    g_autoptr(GString) summary = g_string_new(NULL);
    g_autoptr(Dataset) dataset = import_file(store, &request, summary, error);
    if (spec->generate)
        g_unlink(path);
    return dataset != NULL;
}

static gboolean bundle(const char *folder, const char *output, GError **error)
{
    g_unlink(output);
    g_autoptr(Store) store = store_open(output, NULL, error);
    sqlite3 *db;
    for (size_t i = 0; i < G_N_ELEMENTS(DATASETS); i++) {
        if (!store || !add_dataset(store, &DATASETS[i], folder, error))
            return FALSE;
    }
    /* An image in memory cannot have a write-ahead log. */
    return store_user_db(store, false, &db, error) &&
           sql_run(db, error, "PRAGMA journal_mode=DELETE; PRAGMA page_size=4096; VACUUM");
}

int main(int count, char **words)
{
    g_autoptr(GError) error = NULL;
    if (count == 3 && bundle(words[1], words[2], &error))
        return 0;
    fprintf(stderr, "bundle: %s\n", error ? error->message : "usage: bundle DATA_FOLDER OUTPUT");
    return 1;
}
