#include "base/parse/template.h"

#include "base/failure.h"
#include "base/number.h"
#include "base/parse/column_list.h"
#include "base/parse/decimal.h"

#include <math.h>

enum { MAX_TEMPLATE_BYTES = 2000 };

struct Template {
    GArray *parts;
};

static void part_clear(void *part)
{
    g_free(((TemplatePart *)part)->before);
}

Template *template_new(void)
{
    Template *template = g_new(Template, 1);
    template->parts = g_array_new(FALSE, FALSE, sizeof(TemplatePart));
    g_array_set_clear_func(template->parts, part_clear);
    return template;
}

void template_add(Template *template, TemplatePart part)
{
    g_array_append_val(template->parts, part);
}

const TemplatePart *template_parts(const Template *template, size_t *count)
{
    *count = template->parts->len;
    return &g_array_index(template->parts, TemplatePart, 0);
}

static void add_part(Template *template, GString *words, int column, int decimals)
{
    template_add(template, (TemplatePart){g_strdup(words->str), column, decimals});
    g_string_truncate(words, 0);
}

static gboolean add_field(Template *template, GString *words, char *name, GStrv columns,
                          GError **error)
{
    char *colon = strrchr(name, ':');
    int column = columns_find(columns, name), decimals = TEMPLATE_AS_WRITTEN;
    if (column == NO_COLUMN && colon) {
        *colon = '\0';
        bool is_short = g_str_equal(colon + 1, "short");
        if (!is_short && (colon[1] != '.' || !g_ascii_isdigit(colon[2]) ||
                          (colon[3] && !g_str_equal(colon + 3, "f")))) {
            g_autofree char *list = columns_text(columns);
            return fail(
                error,
                "after a colon comes the number of decimals, as in {mag:.1}\n  the columns are: %s",
                list);
        }
        decimals = is_short ? TEMPLATE_SHORT : colon[2] - '0';
    }
    if (column == NO_COLUMN && !columns_require(columns, name, &column, error))
        return FALSE;
    add_part(template, words, column, decimals);
    return TRUE;
}

static gboolean parse_parts(Template *template, const char *text, GStrv columns, GError **error)
{
    g_autoptr(GString) words = g_string_new(NULL);
    g_autofree char *list = columns_text(columns);
    for (const char *at = text; *at; at++) {
        const char *closing = strchr(at, '}');
        if (g_str_has_prefix(at, "{{") || g_str_has_prefix(at, "}}") ||
            g_str_has_prefix(at, "\\n")) {
            g_string_append_len(words, *at == '\\' ? "\n" : at, 1);
            at++;
        } else if (*at == '{') {
            g_autofree char *name = closing ? g_strndup(at + 1, (gsize)(closing - at - 1)) : NULL;
            if (!(name ? add_field(template, words, name, columns, error)
                       : fail(error,
                              "this brace is not closed; {{ stands for a brace\n  the columns are: "
                              "%s",
                              list)))
                return fail_at(error, "\"%s\", character %ld", text,
                               g_utf8_pointer_to_offset(text, at) + 1);
            at = closing;
        } else {
            g_string_append_len(words, at, 1);
        }
    }
    add_part(template, words, NO_COLUMN, TEMPLATE_AS_WRITTEN);
    return TRUE;
}

Template *template_parse(const char *text, GStrv columns, GError **error)
{
    g_autoptr(Template) template = template_new();
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autoptr(GString) nothing = g_string_new(NULL);
    int column = columns_find(columns, valid);
    if (strlen(valid) > MAX_TEMPLATE_BYTES) {
        fail(error, "a template is longer than the limit of %d bytes", MAX_TEMPLATE_BYTES);
        return NULL;
    }
    if (column == NO_COLUMN && strchr(valid, '{'))
        return parse_parts(template, valid, columns, error) ? g_steal_pointer(&template) : NULL;
    if (!columns_require(columns, valid, &column, error))
        return NULL;
    add_part(template, nothing, column, TEMPLATE_AS_WRITTEN);
    return g_steal_pointer(&template);
}

void template_free(Template *template)
{
    g_array_unref(template->parts);
    g_free(template);
}

void template_know_numbers(Template *template, int column, const NumberColumn *numbers)
{
    for (unsigned i = 0; i < template->parts->len; i++) {
        if (g_array_index(template->parts, TemplatePart, i).column == column)
            g_array_index(template->parts, TemplatePart, i).numbers = *numbers;
    }
}

bool template_uses(const Template *template, int column)
{
    for (unsigned i = 0; i < template->parts->len; i++) {
        if (g_array_index(template->parts, TemplatePart, i).column == column)
            return true;
    }
    return false;
}

static const char *cell_for(const TemplatePart *part, const char *const *cells, NumberText *room)
{
    const char *cell = part->column == NO_COLUMN ? "" : cells[part->column];
    if (part->decimals != TEMPLATE_SHORT && part->numbers.marker_count == 0)
        return cell;
    double value = number_column_read(&part->numbers, cell);
    if (isnan(value))
        return cell_is_missing(cell) || is_decimal(cell) ? "" : cell;
    *room = short_number_text(value);
    return part->decimals == TEMPLATE_SHORT ? room->text : cell;
}

static bool is_one_cell(const Template *template)
{
    const TemplatePart *part = &g_array_index(template->parts, TemplatePart, 0);
    return template->parts->len == 1 && part->column != NO_COLUMN && !*part->before &&
           part->decimals == TEMPLATE_AS_WRITTEN && part->numbers.marker_count == 0;
}

static void fill_parts(const Template *template, const char *const *cells, GString *out)
{
    bool has_last = true;
    g_string_truncate(out, 0);
    for (unsigned i = 0; i < template->parts->len; i++) {
        const TemplatePart *part = &g_array_index(template->parts, TemplatePart, i);
        NumberText room;
        const char *cell = cell_for(part, cells, &room);
        double number;
        if (part->column == NO_COLUMN ? !has_last : !(has_last = *cell))
            continue;
        /* What separates two cells has no place before the first. */
        g_string_append(out, part->before +
                                 (i > 0 && out->len == 0 ? strspn(part->before, " ,:;-/\n") : 0));
        if (part->decimals >= 0 && decimal_parse(cell, 0, &number))
            g_string_append_printf(out, "%.*f", part->decimals, number);
        else
            g_string_append(out, cell);
    }
}

const char *template_fill(const Template *template, const char *const *cells, GString *room)
{
    if (is_one_cell(template))
        return cells[g_array_index(template->parts, TemplatePart, 0).column];
    fill_parts(template, cells, room);
    return room->str;
}
