#include "model/scene/label_texts.h"

#include "base/number.h"
#include "data/query/layer_cache.h"

#include <string.h>

/* In letters; those of East Asia count twice. */
enum { LONGEST_LINE = 38, SHORTEST_CUT = 14, LITTLE_WORD = 3 };
enum { LONGEST_END = 22, LONGEST_PLACE = 26, LONGEST_WHOLE_NAME = 15, SHORTEST_TOWN = 3 };
/* A junction has two names, and needs both. */
enum { LONGEST_GROUP = 46 };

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

static LineText line_within(const char *text, int longest)
{
    LineText line;
    size_t length = 0, last_break = 0;
    int width = 0;
    const char *at = text;
    for (; *at && width < longest && length + 48 < sizeof line.text; at++) {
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

LineText line_text_of(const char *text)
{
    return line_within(text, LONGEST_LINE);
}

/* As "Chico-East Avenue" and "Redding - Health Department" have, but not "Guinea-Bissau". */
static size_t length_without_site(const char *name, size_t length)
{
    const char *dash = memchr(name, '-', length);
    size_t town = dash ? (size_t)(dash - name) : 0;
    bool names_site = length > LONGEST_WHOLE_NAME && town > SHORTEST_TOWN &&
                      !memchr(name, ',', length) && memchr(dash, ' ', length - town) &&
                      !g_str_has_prefix(name, "Saint");
    return names_site ? town : length;
}

/* A place's name is cut, so that the value after it never is. */
static LineText place_text_of(LabelParts parts, int longest, size_t *name_length)
{
    size_t length = parts.name_length - 1;
    g_autofree char *name = g_strndup(
        parts.name, longest > LONGEST_PLACE ? length : length_without_site(parts.name, length));
    LineText line = line_within(name, longest);
    length = strlen(line.text);
    *name_length =
        g_strlcat(line.text, length > 0 && g_ascii_isdigit(line.text[length - 1]) ? ": " : " ",
                  sizeof line.text);
    g_strlcat(line.text, parts.name + parts.name_length, sizeof line.text);
    return line;
}

/* Each end is cut by itself. While time passes, a count would keep changing the label's width. */
static LineText way_text_of(const SceneStep *step, const Dot *dot, LabelParts parts)
{
    const MapPoint *point = step_point(step, dot);
    g_autofree char *start = g_strndup(parts.name, parts.name_length);
    bool is_whole =
        step->state.all_time || !dataset_has_time(step->state.layers[dot->layer].dataset);
    LineText line;
    g_snprintf(line.text, sizeof line.text, "%s" TEMPLATE_ARROW "%s",
               line_within(start, LONGEST_END).text,
               line_within(parts.destination, LONGEST_END).text);
    size_t length = strlen(line.text);
    if (is_whole && point->weight > 1 && step_spares(step))
        g_snprintf(line.text + length, sizeof line.text - length, " (%s)",
                   short_number_text(point->weight).text);
    return line;
}

/* A dot's size counts the rows on its spot only where it stands for nothing else. While time
 * passes, a count in the text would keep changing the label's width. */
static bool says_count(const SceneStep *step, const Dot *dot)
{
    /* In playback a label that came without one stays so, or it would have to leave for room. */
    const LabelContent *old =
        step->state.playing ? find_by_site_id(step->contents_before, dot->id) : NULL;
    /* An area that is down to its last row keeps the count too. */
    bool has_enough =
        dot->rows_here > 1 || (old && dataset_has_areas(step->state.layers[dot->layer].dataset));
    return (!old || old->has_count) && has_enough && !step->layers[dot->layer].points.trips &&
           !step->layers[dot->layer].points.limited &&
           (step->layers[dot->layer].sizes.amounts.exist || step->state.all_time ||
            !dataset_has_time(step->state.layers[dot->layer].dataset));
}

/* Keeps the content's account of its value true. */
static LineText short_text_of(const SceneStep *step, const Dot *dot, LabelParts parts,
                              LabelContent *content)
{
    if (parts.destination && step->layers[dot->layer].points.trips)
        return way_text_of(step, dot, parts);
    if (parts.has_value && parts.name_length > 0 && parts.name[parts.name_length - 1] == ' ')
        return place_text_of(parts,
                             step->layers[dot->layer].groups ? LONGEST_GROUP
                             : *step->state.layers[dot->layer].dataset->placed_among
                                 ? LONGEST_LINE
                                 : LONGEST_PLACE,
                             &content->name_length);
    LineText line = line_text_of(parts.name);
    content->has_value &= g_str_equal(line.text, parts.name);
    return line;
}

/* NULL unless rows are stacked there, and the data has a column that says where they are. */
static const char *name_of_place(const SceneStep *step, const Dot *dot)
{
    const Groups *places = step->layers[dot->layer].places;
    const char *name =
        places && dot->rows_here > 2
            ? places->names->names[places->grouping->of_row[step_point(step, dot)->row]]
            : "";
    return *name ? name : NULL;
}

static double added_number(const SceneStep *step, const Dot *dot)
{
    const StepLayer *found = &step->layers[dot->layer];
    const Kind *kind = found->data->kind;
    if (name_of_place(step, dot))
        return dot->rows_here;
    /* After a place's name, one row's number would be read as the total of them all; and among
     * areas that say how many rows they have, or soon will, as that. */
    const Dataset *dataset = step->state.layers[dot->layer].dataset;
    if ((dot->rows_here > 1 && *dataset->placed_among) ||
        (dataset_has_areas(dataset) && (found->shares_spots || step->state.playing)))
        return NAN;
    if (!step_chooses_labels(step) || !found->sizes.amounts.exist ||
        found->data->label_has_weight || found->groups || kind->moves || kind->has_two_ends ||
        kind->repeats_places || step->state.layers[dot->layer].labels != LABELS_TEXT)
        return NAN;
    return amount_of(&found->sizes.amounts, step_point(step, dot));
}

bool label_adds_a_number(const SceneStep *step, const Dot *dot)
{
    return !isnan(added_number(step, dot));
}

/* As "M 6.0 Fiji" says 6.03. One or two digits are more often part of a name. */
static bool says_number(const char *text, double number)
{
    for (const char *word = text; *word; word += strspn(word, " ")) {
        size_t length = strcspn(word, " ");
        const char *point = memchr(word, '.', length);
        char *end;
        double said = g_ascii_strtod(word, &end),
               last_digit = point ? pow(0.1, (double)(end - point - 1)) : 1;
        if (length > 2 && end == word + length && fabs(said - number) <= 0.51 * last_digit)
            return true;
        word += length;
    }
    return false;
}

static LineText text_with_number(const SceneStep *step, const Dot *dot, LabelContent *content)
{
    const char *place = name_of_place(step, dot);
    LineText line =
        place ? line_within(place, LONGEST_GROUP) : line_text_of(step_point(step, dot)->text);
    double number = added_number(step, dot);
    content->has_value = false;
    if (!place && says_number(line.text, number))
        return line;
    bool is_whole = fabs(number) < 1e6 && (number == floor(number) || fabs(number) >= 1000);
    content->bold_from = g_strlcat(line.text, " ", sizeof line.text);
    g_strlcat(line.text, (is_whole ? count_text(llround(number)) : short_number_text(number)).text,
              sizeof line.text);
    return line;
}

LabelContent label_content_of(const SceneStep *step, const Dot *dot, LineText *room)
{
    const MapPoint *point = step_point(step, dot);
    LabelContent content = step_dot_content(step, dot);
    if (point->note) {
        content.text = point->note;
        content.kind = LABELS_NOTE;
        return content;
    }
    LabelParts parts =
        label_parts_of(step->layers[dot->layer].data->label_form, point->text, dot->value);
    content.has_value = parts.has_value;
    content.name_length = parts.name_length;
    if (content.kind != LABELS_TEXT)
        return content;
    content.text = room->text;
    if (*point->text && label_adds_a_number(step, dot)) {
        *room = text_with_number(step, dot, &content);
        return content;
    }
    *room = short_text_of(step, dot, parts, &content);
    size_t length = strlen(room->text);
    if (content.has_value)
        content.bold_from = content.name_length;
    else if (parts.last_number && g_str_has_suffix(room->text, parts.last_number) &&
             !says_count(step, dot) && step_chooses_labels(step))
        content.bold_from = length - strlen(parts.last_number + 1);
    if (length == 0) {
        g_snprintf(room->text, sizeof room->text, "Row %u", point->row);
    } else if (says_count(step, dot) && step_spares(step)) {
        content.has_count = true;
        /* All the rows of an area have its name. */
        bool is_area = dataset_has_areas(step->state.layers[dot->layer].dataset);
        g_snprintf(room->text + length, sizeof room->text - length,
                   !is_area             ? " (+%s more)"
                   : dot->rows_here > 1 ? " (%s rows)"
                                        : " (%s row)",
                   count_text(dot->rows_here - !is_area).text);
        content.has_value = false;
        content.bold_from = 0;
    }
    return content;
}

bool label_text_changed_by(const LabelContent *content, const Dot *dot, double change,
                           LineText *changed)
{
    if (!content->has_value || isnan(dot->value_before) || dot->value == dot->value_before)
        return false;
    NumberText last = short_number_text(dot->value), first = short_number_text(dot->value_before);
    if (content->name_length + sizeof last.text > sizeof changed->text)
        return false;
    /* It shows no finer digits on the way than at either end. */
    const char *ends[] = {first.text, last.text};
    double value = dot->value_before + (dot->value - dot->value_before) * change, scale = 1;
    for (int i = 0; i < 2; i++) {
        const char *point = strchr(ends[i], '.');
        scale = greater(scale, point ? pow(10, (double)strlen(point + 1)) : 1);
    }
    g_snprintf(changed->text, sizeof changed->text, "%.*s%s", (int)content->name_length,
               content->text, short_number_text(round(value * scale) / scale + 0.0).text);
    return true;
}

bool label_has_news(const SceneStep *step, const Dot *dot)
{
    const MapPoint *point = step_point(step, dot);
    const StepLayer *found = &step->layers[dot->layer];
    const Category *category = categories_at(found->data->categories, point->category);
    if (step->state.layers[dot->layer].labels == LABELS_ICON)
        return point->symbol != SYMBOL_NONE;
    /* Most places of a table of totals start with none; and 0°, 0° stands for no place. */
    bool is_nowhere = !isnan(dot->value) && point->place.x == 0.5 && point->place.y == 0.5;
    bool is_total =
        found->groups ? groups_have_totals(found->groups->groups) : !found->sizes.classes;
    if ((dot->value == 0 && is_total) || is_nowhere)
        return false;
    bool colour_says_it = found->data->categories->len > 1 && category->hue != HUE_GREY &&
                          !found->points.density && !found->data->tracks &&
                          !found->data->kind->repeats_places &&
                          g_str_equal(point->text, category->name);
    return point->text[strspn(point->text, " \t\r\n")] && !colour_says_it;
}
