/* The colours of the map and of the interface. */
#pragma once

#include "base/appearance.h"

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* 0xRRGGBBAA, not premultiplied. */
typedef uint32_t Color;

typedef struct {
    bool dark;
    Color sea, land, river, border, inner_border;
    Color panel, edge, hover, field;
    Color text, quiet_text, accent, on_accent, alert;
    Color label, label_edge, halo;
    Color dot, place_name, outline;
} Theme;

extern const Theme LIGHT_THEME, DARK_THEME;

const Theme *theme_chosen(ThemeChoice choice);

/* The first eight are Okabe and Ito's, which people with any kind of colour vision can tell apart.
 */
Color theme_hue(const Theme *theme, Hue hue);

/* From 0 for the least to 1 for the most. Its lightness runs one way, away from the map's. */
Color theme_ramp(const Theme *theme, double share);

Color color_with_alpha(Color color, double alpha);
/* `share` of the way from one to the other, alpha included. */
Color color_between(Color from, Color to, double share);

/* WCAG's ratio, from 1 to 21, of two opaque colours. */
double color_contrast(Color a, Color b);
/* Black or white, whichever reads better on it. */
Color color_legible_on(Color background);
