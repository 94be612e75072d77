/* Users' text, made fit to be set in type. */
#pragma once

#include <stdbool.h>

enum { MAX_DRAWN_BYTES = 8000 };

/* Valid UTF-8, with a space for each control character and a replacement mark for each
 * noncharacter, which PDF and XML refuse. Pango counts lines per paragraph, so a line break that is
 * kept becomes a line separator. */
char *drawable_text(const char *text, bool keeps_lines);

/* Among right-to-left letters, a minus would go behind its digits, and an arrow would point at the
 * start. This adds the invisible marks that prevent both. */
char *text_with_direction_marks(const char *drawable);
