#include "model/session/kept_scenes.h"

#include "base/number.h"
#include "model/settings/table.h"

/* All that a scene's commands may set. */
static const char *const OF_LAYERS[] = {"visible", "relevant", "where", "within", "hide", NULL},
                         *const OF_THE_MAP[] = {"cumulative", "view", "layer", NULL};

static void append_setting(GString *line, const char *name, const SceneState *state)
{
    g_autofree char *words = setting_words(setting_named(name), state);
    g_string_append_printf(line, "%s %s ; ", name, words);
}

/* With zeros before it, a layer's number is hardly the name of another. */
static void append_layer(GString *line, const SceneState *state, int index)
{
    if (state->layer_count > 1)
        g_string_append_printf(line, "layer 00%d ; ", index + 1);
}

KeptScene scene_of_state(const SceneState *state)
{
    g_autoptr(GString) line = g_string_new(NULL);
    SceneState one = *state;
    for (one.current = 0; one.current < state->layer_count; one.current++) {
        append_layer(line, state, one.current);
        for (const char *const *name = OF_LAYERS; *name; name++)
            append_setting(line, *name, &one);
    }
    append_layer(line, state, state->current);
    append_setting(line, "cumulative", state);
    append_setting(line, "view", state);
    g_string_truncate(line, line->len - strlen(" ; "));
    const char *none = g_intern_static_string("");
    return (KeptScene){0,
                       state->size,
                       state->all_time || !dataset_has_time(state_clock(state)) ? NO_TIME
                                                                                : state->time,
                       none,
                       state->followed ? state->followed : none,
                       g_intern_string(line->str)};
}

NamedPolygons state_polygons_named(const SceneState *state, const char *name)
{
    SceneState one = *state;
    for (one.current = 0; one.current < state->layer_count; one.current++) {
        FOR_EACH_SETTING (setting) {
            if (g_strcmp0(setting_file(setting, &one).words, name) == 0)
                return setting_file(setting, &one);
        }
    }
    NamedPolygons shapes = state_shapes_as_polygons(state);
    return g_strcmp0(shapes.words, name) == 0 ? shapes : (NamedPolygons){0};
}

static bool is_of_a_scene(const char *command)
{
    return g_strv_contains(OF_LAYERS, command) || g_strv_contains(OF_THE_MAP, command);
}

static gboolean run_command(const SceneState *map, SceneState *state, const char *name, Words words,
                            GError **error)
{
    if (!is_of_a_scene(name))
        return fail(error, "a scene cannot set \"%.40s\"", name);
    const Setting *setting = setting_named(name);
    const char *file = setting->file_named ? setting->file_named(words) : NULL;
    if (file && !(words.file = state_polygons_named(map, file)).polygons)
        return fail(error, "its area is from %s, which the map no longer has", file);
    return setting_read(setting, state, words, error);
}

/* In levels, from the scene's view to one of that size. */
static double zoom_change(const KeptScene *scene, Size size)
{
    return log2(lesser(size.w / scene->size.w, size.h / scene->size.h));
}

gboolean state_take_scene(SceneState *state, const KeptScene *scene, GError **error)
{
    SceneState taken = *state;
    g_auto(Line) line = {0};
    if (!line_split(scene->commands, &line))
        return fail(error, "the scene is damaged");
    for (int first = 0, end; first < line.count; first = end + 1) {
        end = line_command_end(&line, first);
        if (!run_command(state, &taken, line.texts[first],
                         (Words){line.texts + first + 1, end - first - 1, line.is_quoted[end - 1]},
                         error))
            return FALSE;
    }
    state_set_view(&taken, taken.center, taken.zoom + zoom_change(scene, state->size));
    if (scene->time != NO_TIME)
        state_set_time(&taken, scene->time);
    taken.all_time = scene->time == NO_TIME && dataset_has_time(state_clock(state));
    taken.playing = false;
    taken.followed = *scene->followed ? scene->followed : NULL;
    taken.followed_id = 0;
    taken.caption = *scene->caption ? scene->caption : NULL;
    *state = taken;
    return TRUE;
}

/* A document may be anyone's, and a script can do more than a scene. As one word, commands that no
 * scene has are refused when the script is read. */
static void append_commands(GString *out, const char *commands)
{
    g_auto(Line) line = {0};
    bool is_sound = line_split(commands, &line);
    for (int first = 0; is_sound && first < line.count; first = line_command_end(&line, first) + 1)
        is_sound = is_of_a_scene(line.texts[first]);
    if (is_sound)
        g_string_append(out, commands);
    else
        words_append(g_string_append(out, "damaged-scene"), commands);
}

static void describe_scene(const SceneState *state, const KeptScene *scene, Timestamp time_before,
                           GString *out)
{
    bool plays = *scene->followed && time_before != NO_TIME && scene->time > time_before;
    double zoom = zoom_change(scene, state->size);
    g_autoptr(GString) caption = g_string_new("scene");
    g_autoptr(GString) follow = g_string_new("follow");
    if (*scene->caption)
        words_append(caption, scene->caption);
    if (*scene->followed)
        words_append_text(follow, scene->followed, "none");
    else
        g_string_append(follow, " none");
    g_string_append_printf(out, "%s\n", caption->str);
    append_commands(out, scene->commands);
    if (zoom != 0)
        g_string_append_printf(out, " ; zoom %s%s", zoom > 0 ? "+" : "", number_text(zoom).text);
    if (!plays && dataset_has_time(state_clock(state)))
        g_string_append_printf(out, " ; time %s",
                               scene->time == NO_TIME ? "all" : timestamp_text(scene->time).text);
    g_string_append_printf(out, " ; %s\n", follow->str);
    if (plays)
        g_string_append_printf(out, "play %s\n", timestamp_text(scene->time).text);
    if (scene->hold_s > 0)
        g_string_append_printf(out, "hold %ss\n", number_text(scene->hold_s).text);
}

void scenes_describe(const SceneState *state, GString *out)
{
    SceneList list = scenes_unpack(state->scenes);
    for (int i = 0; i < list.count; i++)
        describe_scene(state, &list.items[i], i > 0 ? list.items[i - 1].time : NO_TIME, out);
}
