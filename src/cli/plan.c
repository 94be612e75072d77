#include "base/stopwatch.h"
#include "cli/commands.h"
#include "publish/picture.h"
#include "publish/plan_stills.h"
#include "session/frames.h"
#include "session/trace.h"

static gboolean draw_stills(const Plan *plan, Size frame, const char *path, GError **error)
{
    g_autoptr(Renderer) renderer =
        renderer_new((PictureOptions){&LIGHT_THEME, NO_TILES, false, 2}, error);
    return renderer &&
           picture_save_list(
               renderer,
               (VectorPage){.list = renderer->list,
                            .size = paint_plan_stills(renderer->list, &LIGHT_THEME, plan, frame)},
               path, error);
}

static gboolean run(Store *store G_GNUC_UNUSED, const Arguments *arguments, char **operands,
                    GError **error)
{
    if (arguments->picture && !is_picture_path(arguments->picture))
        return fail_as(error, FAILURE_USAGE, "--picture writes .png, .svg or .pdf");
    g_autoptr(PointFrames) frames = frames_read(operands[0], error);
    if (!frames)
        return FALSE;
    SceneState choices = state_default();
    overrides_apply(&arguments->overrides, &choices);
    Labeling before = {0};
    Plan *plan = NULL;
    bool thinned = false;
    for (const PointFrame *frame = frames->frames; frame < frames->frames + frames->count;
         frame++) {
        LabelStats stats = {0};
        LabelRequest request = {.sites = frame->sites,
                                .count = frame->count,
                                .previous = &before,
                                .screen = {0, 0, frames->size.w, frames->size.h}};
        labeling_update_sites(&before, frame->sites, frame->count);
        double started_ms = stopwatch_ms();
        Labeling after = frame->has_labeling ? labeling_copy(&frame->labeling)
                                             : choices.labeler->label(&request, &stats);
        double labeled_ms = stopwatch_ms();
        plan_free(plan);
        plan = plan_new(&before, &after, choices.style, state_timing(&choices, choices.style));
        trace_write(stdout, plan, choices.labeler, labeled_ms - started_ms,
                    stopwatch_ms() - labeled_ms);
        thinned |= stats.left_out > 0 && choices.labeler->reports_thinning;
        labeling_clear(&before);
        before = after;
    }
    if (thinned)
        fprintf(stderr,
                "glidemap: %s: the points crowd too much for %s, so they were thinned first\n",
                operands[0], choices.labeler->name);
    gboolean ok = !arguments->picture || draw_stills(plan, frames->size, arguments->picture, error);
    plan_free(plan);
    labeling_clear(&before);
    return ok;
}

const CliCommand PLAN_COMMAND = {
    .name = "plan",
    .operands = "FRAMES.json",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Labels and plans frames of points in pixels.\nThe trace, a line of JSON for each "
               "transition, goes to standard output.",
    .examples = "  glidemap plan frames.json\n  glidemap plan frames.json --labeler greedy --style "
                "dag --picture dag.svg\n",
    .flags = FLAGS_STYLE | FLAGS_TIMING | FLAGS_PICTURE,
    .run = run};
