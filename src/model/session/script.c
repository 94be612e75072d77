#include "model/session/script.h"

#include "base/failure.h"
#include "base/geo/shapes.h"
#include "base/output_file.h"
#include "model/scene/stride.h"
#include "model/settings/command.h"
#include "model/state/layer_stack.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_SCRIPT_MB = 16, MAX_LINE_BYTES = 8192 };

typedef struct {
    const ScriptContext *context;
    const char *folder;
    bool dry_run; /* `open` gives an empty dataset */
    Script *script;
    SceneState state;
    bool opened, started, at_home;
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

void overrides_apply(const Overrides *overrides, SceneState *state)
{
    state->style = overrides->style ? overrides->style : state->style;
    state->labeler = overrides->labeler ? overrides->labeler : state->labeler;
    state->amount = overrides->amount.kind != AMOUNT_USUAL ? overrides->amount : state->amount;
    state->size = overrides->size.w > 0 ? overrides->size : state->size;
    for (int i = 0; i < STYLE_COUNT; i++) {
        if (overrides->timing.leg_ms >= 0)
            state->user_timings[i].leg_ms = overrides->timing.leg_ms;
        if (overrides->timing.fade_ms >= 0)
            state->user_timings[i].fade_ms = overrides->timing.fade_ms;
    }
}

gboolean view_request_apply(const ViewRequest *request, SceneState *state, GError **error)
{
    state_set_view(state, request->has_center ? request->center : state->center,
                   request->zoom >= 0 ? request->zoom : state->zoom);
    LayerChoices choices = request->choices;
    choices.classes = request->classes;
    layer_take_choices(state_layer(state), &choices);
    for (Layer *layer = state->layers; layer < state->layers + state->layer_count; layer++) {
        layer->window = request->window > 0 ? request->window : layer->window;
        layer->dots = request->dots < DOTS_KIND_COUNT ? request->dots : layer->dots;
        layer->labels = request->labels < LABEL_KIND_COUNT ? request->labels : layer->labels;
    }
    if (request->shapes)
        state_set_shapes(state, shapes_ref(request->shapes));
    state->live &= !request->time;
    state->pace.stride = request->stride ? request->stride : state->pace.stride;
    state->title = request->title ? g_intern_string(request->title) : state->title;
    state->credit = request->credit ? g_intern_string(request->credit) : state->credit;
    if (request->legend)
        state_layer(state)->legend = g_intern_string(request->legend);
    if (!layer_choices_check(&state_layer(state)->choices, state_dataset(state), error))
        return fail_at(error, "%s", state_dataset(state)->name);

    if (request->time || request->window > 0)
        state->all_time = g_strcmp0(request->time, "all") == 0;
    else if (state->all_time)
        state_show_all_events(state); /* the flags may have made tracks of them */
    return !request->time || state->all_time ||
           dataset_parse_time(state_clock(state), request->time, &state->time) ||
           fail_as(error, FAILURE_USAGE,
                   "--time takes a time such as 2021-06-14T13:00, or all, not \"%s\"",
                   request->time);
}

static Dataset *open_dataset(Compiler *compiler, const char *command, const char *name,
                             GError **error)
{
    if (!*name) {
        fail(error, "%s takes the name of a dataset or a file", command);
        return NULL;
    }
    return compiler->dry_run
               ? dataset_new(name)
               : compiler->context->open(name, compiler->folder, compiler->context, error);
}

/* Bare labels, density and tracks would change the labelings of older scripts. */
static void show_plainly(Layer *layer)
{
    layer->labels = layer->dataset->labels;
    layer->dots = DOTS_POINTS;
    layer->choices.where = NULL;
    layer->choices.track = g_intern_static_string(NO_COLUMN_NAME);
}

static gboolean run_open(Compiler *compiler, char **words, GError **error)
{
    g_autofree char *name = g_strjoinv(" ", words);
    g_autoptr(Dataset) dataset = open_dataset(compiler, "open", name, error);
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

/* The commands that read a file, and so are not in the state's own tables. */
static gboolean run_reading(Compiler *compiler, char **words, int count, const char **trigger,
                            GError **error)
{
    bool adds = g_ascii_strcasecmp(words[0], "add") == 0;
    g_autoptr(GString) name = g_string_new(NULL);
    for (int i = 1; i < count; i++)
        g_string_append_printf(name, "%s%s", i > 1 ? " " : "", words[i]);
    if (!compiler->opened)
        return fail(error, "%s comes before any `open`", words[0]);
    *trigger = *trigger ? *trigger : adds ? "add" : "shapes";
    return adds ? run_add(compiler, name->str, error) : run_shapes(compiler, name->str, error);
}

static gboolean run_command(Compiler *compiler, char **words, int count, const char **trigger,
                            GError **error)
{
    if (g_ascii_strcasecmp(words[0], "add") == 0 || g_ascii_strcasecmp(words[0], "shapes") == 0)
        return run_reading(compiler, words, count, trigger, error);
    const Command *command = command_find(words[0]);
    if (!command) {
        g_autofree char *names = command_names();
        return fail(
            error,
            "there is no command \"%.40s\"\n  the commands are: open, add, shapes, start, play, %s",
            words[0], names);
    }
    if (command->makes_transition && !compiler->opened)
        return fail(error, "%s comes before any `open`", command->name);
    SceneState *state = &compiler->state, before = *state;
    /* A file's layer has its dataset's name, which the dry run does not know. */
    if (compiler->dry_run && g_str_equal(command->name, "layer") && count > 1)
        return TRUE;
    if (!command_run(command, state, words + 1, count - 1))
        return fail(error, "%s takes %s", command->name, command->usage);
    if (command->is_of_layer && !compiler->dry_run &&
        !layer_choices_check(&state_layer(state)->choices, state_dataset(state), error))
        return FALSE;
    overrides_apply(&compiler->context->overrides, state);
    if (strstr("view zoom pan", command->name))
        compiler->at_home = false;
    else if (compiler->at_home && !compiler->started &&
             (before.size.w != state->size.w || before.size.h != state->size.h))
        state_go_home_wholly(state);
    if (command->makes_transition && !*trigger)
        *trigger = command->name;
    return TRUE;
}

static gboolean run_start(Compiler *compiler, int count, GError **error)
{
    if (count > 1)
        return fail(error, "start takes nothing");
    if (!compiler->opened)
        return fail(error, "start comes before any `open`");
    if (compiler->started)
        return fail(error, "a second start needs an `open` before it");
    compiler->started = true;
    compiler->state.epoch++;
    script_add(compiler->script, &compiler->state, "start");
    return TRUE;
}

static gboolean run_play(Compiler *compiler, char **words, GError **error)
{
    SceneState state = compiler->state;
    g_autofree char *until = g_strjoinv(" ", words);
    if (!compiler->started)
        return fail(error, "play comes before `start`");
    if (*until && !command_run(command_find("time"), &state, words, (int)g_strv_length(words)))
        return fail(error, "play takes nothing, or %s", command_find("time")->usage);
    if (compiler->dry_run)
        return TRUE;

    state.pace.until = *until && !state.all_time ? state.time : NO_TIME;
    bool leaves_all = compiler->state.all_time && state_span(&state).first != NO_TIME;
    if (leaves_all) {
        state_set_time(&compiler->state, state_span(&state).first);
        script_add(compiler->script, &compiler->state, "play");
    }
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
        script_add(compiler->script, &state, "play");
    }
    return TRUE;
}

/* Commands joined by " ; " make one transition together. */
static gboolean run_line(Compiler *compiler, const char *line, GError **error)
{
    g_auto(GStrv) words = NULL;
    int count;
    if (!*line || *line == '#')
        return TRUE;
    if (strlen(line) > MAX_LINE_BYTES)
        return fail(error, "longer than the limit of %d bytes", MAX_LINE_BYTES);
    if (!g_shell_parse_argv(line, &count, &words, NULL))
        return fail(error, "a quote is not closed");
    if (g_ascii_strcasecmp(words[0], "open") == 0)
        return run_open(compiler, words + 1, error);
    if (g_ascii_strcasecmp(words[0], "start") == 0)
        return run_start(compiler, count, error);
    if (g_ascii_strcasecmp(words[0], "play") == 0)
        return run_play(compiler, words + 1, error);

    const char *trigger = NULL;
    for (int first = 0, end; first < count; first = end + 1) {
        for (end = first + 1; end < count && !g_str_equal(words[end], ";");)
            end++;
        if (!run_command(compiler, words + first, end - first, &trigger, error))
            return FALSE;
    }
    if (trigger && compiler->started)
        script_add(compiler->script, &compiler->state, trigger);
    return TRUE;
}

static Script *compile(GStrv lines, const char *path, const ScriptContext *context, bool dry_run,
                       GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GArray) script = script_new();
    Compiler compiler = {.context = context,
                         .folder = folder,
                         .dry_run = dry_run,
                         .script = script,
                         .state = state_default()};
    overrides_apply(&context->overrides, &compiler.state);
    gboolean ok = TRUE;
    for (int i = 0; ok && lines[i]; i++)
        ok = run_line(&compiler, g_strstrip(g_strdelimit(lines[i], "\t", ' ')), error) ||
             fail_at(error, "%s: line %d", path, i + 1);
    state_clear(&compiler.state);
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
    g_autofree char *head = read_text(path, MAX_LINE_BYTES, &length, NULL);
    return g_str_has_suffix(path, ".script") ||
           (head && g_regex_match_simple("^(\xef\xbb\xbf)?[ \t]*open[ \t]+[^\n,]+$", head,
                                         G_REGEX_MULTILINE | G_REGEX_RAW, 0));
}

void script_describe_step(const SceneState *before, const SceneState *after, GString *out)
{
    if (before && !state_starts_afresh(before, after)) {
        commands_between(before, after, " ; ", out);
        g_string_truncate(out, out->len - strlen(" ; "));
        g_string_append_c(out, '\n');
        return;
    }
    const char *name = after->layers[0].dataset->name;
    g_autofree char *quoted = strpbrk(name, " #'\"\\;") ? g_shell_quote(name) : g_strdup(name);
    g_string_append_printf(out, "open %s\n", quoted);
    commands_between(NULL, after, "\n", out);
    g_string_append(out, "start\n");
}

gboolean script_save_map(const SceneState *state, const char *path, GError **error)
{
    SceneState saved = *state;
    g_autoptr(GString) text = g_string_new("# A map for Glidemap.\n");
    g_autoptr(OutputFile) file = output_file_open(path, error);
    saved.obstacles = (Obstacles){.edges = true};
    saved.continuous = saved.playing = saved.live = false;
    saved.pace.haste = 1;
    script_describe_step(NULL, &saved, text);
    if (file)
        fputs(text->str, file->stream);
    return file && output_file_commit(file, error);
}
