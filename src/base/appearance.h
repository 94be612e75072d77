/* The colours, symbols and kinds of label that data can ask for and that `paint` can draw. The
 * numbers of these enums are stored. */
#pragma once

#include <stdbool.h>

enum { COARSE_RAMP_STEPS = 7, RAMP_STEPS = 25, FURTHER_HUES = 4 };

typedef enum {
    HUE_BLUE,
    HUE_ORANGE,
    HUE_GREEN,
    HUE_RED,
    HUE_PINK,
    HUE_SKY,
    HUE_YELLOW,
    HUE_INK,
    HUE_GREY,
    /* Each of these is the lowest of an ordered ramp, whose other steps follow it. */
    HUE_COARSE_RAMP, /* in older stores */
    HUE_RAMP = HUE_COARSE_RAMP + COARSE_RAMP_STEPS,
    HUE_DIVERGING = HUE_RAMP + RAMP_STEPS,    /* its middle is neutral */
    HUE_FURTHER = HUE_DIVERGING + RAMP_STEPS, /* for a ninth to a twelfth category; never stored */
    HUE_COUNT = HUE_FURTHER + FURTHER_HUES,
    HUE_OWN = 1 << 24 /* the user's: 0xRRGGBB is added to it */
} Hue;

static inline bool hue_is_on_a_ramp(Hue hue)
{
    return hue > HUE_GREY && hue < HUE_FURTHER;
}

typedef enum {
    LABELS_ICON,
    LABELS_NAME,
    LABELS_CARD,
    LABELS_NONE,
    LABELS_TEXT,
    LABEL_KIND_COUNT, /* of those that a layer can have */
    LABELS_NOTE       /* the user's own words */
} LabelKind;

typedef enum { DOTS_POINTS, DOTS_AUTO, DOTS_DENSITY, DOTS_AREAS, DOTS_KIND_COUNT } DotsKind;

typedef enum { THEME_AUTO /* the user's own */, THEME_LIGHT, THEME_DARK } ThemeChoice;

/* Of a picture. */
typedef enum { LAYOUT_AUTO, LAYOUT_SCREEN, LAYOUT_FIGURE } PictureLayout;

/* The tiles that a word names. */
#define STREET_TILES "streets"
#define OSM_TILES "osm"
#define NO_TILES "none"

/* Whether it is words with a halo, and has no box. */
static inline bool label_is_bare(LabelKind kind)
{
    return kind == LABELS_TEXT || kind == LABELS_NOTE;
}

typedef enum {
    SYMBOL_NONE,
    SYMBOL_SKID,
    SYMBOL_TURN,
    SYMBOL_CROSSING,
    SYMBOL_PEDESTRIAN,
    SYMBOL_PARKED,
    SYMBOL_ALONG,
    SYMBOL_OTHER,
    SYMBOL_RAIN,
    SYMBOL_THUNDER,
    SYMBOL_WIND,
    SYMBOL_GROUND,
} Symbol;
