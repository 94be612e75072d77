#include "draw/publish/film.h"

#include "draw/map/measurer.h"
#include "draw/publish/encoder.h"
#include "model/settings/changes.h"

#include <math.h>
#include <unistd.h>

#define PAN_MS 600
#define REST_MS 400
#define LAST_REST_MS 1000
/* A step of playback among points that stand still lasts at least this long. */
#define PLAYED_STEP_MS 700
#define FASTEST_READINGS 2.5
enum { PREVIEWS = 24 };

static const FilmFormat *const FORMATS[] = {&GIF_FORMAT, &MP4_FORMAT};

typedef enum { PASS_COUNT, PASS_PREVIEW, PASS_ENCODE } Pass;

typedef struct {
    const FilmRequest *request;
    const FilmFormat *format;
    Renderer *renderer;
    Engine *engine;
    void *encoder;
    Pass pass;
    long frame, frame_count;
    double speed; /* of the clock, against the film's own */
    double at_ms; /* when the next step starts */
} Filming;

static const FilmFormat *format_for(const char *path)
{
    for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
        if (path_has_extension(path, FORMATS[i]->extension))
            return FORMATS[i];
    }
    return NULL;
}

bool is_film_path(const char *path)
{
    return format_for(path) != NULL;
}

static double clock_ms(const Filming *filming)
{
    return 1000.0 * (double)filming->frame / filming->format->frames_per_second * filming->speed;
}

static gboolean take_frame(Filming *filming, MapMoment moment, Viewport heading, GError **error)
{
    const FilmRequest *request = filming->request;
    if (request->cancel && *request->cancel)
        return fail_as(error, FAILURE_CANCELLED, "cancelled");
    if (filming->pass == PASS_PREVIEW &&
        filming->frame % (filming->frame_count / PREVIEWS + 1) == 0)
        filming->format->preview(filming->encoder,
                                 renderer_draw(filming->renderer, moment, heading));
    filming->frame++;
    if (filming->pass != PASS_ENCODE)
        return TRUE;
    if (request->done)
        *request->done = (double)filming->frame / (double)filming->frame_count;
    return filming->format->add(filming->encoder, renderer_draw(filming->renderer, moment, heading),
                                error);
}

/* The camera is on a thing, and goes along with it. */
static bool is_carried(const SceneState *before, const SceneState *state)
{
    return before && state->followed_id && before->followed_id == state->followed_id &&
           state->playing && before->zoom == state->zoom;
}

static Plane place_of_followed(const SceneStep *step, double plan_ms)
{
    Viewport view = step->view;
    for (unsigned i = 0; i < step->dots->len; i++) {
        const Dot *dot = &g_array_index(step->dots, Dot, i);
        if (dot->layer == step->state.current &&
            step_point(step, dot)->id == step->state.followed_id &&
            fabs(dot->at.x - view.size.w / 2) < 1)
            return viewport_unproject(view, step_dot_at(step, dot, plan_ms));
    }
    return view.center;
}

static void aim(Camera *camera, const SceneState *before, const SceneState *state, double now_ms)
{
    Viewport view = state_viewport(state);
    const char *trigger = before ? state_trigger(before, state) : "start";
    if (g_strcmp0(trigger, "start") == 0 || state->continuous || is_carried(before, state))
        camera_jump(camera, view);
    else if (g_strcmp0(trigger, "zoom") == 0 || g_strcmp0(trigger, "pan") == 0 ||
             view.projection != camera->to.projection) {
        camera_glide(camera, view, now_ms, PAN_MS);
        /* A long way takes longer, or it would be a cut to the eye. */
        camera->duration_ms +=
            PAN_MS / 2.0 *
            clamped(fabs(view.zoom - camera->from.zoom) + 2 * camera->lift - 1, 0, 5);
    }
}

static double rest_after(const FilmRequest *request, size_t index, const SceneStep *step)
{
    if (step->state.hold_ms > 0)
        return step->state.hold_ms;
    if (index + 1 == request->count)
        return LAST_REST_MS;
    if (index == 0)
        return REST_MS;
    if (step->state.continuous || step_flows_on(step) || (step->changes_values && step->is_played))
        return 0;
    return step->state.playing ? greater(REST_MS / 2.0, PLAYED_STEP_MS - step_duration_ms(step))
                               : REST_MS;
}

static gboolean play_step(Filming *filming, Camera *camera, size_t index, GError **error)
{
    const FilmRequest *request = filming->request;
    SceneState state = request->states[index];
    state.size = request->states[0].size;
    g_autoptr(SceneStep) step = engine_step(filming->engine, &state, "film", error);
    if (!step)
        return FALSE;
    if (request->cancel && *request->cancel)
        return fail_as(error, FAILURE_CANCELLED, "cancelled");
    aim(camera, index ? &request->states[index - 1] : NULL, &state, filming->at_ms);
    /* A film opens on a map, not on labels that are yet to come. A plan for a closer view has no
     * room to play until the camera is there. */
    double length_ms = step_duration_ms(step),
           start_ms = index == 0 ? -length_ms
                      : step->zoom_before < state.zoom
                          ? greater(filming->at_ms, camera_arrival_ms(camera))
                          : filming->at_ms;
    filming->at_ms = greater(greater(start_ms + length_ms, camera_arrival_ms(camera)) +
                                 rest_after(request, index, step),
                             filming->at_ms + 1000.0 / filming->format->frames_per_second);
    while (filming->pass != PASS_COUNT && clock_ms(filming) < filming->at_ms - 1e-6) {
        MapMoment moment = {camera_view(camera, clock_ms(filming)), step,
                            clamped(clock_ms(filming) - start_ms, 0, length_ms)};
        if (is_carried(index ? &request->states[index - 1] : NULL, &state))
            moment.view.center = place_of_followed(step, moment.plan_ms);
        if (!take_frame(filming, moment, camera->to, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean run_pass(Filming *filming, Pass pass, GError **error)
{
    Camera camera = {0};
    gboolean ok = TRUE;
    filming->pass = pass;
    filming->frame = 0;
    filming->at_ms = 0;
    engine_forget(filming->engine);
    for (size_t i = 0; ok && i < filming->request->count; i++)
        ok = play_step(filming, &camera, i, error);
    return ok;
}

/* Readings have no step to spare, and their labels stay, so a long film of them runs faster. */
static double usual_length_ms(const Filming *filming)
{
    const SceneState *last = &filming->request->states[filming->request->count - 1];
    bool plays_readings = last->playing && layer_kind(state_clock_layer(last))->repeats_places;
    return plays_readings
               ? clamped(USUAL_LONGEST_MS, filming->at_ms / FASTEST_READINGS, filming->at_ms)
               : filming->at_ms;
}

static gboolean count_frames(Filming *filming, double length_ms, GError **error)
{
    const FilmRequest *request = filming->request;
    filming->frame_count = (long)ceil(length_ms * filming->format->frames_per_second / 1000 - 1e-6);
    if (length_ms > MAX_FILM_MINUTES * 60000.0)
        return fail(error, "the film would be longer than the limit of %d minutes",
                    MAX_FILM_MINUTES);
    return request->count <= (size_t)filming->frame_count ||
           fail(error,
                "the film has %zu steps, so that it misses nothing, but only %ld frames\n  make it "
                "longer, or give it a shorter range or a stride",
                request->count, filming->frame_count);
}

/* A length that is given is checked before the long work of planning every step. */
static gboolean set_length(Filming *filming, GError **error)
{
    double given_ms = filming->request->duration_ms;
    if ((given_ms > 0 && !count_frames(filming, given_ms, error)) ||
        !run_pass(filming, PASS_COUNT, error))
        return FALSE;
    double length_ms = given_ms > 0 ? given_ms : usual_length_ms(filming);
    filming->speed = filming->at_ms / length_ms;
    return count_frames(filming, length_ms, error);
}

gboolean film_save(Renderer *renderer, const FilmRequest *request, const char *path, GError **error)
{
    Size pixels = renderer_pixels(renderer, request->states[0].size);
    g_autoptr(Engine) engine = engine_new(request->store, &LABEL_MEASURER);
    g_autoptr(OutputFile) file =
        picture_check_size(pixels, error) ? output_file_open(path, error) : NULL;
    Filming filming = {
        .request = request, .format = format_for(path), .renderer = renderer, .engine = engine};
    if (!filming.format)
        return fail(error, "%s: a film is a .gif or an .mp4", path);
    if (!file || !set_length(&filming, error))
        return FALSE;
    filming.encoder =
        filming.format->open(file, (int)pixels.w, (int)pixels.h, &renderer->caveat, error);
    if (!filming.encoder)
        return FALSE;
    gboolean ok = (!filming.format->preview || run_pass(&filming, PASS_PREVIEW, error)) &&
                  run_pass(&filming, PASS_ENCODE, error);
    return filming.format->close(filming.encoder, error) && ok && output_file_commit(file, error);
}
