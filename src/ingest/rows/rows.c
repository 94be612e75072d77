#include "ingest/rows/rows.h"

#include "base/append.h"
#include "base/number.h"

RowBuilder row_builder_make(void)
{
    return (RowBuilder){.bytes = g_string_new(NULL), .cells = g_ptr_array_sized_new(16)};
}

void row_builder_clear(RowBuilder *builder)
{
    g_string_free(builder->bytes, TRUE);
    g_ptr_array_unref(builder->cells);
}

void row_builder_reset(RowBuilder *builder)
{
    g_string_truncate(builder->bytes, 0);
    builder->count = 0;
}

static void add_trimmed(RowBuilder *builder, const char *text, size_t length)
{
    while (length > 0 && g_ascii_isspace(text[length - 1]))
        length--;
    for (; length > 0 && g_ascii_isspace(*text); length--)
        text++;
    append_cell(builder->bytes, text, length);
    builder->count++;
}

static void add_unusual(RowBuilder *builder, const char *text, size_t length)
{
    g_autoptr(GString) bytes = g_string_sized_new(length);
    for (size_t i = 0; i < length; i++) {
        if (text[i])
            g_string_append_c(bytes, text[i]);
    }
    g_autofree char *valid = g_utf8_make_valid(bytes->str, -1);
    g_autofree char *composed = g_utf8_normalize(valid, -1, G_NORMALIZE_NFC);
    g_string_truncate(bytes, 0);
    for (const char *at = composed; *at; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        if (letter != 0xfeff)
            g_string_append_unichar(bytes, letter == 0xa0 || letter == 0x202f ? ' ' : letter);
    }
    add_trimmed(builder, bytes->str, bytes->len);
}

void row_builder_add(RowBuilder *builder, const char *text, size_t length)
{
    size_t plain = 0;
    while (plain < length && (signed char)text[plain] > 0)
        plain++;
    if (plain == length)
        add_trimmed(builder, text, length);
    else
        add_unusual(builder, text, length);
}

void row_builder_add_place(RowBuilder *builder, const LonLat *place, CoordinateSystem *system)
{
    LonLat degrees = place ? *place : (LonLat){0};
    if (place && system && !coordinate_system_to_degrees(system, &degrees))
        degrees = *place;
    for (int i = 0; i < 2; i++) {
        NumberText cell = place ? number_text(i ? degrees.lat : degrees.lon) : (NumberText){""};
        row_builder_add(builder, cell.text, strlen(cell.text));
    }
}

Row row_builder_finish(RowBuilder *builder, int64_t line)
{
    g_ptr_array_set_size(builder->cells, (int)builder->count);
    char *cell = builder->bytes->str;
    for (size_t i = 0; i < builder->count; i++) {
        builder->cells->pdata[i] = cell;
        cell += strlen(cell) + 1;
    }
    return (Row){(const char **)builder->cells->pdata, builder->count, line};
}
