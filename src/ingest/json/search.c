#include "ingest/json/search.h"

#include "base/failure.h"
#include "ingest/json/envelope.h"
#include "ingest/json/keys.h"
#include "ingest/json/path.h"

/* The search ends once this many records with a place have been seen. */
enum { ENOUGH_RECORDS = 2000, MAX_PATHS = 2000 };
/* A record with a time counts for so many of those without, such as a profile's favourite places.
 */
enum { WORTH_OF_TIMES = 10 };

typedef struct Candidate {
    char *path;
    struct Candidate *outer;
    size_t count;
    bool are_lists, has_lon, has_lat;
    bool has_time;
    bool names_lon, names_lat; /* if only with no values */
} Candidate;

typedef struct {
    JsonPath path;
    GPtrArray *candidates;
    GHashTable *by_path[2];             /* of objects, and of lists */
    Candidate *owners[MAX_NESTING + 1]; /* the innermost around each open container */
    const char *layer;
    bool is_paged;
    CoordinateWatch watch;
    Envelope *envelope;
    JsonEvent last_event;
    GPtrArray *empty_lists; /* their paths */
    GPtrArray *names;
    char *names_path;
} Search;

static void candidate_free(void *candidate)
{
    g_free(((Candidate *)candidate)->path);
    g_free(candidate);
}

static bool has_place(const Candidate *candidate)
{
    return candidate->has_lon && candidate->has_lat;
}

static Candidate *count_element(Search *search, Candidate *outer, bool is_list)
{
    Candidate *candidate = g_hash_table_lookup(search->by_path[is_list], search->path.text->str);
    if (!candidate && search->candidates->len == MAX_PATHS)
        return NULL;
    if (!candidate) {
        candidate = g_new(Candidate, 1);
        *candidate = (Candidate){g_strdup(search->path.text->str), outer, .are_lists = is_list};
        g_ptr_array_add(search->candidates, candidate);
        g_hash_table_insert(search->by_path[is_list], candidate->path, candidate);
    }
    candidate->count++;
    return candidate;
}

/* The part of a path after a list of the columns; NULL if it is in none. */
static const char *within_names(const char *path)
{
    static const char *const LISTS[] = {"columns[]", "fields[]", "header[]", "headers[]"};
    const char *end = strstr(path, "[]");
    for (size_t i = 0; end && i < G_N_ELEMENTS(LISTS); i++) {
        size_t length = strlen(LISTS[i]);
        if ((size_t)(end + 2 - path) >= length && g_str_has_prefix(end + 2 - length, LISTS[i]))
            return end + 2;
    }
    return NULL;
}

static void collect_name(Search *search, JsonEvent event, const char *text, size_t length)
{
    const char *path = search->path.text->str, *rest = within_names(path);
    GPtrArray *names = search->names;
    if (!rest || names->len > MAX_COLUMNS)
        return;
    if (!search->names_path)
        search->names_path = g_strndup(path, (size_t)(rest - path));
    if (!g_str_has_prefix(path, search->names_path))
        return;
    if (!*rest && json_path_is_element(&search->path))
        g_ptr_array_add(names, g_strdup(""));
    if (event != JSON_EVENT_STRING || names->len == 0)
        return;
    char **name = (char **)&names->pdata[names->len - 1];
    g_autofree char *value = g_strndup(text, MIN(length, MAX_NAME_LENGTH)), *old = *name;
    bool is_name = !*rest || g_str_equal(rest, ".name") || (!*old && g_str_equal(rest, ".id"));
    /* Socrata's own bookkeeping starts with a colon, and its other exports leave it out. */
    *name = g_str_equal(rest, ".fieldName") && *value == ':' ? g_strdup("")
            : g_str_equal(rest, ".subColumnTypes[]") && strlen(old) < 2000
                ? g_strconcat(old, "\n", value, NULL)
                : g_strdup(is_name ? value : old);
}

static void examine(Search *search, Candidate *owner, JsonEvent event, const char *text,
                    size_t length)
{
    KeyRole role = coordinate_watch(&search->watch, event, text, length),
            named = search->watch.awaited.role;
    if (!owner || owner->are_lists)
        return;
    owner->has_lon |= role == KEY_LON || role == KEY_POINT;
    owner->has_lat |= role == KEY_LAT || role == KEY_POINT;
    owner->has_time |= named == KEY_TIME;
    owner->names_lon |= named == KEY_LON || named == KEY_POINT;
    owner->names_lat |= named == KEY_LAT || named == KEY_POINT;
}

static bool listen(void *data, JsonEvent event, const char *text, size_t length)
{
    Search *search = data;
    int depth = search->path.depth;
    Candidate *owner = depth ? search->owners[depth - 1] : NULL;
    bool opens = event <= JSON_EVENT_ARRAY, is_in_row = owner && owner->are_lists;
    bool is_element = opens && json_path_is_element(&search->path) && !is_in_row;
    examine(search, owner, event, text, length);
    if (event != JSON_EVENT_KEY && event != JSON_EVENT_END)
        collect_name(search, event, text, length);
    /* Lists within a list are rows, unless they are the vertices of a shape. Beside a list of
     * columns at the top they are rows, whatever its notes say of coordinates. */
    bool may_be_vertices =
        owner && owner->names_lon && owner->names_lat && (*owner->path || search->names->len == 0);
    if (is_element && (event == JSON_EVENT_OBJECT || (depth > 0 && !may_be_vertices)))
        owner = count_element(search, owner, event == JSON_EVENT_ARRAY);
    if (opens)
        search->owners[depth] = owner;
    if (!owner || owner->count == 1)
        envelope_add(search->envelope, search->path.text->str, event, text, length);
    if (event == JSON_EVENT_END && search->last_event == JSON_EVENT_ARRAY &&
        search->empty_lists->len < MAX_PATHS && (!owner || !*owner->path))
        g_ptr_array_add(search->empty_lists, g_strdup(search->path.text->str));
    search->last_event = event;
    json_path_follow(&search->path, event, text, length);
    return search->layer || !owner || owner->count < ENOUGH_RECORDS ||
           !(has_place(owner) || (owner->are_lists && search->names->len > 0));
}

static bool is_features(const Candidate *candidate)
{
    return g_str_has_suffix(candidate->path, "features[]");
}

static bool is_repeated(const Search *search, const Candidate *candidate)
{
    return candidate && candidate->count > 1 && (*candidate->path || !search->is_paged);
}

/* A list within rows that have a place is a part of them, unless there is only one such row. */
static double merit_of(const Search *search, const Candidate *candidate)
{
    const Candidate *outer = candidate->outer;
    if (within_names(candidate->path) && !has_place(candidate))
        return 0;
    if (outer && has_place(outer) && (is_repeated(search, outer) || is_features(outer)))
        return 0;
    double rank = has_place(candidate)                             ? 3
                  : candidate->are_lists && search->names->len > 0 ? 2
                  : candidate->names_lon && candidate->names_lat   ? 1
                                                                   : 0;
    double count = (double)candidate->count *
                   (candidate->has_time && candidate->count > 1 ? WORTH_OF_TIMES : 1);
    return count + 1e12 * rank + (outer ? 0.5 : 0);
}

static char *name_of(const char *path)
{
    GString *name = g_string_new(path);
    g_string_replace(name, "[]", "", 0);
    g_autofree char *raw = g_string_free(name, FALSE);
    return g_utf8_make_valid(raw, -1);
}

/* Records that each hold a list of places are read whole, so that their values go with the rows. */
static const Candidate *best_of(const Search *search)
{
    const Candidate *best = NULL;
    for (unsigned i = 0; i < search->candidates->len; i++) {
        const Candidate *candidate = search->candidates->pdata[i];
        if (!best || merit_of(search, candidate) > merit_of(search, best))
            best = candidate;
    }
    bool has_places = best && has_place(best) && !is_features(best);
    while (has_places && is_repeated(search, best->outer))
        best = best->outer;
    return best;
}

static void list_others(const Search *search, const Candidate *best, GString *others)
{
    for (unsigned i = 0; i < search->candidates->len && others->len < 200; i++) {
        const Candidate *candidate = search->candidates->pdata[i], *around = candidate;
        g_autofree char *name = name_of(candidate->path);
        while (around && around != best)
            around = around->outer;
        if (!around && *name && has_place(candidate) && merit_of(search, candidate) > 0)
            g_string_append_printf(others, "%s%s", others->len ? ", " : "", name);
    }
}

static const Candidate *find_named(const Search *search, GError **error)
{
    g_autoptr(GString) lists = g_string_new(NULL);
    for (unsigned i = 0; i < search->candidates->len; i++) {
        const Candidate *candidate = search->candidates->pdata[i];
        g_autofree char *name = name_of(candidate->path);
        if (g_ascii_strcasecmp(name, search->layer) == 0)
            return candidate;
        if (*name && lists->len < 200)
            g_string_append_printf(lists, "%s%s", lists->len ? ", " : "", name);
    }
    for (unsigned i = 0; i < search->empty_lists->len; i++) {
        g_autofree char *name = name_of(search->empty_lists->pdata[i]);
        if (g_ascii_strcasecmp(name, search->layer) == 0)
            fail_as(error, FAILURE_EMPTY, "its list \"%s\" is empty", name);
    }
    fail(error, "there is no layer \"%s\"; it has %s", search->layer,
         lists->len ? lists->str : "no list with a name");
    return NULL;
}

static const Candidate *find_published(const Search *search, JsonRecords *records)
{
    for (const JsonPublisher *publisher = JSON_PUBLISHERS; publisher->records; publisher++) {
        const Candidate *candidate =
            g_hash_table_lookup(search->by_path[!publisher->time], publisher->records);
        if (candidate && (!publisher->sign || envelope_value(search->envelope, publisher->sign))) {
            records->publisher = publisher;
            return candidate;
        }
    }
    return NULL;
}

/* A wrapper round an empty list, with its links and its list of columns, has no records. */
static bool is_only_wrapper(const Search *search, const Candidate *best)
{
    const char *states = envelope_value(search->envelope, "time");
    if (has_place(best) || best->are_lists)
        return false;
    return (search->empty_lists->len > 0 &&
            (best->count == 1 || within_names(best->path) || strstr(best->path, "links[]"))) ||
           (states && !*best->path && envelope_size(search->envelope) == 1);
}

static const Candidate *choose(const Search *search, JsonRecords *records, GString *notes,
                               GError **error)
{
    const Candidate *published = find_published(search, records);
    const Candidate *best = published ? published : best_of(search);
    if (!published && (!best || !has_place(best)) && !envelope_check(search->envelope, error))
        return NULL;
    if (published && !published->are_lists && !has_place(published) && !search->layer) {
        fail_as(error, FAILURE_EMPTY, "no record has a place yet");
        return NULL;
    }
    /* GDAL calls a GeoJSON file's one layer by the name in it. */
    const char *own_name = envelope_value(search->envelope, "name");
    if (search->layer && g_strcmp0(own_name, search->layer) != 0) {
        best = find_named(search, error);
        records->publisher = best == published ? records->publisher : NULL;
        return best;
    }
    if (!best || is_only_wrapper(search, best)) {
        fail_as(error, FAILURE_EMPTY,
                "it has no records: a row is an object, such as {\"lat\": 52.5, \"lon\": 13.4}");
        return NULL;
    }
    g_autoptr(GString) others = g_string_new(NULL);
    list_others(search, best, others);
    if (others->len > 0 && !published)
        g_string_append_printf(
            notes, "The file has places in other lists too (%s); --layer chooses one.\n",
            others->str);
    return best;
}

gboolean json_find_records(FILE *file, const Source *source, const char *layer,
                           JsonRecords *records, GString *notes, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GPtrArray) candidates = g_ptr_array_new_with_free_func(candidate_free);
    g_autoptr(GPtrArray) empty_lists = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) objects = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) lists = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(Keys) keys = keys_new();
    g_autoptr(Envelope) envelope = envelope_new();
    *records = (JsonRecords){.names = g_ptr_array_new_with_free_func(g_free)};
    Search search = {.path.text = text,
                     .candidates = candidates,
                     .by_path = {objects, lists},
                     .layer = layer,
                     .is_paged = source->is_paged,
                     .watch.keys = keys,
                     .envelope = envelope,
                     .empty_lists = empty_lists,
                     .names = records->names};
    const Candidate *best = json_stream(file, source->is_head, listen, &search, error)
                                ? choose(&search, records, notes, error)
                                : NULL;
    g_free(search.names_path);
    records->paging = envelope_paging(envelope);
    if (!best)
        return FALSE;
    records->path = g_strdup(best->path);
    records->are_lists = best->are_lists;
    records->is_lone = !*best->path && best->count == 1;
    if (records->publisher && records->publisher->columns) {
        g_auto(GStrv) names = g_strsplit(records->publisher->columns, ",", -1);
        g_ptr_array_set_size(records->names, 0);
        for (GStrv name = names; *name; name++)
            g_ptr_array_add(records->names, g_strdup(*name));
    }
    return TRUE;
}

void json_records_clear(JsonRecords *records)
{
    g_free(records->path);
    g_free(records->paging.next);
    g_clear_pointer(&records->names, g_ptr_array_unref);
}
