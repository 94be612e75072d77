#include "cli/inputs.h"

#include "base/output_file.h"
#include "cli/progress.h"
#include "import/identity.h"
#include "import/reopen.h"
#include "paint/label_look.h"
#include "session/recording.h"
#include "session/trace.h"
#include "store/catalog.h"

static Dataset *import_now(Store *store, const char *path, const ImportOptions *options,
                           GError **error)
{
    ImportProgress progress = {0};
    g_autoptr(GString) summary = g_string_new(NULL);
    ProgressBar *bar = progress_bar_new("Importing", &progress);
    Dataset *dataset = import_unless_stored(
        store, &(ImportRequest){.path = path, .options = options, .progress = &progress}, summary,
        error);
    progress_bar_free(bar);
    fputs(summary->str, stderr);
    return dataset;
}

Dataset *input_dataset(Store *store, const char *name, const char *folder,
                       const ImportOptions *options, GError **error)
{
    g_autoptr(Dataset) dataset = NULL;
    g_autofree char *chosen = import_options_text(options);
    if (!catalog_find(store, name, &dataset, error))
        return NULL;
    if (dataset && !*chosen)
        return g_steal_pointer(&dataset);
    g_autofree char *beside =
        folder && !g_path_is_absolute(name) ? g_build_filename(folder, name, NULL) : g_strdup(name);
    const char *path = g_file_test(beside, G_FILE_TEST_EXISTS) ? beside : name;
    if (g_str_equal(path, "-") || g_file_test(path, G_FILE_TEST_EXISTS))
        return import_now(store, path, options, error);
    if (dataset)
        fail_as(error, FAILURE_USAGE,
                "%s is a dataset already; flags such as --lon are for reading a file", name);
    else
        fail(error,
             "%s: no such file or dataset\n  `glidemap list` shows the datasets, and `glidemap "
             "--help` the commands",
             name);
    return NULL;
}

LayerChoices layer_choices_from(const ImportOptions *options)
{
    LayerChoices choices = {.text = g_intern_string(options->columns[ROLE_TEXT]),
                            .category = g_intern_string(options->columns[ROLE_CATEGORY]),
                            .weight = g_intern_string(options->columns[ROLE_WEIGHT]),
                            .track = g_intern_string(options->track)};
    for (GStrv condition = options->where; condition && *condition; condition++)
        layer_choices_add_condition(&choices, *condition);
    return choices;
}

Dataset *input_layer(Store *store, const char *name, const ImportOptions *options,
                     LayerChoices *choices, GError **error)
{
    ImportOptions of_file = *options;
    bool is_file = g_str_equal(name, "-") || (g_file_test(name, G_FILE_TEST_EXISTS) &&
                                              !g_file_test(name, G_FILE_TEST_IS_DIR));
    *choices = is_file ? (LayerChoices){0} : layer_choices_from(options);
    if (!is_file) {
        of_file.columns[ROLE_TEXT] = of_file.columns[ROLE_CATEGORY] = of_file.columns[ROLE_WEIGHT] =
            NULL;
        of_file.where = NULL;
        of_file.track = NULL;
    }
    g_autoptr(Dataset) dataset = input_dataset(store, name, NULL, &of_file, error);
    return dataset && (layer_choices_check(choices, dataset, error) || fail_at(error, "%s", name))
               ? g_steal_pointer(&dataset)
               : NULL;
}

static Dataset *open_for_script(const char *name, const char *folder, void *store, GError **error)
{
    return input_dataset(store, name, folder, &(ImportOptions){0}, error);
}

ScriptContext input_script_context(Store *store, const Arguments *arguments)
{
    return (ScriptContext){open_for_script, store, arguments->overrides, store};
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
            trace_write(trace->stream, last->plan, last->state.labeler, last->label_ms,
                        last->plan_ms);
        add_to_sums(&replay->sums, &last->plan->totals);
    }
    if (*error || (trace && !output_file_commit(trace, error)))
        return FALSE;
    replay->last = g_steal_pointer(&last);
    return TRUE;
}
