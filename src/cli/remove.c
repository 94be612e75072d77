#include "cli/commands.h"
#include "data/store/catalog.h"

static gboolean run(Store *store, const Arguments *arguments G_GNUC_UNUSED, char **operands,
                    GError **error)
{
    return catalog_remove(store, operands[0], error);
}

const CliCommand REMOVE_COMMAND = {
    .name = "remove",
    .operands = "DATASET",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Deletes a dataset from the store.\nThe file that it came from is left alone.",
    .examples = "  glidemap remove pedestrians\n",
    .flags = FLAGS_STORE,
    .run = run};
