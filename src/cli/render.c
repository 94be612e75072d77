#include "cli/commands.h"
#include "cli/inputs.h"
#include "cli/progress.h"
#include "publish/film.h"

#include <signal.h>

static Script *script_of_view(Store *store, const Arguments *arguments, const char *name,
                              GError **error)
{
    ViewRequest view = arguments->view;
    g_autoptr(Dataset) dataset = input_layer(store, name, &arguments->import, &view.choices, error);
    if (!dataset)
        return NULL;
    g_auto(SceneState) state = state_default();
    overrides_apply(&arguments->overrides, &state);
    state_open(&state, dataset);
    if (!view_request_apply(&view, &state, error))
        return NULL;
    state.obstacles.edges = true;
    Script *script = script_new();
    script_add(script, &state, "start");
    return script;
}

static gboolean render_film(Store *store, Renderer *renderer, const Script *script,
                            const char *path, GError **error)
{
    g_autofree SceneState *states = g_new(SceneState, script->len);
    for (unsigned i = 0; i < script->len; i++)
        states[i] = script_step(script, i)->state;
    ImportProgress progress = {0};
    g_autoptr(ProgressBar) bar G_GNUC_UNUSED = progress_bar_new("Rendering", &progress);
    return film_save(
        renderer,
        &(FilmRequest){store, states, script->len, FILM_REST_MS, &progress.done, &progress.cancel},
        path, error);
}

/* Where a script says to avoid the edges and names no panels, those of the picture count. */
static gboolean prepare_steps(Store *store, Renderer *renderer, const ViewRequest *view,
                              Script *script, GError **error)
{
    const SceneState *like = NULL;
    for (unsigned i = 0; i < script->len; i++) {
        SceneState *state = &g_array_index(script, ScriptStep, i).state;
        state->title = view->title ? g_intern_string(view->title) : state->title;
        state->credit = view->credit ? g_intern_string(view->credit) : state->credit;
        if (!state->obstacles.edges || state->obstacles.count > 0)
            continue;
        bool is_alike = like && states_have_same_rows_in_view(like, state) &&
                        like->title == state->title && like->credit == state->credit &&
                        layers_look_alike(state_layer(like), state_layer(state));
        if (is_alike)
            state->obstacles = like->obstacles;
        else if (!renderer_avoid_annotations(renderer, store, state, error))
            return FALSE;
        like = state;
    }
    return TRUE;
}

static gboolean check_usage(const Arguments *arguments, bool is_script, GError **error)
{
    const char *path = arguments->output;
    const ViewRequest *view = &arguments->view;
    if (!path || (!is_picture_path(path) && !is_film_path(path)))
        return fail_as(error, FAILURE_USAGE,
                       "render needs -o with a file that ends in .png, .svg, .pdf, .gif or .mp4");
    if (is_script && (view->has_center || view->zoom >= 0 || view->time || view->window ||
                      view->labels < LABEL_KIND_COUNT || view->dots < DOTS_KIND_COUNT))
        return fail_as(error, FAILURE_USAGE, "a script sets its own view, time and labels");
    return is_script || !is_film_path(path) ||
           fail_as(error, FAILURE_USAGE,
                   "a film is made from a script, which says what happens in it");
}

static gboolean run(Store *store, const Arguments *arguments, char **operands, GError **error)
{
    bool is_script = file_is_script(operands[0]) || g_str_has_suffix(operands[0], ".script");
    if (!check_usage(arguments, is_script, error))
        return FALSE;
    signal(SIGPIPE, SIG_IGN);
    ScriptContext context = input_script_context(store, arguments);
    PictureOptions options = {arguments->theme ? arguments->theme : &LIGHT_THEME,
                              arguments->tiles ? arguments->tiles : NO_TILES, arguments->muted,
                              arguments->scale > 0 ? arguments->scale : 1};
    g_autoptr(GArray) script = is_script ? script_read(operands[0], &context, error)
                                         : script_of_view(store, arguments, operands[0], error);
    g_autoptr(Renderer) renderer = script ? renderer_new(options, error) : NULL;
    Replay replay;
    if (!renderer || !prepare_steps(store, renderer, &arguments->view, script, error) ||
        !script_replay(store, script, arguments, &replay, error))
        return FALSE;
    g_autoptr(SceneStep) last = replay.last;
    gboolean ok =
        is_film_path(arguments->output)
            ? render_film(store, renderer, script, arguments->output, error)
            : picture_save(renderer,
                           (MapMoment){state_viewport(&last->state), last, step_duration_ms(last)},
                           arguments->output, error);
    if (ok && renderer->tile_problem)
        fprintf(stderr, "glidemap: some tiles are missing or old: %s\n", renderer->tile_problem);
    return ok;
}

const CliCommand RENDER_COMMAND = {
    .name = "render",
    .operands = "DATASET|FILE|SCRIPT",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Makes a picture or a film.\nA .png, .svg or .pdf shows a view, or the end of a "
               "script; a .gif or .mp4 plays a script.\n"
               "It uses the network only if --tiles or GLIDEMAP_TILES names a server.",
    .examples = "  glidemap render earthquakes --center -120,37 --zoom 6 -o california.svg\n  "
                "glidemap render session.script --size 960x540 -o session.gif\n",
    .flags = FLAGS_STORE | FLAGS_STYLE | FLAGS_TIMING | FLAGS_SIZE | FLAGS_VIEW | FLAGS_LOG |
             FLAGS_FILE | FLAGS_LAYER | FLAGS_OUTPUT | FLAGS_RENDER,
    .run = run};
