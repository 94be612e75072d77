#include "ingest/feed/address.h"
#include "base/output_file.h"
#include "ingest/unpack/format.h"

bool is_address(const char *text)
{
    return g_ascii_strncasecmp(text, "http://", 7) == 0 ||
           g_ascii_strncasecmp(text, "https://", 8) == 0;
}

/* NULL if the path does not end in a file of a format that we read, or its name looks like a key.
 */
static char *file_in(GUri *uri)
{
    g_autofree char *name = g_path_get_basename(g_uri_get_path(uri));
    bool is_file =
        format_by_name(name) || path_has_extension(name, ".gz") || path_has_extension(name, ".zip");
    return is_file && g_regex_match_simple("^[\\w. ()-]{1,100}$", name, G_REGEX_RAW, 0) &&
                   !g_regex_match_simple("(?=[a-z]*\\d)[a-z\\d]{12}|[a-z]{24}", name,
                                         G_REGEX_CASELESS | G_REGEX_RAW, 0)
               ? g_steal_pointer(&name)
               : NULL;
}

static GUri *parse(const char *url)
{
    GUri *uri = g_uri_parse(url, G_URI_FLAGS_PARSE_RELAXED, NULL);
    if (uri && g_regex_match_simple("^[\\w.:-]{1,150}$",
                                    g_uri_get_host(uri) ? g_uri_get_host(uri) : "", G_REGEX_RAW, 0))
        return uri;
    g_clear_pointer(&uri, g_uri_unref);
    return NULL;
}

char *address_shown(const char *url)
{
    g_autoptr(GUri) uri = parse(url);
    g_autofree char *file = uri ? file_in(uri) : NULL;
    return uri ? g_strconcat(g_uri_get_host(uri), "/…", file ? "/" : NULL, file, NULL)
               : g_strdup("the address");
}

char *address_file_name(const char *url)
{
    g_autoptr(GUri) uri = parse(url);
    char *file = uri ? file_in(uri) : NULL;
    return file ? file : g_strconcat(uri ? g_uri_get_host(uri) : "download", ".data", NULL);
}

char *source_identity(const char *url_or_path)
{
    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, url_or_path, -1);
}
