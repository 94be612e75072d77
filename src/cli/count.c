#include "data/count/count.h"
#include "base/output_file.h"
#include "base/parse/column_list.h"
#include "cli/commands.h"
#include "cli/inputs.h"
#include "data/query/layer_cache.h"
#include "data/store/fields.h"
#include "model/document/opening.h"
#include "model/scene/layer_query.h"

#include <malloc.h>
#include <string.h>

/* A column's name may have commas in it, so the longest that there is counts. */
static gboolean read_by(const char *list, const Dataset *dataset, CountRequest *request,
                        GError **error)
{
    for (const char *at = list; at;) {
        const char *end = at + strlen(at), *first_end = at + strcspn(at, ",");
        g_autofree char *name = g_strdup(at);
        for (; end > first_end && field_find(dataset, name) == NO_COLUMN; name[end - at] = '\0')
            end = memrchr(at, ',', (size_t)(end - at));
        if (request->by_count == MAX_COUNTED_FIELDS)
            return fail_as(error, FAILURE_USAGE, "--by takes at most %d columns",
                           MAX_COUNTED_FIELDS);
        if (!field_require(dataset, name, &request->by[request->by_count++], error))
            return fail_at(error, "%s: --by", dataset->name);
        at = *end ? end + 1 : NULL;
    }
    return TRUE;
}

/* All its rows, as `export` has them; so readings are of all quantities. */
static gboolean open_source(Store *store, const Arguments *arguments, char **operands,
                            SceneState *state, GError **error)
{
    g_autoptr(GPtrArray) datasets = input_layers(store, operands, 1, arguments, error);
    if (!datasets)
        return FALSE;
    state_open(state, datasets->pdata[0]);
    layer_choices_set_kind(&state_layer(state)->choices, KINDS[KIND_EVENTS].name);
    state->all_time = true;
    Given given = input_given_for(arguments, operands[0]);
    return given_apply(&given, state, 0, error);
}

static gboolean open_map(Store *store, const Arguments *arguments, const char *path,
                         SceneState *state, GError **error)
{
    g_autoptr(GArray) script = input_script(store, path, NULL, arguments, error);
    if (script)
        state_assign(state, &script_step(script, script->len - 1)->state);
    return script != NULL;
}

static void remark_on_quantities(const LayerData *layer, const Dataset *dataset,
                                 const CountRequest *request)
{
    int quantity = dataset_quantity_column(dataset);
    bool is_mixed = quantity != NO_COLUMN && layer->choices.measure;
    for (unsigned i = 0; i < layer->filters->len; i++)
        is_mixed &= g_array_index(layer->filters, LayerFilter, i).field != quantity;
    for (int i = 0; i < request->by_count; i++)
        is_mixed &= request->by[i] != quantity;
    if (is_mixed)
        g_string_append_printf(
            request->remarks,
            "This adds up rows that differ in \"%s\"; name it in --by or --where.\n",
            dataset->columns[quantity]);
}

static gboolean run(Store *store, const Arguments *arguments, char **operands, GError **error)
{
    /* Each column needs a buffer of the size that the last has just freed, and fresh pages are
     * slow. */
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 128 << 20);
    g_auto(SceneState) state = state_default();
    if (is_saved_map_path(operands[0]) ? !open_map(store, arguments, operands[0], &state, error)
                                       : !open_source(store, arguments, operands, &state, error))
        return FALSE;
    const Layer *layer = state_layer(&state);
    Dataset *dataset = layer->dataset;
    g_autoptr(GString) remarks = g_string_new(NULL);
    CountRequest request = {&layer->choices, .remarks = remarks};
    if (!read_by(arguments->by, dataset, &request, error))
        return FALSE;
    g_autoptr(LayerData) data = layer_data_get(store, dataset, &layer->choices, error);
    g_autoptr(RowBits) rows = data ? layer_shown_rows(store, &state, layer, data, error) : NULL;
    g_autoptr(OutputFile) file = rows ? output_file_open(arguments->output, error) : NULL;
    request.rows = rows;
    if (rows && !file)
        return FALSE;
    if (!rows || !count_write(store, dataset, &request, file->stream, error))
        return fail_at(error, "%s", dataset->name);
    remark_on_quantities(data, dataset, &request);
    print_remarks(remarks);
    return output_file_commit(file, error);
}

const CliCommand COUNT_COMMAND = {
    .name = "count",
    .operands = "SOURCE|MAP",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Counts rows by time, column or place, as CSV.\nThe columns are those of --by; "
               "name,lon,lat with --group; count; and value with a sum,\na mean or --per. Of a "
               "saved map, it counts what the current layer shows.",
    .examples =
        "  glidemap count earthquakes --by @weekday,@hour\n  glidemap count earthquakes --group "
        "countries --measure mean:magnitude\n"
        "  glidemap count accidents.csv --where @year=2018 --group districts.geojson --per km2\n",
    .flags = FLAGS_STORE | FLAGS_OUTPUT | FLAGS_COUNT | FLAGS_LAYER | FLAGS_AREA | FLAGS_GROUPS |
             FLAGS_FILE | FLAGS_SCRIPT,
    .holds_store_still = true,
    .run = run};
