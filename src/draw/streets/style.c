#include "draw/streets/style.h"

#include <math.h>

/* In zoom levels. */
#define FADE_IN 1.0
#define MAX_NAMED_ZOOM 30
#define DASH_PX 3.5

static const struct {
    double first_zoom;
    Color light, dark;
    double width, growth; /* at zoom 15, and by what it is multiplied for each level */
    bool is_road;
} PAINTS[STREET_DRAWN_COUNT] = {
    [STREET_BUILT_UP] = {8, 0xedebe5ff, 0x262c35ff},
    [STREET_GREEN] = {7.5, 0xe2e9dbff, 0x212e2eff},
    [STREET_WATER] = {-FADE_IN},
    [STREET_BUILDING] = {15.2, 0xe3e0d8ff, 0x2d343eff},
    [STREET_STREAM] = {13, .width = 1, 1.35},
    [STREET_RIVER] = {3, .width = 2.4, 1.22},
    [STREET_PATH] = {14.5, 0xfbfaf7ff, 0x2b323bff, 0.7, 1.3},
    [STREET_SERVICE_ROAD] = {14.5, 0xfdfdfbff, 0x2e353fff, 1, 1.6},
    [STREET_MINOR_ROAD] = {12, 0xffffffff, 0x323a45ff, 2, 1.6, true},
    [STREET_RAIL] = {10.5, 0xd0cdc5ff, 0x39414bff, 0.9, 1.1},
    [STREET_MIDDLE_ROAD] = {10, 0xffffffff, 0x37404cff, 3.4, 1.5, true},
    [STREET_MAIN_ROAD] = {7.5, 0xffffffff, 0x3b4451ff, 4.6, 1.42, true},
    [STREET_MOTORWAY] = {6, 0xfffefaff, 0x3f4956ff, 5, 1.34, true},
    [STREET_INNER_BORDER] = {3},
    [STREET_BORDER] = {-FADE_IN},
    [STREET_DISPUTED_BORDER] = {-FADE_IN},
};

/* Opaque, so that shapes that overlap do not show through each other. */
static Color mixed(Color from, Color to, double share)
{
    Color color = 0;
    for (int shift = 0; shift < 32; shift += 8)
        color |= (Color)lround((from >> shift & 255) * (1 - share) + (to >> shift & 255) * share)
                 << shift;
    return color;
}

StreetPaint street_paint(StreetClass class, double zoom, const Theme *theme)
{
    double strength = clamped((zoom - PAINTS[class].first_zoom) / FADE_IN, 0, 1);
    StreetPaint paint = {
        theme->dark ? PAINTS[class].dark : PAINTS[class].light,
        .width = greater(0.7, PAINTS[class].width * pow(PAINTS[class].growth, zoom - 15))};
    if (strength == 0)
        return (StreetPaint){0};
    if (class == STREET_WATER || class == STREET_STREAM || class == STREET_RIVER)
        paint.color = theme->sea;
    if (class >= STREET_INNER_BORDER) {
        paint.dash = class == STREET_DISPUTED_BORDER ? DASH_PX : 0;
        paint.color = class >= STREET_BORDER ? theme->border : theme->inner_border;
        paint.width = clamped(0.35 + 0.12 * zoom, 0.6, 1.3);
    }
    /* A white line on a light map shows only if it is wide; until then it is grey, and then cased.
     */
    if (PAINTS[class].is_road && !theme->dark && class > STREET_MINOR_ROAD) {
        paint.casing = paint.width > 1.3 ? mixed(theme->land, 0xdbd8d0ff, strength) : 0;
        paint.color = mixed(0xdfdcd4ff, paint.color, clamped(paint.width - 1, 0, 0.6) / 0.6);
    }
    paint.color = mixed(theme->land, paint.color, strength);
    return paint;
}

NamePaint name_paint(StreetClass class, double zoom, const Theme *theme)
{
    static const struct {
        int rank;
        double first_zoom, last_zoom;
        Font font;
        double spacing_px;
    } NAMES[STREET_CLASS_COUNT] = {
        [STREET_COUNTRY] = {1, 2.5, 8, {11, 600}, 26},
        [STREET_CITY] = {2, 4, 15.5, {12, 600}, 26},
        [STREET_TOWN] = {3, 8.5, 16.5, {11.5F, 500}, 26},
        [STREET_DISTRICT] = {4, 11.5, 16.5, {11, 500}, 26},
        [STREET_VILLAGE] = {5, 11, 17, {10.5F, 500}, 26},
        [STREET_NEIGHBOURHOOD] = {6, 13.8, 17.5, {10.5F, 500}, 20},
        [STREET_RIVER] = {7, 11, MAX_NAMED_ZOOM, {10, 400}, 10},
        [STREET_MAIN_ROAD] = {8, 13.5, MAX_NAMED_ZOOM, {10, 400}, 10},
        [STREET_WATER] = {9, 2.5, MAX_NAMED_ZOOM, {10, 400}, 30},
        [STREET_MIDDLE_ROAD] = {10, 14.5, MAX_NAMED_ZOOM, {10, 400}, 10},
        [STREET_MINOR_ROAD] = {11, 15.5, MAX_NAMED_ZOOM, {9.5F, 400}, 16},
    };
    bool is_water = class == STREET_RIVER || class == STREET_WATER;
    return (NamePaint){
        zoom >= NAMES[class].first_zoom && zoom <= NAMES[class].last_zoom ? NAMES[class].rank : 0,
        NAMES[class].font,
        is_water                     ? (theme->dark ? 0x6f8aa6ff : 0x66849eff)
        : class < STREET_DRAWN_COUNT ? mixed(theme->land, theme->place_name, 0.88)
                                     : theme->place_name,
        NAMES[class].spacing_px};
}
