#include "model/settings/words.h"

#include <string.h>

/* Past the closing quote; NULL if there is none. */
static const char *end_of_quote(const char *at, bool has_escapes)
{
    char quote = *at++;
    for (; *at && *at != quote; at++)
        at += has_escapes && *at == '\\' && at[1];
    return *at ? at + 1 : NULL;
}

static const char *end_of_word(const char *at)
{
    while (at && *at && *at != ' ') {
        if (*at == '\'' || *at == '"')
            at = end_of_quote(at, *at == '"');
        else if (*at == '\\')
            at = at[1] ? at + 2 : NULL;
        else
            at++;
    }
    return at;
}

/* $'…' takes C's escapes, so that a word can have a tab or a line's end in it. */
static char *next_word(const char *at, const char **end)
{
    bool has_escapes = g_str_has_prefix(at, "$'");
    *end = has_escapes ? end_of_quote(at + 1, true) : end_of_word(at);
    if (!*end)
        return NULL;
    g_autofree char *raw =
        has_escapes ? g_strndup(at + 2, (gsize)(*end - at - 3)) : g_strndup(at, (gsize)(*end - at));
    g_autofree char *word = has_escapes ? g_strcompress(raw) : g_shell_unquote(raw, NULL);
    return word ? g_utf8_make_valid(word, -1) : NULL;
}

bool line_split(const char *text, Line *line)
{
    size_t most = strlen(text) / 2 + 2;
    *line = (Line){g_new0(char *, most), g_new0(bool, most)};
    for (const char *at = text + strspn(text, " "), *end; *at && *at != '#';
         at = end + strspn(end, " ")) {
        char *word = next_word(at, &end);
        if (!word)
            return false;
        line->is_quoted[line->count] = strlen(word) != (size_t)(end - at);
        line->texts[line->count++] = word;
    }
    return true;
}

void line_clear(Line *line)
{
    g_strfreev(line->texts);
    g_free(line->is_quoted);
}

static void append_escaped(GString *words, const char *text)
{
    g_string_append(words, "$'");
    for (; *text; text++) {
        if (g_ascii_iscntrl(*text) || strchr("'\\", *text))
            g_string_append_printf(words, "\\%03o", *text);
        else
            g_string_append_c(words, *text);
    }
    g_string_append_c(words, '\'');
}

void words_append_text(GString *words, const char *text, const char *keyword)
{
    bool has_controls = false;
    for (const char *at = text; *at; at++)
        has_controls |= g_ascii_iscntrl(*at);
    if (words->len > 0)
        g_string_append_c(words, ' ');
    if (has_controls) {
        append_escaped(words, text);
    } else if (!*text || strpbrk(text, " #'\"\\;") || g_str_equal(text, keyword)) {
        g_autofree char *quoted = g_shell_quote(text);
        g_string_append(words, quoted);
    } else {
        g_string_append(words, text);
    }
}

void words_append(GString *words, const char *word)
{
    words_append_text(words, word, "");
}

int line_command_end(const Line *line, int first)
{
    int end = first + 1;
    while (end < line->count && (line->is_quoted[end] || !g_str_equal(line->texts[end], ";")))
        end++;
    return end;
}
