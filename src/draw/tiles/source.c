#include "draw/tiles/source.h"

#include "base/failure.h"

#define OPENSTREETMAP "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
#define OPENFREEMAP "https://tiles.openfreemap.org/planet"

enum { MAX_TEMPLATE_BYTES = 2000, OSM_MAX_ZOOM = 19, URL_MAX_ZOOM = 22 };

static void replace_number(GString *url, const char *placeholder, int value)
{
    char digits[16];
    g_snprintf(digits, sizeof digits, "%d", value);
    g_string_replace(url, placeholder, digits, 0);
}

char *tile_source_url(const TileSource *source, TileId id, bool high_density)
{
    GString *url = g_string_new(source->template);
    replace_number(url, "{z}", id.z);
    replace_number(url, "{x}", id.x);
    replace_number(url, "{y}", id.y);
    replace_number(url, "{-y}", (1 << id.z) - 1 - id.y);
    g_string_replace(url, "{s}", (char[]){(char)('a' + (id.x + id.y) % 3), '\0'}, 0);
    g_string_replace(url, "{r}", high_density ? "@2x" : "", 0);
    return g_string_free(url, FALSE);
}

static const char *url_fault(TileSource *source, const char *spec)
{
    if (strlen(spec) > MAX_TEMPLATE_BYTES)
        return "is longer than the limit of 2,000 characters";
    if (g_ascii_strncasecmp(spec, "http://", 7) != 0 &&
        g_ascii_strncasecmp(spec, "https://", 8) != 0)
        return "must start with http:// or https://";
    if (source->template && (!strstr(spec, "{z}") || !strstr(spec, "{x}") ||
                             (!strstr(spec, "{y}") && !strstr(spec, "{-y}"))))
        return "must have {z}, {x} and {y} or {-y} in it";
    g_autofree char *example = source->template ? tile_source_url(source, (TileId){0}, false)
                                                : g_strdup(spec),
                    *host = NULL;
    if (strpbrk(example, "{}"))
        return "has a placeholder other than {z}, {x}, {y}, {-y}, {s} and {r}";
    if (strpbrk(example, " \t\r\n") ||
        !g_uri_split_network(example, G_URI_FLAGS_PARSE_RELAXED, NULL, &host, &source->port,
                             NULL) ||
        !*host)
        return "is not a valid address";
    source->name = g_utf8_make_valid(
        strstr(spec, "://{s}.") && g_str_has_prefix(host, "a.") ? host + 2 : host, -1);
    return NULL;
}

static gboolean describe_url(TileSource *source, const char *spec, GError **error)
{
    const char *fault = url_fault(source, spec);
    if (fault) {
        return fail(error, "the tile URL %s\n  for example: %s", fault, OSM_TILES);
    }
    source->has_every_tile |= g_str_has_suffix(source->name, "tile.openstreetmap.org");
    /* Its chapters and mirrors, such as tile.openstreetmap.de, show the same data. */
    bool is_osm =
        g_regex_match_simple("(^|\\.)(openstreetmap\\.[a-z]+(\\.[a-z]{2})?|osm\\.(org|ch|be))$",
                             source->name, G_REGEX_CASELESS, 0);
    source->attribution = is_osm ? g_strdup("© OpenStreetMap contributors")
                                 : g_strdup_printf("Tiles: %s", source->name);
    source->is_vector =
        source->template && g_regex_match_simple("\\.(pbf|mvt)([?#]|$)", source->template,
                                                 G_REGEX_CASELESS | G_REGEX_RAW, 0);
    source->is_archive =
        source->address && g_regex_match_simple("\\.pmtiles([?#]|$)", source->address,
                                                G_REGEX_CASELESS | G_REGEX_RAW, 0);
    source->max_zoom = source->is_vector                            ? USUAL_VECTOR_DEPTH
                       : source->has_every_tile && source->template ? OSM_MAX_ZOOM
                                                                    : URL_MAX_ZOOM;
    return TRUE;
}

bool tile_spec_is_osm(const char *spec)
{
    return g_ascii_strcasecmp(spec, OSM_TILES) == 0 || g_str_equal(spec, OPENSTREETMAP);
}

static const char *address_of(const char *variable, const char *usual)
{
    const char *given = g_getenv(variable);
    return given && *given ? given : usual;
}

TileSource *tile_source_new(const char *spec, GError **error)
{
    g_autoptr(TileSource) source = g_new0(TileSource, 1);
    source->bounds = (WorldBox){0, 0, 1, 1};
    bool is_streets = g_ascii_strcasecmp(spec, STREET_TILES) == 0;
    source->has_every_tile = is_streets || tile_spec_is_osm(spec);
    spec = is_streets               ? address_of("GLIDEMAP_STREETS_URL", OPENFREEMAP)
           : tile_spec_is_osm(spec) ? address_of("GLIDEMAP_OSM_URL", OPENSTREETMAP)
                                    : spec;
    if (strstr(spec, "://") || (strpbrk(spec, "{?") && !g_file_test(spec, G_FILE_TEST_EXISTS))) {
        *(strpbrk(spec, "{}") ? &source->template : &source->address) = g_strdup(spec);
        return describe_url(source, spec, error) ? g_steal_pointer(&source) : NULL;
    }
    source->path = g_canonicalize_filename(spec, NULL);
    source->name = g_filename_display_basename(spec);
    source->attribution = g_strdup_printf("Tiles: %s", source->name);
    return g_steal_pointer(&source);
}

TileSource *tile_source_copy(const TileSource *source)
{
    TileSource *copy = g_memdup2(source, sizeof *source);
    copy->template = g_strdup(source->template);
    copy->address = g_strdup(source->address);
    copy->path = g_strdup(source->path);
    copy->name = g_strdup(source->name);
    copy->attribution = g_strdup(source->attribution);
    copy->layers = g_strdupv(source->layers);
    return copy;
}

void tile_source_free(TileSource *source)
{
    g_free(source->address);
    g_strfreev(source->layers);
    g_free(source->template);
    g_free(source->path);
    g_free(source->name);
    g_free(source->attribution);
    g_free(source);
}
