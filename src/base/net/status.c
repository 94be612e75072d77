#include "base/net/status.h"

#include <stddef.h>

const char *http_status_words(long status)
{
    static const struct {
        long first, last;
        const char *words;
    } MEANINGS[] = {
        {202, 202, "is still preparing the file"},
        {206, 206, "did not send the whole file"},
        {200, 299, "sent no file"},
        {304, 304, "sent no file"},
        {300, 399, "redirects to where we do not follow"},
        {401, 401, "refuses access without a valid key or password"},
        {402, 403, "refuses access"},
        {404, 404, "has no such file"},
        {405, 406, "does not offer this address as a download"},
        {407, 407, "is behind a proxy that wants a password"},
        {408, 408, "gave up waiting for the request"},
        {410, 410, "has no such file any more"},
        {413, 414, "finds the request too long"},
        {429, 429, "has had too many requests"},
        {451, 451, "withholds the file for legal reasons"},
        {400, 499, "does not accept the request; check the address"},
        {503, 503, "is busy or down"},
        {504, 504, "took too long"},
    };
    for (size_t i = 0; i < sizeof MEANINGS / sizeof *MEANINGS; i++) {
        if (status >= MEANINGS[i].first && status <= MEANINGS[i].last)
            return MEANINGS[i].words;
    }
    return "has a fault";
}
