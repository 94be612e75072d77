/* Excel workbooks. GDAL's driver loses times of day and trips over empty formatted cells, so the
 * XML is read here. */
#include "base/failure.h"
#include "base/number.h"
#include "base/parse/column_names.h"
#include "base/timestamp.h"
#include "ingest/read/readers.h"
#include "ingest/read/xml.h"
#include "ingest/rows/spool.h"
#include "ingest/unpack/archive.h"
#include "ingest/unpack/limits.h"

#include <math.h>

typedef enum { SHOWS_NUMBER = 0, SHOWS_DATE = 1, SHOWS_CLOCK = 2 } Shows;

enum { SERIAL_OF_EPOCH = 25569, DAYS_BEFORE_1904 = 1462, HEADER_WITHIN = 50 };

typedef struct {
    Source *source;
    GPtrArray *sheet_names, *sheet_ids;
    unsigned shown_sheets; /* they come before the hidden ones */
    GHashTable *targets;   /* the members, by the id that the workbook knows them under */
    GPtrArray *strings;
    GHashTable *custom_formats;
    GByteArray *styles; /* of Shows */
    bool from_1904, in_cell_styles;
    GString *text;
    /* Of the sheet in hand: */
    Spool *spool; /* NULL while it is only searched for a header */
    GPtrArray *row;
    int64_t line, rows_seen;
    size_t column;
    char type;
    Shows shows;
    bool names_place;
    GError **error;
} Workbook;

static Shows shown_by_code(const char *code)
{
    unsigned shows = SHOWS_NUMBER;
    bool has_m = false;
    for (const char *at = code; *at && *at != ';'; at++) {
        const char *closing = *at == '"'   ? strchr(at + 1, '"')
                              : *at == '[' ? strchr(at, ']')
                                           : NULL;
        if (*at == '[' && at[1] && strchr("hHmMsS", at[1]) && (at[2] == ']' || at[2] == at[1]))
            return SHOWS_NUMBER; /* time elapsed */
        if (closing)
            at = closing;
        else if (strchr("\\_*", *at) && at[1])
            at++;
        else {
            shows |= strchr("yYdD", *at)   ? SHOWS_DATE
                     : strchr("hHsS", *at) ? SHOWS_CLOCK
                                           : SHOWS_NUMBER;
            has_m |= *at == 'm' || *at == 'M';
        }
    }
    return shows == SHOWS_NUMBER && has_m ? SHOWS_DATE : (Shows)shows;
}

static Shows shown_by_format(const Workbook *book, const char *id)
{
    static const struct {
        guint64 first, last;
        int shows;
    } BUILT_IN[] = {
        {14, 17, SHOWS_DATE},  {18, 21, SHOWS_CLOCK}, {22, 22, SHOWS_DATE | SHOWS_CLOCK},
        {27, 31, SHOWS_DATE},  {32, 35, SHOWS_CLOCK}, {36, 36, SHOWS_DATE},
        {45, 45, SHOWS_CLOCK}, {47, 47, SHOWS_CLOCK}, {50, 58, SHOWS_DATE},
        {71, 74, SHOWS_DATE},  {75, 76, SHOWS_CLOCK}, {77, 77, SHOWS_DATE | SHOWS_CLOCK},
        {81, 81, SHOWS_DATE}};
    const char *code = g_hash_table_lookup(book->custom_formats, id);
    guint64 number = g_ascii_strtoull(id, NULL, 10);
    for (size_t i = 0; !code && i < G_N_ELEMENTS(BUILT_IN); i++) {
        if (number >= BUILT_IN[i].first && number <= BUILT_IN[i].last)
            return (Shows)BUILT_IN[i].shows;
    }
    return code ? shown_by_code(code) : SHOWS_NUMBER;
}

static void take_relationship(Workbook *book, const char **attributes)
{
    const char *target = xml_attribute(attributes, "Target");
    g_hash_table_insert(book->targets, g_strdup(xml_attribute(attributes, "Id")),
                        *target == '/' ? g_strdup(target + 1) : g_strconcat("xl/", target, NULL));
}

/* For the parts that describe the sheets. */
static void on_setting(void *data, const char *name, const char **attributes)
{
    Workbook *book = data;
    if (g_str_equal(name, "workbookPr")) {
        book->from_1904 |= strpbrk(xml_attribute(attributes, "date1904"), "1t") != NULL;
    } else if (g_str_equal(name, "sheet")) {
        bool is_hidden = strcasestr(xml_attribute(attributes, "state"), "hidden") != NULL;
        int at = is_hidden ? -1 : (int)book->shown_sheets++;
        g_ptr_array_insert(book->sheet_names, at, g_strdup(xml_attribute(attributes, "name")));
        g_ptr_array_insert(book->sheet_ids, at, g_strdup(xml_attribute(attributes, "id")));
    } else if (g_str_equal(name, "Relationship")) {
        take_relationship(book, attributes);
    } else if (g_str_equal(name, "numFmt") && book->styles->len == 0) {
        g_hash_table_insert(book->custom_formats, g_strdup(xml_attribute(attributes, "numFmtId")),
                            g_strdup(xml_attribute(attributes, "formatCode")));
    } else if (g_str_equal(name, "xf") && book->in_cell_styles) {
        g_byte_array_append(
            book->styles,
            &(guint8){(guint8)shown_by_format(book, xml_attribute(attributes, "numFmtId"))}, 1);
    }
    book->in_cell_styles |= g_str_equal(name, "cellXfs");
}

/* Whether it starts with _xHHHH_, as a workbook writes a character that XML cannot have. */
static bool is_escape(const char *text)
{
    return g_str_has_prefix(text, "_x") && strspn(text + 2, "0123456789abcdefABCDEF") == 4 &&
           text[6] == '_';
}

/* A string is in runs, and may have a guide to its pronunciation. */
static void take_run(Workbook *book, const char *name, const char *parent, const char *text)
{
    if (!g_str_equal(name, "t") || g_str_equal(parent, "rPh"))
        return;
    for (; *text; text++) {
        if (!is_escape(text)) {
            g_string_append_c(book->text, *text);
            continue;
        }
        gunichar letter = (gunichar)g_ascii_strtoull(text + 2, NULL, 16);
        text += strlen("_xHHHH");
        gunichar low = is_escape(text + 1) ? (gunichar)g_ascii_strtoull(text + 3, NULL, 16) : 0;
        if (letter >> 10 == 0x36 && low >> 10 == 0x37) { /* two halves, as in UTF-16 */
            letter = 0x10000 + ((letter & 0x3ff) << 10) + (low & 0x3ff);
            text += strlen("_xHHHH_");
        }
        if (letter != '\r' && letter && g_unichar_validate(letter))
            g_string_append_unichar(book->text, letter);
    }
}

static bool on_setting_end(void *data, const char *name, const char *parent, const char *text)
{
    Workbook *book = data;
    take_run(book, name, parent, text);
    if (g_str_equal(name, "si")) {
        g_ptr_array_add(book->strings, g_strdup(book->text->str));
        g_string_truncate(book->text, 0);
    }
    book->in_cell_styles &= !g_str_equal(name, "cellXfs");
    return true;
}

static void on_sheet_start(void *data, const char *name, const char **attributes)
{
    Workbook *book = data;
    const char *reference = xml_attribute(attributes, "r");
    if (g_str_equal(name, "row")) {
        book->line = *reference ? (int64_t)MIN(g_ascii_strtoull(reference, NULL, 10), UINT32_MAX)
                                : book->line + 1;
        book->column = 0;
        g_ptr_array_set_size(book->row, 0);
    } else if (g_str_equal(name, "c")) {
        guint64 style = g_ascii_strtoull(xml_attribute(attributes, "s"), NULL, 10);
        const char *type = xml_attribute(attributes, "t");
        size_t column = 0;
        for (; g_ascii_isupper(*reference) && column <= MAX_COLUMNS; reference++)
            column = column * 26 + (size_t)(*reference - 'A' + 1);
        book->column = column ? column : book->column + 1;
        book->type = *(g_str_equal(type, "str") ? "inline" : *type ? type : "number");
        book->shows = style < book->styles->len ? (Shows)book->styles->data[style] : SHOWS_NUMBER;
        g_string_truncate(book->text, 0);
    }
}

/* Whatever the format shows, a time of day that the cell holds is kept. */
static void write_time(Workbook *book, double serial)
{
    bool is_clock = book->shows == SHOWS_CLOCK && serial < 1;
    double days = serial - SERIAL_OF_EPOCH +
                  (book->from_1904 ? DAYS_BEFORE_1904
                   : serial < 60   ? 1
                                   : 0); /* Excel has a 29 February 1900 */
    Timestamp time = llround(days * (double)DAY);
    TimeText text = timestamp_text(time);
    if (is_clock)
        g_string_printf(book->text, "%.8s", text.text + 11);
    else
        g_string_printf(book->text, "%.*s", book->shows & SHOWS_CLOCK || time % DAY != 0 ? 19 : 10,
                        g_strdelimit(text.text, "T", ' '));
}

static void take_value(Workbook *book, const char *text)
{
    double number;
    guint64 index = g_ascii_strtoull(text, NULL, 10);
    if (book->type == 's')
        g_string_assign(book->text, index < book->strings->len ? book->strings->pdata[index] : "");
    else if (book->type != 'n' || !number_parse(text, -1e300, 1e300, &number))
        g_string_assign(book->text, book->type == 'e' ? "" : text);
    else if (book->shows != SHOWS_NUMBER && number >= 0 && number < 2.9e6)
        write_time(book, number);
    else
        g_string_printf(book->text, "%.15g", number); /* the digits that Excel shows */
}

static bool finish_row(Workbook *book)
{
    if (book->row->len == 0)
        return true;
    if (book->spool)
        return spool_end_row(book->spool, book->line, book->error);
    book->names_place =
        names_both_coordinates((const char *const *)book->row->pdata, book->row->len);
    return !book->names_place && ++book->rows_seen < HEADER_WITHIN;
}

static bool on_sheet_end(void *data, const char *name, const char *parent, const char *text)
{
    Workbook *book = data;
    take_run(book, name, parent, text);
    if (g_str_equal(name, "v"))
        take_value(book, text);
    if (g_str_equal(name, "c") && book->text->len > 0 && book->column > 0) {
        g_ptr_array_add(book->row, g_strdup(book->spool ? "" : book->text->str));
        if (book->spool)
            spool_set_at(book->spool, book->column - 1, book->text->str);
    }
    return !g_str_equal(name, "row") || finish_row(book);
}

static gboolean read_member(Workbook *book, const char *member, XmlListener listener)
{
    g_autofree char *path = archive_extract(book->source, member, book->error);
    return path && (xml_stream(path, listener, book->error) || fail_at(book->error, "%s", member));
}

static gboolean read_sheet(Workbook *book, unsigned sheet)
{
    const char *member = g_hash_table_lookup(book->targets, book->sheet_ids->pdata[sheet]);
    book->line = book->rows_seen = 0;
    book->names_place = false;
    return read_member(book, member ? member : "xl/worksheets/sheet1.xml",
                       (XmlListener){on_sheet_start, on_sheet_end, book});
}

static gboolean read_settings(Workbook *book)
{
    static const char *const PARTS[] = {"xl/workbook.xml", "xl/_rels/workbook.xml.rels",
                                        "xl/styles.xml", "xl/sharedStrings.xml"};
    g_autoptr(GPtrArray) members = archive_list(book->source, book->error);
    gboolean ok = members != NULL;
    for (unsigned i = 0; ok && i < members->len * G_N_ELEMENTS(PARTS); i++) {
        const char *member = members->pdata[i % members->len];
        if (g_ascii_strcasecmp(member, PARTS[i / members->len]) == 0)
            ok = read_member(book, member, (XmlListener){on_setting, on_setting_end, book});
    }
    return ok && (book->sheet_names->len > 0 || fail(book->error, "the workbook has no sheet"));
}

/* The one that is named; else the first that names coordinates; else the first with any rows. A
 * hidden one is read only by name. */
static gboolean choose_sheet(Workbook *book, const char *named, unsigned *chosen, GString *notes)
{
    GPtrArray *names = book->sheet_names;
    g_autoptr(GString) list = g_string_new(NULL);
    bool has_rows = false;
    for (unsigned i = 0; i < names->len; i++) {
        *chosen = i;
        if (named && g_ascii_strcasecmp(named, names->pdata[i]) == 0)
            return TRUE;
        if (list->len < 300)
            g_string_append_printf(list, "%s%s", i ? ", " : "", (char *)names->pdata[i]);
    }
    if (named)
        return fail(book->error, "there is no layer \"%s\"; it has %s", named, list->str);
    unsigned shown = book->shown_sheets ? book->shown_sheets : names->len;
    *chosen = 0;
    for (unsigned i = 0; shown > 1 && i < MIN(shown, 100) && !book->names_place; i++) {
        if (!read_sheet(book, i))
            return FALSE;
        if (book->names_place || (!has_rows && book->rows_seen > 0))
            *chosen = i;
        has_rows |= book->rows_seen > 0;
    }
    if (names->len > 1)
        g_string_append_printf(notes,
                               "Of the sheets %s, \"%s\" was read; --layer chooses another.\n",
                               list->str, (char *)names->pdata[*chosen]);
    return TRUE;
}

static void workbook_clear(Workbook *book)
{
    g_ptr_array_unref(book->sheet_names);
    g_ptr_array_unref(book->sheet_ids);
    g_ptr_array_unref(book->strings);
    g_ptr_array_unref(book->row);
    g_hash_table_unref(book->targets);
    g_hash_table_unref(book->custom_formats);
    g_byte_array_unref(book->styles);
    g_string_free(book->text, TRUE);
    g_clear_pointer(&book->spool, spool_free);
}

RowReader *xlsx_open(Source *source, const ReadOptions *options, GString *notes, GError **error)
{
    Workbook book = {.source = source,
                     .sheet_names = g_ptr_array_new_with_free_func(g_free),
                     .sheet_ids = g_ptr_array_new_with_free_func(g_free),
                     .strings = g_ptr_array_new_with_free_func(g_free),
                     .row = g_ptr_array_new_with_free_func(g_free),
                     .targets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                     .custom_formats =
                         g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                     .styles = g_byte_array_new(),
                     .text = g_string_new(NULL),
                     .error = error};
    unsigned sheet = 0;
    if (read_settings(&book) &&
        choose_sheet(&book, source->used_layer ? NULL : options->layer, &sheet, notes))
        book.spool = spool_new(source, "row", error);
    RowReader *reader = book.spool && read_sheet(&book, sheet)
                            ? spool_into_reader(g_steal_pointer(&book.spool), NULL, error)
                            : NULL;
    workbook_clear(&book);
    return reader;
}
