/* A libFuzzer target for the parsers of times, coordinates and column names. See scripts/fuzz. */
#include "parse/column_names.h"
#include "parse/coordinates.h"
#include "parse/time_text.h"

#include <glib.h>
#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = g_strndup((const char *)data, size);
    WrittenTime time;
    TimeFormat format = {(DayOrder)(size % 4), (TimeNumbers)(size / 4 % 8),
                         size % 5 ? NULL : "%d/%m/%Y %H:%M%z"};
    if (time_parse(text, format, &time)) {
        Timestamp again;
        bool zoned;
        /* What was read can be exported and read again, unless a zone took it past the last year.
         */
        if (abs(civil_from_timestamp(time.time).year) < MAX_YEAR)
            g_assert_true(timestamp_parse_iso(timestamp_text(time.time).text, &again, &zoned) &&
                          again == time.time);
    }
    if (clock_parse(text, 2 + 2 * (int)(size % 3), &time))
        g_assert_true(time.time > -DAY && time.time < 2 * DAY);
    double degrees;
    LonLat place;
    int month;
    g_assert_true(!coordinate_parse(text, &degrees) || isfinite(degrees));
    g_assert_true(!point_parse(text, size % 2, &place) ||
                  (isfinite(place.lon) && isfinite(place.lat)));
    g_assert_true(!month_parse(text, &month) || (month >= 1 && month <= 12));
    g_assert_true(name_score(text, (NameKind)(size % NAME_KIND_COUNT)) >= 0);
    return 0;
}
