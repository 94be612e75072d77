#include "model/state/notes.h"

#include <string.h>

/* Each is a line: ROW TEXT, or ROW@MARK TEXT. */

static const char *take_until(const char **at, const char *ends)
{
    size_t length = strcspn(*at, ends);
    g_autofree char *text = g_strndup(*at, length);
    *at += length;
    return g_intern_string(text);
}

bool notes_next(const char **notes, Note *note)
{
    if (!*notes || !**notes)
        return false;
    char *end;
    *note = (Note){(uint32_t)g_ascii_strtoull(*notes, &end, 10)};
    *notes = end + (*end == '@');
    if (*end == '@')
        note->mark = take_until(notes, " \n");
    *notes += **notes == ' ';
    note->text = take_until(notes, "\n");
    *notes += **notes == '\n';
    return true;
}

Note notes_find(const char *notes, uint32_t row)
{
    for (Note note; row > 0 && notes_next(&notes, &note);) {
        if (note.row == row)
            return note;
    }
    return (Note){row};
}

static void append(GString *list, Note note)
{
    g_string_append_printf(list, "%u%s%s %s\n", note.row, note.mark ? "@" : "",
                           note.mark ? note.mark : "", note.text);
}

static bool are_of_one_row(Note a, Note b)
{
    return a.row == b.row && (a.row > 0 || (a.mark == b.mark && a.text == b.text));
}

static bool replace(const char **notes, Note own, bool keeps_it)
{
    g_autoptr(GString) before = g_string_new(NULL);
    g_autoptr(GString) after = g_string_new(NULL);
    int count = keeps_it;
    const char *rest = *notes;
    for (Note note; notes_next(&rest, &note);) {
        if (are_of_one_row(note, own))
            continue;
        append(note.row <= own.row ? before : after, note);
        count++;
    }
    if (count > MAX_NOTES)
        return false;
    if (keeps_it)
        append(before, own);
    g_string_append(before, after->str);
    *notes = before->len ? g_intern_string(before->str) : NULL;
    return true;
}

bool notes_set(const char **notes, Note note)
{
    g_autofree char *line =
        g_strstrip(g_strdelimit(g_utf8_make_valid(note.text, -1), "\r\n\t", ' '));
    note.text = g_intern_string(line);
    return strlen(line) <= MAX_NOTE_BYTES && replace(notes, note, *line != '\0');
}

void notes_remove(const char **notes, Note note)
{
    replace(notes, note, false);
}
