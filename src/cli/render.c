#include "base/geo/shapes.h"
#include "base/output_file.h"
#include "cli/commands.h"
#include "cli/inputs.h"
#include "cli/progress.h"
#include "draw/publish/film.h"
#include "draw/publish/playback_film.h"
#include "model/state/layer_stack.h"

#include <signal.h>

static Script *script_of_view(Store *store, const Arguments *arguments, char **names,
                              GError **error)
{
    ViewRequest view = arguments->view;
    g_autoptr(GPtrArray) datasets = input_layers(store, names, (int)g_strv_length(names),
                                                 &arguments->import, &view.choices, error);
    if (!datasets)
        return NULL;
    g_auto(SceneState) state = state_default();
    state.amount.kind = AMOUNT_USUAL;
    overrides_apply(&arguments->overrides, &state);
    state_open(&state, datasets->pdata[0]);
    for (unsigned i = 1; i < datasets->len; i++)
        state_add_layer(&state, datasets->pdata[i], NULL);
    state_go_home(&state);
    if (!is_film_path(arguments->output))
        state_show_all_events(&state);
    if (!view_request_apply(&view, &state, error))
        return NULL;
    state.obstacles.edges = true;
    Script *script = script_new();
    script_add(script, &state, "start");
    return script;
}

static gboolean add_shapes(const char *name, Script *script, GError **error)
{
    Shapes *shapes = input_shapes(name, NULL, error);
    for (unsigned i = 0; shapes && i < script->len; i++)
        state_set_shapes(&g_array_index(script, ScriptStep, i).state, shapes_ref(shapes));
    shapes_unref(shapes);
    return shapes != NULL;
}

static gboolean parse_time(const SceneState *state, const char *flag, const char *text,
                           Timestamp *time, GError **error)
{
    return !text || dataset_parse_time(state_clock(state), text, time) ||
           fail_as(error, FAILURE_USAGE, "--%s takes a time such as 2021-06-14T13:00, not \"%s\"",
                   flag, text);
}

/* Replaces the script's last step by playback from there. */
static gboolean play_through(Store *store, Renderer *renderer, const Arguments *arguments,
                             Script *script, GError **error)
{
    g_auto(SceneState) state = state_copy(&script_step(script, script->len - 1)->state);
    TimeSpan span = state_span(&state);
    if (span.first == NO_TIME)
        return fail(error,
                    "%s has no times, so there is nothing to play; a script can move the view",
                    state_dataset(&state)->name);
    span.first = arguments->view.time && !state.all_time ? state.time : span.first;
    if (!parse_time(&state, "from", arguments->from, &span.first, error) ||
        !parse_time(&state, "to", arguments->to, &span.end, error))
        return FALSE;
    if (span.end < span.first)
        return fail_as(error, FAILURE_USAGE, "the film would end at %s, before it starts at %s",
                       dataset_time_text(state_clock(&state), span.end).text,
                       dataset_time_text(state_clock(&state), span.first).text);
    g_autoptr(GArray) states = playback_film_states(renderer, store, &state, span,
                                                    1000 * (double)arguments->duration, error);
    g_array_set_size(script, 0);
    for (unsigned i = 0; states && i < states->len; i++)
        script_add(script, &g_array_index(states, SceneState, i), i ? "play" : "start");
    return states != NULL;
}

/* Once the heading's size is known. */
static gboolean frame_the_data(Store *store, Renderer *renderer, const Arguments *arguments,
                               Script *script, GError **error)
{
    SceneState *state = &g_array_index(script, ScriptStep, 0).state, trial = *state;
    if (arguments->view.has_center || arguments->view.zoom >= 0)
        return TRUE;
    renderer->options.timeline =
        is_film_path(arguments->output) ? state_span(state) : (TimeSpan){0};
    if (!renderer_avoid_annotations(renderer, store, &trial, error))
        return FALSE;
    const Obstacles *taken = &trial.obstacles;
    state_go_home_clear_of(state, taken->panels[0],
                           taken->legend.hides_dots ? taken->panels[taken->count - 1] : (Rect){0});
    if (states_have_same_rows_in_view(state, &trial))
        state->obstacles = trial.obstacles;
    return TRUE;
}

/* Of the steps that playback takes; empty if there are none. */
static TimeSpan played_span(const Script *script)
{
    TimeSpan span = {STILL_GOING, -STILL_GOING};
    for (unsigned i = 0; i < script->len; i++) {
        const SceneState *state = &script_step(script, i)->state;
        if (state->playing)
            span = (TimeSpan){MIN(span.first, state->time), MAX(span.end, state->time)};
    }
    return span;
}

static gboolean render_film(Store *store, Renderer *renderer, const Script *script,
                            const Arguments *arguments, GError **error)
{
    g_autofree SceneState *states = g_new(SceneState, script->len);
    for (unsigned i = 0; i < script->len; i++)
        states[i] = script_step(script, i)->state;
    ImportProgress progress = {0};
    g_autoptr(ProgressBar) bar G_GNUC_UNUSED = progress_bar_new("Rendering", &progress);
    return film_save(renderer,
                     &(FilmRequest){store, states, script->len, 1000 * (double)arguments->duration,
                                    &progress.done, &progress.cancel},
                     arguments->output, error);
}

/* Where a script says to avoid the edges and names no panels, those of the picture count. */
static gboolean prepare_steps(Store *store, Renderer *renderer, const ViewRequest *view,
                              Script *script, GError **error)
{
    const SceneState *like = NULL;
    for (unsigned i = 0; i < script->len; i++) {
        SceneState *state = &g_array_index(script, ScriptStep, i).state;
        state->title = view->title ? g_intern_string(view->title) : state->title;
        state_layer(state)->legend =
            view->legend ? g_intern_string(view->legend) : state_layer(state)->legend;
        state->credit = view->credit ? g_intern_string(view->credit) : state->credit;
        if (!state->obstacles.edges || state->obstacles.count > 0)
            continue;
        /* A picture's legend and heading are those of its own time. */
        bool is_alike = like && (renderer->options.is_film || i + 1 < script->len) &&
                        like->all_time == state->all_time &&
                        states_have_same_rows_in_view(like, state) && like->title == state->title &&
                        like->credit == state->credit &&
                        layers_look_alike(state_layer(like), state_layer(state));
        if (is_alike)
            state->obstacles = like->obstacles;
        else if (!renderer_avoid_annotations(renderer, store, state, error))
            return FALSE;
        like = state;
    }
    return TRUE;
}

static gboolean make_film(Store *store, Renderer *renderer, const Arguments *arguments,
                          Script *script, GError **error)
{
    Replay replay = {0};
    if (script->len > 1 && (arguments->from || arguments->to))
        return fail_as(error, FAILURE_USAGE,
                       "this script says itself what is played; use `time` and `play` in it");
    renderer->options.timeline = played_span(script);
    /* A script with no transitions of its own stays a still, unless a range is given. */
    bool plays = script->len == 1 && (!file_is_script(arguments->operands[1]) || arguments->from ||
                                      arguments->to || arguments->duration);
    if (!prepare_steps(store, renderer, &arguments->view, script, error) ||
        (plays && !play_through(store, renderer, arguments, script, error)) ||
        ((arguments->trace || arguments->record) &&
         !script_replay(store, script, arguments, &replay, error)))
        return FALSE;
    step_unref(replay.last);
    return render_film(store, renderer, script, arguments, error);
}

static gboolean make_picture(Store *store, Renderer *renderer, const Arguments *arguments,
                             Script *script, GError **error)
{
    Replay replay;
    if (!prepare_steps(store, renderer, &arguments->view, script, error) ||
        !script_replay(store, script, arguments, &replay, error))
        return FALSE;
    g_autoptr(SceneStep) last = replay.last;
    return picture_save(renderer,
                        (MapMoment){state_viewport(&last->state), last, step_duration_ms(last)},
                        arguments->output, error);
}

static gboolean check_usage(const Arguments *arguments, bool is_script, GError **error)
{
    const char *path = arguments->output;
    const ViewRequest *view = &arguments->view;
    if (!path ||
        (!is_picture_path(path) && !is_film_path(path) && !path_has_extension(path, ".script")))
        return fail_as(
            error, FAILURE_USAGE,
            "render needs -o with a file that ends in .png, .svg, .pdf, .gif, .mp4 or .script");
    if (is_script && arguments->operands[2])
        return fail_as(error, FAILURE_USAGE, "a script adds its own layers");
    if (is_script &&
        (view->has_center || view->zoom >= 0 || view->time || view->window || view->stride ||
         view->classes || view->labels < LABEL_KIND_COUNT || view->dots < DOTS_KIND_COUNT))
        return fail_as(error, FAILURE_USAGE, "a script sets its own view, time and labels");
    return is_film_path(path) || !(arguments->from || arguments->to || arguments->duration) ||
           fail_as(error, FAILURE_USAGE,
                   "--from, --to and --duration are for a film: a .gif or an .mp4");
}

enum { CITY_ZOOM = 9 };

static gboolean run(Store *store, const Arguments *arguments, char **operands, GError **error)
{
    bool is_script = file_is_script(operands[0]) || g_str_has_suffix(operands[0], ".script");
    if (!check_usage(arguments, is_script, error))
        return FALSE;
    signal(SIGPIPE, SIG_IGN);
    ScriptContext context = input_script_context(store, arguments);
    PictureOptions options = {arguments->theme ? arguments->theme : &LIGHT_THEME,
                              arguments->tiles ? arguments->tiles : NO_TILES, arguments->muted,
                              arguments->scale > 0 ? arguments->scale : 1,
                              .is_film = is_film_path(arguments->output)};
    g_autoptr(GArray) script = is_script ? script_read(operands[0], &context, error)
                                         : script_of_view(store, arguments, operands, error);
    if (script && arguments->shapes && !add_shapes(arguments->shapes, script, error))
        return FALSE;
    g_autoptr(Renderer) renderer = script ? renderer_new(options, error) : NULL;
    if (!renderer || (!is_script && !frame_the_data(store, renderer, arguments, script, error)))
        return FALSE;
    if (path_has_extension(arguments->output, ".script"))
        return script_save_map(&script_step(script, script->len - 1)->state, arguments->output,
                               error);
    gboolean ok = is_film_path(arguments->output)
                      ? make_film(store, renderer, arguments, script, error)
                      : make_picture(store, renderer, arguments, script, error);
    /* One who has said --tiles knows of it. */
    bool has_chosen = arguments->tiles && arguments->tiles != g_getenv("GLIDEMAP_TILES");
    if (ok && !has_chosen && g_ascii_strcasecmp(options.tiles, NO_TILES) == 0 &&
        state_viewport(&script_step(script, script->len - 1)->state).zoom >= CITY_ZOOM)
        fputs("glidemap: --tiles streets would add the streets to this view\n", stderr);
    if (ok && renderer->tile_problem)
        fprintf(stderr, "glidemap: some tiles are missing or old: %s\n", renderer->tile_problem);
    return ok;
}

const CliCommand RENDER_COMMAND = {
    .name = "render",
    .operands = "SOURCE...|SCRIPT",
    .least_operands = 1,
    .most_operands = MAX_LAYERS,
    .summary =
        "Makes a picture or a film.\nA .png, .svg or .pdf shows a view, or the end of a "
        "script.\nA .gif or .mp4 plays through the data's time, or plays a script. A .script saves "
        "the map.\nEach SOURCE, be it a dataset, a file or a URL, makes a layer.\n"
        "It fetches tiles only if --tiles or GLIDEMAP_TILES names a server.",
    .examples =
        "  glidemap render earthquakes --center -120,37 --zoom 6 -o california.svg\n  "
        "glidemap render storms --from 2020-09-01 --to 2020-09-25 --duration 30s -o storms.mp4\n  "
        "glidemap render session.script --size 960x540 -o session.gif\n",
    .flags = FLAGS_STORE | FLAGS_STYLE | FLAGS_TIMING | FLAGS_SIZE | FLAGS_VIEW | FLAGS_LOG |
             FLAGS_SCRIPT | FLAGS_FILE | FLAGS_LAYER | FLAGS_OUTPUT | FLAGS_RENDER,
    .run = run};
