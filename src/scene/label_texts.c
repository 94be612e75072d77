#include "scene/label_texts.h"

#include "base/number.h"

#include <string.h>

/* In letters; those of East Asia count twice. */
enum { LONGEST_LINE = 38, SHORTEST_CUT = 14, LITTLE_WORD = 3 };

/* A cut text does not end on "the" or "of", or on a comma. */
static size_t without_loose_end(const char *text, size_t length)
{
    for (;;) {
        while (length > 0 && strchr(" ,;:.-(/&", text[length - 1]))
            length--;
        size_t word = length;
        while (word > 0 && g_ascii_islower(text[word - 1]))
            word--;
        if (word == length || word <= SHORTEST_CUT || length - word > LITTLE_WORD ||
            text[word - 1] != ' ')
            return length;
        length = word;
    }
}

LineText line_text_of(const char *text)
{
    LineText line;
    size_t length = 0, last_break = 0;
    int width = 0;
    const char *at = text;
    for (; *at && width < LONGEST_LINE && length + 48 < sizeof line.text; at++) {
        bool is_space = (unsigned char)*at <= ' ';
        if (is_space && (length == 0 || line.text[length - 1] == ' '))
            continue;
        last_break = is_space && width >= SHORTEST_CUT ? length : last_break;
        line.text[length++] = (char)(is_space ? ' ' : *at);
        width +=
            (*at & 0xc0) != 0xc0 || !g_unichar_iswide(g_utf8_get_char_validated(at, -1)) ? 1 : 2;
        for (int i = 0; i < 3 && (at[1] & 0xc0) == 0x80; i++)
            line.text[length++] = *++at;
    }
    bool is_cut = at[strspn(at, " \t\r\n")] != '\0';
    if (is_cut)
        length = without_loose_end(line.text, last_break && *at != ' ' ? last_break : length);
    length -= length > 0 && line.text[length - 1] == ' ';
    g_strlcpy(line.text + length, is_cut ? "…" : "", sizeof line.text - length);
    return line;
}

/* A dot's size counts the rows on its spot only where it stands for nothing else. While time
 * passes, a count in the text would keep changing the label's width. */
static bool says_count(const SceneStep *step, const Dot *dot)
{
    return dot->rows_here > 1 &&
           (step->layers[dot->layer].sizes.amounts.exist || step->state.all_time ||
            !dataset_has_time(step->state.layers[dot->layer].dataset));
}

LabelContent label_content_of(const SceneStep *step, const Dot *dot, LineText *room)
{
    const MapPoint *point = step_point(step, dot);
    LabelContent content = step_dot_content(step, dot);
    if (point->note) {
        content.text = point->note;
        content.kind = LABELS_NOTE;
    } else if (content.kind == LABELS_TEXT) {
        *room = line_text_of(point->text);
        size_t length = strlen(room->text);
        if (length == 0)
            g_snprintf(room->text, sizeof room->text, "Row %u", point->row);
        else if (says_count(step, dot) && step_spares(step))
            g_snprintf(room->text + length, sizeof room->text - length, " (+%s more)",
                       count_text(dot->rows_here - 1).text);
        content.text = room->text;
    }
    return content;
}

bool label_has_news(const SceneStep *step, const Dot *dot)
{
    const MapPoint *point = step_point(step, dot);
    const StepLayer *found = &step->layers[dot->layer];
    const Category *category = categories_at(found->data->categories, point->category);
    if (step->state.layers[dot->layer].labels == LABELS_ICON)
        return point->symbol != SYMBOL_NONE;
    bool colour_says_it = found->data->categories->len > 1 && category->hue != HUE_GREY &&
                          !found->points.density && !found->data->tracks &&
                          found->data->kind != KIND_READINGS &&
                          g_str_equal(point->text, category->name);
    return point->text[strspn(point->text, " \t\r\n")] && !colour_says_it;
}
