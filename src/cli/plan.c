#include "base/stopwatch.h"
#include "cli/commands.h"
#include "draw/publish/picture.h"
#include "draw/publish/plan_stills.h"
#include "labeling/label/horizon.h"
#include "labeling/label/look_ahead.h"
#include "labeling/label/succession.h"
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

static bool looks_ahead(const PointFrames *frames, size_t index, const SceneState *choices,
                        Labeling *before, Outlook *outlook, Labeling *after)
{
    Future future = {0};
    for (; future.count < HORIZON_STEPS && index < frames->count; index++)
        future.frames[future.count++] =
            (SiteList){frames->frames[index].sites, frames->frames[index].count};
    return frames->is_moving && choices->labeler->looks_ahead &&
           choices->style->changes_on_the_way &&
           label_looking_ahead(&future, before, outlook, after);
}

static Labeling label_frame(const PointFrames *frames, size_t index, const SceneState *choices,
                            Labeling *before, Outlook *outlook, LabelStats *stats)
{
    const PointFrame *frame = &frames->frames[index];
    Labeling after;
    if (!frame->has_labeling && looks_ahead(frames, index, choices, before, outlook, &after))
        return after;
    outlook_clear(outlook);
    LabelRequest request = {.sites = frame->sites,
                            .count = frame->count,
                            .screen = {0, 0, frames->size.w, frames->size.h}};
    if (!frame->has_labeling)
        return label_after(choices->labeler, request, before, stats);
    labeling_update_sites(before, frame->sites, frame->count);
    return labeling_copy(&frame->labeling);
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
    Timing timing = state_timing(&choices, choices.style);
    for (size_t i = 0; i < frames->count; i++) {
        LabelStats stats = {0};
        double started_ms = stopwatch_ms();
        Labeling after = label_frame(frames, i, &choices, &before, &outlook, &stats);
        double labeled_ms = stopwatch_ms();
        plan_free(plan);
        plan = plan_new(&before, &after, choices.style,
                        frames->is_moving && i > 0 ? timing_with_travel(timing) : timing);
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
