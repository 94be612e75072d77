#include "draw/web/details.h"

#include "base/failure.h"
#include "base/parse/titles.h"
#include "data/count/place_column.h"
#include "data/store/fields.h"
#include "draw/map/captions.h"

#include <math.h>

#define SEPARATOR "\x1f"
#define ALL_COLUMNS "all"
enum { LONGEST_VALUE_BYTES = 2000 };

static void append_text(GString *out, const char *text)
{
    size_t start = out->len, length = strnlen(text, LONGEST_VALUE_BYTES);
    while ((text[length] & 0xc0) == 0x80 && length > 0)
        length--;
    g_string_append_len(out, text, (gssize)length);
    g_strdelimit(out->str + start, SEPARATOR, ' ');
    g_string_append(out, text[length] ? "…" : "");
}

static void add_field(GString *out, const char *name, const char *value)
{
    if (!*value)
        return;
    append_text(g_string_append(out, SEPARATOR), name);
    append_text(g_string_append(out, SEPARATOR), value);
}

static void add_number(DisplayList *list, GString *out, const char *name, double number)
{
    NumberText text = number == floor(number) && fabs(number) >= 1e4 && fabs(number) < 1e15
                          ? count_text((int64_t)number)
                          : rounded_number_text(number);
    add_field(out, name, isnan(number) ? "no value" : caption_numbers(list, text.text));
}

static bool is_wanted(char **columns, const char *name)
{
    while (*columns && g_ascii_strcasecmp(*columns, name) != 0 &&
           !g_str_equal(*columns, ALL_COLUMNS))
        columns++;
    return *columns != NULL;
}

/* Those that the map shows are there already. */
static bool is_added(const Layer *layer, char **columns, const char *name)
{
    return is_wanted(columns, name) && g_ascii_strcasecmp(name, layer_category(layer)) != 0 &&
           g_ascii_strcasecmp(name, layer_weight(layer)) != 0;
}

static bool shows_single_rows(const Layer *layer)
{
    return !layer->is_off && !layer_has_groups(layer) && !layer_kind(layer)->has_two_ends;
}

static void add_record(GString *out, const Layer *layer, const Record *record, char **columns)
{
    const Dataset *dataset = layer->dataset;
    if (record->time != NO_TIME && !layer_kind(layer)->moves)
        add_field(out, "Time", dataset_time_caption(dataset, record->time, 0).text);
    size_t at = 0;
    for (char **name = dataset->columns; *columns && shows_single_rows(layer) && *name; name++) {
        const char *value = record_next_field(record, &at);
        g_autofree char *title = is_added(layer, columns, *name) ? title_of_column(*name) : NULL;
        if (title)
            add_field(out, title, value);
    }
}

static void add_what_is_drawn(DisplayList *list, GString *out, const SceneStep *step,
                              const Dot *dot)
{
    const Layer *layer = &step->state.layers[dot->layer];
    const StepLayer *found = &step->layers[dot->layer];
    const MapPoint *point = step_point(step, dot);
    const char *colour = layer_category(layer), *size = layer_weight(layer);
    if (found->groups) {
        add_number(list, out, "Rows", point->rows);
        if (groups_have_value(found->groups->groups))
            add_number(list, out, found->groups->groups->title, point->amount);
    } else if (found->points.trips) {
        add_number(list, out,
                   found->sizes.amounts.exist ? caption_of_column(list, layer, found->data, size)
                                              : "Trips",
                   point->weight);
    } else {
        if (*colour && g_ascii_strcasecmp(colour, size) != 0)
            add_field(out, caption_of_column(list, layer, found->data, colour),
                      categories_at(found->data->categories, point->category)->name);
        if (found->sizes.amounts.exist)
            add_number(list, out, caption_of_column(list, layer, found->data, size),
                       amount_of(&found->sizes.amounts, point));
    }
}

unsigned web_details(WebContent *content, const SceneStep *step, const Dot *dot,
                     const Record *record, uint32_t rows)
{
    const Layer *layer = &step->state.layers[dot->layer];
    const MapPoint *point = step_point(step, dot);
    g_autoptr(GString) out = g_string_new(NULL);
    /* One row's words are not those of the others on its spot. */
    append_text(out, point->note                                 ? point->note
                     : layer->labels != LABELS_NONE && rows == 1 ? point->text
                                                                 : "");
    add_what_is_drawn(content->list, out, step, dot);
    if (rows > 1)
        add_number(content->list, out, "Rows on this spot", rows);
    else if (record)
        add_record(out, layer, record, content->details);
    return web_text(content, out->str);
}

gboolean web_details_check(const SceneState *state, char **columns, GError **error)
{
    for (; *columns; columns++) {
        bool is_known = false, has_rows = false;
        for (const Layer *layer = state->layers; layer < state->layers + state->layer_count;
             layer++) {
            has_rows |= shows_single_rows(layer);
            for (char **name = layer->dataset->columns; shows_single_rows(layer) && *name; name++)
                is_known |= is_wanted((char *[]){*columns, NULL}, *name);
        }
        if (!has_rows)
            return fail_as(
                error, FAILURE_USAGE,
                "a page of groups or trips shows no single rows, and so none of their details");
        g_autofree char *names = is_known ? NULL : g_strjoinv(", ", state_dataset(state)->columns);
        if (names)
            return fail_as(error, FAILURE_USAGE,
                           "there is no column \"%s\" for the details; %s has %s", *columns,
                           state_dataset(state)->name, names);
    }
    return TRUE;
}

static void add_held(GString *out, const Layer *layer, char **columns, int spot_column)
{
    if (layer_has_groups(layer)) {
        g_string_append(out, "each group's place, name and totals");
        return;
    }
    g_string_append(out, dataset_has_time(layer->dataset) ? "each mark's place and time"
                                                          : "each mark's place");
    if (layer->labels != LABELS_NONE)
        g_string_append(out, ", its label");
    if (layer->labels != LABELS_NONE && *layer_text(layer))
        g_string_append_printf(out, " (%s)", layer_text(layer));
    /* Some publishers' files have a colour that is worked out from several columns. */
    if (!layer->choices.category && !*layer_category(layer) && layer->dataset->categories->len > 1)
        g_string_append(out, ", its colour");
    const char *lead = ", and the columns: ";
    g_autofree GStrv fields = dataset_fields(layer->dataset);
    for (int i = 0; fields[i]; i++) {
        bool is_own = field_time_part(layer->dataset, i) == NO_TIME_PART;
        if (i == spot_column || !is_added(layer, (char *[]){ALL_COLUMNS, NULL}, fields[i]) ||
            (is_own && shows_single_rows(layer) && is_wanted(columns, fields[i]))) {
            g_string_append_printf(out, "%s%s", lead, fields[i]);
            lead = ", ";
        }
    }
}

char *web_details_held(const WebContent *content, const SceneState *state)
{
    GString *out = g_string_new(NULL);
    for (const Layer *layer = state->layers; layer < state->layers + state->layer_count; layer++) {
        if (layer->is_off)
            continue;
        if (state->layer_count > 1)
            g_string_append_printf(out, "%sof %s, ", out->len ? "; " : "", layer->dataset->name);
        int spot_column = NO_COLUMN;
        if (content->names_spots[layer - state->layers])
            find_place_column(content->store, layer->dataset, &spot_column, NULL);
        add_held(out, layer, content->details, spot_column);
    }
    return g_string_free(out, FALSE);
}
