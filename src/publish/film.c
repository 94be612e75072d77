#include "publish/film.h"

#include "paint/label_look.h"
#include "publish/encoder.h"

#include <math.h>
#include <unistd.h>

#define PAN_MS 600
#define LAST_REST_MS 1000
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
    return 1000.0 * (double)filming->frame / filming->format->frames_per_second;
}

static gboolean take_frame(Filming *filming, MapMoment moment, Viewport heading, GError **error)
{
    const FilmRequest *request = filming->request;
    if (request->cancel && *request->cancel)
        return fail_as(error, FAILURE_CANCELLED, "cancelled");
    if (clock_ms(filming) > MAX_FILM_MINUTES * 60000.0)
        return fail(error, "the film would be longer than the limit of %d minutes",
                    MAX_FILM_MINUTES);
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

static void aim(Camera *camera, const SceneState *before, const SceneState *state, double now_ms)
{
    Viewport view = state_viewport(state);
    const char *trigger = before ? state_trigger(before, state) : "start";
    if (g_strcmp0(trigger, "start") == 0 || state->continuous)
        camera_jump(camera, view);
    else if (g_strcmp0(trigger, "zoom") == 0 || g_strcmp0(trigger, "pan") == 0)
        camera_glide(camera, view, now_ms, PAN_MS);
}

static gboolean play_step(Filming *filming, Player *player, Camera *camera, size_t index,
                          GError **error)
{
    const FilmRequest *request = filming->request;
    SceneState state = request->states[index];
    state.size = request->states[0].size;
    SceneStep *step = engine_step(filming->engine, &state, "film", error);
    if (!step)
        return FALSE;
    aim(camera, index ? &request->states[index - 1] : NULL, &state, clock_ms(filming));
    player_offer(player, step, clock_ms(filming));
    if (index == 0)
        player_finish(player); /* a film opens on a map, not on labels that are yet to come */
    double rest_ms = index + 1 == request->count ? LAST_REST_MS
                     : state.continuous          ? 0
                                                 : request->rest_ms,
           still_since_ms = INFINITY;
    do {
        player_advance(player, camera, clock_ms(filming));
        if (!player_is_moving(player) && clock_ms(filming) >= camera_arrival_ms(camera))
            still_since_ms = fmin(still_since_ms, clock_ms(filming));
        if (!take_frame(filming, player_moment(player, camera), camera->to, error))
            return FALSE;
    } while (clock_ms(filming) < still_since_ms + rest_ms);
    return TRUE;
}

/* Labeling is quick and gives the same each time, so each pass plays the film afresh. */
static gboolean run_pass(Filming *filming, Pass pass, GError **error)
{
    Player player = player_make((PlayerListener){0});
    Camera camera = {0};
    gboolean ok = TRUE;
    filming->pass = pass;
    filming->frame = 0;
    engine_forget(filming->engine);
    for (size_t i = 0; ok && i < filming->request->count; i++)
        ok = play_step(filming, &player, &camera, i, error);
    filming->frame_count = filming->frame;
    player_clear(&player);
    return ok;
}

gboolean film_save(Renderer *renderer, const FilmRequest *request, const char *path, GError **error)
{
    Size size = request->states[0].size;
    double scale = renderer->options.scale;
    g_autoptr(Engine) engine = engine_new(request->store, &LABEL_MEASURER);
    g_autoptr(OutputFile) file =
        picture_check_size(size, scale, error) ? output_file_open(path, error) : NULL;
    Filming filming = {
        .request = request, .format = format_for(path), .renderer = renderer, .engine = engine};
    if (!filming.format)
        return fail(error, "%s: a film is a .gif or an .mp4", path);
    if (!file || !run_pass(&filming, PASS_COUNT, error))
        return FALSE;
    filming.encoder =
        filming.format->open(file, (int)lround(size.w * scale), (int)lround(size.h * scale), error);
    if (!filming.encoder)
        return FALSE;
    gboolean ok = (!filming.format->preview || run_pass(&filming, PASS_PREVIEW, error)) &&
                  run_pass(&filming, PASS_ENCODE, error);
    return filming.format->close(filming.encoder, error) && ok && output_file_commit(file, error);
}
