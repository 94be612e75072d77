#include "base/failure.h"

#include <errno.h>

void failure_set(GError **error, Failure kind, const char *format, ...)
{
    if (!error || *error)
        return;
    va_list arguments;
    va_start(arguments, format);
    *error = g_error_new_valist(GLIDEMAP_ERROR, (int)kind, format, arguments);
    va_end(arguments);
}

void failure_prefix(GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *place = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_prefix_error(error, "%s: ", place);
}

void failure_from_errno(GError **error, const char *path)
{
    failure_set(error, FAILURE_INPUT, "%s: %s", path, g_strerror(errno));
}
