/* A libFuzzer target for the parsers of texts, and for the readers of files. See scripts/fuzz. */
#include "base/parse/column_names.h"
#include "base/parse/condition.h"
#include "base/parse/coordinates.h"
#include "base/parse/template.h"
#include "base/parse/time_text.h"
#include "base/parse/zone.h"
#include "ingest/read/table.h"
#include "ingest/unpack/identify.h"
#include "ingest/unpack/source.h"

#include <glib.h>
#include <math.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void read_as_file(const uint8_t *data, size_t size)
{
    g_autofree char *path = g_strdup_printf("%s/glidemap-fuzz-%d", g_get_tmp_dir(), getpid());
    g_autoptr(GString) notes = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    g_file_set_contents_full(path, (const char *)data, (gssize)size, G_FILE_SET_CONTENTS_NONE, 0600,
                             NULL);
    Source *source = source_open(path, NULL, NULL, NULL, notes, &error);
    Table *table = source && source->format->reader != READER_GDAL
                       ? table_open(source, &(ReadOptions){0}, notes, &error)
                       : NULL;
    for (Row row; table && table_next(table, &row, &error) && row.cells;)
        g_assert_true(row.count >= (size_t)table->column_count);
    g_clear_pointer(&table, table_free);
    g_clear_pointer(&source, source_free);
    unlink(path);
}

/* The text is also one of the cells. */
static void read_as_choices(const char *text)
{
    char *columns[] = {"mag", "place", "a b", NULL};
    g_autoptr(GError) template_error = NULL, condition_error = NULL;
    g_autoptr(GString) filled = g_string_new(NULL);
    g_autoptr(Template) template = template_parse(text, columns, &template_error);
    g_assert_true(!template != !template_error);
    const char *cells[] = {"-4.46e300", text, ""};
    g_assert_true(!template || g_utf8_validate(template_fill(template, cells, filled), -1, NULL));
    g_auto(Condition) condition;
    if (condition_parse(text, columns, &condition, &condition_error))
        condition_holds(&condition, text, NAN);
    else
        g_assert_nonnull(condition_error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = g_strndup((const char *)data, size);
    WrittenTime time;
    TimeFormat format = {(DayOrder)(size % 4), (TimeNumbers)(size / 4 % NUMBERS_COUNT),
                         size % 5 ? NULL : "%d/%m/%Y %H:%M%z",
                         size % 7 < CALENDAR_COUNT ? &CALENDARS[size % 7] : NULL};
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
    g_autoptr(GTimeZone) zone = zone_find(text, &(LonLat){-90, 40});
    g_assert_true(!zone || llabs(zone_offset(zone, 0)) < 2 * DAY);
    if (g_utf8_validate(text, -1, NULL))
        read_as_choices(text);
    read_as_file(data, size);
    g_assert_true(name_score(text, (NameKind)(size % NAME_KIND_COUNT)) >= 0);
    return 0;
}
