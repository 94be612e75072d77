#include "window/app/export_job.h"

#include "draw/map/measurer.h"
#include "draw/publish/film.h"
#include "draw/publish/playback_film.h"
#include "draw/publish/script_steps.h"
#include "draw/web/web_page.h"
#include "model/session/scene_script.h"

static gboolean frame(Renderer *renderer, Store *store, ExportJob *job)
{
    page_take_state(renderer->options.page, &job->state);
    return job->fits_rows
               ? renderer_frame_rows(renderer, store, &job->state, &job->error)
               : renderer_frame_view(renderer, store, &job->state, job->seen, &job->error);
}

/* A picture has other panels than the window, so labels that are at rest make way for them. */
static SceneStep *label(Renderer *renderer, Store *store, ExportJob *job)
{
    if (job->step && job->plan_ms < step_duration_ms(job->step))
        return step_ref(job->step);
    g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
    if (job->step)
        engine_go_on_from(engine, job->step);
    SceneStep *step = renderer_avoid_annotations(renderer, store, &job->state, &job->error)
                          ? engine_step(engine, &job->state, "panels", &job->error)
                          : NULL;
    job->plan_ms = step ? step_duration_ms(step) : 0;
    return step;
}

static void make_picture(Renderer *renderer, Store *store, ExportJob *job)
{
    g_autoptr(SceneStep) step = label(renderer, store, job);
    if (!step)
        return;
    MapMoment moment = {state_viewport(&job->state), step, job->plan_ms};
    if (job->kind == EXPORT_PICTURE) {
        picture_save(renderer, moment, job->path, &job->error);
        return;
    }
    renderer_draw(renderer, moment, moment.view);
    job->preview = g_steal_pointer(&renderer->surface);
    job->page = job->state.size;
    job->frame = state_frame(&job->state);
    job->framed = viewport_part(moment.view, job->frame);
}

static void make_film(Renderer *renderer, Store *store, ExportJob *job)
{
    g_autoptr(GArray) states = playback_film_states(renderer, store, &job->state, job->span,
                                                    job->duration_ms, &job->error);
    if (states)
        film_save(renderer,
                  &(FilmRequest){store, (SceneState *)(void *)states->data, states->len,
                                 job->duration_ms, job->done, job->cancel},
                  job->path, &job->error);
    job->caveat = renderer->caveat;
}

/* Their views are their own, so the picture's is not needed. */
static void film_scenes(Renderer *renderer, Store *store, ExportJob *job)
{
    g_autoptr(GArray) script = script_of_scenes(store, &job->state, &job->error);
    if (script)
        script_take_page(script, renderer->options.page);
    if (script && script_make_room(renderer, store, script, &job->error))
        script_film(renderer, script,
                    (FilmRequest){store, .done = job->done, .cancel = job->cancel}, job->path,
                    &job->error);
    job->caveat = renderer->caveat;
}

static void make_page(Renderer *renderer, Store *store, ExportJob *job)
{
    job->account =
        web_page_save(renderer, &job->state, (WebPageRequest){store, job->details, job->cancel},
                      job->path, &job->error);
}

void export_job_run(void *data, Store *store)
{
    ExportJob *job = data;
    PictureOptions options = picture_options_of(&job->state, job->tiles, job->sharpness);
    options.is_film = job->kind == EXPORT_PLAYBACK || job->kind == EXPORT_SCENES;
    options.timeline = job->span;
    g_autoptr(Renderer) renderer = renderer_new(options, &job->error);
    if (renderer && job->kind == EXPORT_SCENES)
        film_scenes(renderer, store, job);
    else if (renderer && frame(renderer, store, job))
        (options.is_film            ? make_film
         : job->kind == EXPORT_PAGE ? make_page
                                    : make_picture)(renderer, store, job);
}

void export_job_free(void *data)
{
    ExportJob *job = data;
    g_free(job->path);
    g_free(job->tiles);
    g_free(job->details);
    g_free(job->account);
    state_clear(&job->state);
    step_unref(job->step);
    g_clear_error(&job->error);
    cairo_surface_destroy(job->preview);
    g_free(job);
}
