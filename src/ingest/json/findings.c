#include "ingest/json/findings.h"

#include "base/parse/coordinates.h"
#include "base/parse/decimal.h"

#include <math.h>

enum { SHORTEST_TIME = 8, DEPTH_PENALTY = 5 };

typedef struct {
    Finder *finder;
    const JsonTree *tree;
    GArray *found;
} Walk;

/* A latitude that waits for its longitude, or the other way round. */
typedef struct {
    JsonNode *node;
    double degrees;
} Axis;

Finder finder_make(void)
{
    return (Finder){keys_new(), g_string_chunk_new(1024), g_string_new(NULL)};
}

void finder_clear(Finder *finder)
{
    keys_free(finder->keys);
    g_string_chunk_free(finder->paths);
    g_string_free(finder->path, TRUE);
}

bool json_is_geometry(const JsonTree *tree, JsonNode *node)
{
    static const char *const SIGNS[] = {"coordinates", "x",      "rings",
                                        "paths",       "points", "geometries"};
    if (node->kind != JSON_EVENT_OBJECT || !g_str_equal(json_key(tree, node), "geometry"))
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(SIGNS); i++) {
        if (json_member(tree, node, SIGNS[i]))
            return true;
    }
    return false;
}

static bool read_number(const char *text, double *value)
{
    char *end;
    *value = g_ascii_strtod(text, &end);
    return end > text && !*end && isfinite(*value);
}

bool json_read_pair(const JsonTree *tree, const JsonNode *list, LonLat *pair)
{
    return list && list->kind == JSON_EVENT_ARRAY && list->count >= 2 &&
           read_number(json_text(tree, list + 1), &pair->lon) &&
           read_number(json_text(tree, list + 2), &pair->lat);
}

static void add(const Walk *walk, Finding finding, int depth)
{
    GString *path = walk->finder->path;
    if (finding.role == KEY_POINT &&
        (fabs(finding.place.lat) > 90 || fabs(finding.place.lon) > 360))
        return;
    size_t length = json_path_extend(path, json_key(walk->tree, finding.node));
    finding.path = g_string_chunk_insert_const(walk->finder->paths, path->str);
    g_string_truncate(path, length);
    finding.score -= DEPTH_PENALTY * depth;
    g_array_append_val(walk->found, finding);
}

static bool read_point(const Walk *walk, const JsonNode *node, KeyMeaning meaning, LonLat *place)
{
    const char *text = json_text(walk->tree, node);
    if (node->kind == JSON_EVENT_STRING)
        return strpbrk(text, ".(") && g_utf8_validate(text, -1, NULL) &&
               point_parse(text, false, place);
    if (node->count > 4 || !json_read_pair(walk->tree, node, place))
        return false;
    /* Twitter's older form has the latitude first. */
    if (!meaning.lon_first || g_str_equal(walk->finder->path->str, "geo"))
        *place = (LonLat){place->lat, place->lon};
    return true;
}

static void search_within(const Walk *walk, JsonNode *parent, JsonNode *list, int depth, int bonus);

static void descend(const Walk *walk, JsonNode *member, JsonNode *list, int depth, int bonus)
{
    if (member->kind == JSON_EVENT_ARRAY
            ? member->size == member->count + 1
            : member->kind != JSON_EVENT_OBJECT || json_is_geometry(walk->tree, member))
        return;
    const char *key = json_key(walk->tree, member);
    GString *path = walk->finder->path;
    size_t length = *key ? json_path_extend(path, key) : path->len;
    search_within(walk, member, !list && member->kind == JSON_EVENT_ARRAY ? member : list,
                  depth + 1, bonus);
    g_string_truncate(path, length);
}

static void search_within(const Walk *walk, JsonNode *parent, JsonNode *list, int depth, int bonus)
{
    Axis axes[2] = {0};
    JSON_EACH(member, parent)
    {
        KeyMeaning meaning = keys_meaning(walk->finder->keys, json_key(walk->tree, member));
        const char *text = json_text(walk->tree, member);
        Finding finding = {meaning.role, meaning.score + bonus, .node = member, .list = list};
        double degrees;
        bool is_time =
            meaning.role >= KEY_TIME && g_ascii_isdigit(*text) && member->count >= SHORTEST_TIME;
        if (is_time ||
            (meaning.role == KEY_POINT && read_point(walk, member, meaning, &finding.place))) {
            add(walk, finding, depth);
        } else if ((meaning.role == KEY_LON || meaning.role == KEY_LAT) && !meaning.is_letter &&
                   decimal_parse(text, '.', &degrees)) {
            axes[meaning.role == KEY_LAT] = (Axis){member, degrees / meaning.degree};
        } else {
            descend(walk, member, list, depth, meaning.role >= KEY_TIME ? bonus : finding.score);
        }
        if (axes[0].node && axes[1].node) {
            add(walk,
                (Finding){KEY_POINT, finding.score, .node = axes[1].node, .list = list,
                          .place = {axes[0].degrees, axes[1].degrees}},
                depth);
            axes[0] = axes[1] = (Axis){0};
        }
    }
}

void finder_search(Finder *finder, const JsonTree *tree, JsonNode *record, GArray *found)
{
    search_within(&(Walk){finder, tree, found}, record, NULL, 0, 0);
}

const Finding *findings_best(const GArray *found, KeyRole role)
{
    const Finding *best = NULL;
    for (unsigned i = 0; i < found->len; i++) {
        const Finding *finding = &g_array_index(found, Finding, i);
        if (finding->role == role && !finding->list && (!best || finding->score > best->score))
            best = finding;
    }
    return best;
}
