#include "ingest/feed/pages.h"

enum { SOCRATA_PAGE_ROWS = 50000, SOCRATA_LEAST_PAGE = 1000, CKAN_PAGE_ROWS = 32000 };
/* Too short a step only repeats rows, where too long a one would lose them. */
enum { STEP_PAST_UNKNOWN_PAGE = 10 };
/* In a row. The first is for our own steps, which may be short. */
enum { MOST_EMPTY_STEPS = 200, MOST_EMPTY_PAGES = 10 };
#define URI_FLAGS (G_URI_FLAGS_ENCODED | G_URI_FLAGS_PARSE_RELAXED)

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

/* A user who sets a limit wants no more than that. A form sends its empty fields too. */
static bool is_socrata(const char *url)
{
    return matches("/resource/\\w{4}-\\w{4}(\\.(json|geojson|csv))?([?#]|$)", url) &&
           !matches("[?&](\\$|%24)(limit|query|group)=[^&#]", url);
}

static bool is_arcgis(const char *url)
{
    return matches("/(Feature|Map)Server/\\d+/query\\?", url) &&
           !matches("[?&]resultRecordCount=[^&#]", url);
}

static bool is_ckan(const char *url)
{
    return matches("/action/datastore_search\\?", url) && !matches("[?&]limit=[^&#]", url);
}

static bool is_opendatasoft(const char *url)
{
    return matches("/catalog/datasets/[^/]+/records([?#]|$)", url);
}

/* The address with `rows` added to the parameter of that name. */
static char *with_number(const char *url, const char *name, int64_t rows)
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
    g_autofree char *from = with_number(given, "$offset", rows),
                    *url = with_number(from, "$limit", SOCRATA_PAGE_ROWS);
    bool needs_order = !matches("[?&](\\$|%24)(order=|select=[^&]*(\\(|%28|distinct))", given);
    return g_strconcat(url, needs_order ? "&$order=:id" : "", NULL);
}

static char *ckan_address(const char *given, int64_t rows)
{
    g_autofree char *url = with_number(given, "limit", CKAN_PAGE_ROWS);
    return with_number(url, "offset", rows);
}

Pages pages_make(const char *given, const char *path)
{
    return (Pages){given,
                   .next = is_socrata(given) ? socrata_address(given, 0)
                           : is_ckan(given)  ? ckan_address(given, 0)
                                             : g_strdup(given),
                   .next_is_ours = true,
                   .seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                   .joiner = page_joiner_new(path)};
}

void pages_clear(Pages *pages)
{
    g_free(pages->first_url);
    g_free(pages->next);
    g_free(pages->shortfall);
    g_hash_table_unref(pages->seen);
    page_joiner_free(pages->joiner);
}

static int port_of(GUri *uri)
{
    return g_uri_get_port(uri) >= 0                      ? g_uri_get_port(uri)
           : g_str_equal(g_uri_get_scheme(uri), "https") ? 443
                                                         : 80;
}

/* NULL unless it has the scheme, host and port of `given`, whose password it gets. */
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

static bool may_have_pages(const char *given, const char *text, size_t size)
{
    return is_socrata(given) || is_arcgis(given) || is_ckan(given) || is_opendatasoft(given) ||
           (size > 0 && *text == '{' &&
            (memmem(text, size, "\"next", 5) || memmem(text, size, "nextLink\"", 9)));
}

static void end_short(Pages *pages, const char *why)
{
    g_clear_pointer(&pages->next, g_free);
    g_free(pages->shortfall);
    pages->shortfall = g_strdup(why);
}

static void follow_link(Pages *pages, const char *link, const char *base)
{
    pages->next = resolve_at_home(pages->given, base, link);
    pages->next = pages->next ? pages->next : resolve_at_home(pages->first_url, base, link);
    if (!pages->next)
        end_short(pages, "it is on another server");
    else if (g_hash_table_contains(pages->seen, pages->next))
        end_short(pages, "the server names an earlier page as the next");
}

/* ArcGIS counts its offset before it has filtered a page, which may then be short, or empty. */
static void count_page(Pages *pages, const Paging *paging)
{
    bool is_arcgis_gap = is_arcgis(pages->given) && paging->has_more &&
                         (paging->records == 0 || paging->records < pages->most_records);
    pages->may_overlap |= is_arcgis_gap;
    pages->count++;
    pages->records += paging->records;
    pages->total = paging->total ? paging->total : pages->total;
    pages->most_records = MAX(pages->most_records, paging->records);
    pages->offset += paging->records       ? paging->records
                     : pages->most_records ? pages->most_records
                                           : STEP_PAST_UNKNOWN_PAGE;
}

static void find_next_by_offset(Pages *pages, const Paging *paging)
{
    const char *given = pages->given;
    if (is_socrata(given) && paging->records > 0 && paging->records % SOCRATA_LEAST_PAGE == 0)
        pages->next = socrata_address(given, pages->offset);
    else if (is_arcgis(given) && paging->has_more)
        pages->next = with_number(given, "resultOffset", pages->offset);
    else if (is_ckan(given) && paging->records > 0 &&
             (!paging->total || pages->records < paging->total))
        pages->next = ckan_address(given, pages->offset);
    else if (paging->has_more && pages->count > 1)
        end_short(pages, "the server does not say where it is");
    else if (pages->records < paging->total && is_opendatasoft(given))
        end_short(pages, "this server gives all rows at …/exports/csv, in place of …/records");
}

static void find_next(Pages *pages, const Paging *paging, const char *link, const char *base)
{
    g_hash_table_add(pages->seen, g_steal_pointer(&pages->next));
    pages->next_is_ours = !link;
    if (link)
        follow_link(pages, link, base);
    else
        find_next_by_offset(pages, paging);
    /* Some servers name a next page for ever. */
    pages->empty_run = paging->records ? 0 : pages->empty_run + 1;
    if (pages->empty_run > 0 && pages->total > 0 && pages->records >= pages->total)
        end_short(pages, NULL);
    else if (pages->next && pages->empty_run == (link ? MOST_EMPTY_PAGES : MOST_EMPTY_STEPS))
        end_short(pages, "the server sends only empty pages");
    else if (pages->next && pages->count == MAX_PAGES)
        end_short(pages, "the limit is 2,000 pages");
    else if (pages->next && page_joiner_size(pages->joiner) > (int64_t)MAX_DOWNLOAD_GB << 30)
        end_short(pages, "the limit is 4 GB");
}

gboolean pages_take(Pages *pages, const char *path, const FileFacts *facts, const char *encoding,
                    atomic_bool *cancel, GError **error)
{
    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, error);
    if (!file)
        return FALSE;
    g_autofree char *link = first_group("<([^>]*)>[^<]*rel=\"?(?:[^\";,]* )?next\\b", facts->links);
    const char *text = g_mapped_file_get_contents(file);
    size_t size = g_mapped_file_get_length(file);
    bool is_first = pages->count == 0;
    if (is_first && !link && !may_have_pages(pages->given, text, size)) {
        end_short(pages, NULL);
        return TRUE;
    }
    g_autofree char *checksum =
        g_compute_checksum_for_data(G_CHECKSUM_MD5, (const guchar *)text, size);
    if (g_hash_table_contains(pages->seen, checksum)) {
        end_short(pages, "the server sends the same page again");
        return TRUE;
    }
    Paging paging;
    g_autoptr(GError) problem = NULL;
    gboolean ok = page_joiner_add(pages->joiner, path, encoding, cancel, &paging,
                                  is_first ? &problem : error);
    g_autofree char *own_link = paging.next;
    /* What is wrong with a first page is the import's to tell. */
    if (!ok && is_first)
        end_short(pages, link ? problem->message : NULL);
    if (!ok)
        return is_first;
    if (is_first)
        pages->first_url = g_strdup(facts->url);
    if (paging.records > 0)
        g_hash_table_add(pages->seen, g_steal_pointer(&checksum));
    count_page(pages, &paging);
    find_next(pages, &paging, link ? link : own_link, facts->url);
    return TRUE;
}

bool pages_end_if_unsupported(Pages *pages, const char *path)
{
    g_autofree char *text = pages->count == 1 && pages->next_is_ours
                                ? source_first_words(&(Source){.path = (char *)path})
                                : NULL,
                    *words = first_group("(?<![^\">])(?=[^\"<]*(?:support|invalid|unknown))([^\"<]*"
                                         "(?:pagina|paging|offset)[^\"<]*)",
                                         text);
    if (!words)
        return false;
    g_clear_pointer(&pages->next, g_free);
    pages->shortfall = g_strdup_printf("the server says \"%s\"", words);
    return true;
}
