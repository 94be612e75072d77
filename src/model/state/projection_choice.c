#include "model/state/projection_choice.h"

#include "base/projection/fitting.h"
#include "base/projection/named.h"
#include "data/gazetteer/built_in.h"

/* Of the world's width: from this on, rows are a map of the whole world, or of the whole country.
 */
#define ALL_THE_WORLD 0.6
#define ALL_THE_USA (30.0 / 360)

static bool depends_on_rows(const char *choice)
{
    return g_str_equal(choice, PROJECTION_AUTO) || g_str_equal(choice, "local");
}

gboolean projection_choice_parse(const char *word, const char **choice, GError **error)
{
    g_autofree char *name = g_ascii_strncasecmp(word, "EPSG:", 5) == 0 ? g_ascii_strup(word, -1)
                                                                       : g_ascii_strdown(word, -1);
    const char *own = g_str_equal(name, "pacific") ? "equal-earth:150" : name;
    const Projection *projection;
    if (!depends_on_rows(own) && !projection_named(own, &projection, error))
        return FALSE;
    *choice = g_str_equal(own, "mercator") ? NULL : g_intern_string(own);
    return TRUE;
}

/* Rows that only have coordinates there may be Canada's or Mexico's too. */
static bool is_of_the_usa(const Layer *layer)
{
    int level = place_list_named(layer->choices.group.polygons ? layer->choices.group.words
                                                               : layer->dataset->placed_among)
                    .level;
    return level == LEVEL_STATE || level == LEVEL_COUNTY;
}

const Projection *projection_chosen(const char *choice, const Layer *layers, int count,
                                    WorldBox home)
{
    const Projection *projection = NULL;
    if (!choice)
        return NULL;
    bool is_auto = g_str_equal(choice, PROJECTION_AUTO),
         is_usa = home.east - home.west >= ALL_THE_USA, has_rows = false;
    for (const Layer *layer = layers; layer < layers + count; layer++) {
        is_usa &= is_of_the_usa(layer);
        has_rows |= layer->dataset->points > 0;
    }
    if (!depends_on_rows(choice))
        projection_named(choice, &projection, NULL);
    else if (has_rows && is_auto)
        projection_named(is_usa ? "usa" : projection_suiting(home).text, &projection, NULL);
    else if (has_rows)
        projection_named(projection_local_for(home).text, &projection, NULL);
    return projection;
}

bool projection_gives_way(const char *choice, const Projection *projection, double zoom, Size size)
{
    if (!projection || !g_str_equal(choice, PROJECTION_AUTO))
        return false;
    /* Mercator has no pole to zoom in on. */
    bool is_polar = projection->parts->closes && projection->has_graticule;
    double world_px = viewport_world_px((Viewport){.zoom = zoom, .projection = projection});
    return !is_polar && sqrt(size.w * size.h) / world_px * EQUATOR_METERS <= MERCATOR_BELOW_METERS;
}

PlaneBox projection_home(const Projection *projection, WorldBox home)
{
    if (!projection)
        return home;
    WorldBox shown = projection->parts->box;
    bool is_of_the_world = projection_shows_all(projection) && !projection->parts->closes;
    if ((is_of_the_world && home.east - home.west > ALL_THE_WORLD) ||
        (projection->is_usa && home.east - home.west >= ALL_THE_USA &&
         world_boxes_meet(home, shown)))
        return projection->bounds;
    double turns = round(world_box_middle(shown).x - world_box_middle(home).x);
    home = (WorldBox){home.west + turns, home.north > 0 ? home.north : shown.north,
                      home.east + turns, home.south < 1 - 1e-9 ? home.south : shown.south};
    if (projection->is_usa ||
        (shown.east - shown.west >= 1 && home.south >= shown.north && home.north <= shown.south)) {
        PlaneBox box = projection_box_in_plane(projection, home), all = projection->bounds;
        bool is_most = box.east - box.west > ALL_THE_WORLD * (all.east - all.west) ||
                       box.south - box.north > ALL_THE_WORLD * (all.south - all.north);
        return is_of_the_world && is_most ? all : box;
    }
    home = world_box_intersection(home, shown);
    return home.west <= home.east && home.north <= home.south
               ? projection_box_in_plane(projection, home)
               : EMPTY_BOX;
}
