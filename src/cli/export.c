#include "data/query/export.h"

#include "base/output_file.h"
#include "cli/commands.h"
#include "data/query/layer_cache.h"
#include "data/store/catalog.h"

static gboolean run(Store *store, const Arguments *arguments, char **operands, GError **error)
{
    const char *path = arguments->output ? arguments->output : "-";
    bool as_geojson = path_has_extension(path, ".geojson") || path_has_extension(path, ".json");
    if (!as_geojson && !path_has_extension(path, ".csv") && !g_str_equal(path, "-") &&
        !g_str_has_prefix(path, "/dev/"))
        return fail_as(error, FAILURE_USAGE, "%s: export writes .csv or .geojson", path);
    g_autoptr(Dataset) dataset = catalog_get(store, operands[0], error);
    g_auto(SceneState) state = state_default();
    if (!dataset)
        return FALSE;
    state_open(&state, dataset);
    LayerChoices *choices = &state_layer(&state)->choices;
    export_choose_all_rows(dataset, choices);
    if (!given_apply(&arguments->given, &state, 0, error))
        return FALSE;
    g_autoptr(LayerData) layer = layer_data_get(store, dataset, choices, error);
    if (!layer)
        return fail_at(error, "%s", dataset->name);
    g_autoptr(OutputFile) file = output_file_open(path, error);
    return file &&
           (as_geojson ? export_geojson : export_csv)(
               &(ExportRequest){store, dataset, layer, arguments->all_columns}, file->stream,
               error) &&
           output_file_commit(file, error);
}

const CliCommand EXPORT_COMMAND = {
    .name = "export",
    .operands = "DATASET",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Writes a dataset as CSV or GeoJSON.\nThe columns are " EXPORT_HEADER
               ". Without -o, CSV goes to standard output.",
    .examples =
        "  glidemap export earthquakes\n  glidemap export storms -o storms.geojson\n  glidemap "
        "export earthquakes --where 'magnitude>=4.5' --text 'M {magnitude:.1} {place}'\n",
    .flags = FLAGS_STORE | FLAGS_OUTPUT | FLAGS_LAYER | FLAGS_AREA | FLAGS_EXPORT,
    .holds_store_still = true,
    .run = run};
