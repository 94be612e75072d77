/* OpenStreetMap's XML: a row for each node, way and relation that has tags. */
#include "base/number.h"
#include "ingest/read/readers.h"
#include "ingest/read/xml.h"
#include "ingest/rows/spool.h"

enum { MAX_NODES = 20000000, MOST_TAG_COLUMNS = 300 };

typedef struct {
    int64_t id;
    LonLat place;
} Node;

typedef struct {
    Spool *spool;
    GArray *nodes; /* for the ways that follow them */
    bool are_sorted;
    GHashTable *tag_columns;
    /* Of the element in hand: */
    char id[48];
    LonLat place;
    bool in_element, has_place, has_tags;
    GArray *outline; /* of LonLat */
    GString *other_tags;
    int64_t count;
    GError **error;
} Osm;

static bool is_element(const char *name)
{
    return g_str_equal(name, "node") || g_str_equal(name, "way") || g_str_equal(name, "relation");
}

static bool read_place(const char **attributes, LonLat *place)
{
    return number_parse(xml_attribute(attributes, "lon"), -360, 360, &place->lon) &&
           number_parse(xml_attribute(attributes, "lat"), -90, 90, &place->lat);
}

static int compare_nodes(const void *a, const void *b)
{
    int64_t first = ((const Node *)a)->id, second = ((const Node *)b)->id;
    return (first > second) - (first < second);
}

static void add_vertex(Osm *osm, const char **attributes)
{
    Node wanted = {g_ascii_strtoll(xml_attribute(attributes, "ref"), NULL, 10)};
    if (!osm->are_sorted)
        g_array_sort(osm->nodes, compare_nodes);
    osm->are_sorted = true; /* Nodes that come after a way are not looked for. */
    guint at;
    if (read_place(attributes, &wanted.place))
        g_array_append_val(osm->outline, wanted.place);
    else if (g_array_binary_search(osm->nodes, &wanted, compare_nodes, &at))
        g_array_append_val(osm->outline, g_array_index(osm->nodes, Node, at).place);
}

/* A city has thousands of keys, most of them rare. */
static void add_tag(Osm *osm, const char *key, const char *value)
{
    osm->has_tags = true;
    if (g_hash_table_size(osm->tag_columns) < MOST_TAG_COLUMNS)
        g_hash_table_add(osm->tag_columns, g_strdup(key));
    if (g_hash_table_contains(osm->tag_columns, key) || g_str_equal(key, "name"))
        spool_set_text(osm->spool, key, value);
    else
        g_string_append_printf(osm->other_tags, "%s%s=%s", osm->other_tags->len ? "; " : "", key,
                               value);
}

static void on_start(void *data, const char *name, const char **attributes)
{
    Osm *osm = data;
    if (is_element(name)) {
        Node node = {g_ascii_strtoll(xml_attribute(attributes, "id"), NULL, 10)};
        g_snprintf(osm->id, sizeof osm->id, "%s/%s", name, xml_attribute(attributes, "id"));
        osm->in_element = true;
        osm->has_tags = false;
        osm->has_place = read_place(attributes, &node.place);
        osm->place = node.place;
        g_array_set_size(osm->outline, 0);
        g_string_truncate(osm->other_tags, 0);
        if (osm->has_place && !osm->are_sorted)
            g_array_append_val(osm->nodes, node);
    } else if (osm->in_element && g_str_equal(name, "tag")) {
        add_tag(osm, xml_attribute(attributes, "k"), xml_attribute(attributes, "v"));
    } else if (g_str_equal(name, "center")) {
        osm->has_place = read_place(attributes, &osm->place);
    } else if (g_str_equal(name, "nd") && osm->outline->len < MAX_NODES) {
        add_vertex(osm, attributes);
    }
}

static bool point_on_outline(const GArray *outline, LonLat *place)
{
    const LonLat *vertices = (const LonLat *)(const void *)outline->data;
    unsigned last = outline->len - 1;
    bool is_ring =
        last > 2 && vertices[0].lon == vertices[last].lon && vertices[0].lat == vertices[last].lat;
    g_autoptr(GString) wkt = g_string_new(is_ring ? "POLYGON((" : "LINESTRING(");
    for (unsigned i = 0; i <= last; i++)
        g_string_append_printf(wkt, "%s%s %s", i ? "," : "", number_text(vertices[i].lon).text,
                               number_text(vertices[i].lat).text);
    return geometry_point_on_wkt(g_string_append(wkt, is_ring ? "))" : ")")->str, place);
}

static bool on_end(void *data, const char *name, const char *parent G_GNUC_UNUSED,
                   const char *text G_GNUC_UNUSED)
{
    Osm *osm = data;
    if (osm->nodes->len > MAX_NODES)
        return fail(osm->error, "more than the limit of %s nodes", count_text(MAX_NODES).text);
    if (!is_element(name) || !osm->in_element)
        return true;
    osm->in_element = false;
    osm->count++;
    if (!osm->has_tags)
        return true;
    bool is_shape =
        !osm->has_place && osm->outline->len > 0 && point_on_outline(osm->outline, &osm->place);
    spool_set_text(osm->spool, "osm id", osm->id);
    if (osm->other_tags->len > 0)
        spool_set_text(osm->spool, "other tags", osm->other_tags->str);
    spool_set_place(osm->spool, osm->has_place || is_shape ? &osm->place : NULL, is_shape);
    return spool_end_row(osm->spool, osm->count, osm->error);
}

RowReader *osm_open(Source *source, const ReadOptions *options G_GNUC_UNUSED,
                    GString *notes G_GNUC_UNUSED, GError **error)
{
    g_autoptr(Spool) spool = spool_new(source, "element", error);
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(Node));
    g_autoptr(GArray) outline = g_array_new(FALSE, FALSE, sizeof(LonLat));
    g_autoptr(GHashTable) tag_columns =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GString) other_tags = g_string_new(NULL);
    Osm osm = {spool,
               nodes,
               .tag_columns = tag_columns,
               .outline = outline,
               .other_tags = other_tags,
               .error = error};
    RowReader *reader =
        spool && xml_stream(source->path, (XmlListener){on_start, on_end, &osm}, error)
            ? spool_into_reader(g_steal_pointer(&spool), NULL, error)
            : NULL;
    if (reader)
        reader->id_column = g_strdup("osm id");
    return reader;
}
