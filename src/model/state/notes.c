#include "model/state/notes.h"

#include <string.h>

bool notes_next(const char **notes, Note *note)
{
    if (!*notes || !**notes)
        return false;
    char *words;
    note->row = (uint32_t)g_ascii_strtoull(*notes, &words, 10);
    words += *words == ' ';
    size_t length = strcspn(words, "\n");
    g_autofree char *text = g_strndup(words, length);
    note->text = g_intern_string(text);
    *notes = words + length + (words[length] == '\n');
    return true;
}

const char *notes_find(const char *notes, uint32_t row)
{
    for (Note note; notes_next(&notes, &note);) {
        if (note.row == row)
            return note.text;
    }
    return NULL;
}

bool notes_set(const char **notes, uint32_t row, const char *text)
{
    g_autoptr(GString) before = g_string_new(NULL);
    g_autoptr(GString) after = g_string_new(NULL);
    g_autofree char *line =
        g_strstrip(g_strdelimit(g_utf8_make_valid(text ? text : "", -1), "\r\n\t", ' '));
    int count = *line != '\0';
    const char *rest = *notes;
    for (Note note; notes_next(&rest, &note); count += note.row != row) {
        if (note.row != row)
            g_string_append_printf(note.row < row ? before : after, "%u %s\n", note.row, note.text);
    }
    if (count > MAX_NOTES || strlen(line) > MAX_NOTE_BYTES)
        return false;
    if (*line)
        g_string_append_printf(before, "%u %s\n", row, line);
    g_string_append(before, after->str);
    *notes = before->len ? g_intern_string(before->str) : NULL;
    return true;
}
