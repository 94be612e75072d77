#include "draw/paint/drawable_text.h"

#include "base/parse/template.h"

#include <glib.h>
#include <string.h>

enum { LINE_SEPARATOR = 0x2028, PARAGRAPH_SEPARATOR = 0x2029, REPLACEMENT = 0xfffd };
enum { LEFT_TO_RIGHT_MARK = 0x200e, ISOLATE = 0x2068, END_OF_ISOLATE = 0x2069 };

static bool is_noncharacter(gunichar letter)
{
    return (letter & 0xfffe) == 0xfffe || (letter >= 0xfdd0 && letter <= 0xfdef);
}

char *drawable_text(const char *text, bool keeps_lines)
{
    g_autofree char *valid = g_utf8_make_valid(text, (gssize)strnlen(text, MAX_DRAWN_BYTES));
    GString *plain = g_string_sized_new(strlen(valid));
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        bool is_control =
            g_unichar_iscntrl(letter) || letter == LINE_SEPARATOR || letter == PARAGRAPH_SEPARATOR;
        if (letter != '\r')
            g_string_append_unichar(plain, letter == '\n' && keeps_lines ? LINE_SEPARATOR
                                           : is_control                  ? ' '
                                           : is_noncharacter(letter)     ? REPLACEMENT
                                                                         : letter);
    }
    return g_string_free(plain, FALSE);
}

/* By the blocks that Unicode keeps for such scripts. */
static bool has_right_to_left_letters(const char *text)
{
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        if ((letter >= 0x590 && letter < 0x900) || (letter >= 0xfb1d && letter < 0xfe00) ||
            (letter >= 0xfe70 && letter < 0xfeff) || (letter >= 0x1e800 && letter < 0x1f000))
            return true;
    }
    return false;
}

char *text_with_direction_marks(const char *drawable)
{
    if (!has_right_to_left_letters(drawable))
        return g_strdup(drawable);
    /* A number with a sign, or a date with hyphens. */
    g_autoptr(GRegex) number = g_regex_new("(?<![^\\s(])(?=[-−+][0-9]|[0-9]+-[0-9])", 0, 0, NULL);
    g_autofree char *marked = g_regex_replace_literal(number, drawable, -1, 0, "\u200e", 0, NULL);
    if (!strstr(marked, TEMPLATE_ARROW))
        return g_steal_pointer(&marked);
    g_auto(GStrv) ends = g_strsplit(marked, TEMPLATE_ARROW, -1);
    GString *way = g_string_append_unichar(g_string_new(NULL), LEFT_TO_RIGHT_MARK);
    for (GStrv end = ends; *end; end++) {
        g_string_append_unichar(g_string_append(way, end == ends ? "" : TEMPLATE_ARROW), ISOLATE);
        g_string_append_unichar(g_string_append(way, *end), END_OF_ISOLATE);
    }
    return g_string_free(way, FALSE);
}
