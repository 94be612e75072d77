#include "json/json_path.h"

#include "base/failure.h"
#include "parse/column_names.h"

/* The search ends once this many objects with a place have been seen. */
enum { ENOUGH_RECORDS = 2000, MAX_PATHS = 2000, EXAMINED_RECORDS = 50, MAX_KEY_BYTES = 200 };

void json_path_follow(JsonPath *path, JsonEvent event, const char *text, size_t length)
{
    if (event == JSON_EVENT_OBJECT || event == JSON_EVENT_ARRAY) {
        path->starts[path->depth] = path->text->len;
        path->is_array[path->depth++] = event == JSON_EVENT_ARRAY;
        if (event == JSON_EVENT_ARRAY)
            g_string_append(path->text, "[]");
    } else if (event == JSON_EVENT_END) {
        g_string_truncate(path->text, path->starts[--path->depth]);
    } else if (event == JSON_EVENT_KEY) {
        g_string_truncate(path->text, path->starts[path->depth - 1]);
        if (path->text->len > 0)
            g_string_append_c(path->text, '.');
        g_string_append_len(path->text, text, (gssize)strnlen(text, MIN(length, MAX_KEY_BYTES)));
    }
}

bool json_path_is_element(const JsonPath *path)
{
    return path->depth == 0 || path->is_array[path->depth - 1];
}

typedef struct Candidate {
    char *path;
    const struct Candidate *outer;
    size_t count;
    bool has_lon, has_lat;
} Candidate;

typedef struct {
    JsonPath path;
    GPtrArray *candidates;
    Candidate *owners[MAX_NESTING + 1]; /* the innermost around each open container */
    const char *layer;
    JsonEvent last_event;
    bool has_empty_list;
} Search;

static void candidate_free(void *candidate)
{
    g_free(((Candidate *)candidate)->path);
    g_free(candidate);
}

static gboolean has_path(gconstpointer candidate, gconstpointer path)
{
    return g_str_equal(((const Candidate *)candidate)->path, path);
}

static bool has_place(const Candidate *candidate)
{
    return candidate->has_lon && candidate->has_lat;
}

static Candidate *count_element(Search *search, Candidate *outer)
{
    guint at;
    if (!g_ptr_array_find_with_equal_func(search->candidates, search->path.text->str, has_path,
                                          &at)) {
        if (search->candidates->len == MAX_PATHS)
            return NULL;
        at = search->candidates->len;
        g_ptr_array_add(
            search->candidates,
            g_memdup2(&(Candidate){.path = g_strdup(search->path.text->str), .outer = outer},
                      sizeof(Candidate)));
    }
    Candidate *candidate = search->candidates->pdata[at];
    candidate->count++;
    return candidate;
}

static void examine_key(Candidate *candidate, const char *text, size_t length)
{
    g_autofree char *key = g_utf8_make_valid(text, (gssize)MIN(length, MAX_KEY_BYTES));
    bool is_point = name_score(key, NAME_POINT) >= NAME_EXACT;
    candidate->has_lon |= is_point || name_score(key, NAME_LON) >= NAME_AFFIX;
    candidate->has_lat |= is_point || name_score(key, NAME_LAT) >= NAME_AFFIX;
}

static bool listen(void *data, JsonEvent event, const char *text, size_t length)
{
    Search *search = data;
    int depth = search->path.depth;
    Candidate *owner = depth ? search->owners[depth - 1] : NULL;
    if (event == JSON_EVENT_OBJECT && json_path_is_element(&search->path))
        owner = count_element(search, owner);
    if (event == JSON_EVENT_OBJECT || event == JSON_EVENT_ARRAY)
        search->owners[depth] = owner;
    if (event == JSON_EVENT_KEY && owner && !has_place(owner) && owner->count <= EXAMINED_RECORDS)
        examine_key(owner, text, length);
    search->has_empty_list |= event == JSON_EVENT_END && search->last_event == JSON_EVENT_ARRAY;
    search->last_event = event;
    json_path_follow(&search->path, event, text, length);
    return search->layer || !owner || !has_place(owner) || owner->count < ENOUGH_RECORDS;
}

/* A list within rows that have a place is a part of them, unless there is only one such row. */
static double merit_of(const Candidate *candidate)
{
    const Candidate *outer = candidate->outer;
    if (outer && has_place(outer) &&
        (outer->count > 1 || g_str_has_suffix(outer->path, "features[]")))
        return 0;
    return (double)candidate->count + (has_place(candidate) ? 1e15 : 0) + (outer ? 0.5 : 0);
}

static char *name_of(const Candidate *candidate)
{
    GString *name = g_string_new(candidate->path);
    g_string_replace(name, "[]", "", 0);
    g_autofree char *raw = g_string_free(name, FALSE);
    return g_utf8_make_valid(raw, -1);
}

static const Candidate *choose(const Search *search, GString *others)
{
    const Candidate *best = NULL;
    for (unsigned i = 0; i < search->candidates->len; i++) {
        const Candidate *candidate = search->candidates->pdata[i];
        g_autofree char *name = name_of(candidate);
        if (search->layer && g_str_equal(name, search->layer))
            return candidate;
        if (!best || merit_of(candidate) > merit_of(best))
            best = candidate;
    }
    for (unsigned i = 0; i < search->candidates->len && others->len < 200; i++) {
        const Candidate *candidate = search->candidates->pdata[i];
        g_autofree char *name = name_of(candidate);
        if (candidate != best && *name && has_place(candidate) && merit_of(candidate) > 0)
            g_string_append_printf(others, "%s%s", others->len ? ", " : "", name);
    }
    return best;
}

char *json_find_records(FILE *file, const char *layer, GString *notes, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) others = g_string_new(NULL);
    g_autoptr(GPtrArray) candidates = g_ptr_array_new_with_free_func(candidate_free);
    Search search = {.path.text = text, .candidates = candidates, .layer = layer};
    if (!json_stream(file, listen, &search, error))
        return NULL;
    const Candidate *best = choose(&search, others);
    /* A wrapper round an empty list is no record itself. */
    if (best && !*best->path && best->count == 1 && !has_place(best) && search.has_empty_list)
        best = NULL;
    if (!best)
        fail_as(error, FAILURE_EMPTY,
                "it has no records: a row is an object, such as {\"lat\": 52.5, \"lon\": 13.4}");
    else if (others->len > 0)
        g_string_append_printf(
            notes, "The file has places in other lists too (%s); --layer chooses one.\n",
            others->str);
    return best ? g_strdup(best->path) : NULL;
}
