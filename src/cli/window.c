#include "ui/window.h"

#include "cli/commands.h"
#include "cli/inputs.h"

#include <signal.h>
#include <unistd.h>

static gboolean run(Store *store, const Arguments *arguments, char **operands, GError **error)
{
    g_autoptr(GError) failure = NULL;
    ViewRequest view = arguments->view;
    view.choices = layer_choices_from(&arguments->import);
    g_autoptr(Dataset) dataset =
        operands[0] ? input_layer(store, operands[0], &arguments->import, &view.choices, &failure)
                    : NULL;
    /* From a file manager there is no terminal to read a message in. */
    bool is_unseen = !isatty(STDERR_FILENO) && g_strcmp0(operands[0], "-") != 0 &&
                     !g_error_matches(failure, GLIDEMAP_ERROR, FAILURE_USAGE) &&
                     !g_error_matches(failure, GLIDEMAP_ERROR, FAILURE_CANCELLED);
    WindowOptions options = {.store = store,
                             .dataset = dataset,
                             .overrides = arguments->overrides,
                             .view = view,
                             .scale = arguments->scale,
                             .theme = arguments->theme,
                             .tiles = arguments->tiles,
                             .trace_path = arguments->trace,
                             .record_path = arguments->record,
                             .failed_path = operands[0],
                             .failure = failure,
                             .import = &arguments->import};
    /* A tile server or ffmpeg that goes away is an error to handle, not the end. */
    signal(SIGPIPE, SIG_IGN);
    if (!failure)
        return window_run(&options, error);
    g_autoptr(GError) no_window = NULL;
    if (is_unseen && window_run(&options, &no_window) &&
        g_error_matches(failure, GLIDEMAP_ERROR, FAILURE_UNSURE))
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

const CliCommand WINDOW_COMMAND = {
    .name = "",
    .operands = "[DATASET|FILE]",
    .most_operands = 1,
    .summary = "Opens a map of points in place and time, whose labels glide.\nA file is imported "
               "first, unless it is in the store unchanged.",
    .examples = "  glidemap\n  glidemap storms --style dag --labeler greedy\n  glidemap "
                "accidents.csv --tiles none\n",
    .flags = FLAGS_STORE | FLAGS_STYLE | FLAGS_TIMING | FLAGS_SIZE | FLAGS_VIEW | FLAGS_LOG |
             FLAGS_FILE | FLAGS_LAYER,
    .run = run};
