#include "cli/commands.h"

#include "base/failure.h"
#include "base/number.h"
#include "cli/inputs.h"
#include "draw/map/assets.h"
#include "draw/map/measurer.h"
#include "model/trial/report.h"
#include "window/trial/trial_window.h"

#include <sys/stat.h>

#define BUNDLED_SCRIPT "data/trial.script"
#define USUAL_STYLES "fade,dag,flow"
enum { USUAL_REPEATS = 4 };

static gboolean read_whole(const char *flag, const char *text, int least, int most, int *number,
                           GError **error)
{
    return !text || number_parse_whole(text, least, most, number) ||
           fail_as(error, FAILURE_USAGE, "--%s takes a whole number from %d to %s, not \"%s\"",
                   flag, least, count_text(most).text, text);
}

static gboolean read_options(const TrialArguments *given, TrialOptions *options, GError **error)
{
    int equal_ms = 0;
    *options = (TrialOptions){.repeats = USUAL_REPEATS};
    if (!read_whole("repeats", given->repeats, 1, MAX_REPEATS, &options->repeats, error) ||
        !read_whole("equal-ms", given->equal_ms, 50, 60000, &equal_ms, error))
        return FALSE;
    options->equal_ms = equal_ms;
    g_auto(GStrv) names = g_strsplit(given->styles ? given->styles : USUAL_STYLES, ",", -1);
    for (char **name = names; *name; name++)
        g_strstrip(*name);
    for (char **name = names; *name; name++) {
        const Style *style = style_find(*name);
        if (!style || g_strv_contains((const char *const *)name + 1, *name) ||
            options->style_count == STYLE_COUNT)
            return fail_as(
                error, FAILURE_USAGE,
                style ? "--styles names %s twice"
                      : "--styles: there is no style \"%s\"; `glidemap replay --help` lists them",
                *name);
        if (equal_ms && style->timing.leg_ms + style->timing.fade_ms == 0)
            return fail_as(error, FAILURE_USAGE,
                           "`%s` takes no time, and cannot be given any by --equal-ms", *name);
        options->styles[options->style_count++] = style;
    }
    return options->style_count > 1 ||
           fail_as(error, FAILURE_USAGE,
                   "--styles needs at least two to compare, such as " USUAL_STYLES);
}

static GBytes *read_script_text(const char *path, GError **error)
{
    g_autoptr(GMappedFile) file = path ? g_mapped_file_new(path, FALSE, error) : NULL;
    return !path ? asset_bytes(BUNDLED_SCRIPT) : file ? g_mapped_file_get_bytes(file) : NULL;
}

static TrialDesign *design_for(Store *store, const Arguments *arguments, const char *path,
                               TrialOptions options, GError **error)
{
    g_autoptr(GBytes) bundled = asset_bytes(BUNDLED_SCRIPT);
    const char *name = path ? path : "the bundled script";
    g_autoptr(GArray) script =
        input_script(store, name, path ? NULL : g_bytes_get_data(bundled, NULL), arguments, error);
    g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
    GArray *material = script ? material_find(script, engine, error) : NULL;
    if (!material)
        return NULL;
    g_autoptr(GString) remarks = g_string_new(NULL);
    g_autoptr(TrialDesign) design = trial_design_new(material, options, remarks);
    print_remarks(remarks);
    if (design->repeats[TASK_FOLLOW] + design->repeats[TASK_NOTICE] + design->repeats[TASK_PREFER] >
        0)
        return g_steal_pointer(&design);
    fail(error,
         "%s: too few transitions remain for any task\n  record a longer one, with more labels; "
         "--labeler greedy moves more of them",
         name);
    return NULL;
}

static void print_order(const TrialDesign *design, int participant)
{
    g_autoptr(GArray) trials = trial_order(design, participant);
    g_autoptr(GString) lines = g_string_new(TRIAL_ORDER_HEADER);
    for (unsigned i = 0; i < trials->len; i++)
        trial_describe(&g_array_index(trials, Trial, i), g_string_append_c(lines, '\n'));
    puts(lines->str);
}

static bool are_one_file(const char *first, const char *second)
{
    struct stat a, b;
    return stat(first, &a) == 0 && stat(second, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

static gboolean report(char **paths, const char *folder, GError **error)
{
    if (!*paths || !folder)
        return fail_as(error, FAILURE_USAGE,
                       "--report needs files of results, and -o with a folder");
    g_auto(Results) results = results_make();
    for (char **path = paths; *path; path++) {
        for (size_t i = 0; i < G_N_ELEMENTS(TRIAL_REPORT_FILES); i++) {
            g_autofree char *output = g_build_filename(folder, TRIAL_REPORT_FILES[i], NULL);
            if (are_one_file(*path, output))
                return fail(error, "%s would be overwritten by the report; name another folder",
                            *path);
        }
        if (!results_read(&results, *path, error))
            return FALSE;
    }
    return results.rows->len > 0 ? trial_report_write(&results, folder, stdout, error)
                                 : fail(error, "%s has no answers yet", *paths);
}

static gboolean run(Store *store, const Arguments *arguments, char **operands, GError **error)
{
    const TrialArguments *given = &arguments->trial;
    if (given->reports)
        return report(operands, arguments->output, error);
    TrialOptions options;
    int participant = 0;
    if (!read_options(given, &options, error) ||
        !read_whole("participant", given->participant, 1, MAX_PARTICIPANT, &participant, error))
        return FALSE;
    if (!participant || (!arguments->output && !given->prints_order) ||
        g_strv_length(operands) > 1 || arguments_have(arguments, "style"))
        return fail_as(error, FAILURE_USAGE,
                       "trial takes one script, --styles, --participant with a number, and -o with "
                       "a file for the results");
    g_autoptr(TrialDesign) design = design_for(store, arguments, *operands, options, error);
    if (design && given->prints_order) {
        print_order(design, participant);
        return TRUE;
    }
    g_autoptr(GBytes) text = design ? read_script_text(*operands, error) : NULL;
    g_autofree char *mark = text ? trial_design_mark(design, text) : NULL;
    unsigned left;
    if (!mark ||
        !trial_window_run((TrialRun){design, mark, participant, arguments->output}, &left, error))
        return FALSE;
    if (left > 0)
        printf("Participant %d has %u trial%s left. The same command goes on with them.\n",
               participant, left, left == 1 ? "" : "s");
    return TRUE;
}

const CliCommand TRIAL_COMMAND = {
    .name = "trial",
    .operands = "[SCRIPT]",
    .most_operands = INT_MAX,
    .summary = "Asks a participant about transitions.\nIt shows a script's transitions in styles "
               "that it does not name, and writes down\nthe answers. With no script it takes a "
               "bundled one, on synthetic data.",
    .examples =
        "  glidemap trial session.script --styles fade,dag,flow --participant 1 -o results.csv\n  "
        "glidemap trial --participant 2 --order\n  glidemap trial --report results.csv -o report\n",
    .flags = FLAGS_TRIAL | FLAGS_SCRIPT | FLAGS_STORE | FLAGS_STYLE | FLAGS_TIMING | FLAGS_SIZE |
             FLAGS_AMOUNT | FLAGS_OUTPUT,
    .run = run};
