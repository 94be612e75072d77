#include "base/output_file.h"
#include "cli/commands.h"
#include "cli/inputs.h"
#include "draw/map/assets.h"
#include "draw/map/measurer.h"
#include "model/session/metrics.h"
#include "model/session/study_report.h"

#define PAPER_SCRIPTS "data/study/"

static Script *read_bundled(Store *store, const char *name, const Arguments *arguments,
                            GError **error)
{
    g_autofree char *path = g_strconcat(PAPER_SCRIPTS, name, NULL);
    g_autoptr(GBytes) text = asset_bytes(path);
    return input_script(store, name, g_bytes_get_data(text, NULL), arguments, error);
}

static gboolean run_all(Store *store, char **names, GPtrArray *scripts, const char *folder,
                        GError **error)
{
    if (g_mkdir_with_parents(folder, 0777) != 0)
        return fail_errno(error, folder);
    g_autoptr(OutputFile) metrics = output_file_open_in(folder, "metrics.csv", error);
    if (!metrics)
        return FALSE;
    g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
    g_autoptr(GArray) study = study_new();
    metrics_write_header(metrics->stream);
    for (unsigned i = 0; i < scripts->len; i++) {
        g_autofree char *base = g_filename_display_basename(names[i]),
                        *name = path_without_extension(base);
        if (!study_run(study, name, scripts->pdata[i], engine, metrics->stream, error))
            return FALSE;
    }
    if (!output_file_commit(metrics, error) || !study_report_write(study, folder, error))
        return FALSE;
    study_report_print(study, stdout);
    return TRUE;
}

static gboolean run(Store *store, const Arguments *arguments, char **operands, GError **error)
{
    if (!arguments->output)
        return fail_as(error, FAILURE_USAGE, "study needs -o with a folder for its results");
    g_auto(GStrv) names = *operands ? g_strdupv(operands) : asset_names(PAPER_SCRIPTS);
    g_autoptr(GPtrArray) scripts = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (GStrv name = names; *name; name++) {
        Script *script = *operands ? input_script(store, *name, NULL, arguments, error)
                                   : read_bundled(store, *name, arguments, error);
        if (!script)
            return FALSE;
        g_ptr_array_add(scripts, script);
    }
    if (!*operands)
        puts("The paper's scenarios, on synthetic stand-ins for its data:");
    return run_all(store, names, scripts, arguments->output, error);
}

const CliCommand STUDY_COMMAND = {
    .name = "study",
    .operands = "[SCRIPT...]",
    .most_operands = INT_MAX,
    .summary = "Compares all styles on scripts.\nIt writes metrics.csv, tables, a plot and "
               "index.html. With no script it runs the paper's\ncase study on synthetic data.",
    .examples = "  glidemap study -o study\n  glidemap study session.script -o study\n",
    .flags = FLAGS_SCRIPT | FLAGS_STORE | FLAGS_TIMING | FLAGS_SIZE | FLAGS_OUTPUT,
    .run = run};
