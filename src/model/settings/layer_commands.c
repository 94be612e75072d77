#include "model/settings/layer_commands.h"
#include "base/parse/column_list.h"
#include "data/query/suggestions.h"
#include "model/state/layer_stack.h"

#include <limits.h>
#include <string.h>

static const char *const LABEL_KINDS[LABEL_KIND_COUNT] = {"icons", "names", "cards", "none",
                                                          "text"};

static const char *const HUES[] = {"blue", "orange", "green", "red", "pink",
                                   "sky",  "yellow", "ink",   "grey"};

DotsKind dots_kind_find(const char *name)
{
    DotsKind kind = 0;
    while (kind < DOTS_KIND_COUNT && g_ascii_strcasecmp(name, dots_kind_name(kind)) != 0)
        kind++;
    return kind;
}

const char *label_kind_name(LabelKind kind)
{
    return LABEL_KINDS[kind];
}

LabelKind label_kind_find(const char *name)
{
    return (LabelKind)index_among(LABEL_KINDS, LABEL_KIND_COUNT, name);
}

static bool apply_relevant(SceneState *state, WORDS)
{
    return duration_parse(words[0], &state_layer(state)->window) && state_layer(state)->window > 0;
}

static void describe_relevant(const SceneState *state, GString *words)
{
    g_string_assign(words, duration_text(state_layer(state)->window).text);
}

static bool apply_hide(SceneState *state, WORDS)
{
    state_layer(state)->hidden = 0;
    for (int i = 0, entry; i < count && !(count == 1 && g_str_equal(words[0], "none")); i++) {
        if (!whole_number(words[i], 1, LEGEND_ENTRIES, &entry))
            return false;
        state_layer(state)->hidden |= 1U << (entry - 1);
    }
    return true;
}

static void describe_hide(const SceneState *state, GString *words)
{
    g_string_assign(words, state_layer(state)->hidden ? "" : "none");
    for (int entry = 0; entry < LEGEND_ENTRIES; entry++) {
        if (state_layer(state)->hidden >> entry & 1)
            g_string_append_printf(words, "%s%d", words->len ? " " : "", entry + 1);
    }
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

static bool apply_classes(SceneState *state, char **words, int count)
{
    const char *limits = g_str_equal(words[0], "auto") ? NULL : choice_in(state, words, count);
    layer_set_classes(state_layer(state), limits);
    return !limits || classes_read(limits).count > 0;
}

static void describe_classes(const SceneState *state, GString *words)
{
    const char *limits = state_layer(state)->choices.classes;
    g_string_assign(words, limits ? limits : "auto");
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

static bool apply_track(SceneState *state, char **words, int count)
{
    layer_choices_set_track(&state_layer(state)->choices, choice_in(state, words, count));
    return true;
}

static bool apply_kind(SceneState *state, WORDS)
{
    return layer_choices_set_kind(&state_layer(state)->choices, words[0]);
}

/* After `track`, which says all but a kind that the user has chosen. */
static void describe_kind(const SceneState *state, GString *words)
{
    const LayerChoices *choices = &state_layer(state)->choices;
    g_string_assign(words, choices->track ? "" : choices->kind ? choices->kind : "auto");
}

static void describe_track(const SceneState *state, GString *words)
{
    describe_choice(state, state_layer(state)->choices.track, words);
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
        g_auto(GStrv) parts = g_strsplit(words[i], "=", 2);
        int entry,
            hue = parts[0] && parts[1] ? index_among(HUES, G_N_ELEMENTS(HUES), parts[1]) : -1;
        if (hue < 0 || hue > HUE_GREY || !whole_number(parts[0], 1, LEGEND_ENTRIES, &entry))
            return false;
        layer->hues[entry - 1] = (uint8_t)(hue + 1);
    }
    return true;
}

static void describe_colors(const SceneState *state, GString *words)
{
    const uint8_t *hues = state_layer(state)->hues;
    g_string_truncate(words, 0);
    for (int entry = 0; entry < LEGEND_ENTRIES; entry++) {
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
    g_string_assign(words, dots_kind_name(state_layer(state)->dots));
}

static bool apply_note(SceneState *state, char **words, int count)
{
    int row;
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 1; i < count; i++)
        g_string_append_printf(text, " %s", words[i]);
    /* In a script's dry run, the dataset is empty. */
    int64_t rows = state_dataset(state)->points;
    return whole_number(words[0], 1, rows ? (int)rows : INT_MAX, &row) &&
           notes_set(&state_layer(state)->notes, (uint32_t)row,
                     g_str_equal(text->str, " none") ? NULL : text->str);
}

static bool apply_legend(SceneState *state, char **words, int count)
{
    state_layer(state)->legend = choice_in(state, words, count);
    return true;
}

static void describe_legend(const SceneState *state, GString *words)
{
    describe_choice(state, state_layer(state)->legend, words);
}

static bool apply_visible(SceneState *state, WORDS)
{
    bool is_on;
    bool ok = on_or_off(words[0], &is_on);
    state_layer(state)->is_off = !is_on;
    return ok;
}

static void describe_visible(const SceneState *state, GString *words)
{
    g_string_assign(words, state_layer(state)->is_off ? "off" : "on");
}

static bool apply_layer(SceneState *state, char **words, int count)
{
    const char *name = choice_in(state, words, count);
    int index = state_layer_named(state, name ? name : "auto");
    if (index >= 0)
        state_choose_layer(state, index);
    return index >= 0;
}

static bool apply_drop(SceneState *state, char **words G_GNUC_UNUSED, int count G_GNUC_UNUSED)
{
    if (state->layer_count < 2)
        return false;
    state_drop_layer(state, state->current);
    return true;
}

const Command LAYER_COMMANDS[] = {
    {"relevant", "a length of time, such as 7d", 1, 1, true, apply_relevant, describe_relevant,
     true},
    {"text", "a column or a template; none; or auto", 1, ANY_NUMBER, true, apply_text,
     describe_text, true},
    {"category", "a column, none or auto", 1, ANY_NUMBER, true, apply_category, describe_category,
     true},
    {"classes", "up to 11 rising limits, such as 0,5,20; or auto", 1, MAX_CLASSES - 1, true,
     apply_classes, describe_classes, true},
    {"weight", "a column, none or auto", 1, ANY_NUMBER, true, apply_weight, describe_weight, true},
    {"track", "a column, none or auto", 1, ANY_NUMBER, true, apply_track, describe_track, true},
    {"kind", "events, tracks, readings, trips, lasting or auto", 1, 1, true, apply_kind,
     describe_kind, true},
    {"where", "a condition such as mag>=4.5, or none", 1, ANY_NUMBER, true, apply_where,
     describe_where, true},
    {"colors", "entries of the legend with their colours, such as 1=red 2=sky; or auto", 1,
     LEGEND_ENTRIES, true, apply_colors, describe_colors, true},
    {"dots", "auto, points, density or areas", 1, 1, true, apply_dots, describe_dots, true},
    {"hide", "the numbers of legend entries, from 1 to 14, or none", 1, LEGEND_ENTRIES, true,
     apply_hide, describe_hide, true},
    {"note", "the number of a row, then up to 600 bytes of text or none; a layer has at most 200",
     2, ANY_NUMBER, true, apply_note, NULL, true},
    {"legend", "a title, or auto", 1, ANY_NUMBER, false, apply_legend, describe_legend, true},
    {"labels", "text, icons, names, cards or none, and optionally a size from 50 to 300 per cent",
     1, 2, true, apply_labels, describe_labels, true},
    {"visible", "on or off", 1, 1, true, apply_visible, describe_visible, true},
    {"layer", "the name or the number of one of the layers", 1, ANY_NUMBER, false, apply_layer,
     NULL},
    {"drop", "nothing, and needs a second layer", 0, 0, true, apply_drop, NULL},
    {0},
};
