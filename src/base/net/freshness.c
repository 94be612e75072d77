#include "base/net/freshness.h"

#include "base/net/response.h"

#include <curl/curl.h>

/* OpenStreetMap's policy, for responses that say nothing. */
#define DEFAULT_LIFETIME WEEK

static Seconds seconds_in(const char *text)
{
    return (Seconds)MIN(g_ascii_strtoull(text + (*text == '"'), NULL, 10), (guint64)(10 * YEAR));
}

bool freshness_of(CacheHeaders headers, Timestamp now, Timestamp *expires)
{
    g_autofree char *control =
        g_ascii_strdown(headers.cache_control ? headers.cache_control : "", -1);
    g_auto(GStrv) directives = g_strsplit(control, ",", -1);
    Seconds lifetime = DEFAULT_LIFETIME;
    if (headers.expires) {
        /* Measured on the server's clock, in case ours is wrong. What is no date has expired. */
        Timestamp sent = headers.date ? curl_getdate(headers.date, NULL) : -1;
        lifetime = curl_getdate(headers.expires, NULL) - (sent < 0 ? now : sent);
    }
    bool storable = true, revalidate = false;
    for (GStrv directive = directives; *directive; directive++) {
        g_strstrip(*directive);
        storable &= !g_str_equal(*directive, "no-store");
        revalidate |= g_str_equal(*directive, "no-cache");
        if (g_str_has_prefix(*directive, "max-age="))
            lifetime = seconds_in(*directive + strlen("max-age="));
    }
    *expires = revalidate ? ALWAYS_REVALIDATE
                          : now + MAX(0, lifetime - (headers.age ? seconds_in(headers.age) : 0));
    return storable;
}

Seconds lifetime_of(CacheHeaders headers, Timestamp now)
{
    Timestamp expires;
    headers.age = NULL;
    freshness_of(headers, now, &expires);
    return MAX(0, expires - now);
}
