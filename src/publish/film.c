#include "publish/film.h"

#include "paint/label_look.h"
#include "publish/encoder.h"

#include <math.h>

#define PAN_MS 600
#define LAST_REST_MS 1000
enum { PREVIEWS = 24 };

static const FilmFormat *const FORMATS[] = {&GIF_FORMAT, &MP4_FORMAT};

typedef enum { PASS_COUNT, PASS_PREVIEW, PASS_ENCODE } Pass;

typedef struct {
    const FilmRequest *request;
    const FilmFormat *format;
    Easel *easel;
    Engine *engine;
    void *encoder;
    Pass pass;
    long frame, frame_count;
} Shoot;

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

static double clock_ms(const Shoot *shoot)
{
    return 1000.0 * (double)shoot->frame / shoot->format->frames_per_second;
}

static gboolean take_frame(Shoot *shoot, MapMoment moment, Viewport heading, GError **error)
{
    const FilmRequest *request = shoot->request;
    if (request->cancel && *request->cancel)
        return fail_as(error, FAILURE_CANCELLED, "cancelled");
    if (clock_ms(shoot) > MAX_FILM_MINUTES * 60000.0)
        return fail(error, "the film would be longer than the limit of %d minutes",
                    MAX_FILM_MINUTES);
    if (shoot->pass == PASS_PREVIEW && shoot->frame % (shoot->frame_count / PREVIEWS + 1) == 0)
        shoot->format->preview(shoot->encoder, easel_draw(shoot->easel, moment, heading));
    shoot->frame++;
    if (shoot->pass != PASS_ENCODE)
        return TRUE;
    if (request->done)
        *request->done = (double)shoot->frame / (double)shoot->frame_count;
    return shoot->format->add(shoot->encoder, easel_draw(shoot->easel, moment, heading), error);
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

static gboolean play_step(Shoot *shoot, Player *player, Camera *camera, size_t index,
                          GError **error)
{
    const FilmRequest *request = shoot->request;
    SceneState state = request->states[index];
    state.size = request->states[0].size;
    Transition *transition = engine_step(shoot->engine, &state, "film", error);
    if (!transition)
        return FALSE;
    aim(camera, index ? &request->states[index - 1] : NULL, &state, clock_ms(shoot));
    player_offer(player, transition, clock_ms(shoot));
    if (index == 0)
        player_finish(player); /* a film opens on a map, not on labels that are yet to come */
    double rest_ms = index + 1 == request->count ? LAST_REST_MS
                     : state.continuous          ? 0
                                                 : request->rest_ms,
           still_since_ms = INFINITY;
    do {
        player_advance(player, camera, clock_ms(shoot));
        if (!player_is_moving(player) && clock_ms(shoot) >= camera_arrival_ms(camera))
            still_since_ms = fmin(still_since_ms, clock_ms(shoot));
        if (!take_frame(shoot, player_moment(player, camera), camera->to, error))
            return FALSE;
    } while (clock_ms(shoot) < still_since_ms + rest_ms);
    return TRUE;
}

/* Labeling is quick and gives the same each time, so each pass plays the film afresh. */
static gboolean run_pass(Shoot *shoot, Pass pass, GError **error)
{
    Player player = player_make((PlayerListener){0});
    Camera camera = {0};
    gboolean ok = TRUE;
    shoot->pass = pass;
    shoot->frame = 0;
    engine_forget(shoot->engine);
    for (size_t i = 0; ok && i < shoot->request->count; i++)
        ok = play_step(shoot, &player, &camera, i, error);
    shoot->frame_count = shoot->frame;
    player_clear(&player);
    return ok;
}

gboolean film_save(Easel *easel, const FilmRequest *request, const char *path, GError **error)
{
    Size size = request->states[0].size;
    double scale = easel->options.scale;
    g_autoptr(Engine) engine = engine_new(request->store, &LABEL_MEASURER);
    g_autoptr(OutputFile) file =
        picture_check_size(size, scale, error) ? output_file_open(path, error) : NULL;
    Shoot shoot = {
        .request = request, .format = format_for(path), .easel = easel, .engine = engine};
    if (!shoot.format)
        return fail(error, "%s: a film is a .gif or an .mp4", path);
    if (!file || !run_pass(&shoot, PASS_COUNT, error))
        return FALSE;
    shoot.encoder =
        shoot.format->open(file, (int)lround(size.w * scale), (int)lround(size.h * scale), error);
    if (!shoot.encoder)
        return FALSE;
    gboolean ok = (!shoot.format->preview || run_pass(&shoot, PASS_PREVIEW, error)) &&
                  run_pass(&shoot, PASS_ENCODE, error);
    return shoot.format->close(shoot.encoder, error) && ok && output_file_commit(file, error);
}
