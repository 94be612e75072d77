#include "model/settings/row_settings.h"

#include "data/query/row_mark.h"
#include "model/state/placing.h"

#include <limits.h>

static bool parse_row(const char *word, Note *named)
{
    g_auto(GStrv) parts = g_strsplit(word, "@", 2);
    int row;
    if (!parts[0] || !number_parse_whole(parts[0], 0, INT_MAX, &row))
        return false;
    *named = (Note){(uint32_t)row, g_intern_string(parts[1])};
    return !named->mark || row_mark_is_valid(named->mark);
}

/* Gives it the row that it is now, and that row's mark. Rows that have `notes` are not it. */
static void find_row(const Layer *layer, Words words, const char *notes, Note *named)
{
    if (!words.store)
        return;
    if (named->mark) {
        g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(uint32_t));
        for (Note note; notes_next(&notes, &note);)
            g_array_append_val(taken, note.row);
        named->row = row_mark_find(
            words.store, layer->dataset,
            (RowSearch){named->mark, named->row, layer_kind(layer)->repeats_places, taken});
    } else if (words.rows_have_changed) {
        named->row = 0;
    }
    if (named->row > 0)
        named->mark = row_mark_of(words.store, layer->dataset, named->row);
}

static void write_row(GString *words, uint32_t row, const char *mark)
{
    g_string_append_printf(words, "%u%s%s", row, mark ? "@" : "", mark ? mark : "");
}

/* With nothing but `none`, it removes them all. */
bool read_note(READER)
{
    Layer *layer = state_layer(state);
    const char **notes = &setting_member(setting, state, const char *);
    if (words_are(words, "none")) {
        *notes = NULL;
        return true;
    }
    Words text = {words.texts + 1, words.count - 1};
    Note note;
    if (text.count == 0 || !parse_row(words.texts[0], &note))
        return false;
    find_row(layer, words, *notes, &note);
    note.text = words_are(text, "none") && !words.is_literal ? "" : words_joined(text);
    if (note.row == 0 && notes == &layer->placed)
        return true;
    if (note.row == 0 && *note.text && words.remarks)
        g_string_append_printf(words.remarks,
                               "%s: the row of the note \"%s\" is gone. Its words are kept.\n",
                               layer->dataset->name, note.text);
    /* In a script's dry run, the dataset is empty. */
    return (note.row <= layer->dataset->points || layer->dataset->points == 0) &&
           notes_set(notes, note);
}

void write_note(WRITER)
{
    const char *notes = setting_member(setting, state, const char *);
    g_string_append(words, "none");
    for (Note note; notes_next(&notes, &note);) {
        write_row(g_string_append_c(words, '\n'), note.row, note.mark);
        words_append_text(words, note.text, "none");
    }
}

bool read_placed(const Setting *setting, SceneState *state, Words words)
{
    const char *last = words.texts[words.count - 1];
    return (g_str_equal(last, "none") || !*last || placing_parse(last, &(Placing){0})) &&
           read_note(setting, state, words);
}

bool read_place_note(READER)
{
    if (words_are(words, "none")) {
        state->place_notes = NULL;
        return true;
    }
    LonLat place;
    Placing placing;
    const char *notes = state->place_notes;
    Note last = {0};
    while (notes_next(&notes, &last))
        continue;
    return words.count > 1 && place_mark_parse(words.texts[0], &place, &placing) &&
           notes_set(&state->place_notes,
                     (Note){last.row + 1, place_mark_text(place, placing),
                            words_joined((Words){words.texts + 1, words.count - 1})});
}

void write_place_note(WRITER)
{
    const char *notes = state->place_notes;
    g_string_append(words, "none");
    for (Note note; notes_next(&notes, &note);) {
        g_string_append_printf(words, "\n%s", note.mark);
        words_append(words, note.text);
    }
}

bool read_pin(READER)
{
    Note pin = {0};
    if (!words_are(words, "none") && (!parse_row(words.texts[0], &pin) || pin.row == 0))
        return false;
    bool is_named = pin.row > 0;
    find_row(state_layer(state), words, NULL, &pin);
    if (is_named && pin.row == 0 && words.remarks)
        g_string_append_printf(words.remarks, "%s: the pinned row is gone.\n",
                               state_dataset(state)->name);
    state->pinned = pin.row;
    state->pin_mark = pin.mark;
    return true;
}

void write_pin(WRITER)
{
    if (state->pinned)
        write_row(words, state->pinned, state->pin_mark);
    else
        g_string_append(words, "none");
}
