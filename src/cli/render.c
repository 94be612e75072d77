#include "base/geo/shapes.h"
#include "base/output_file.h"
#include "cli/commands.h"
#include "cli/inputs.h"
#include "cli/progress.h"
#include "draw/publish/film.h"
#include "draw/publish/playback_film.h"
#include "draw/publish/script_steps.h"
#include "draw/web/web_page.h"
#include "model/document/opening.h"
#include "model/document/saving.h"
#include "model/document/used_columns.h"
#include "model/session/scene_script.h"
#include "model/session/script_writer.h"
#include "model/settings/changes.h"
#include "model/state/layer_stack.h"

#include <signal.h>

static bool is_saved_map(const char *path)
{
    return is_saved_map_path(path) || file_is_script(path);
}

static bool has_its_view(const Arguments *arguments)
{
    return arguments_have(arguments, "center") || arguments_have(arguments, "zoom");
}

/* A saved map may be anyone's, so its tiles are fetched only on request. */
static const char *tiles_for(const Arguments *arguments, const SceneState *state)
{
    if (state->tiles && arguments_have(arguments, "tiles"))
        return state->tiles;
    if (tiles_of_environment())
        return tiles_of_environment();
    return state->tiles && arguments->may_fetch ? state->tiles : NO_TILES;
}

static Script *script_of_view(Store *store, const Arguments *arguments, char **names,
                              GError **error)
{
    int count = (int)g_strv_length(names);
    g_autoptr(GPtrArray) datasets = input_layers(store, names, count, arguments, error);
    if (!datasets)
        return NULL;
    g_auto(SceneState) state = state_default();
    state.amount.kind = AMOUNT_USUAL;
    Given given = input_given_for(arguments, names[count - 1]);
    given_apply_without_data(&given, &state);
    state.projection = given_projection(&given, tiles_for(arguments, &state));
    state_open(&state, datasets->pdata[0]);
    for (unsigned i = 1; i < datasets->len; i++)
        state_add_layer(&state, datasets->pdata[i], NULL);
    state_go_home(&state);
    if (!is_film_path(arguments->output))
        state_show_all_events(&state);
    if (!given_apply(&given, &state, state.current, error))
        return NULL;
    state.obstacles.edges = true;
    if (state.layout == LAYOUT_AUTO && !has_its_view(arguments))
        state.layout = LAYOUT_FIGURE;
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
    span.first =
        given_value(&arguments->given, "time") && !state.all_time ? state.time : span.first;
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
    SceneState *state = &g_array_index(script, ScriptStep, 0).state, laid_out = *state;
    if (has_its_view(arguments))
        return TRUE;
    renderer->options.timeline =
        is_film_path(arguments->output) ? state_span(state) : (TimeSpan){0};
    page_take_state(renderer->options.page, &laid_out);
    if (!renderer_frame_rows(renderer, store, &laid_out, error))
        return FALSE;
    page_return_view(renderer->options.page, &laid_out, state);
    state->obstacles = laid_out.obstacles;
    return TRUE;
}

static gboolean render_film(Store *store, Renderer *renderer, const Script *script,
                            const Arguments *arguments, GError **error)
{
    ImportProgress progress = {0};
    g_autoptr(ProgressBar) bar G_GNUC_UNUSED = progress_bar_new("Rendering", &progress);
    gboolean ok =
        script_film(renderer, script,
                    (FilmRequest){store, .duration_ms = 1000 * (double)arguments->duration,
                                  &progress.done, &progress.cancel},
                    arguments->output, error);
    if (ok && renderer->caveat)
        fprintf(stderr, "glidemap: %s\n", renderer->caveat);
    return ok;
}

static gboolean make_film(Store *store, Renderer *renderer, const Arguments *arguments,
                          Script *script, GError **error)
{
    Replay replay = {0};
    if (script->len > 1 && (arguments->from || arguments->to))
        return fail_as(error, FAILURE_USAGE,
                       "this script says itself what is played; use `time` and `play` in it");
    renderer->options.timeline = script_played_span(script);
    /* A script with no transitions of its own stays a still, unless a range is given. */
    bool plays = script->len == 1 && script_step(script, 0)->state.hold_ms == 0 &&
                 (!is_saved_map(arguments->operands[1]) || arguments->from || arguments->to ||
                  arguments->duration);
    if (!script_make_room(renderer, store, script, error) ||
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
    if (!script_make_room(renderer, store, script, error) ||
        !script_replay(store, script, arguments, &replay, error))
        return FALSE;
    g_autoptr(SceneStep) last = replay.last;
    return picture_save(renderer,
                        (MapMoment){state_viewport(&last->state), last, step_duration_ms(last)},
                        arguments->output, error);
}

static gboolean make_web_page(Store *store, Renderer *renderer, const Arguments *arguments,
                              Script *script, GError **error)
{
    g_autofree char *account =
        web_page_save(renderer, &script_step(script, script->len - 1)->state,
                      (WebPageRequest){store, arguments->details}, arguments->output, error);
    if (account)
        fprintf(stderr, "glidemap: wrote %s. %s\n", arguments->output, account);
    return account != NULL;
}

static gboolean check_usage(const Arguments *arguments, bool is_script, GError **error)
{
    const char *path = arguments->output;

    if (!path || (!is_picture_path(path) && !is_film_path(path) && !is_web_page_path(path) &&
                  !is_saved_map_path(path)))
        return fail_as(error, FAILURE_USAGE,
                       "render needs -o with a file that ends in .png, .svg, .pdf, .gif, .mp4, "
                       ".html, .glidemap or .script");
    if (arguments->details && !is_web_page_path(path))
        return fail_as(error, FAILURE_USAGE, "--details is for an .html page");
    if (is_web_page_path(path) && (arguments->trace || arguments->record))
        return fail_as(error, FAILURE_USAGE,
                       "a page is labeled in the browser, so there is nothing to trace or record");
    if (arguments->only_used_columns && !is_document_path(path))
        return fail_as(error, FAILURE_USAGE, "--only-used-columns is for a .glidemap file");
    if (is_script && arguments->operands[2])
        return fail_as(error, FAILURE_USAGE, "a saved map or a script has its own layers");
    return is_film_path(path) || !(arguments->from || arguments->to || arguments->duration) ||
           fail_as(error, FAILURE_USAGE,
                   "--from, --to and --duration are for a film: a .gif or an .mp4");
}

static gboolean check_steps(const Arguments *arguments, const Script *script, GError **error)
{
    for (int i = 0; script->len > 1 && i < arguments->given.count; i++) {
        const Setting *setting = arguments->given.items[i].setting;
        if (setting->part == PART_VIEWPOINT && setting->makes_transition)
            return fail_as(error, FAILURE_USAGE,
                           "--%s is for one map; a script with steps sets its own view and time",
                           setting->name);
    }
    return TRUE;
}

enum { CITY_ZOOM = 9 };

static void tell_of_tiles(const Arguments *arguments, const Renderer *renderer,
                          const SceneState *state)
{
    if (state_viewport(state).projection) {
        if (arguments_have(arguments, "tiles") &&
            g_ascii_strcasecmp(renderer->options.tiles, NO_TILES) != 0)
            fputs("glidemap: only --projection mercator has tiles, so this view has the built-in "
                  "map\n",
                  stderr);
        return;
    }
    bool lacks_them = !arguments_have(arguments, "tiles") &&
                      g_ascii_strcasecmp(renderer->options.tiles, NO_TILES) == 0;
    if (lacks_them && state->tiles && g_ascii_strcasecmp(state->tiles, NO_TILES) != 0)
        fprintf(stderr, "glidemap: the map was saved with tiles, which --tiles %s would fetch\n",
                state->tiles);
    else if (lacks_them && state->zoom >= CITY_ZOOM)
        fputs("glidemap: --tiles streets would add the streets to this view\n", stderr);
    if (renderer->tile_problem)
        fprintf(stderr, "glidemap: some tiles are missing or old: %s\n", renderer->tile_problem);
}

static const SceneState *last_state(const Script *script)
{
    return &script_step(script, script->len - 1)->state;
}

static gboolean save_map(Store *store, const Arguments *arguments, const SceneState *state,
                         GError **error)
{
    if (!is_document_path(arguments->output))
        return script_save_map(state, arguments->output, error);
    if (!document_save(store, state, arguments->output, (SaveOptions){arguments->only_used_columns},
                       error))
        return FALSE;
    g_auto(ColumnCount) columns = map_count_columns(store, state);
    if (columns.unused > 0 && !arguments->only_used_columns)
        fprintf(
            stderr,
            "glidemap: every row and column is in %s, with columns that the map does not use: %s\n"
            "  --only-used-columns leaves those columns out\n",
            arguments->output, columns.unused_names);
    return TRUE;
}

static gboolean render_script(Store *store, const Arguments *arguments, Script *script,
                              bool is_script, GError **error)
{
    bool is_web_page = is_web_page_path(arguments->output);
    if (is_web_page)
        web_page_take_state(&g_array_index(script, ScriptStep, script->len - 1).state);
    const SceneState *last = last_state(script);
    if ((arguments_have(arguments, "measure") || arguments_have(arguments, "per")) &&
        !layer_has_groups(state_layer(last)))
        return fail_as(error, FAILURE_USAGE,
                       "--measure and --per are for groups; say which with --group");
    bool is_film = is_film_path(arguments->output);
    /* A film has the size that it starts with. */
    SceneState model = *last;
    model.size = is_film ? script_step(script, 0)->state.size : model.size;
    PictureOptions options = picture_options_of(&model, tiles_for(arguments, last),
                                                arguments->scale > 0 ? arguments->scale : 1);
    options.is_film = is_film;
    g_autoptr(Renderer) renderer = renderer_new(options, error);
    if (!renderer || (!is_script && !frame_the_data(store, renderer, arguments, script, error)))
        return FALSE;
    if (is_saved_map_path(arguments->output))
        return save_map(store, arguments, last, error);
    script_take_page(script, options.page);
    if (!(is_film       ? make_film
          : is_web_page ? make_web_page
                        : make_picture)(store, renderer, arguments, script, error))
        return FALSE;
    tell_of_tiles(arguments, renderer, last_state(script));
    return TRUE;
}

static gboolean run(Store *store, const Arguments *arguments, char **operands, GError **error)
{
    bool is_script = is_saved_map(operands[0]);
    if (!check_usage(arguments, is_script, error))
        return FALSE;
    signal(SIGPIPE, SIG_IGN);
    g_autoptr(GArray) script = is_script ? input_script(store, operands[0], NULL, arguments, error)
                                         : script_of_view(store, arguments, operands, error);
    if (!script || !check_steps(arguments, script, error) ||
        (arguments->shapes && !add_shapes(arguments->shapes, script, error)))
        return FALSE;
    g_auto(SceneState) plain = state_copy(last_state(script));
    if (script->len == 1 && plain.scenes && is_film_path(arguments->output) && !arguments->from &&
        !arguments->to) {
        g_autoptr(GArray) scenes = script_of_scenes(store, &plain, error);
        return scenes ? render_script(store, arguments, scenes, is_script, error)
                      : fail_at(error, "%s", operands[0]);
    }
    if (render_script(store, arguments, script, is_script, error))
        return TRUE;
    /* A thumbnail that nobody asked to be a figure is still made. */
    if (!g_error_matches(*error, GLIDEMAP_ERROR, FAILURE_NO_ROOM) || is_script ||
        arguments_have(arguments, "layout") || plain.paper.w > 0 ||
        is_web_page_path(arguments->output))
        return FALSE;
    g_clear_error(error);
    fputs("glidemap: this size is too small for a figure's words, so the picture has --layout "
          "screen\n",
          stderr);
    plain.layout = LAYOUT_SCREEN;
    g_array_set_size(script, 0);
    script_add(script, &plain, "start");
    return render_script(store, arguments, script, is_script, error);
}

const CliCommand RENDER_COMMAND = {
    .name = "render",
    .operands = "SOURCE...|MAP|SCRIPT",
    .least_operands = 1,
    .most_operands = MAX_LAYERS,
    .summary = "Makes a picture, a film or a page.\nAn .html is an interactive page for the "
               "web.\nA .png, .svg or .pdf shows a view, or the end of a "
               "script.\nA .gif or .mp4 plays through the data's time, or plays a script.\nA "
               ".glidemap saves the map with its data, and a .script without.\nEach SOURCE, be it "
               "a dataset, a file or a URL, makes a layer.\n"
               "It fetches tiles only if --tiles or GLIDEMAP_TILES names a server.",
    .examples =
        "  glidemap render earthquakes --center -120,37 --zoom 6 -o california.svg\n  "
        "glidemap render storms --from 2020-09-01 --to 2020-09-25 --duration 30s -o storms.mp4\n  "
        "glidemap render session.script --size 960x540 -o session.gif\n",
    .flags = FLAGS_OF_A_MAP | FLAGS_OUTPUT | FLAGS_RENDER,
    .holds_store_still = true,
    .run = run};
