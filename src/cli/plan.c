#include "base/stopwatch.h"
#include "cli/commands.h"
#include "draw/publish/picture.h"
#include "draw/publish/plan_stills.h"
#include "labeling/label/horizon.h"
#include "labeling/transition/next_plan.h"
#include "model/session/frames.h"
#include "model/session/trace.h"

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

static Plan *plan_frame(const PointFrames *frames, size_t index, const SceneState *choices,
                        Labeling *before, Outlook *outlook, Labeling *after, LabelStats *stats)
{
    Future future = {0};
    for (size_t i = index; future.count < HORIZON_STEPS && i < frames->count; i++)
        future.frames[future.count++] =
            (SiteList){frames->frames[i].sites, frames->frames[i].count};
    const PointFrame *frame = &frames->frames[index];
    PlanRequest request = {
        .labeler = choices->labeler,
        .style = choices->style,
        .timing = state_timing(choices, choices->style),
        .points_travel = frames->is_moving && index > 0,
        .labels = {.sites = frame->sites,
                   .count = frame->count,
                   .screen = {0, 0, frames->size.w, frames->size.h}},
        .future =
            frames->is_moving && can_look_ahead(choices->labeler, choices->style) ? &future : NULL,
        .given = frame->has_labeling ? &frame->labeling : NULL};
    return plan_next(&request, before, outlook, after, stats);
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
    given_apply_without_data(&arguments->given, &choices);
    Labeling before = {0};
    Plan *plan = NULL;
    bool thinned = false;
    Outlook outlook = {0};

    for (size_t i = 0; i < frames->count; i++) {
        LabelStats stats = {0};
        Labeling after;
        plan_free(plan);
        double started_ms = stopwatch_ms();
        plan = plan_frame(frames, i, &choices, &before, &outlook, &after, &stats);
        trace_write(stdout, plan, choices.labeler, stopwatch_ms() - started_ms - stats.plan_ms,
                    stats.plan_ms);
        thinned |= stats.left_out > 0 && choices.labeler->reports_thinning;
        labeling_clear(&before);
        before = after;
    }
    if (thinned)
        fprintf(stderr,
                "glidemap: %s: the points crowd too much for %s, so they were thinned first\n",
                operands[0], choices.labeler->name);
    gboolean ok = !arguments->picture || draw_stills(plan, frames->size, arguments->picture, error);
    outlook_clear(&outlook);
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
