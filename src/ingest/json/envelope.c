#include "ingest/json/envelope.h"

#include "base/failure.h"
#include "ingest/unpack/limits.h"

enum { LONGEST_VALUE = 8000, LONGEST_MESSAGE = 300 };

struct Envelope {
    GHashTable *values;
    char *link; /* the address of the link in hand */
    bool is_next;
};

/* In each list, the best comes first. */
static const char *const CRS_PATHS[] = {"crs.properties.name", "crs.properties.code",
                                        "spatialReference.latestWkid", "spatialReference.wkid",
                                        NULL};
static const char *const NEXT_PATHS[] = {
    "next",      "next_page",       "nextPage",        "links.next",    "paging.next",
    "meta.next", "pagination.next", "@odata.nextLink", "@iot.nextLink", "_links.next.href",
    NULL};
static const char *const MORE_PATHS[] = {"exceededTransferLimit",
                                         "properties.exceededTransferLimit",
                                         "meta.next_token",
                                         "nextPageToken",
                                         "has_more",
                                         NULL};
static const char *const TOTAL_PATHS[] = {"numberMatched",
                                          "totalFeatures",
                                          "result.total",
                                          "total_count",
                                          "totalCount",
                                          "nhits",
                                          "total_results",
                                          "totalResults",
                                          "meta.total",
                                          "pagination.total",
                                          "@odata.count",
                                          "total",
                                          NULL};
static const char *const ERROR_PATHS[] = {"error.message",
                                          "error_description",
                                          "errors[].message",
                                          "errors[].detail",
                                          "exceptions[].text",
                                          "error",
                                          NULL};
static const char *const TIME_PATHS[] = {"time", "timestamp", "datetime", "date", NULL};

Envelope *envelope_new(void)
{
    return g_memdup2(&(Envelope){g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)},
                     sizeof(Envelope));
}

void envelope_free(Envelope *envelope)
{
    g_hash_table_unref(envelope->values);
    g_free(envelope->link);
    g_free(envelope);
}

/* A link's address may come before or after what it is to. */
static void follow_link(Envelope *envelope, const char *path, JsonEvent event, const char *value)
{
    if (event == JSON_EVENT_OBJECT && g_str_equal(path, "links[]")) {
        g_clear_pointer(&envelope->link, g_free);
        envelope->is_next = false;
    } else if (g_str_equal(path, "links[].href")) {
        g_free(envelope->link);
        envelope->link = g_strdup(value);
    }
    envelope->is_next |= g_str_equal(path, "links[].rel") && g_str_equal(value, "next");
    if (envelope->is_next)
        g_hash_table_insert(envelope->values, g_strdup("next"),
                            g_strdup(envelope->link ? envelope->link : "true"));
}

void envelope_add(Envelope *envelope, const char *path, JsonEvent event, const char *text,
                  size_t length)
{
    bool is_value = event >= JSON_EVENT_STRING && length > 0;
    if ((!is_value && event != JSON_EVENT_OBJECT) ||
        g_hash_table_size(envelope->values) >= MAX_COLUMNS)
        return;
    g_autofree char *value = g_utf8_make_valid(text, (gssize)MIN(length, LONGEST_VALUE));
    if (g_str_has_prefix(path, "links[]"))
        follow_link(envelope, path, event, value);
    if (is_value)
        g_hash_table_insert(envelope->values, g_strdup(path), g_steal_pointer(&value));
}

const char *envelope_value(const Envelope *envelope, const char *path)
{
    return g_hash_table_lookup(envelope->values, path);
}

unsigned envelope_size(const Envelope *envelope)
{
    return g_hash_table_size(envelope->values);
}

static const char *first_of(const Envelope *envelope, const char *const *paths)
{
    for (; *paths; paths++) {
        const char *value = envelope_value(envelope, *paths);
        if (value && !g_str_equal(value, "false") && !g_str_equal(value, "0"))
            return value;
    }
    return NULL;
}

gboolean envelope_check(const Envelope *envelope, GError **error)
{
    const char *words = first_of(envelope, ERROR_PATHS),
               *message = envelope_value(envelope, "message");
    bool has_failed = words || g_strcmp0(envelope_value(envelope, "success"), "false") == 0 ||
                      g_strcmp0(envelope_value(envelope, "status"), "error") == 0;
    if (!has_failed)
        return TRUE;
    const char *said = message && (!words || g_str_equal(words, "true")) ? message : words;
    g_autofree char *cut = g_strndup(said ? said : "it gives no cause", LONGEST_MESSAGE),
                    *shown = g_utf8_make_valid(cut, -1);
    for (char *at = shown; *at; at++)
        *at = g_ascii_iscntrl(*at) ? (char)' ' : *at;
    return fail(error, "it is a server's error, not data: %s", shown);
}

gboolean envelope_coordinate_system(const Envelope *envelope, CoordinateSystem **system,
                                    GError **error)
{
    const char *name = first_of(envelope, CRS_PATHS), *code = name;
    for (const char *at = name; at && *at; at++)
        code = *at == ':' || *at == '/' || *at == '#' ? at + 1 : code;
    if (!name || strstr(name, "CRS84") || g_str_equal(code, "4326"))
        return TRUE;
    bool is_web_mercator = g_str_equal(code, "102100") || g_str_equal(code, "900913");
    *system = coordinate_system_from_code(is_web_mercator ? "3857" : code, NULL);
    return *system ||
           fail_as(error, FAILURE_UNSURE,
                   "its coordinate system \"%.60s\" is unknown\n  name it with --crs EPSG:N", name);
}

Paging envelope_paging(const Envelope *envelope)
{
    const char *next = first_of(envelope, NEXT_PATHS), *total = first_of(envelope, TOTAL_PATHS);
    return (Paging){.has_more = next || first_of(envelope, MORE_PATHS),
                    .next = next && strpbrk(next, "/?") ? g_strdup(next) : NULL,
                    .total = total && g_ascii_isdigit(*total) && !strchr(total, '.')
                                 ? g_ascii_strtoll(total, NULL, 10)
                                 : 0};
}

const char *envelope_time(const Envelope *envelope)
{
    const char *time = first_of(envelope, TIME_PATHS);
    return time && g_ascii_isdigit(*time) && strlen(time) >= strlen("20240131") ? time : NULL;
}
