/* The words of a script's line, quoted as in a shell. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    GStrv texts;
    bool *is_quoted; /* by word: it stands for itself, and is no keyword such as ; or auto */
    int count;
} Line;

/* False if a quote is not closed. It needs clearing either way. */
bool line_split(const char *text, Line *line);
void line_clear(Line *line);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Line, line_clear)

/* Of the command that starts at that word: the next ; or the end of the line. */
int line_command_end(const Line *line, int first);

/* Adds a word, in quotes if it needs them. */
void words_append(GString *words, const char *word);
/* Likewise, but also if it is spelled like `keyword`. */
void words_append_text(GString *words, const char *text, const char *keyword);
