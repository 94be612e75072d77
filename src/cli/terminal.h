/* A file or a server can put anything into a message, and a terminal obeys control characters. */
#pragma once

#include <stdio.h>

/* A stream that passes all on to `out` at once, but control characters other than line ends and
 * tabs as spaces. `out` is stdout or stderr, each at most once. */
FILE *terminal_guarded(FILE *out);
