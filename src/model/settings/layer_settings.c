#include "model/settings/layer_settings.h"

#include "base/parse/column_list.h"
#include "data/query/suggestions.h"
#include "data/store/fields.h"
#include "model/settings/area_settings.h"
#include "model/settings/row_settings.h"
#include "model/state/layer_stack.h"

#include <string.h>

/* In the order of their enums. */
static const char *const HUES[HUE_GREY + 1] = {"blue", "orange", "green", "red", "pink",
                                               "sky",  "yellow", "ink",   "grey"};
static const char *const LABELS[LABEL_KIND_COUNT] = {"icons", "names", "cards", "none", "text"};

static bool read_relevant(READER)
{
    return duration_parse(words.texts[0], &state_layer(state)->window) &&
           state_layer(state)->window > 0;
}

static void write_relevant(WRITER)
{
    g_string_append(words, duration_text(state_layer(state)->window).text);
}

static bool has_column_auto(const SceneState *state)
{
    return columns_find(state_dataset(state)->columns, "auto") != NO_COLUMN;
}

/* NULL leaves it to the import. A script says that with auto or, if a column has that name, with an
 * empty word. */
static const char *column_in(const SceneState *state, Words words)
{
    const char *name = words_joined(words);
    if (!*name)
        return words.is_typed ? g_intern_static_string(NO_COLUMN_NAME) : NULL;
    return words_are(words, "auto") && !has_column_auto(state) ? NULL : name;
}

static void write_column(const Setting *setting, const SceneState *state, GString *words)
{
    const char *column = setting_member(setting, state, const char *);
    words_append(words, column ? column : has_column_auto(state) ? "" : "auto");
}

static bool read_text(READER)
{
    layer_set_text(state_layer(state), column_in(state, words));
    return true;
}

static bool read_category(READER)
{
    layer_set_category(state_layer(state), column_in(state, words));
    return true;
}

static bool read_weight(READER)
{
    state_layer(state)->choices.weight = column_in(state, words);
    return true;
}

static bool read_track(READER)
{
    layer_choices_set_track(&state_layer(state)->choices, column_in(state, words));
    return true;
}

static bool read_classes(READER)
{
    const char *limits =
        words_are(words, "auto") || words_are(words, "") ? NULL : words_joined(words);
    layer_set_classes(state_layer(state), limits);
    return !limits || classes_read(limits).count > 0;
}

static bool read_kind(READER)
{
    return layer_choices_set_kind(&state_layer(state)->choices, words.texts[0]);
}

/* After `track`, which says all but a kind that the user has chosen. */
static void write_kind(WRITER)
{
    const LayerChoices *choices = &state_layer(state)->choices;
    if (!choices->track)
        g_string_append(words, choices->kind ? choices->kind : "auto");
}

static int column_of_condition(const Layer *layer, const char *text)
{
    g_auto(Condition) condition;
    return fields_parse_condition(layer->dataset, text, &condition, NULL) ? condition.column
                                                                          : NO_COLUMN;
}

/* Each word is a condition, which takes the place of those that the layer has on its column. */
static bool read_typed_conditions(Layer *layer, Words words)
{
    g_auto(GStrv) own = layer_choices_conditions(&layer->choices);
    layer->choices.where = NULL;
    for (GStrv text = own; *text; text++) {
        bool is_replaced = false;
        for (int i = 0; i < words.count; i++)
            is_replaced |=
                column_of_condition(layer, words.texts[i]) == column_of_condition(layer, *text);
        if (!is_replaced)
            layer_choices_add_condition(&layer->choices, *text);
    }
    bool ok = true;
    for (int i = 0; i < words.count; i++) {
        ok &= strpbrk(words.texts[i], "=<>~") && !strchr(words.texts[i], '\n');
        layer_choices_add_condition(&layer->choices, words.texts[i]);
    }
    return ok;
}

/* After `none` each word is a condition. Otherwise they are one, so that it needs no quotes. */
static bool read_where(READER)
{
    LayerChoices *choices = &state_layer(state)->choices;
    if (words.is_typed)
        return read_typed_conditions(state_layer(state), words);
    if (!g_str_equal(words.texts[0], "none")) {
        layer_choices_add_condition(choices, words_joined(words));
        return true;
    }
    choices->where = NULL;
    for (int i = 1; i < words.count; i++)
        layer_choices_add_condition(choices, words.texts[i]);
    return true;
}

static void write_where(WRITER)
{
    g_auto(GStrv) conditions = layer_choices_conditions(&state_layer(state)->choices);
    g_string_append(words, "none");
    for (GStrv condition = conditions; *condition; condition++)
        words_append(words, *condition);
}

/* The right half of a comparison has its conditions read, checked and written as the left has. */
static bool read_right_where(const Setting *setting, SceneState *state, Words words)
{
    state_swap_halves(state);
    bool ok = read_where(setting, state, words) &&
              (!*state_dataset(state)->columns ||
               layer_choices_check(&state_layer(state)->choices, state_dataset(state), NULL));
    state_swap_halves(state);
    return ok;
}

static void write_right_where(const Setting *setting, const SceneState *state, GString *words)
{
    SceneState swapped = *state;
    state_swap_halves(&swapped);
    write_where(setting, &swapped, words);
}

bool own_hue_parse(const char *text, Hue *hue)
{
    bool is_one = strlen(text) == strlen("#rrggbb") && *text == '#' &&
                  !text[1 + strspn(text + 1, "0123456789abcdefABCDEF")];
    if (is_one)
        *hue = (Hue)(HUE_OWN + g_ascii_strtoull(text + 1, NULL, 16));
    return is_one;
}

static bool read_colors(READER)
{
    Layer *layer = state_layer(state);
    g_auto(GStrv) items = g_strsplit_set(words_joined(words), " ,", -1);
    memset(layer->hues, 0, sizeof layer->hues);
    for (int i = 0; items[i] && !g_str_equal(words.texts[0], "auto"); i++) {
        g_auto(GStrv) parts = g_strsplit(items[i], "=", 2);
        int entry, named = parts[0] && parts[1] ? setting_choice_named(setting, parts[1]) : -1;
        Hue hue = (Hue)MAX(0, named);
        if (!parts[0] || !parts[1] || (named < 0 && !own_hue_parse(parts[1], &hue)) ||
            !number_parse_whole(parts[0], 1, LEGEND_ENTRIES, &entry))
            return false;
        layer->hues[entry - 1] = hue + 1;
    }
    return true;
}

static void write_colors(WRITER)
{
    const uint32_t *hues = state_layer(state)->hues;
    for (int entry = 0; entry < LEGEND_ENTRIES; entry++) {
        if (hues[entry])
            g_string_append_printf(words, "%s%d=", words->len ? " " : "", entry + 1);
        if (hues[entry] > HUE_OWN)
            g_string_append_printf(words, "#%06x", hues[entry] - 1 - HUE_OWN);
        else if (hues[entry])
            g_string_append(words, HUES[hues[entry] - 1]);
    }
    g_string_append(words, words->len ? "" : "auto");
}

/* With nothing but `auto`, all have their own words again. */
static bool read_entry(READER)
{
    const char **entries = &state_layer(state)->entries;
    Words text = {words.texts + 1, words.count - 1, words.is_literal};
    int entry;
    if (words_are(words, "auto")) {
        *entries = NULL;
        return true;
    }
    return text.count > 0 && number_parse_whole(words.texts[0], 1, LEGEND_ENTRIES, &entry) &&
           notes_set(entries,
                     (Note){(uint32_t)entry, .text = words_are(text, "auto") && !words.is_literal
                                                         ? ""
                                                         : words_joined(text)});
}

static void write_entry(WRITER)
{
    const char *entries = state_layer(state)->entries;
    g_string_append(words, "auto");
    for (Note entry; notes_next(&entries, &entry);) {
        g_string_append_printf(words, "\n%u", entry.row);
        words_append_text(words, entry.text, "auto");
    }
}

static bool read_hide(READER)
{
    state_layer(state)->hidden = 0;
    for (int i = 0, entry; i < words.count && !words_are(words, "none"); i++) {
        if (!number_parse_whole(words.texts[i], 1, LEGEND_ENTRIES, &entry))
            return false;
        state_layer(state)->hidden |= 1U << (entry - 1);
    }
    return true;
}

static void write_hide(WRITER)
{
    for (int entry = 0; entry < LEGEND_ENTRIES; entry++) {
        if (state_layer(state)->hidden >> entry & 1)
            g_string_append_printf(words, "%s%d", words->len ? " " : "", entry + 1);
    }
    g_string_append(words, words->len ? "" : "none");
}

static bool read_labels(const Setting *setting, SceneState *state, Words words)
{
    return read_choice(setting, state, words) &&
           (words.count == 1 || number_parse_whole(words.texts[1], MIN_LABEL_PERCENT,
                                                   MAX_LABEL_PERCENT, &state->label_percent));
}

static bool read_visible(READER)
{
    state_layer(state)->is_off = words_are(words, "off");
    return words_are(words, "on") || words_are(words, "off");
}

static void write_visible(WRITER)
{
    g_string_append(words, state_layer(state)->is_off ? "off" : "on");
}

static bool read_layer(READER)
{
    int index = state_layer_named(state, words_joined(words));
    if (index >= 0)
        state_choose_layer(state, index);
    return index >= 0;
}

static bool read_drop(const Setting *setting G_GNUC_UNUSED, SceneState *state,
                      Words words G_GNUC_UNUSED)
{
    if (state->layer_count < 2)
        return false;
    state_drop_layer(state, state->current);
    return true;
}

#define COLUMN                                                                          \
    .takes = "a column, none or auto", .most_words = ANY_NUMBER, .write = write_column, \
    .memory = MEMORY_OF_IMPORT, .makes_transition = true, .flag_group = FLAGS_LAYER,    \
    .flag_value = "COLUMN"

/* They are written and read in this order, so one that resets another comes before it. */
/* clang-format off */
const Setting LAYER_SETTINGS[] = {
    {"relevant", "how long points stay", "a length of time, such as 7d",
     .read = read_relevant, .write = write_relevant, IN_LAYER(window), .memory = MEMORY_OF_ROWS,
     .stales = STALE_TIME, .makes_transition = true, .flag_group = FLAGS_VIEW, .flag_value = "LENGTH",
     .flag_takes = "how long points stay, such as 7d (s, min, h, d, w, mo, y)", .flag_is_for_all_layers = true},
    {"group", "groups",
     "place, hexagons or hexagons:500m (from 10m to 2000km), countries, regions, counties, a file of "
     "polygons, or none",
     .read = read_group, WORD_OR("none"), .file_named = group_file_named, IN_LAYER(choices.group),
     .memory = MEMORY_OF_IMPORT, .stales = STALE_LOOK | STALE_ENTRIES, .makes_transition = true,
     .flag_group = FLAGS_GROUPS, .flag_value = "GROUPS"},
    {"measure", "measure", "count, sum:COLUMN or mean:COLUMN", .most_words = ANY_NUMBER,
     .read = read_measure, WORD_OR("count"), IN_LAYER(choices.measure), .memory = MEMORY_OF_IMPORT,
     .stales = STALE_LOOK | STALE_ENTRIES, .makes_transition = true,
     .flag_group = FLAGS_GROUPS, .flag_value = "MEASURE"},
    {"per", "divisor", "a column of the polygons' file, km2 for their area, or none", .most_words = ANY_NUMBER,
     .read = read_per, WORD_OR("none"), IN_LAYER(choices.per), .memory = MEMORY_OF_IMPORT,
     .stales = STALE_LOOK | STALE_ENTRIES, .makes_transition = true,
     .flag_group = FLAGS_GROUPS, .flag_value = "DIVISOR"},
    {"text", "label text", "a column or a template; none; or auto", .most_words = ANY_NUMBER,
     .read = read_text, .write = write_column, IN_LAYER(choices.text), .memory = MEMORY_OF_IMPORT,
     .stales = STALE_LOOK, .makes_transition = true, .flag_group = FLAGS_LAYER, .flag_value = "TEXT",
     .flag_takes = "a column, a template such as 'M {mag:.1} {place}', or none"},
    {"category", "colour", COLUMN, .read = read_category, IN_LAYER(choices.category),
     .stales = STALE_LOOK | STALE_ENTRIES, .flag_takes = "the column for their colour, or none"},
    {"classes", "limits of colours", "up to 11 rising limits for a measurement's colours, such as 0,5,20; or auto",
     .most_words = MAX_CLASSES - 1, .read = read_classes, WORD_OR("auto"), IN_LAYER(choices.classes),
     .memory = MEMORY_OF_IMPORT, .stales = STALE_LOOK | STALE_ENTRIES, .makes_transition = true,
     .flag_group = FLAGS_VIEW, .flag_value = "LIMITS"},
    {"weight", "size of dots", COLUMN, .read = read_weight, IN_LAYER(choices.weight), .stales = STALE_LOOK,
     .flag_takes = "the column for their importance and their dots' size, or none"},
    {"track", "tracks", COLUMN, .read = read_track, IN_LAYER(choices.track), .stales = STALE_LOOK,
     .flag_takes = "the column that names a moving thing, or none"},
    {"kind", "kind of map", "events, tracks, readings, trips, lasting or auto",
     .read = read_kind, .write = write_kind, IN_LAYER(choices.kind), .memory = MEMORY_OF_IMPORT,
     .stales = STALE_LOOK, .makes_transition = true, .flag_group = FLAGS_KIND, .flag_value = "KIND"},
    {"where", "filter", "a condition such as mag>=4.5, or none", .most_words = ANY_NUMBER,
     .read = read_where, .write = write_where, IN_LAYER(choices.where), .memory = MEMORY_OF_IMPORT,
     .stales = STALE_ROWS | STALE_LOOK, .makes_transition = true, .flag_group = FLAGS_LAYER,
     .flag_value = "CONDITION", .flag_takes = "such as type=a,b or mag>=4 (= != < <= > >= ~); may be repeated"},
    {"within", "area",
     "LON,LAT,500m (m, km or mi, up to 10000km); LON,LAT for each of 3 to 200 corners; a file of polygons, "
     "perhaps with the name of one; or none",
     .most_words = ANY_NUMBER, .read = read_within, .write = write_within, .file_named = within_file_named,
     IN_LAYER(choices.within), .memory = MEMORY_OF_IMPORT, .stales = STALE_ROWS | STALE_LOOK,
     .makes_transition = true, .flag_group = FLAGS_AREA, .flag_value = "AREA",
     .flag_takes = "a circle as LON,LAT,500m (m, km, mi), a polygon's corners as LON,LAT,..., or a file"},
    {"right-where", "filter", "a condition on the layer's columns, or none", .most_words = ANY_NUMBER,
     .read = read_right_where, .write = write_right_where, IN_LAYER(other_where), .memory = MEMORY_OF_IMPORT,
     .stales = STALE_LOOK},
    {"right-within", "area", "an area, as for within", .most_words = ANY_NUMBER,
     .read = read_within, .write = write_within, .file_named = within_file_named, IN_LAYER(other_within),
     .memory = MEMORY_OF_IMPORT, .stales = STALE_LOOK},
    {"colors", "colour of an entry", "entries of the legend with their colours, such as 1=red 2=#b03a2e; or auto",
     .most_words = LEGEND_ENTRIES, .read = read_colors, .write = write_colors, CHOICES_IN(HUES),
     IN_LAYER(hues), .memory = MEMORY_OF_IMPORT, .stales = STALE_LOOK, .makes_transition = true,
     .flag_group = FLAGS_VIEW, .flag_value = "COLOURS", .flag_takes = "the colours of entries of the legend, such as 1=red,2=#b03a2e"},
    {"entry", "words of an entry", "the number of an entry of the legend, then other words for it; or auto",
     .most_words = ANY_NUMBER, .read = read_entry, .write = write_entry, IN_LAYER(entries),
     .memory = MEMORY_OF_IMPORT, .stales = STALE_LOOK},
    {"dots", "kind of dots", CHOICE(DOTS_NAMES), IN_LAYER(dots),
     .memory = MEMORY_OF_IMPORT, .stales = STALE_LOOK, .makes_transition = true,
     .flag_group = FLAGS_VIEW, .flag_value = "KIND", .flag_is_for_all_layers = true},
    {"hide", "hidden entries", "the numbers of legend entries, from 1 to 14, or none",
     .most_words = LEGEND_ENTRIES, .read = read_hide, .write = write_hide, IN_LAYER(hidden),
     .memory = MEMORY_OF_ROWS, .stales = STALE_ROWS, .makes_transition = true},
    {"note", "note", "the number of a row, then up to 600 bytes of text or none; a layer has at most 200",
     .most_words = ANY_NUMBER, .read = read_note, .write = write_note, IN_LAYER(notes),
     .memory = MEMORY_OF_NAME, .stales = STALE_LOOK, .makes_transition = true},
    {"label-at", "place of a label", "the number of a row, then where its label stands, such as 60,-40,NE, or none",
     .most_words = 2, .read = read_placed, .write = write_note, IN_LAYER(placed),
     .memory = MEMORY_OF_NAME, .stales = STALE_LOOK, .makes_transition = true},
    {"legend", "title of the legend", "one line, the title of the layer's key", LINE, IN_LAYER(legend),
     .memory = MEMORY_OF_IMPORT, .stales = STALE_LOOK, .flag_group = FLAGS_VIEW},
    {"labels", "kind of labels", .most_words = 2, .read = read_labels, .write = write_choice,
     CHOICES_IN(LABELS), IN_LAYER(labels), .memory = MEMORY_OF_ROWS, .stales = STALE_LOOK,
     .makes_transition = true, .flag_group = FLAGS_VIEW, .flag_value = "KIND", .flag_is_for_all_layers = true},
    {"visible", "showing of a layer", "on or off", .read = read_visible, .write = write_visible,
     IN_LAYER(is_off), .memory = MEMORY_OF_IMPORT, .stales = STALE_ROWS, .makes_transition = true},
    {"layer", .takes = "the name or the number of one of the layers", .most_words = ANY_NUMBER,
     .read = read_layer},
    {"drop", .takes = "nothing, and needs a second layer", .takes_nothing = true, .read = read_drop,
     .makes_transition = true},
    {0},
};
/* clang-format on */
