#include "library_frames.h"

#include "base/stopwatch.h"
#include "harness.h"
#include "model/session/frames.h"

#include <inttypes.h>
#include <math.h>

#define FRAME_MS 1e7

static void append_labels(GString *text, size_t frame, const Glide *glide)
{
    double rest_ms = (double)(frame + 1) * FRAME_MS;
    size_t count = glide_progress_at(glide, rest_ms).capacity;
    g_autofree GlideLabel *labels = g_new(GlideLabel, count + 1);
    count = glide_labels_at(glide, rest_ms, labels, count);
    for (size_t i = 0; i < count; i++)
        g_string_append_printf(text, "%zu %" PRId64 " %.0f %.0f\n", frame, labels[i].id,
                               floor(labels[i].x * 100 + 0.5), floor(labels[i].y * 100 + 0.5));
}

const char *label_frames_natively(const char *path, GlideLabeler labeler, int amount, double *ms)
{
    g_autoptr(PointFrames) frames = frames_read(path, NULL);
    assert_non_null(frames);
    GlideOptions options = glide_default_options();
    options.labeler = labeler;
    options.amount = amount;
    options.keeps_inside = false;
    Glide *glide = glide_new(&options);
    glide_set_view(glide,
                   &(GlideView){frames->size.w, frames->size.h, 1,
                                .activity = frames->is_moving ? GLIDE_PLAYING : GLIDE_RESTING});
    g_autoptr(GString) text = g_string_new(NULL);
    *ms = 0;
    for (size_t i = 0; i < frames->count; i++) {
        const PointFrame *frame = &frames->frames[i];
        g_autofree GlidePoint *points = g_new(GlidePoint, frame->count + 1);
        for (size_t k = 0; k < frame->count; k++) {
            const Site *site = &frame->sites[k];
            points[k] = (GlidePoint){site->id,
                                     site->x,
                                     site->y,
                                     site->w,
                                     site->h,
                                     site->weight,
                                     .moves = frames->is_moving};
        }
        double started_ms = stopwatch_ms();
        assert_int_equal(glide_update(glide, points, frame->count, (double)i * FRAME_MS), GLIDE_OK);
        *ms += stopwatch_ms() - started_ms;
        append_labels(text, i, glide);
    }
    glide_free(glide);
    return format("%s", text->str);
}

const char *label_frames_in_module(const char *path, GlideLabeler labeler, int amount, double *ms)
{
    Run result = run("node '%s' '%s/web/module/glidelabel.js' '%s' %s %s",
                     source_path("tests/web/label_frames.mjs"), BUILD_FOLDER, path,
                     labeler == GLIDE_STABLE ? "stable" : "greedy",
                     amount == GLIDE_ALL    ? "all"
                     : amount == GLIDE_AUTO ? "auto"
                                            : format("%d", amount));
    assert_int_equal(result.status, 0);
    *ms = g_ascii_strtod(result.err, NULL);
    return result.out;
}
