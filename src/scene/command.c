#include "scene/command.h"

#include "base/number.h"
#include "parse/column_list.h"

#include <math.h>

static const char *const LABEL_KINDS[LABEL_KIND_COUNT] = {"icons", "names", "cards", "none"};
static const char *const DOTS_KINDS[DOTS_KIND_COUNT] = {"points", "auto", "density"};
static const char *const HUES[] = {"blue", "orange", "green", "red", "pink",
                                   "sky",  "yellow", "ink",   "grey"};

#define ANY_NUMBER 4000

static int index_among(const char *const *names, int count, const char *name)
{
    int index = 0;
    while (index < count && !g_str_equal(name, names[index]))
        index++;
    return index;
}

DotsKind dots_kind_find(const char *name)
{
    return (DotsKind)index_among(DOTS_KINDS, DOTS_KIND_COUNT, name);
}

void words_append(GString *words, const char *word)
{
    g_autofree char *quoted =
        !*word || strpbrk(word, " \t#'\"\\;") ? g_shell_quote(word) : g_strdup(word);
    g_string_append_printf(words, "%s%s", words->len ? " " : "", quoted);
}

const char *label_kind_name(LabelKind kind)
{
    return LABEL_KINDS[kind];
}

LabelKind label_kind_find(const char *name)
{
    return (LabelKind)index_among(LABEL_KINDS, LABEL_KIND_COUNT, name);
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
    double zoom;
    if (!number_parse(words[0], -360, 360, &center.lon) ||
        !number_parse(words[1], -90, 90, &center.lat) ||
        !number_parse(words[2], MIN_ZOOM, MAX_ZOOM, &zoom))
        return false;
    state_set_view(state, center, zoom);
    return true;
}

static void describe_view(const SceneState *state, GString *words)
{
    g_string_printf(words, "%s %s %s", number_text(state->center.lon).text,
                    number_text(state->center.lat).text, number_text(state->zoom).text);
}

static bool apply_zoom(SceneState *state, WORDS)
{
    double zoom;
    if (!number_parse(words[0], -MAX_ZOOM, MAX_ZOOM, &zoom))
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
        return dataset_parse_time(state_clock(state), text, &state->time);
    state->time = CLAMP(dataset_time_add(state_clock(state), state->time, offset), -MAX_DURATION,
                        MAX_DURATION);
    return true;
}

static void describe_time(const SceneState *state, GString *words)
{
    g_string_assign(words,
                    dataset_has_time(state_clock(state)) ? timestamp_text(state->time).text : "");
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
    return duration_parse(words[0], &state_layer(state)->window) && state_layer(state)->window > 0;
}

static void describe_relevant(const SceneState *state, GString *words)
{
    g_string_assign(words, duration_text(state_layer(state)->window).text);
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
    state_layer(state)->hidden = 0;
    for (int i = 0, entry; i < count && !(count == 1 && g_str_equal(words[0], "none")); i++) {
        if (!whole_number(words[i], 1, LEGEND_OTHER + 1, &entry))
            return false;
        state_layer(state)->hidden |= 1U << (entry - 1);
    }
    return true;
}

static void describe_hide(const SceneState *state, GString *words)
{
    g_string_assign(words, state_layer(state)->hidden ? "" : "none");
    for (int entry = 0; entry <= LEGEND_OTHER; entry++) {
        if (state_layer(state)->hidden >> entry & 1)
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
    state_layer(state)->labels = label_kind_find(words[0]);
    return count == 1 ||
           whole_number(words[1], MIN_LABEL_PERCENT, MAX_LABEL_PERCENT, &state->label_percent);
}

static void describe_labels(const SceneState *state, GString *words)
{
    g_string_printf(words, "%s %d", label_kind_name(state_layer(state)->labels),
                    state->label_percent);
}

/* The words as one, interned. NULL for `auto`, which leaves it to the import, unless a column has
 * that name. */
static const char *choice_in(const SceneState *state, char **words, int count)
{
    g_autoptr(GString) joined = g_string_new(NULL);
    for (int i = 0; i < count; i++)
        g_string_append_printf(joined, "%s%s", i ? " " : "", words[i]);
    bool is_auto = g_str_equal(joined->str, "auto") && state->layer_count > 0 &&
                   columns_find(state_dataset(state)->columns, "auto") == NO_COLUMN;
    return is_auto || joined->len == 0 ? NULL : g_intern_string(joined->str);
}

static void describe_choice(const SceneState *state, const char *choice, GString *words)
{
    words_append(g_string_truncate(words, 0),
                 choice                                                             ? choice
                 : columns_find(state_dataset(state)->columns, "auto") == NO_COLUMN ? "auto"
                                                                                    : "");
}

static bool apply_text(SceneState *state, char **words, int count)
{
    layer_set_text(state_layer(state), choice_in(state, words, count));
    return true;
}

static void describe_text(const SceneState *state, GString *words)
{
    describe_choice(state, state_layer(state)->choices.text, words);
}

static bool apply_category(SceneState *state, char **words, int count)
{
    layer_set_category(state_layer(state), choice_in(state, words, count));
    return true;
}

static void describe_category(const SceneState *state, GString *words)
{
    describe_choice(state, state_layer(state)->choices.category, words);
}

static bool apply_weight(SceneState *state, char **words, int count)
{
    state_layer(state)->choices.weight = choice_in(state, words, count);
    return true;
}

static void describe_weight(const SceneState *state, GString *words)
{
    describe_choice(state, state_layer(state)->choices.weight, words);
}

/* After `none` each word is a condition. Otherwise they are one, so that it needs no quotes. */
static bool apply_where(SceneState *state, char **words, int count)
{
    LayerChoices *choices = &state_layer(state)->choices;
    bool clears = g_str_equal(words[0], "none");
    choices->where = clears ? NULL : choices->where;
    for (int i = 1; clears && i < count; i++)
        layer_choices_add_condition(choices, words[i]);
    if (!clears)
        layer_choices_add_condition(
            choices, choice_in(state, words, count) ? choice_in(state, words, count) : "");
    return true;
}

static void describe_where(const SceneState *state, GString *words)
{
    g_auto(GStrv) conditions = layer_choices_conditions(&state_layer(state)->choices);
    g_string_assign(words, "none");
    for (GStrv condition = conditions; *condition; condition++)
        words_append(words, *condition);
}

static bool apply_colors(SceneState *state, char **words, int count)
{
    Layer *layer = state_layer(state);
    memset(layer->hues, 0, sizeof layer->hues);
    for (int i = 0; i < count && !g_str_equal(words[0], "auto"); i++) {
        int hue = strlen(words[i]) > 2 ? index_among(HUES, G_N_ELEMENTS(HUES), words[i] + 2) : -1;
        if (hue < 0 || hue > HUE_GREY || words[i][0] < '1' || words[i][0] > '1' + LEGEND_OTHER ||
            words[i][1] != '=')
            return false;
        layer->hues[words[i][0] - '1'] = (uint8_t)(hue + 1);
    }
    return true;
}

static void describe_colors(const SceneState *state, GString *words)
{
    const uint8_t *hues = state_layer(state)->hues;
    g_string_truncate(words, 0);
    for (int entry = 0; entry <= LEGEND_OTHER; entry++) {
        if (hues[entry])
            g_string_append_printf(words, "%s%d=%s", words->len ? " " : "", entry + 1,
                                   HUES[hues[entry] - 1]);
    }
    g_string_append(words, words->len ? "" : "auto");
}

static bool apply_dots(SceneState *state, WORDS)
{
    return (state_layer(state)->dots = dots_kind_find(words[0])) < DOTS_KIND_COUNT;
}

static void describe_dots(const SceneState *state, GString *words)
{
    g_string_assign(words, DOTS_KINDS[state_layer(state)->dots]);
}

static bool apply_avoid(SceneState *state, char **words, int count)
{
    state->obstacles = (Obstacles){.edges = !g_str_equal(words[0], "none")};
    for (int i = !state->obstacles.edges || g_str_equal(words[0], "edges"); i < count; i++) {
        g_auto(GStrv) parts = g_strsplit(words[i], ",", -1);
        double n[4] = {0};
        bool ok = g_strv_length(parts) == 4 && state->obstacles.edges;
        for (int k = 0; ok && k < 4; k++)
            ok = number_parse(parts[k], -MAX_MAP_PX, 2 * MAX_MAP_PX, &n[k]);
        if (!ok)
            return false;
        obstacles_add(&state->obstacles, (Rect){n[0], n[1], n[2], n[3]});
    }
    return true;
}

static void describe_avoid(const SceneState *state, GString *words)
{
    g_string_assign(words, state->obstacles.edges ? "edges" : "none");
    for (const Rect *panel = state->obstacles.panels;
         panel < state->obstacles.panels + state->obstacles.count; panel++)
        g_string_append_printf(words, " %.0f,%.0f,%.0f,%.0f", panel->x, panel->y, panel->w,
                               panel->h);
}

static bool apply_title(SceneState *state, char **words, int count)
{
    state->title = choice_in(state, words, count);
    return true;
}

static void describe_title(const SceneState *state, GString *words)
{
    words_append(g_string_truncate(words, 0), state->title ? state->title : "");
}

static bool apply_credit(SceneState *state, char **words, int count)
{
    state->credit = choice_in(state, words, count);
    return true;
}

static void describe_credit(const SceneState *state, GString *words)
{
    words_append(g_string_truncate(words, 0), state->credit ? state->credit : "");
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
    {"view", "LONGITUDE LATITUDE ZOOM, with a zoom from 0 to 20", 3, 3, true, apply_view,
     describe_view},
    {"time", "a time such as 2021-03-18T15:00, or a change such as +2d (s, min, h, d, w, mo, y)", 1,
     2, true, apply_time, describe_time},
    {"zoom", "a number, such as +1, -2 or 6.5", 1, 1, true, apply_zoom, NULL},
    {"pan", "degrees of longitude and of latitude", 2, 2, true, apply_pan, NULL},
    {"step", "a whole number of hundredths of the time span, such as +1", 1, 1, true, apply_step,
     NULL},
    {"relevant", "a length of time, such as 7d", 1, 1, true, apply_relevant, describe_relevant,
     true},
    {"text", "a column or a template; none; or auto", 1, ANY_NUMBER, true, apply_text,
     describe_text, true},
    {"category", "a column, none or auto", 1, ANY_NUMBER, true, apply_category, describe_category,
     true},
    {"weight", "a column, none or auto", 1, ANY_NUMBER, true, apply_weight, describe_weight, true},
    {"where", "a condition such as mag>=4.5, or none", 1, ANY_NUMBER, true, apply_where,
     describe_where, true},
    {"colors", "entries of the legend with their colours, such as 1=red 2=sky; or auto", 1,
     LEGEND_OTHER + 1, true, apply_colors, describe_colors, true},
    {"dots", "auto, points or density", 1, 1, true, apply_dots, describe_dots, true},
    {"cumulative", "on or off", 1, 1, true, apply_cumulative, describe_cumulative},
    {"hide", "the numbers of legend entries, from 1 to 9, or none", 1, LEGEND_OTHER + 1, true,
     apply_hide, describe_hide, true},
    {"pin", "the number of a row, or none", 1, 1, true, apply_pin, describe_pin},
    {"labels", "icons, names, cards or none, and optionally a size from 50 to 300 per cent", 1, 2,
     true, apply_labels, describe_labels, true},
    {"avoid", "none, or edges and the panels as X,Y,WIDTH,HEIGHT", 1, MAX_PANELS + 1, true,
     apply_avoid, describe_avoid},
    {"title", "a text", 1, ANY_NUMBER, false, apply_title, describe_title},
    {"credit", "a text", 1, ANY_NUMBER, false, apply_credit, describe_credit},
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

/* Each command is tried on `now`, since one may undo another, as `category` does `hide`. */
static void catch_up(SceneState *now, const SceneState *after, bool all, const char *separator,
                     GString *out, bool *transition_made)
{
    g_autoptr(GString) old_words = g_string_new(NULL);
    g_autoptr(GString) words = g_string_new(NULL);
    for (const Command *command = COMMANDS; command < COMMANDS + G_N_ELEMENTS(COMMANDS);
         command++) {
        if (!command->describe)
            continue;
        command->describe(now, old_words);
        command->describe(after, words);
        g_auto(GStrv) parts = NULL;
        int count = 0;
        if (words->len == 0 || (!all && g_string_equal(old_words, words)))
            continue;
        g_string_append_printf(out, "%s %s%s", command->name, words->str, separator);
        *transition_made |= command->makes_transition;
        if (g_shell_parse_argv(words->str, &count, &parts, NULL))
            command_run(command, now, parts, count);
    }
}

void commands_between(const SceneState *before, const SceneState *after, const char *separator,
                      GString *out)
{
    SceneState now = before ? *before : *after;
    bool transition_made = false;
    catch_up(&now, after, !before, separator, out, &transition_made);
    if (before && !transition_made)
        g_string_append_printf(out, "relabel%s", separator);
}
