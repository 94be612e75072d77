#include "draw/paint/theme.h"

#include "base/geo/rect.h"

#include <math.h>

const Theme LIGHT_THEME = {
    .sea = 0xd3dfe8ff,
    .land = 0xf3f2edff,
    .river = 0xc3d4e1ff,
    .border = 0xbdbab2ff,
    .inner_border = 0xdddbd3ff,
    .panel = 0xffffffff,
    .edge = 0xd5dae0ff,
    .hover = 0xe9edf2ff,
    .field = 0xf4f6f8ff,
    .text = 0x1c2430ff,
    .quiet_text = 0x596575ff,
    .accent = 0x1563d2ff,
    .on_accent = 0xffffffff,
    .alert = 0xc62828ff,
    .label = 0xffffffff,
    .label_edge = 0xa3adbaff,
    .halo = 0xfafaf7d9,
    .dot = 0x1563d2ff,
    .place_name = 0x6f757eff,
    .outline = 0x6b5b7bff,
};

const Theme DARK_THEME = {
    .dark = true,
    .sea = 0x10161dff,
    .land = 0x232931ff,
    .river = 0x161e28ff,
    .border = 0x4a535fff,
    .inner_border = 0x313942ff,
    .panel = 0x1b2129ff,
    .edge = 0x38424eff,
    .hover = 0x2b3440ff,
    .field = 0x12171dff,
    .text = 0xe9edf2ff,
    .quiet_text = 0xa3aebcff,
    .accent = 0x68a7ffff,
    .on_accent = 0x0b1522ff,
    .alert = 0xff8a80ff,
    .label = 0x333d4aff,
    .label_edge = 0x667486ff,
    .halo = 0x161b22e0,
    .dot = 0x5aa0ffff,
    .place_name = 0x8893a1ff,
    .outline = 0xb3a5c9ff,
};

const Theme *theme_chosen(ThemeChoice choice)
{
    return choice == THEME_DARK ? &DARK_THEME : &LIGHT_THEME;
}

Color color_between(Color from, Color to, double share)
{
    Color mixed = 0;
    for (int shift = 0; shift < 32; shift += 8)
        mixed |= (Color)lround((from >> shift & 255) * (1 - share) + (to >> shift & 255) * share)
                 << shift;
    return mixed;
}

static Color color_along(const Color *stops, int count, double share)
{
    double at = clamped(share, 0, 1) * (count - 1);
    int stop = (int)lesser(at, count - 2);
    return color_between(stops[stop], stops[stop + 1], at - stop);
}

Color theme_ramp(const Theme *theme, double share)
{
    static const Color RAMPS[2][6] = {
        {0xf9d25aff, 0xf79b3cff, 0xe2603fff, 0xb52f5fff, 0x711a70ff, 0x2a0f4fff},
        {0x5b3a9cff, 0x9a3a9aff, 0xd94f73ff, 0xf88550ff, 0xfcc04aff, 0xfcf6b4ff}};
    return color_along(RAMPS[theme->dark], G_N_ELEMENTS(*RAMPS), share);
}

/* Blue for less and red for more. The further from the middle, the more it stands out of the map.
 */
static Color diverging_ramp(const Theme *theme, double share)
{
    static const Color RAMPS[2][7] = {
        {0x123f7aff, 0x2f79bdff, 0x86b9e0ff, 0xb4b4b0ff, 0xf2a57bff, 0xd6573aff, 0x8e1423ff},
        {0xa9dcffff, 0x56a4e8ff, 0x3c6fa5ff, 0x6d7480ff, 0xab5b45ff, 0xf0794aff, 0xffc2a0ff}};
    return color_along(RAMPS[theme->dark], G_N_ELEMENTS(*RAMPS), share);
}

Color theme_hue(const Theme *theme, Hue hue)
{
    static const Color HUES[] = {0x0072b2ff, 0xe69f00ff, 0x009e73ff, 0xd55e00ff, 0xcc79a7ff,
                                 0x56b4e9ff, 0xf0e442ff, 0x1c2430ff, 0x929ba7ff};
    static const Color FURTHER[2][FURTHER_HUES] = {
        {0x6f3fb8ff, 0x8a5a24ff, 0x7fc241ff, 0xa01c52ff},
        {0xa784f0ff, 0xb0875aff, 0x9bdb5cff, 0xe0447fff}};
    if (hue >= HUE_OWN)
        return (Color)(hue - HUE_OWN) << 8 | 0xff;
    if (hue >= HUE_FURTHER)
        return FURTHER[theme->dark][hue - HUE_FURTHER];
    if (hue >= HUE_DIVERGING)
        return diverging_ramp(theme, (hue - HUE_DIVERGING) / (RAMP_STEPS - 1.0));
    if (hue >= HUE_RAMP)
        return theme_ramp(theme, (hue - HUE_RAMP) / (RAMP_STEPS - 1.0));
    if (hue >= HUE_COARSE_RAMP)
        return theme_ramp(theme, (hue - HUE_COARSE_RAMP) / (COARSE_RAMP_STEPS - 1.0));
    /* The palette's yellow is lost on a light map, and its blue on a dark one. */
    if (hue == HUE_YELLOW && !theme->dark)
        return 0xc9bd12ff;
    if (hue == HUE_BLUE && theme->dark)
        return 0x2b8fdcff;
    return hue == HUE_INK && theme->dark ? 0xf2f4f7ff : HUES[hue];
}

Color color_with_alpha(Color color, double alpha)
{
    return (color & 0xffffff00) | (Color)lround(clamped(alpha, 0, 1) * 255);
}

static double linear(Color channel)
{
    double value = (channel & 255) / 255.0;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static double luminance(Color color)
{
    return 0.2126 * linear(color >> 24) + 0.7152 * linear(color >> 16) +
           0.0722 * linear(color >> 8);
}

double color_contrast(Color a, Color b)
{
    return (fmax(luminance(a), luminance(b)) + 0.05) / (fmin(luminance(a), luminance(b)) + 0.05);
}

Color color_legible_on(Color background)
{
    return color_contrast(background, 0xffffffff) >= 3.3 ? 0xffffffff : 0x1c2430ff;
}
