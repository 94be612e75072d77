#include "model/session/script.h"

#include "base/failure.h"
#include "base/number.h"
#include "model/scene/following.h"
#include "model/scene/stride.h"
#include "model/session/kept_scenes.h"
#include "model/session/script_sources.h"
#include "model/settings/table.h"
#include "model/state/layer_stack.h"

#include <stdio.h>
#include <string.h>

enum { MAX_SCRIPT_MB = 16, MAX_LINE_MB = 1, HEAD_BYTES = 8192 };

typedef struct {
    const ScriptContext *context;
    const char *folder;
    bool dry_run; /* `open` gives an empty dataset */
    Script *script;
    GHashTable *sources;
    ImportOptions next_import; /* for the file that the next `open` or `add` names */
    SceneState state;
    bool opened, started, at_home;
    int given_layer;      /* the one that was current at the start, which the flags are for */
    SceneList scenes;     /* the last is the one that it is in, and is not yet filled in */
    unsigned scene_start; /* the number of steps before that */
    const char *unfound;  /* the followed thing, until it has been seen */
} Compiler;

static void step_clear(void *step)
{
    state_clear(&((ScriptStep *)step)->state);
}

Script *script_new(void)
{
    Script *script = g_array_new(FALSE, FALSE, sizeof(ScriptStep));
    g_array_set_clear_func(script, step_clear);
    return script;
}

void script_add(Script *script, const SceneState *state, const char *trigger)
{
    ScriptStep step = {state_copy(state), trigger};
    g_array_append_val(script, step);
}

const ScriptStep *script_step(const Script *script, unsigned index)
{
    return &g_array_index(script, ScriptStep, index);
}

static Dataset *import_missing(Compiler *compiler, const char *name, GError **error)
{
    const ScriptContext *context = compiler->context;
    const Source *source = g_hash_table_lookup(compiler->sources, name);
    const char *located = context->located ? g_hash_table_lookup(context->located, name) : NULL;
    g_autofree char *path =
        located ? g_strdup(located) : source_find_file(source, name, compiler->folder);
    if (!path) {
        if (context->missing)
            g_string_assign(context->missing, name);
        fail_as(error, FAILURE_MISSING,
                "%s: no such file or dataset\n  put %s beside the script, or import it with that "
                "--name",
                name, source ? source->file : "its file");
        return NULL;
    }
    g_autofree char *whole = g_canonicalize_filename(path, NULL),
                    *folder = g_path_get_dirname(whole);
    g_auto(ImportOptions) options = source_options(source, name, folder);
    return context->open(whole, NULL, &options, context, error);
}

static Dataset *open_dataset(Compiler *compiler, const char *command, const char *name,
                             GError **error)
{
    if (!*name) {
        fail(error, "%s takes the name of a dataset or a file", command);
        return NULL;
    }
    g_auto(ImportOptions) options = compiler->next_import;
    compiler->next_import = (ImportOptions){0};
    if (compiler->dry_run)
        return dataset_new(name);
    const ScriptContext *context = compiler->context;
    g_autoptr(GError) problem = NULL;
    g_autoptr(Dataset) dataset = context->open(name, compiler->folder, &options, context, &problem);
    /* The author's file may have had the name of a dataset that comes with the program. */
    if (g_error_matches(problem, GLIDEMAP_ERROR, FAILURE_MISSING) ||
        (dataset && dataset->bundled && g_hash_table_contains(compiler->sources, name)))
        return import_missing(compiler, name, error);
    if (problem)
        g_propagate_error(error, g_steal_pointer(&problem));
    return g_steal_pointer(&dataset);
}

/* Bare labels, density and tracks would change the labelings of older scripts. */
static void show_plainly(Layer *layer)
{
    layer->labels = layer->dataset->labels;
    layer->dots = DOTS_POINTS;
    layer->choices.where = NULL;
    layer->choices.track = g_intern_static_string(NO_COLUMN_NAME);
}

static gboolean run_open(Compiler *compiler, Words words, GError **error)
{
    g_autoptr(Dataset) dataset = open_dataset(compiler, "open", words_joined(words), error);
    if (!dataset)
        return FALSE;
    state_open(&compiler->state, dataset);
    state_go_home_wholly(&compiler->state);
    show_plainly(state_layer(&compiler->state));
    compiler->opened = compiler->at_home = true;
    compiler->started = false;
    return TRUE;
}

static gboolean run_add(Compiler *compiler, const char *name, GError **error)
{
    g_autoptr(Dataset) dataset = open_dataset(compiler, "add", name, error);
    if (!dataset || !state_add_layer(&compiler->state, dataset, error))
        return FALSE;
    show_plainly(state_layer(&compiler->state));
    if (compiler->at_home && !compiler->started)
        state_go_home_wholly(&compiler->state);
    return TRUE;
}

static gboolean run_shapes(Compiler *compiler, const char *name, GError **error)
{
    bool reads = !compiler->dry_run && !g_str_equal(name, "none");
    if (!*name)
        return fail(error, "shapes takes a file, or none");
    state_set_shapes(&compiler->state, reads ? compiler->context->open_shapes(
                                                   name, compiler->folder, compiler->context, error)
                                             : NULL);
    return !reads || compiler->state.shapes;
}

/* The commands that read a file, and so are not in the table of settings. */
static gboolean run_reading(Compiler *compiler, const char *name, Words words, const char **trigger,
                            GError **error)
{
    bool adds = g_ascii_strcasecmp(name, "add") == 0;
    if (!compiler->opened)
        return fail(error, "%s comes before any `open`", name);
    *trigger = *trigger ? *trigger : adds ? "add" : "shapes";
    return (adds ? run_add : run_shapes)(compiler, words_joined(words), error);
}

static gboolean fail_unknown(const char *name, GError **error)
{
    g_autoptr(GString) names =
        g_string_new("source, missing, open, add, shapes, start, play, scene, hold");
    FOR_EACH_SETTING (setting)
        g_string_append_printf(names, ", %s", setting->name);
    return fail(error, "there is no command \"%.40s\"\n  the commands are: %s", name, names->str);
}

static gboolean read_setting(Compiler *compiler, const Setting *setting, Words words,
                             GError **error)
{
    const ScriptContext *context = compiler->context;
    if (compiler->dry_run)
        return setting_read(setting, &compiler->state, words, error);
    words.store = context->store;
    words.remarks = context->remarks;
    const char *file = setting->file_named ? setting->file_named(words) : NULL;
    if (file && !context->open_polygons(file, compiler->folder, context, &words.file, error))
        return FALSE;
    g_autoptr(GError) problem = NULL;
    if (setting_read(setting, &compiler->state, words, &problem))
        return TRUE;
    if (!context->forgives_misfits || !setting->is_of_layer) {
        g_propagate_error(error, g_steal_pointer(&problem));
        return FALSE;
    }
    setting_remark_misfit(setting, &compiler->state, problem, context->remarks);
    return TRUE;
}

/* Of the thing that was followed until now. */
static gboolean check_followed(Compiler *compiler, GError **error)
{
    const char *unfound = compiler->unfound;
    compiler->unfound = compiler->dry_run ? NULL : compiler->state.followed;
    return !unfound || unfound == compiler->state.followed ||
           fail(error, "no moving thing was called \"%s\" while that was followed", unfound);
}

static gboolean run_command(Compiler *compiler, const char *name, Words words, const char **trigger,
                            GError **error)
{
    if (g_ascii_strcasecmp(name, "add") == 0 || g_ascii_strcasecmp(name, "shapes") == 0)
        return run_reading(compiler, name, words, trigger, error);
    const Setting *setting = setting_find(name);
    if (!setting)
        return fail_unknown(name, error);
    if (setting_needs_dataset(setting) && !compiler->opened)
        return fail(error, "%s comes before any `open`", setting->name);
    SceneState *state = &compiler->state;
    Size before = state->size;
    /* A file's layer has its dataset's name, which the dry run does not know. */
    if (compiler->dry_run && g_str_equal(setting->name, "layer") && words.count > 0)
        return TRUE;
    if (!read_setting(compiler, setting, words, error))
        return FALSE;
    given_apply_without_data(&compiler->context->given, state);
    if (setting->stales & STALE_VIEW)
        compiler->at_home = false;
    else if (compiler->at_home && !compiler->started &&
             (before.w != state->size.w || before.h != state->size.h))
        state_go_home_wholly(state);
    if (setting == setting_named("follow") && !check_followed(compiler, error))
        return FALSE;
    if (setting->makes_transition && !*trigger)
        *trigger = setting->name;
    return TRUE;
}

static gboolean apply_given(const Compiler *compiler, SceneState *state, GError **error)
{
    return compiler->dry_run ||
           given_apply(&compiler->context->given, state,
                       MIN(compiler->given_layer, state->layer_count - 1), error);
}

/* The script's own view goes along, so that it stays there afterwards. */
static gboolean follow(Compiler *compiler, SceneState *state, GError **error)
{
    if (compiler->dry_run || !state->followed)
        return TRUE;
    if (!state_follow(state, compiler->context->store, NULL, error))
        return FALSE;
    compiler->state.center = state->center;
    compiler->state.followed_id = state->followed_id;
    compiler->unfound = state->followed_id ? NULL : compiler->unfound;
    return TRUE;
}

/* The flags hold for each step, while the commands go on from what the script itself has said. */
static gboolean add_step(Compiler *compiler, SceneState state, const char *trigger, GError **error)
{
    if (!apply_given(compiler, &state, error) || !follow(compiler, &state, error))
        return FALSE;
    script_add(compiler->script, &state, trigger);
    return TRUE;
}

static gboolean run_start(Compiler *compiler, Words words, GError **error)
{
    if (words.count > 0)
        return fail(error, "start takes nothing");
    if (!compiler->opened)
        return fail(error, "start comes before any `open`");
    if (compiler->started)
        return fail(error, "a second start needs an `open` before it");
    compiler->started = true;
    compiler->given_layer = compiler->state.current;
    compiler->state.epoch++;
    return add_step(compiler, compiler->state, "start", error);
}

static gboolean run_play(Compiler *compiler, Words until, GError **error)
{
    SceneState state = compiler->state;
    if (!compiler->started)
        return fail(error, "play comes before `start`");
    if (until.count > 0 && !setting_read(setting_named("time"), &state, until, NULL))
        return fail(error, "play takes nothing, or %s", setting_named("time")->takes);
    if (compiler->dry_run)
        return TRUE;

    state.pace.until = until.count > 0 && !state.all_time ? state.time : NO_TIME;
    if (compiler->state.all_time && state_span(&state).first != NO_TIME) {
        state_set_time(&compiler->state, state_span(&state).first);
        if (!add_step(compiler, compiler->state, "play", error))
            return FALSE;
    }
    if (!apply_given(compiler, &state, error))
        return FALSE;
    state.time = compiler->state.time;
    state.all_time = false;
    state.playing = true;
    g_autoptr(GArray) times =
        playback_times(compiler->context->store, &state, MAX_PLAYED_STEPS + 1, error);
    if (!times)
        return FALSE;
    if (times->len > MAX_PLAYED_STEPS)
        return fail(error,
                    "play would take more than the limit of %d steps; give an earlier time or a "
                    "longer stride",
                    MAX_PLAYED_STEPS);
    /* The labels that playback starts from look ahead too. */
    SceneState *first =
        &g_array_index(compiler->script, ScriptStep, compiler->script->len - 1).state;
    first->playing = true;
    first->pace = state.pace;
    for (unsigned i = 0; i < times->len; i++) {
        state.time = compiler->state.time = g_array_index(times, Timestamp, i);
        if (!follow(compiler, &state, error))
            return FALSE;
        script_add(compiler->script, &state, "play");
    }
    return TRUE;
}

/* A scene in which nothing changes still has a step, for its caption. */
static gboolean end_scene(Compiler *compiler, GError **error)
{
    if (compiler->scenes.count == 0 || !compiler->started)
        return TRUE;
    if (compiler->script->len == compiler->scene_start &&
        !add_step(compiler, compiler->state, "scene", error))
        return FALSE;
    KeptScene *scene = &compiler->scenes.items[compiler->scenes.count - 1],
              kept = scene_of_state(&compiler->state);
    g_array_index(compiler->script, ScriptStep, compiler->script->len - 1).state.hold_ms =
        1000 * (scene->hold_s > 0 ? scene->hold_s : caption_reading_s(scene->caption));
    kept.caption = scene->caption;
    kept.hold_s = scene->hold_s;
    *scene = kept;
    return TRUE;
}

static gboolean run_scene(Compiler *compiler, Words words, GError **error)
{
    const char *caption = words_joined(words);
    if (compiler->scenes.count == MAX_SCENES || strlen(caption) > MAX_CAPTION_BYTES)
        return fail(error, "there may be %d scenes, with captions of up to %d bytes", MAX_SCENES,
                    MAX_CAPTION_BYTES);
    if (compiler->scenes.count > 0 && !compiler->started)
        return fail(error, "a second scene comes before `start`");
    if (!end_scene(compiler, error))
        return FALSE;
    compiler->scenes.items[compiler->scenes.count++] = (KeptScene){.caption = caption};
    compiler->scene_start = compiler->script->len;
    compiler->state.caption = *caption ? caption : NULL;
    return TRUE;
}

static gboolean run_hold(Compiler *compiler, Words words, GError **error)
{
    const char *text = words_joined(words);
    g_autofree char *number = g_strndup(text, strlen(text) - (g_str_has_suffix(text, "s") ? 1 : 0));
    if (compiler->scenes.count == 0)
        return fail(error, "hold comes before any `scene`");
    return number_parse(number, 0.04, MAX_HOLD_S,
                        &compiler->scenes.items[compiler->scenes.count - 1].hold_s) ||
           fail(error, "hold takes seconds, such as 3s, up to %d", MAX_HOLD_S);
}

/* So that the window can show them, and a document keep them. */
static gboolean finish_scenes(Compiler *compiler, GError **error)
{
    if (!end_scene(compiler, error))
        return FALSE;
    const char *scenes = compiler->dry_run ? NULL : scenes_pack(&compiler->scenes);
    for (unsigned i = 0; scenes && i < compiler->script->len; i++)
        g_array_index(compiler->script, ScriptStep, i).state.scenes = scenes;
    compiler->state.followed = NULL;
    return check_followed(compiler, error);
}

/* Those after the command's name, which is the word `first`. */
static Words words_between(const Line *line, int first, int end)
{
    return (Words){line->texts + first + 1, end - first - 1, line->is_quoted[end - 1]};
}

static bool may_be_in_one_map(const Compiler *compiler, const Line *line)
{
    const char *name = line->texts[0];
    for (int i = 0; i < line->count; i++) {
        if (!line->is_quoted[i] && g_str_equal(line->texts[i], ";"))
            return false;
    }
    return !compiler->started && g_ascii_strcasecmp(name, "shapes") != 0 &&
           g_ascii_strcasecmp(name, "source") != 0 &&
           !(compiler->opened && g_ascii_strcasecmp(name, "open") == 0);
}

/* Commands joined by " ; " make one transition together. */
static gboolean run_line(Compiler *compiler, const char *text, GError **error)
{
    g_auto(Line) line = {0};
    if (!*text || *text == '#')
        return TRUE;
    if (strlen(text) > MAX_LINE_MB << 20)
        return fail(error, "longer than the limit of %d MB", MAX_LINE_MB);
    if (!line_split(text, &line))
        return fail(error, "a quote is not closed");
    if (compiler->context->is_one_map && !may_be_in_one_map(compiler, &line))
        return fail(error, "a saved map has one scene, and names no other file");
    Words rest = words_between(&line, 0, line.count);
    if (g_ascii_strcasecmp(line.texts[0], "source") == 0)
        return sources_read(compiler->sources, rest, error);
    if (g_ascii_strcasecmp(line.texts[0], "missing") == 0)
        return (rest.count > 0 &&
                import_options_set(&compiler->next_import, "missing", words_joined(rest))) ||
               fail(error, "missing takes a value that stands for none, up to %d times",
                    MAX_MISSING_VALUES);
    if (g_ascii_strcasecmp(line.texts[0], "open") == 0)
        return run_open(compiler, rest, error);
    if (g_ascii_strcasecmp(line.texts[0], "start") == 0)
        return run_start(compiler, rest, error);
    if (g_ascii_strcasecmp(line.texts[0], "play") == 0)
        return run_play(compiler, rest, error);
    if (g_ascii_strcasecmp(line.texts[0], "scene") == 0)
        return run_scene(compiler, rest, error);
    if (g_ascii_strcasecmp(line.texts[0], "hold") == 0)
        return run_hold(compiler, rest, error);
    const char *trigger = NULL;
    for (int first = 0, end; first < line.count; first = end + 1) {
        end = line_command_end(&line, first);
        if (!run_command(compiler, line.texts[first], words_between(&line, first, end), &trigger,
                         error))
            return FALSE;
    }
    return !trigger || !compiler->started || add_step(compiler, compiler->state, trigger, error);
}

static Script *compile(GStrv lines, const char *path, const ScriptContext *context, bool dry_run,
                       GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GArray) script = script_new();
    g_autoptr(GHashTable) sources = sources_new();
    Compiler compiler = {.context = context,
                         .folder = folder,
                         .dry_run = dry_run,
                         .script = script,
                         .sources = sources,
                         .state = state_default()};
    given_apply_without_data(&context->given, &compiler.state);
    gboolean ok = TRUE;
    for (int i = 0; ok && lines[i]; i++)
        ok = run_line(&compiler, g_strstrip(g_strdelimit(lines[i], "\t", ' ')), error) ||
             fail_at(error, "%s: line %d", path, i + 1);
    ok = ok && (finish_scenes(&compiler, error) || fail_at(error, "%s", path));
    state_clear(&compiler.state);
    import_options_clear(&compiler.next_import);
    if (ok && !compiler.started)
        ok = fail(error, "%s: no `start` follows its last `open`, so there is nothing to play",
                  path);
    return ok ? g_steal_pointer(&script) : NULL;
}

Script *script_parse(const char *text, const char *path, const ScriptContext *context,
                     GError **error)
{
    g_autofree char *valid =
        g_utf8_make_valid(g_str_has_prefix(text, "\xef\xbb\xbf") ? text + 3 : text, -1);
    g_auto(GStrv) lines = g_strsplit(valid, strchr(valid, '\n') ? "\n" : "\r", -1);
    g_autoptr(GArray) dry_run = compile(lines, path, context, true, error);
    return dry_run ? compile(lines, path, context, false, error) : NULL;
}

static char *read_text(const char *path, size_t limit, size_t *length, GError **error)
{
    FILE *file = g_str_equal(path, "-") ? stdin : fopen(path, "rbe");
    g_autofree char *bytes = g_malloc(limit + 1);
    *length = file ? fread(bytes, 1, limit, file) : 0;
    bool ok = (file && !ferror(file)) || fail_errno(error, path);
    if (file && file != stdin)
        fclose(file);
    bytes[*length] = '\0';
    if (!ok || (!g_str_has_prefix(bytes, "\xff\xfe") && !g_str_has_prefix(bytes, "\xfe\xff")))
        return ok ? g_steal_pointer(&bytes) : NULL;
    return g_convert_with_fallback(bytes, (gssize)*length, "UTF-8", "UTF-16", NULL, NULL, NULL,
                                   error);
}

Script *script_read(const char *path, const ScriptContext *context, GError **error)
{
    size_t length, limit = (size_t)MAX_SCRIPT_MB << 20;
    g_autofree char *text = read_text(path, limit, &length, error);
    if (text && length == limit)
        fail(error, "%s: larger than the limit of %d MB", path, MAX_SCRIPT_MB);
    return text && length < limit ? script_parse(text, path, context, error) : NULL;
}

bool file_is_script(const char *path)
{
    size_t length;
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return false;
    g_autofree char *head = read_text(path, HEAD_BYTES, &length, NULL);
    return g_str_has_suffix(path, ".script") ||
           (head && g_regex_match_simple("^(\xef\xbb\xbf)?[ \t]*open[ \t]+[^\n,]+$", head,
                                         G_REGEX_MULTILINE | G_REGEX_RAW, 0));
}
