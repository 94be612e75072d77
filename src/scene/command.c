#include "scene/command.h"

#include "base/number.h"

#include <math.h>

static const char *const LABEL_KINDS[LABEL_KIND_COUNT] = {"icons", "names", "cards"};

const char *label_kind_name(LabelKind kind)
{
    return LABEL_KINDS[kind];
}

LabelKind label_kind_find(const char *name)
{
    LabelKind kind = 0;
    while (kind < LABEL_KIND_COUNT && !g_str_equal(name, LABEL_KINDS[kind]))
        kind++;
    return kind;
}

bool size_parse(const char *text, Size *size)
{
    Size parsed;
    if (!number_parse_pair(text, 'x', &parsed.w, &parsed.h) || parsed.w != floor(parsed.w) ||
        parsed.h != floor(parsed.h) || fmin(parsed.w, parsed.h) < MIN_MAP_PX ||
        fmax(parsed.w, parsed.h) > MAX_MAP_PX)
        return false;
    *size = parsed;
    return true;
}

static bool whole_number(const char *word, int least, int most, int *value)
{
    double number;
    if (!number_parse(word, least, most, &number) || number != floor(number))
        return false;
    *value = (int)number;
    return true;
}

static bool on_or_off(const char *word, bool *value)
{
    *value = g_str_equal(word, "on");
    return *value || g_str_equal(word, "off");
}

/* Most commands have a fixed number of words, which the table has checked. */
#define WORDS char **words, int count G_GNUC_UNUSED

static bool apply_size(SceneState *state, WORDS)
{
    return size_parse(words[0], &state->size);
}

static void describe_size(const SceneState *state, GString *words)
{
    g_string_printf(words, "%.0fx%.0f", state->size.w, state->size.h);
}

static bool apply_view(SceneState *state, WORDS)
{
    LonLat center;
    int zoom;
    if (!number_parse(words[0], -360, 360, &center.lon) ||
        !number_parse(words[1], -90, 90, &center.lat) ||
        !whole_number(words[2], MIN_ZOOM, MAX_ZOOM, &zoom))
        return false;
    state_set_view(state, center, zoom);
    return true;
}

static void describe_view(const SceneState *state, GString *words)
{
    g_string_printf(words, "%s %s %d", number_text(state->center.lon).text,
                    number_text(state->center.lat).text, state->zoom);
}

static bool apply_zoom(SceneState *state, WORDS)
{
    int zoom;
    if (!whole_number(words[0], -MAX_ZOOM, MAX_ZOOM, &zoom))
        return false;
    state_set_view(state, state->center, strchr("+-", *words[0]) ? state->zoom + zoom : zoom);
    return true;
}

static bool apply_pan(SceneState *state, WORDS)
{
    LonLat by;
    if (!number_parse(words[0], -360, 360, &by.lon) || !number_parse(words[1], -180, 180, &by.lat))
        return false;
    state_set_view(state, (LonLat){state->center.lon + by.lon, state->center.lat + by.lat},
                   state->zoom);
    return true;
}

static bool apply_time(SceneState *state, WORDS)
{
    g_autofree char *text = g_strjoin(" ", words[0], count > 1 ? words[1] : NULL, NULL);
    Seconds offset;
    if (!strchr("+-", *text) || !duration_parse(text, &offset))
        return dataset_parse_time(state->dataset, text, &state->time);
    state->time = CLAMP(state->time + offset, -MAX_DURATION, MAX_DURATION);
    return true;
}

static void describe_time(const SceneState *state, GString *words)
{
    g_string_assign(words,
                    dataset_has_time(state->dataset) ? timestamp_text(state->time).text : "");
}

static bool apply_step(SceneState *state, WORDS)
{
    int steps;
    if (!whole_number(words[0], -100, 100, &steps))
        return false;
    state_step(state, steps);
    return true;
}

static bool apply_relevant(SceneState *state, WORDS)
{
    return duration_parse(words[0], &state->window) && state->window > 0;
}

static void describe_relevant(const SceneState *state, GString *words)
{
    g_string_assign(words, duration_text(state->window).text);
}

static bool apply_cumulative(SceneState *state, WORDS)
{
    return on_or_off(words[0], &state->cumulative);
}

static void describe_cumulative(const SceneState *state, GString *words)
{
    g_string_assign(words, state->cumulative ? "on" : "off");
}

static bool apply_hide(SceneState *state, WORDS)
{
    state->hidden = 0;
    for (int i = 0, entry; i < count && !(count == 1 && g_str_equal(words[0], "none")); i++) {
        if (!whole_number(words[i], 1, LEGEND_OTHER + 1, &entry))
            return false;
        state->hidden |= 1U << (entry - 1);
    }
    return true;
}

static void describe_hide(const SceneState *state, GString *words)
{
    g_string_assign(words, state->hidden ? "" : "none");
    for (int entry = 0; entry <= LEGEND_OTHER; entry++) {
        if (state->hidden >> entry & 1)
            g_string_append_printf(words, "%s%d", words->len ? " " : "", entry + 1);
    }
}

static bool apply_pin(SceneState *state, WORDS)
{
    int row = 0;
    bool ok = g_str_equal(words[0], "none") || whole_number(words[0], 1, INT_MAX, &row);
    state->pinned = (uint32_t)row;
    return ok;
}

static void describe_pin(const SceneState *state, GString *words)
{
    g_string_assign(words, state->pinned ? number_text(state->pinned).text : "none");
}

static bool apply_labels(SceneState *state, WORDS)
{
    if (label_kind_find(words[0]) == LABEL_KIND_COUNT)
        return false;
    state->labels = label_kind_find(words[0]);
    return count == 1 ||
           whole_number(words[1], MIN_LABEL_PERCENT, MAX_LABEL_PERCENT, &state->label_percent);
}

static void describe_labels(const SceneState *state, GString *words)
{
    g_string_printf(words, "%s %d", label_kind_name(state->labels), state->label_percent);
}

static bool apply_style(SceneState *state, WORDS)
{
    const Style *style = style_find(words[0]);
    state->style = style ? style : state->style;
    return style != NULL;
}

static void describe_style(const SceneState *state, GString *words)
{
    g_string_assign(words, state->style->name);
}

static bool apply_timing(SceneState *state, WORDS)
{
    const Style *style = style_find(words[0]);
    return style &&
           number_parse(words[1], style->timing.leg_ms > 0 ? MIN_LEG_MS : 0, MAX_TIMING_MS,
                        &state->user_timings[style - STYLES].leg_ms) &&
           number_parse(words[2], 0, MAX_TIMING_MS, &state->user_timings[style - STYLES].fade_ms);
}

static void describe_timing(const SceneState *state, GString *words)
{
    Timing timing = state_timing(state, state->style);
    g_string_printf(words, "%s %s %s", state->style->name, number_text(timing.leg_ms).text,
                    number_text(timing.fade_ms).text);
}

static bool apply_labeler(SceneState *state, WORDS)
{
    const Labeler *labeler = labeler_find(words[0]);
    state->labeler = labeler ? labeler : state->labeler;
    return labeler != NULL;
}

static void describe_labeler(const SceneState *state, GString *words)
{
    g_string_assign(words, state->labeler->name);
}

static bool apply_dragging(SceneState *state, WORDS)
{
    return on_or_off(words[0], &state->continuous);
}

static void describe_dragging(const SceneState *state, GString *words)
{
    g_string_assign(words, state->continuous ? "on" : "off");
}

static bool apply_relabel(SceneState *state G_GNUC_UNUSED, char **words G_GNUC_UNUSED,
                          int count G_GNUC_UNUSED)
{
    return true;
}

static const Command COMMANDS[] = {
    {"size", "WIDTHxHEIGHT, each from 16 to 8192", 1, 1, false, apply_size, describe_size},
    {"view", "LONGITUDE LATITUDE ZOOM, with a whole zoom from 0 to 20", 3, 3, true, apply_view,
     describe_view},
    {"time", "a time such as 2021-03-18T15:00, or a change such as +2d (s, min, h, d, w)", 1, 2,
     true, apply_time, describe_time},
    {"zoom", "a whole number, such as +1, -2 or 12", 1, 1, true, apply_zoom, NULL},
    {"pan", "degrees of longitude and of latitude", 2, 2, true, apply_pan, NULL},
    {"step", "a whole number of hundredths of the time span, such as +1", 1, 1, true, apply_step,
     NULL},
    {"relevant", "a length of time, such as 7d", 1, 1, true, apply_relevant, describe_relevant},
    {"cumulative", "on or off", 1, 1, true, apply_cumulative, describe_cumulative},
    {"hide", "the numbers of legend entries, from 1 to 9, or none", 1, LEGEND_OTHER + 1, true,
     apply_hide, describe_hide},
    {"pin", "the number of a row, or none", 1, 1, true, apply_pin, describe_pin},
    {"labels", "icons, names or cards, and optionally a size from 50 to 300 per cent", 1, 2, true,
     apply_labels, describe_labels},
    {"style", "flow, naive, dag, simultaneous, weighted, fade or instant", 1, 1, false, apply_style,
     describe_style},
    {"timing", "STYLE LEG_MS FADE_MS", 3, 3, false, apply_timing, describe_timing},
    {"labeler", "stable or greedy", 1, 1, false, apply_labeler, describe_labeler},
    {"dragging", "on or off", 1, 1, false, apply_dragging, describe_dragging},
    {"relabel", "nothing", 0, 0, true, apply_relabel, NULL},
};

const Command *command_find(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(COMMANDS); i++) {
        if (g_ascii_strcasecmp(COMMANDS[i].name, name) == 0)
            return &COMMANDS[i];
    }
    return NULL;
}

bool command_run(const Command *command, SceneState *state, char **words, int count)
{
    SceneState changed = *state;
    bool ok = count >= command->least_words && count <= command->most_words &&
              command->apply(&changed, words, count);
    if (ok)
        *state = changed;
    return ok;
}

char *command_names(void)
{
    GString *names = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(COMMANDS); i++)
        g_string_append_printf(names, "%s%s", i ? ", " : "", COMMANDS[i].name);
    return g_string_free(names, FALSE);
}

void commands_between(const SceneState *before, const SceneState *after, const char *separator,
                      GString *out)
{
    g_autoptr(GString) old_words = g_string_new(NULL);
    g_autoptr(GString) words = g_string_new(NULL);
    bool transition_made = false;
    for (const Command *command = COMMANDS; command < COMMANDS + G_N_ELEMENTS(COMMANDS);
         command++) {
        if (!command->describe)
            continue;
        if (before)
            command->describe(before, old_words);
        command->describe(after, words);
        if (!g_string_equal(old_words, words)) {
            g_string_append_printf(out, "%s %s%s", command->name, words->str, separator);
            transition_made |= command->makes_transition;
        }
    }
    if (before && !transition_made)
        g_string_append_printf(out, "relabel%s", separator);
}
