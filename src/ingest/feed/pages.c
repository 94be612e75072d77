#include "ingest/feed/pages.h"

#include "ingest/read/table.h"
#include "ingest/unpack/identify.h"

enum { SOCRATA_PAGE_ROWS = 50000, SOCRATA_LEAST_PAGE = 1000 };
#define URI_FLAGS (G_URI_FLAGS_ENCODED | G_URI_FLAGS_PARSE_RELAXED)

void pages_clear(Pages *pages)
{
    g_free(pages->last_checksum);
}

static bool matches(const char *pattern, const char *text)
{
    return g_regex_match_simple(pattern, text, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

static char *first_group(const char *pattern, const char *text)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return text && g_regex_match(regex, text, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
}

/* A user who sets a limit wants no more than that. */
static bool is_socrata(const char *url)
{
    return matches("/resource/\\w{4}-\\w{4}(\\.(json|geojson|csv))?([?#]|$)", url) &&
           !matches("[?&](\\$|%24)(limit|query|group)=", url);
}

static bool is_arcgis(const char *url)
{
    return matches("/(Feature|Map)Server/\\d+/query\\?", url) &&
           !matches("[?&]resultRecordCount=", url);
}

static bool is_ckan(const char *url)
{
    return matches("/action/datastore_search\\?", url) && !matches("[?&]limit=", url);
}

/* The address with `rows` added to its offset, which goes by that name. */
static char *with_offset(const char *url, const char *name, int64_t rows)
{
    g_autofree char *pattern =
                        g_strdup_printf("(?<=[?&])%s%s=(\\d*)&?", *name == '$' ? "(?:\\$|%24)" : "",
                                        name + (*name == '$')),
                    *whole = g_strndup(url, strcspn(url, "#")),
                    *given = first_group(pattern, whole);
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
    g_autofree char *rest = g_regex_replace_literal(regex, whole, -1, 0, "", 0, NULL);
    return g_strdup_printf(
        "%s%s%s=%" G_GINT64_FORMAT, rest,
        !strchr(rest, '?')                     ? "?"
        : strchr("?&", rest[strlen(rest) - 1]) ? ""
                                               : "&",
        name, rows + (given ? (int64_t)MIN(g_ascii_strtoull(given, NULL, 10), G_MAXINT) : 0));
}

/* Without an order, Socrata's pages may overlap. */
static char *socrata_address(const char *given, int64_t rows)
{
    g_autofree char *url = with_offset(given, "$offset", rows);
    bool needs_order = !matches("[?&](\\$|%24)(order=|select=[^&]*(\\(|%28|distinct))", given);
    return g_strdup_printf("%s&$limit=%d%s", url, SOCRATA_PAGE_ROWS,
                           needs_order ? "&$order=:id" : "");
}

char *pages_first_address(const char *given)
{
    return is_socrata(given) ? socrata_address(given, 0) : g_strdup(given);
}

static int port_of(GUri *uri)
{
    return g_uri_get_port(uri) >= 0                      ? g_uri_get_port(uri)
           : g_str_equal(g_uri_get_scheme(uri), "https") ? 443
                                                         : 80;
}

/* NULL unless it has the scheme, host and port that the user gave. It gets the user's password. */
static char *resolve_at_home(const char *given, const char *base, const char *link)
{
    g_autoptr(GUri) home = g_uri_parse(given, URI_FLAGS, NULL),
                    page = g_uri_parse(base, URI_FLAGS, NULL),
                    next = home && page ? g_uri_parse_relative(page, link, URI_FLAGS, NULL) : NULL;
    if (!next || !g_uri_get_host(next) || !g_uri_get_host(home) ||
        !g_str_equal(g_uri_get_scheme(next), g_uri_get_scheme(home)) ||
        g_ascii_strcasecmp(g_uri_get_host(next), g_uri_get_host(home)) != 0 ||
        port_of(next) != port_of(home))
        return NULL;
    return g_uri_join(URI_FLAGS, g_uri_get_scheme(home), g_uri_get_userinfo(home),
                      g_uri_get_host(home), g_uri_get_port(home), g_uri_get_path(next),
                      g_uri_get_query(next), NULL);
}

/* False if it is of no format whose pages can be joined. What cannot be read is the import's to
 * tell. */
static bool read_paging(const char *path, atomic_bool *cancel, Paging *paging, bool *is_table)
{
    g_autoptr(GString) notes = g_string_new(NULL);
    g_autoptr(GError) problem = NULL;
    Source *source = source_open(path, NULL, NULL, cancel, notes, &problem);
    *is_table = source && source->format->reader == READER_DELIMITED;
    bool can_join = *is_table || (source && source->format->reader == READER_JSON);
    Table *table = can_join ? table_open(source, &(ReadOptions){0}, notes, &problem) : NULL;
    if (table) {
        *paging = table->reader->paging;
        paging->next = g_strdup(paging->next);
    }
    for (Row row; table && *is_table && table_next(table, &row, &problem) && row.cells;)
        paging->records++;
    g_clear_pointer(&table, table_free);
    g_clear_pointer(&source, source_free);
    return problem ? problem->code == FAILURE_EMPTY : can_join;
}

static gboolean join(const char *joined, const char *text, size_t size, bool is_table,
                     GError **error)
{
    g_autoptr(FILE) file = fopen(joined, "a+be");
    g_autofree char *header = NULL;
    size_t room = 0;
    ssize_t length = file && is_table ? getline(&header, &room, file) : 0;
    size_t skipped =
        length > 0 && size >= (size_t)length && memcmp(text, header, (size_t)length) == 0
            ? (size_t)length
        : size >= 3 && memcmp(text, "\xef\xbb\xbf", 3) == 0 ? 3
                                                            : 0;
    return (file && fseek(file, 0, SEEK_END) == 0 && putc('\n', file) != EOF &&
            fwrite(text + skipped, 1, size - skipped, file) == size - skipped &&
            fflush(file) == 0) ||
           fail_errno(error, "a temporary file");
}

static char *next_address(Pages *pages, const Paging *paging, const char *link, const char *base)
{
    const char *given = pages->given;
    if (paging->records == 0)
        return NULL;
    if (link || paging->next) {
        char *next = resolve_at_home(given, base, link ? link : paging->next);
        pages->shortfall = next ? NULL : "it is on another server";
        return next;
    }
    if (is_socrata(given) && paging->records % SOCRATA_LEAST_PAGE == 0)
        return socrata_address(given, pages->records);
    if (is_arcgis(given) && paging->has_more)
        return with_offset(given, "resultOffset", pages->records);
    if (is_ckan(given) && pages->records < paging->total)
        return with_offset(given, "offset", pages->records);
    pages->shortfall =
        paging->has_more && pages->count > 1 ? "the server does not say where it is" : NULL;
    return NULL;
}

static bool may_have_pages(const char *given, const char *text, size_t size)
{
    return is_socrata(given) || is_arcgis(given) || is_ckan(given) ||
           (size > 0 && *text == '{' &&
            (memmem(text, size, "\"next", 5) || memmem(text, size, "nextLink\"", 9)));
}

gboolean pages_take(Pages *pages, const char *path, const FileFacts *facts, const char *joined,
                    atomic_bool *cancel, char **next, GError **error)
{
    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, error);
    g_autofree char *link = first_group("<([^>]*)>[^<]*rel=\"?(?:[^\";,]* )?next\\b", facts->links);
    *next = NULL;
    if (!file)
        return FALSE;
    const char *text = g_mapped_file_get_contents(file);
    size_t size = g_mapped_file_get_length(file);
    if (++pages->count == 1 && !link && !may_have_pages(pages->given, text, size))
        return TRUE;
    Paging paging = {0};
    bool is_table, can_join = read_paging(path, cancel, &paging, &is_table) &&
                              (size == 0 || !memchr(text, 0, MIN(size, 100)));
    G_GNUC_UNUSED g_autofree char *own_link = paging.next;
    g_autofree char *earlier = pages->last_checksum;
    pages->last_checksum = g_compute_checksum_for_data(G_CHECKSUM_MD5, (const guchar *)text, size);
    if (!can_join) {
        pages->shortfall = link ? "pages of this format cannot be joined" : NULL;
        return pages->count == 1 ||
               fail(error, "page %d cannot be read; it may be an error, or cut off", pages->count);
    }
    if (g_strcmp0(earlier, pages->last_checksum) == 0) {
        pages->shortfall = "the server sends the same page again";
        return TRUE;
    }
    pages->records += paging.records;
    pages->total = paging.total;
    *next = next_address(pages, &paging, link, facts->url);
    if (*next && pages->count == MAX_PAGES) {
        pages->shortfall = "the limit is 2,000 pages";
        g_clear_pointer(next, g_free);
    }
    return pages->count == 1 || paging.records == 0 || join(joined, text, size, is_table, error);
}
