#include "model/state/placing.h"

#include "base/number.h"

#include <glib.h>
#include <math.h>

/* So near to its dot, a label needs no leader. */
#define UNLED_PX 7

bool placing_parse(const char *text, Placing *placing)
{
    g_auto(GStrv) parts = g_strsplit(text, ",", 3);
    return g_strv_length(parts) == 3 &&
           number_parse(parts[0], -MAX_PLACING_PX, MAX_PLACING_PX, &placing->offset.x) &&
           number_parse(parts[1], -MAX_PLACING_PX, MAX_PLACING_PX, &placing->offset.y) &&
           (placing->position = position_from_name(parts[2])) != NOWHERE;
}

const char *placing_text(Placing placing)
{
    g_autofree char *text =
        g_strdup_printf("%ld,%ld,%s", lround(placing.offset.x), lround(placing.offset.y),
                        position_name(placing.position));
    return g_intern_string(text);
}

Placing placing_of(Rect rect, Pixel point, int label_percent)
{
    bool is_west = rect_center(rect).x<point.x, is_south = rect_center(rect).y> point.y;
    Pixel corner = {rect.x + (is_west ? rect.w : 0), rect.y + (is_south ? 0 : rect.h)};
    double scale = 100.0 / label_percent;
    return (Placing){{clamped((corner.x - point.x) * scale, -MAX_PLACING_PX, MAX_PLACING_PX),
                      clamped((corner.y - point.y) * scale, -MAX_PLACING_PX, MAX_PLACING_PX)},
                     (Position)(is_west | is_south << 1)};
}

Site site_placed(Site site, Placing placing, double radius, int label_percent)
{
    Site hung = {.offset = {round(placing.offset.x * label_percent / 100),
                            round(placing.offset.y * label_percent / 100)}};
    hung.is_led = hypot(hung.offset.x, hung.offset.y) > radius + UNLED_PX;
    hung.is_placed = true;
    site = site_hung_like(site, &hung);
    site.forbidden = (uint8_t)(15U & ~(1U << placing.position));
    return site;
}

bool place_mark_parse(const char *mark, LonLat *place, Placing *placing)
{
    g_auto(GStrv) parts = g_strsplit(mark, ",", 3);
    *placing = (Placing){{14, -10}, NE};
    return g_strv_length(parts) >= 2 && !strchr(mark, ' ') &&
           number_parse(parts[0], -360, 360, &place->lon) &&
           number_parse(parts[1], -90, 90, &place->lat) &&
           (!parts[2] || placing_parse(parts[2], placing));
}

const char *place_mark_text(LonLat place, Placing placing)
{
    g_autofree char *text = g_strjoin(",", number_text(place.lon).text, number_text(place.lat).text,
                                      placing_text(placing), NULL);
    return g_intern_string(text);
}
