/* What several commands take as their operand: a dataset, a file of points, or a script. */
#pragma once

#include "base/geo/shapes.h"
#include "cli/flags.h"
#include "model/scene/step.h"

/* A dataset by name, or else a file, which is imported unless it is there unchanged. A relative
 * path is looked for in `folder` first, if that is not NULL. */
Dataset *input_dataset(Store *store, const char *name, const char *folder,
                       const ImportOptions *options, GError **error);

/* Of Dataset, for operands that each make a layer. The flags that name columns are for the last. */
GPtrArray *input_layers(Store *store, char **names, int count, const Arguments *arguments,
                        GError **error);
/* The settings for a map whose last operand is this, or NULL. For a file, flags such as --where
 * have been part of the import. */
Given input_given_for(const Arguments *arguments, const char *name);
/* Each line, on standard error. */
void print_remarks(const GString *remarks);

/* Reads the files of polygons that the flags name. */
gboolean input_given_files(Given *given, GError **error);
Shapes *input_shapes(const char *name, const char *folder, GError **error);

/* From the file, unless `text` is given. What it no longer finds is told on standard error. */
Script *input_script(Store *store, const char *path, const char *text, const Arguments *arguments,
                     GError **error);

/* For the window, which shows the remarks, and where a setting that no longer fits can be mended.
 */
Script *input_saved_map(Store *store, const char *path, const Arguments *arguments,
                        GString *remarks, GError **error);

typedef struct {
    SceneStep *last; /* a reference */
    PlanTotals sums;
} Replay;

/* Makes every transition of a script, and writes the files of --trace and --record. */
gboolean script_replay(Store *store, const Script *script, const Arguments *arguments,
                       Replay *replay, GError **error);
