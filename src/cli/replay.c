#include "cli/commands.h"
#include "cli/inputs.h"

static gboolean run(Store *store, const Arguments *arguments, char **operands, GError **error)
{
    g_autoptr(GArray) script = input_script(store, operands[0], NULL, arguments, error);
    Replay replay;
    if (!script || !script_replay(store, script, arguments, &replay, error))
        return FALSE;
    step_unref(replay.last);
    /* Standard output may be carrying one of the files. */
    fprintf(arguments->trace || arguments->record ? stderr : stdout,
            "%u transitions in %.1f s: %zu labels added, %zu removed, %zu moved; %zu overlaps\n",
            script->len, replay.sums.duration_ms / 1000, replay.sums.added, replay.sums.removed,
            replay.sums.moved, replay.sums.overlaps);
    return TRUE;
}

const CliCommand REPLAY_COMMAND = {
    .name = "replay",
    .operands = "SCRIPT",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Runs a script with no window.\nFlags override the script's style, labeler, timing "
               "and size.",
    .examples = "  glidemap replay session.script --record metrics.csv\n  glidemap replay "
                "session.script --style dag --trace dag.jsonl\n",
    .flags = FLAGS_STORE | FLAGS_STYLE | FLAGS_TIMING | FLAGS_SIZE | FLAGS_AMOUNT | FLAGS_LOG |
             FLAGS_SCRIPT,
    .holds_store_still = true,
    .run = run};
