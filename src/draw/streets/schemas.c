#include "draw/streets/schemas.h"

#include <math.h>

typedef enum { DRAWN = 1, NAMED = 2, BOTH = 3 } Use;

typedef struct Rule {
    const char *layer;
    const char *key;    /* NULL for every feature */
    const char *values; /* between spaces */
    StreetClass class;
    Use use;
} Rule;

#define GREEN                                                                            \
    " forest wood grass grassland meadow park garden cemetery grave_yard village_green " \
    "recreation_ground allotments orchard golf_course heath scrub zoo "
#define BUILT_UP " residential commercial industrial retail railway urban_area "
#define MINOR " minor residential unclassified living_street "

/* In a layer, the first that fits counts. */
static const Rule RULES[] = {
    /* Shortbread. */
    {"ocean", NULL, NULL, STREET_WATER, DRAWN},
    {"water_polygons", "kind", " glacier ", STREET_NONE},
    {"water_polygons", NULL, NULL, STREET_WATER, DRAWN},
    {"water_polygons_labels", "kind", " water reservoir ", STREET_WATER, NAMED},
    {"water_lines", "kind", " river canal ", STREET_RIVER, DRAWN},
    {"water_lines", "kind", " stream ", STREET_STREAM, DRAWN},
    {"water_lines_labels", "kind", " river canal ", STREET_RIVER, NAMED},
    {"land", "kind", GREEN, STREET_GREEN, DRAWN},
    {"land", "kind", BUILT_UP, STREET_BUILT_UP, DRAWN},
    {"streets", "kind", " motorway ", STREET_MOTORWAY, DRAWN},
    {"streets", "kind", " trunk primary ", STREET_MAIN_ROAD, DRAWN},
    {"streets", "kind", " secondary tertiary ", STREET_MIDDLE_ROAD, DRAWN},
    {"streets", "kind", MINOR, STREET_MINOR_ROAD, DRAWN},
    {"streets", "kind", " service pedestrian ", STREET_SERVICE_ROAD, DRAWN},
    {"streets", "kind", " track path ", STREET_PATH, DRAWN},
    {"streets", "kind", " rail narrow_gauge light_rail ", STREET_RAIL, DRAWN},
    {"street_labels", "kind", " trunk primary ", STREET_MAIN_ROAD, NAMED},
    {"street_labels", "kind", " secondary tertiary ", STREET_MIDDLE_ROAD, NAMED},
    {"street_labels", "kind", MINOR "pedestrian ", STREET_MINOR_ROAD, NAMED},
    {"boundaries", "admin_level", " 2 ", STREET_BORDER, DRAWN},
    {"boundaries", "admin_level", " 4 ", STREET_INNER_BORDER, DRAWN},
    {"boundary_labels", "admin_level", " 2 ", STREET_COUNTRY, NAMED},
    {"place_labels", "kind", " capital state_capital city ", STREET_CITY, NAMED},
    {"place_labels", "kind", " town ", STREET_TOWN, NAMED},
    {"place_labels", "kind", " suburb ", STREET_DISTRICT, NAMED},
    {"place_labels", "kind", " village ", STREET_VILLAGE, NAMED},
    {"place_labels", "kind", " quarter neighbourhood hamlet ", STREET_NEIGHBOURHOOD, NAMED},
    /* OpenMapTiles. */
    {"water", "class", " swimming_pool ", STREET_NONE},
    {"water_name", NULL, NULL, STREET_WATER, NAMED},
    {"waterway", "class", " river canal ", STREET_RIVER, BOTH},
    {"waterway", "class", " stream ", STREET_STREAM, DRAWN},
    {"landcover", "class", GREEN, STREET_GREEN, DRAWN},
    {"landuse", "class", GREEN, STREET_GREEN, DRAWN},
    {"landuse", "class", BUILT_UP, STREET_BUILT_UP, DRAWN},
    {"building", NULL, NULL, STREET_BUILDING, DRAWN},
    {"transportation", "class", " motorway ", STREET_MOTORWAY, DRAWN},
    {"transportation", "class", " trunk primary ", STREET_MAIN_ROAD, DRAWN},
    {"transportation", "class", " secondary tertiary ", STREET_MIDDLE_ROAD, DRAWN},
    {"transportation", "class", MINOR, STREET_MINOR_ROAD, DRAWN},
    {"transportation", "class", " service pedestrian ", STREET_SERVICE_ROAD, DRAWN},
    {"transportation", "subclass", " pedestrian ", STREET_SERVICE_ROAD, DRAWN},
    {"transportation", "subclass", " light_rail ", STREET_RAIL, DRAWN},
    {"transportation", "subclass", " path ", STREET_PATH, DRAWN},
    {"transportation", "class", " track ", STREET_PATH, DRAWN},
    {"transportation", "class", " rail light_rail ", STREET_RAIL, DRAWN},
    {"transportation_name", "class", " trunk primary ", STREET_MAIN_ROAD, NAMED},
    {"transportation_name", "class", " secondary tertiary ", STREET_MIDDLE_ROAD, NAMED},
    {"transportation_name", "class", MINOR, STREET_MINOR_ROAD, NAMED},
    {"boundary", "admin_level", " 2 ", STREET_BORDER, DRAWN},
    {"boundary", "admin_level", " 4 ", STREET_INNER_BORDER, DRAWN},
    {"place", "class", " country ", STREET_COUNTRY, NAMED},
    {"place", "class", " city ", STREET_CITY, NAMED},
    {"place", "class", " town ", STREET_TOWN, NAMED},
    {"place", "class", " suburb borough ", STREET_DISTRICT, NAMED},
    {"place", "class", " village ", STREET_VILLAGE, NAMED},
    {"place", "class", " quarter neighbourhood hamlet ", STREET_NEIGHBOURHOOD, NAMED},
    /* Protomaps. */
    {"water", "kind_detail", " swimming_pool basin ", STREET_NONE},
    {"water", "kind", " swimming_pool fountain ", STREET_NONE},
    {"water", "kind", " river canal ", STREET_RIVER, BOTH},
    {"water", "kind", " stream ", STREET_STREAM, DRAWN},
    {"water", NULL, NULL, STREET_WATER, BOTH},
    {"physical_line", "kind", " river canal ", STREET_RIVER, BOTH},
    {"landcover", "kind", " forest ", STREET_GREEN, DRAWN},
    {"natural", "kind", GREEN, STREET_GREEN, DRAWN},
    {"landuse", "kind", GREEN, STREET_GREEN, DRAWN},
    {"landuse", "kind", BUILT_UP, STREET_BUILT_UP, DRAWN},
    {"buildings", "kind", " building_part ", STREET_NONE},
    {"buildings", NULL, NULL, STREET_BUILDING, DRAWN},
    {"roads", "kind", " highway ", STREET_MOTORWAY, DRAWN},
    {"roads", "kind_detail", " secondary secondary_link tertiary tertiary_link ",
     STREET_MIDDLE_ROAD, BOTH},
    {"roads", "kind_detail", " service pedestrian ", STREET_SERVICE_ROAD, DRAWN},
    {"roads", "kind_detail", " track path ", STREET_PATH, DRAWN},
    {"roads", "kind_detail", " tram subway disused ", STREET_NONE},
    {"roads", "kind", " major_road ", STREET_MAIN_ROAD, BOTH},
    {"roads", "kind", " medium_road ", STREET_MIDDLE_ROAD, BOTH},
    {"roads", "kind", " minor_road ", STREET_MINOR_ROAD, BOTH},
    {"roads", "kind", " rail ", STREET_RAIL, DRAWN},
    {"transit", "kind", " rail ", STREET_RAIL, DRAWN},
    {"boundaries", "kind", " country ", STREET_BORDER, DRAWN},
    {"boundaries", "kind", " region ", STREET_INNER_BORDER, DRAWN},
    {"places", "kind", " country ", STREET_COUNTRY, NAMED},
    {"places", "kind_detail", " town ", STREET_TOWN, NAMED},
    {"places", "kind_detail", " village ", STREET_VILLAGE, NAMED},
    {"places", "kind_detail", " suburb ", STREET_DISTRICT, NAMED},
    {"places", "kind_detail", " hamlet locality isolated_dwelling farm allotments ",
     STREET_NEIGHBOURHOOD, NAMED},
    {"places", "kind", " locality ", STREET_CITY, NAMED},
    {"places", "kind", " macrohood ", STREET_DISTRICT, NAMED},
    {"places", "kind", " neighbourhood ", STREET_NEIGHBOURHOOD, NAMED},
};

/* Layers that only one of the three schemas has, and others that they have but other schemas too.
 */
static const char TELLING_LAYERS[] =
    " streets street_labels place_labels water_polygons water_lines ocean "
    "transportation transportation_name water_name earth ";
static const char OTHER_LAYERS[] =
    " addresses aerialways aerodrome_label aeroway bridges dam_lines dam_polygons ferries "
    "housenumber "
    "mountain_peak park pier_lines pier_polygons poi pois public_transport sites street_polygons ";

static bool is_among(const char *word, const char *words)
{
    size_t length = strlen(word);
    for (const char *at = words; length > 0 && (at = strstr(at + 1, word));) {
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    }
    return false;
}

static bool has_rule(const char *layer)
{
    for (size_t i = 0; i < G_N_ELEMENTS(RULES); i++) {
        if (g_str_equal(RULES[i].layer, layer))
            return true;
    }
    return false;
}

bool schema_is_known(const char *const *layers, char **fault)
{
    g_autoptr(GString) list = g_string_new(NULL);
    bool has_strange = false;
    for (const char *const *layer = layers; layer && *layer; layer++) {
        if (is_among(*layer, TELLING_LAYERS))
            return true;
        has_strange |= !has_rule(*layer) && !is_among(*layer, OTHER_LAYERS);
        if (list->len < 200)
            g_string_append_printf(list, "%s%.40s", list->len ? ", " : "", *layer);
    }
    g_autofree char *names = g_utf8_make_valid(list->str, -1);
    if (has_strange)
        *fault = g_strdup_printf(
            "has the layers %s, which are not those of Shortbread, OpenMapTiles or Protomaps",
            g_strdelimit(names, "\r\n\x1b", ' '));
    return !has_strange;
}

static int either_key(MvtLayer layer, const char *name, const char *other)
{
    int key = mvt_key(layer, name);
    return key >= 0 ? key : mvt_key(layer, other);
}

LayerRules rules_for_layer(MvtLayer layer, const char *language)
{
    LayerRules rules = {layer};
    for (const Rule *rule = RULES;
         rule < RULES + G_N_ELEMENTS(RULES) && rules.count < MAX_LAYER_RULES; rule++) {
        if (!g_str_equal(rule->layer, layer.name))
            continue;
        /* Protomaps' earlier versions have this before their keys. */
        g_autofree char *prefixed = g_strconcat("pmap:", rule->key, NULL);
        rules.keys[rules.count] = rule->key ? either_key(layer, rule->key, prefixed) : -1;
        rules.rules[rules.count] = rule;
        rules.count += !rule->key || rules.keys[rules.count] >= 0;
    }
    if (rules.count == 0)
        return rules;
    g_autofree char *with_colon = g_strconcat("name:", language, NULL),
                    *with_line = g_strconcat("name_", language, NULL);
    const char *names[NAME_KEYS] = {with_colon,   with_line, "name",
                                    "name:latin", "name_en", "name:en"};
    for (size_t i = 0; i < NAME_KEYS; i++)
        rules.name_keys[i] = mvt_key(layer, names[i]);
    rules.tunnel = either_key(layer, "tunnel", "is_tunnel");
    rules.brunnel = mvt_key(layer, "brunnel");
    rules.maritime = mvt_key(layer, "maritime");
    rules.disputed = mvt_key(layer, "disputed");
    rules.claimed_by = mvt_key(layer, "claimed_by");
    rules.service = mvt_key(layer, "service");
    rules.link =
        mvt_key(layer, "ramp") >= 0 ? mvt_key(layer, "ramp") : either_key(layer, "link", "is_link");
    rules.population = either_key(layer, "population", "way_area");
    rules.rank = either_key(layer, "rank", "min_zoom");
    return rules;
}

static const Rule *fitting_rule(const LayerRules *rules, size_t feature)
{
    for (size_t i = 0; i < rules->count; i++) {
        MvtValue value = mvt_value(rules->layer, feature, rules->keys[i]);
        char digit[2] = {value.number >= 1 && value.number <= 9 ? (char)('0' + (int)value.number)
                                                                : (char)'\0'};
        if (!rules->rules[i]->key ||
            is_among(*value.text ? value.text : digit, rules->rules[i]->values))
            return rules->rules[i];
    }
    return NULL;
}

/* What lies under the ground or the sea, the sidings of a station, and one side's version of a
 * border. */
static bool is_unseen(const LayerRules *rules, size_t feature, StreetClass class)
{
    MvtLayer layer = rules->layer;
    if (class >= STREET_INNER_BORDER)
        return mvt_value(layer, feature, rules->maritime).number > 0 ||
               *mvt_value(layer, feature, rules->claimed_by).text;
    bool is_tunnel = mvt_value(layer, feature, rules->tunnel).number > 0 ||
                     g_str_equal(mvt_value(layer, feature, rules->brunnel).text, "tunnel");
    return (is_tunnel && class < STREET_MIDDLE_ROAD) ||
           (class == STREET_RAIL && *mvt_value(layer, feature, rules->service).text);
}

Classified rules_classify(const LayerRules *rules, size_t feature)
{
    MvtLayer layer = rules->layer;
    const Rule *rule = fitting_rule(rules, feature);
    ShapeKind shape = mvt_shape_kind(layer, feature);
    if (!rule || rule->class == STREET_NONE || is_unseen(rules, feature, rule->class))
        return (Classified){STREET_NONE, .name = ""};
    Classified found = {rule->class, .name = ""};
    if (shape == SHAPE_POLYGON && (found.class == STREET_RIVER || found.class == STREET_STREAM))
        found.class = STREET_WATER;
    bool is_link = found.class > STREET_RAIL && mvt_value(layer, feature, rules->link).number > 0;
    found.class = is_link ? STREET_MINOR_ROAD : found.class;
    if (found.class == STREET_BORDER && mvt_value(layer, feature, rules->disputed).number > 0)
        found.class = STREET_DISPUTED_BORDER;
    found.is_drawn =
        rule->use & DRAWN && shape == (is_area(found.class) ? SHAPE_POLYGON : SHAPE_LINE);
    for (size_t i = 0;
         rule->use & NAMED && shape != SHAPE_POLYGON && !is_link && !*found.name && i < NAME_KEYS;
         i++)
        found.name = mvt_value(layer, feature, rules->name_keys[i]).text;
    if (*found.name)
        found.importance = log1p(fabs(mvt_value(layer, feature, rules->population).number)) -
                           mvt_value(layer, feature, rules->rank).number;
    return found;
}
