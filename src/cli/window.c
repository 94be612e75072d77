#include "ui/window.h"

#include "cli/commands.h"
#include "cli/inputs.h"

#include <signal.h>

static gboolean run(Store *store, const Arguments *arguments, char **operands, GError **error)
{
    g_autoptr(Dataset) dataset =
        operands[0] ? input_dataset(store, operands[0], NULL, &arguments->import, error) : NULL;
    /* A tile server or ffmpeg that goes away is an error to handle, not the end. */
    signal(SIGPIPE, SIG_IGN);
    return !*error && window_run(&(WindowOptions){.store = store,
                                                  .dataset = dataset,
                                                  .overrides = arguments->overrides,
                                                  .view = arguments->view,
                                                  .scale = arguments->scale,
                                                  .theme = arguments->theme,
                                                  .tiles = arguments->tiles,
                                                  .trace_path = arguments->trace,
                                                  .record_path = arguments->record},
                                 error);
}

const CliCommand WINDOW_COMMAND = {
    .name = "",
    .operands = "[DATASET|FILE]",
    .most_operands = 1,
    .summary = "Opens a map of points in place and time, whose labels glide.\nA file is imported "
               "first, unless it is in the store unchanged.",
    .examples = "  glidemap\n  glidemap storms --style dag --labeler greedy\n  glidemap "
                "accidents.csv --tiles none\n",
    .flags =
        FLAGS_STORE | FLAGS_STYLE | FLAGS_TIMING | FLAGS_SIZE | FLAGS_VIEW | FLAGS_LOG | FLAGS_FILE,
    .run = run};
