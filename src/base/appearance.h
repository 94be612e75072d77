/* The colours, symbols and kinds of label that data can ask for and that `paint` can draw. The
 * numbers of these enums are stored. */
#pragma once

enum { RAMP_STEPS = 7 };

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
    HUE_RAMP, /* the lowest of an ordered ramp, whose other steps follow it */
    HUE_RAMP_TOP = HUE_RAMP + RAMP_STEPS - 1,
} Hue;

typedef enum { LABELS_ICON, LABELS_NAME, LABELS_CARD, LABELS_NONE, LABEL_KIND_COUNT } LabelKind;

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
