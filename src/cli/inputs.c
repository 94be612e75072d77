#include "cli/inputs.h"

#include "base/geo/shapes.h"
#include "base/output_file.h"
#include "cli/progress.h"
#include "draw/map/measurer.h"
#include "ingest/feed/address.h"
#include "ingest/feed/open.h"
#include "ingest/import/identity.h"
#include "model/document/opening.h"
#include "model/session/recording.h"
#include "model/session/trace.h"

#include <unistd.h>

Dataset *input_dataset(Store *store, const char *name, const char *folder,
                       const ImportOptions *options, GError **error)
{
    ImportProgress progress = {0};
    g_autoptr(GString) summary = g_string_new(NULL);
    ProgressBar *bar = progress_bar_new("Importing", &progress);
    Dataset *dataset = open_by_name(
        store, &(ImportRequest){.path = name, .options = options, .progress = &progress}, folder,
        summary, error);
    progress_bar_free(bar);
    fputs(summary->str, stderr);
    return dataset;
}

static bool is_file(const char *name)
{
    return g_str_equal(name, "-") || is_address(name) ||
           (g_file_test(name, G_FILE_TEST_EXISTS) && !g_file_test(name, G_FILE_TEST_IS_DIR));
}

Given input_given_for(const Arguments *arguments, const char *name)
{
    return given_without(&arguments->given,
                         name && is_file(name) ? arguments_groups_of_import(arguments) : 0);
}

static Dataset *input_layer(Store *store, const char *name, const Arguments *arguments,
                            GError **error)
{
    ImportOptions of_file = arguments->import;
    if (!is_file(name)) {
        of_file.columns[ROLE_TEXT] = of_file.columns[ROLE_CATEGORY] = of_file.columns[ROLE_WEIGHT] =
            NULL;
        of_file.where = NULL;
        of_file.track = of_file.kind = NULL;
    }
    g_autoptr(Dataset) dataset = input_dataset(store, name, NULL, &of_file, error);
    if (!dataset)
        return NULL;
    /* A column that it lacks is reported before a window opens. */
    Given given = input_given_for(arguments, name);
    g_auto(SceneState) state = state_default();
    state_open(&state, dataset);
    return given_apply(&given, &state, 0, error) ? g_steal_pointer(&dataset) : NULL;
}

GPtrArray *input_layers(Store *store, char **names, int count, const Arguments *arguments,
                        GError **error)
{
    g_autoptr(GPtrArray) datasets = g_ptr_array_new_with_free_func((GDestroyNotify)dataset_unref);
    for (int i = 0; i < count; i++) {
        Dataset *dataset =
            input_layer(store, names[i], i + 1 == count ? arguments : &(Arguments){0}, error);
        if (!dataset)
            return NULL;
        g_ptr_array_add(datasets, dataset);
    }
    return g_steal_pointer(&datasets);
}

Shapes *input_shapes(const char *name, const char *folder, GError **error)
{
    ImportProgress progress = {0};
    g_autoptr(ProgressBar) bar G_GNUC_UNUSED = progress_bar_new("Reading shapes", &progress);
    return open_shapes(name, folder, &progress, error);
}

void print_remarks(const GString *remarks)
{
    g_auto(GStrv) lines = g_strsplit(remarks->str, "\n", -1);
    for (GStrv line = lines; *line && **line; line++)
        fprintf(stderr, "glidemap: %s\n", *line);
}

static gboolean input_polygons(const char *name, const char *folder, NamedPolygons *file,
                               GString *remarks, GError **error)
{
    ImportProgress progress = {0};
    g_autoptr(ProgressBar) bar G_GNUC_UNUSED = progress_bar_new("Reading polygons", &progress);
    return open_polygons(name, folder, &progress, file, remarks, error);
}

gboolean input_given_files(Given *given, GError **error)
{
    g_autoptr(GString) remarks = g_string_new(NULL);
    for (int i = 0; i < given->count; i++) {
        const char *name = given_file_named(given, i);
        if (name && !input_polygons(name, NULL, &given->items[i].file, remarks, error))
            return fail_at(error, "--%s", given->items[i].setting->name);
    }
    print_remarks(remarks);
    return TRUE;
}

/* A script may come from anyone. */
static gboolean ask_to_fetch(const char *url, GError **error)
{
    g_autofree char *shown = address_shown(url);
    char answer[16] = "";
    if (isatty(STDIN_FILENO) && isatty(STDERR_FILENO)) {
        fprintf(stderr, "The script wants to fetch %s. Allow that? [y/N] ", shown);
        if (fgets(answer, sizeof answer, stdin) && g_ascii_tolower(*answer) == 'y')
            return TRUE;
    }
    return fail(error, "%s was not fetched\n  give --fetch to let the script fetch its addresses",
                shown);
}

static Dataset *open_for_script(const char *name, const char *folder, const ImportOptions *options,
                                const ScriptContext *context, GError **error)
{
    if (is_address(name) && !context->may_fetch && !ask_to_fetch(name, error))
        return NULL;
    return input_dataset(context->store, name, folder, options, error);
}

static Shapes *open_shapes_for_script(const char *name, const char *folder,
                                      const ScriptContext *context, GError **error)
{
    if (is_address(name) && !context->may_fetch && !ask_to_fetch(name, error))
        return NULL;
    return input_shapes(name, folder, error);
}

static gboolean open_polygons_for_script(const char *name, const char *folder,
                                         const ScriptContext *context, NamedPolygons *file,
                                         GError **error)
{
    return (!is_address(name) || context->may_fetch || ask_to_fetch(name, error)) &&
           input_polygons(name, folder, file, context->remarks, error);
}

static ScriptContext script_context(Store *store, const Arguments *arguments)
{
    return (ScriptContext){.open = open_for_script,
                           .open_shapes = open_shapes_for_script,
                           .open_polygons = open_polygons_for_script,
                           .store = store,
                           .given = arguments->given,
                           .may_fetch = arguments->may_fetch};
}

Script *input_saved_map(Store *store, const char *path, const Arguments *arguments,
                        GString *remarks, GError **error)
{
    ScriptContext context = script_context(store, arguments);
    context.remarks = remarks;
    context.forgives_misfits = true;
    return saved_map_open(path, &context, error);
}

Script *input_script(Store *store, const char *path, const char *text, const Arguments *arguments,
                     GError **error)
{
    g_autoptr(GString) remarks = g_string_new(NULL);
    ScriptContext context = script_context(store, arguments);
    context.remarks = remarks;
    Script *script =
        text ? script_parse(text, path, &context, error) : saved_map_open(path, &context, error);
    print_remarks(remarks);
    return script;
}

static void add_to_sums(PlanTotals *sums, const PlanTotals *totals)
{
    sums->added += totals->added;
    sums->removed += totals->removed;
    sums->moved += totals->moved;
    sums->overlaps += totals->overlaps;
    sums->duration_ms += totals->duration_ms;
}

gboolean script_replay(Store *store, const Script *script, const Arguments *arguments,
                       Replay *replay, GError **error)
{
    g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
    g_autoptr(OutputFile) trace =
        arguments->trace ? output_file_open(arguments->trace, error) : NULL;
    /* No script is written beside the metrics: it could be the very one that is being played. */
    g_autoptr(Recording) recording =
        arguments->record && !*error ? recording_start(arguments->record, false, error) : NULL;
    g_autoptr(SceneStep) last = NULL;
    *replay = (Replay){0};
    for (unsigned i = 0; i < script->len && !*error; i++) {
        step_unref(last);
        last = engine_step(engine, &script_step(script, i)->state, script_step(script, i)->trigger,
                           error);
        if (!last || (recording && !recording_add(recording, last, NOT_PLAYED, error)))
            return FALSE;
        if (trace)
            trace_write_step(trace->stream, last);
        add_to_sums(&replay->sums, &last->plan->totals);
    }
    if (*error || (trace && !output_file_commit(trace, error)))
        return FALSE;
    replay->last = g_steal_pointer(&last);
    return TRUE;
}
