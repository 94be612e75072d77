#include "draw/map/street_names.h"

#include "base/random.h"
#include "draw/map/tile_layer.h"
#include "draw/streets/style.h"

#include <math.h>

#define FADE_MS 250.0
#define NAME_HEIGHT 14.0
#define REPEAT_PX 380.0
/* A name may overhang its stretch by this factor. */
#define OVERHANG 1.15
/* Places of one name that lie closer than this, in worlds, are one place at two levels. */
#define SAME_PLACE 1e-3
enum { MOST_BOXES = 24, NEW_NAMES_A_FRAME = 8, MOST_WIDTHS = 20000 };

typedef struct {
    uint64_t key;
    StreetName name; /* its text is its own once it is shown */
    NamePaint paint;
    Pixel at;
    double width, opacity;
    bool is_shown, is_wanted;
} Placed;

struct StreetNames {
    GHashTable *shown;  /* of Placed, by key */
    GHashTable *widths; /* in quarters of a pixel, by a hash of text and class */
    GArray *candidates;
};

typedef struct {
    StreetNames *names;
    DisplayList *list;
    const NameRoom *room;
    Grid *taken;
    GPtrArray *chosen;
} Placing;

static void placed_free(void *placed)
{
    g_free((char *)((Placed *)placed)->name.text);
    g_free(placed);
}

StreetNames *street_names_new(void)
{
    StreetNames names = {g_hash_table_new_full(g_int64_hash, g_int64_equal, placed_free, NULL),
                         g_hash_table_new(NULL, NULL), g_array_new(FALSE, FALSE, sizeof(Placed))};
    return g_memdup2(&names, sizeof names);
}

void street_names_free(StreetNames *names)
{
    g_hash_table_unref(names->shown);
    g_hash_table_unref(names->widths);
    g_array_unref(names->candidates);
    g_free(names);
}

static uint64_t key_of(const StreetName *name)
{
    double cell = name->length > 0 ? 1e-9 : SAME_PLACE;
    return hash_mix(g_str_hash(name->text) ^ hash_mix((uint64_t)(name->place.x / cell) << 32 ^
                                                      (uint64_t)(name->place.y / cell)));
}

static Pixel pixel_of(const NameRoom *room, World place)
{
    Pixel at = viewport_project(viewport_near(room->moment.view, place.x), place);
    return (Pixel){room->origin.x + at.x, room->origin.y + at.y};
}

static bool contains(WorldBox box, World place)
{
    return place.x >= box.west && place.x < box.east && place.y >= box.north && place.y < box.south;
}

static void gather_from(StreetNames *names, const StreetTile *tile, WorldBox area,
                        const NamePaint *paints, const NameRoom *room)
{
    Viewport view = room->moment.view;
    Rect screen = {room->origin.x, room->origin.y, view.size.w, view.size.h};
    double world_px = viewport_world_px(view);
    for (unsigned i = 0; i < tile->names->len; i++) {
        const StreetName *name = &g_array_index(tile->names, StreetName, i);
        NamePaint paint = paints[name->class];
        if (!paint.rank || (name->length > 0 && name->length * world_px < 2 * NAME_HEIGHT) ||
            !contains(area, name->place))
            continue;
        Placed placed = {key_of(name), *name, paint, pixel_of(room, name->place)};
        if (rect_contains(screen, placed.at) && !g_hash_table_contains(names->shown, &placed.key))
            g_array_append_val(names->candidates, placed);
    }
}

static int compare_candidates(const void *first, const void *second)
{
    const Placed *a = first, *b = second;
    double order[] = {b->is_wanted - a->is_wanted, b->is_shown - a->is_shown,
                      a->paint.rank - b->paint.rank, b->name.importance - a->name.importance,
                      b->name.length - a->name.length};
    for (size_t i = 0; i < G_N_ELEMENTS(order); i++) {
        if (order[i] != 0)
            return order[i] < 0 ? -1 : 1;
    }
    return (a->key > b->key) - (a->key < b->key);
}

/* Those that are shown come first, whichever level of tiles they came from. */
static void gather(StreetNames *names, StreetStock *stock, int level, const Theme *theme,
                   const NameRoom *room)
{
    Viewport view = room->moment.view;
    NamePaint paints[STREET_CLASS_COUNT];
    for (StreetClass class = 0; class < STREET_CLASS_COUNT; class ++)
        paints[class] = name_paint(class, view.zoom, theme);
    g_array_set_size(names->candidates, 0);
    GHashTableIter shown;
    gpointer data;
    for (g_hash_table_iter_init(&shown, names->shown);
         g_hash_table_iter_next(&shown, &data, NULL);) {
        Placed *placed = data;
        placed->at = pixel_of(room, placed->name.place);
        placed->paint = paints[placed->name.class];
        g_array_append_vals(names->candidates, placed, placed->paint.rank > 0);
        placed->is_wanted = false;
    }
    g_autoptr(GArray) squares = tile_squares_in(view, level, (Pixel){0});
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; i < squares->len; i++) {
        TileId id = g_array_index(squares, TileSquare, i).id;
        StreetTile *tile = street_stock_find(stock, id, NULL).tile;
        if (tile && g_hash_table_add(seen, tile))
            gather_from(names, tile, street_stock_area(stock, tile->id.z), paints, room);
    }
    g_array_sort(names->candidates, compare_candidates);
}

static double width_of(const Placing *placing, const Placed *placed)
{
    GHashTable *widths = placing->names->widths;
    gpointer key =
        GSIZE_TO_POINTER(hash_mix(g_str_hash(placed->name.text)) +
                         strlen(placed->name.text) * STREET_CLASS_COUNT + placed->name.class);
    if (g_hash_table_size(widths) > MOST_WIDTHS)
        g_hash_table_remove_all(widths);
    if (!g_hash_table_contains(widths, key))
        g_hash_table_insert(
            widths, key,
            GINT_TO_POINTER(
                (int)ceil(4 * text_width(placing->list, placed->name.text, placed->paint.font))));
    return GPOINTER_TO_INT(g_hash_table_lookup(widths, key)) / 4.0;
}

/* Upright boxes that cover a name at any angle. Returns how many. */
static int boxes_of(const Placed *placed, Rect boxes[MOST_BOXES])
{
    double angle = placed->name.degrees * G_PI / 180, across = fabs(sin(angle)),
           along = fabs(cos(angle));
    int count = (int)clamped(ceil(placed->width * across * along / 5), 1, MOST_BOXES);
    double piece = placed->width / count, height = NAME_HEIGHT - 3;
    Size size = {piece * along + height * across, piece * across + height * along};
    for (int i = 0; i < count; i++) {
        double offset = (i + 0.5) * piece - placed->width / 2;
        boxes[i] = (Rect){placed->at.x + offset * cos(angle) - size.w / 2,
                          placed->at.y + offset * sin(angle) - size.h / 2, size.w, size.h};
    }
    return count;
}

static bool repeats(const Placing *placing, const Placed *placed)
{
    for (unsigned i = 0; i < placing->chosen->len; i++) {
        const Placed *other = placing->chosen->pdata[i];
        if (fabs(other->at.x - placed->at.x) < REPEAT_PX &&
            fabs(other->at.y - placed->at.y) < REPEAT_PX &&
            g_str_equal(other->name.text, placed->name.text))
            return true;
    }
    return false;
}

/* A new name must be whole and clear of the panels. One that is shown may slide under them. */
static bool is_in_the_open(const NameRoom *room, const Placed *placed, Rect box)
{
    const Obstacles *obstacles = &room->moment.step->state.obstacles;
    Size size = room->moment.view.size;
    Rect screen = {0, 0, size.w, size.h};
    box.x -= room->origin.x;
    box.y -= room->origin.y;
    if (placed->is_shown)
        return rects_meet(rect_grown(screen, placed->width), box);
    for (int i = 0; i < obstacles->count; i++) {
        if (rects_meet(obstacles->panels[i], box))
            return false;
    }
    return rect_encloses(rect_grown(screen, -2), box);
}

static bool take_room(Placing *placing, Placed *placed)
{
    if (!placed->is_shown &&
        grid_meets(placing->taken, (Rect){placed->at.x - 1, placed->at.y - 1, 2, 2}))
        return false;
    placed->width = width_of(placing, placed);
    double stretch_px = placed->name.length * viewport_world_px(placing->room->moment.view);
    if ((stretch_px > 0 && placed->width > OVERHANG * stretch_px) || repeats(placing, placed))
        return false;
    Rect boxes[MOST_BOXES];
    int count = boxes_of(placed, boxes);
    for (int i = 0; i < count; i++) {
        if (!is_in_the_open(placing->room, placed, boxes[i]) ||
            grid_meets(placing->taken, boxes[i]) || name_room_at(placing->room, boxes[i]) < 1)
            return false;
    }

    for (int i = 0; i < count; i++)
        grid_add(placing->taken, rect_grown(boxes[i], placed->paint.spacing_px));
    g_ptr_array_add(placing->chosen, placed);
    return true;
}

/* Returns whether some had to wait for a later frame. */
static bool choose(StreetNames *names, DisplayList *list, const NameRoom *room, int most_new)
{
    g_autoptr(GPtrArray) chosen = g_ptr_array_new();
    Placing placing = {names, list, room, grid_new((Size){80, 60}, 400), chosen};
    for (unsigned i = 0; i < names->candidates->len && most_new > 0; i++) {
        Placed *placed = &g_array_index(names->candidates, Placed, i);
        if (!take_room(&placing, placed))
            continue;
        Placed *kept = g_hash_table_lookup(names->shown, &placed->key);
        if (!kept) {
            kept = g_memdup2(placed, sizeof *placed);
            kept->name.text = g_strdup(placed->name.text);
            kept->is_shown = true;
            g_hash_table_add(names->shown, kept);
            most_new--;
        }
        kept->is_wanted = true;
    }
    grid_free(placing.taken);
    return most_new == 0;
}

static void paint_name(DisplayList *list, const Placed *placed)
{
    bool is_on_water = placed->name.class == STREET_WATER || placed->name.class == STREET_RIVER;
    Look look = {.kind = LOOK_TURNED_TEXT,
                 .w = (float)placed->width,
                 .h = (float)font_line_height(placed->paint.font),
                 .edge = is_on_water ? 0 : color_with_alpha(list->theme->land, 0.7),
                 .ink = placed->paint.ink,
                 .font = placed->paint.font,
                 .detail = placed->name.degrees,
                 .text = list_text(list, "%s", placed->name.text)};
    paint_look(list, &look, placed->at, placed->opacity);
}

static int compare_keys(const void *first, const void *second)
{
    uint64_t a = (*(Placed *const *)first)->key, b = (*(Placed *const *)second)->key;
    return (a > b) - (a < b);
}

bool street_names_paint(StreetNames *names, StreetStock *stock, int level, DisplayList *list,
                        const NameRoom *room, double elapsed_ms)
{
    gather(names, stock, level, list->theme, room);
    bool goes_on = choose(names, list, room, isinf(elapsed_ms) ? G_MAXINT : NEW_NAMES_A_FRAME);
    guint count;
    g_autofree Placed **shown = (Placed **)g_hash_table_get_keys_as_array(names->shown, &count);
    qsort(shown, count, sizeof(Placed *), compare_keys);
    for (guint i = 0; i < count; i++) {
        Placed *placed = shown[i];
        placed->opacity = clamped(
            placed->opacity + (placed->is_wanted ? 1 : -1) * lesser(1, elapsed_ms / FADE_MS), 0, 1);
        goes_on |= placed->opacity != placed->is_wanted;
        if (placed->opacity > 0)
            paint_name(list, placed);
        else if (!placed->is_wanted)
            g_hash_table_remove(names->shown, placed);
    }
    return goes_on;
}
