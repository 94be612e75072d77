/* `import --follow`, which reports on the terminal until it is stopped. */
#pragma once

#include "cli/flags.h"

gboolean follow_in_terminal(Store *store, const Arguments *arguments, const char *source,
                            GError **error);
