#include "draw/map/places.h"

#include "draw/map/assets.h"

#include <math.h>
#include <pthread.h>

#define FONT_COUNTRY ((Font){11, 600})
#define FONT_CITY ((Font){11, 400})
/* Names beyond the edge take part too, so that a pan does not change which are shown. */
#define MARGIN_PX 200
#define SPACING_PX 12
#define NAME_HEIGHT 14

typedef struct {
    World place;
    float first_zoom, last_zoom;
    bool is_country;
    const char *name;
} Place;

/* In the file's order, which is that of importance. Written once. */
static GArray *places;

/* scripts/data/places.py describes the format. */
static void load(void)
{
    g_autoptr(GBytes) file = asset_bytes("assets/places.tsv");
    g_auto(GStrv) lines = g_strsplit_set(g_bytes_get_data(file, NULL), "\n", -1);
    places = g_array_new(FALSE, FALSE, sizeof(Place));
    for (GStrv line = lines; **line; line++) {
        char *at = *line + 1;
        double n[4];
        for (int i = 0; i < 4; i++)
            n[i] = g_ascii_strtod(at, &at);
        Place place = {world_from_lonlat((LonLat){n[0], n[1]}), (float)n[2], (float)n[3],
                       **line == 'C', g_strdup(at + 1)};
        g_array_append_val(places, place);
    }
}

static bool has_streets(StreetStock *streets, int level, World place)
{
    int last = (1 << level) - 1;
    TileId square = {level, MIN(last, (int)(place.x * exp2(level))),
                     MIN(last, (int)(place.y * exp2(level)))};
    const StreetTile *tile = streets ? street_stock_find(streets, square, NULL).tile : NULL;
    WorldBox area = tile ? street_stock_area(streets, tile->id.z) : (WorldBox){0};
    return place.x > area.west && place.x < area.east && place.y > area.north &&
           place.y < area.south;
}

static void paint_place(DisplayList *list, const Place *place, Rect rect, double opacity,
                        bool is_over_density)
{
    Color ink =
        is_over_density ? list->theme->quiet_text : color_with_alpha(list->theme->place_name, 0.9);
    double indent = place->is_country ? 0 : 7;
    Look name = {.kind = LOOK_TEXT,
                 .w = (float)(rect.w - indent),
                 .h = NAME_HEIGHT,
                 .edge = is_over_density ? list->theme->halo : 0,
                 .ink = ink,
                 .font = place->is_country ? FONT_COUNTRY : FONT_CITY,
                 .detail = 1,
                 .text = place->name};
    paint_look(list, &name, (Pixel){rect.x + indent, rect.y}, opacity);
    /* A small ring, which cannot be taken for a dot of the data. */
    if (!place->is_country)
        paint_look(list, &(Look){.w = 4, .h = 4, .radius = 2, .edge = ink, .text = ""},
                   (Pixel){rect.x, rect.y + 5}, opacity);
}

void paint_places(DisplayList *list, const NameRoom *room, StreetStock *streets, int level)
{
    MapMoment moment = room->moment;
    Pixel origin = room->origin;
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    Viewport view = moment.view;
    if (view.projection && view.projection->is_usa)
        return;
    bool has_density = false;
    for (int i = 0; i < moment.step->state.layer_count; i++) {
        /* On their colours, quiet names could not be read, and would be taken for the data's. */
        if (moment.step->layers[i].areas)
            return;
        has_density |= moment.step->layers[i].points.density != NULL;
    }
    PlaneBox box = viewport_box(view, MARGIN_PX);
    WorldBox rough = viewport_world_box(view, MARGIN_PX);
    Grid *taken = grid_new((Size){100, 40}, 200);
    Rect screen = {origin.x, origin.y, view.size.w, view.size.h};
    for (const Place *place = &g_array_index(places, Place, 0);
         place < &g_array_index(places, Place, places->len); place++) {
        if (view.zoom < place->first_zoom || view.zoom > place->last_zoom ||
            place->place.y < rough.north || place->place.y > rough.south ||
            has_streets(streets, level, place->place))
            continue;
        Projected own = projection_table_apply(moment.step->table, place->place);
        Copies copies = copies_in(!view.projection, box, own.at.x, own.at.x);
        for (int copy = copies.first; own.side != NOT_SHOWN && copy <= copies.last; copy++) {
            Pixel at = viewport_project(view, (Plane){own.at.x + copy, own.at.y});
            double width =
                text_width(list, place->name, place->is_country ? FONT_COUNTRY : FONT_CITY);
            Rect rect = {origin.x + at.x - (place->is_country ? width / 2 : 2),
                         origin.y + at.y - NAME_HEIGHT / 2.0, width + (place->is_country ? 0 : 7),
                         NAME_HEIGHT};
            if (grid_meets(taken, rect))
                continue;
            grid_add(taken, rect_grown(rect, SPACING_PX));
            double opacity = rect_encloses(screen, rect) ? name_room_at(room, rect) : 0;
            if (opacity > 0)
                paint_place(list, place, rect, opacity, has_density);
        }
    }
    grid_free(taken);
}
