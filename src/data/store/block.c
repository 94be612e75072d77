#include "data/store/block.h"

#include "base/append.h"
#include "data/codec/compression.h"

#include <string.h>

/* In the order in which they are stored. */
typedef enum {
    VALUE_LON,
    VALUE_LAT,
    VALUE_WEIGHT,
    VALUE_TIME,
    VALUE_UNTIL,
    VALUE_SYMBOL,
    VALUE_TEXT,
    VALUE_CATEGORY,
    VALUE_KEY,
    VALUE_COUNT
} Value;

#define OWN_PART UINT32_MAX

/* Followed by the end of each part, as a uint32_t, and then by the parts. */
typedef struct {
    uint32_t checksum; /* of the rest of this and of the ends */
    uint16_t rows, has_rules;
    uint32_t columns;
    uint32_t source[VALUE_COUNT]; /* a column, or OWN_PART */
} Header;

G_STATIC_ASSERT(sizeof(Header) == BLOCK_HEADER_SIZE);

struct Block {
    Header header;
    uint8_t *bytes;

    uint32_t *ends;
    PackedCells *cells; /* by part; the last stands for a column that the block lacks */
    int64_t *integers[VALUE_TEXT], *rules;
    GString *fields;
    char text[SHORT_CELL_SIZE], category[SHORT_CELL_SIZE], key[SHORT_CELL_SIZE];
};

static size_t part_count(const Header *header)
{
    return VALUE_COUNT + (size_t)header->columns + header->has_rules;
}

static bool follows_from_rules(Value value)
{
    return value == VALUE_WEIGHT || value == VALUE_TEXT || value == VALUE_CATEGORY;
}

static uint32_t checksum_of(const uint8_t *bytes, size_t parts)
{
    uint32_t sum = 2166136261U;
    for (size_t i = sizeof sum; i < sizeof(Header) + parts * sizeof(uint32_t); i++)
        sum = (sum ^ bytes[i]) * 16777619U;
    return sum;
}

static int64_t bits_of(double number)
{
    int64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

static int64_t integer_in(const Record *record, Value value)
{
    const int64_t all[] = {bits_of(record->place.lon),
                           bits_of(record->place.lat),
                           bits_of(record->weight),
                           record->time,
                           record->until,
                           record->symbol};
    return all[value];
}

static int64_t integer_from(const PackedCells *cells, size_t index, Value value)
{
    return value <= VALUE_WEIGHT ? bits_of(packed_number(cells, index)) : packed_time(cells, index);
}

static const char *text_in(const Record *record, Value value)
{
    return value == VALUE_TEXT       ? record->text
           : value == VALUE_CATEGORY ? record->category
           : record->key             ? record->key
                                     : "";
}

static bool says_the_same(const PackedCells *cells, const Record *records, Value value)
{
    if (value < VALUE_TEXT &&
        (value == VALUE_SYMBOL ||
         cells->kind != (value <= VALUE_WEIGHT ? CELLS_NUMBERS : CELLS_PATTERN)))
        return false;
    for (size_t i = 0; i < cells->count; i++) {
        if (value < VALUE_TEXT ? integer_from(cells, i, value) != integer_in(&records[i], value)
                               : strcmp(cells->texts[i], text_in(&records[i], value)) != 0)
            return false;
    }
    return true;
}

static void write_integers(const int64_t *integers, size_t count, GByteArray *out)
{
    g_autoptr(GByteArray) plain = g_byte_array_new();
    integers_write_planes(plain, integers, count);
    compress_onto(out, plain->data, plain->len);
}

static void write_own_part(const Record *records, size_t count, Value value, GByteArray *out)
{
    if (value >= VALUE_TEXT) {
        g_autofree const char **texts = g_new(const char *, count);
        for (size_t i = 0; i < count; i++)
            texts[i] = text_in(&records[i], value);
        PackedCells cells = packed_cells_of(texts, count);
        packed_cells_write(&cells, out);
        packed_cells_clear(&cells);
        return;
    }
    g_autofree int64_t *integers = g_new(int64_t, count);
    for (size_t i = 0; i < count; i++)
        integers[i] = integer_in(&records[i], value);
    write_integers(integers, count, out);
}

/* `offsets` say how far each record's fields have been read. */
static void take_next_cells(const Record *records, size_t count, size_t *offsets,
                            const char **texts)
{
    for (size_t i = 0; i < count; i++)
        texts[i] = record_next_field(&records[i], &offsets[i]);
}

/* The ends of the parts in `columns` count from its start. */
static GBytes *assemble(Header header, uint32_t *ends, const GByteArray *values,
                        const GByteArray *columns)
{
    size_t parts = part_count(&header);
    for (size_t part = VALUE_COUNT; part < parts; part++)
        ends[part] += values->len;
    GByteArray *out =
        g_byte_array_append(g_byte_array_new(), (const uint8_t *)&header, sizeof header);
    g_byte_array_append(out, (const uint8_t *)ends, (guint)(parts * sizeof *ends));
    header.checksum = checksum_of(out->data, parts);
    memcpy(out->data, &header, sizeof header);
    g_byte_array_append(g_byte_array_append(out, values->data, values->len), columns->data,
                        columns->len);
    return g_byte_array_free_to_bytes(out);
}

GBytes *block_pack(const Record *records, size_t count, size_t column_count)
{
    g_autofree int64_t *rules = g_new(int64_t, count);
    size_t with_rules = 0;
    for (size_t i = 0; i < count; i++) {
        rules[i] = records[i].rules;
        with_rules += rules[i] != 0;
    }
    bool is_kept[VALUE_COUNT];
    for (Value value = 0; value < VALUE_COUNT; value++)
        is_kept[value] = with_rules < count || !follows_from_rules(value);
    Header header = {0, (uint16_t)count, with_rules > 0, (uint32_t)column_count};
    memset(header.source, 0xff, sizeof header.source);
    size_t parts = part_count(&header);
    g_autofree uint32_t *ends = g_new0(uint32_t, parts);
    g_autofree size_t *offsets = g_new0(size_t, count);
    g_autofree const char **texts = g_new(const char *, count);
    g_autoptr(GByteArray) values = g_byte_array_new(), columns = g_byte_array_new();
    for (size_t column = 0; column < column_count; column++) {
        take_next_cells(records, count, offsets, texts);
        PackedCells cells = packed_cells_of(texts, count);
        for (Value value = 0; value < VALUE_COUNT; value++) {
            if (is_kept[value] && header.source[value] == OWN_PART &&
                says_the_same(&cells, records, value))
                header.source[value] = (uint32_t)column;
        }
        packed_cells_write(&cells, columns);
        packed_cells_clear(&cells);
        ends[VALUE_COUNT + column] = columns->len;
    }
    if (header.has_rules) {
        write_integers(rules, count, columns);
        ends[parts - 1] = columns->len;
    }
    for (Value value = 0; value < VALUE_COUNT; value++) {
        if (is_kept[value] && header.source[value] == OWN_PART)
            write_own_part(records, count, value, values);
        ends[value] = values->len;
    }
    return assemble(header, ends, values, columns);
}

static bool read_header(const void *bytes, size_t size, Header *header)
{
    return size > 0 &&
           cursor_take(&(ByteCursor){bytes, (const uint8_t *)bytes + size}, header,
                       sizeof *header) &&
           header->rows > 0 && header->rows <= BLOCK_ROWS && header->has_rules <= 1 &&
           header->columns <= MOST_STORED_COLUMNS;
}

static size_t head_size_of(const Header *header)
{
    return sizeof *header + part_count(header) * sizeof(uint32_t);
}

size_t block_head_size(const void *header, size_t size)
{
    Header read;
    return read_header(header, size, &read) && head_size_of(&read) <= size ? head_size_of(&read)
                                                                           : 0;
}

/* Returns the ends of the parts, or NULL if the head is damaged. */
static uint32_t *read_head(const void *head, size_t size, Header *header)
{
    if (!read_header(head, size, header) || head_size_of(header) > size)
        return NULL;
    size_t parts = part_count(header);
    g_autofree uint32_t *ends =
        g_memdup2((const uint8_t *)head + sizeof *header, parts * sizeof *ends);
    bool is_whole = checksum_of(head, parts) == header->checksum &&
                    ends[parts - 1] == size - head_size_of(header);
    for (size_t i = 1; i < parts; i++)
        is_whole &= ends[i] >= ends[i - 1];
    return is_whole ? g_steal_pointer(&ends) : NULL;
}

static Value value_for(int column)
{
    return column == COLUMN_OF_LON ? VALUE_LON : column == COLUMN_OF_LAT ? VALUE_LAT : VALUE_TIME;
}

bool block_find_column(const void *head, size_t size, int column, ColumnInBlock *found)
{
    Header header;
    g_autofree uint32_t *ends = read_head(head, size, &header);
    if (!ends)
        return false;
    uint32_t source = column < 0 ? header.source[value_for(column)] : (uint32_t)column;
    *found = (ColumnInBlock){header.rows, source == OWN_PART || source < header.columns,
                             source == OWN_PART};
    if (found->exists) {
        size_t part = found->is_own_part ? value_for(column) : VALUE_COUNT + (size_t)source,
               start = part ? ends[part - 1] : 0;
        found->offset = head_size_of(&header) + start;
        found->size = ends[part] - start;
    }
    return true;
}

static bool unpack_integers(const uint8_t *bytes, size_t size, int64_t *integers, size_t count)
{
    size_t plain_size = 0;
    g_autofree uint8_t *plain = decompress(bytes, size, &plain_size);
    return plain && integers_read_planes(&(ByteCursor){plain, plain + plain_size}, integers, count);
}

bool block_unpack_values(const uint8_t *bytes, ColumnInBlock found, int column, int64_t *values)
{
    if (found.is_own_part)
        return unpack_integers(bytes, found.size, values, found.rows);
    PackedCells cells = {0};
    bool is_whole = found.exists && packed_cells_read(&cells, bytes, found.size, found.rows);
    if (is_whole && column == COLUMN_OF_TIME)
        packed_times(&cells, found.rows, values);
    for (size_t i = 0; is_whole && column != COLUMN_OF_TIME && i < found.rows; i++)
        values[i] = integer_from(&cells, i, value_for(column));
    packed_cells_clear(&cells);
    return is_whole;
}

Block *block_open(const void *bytes, size_t size)
{
    Block block = {0};
    if (!(block.ends = read_head(bytes, size, &block.header)))
        return NULL;
    size_t head_size = head_size_of(&block.header);
    block.bytes = g_memdup2((const uint8_t *)bytes + head_size, size - head_size);
    block.cells = g_new0(PackedCells, part_count(&block.header) + 1);
    block.fields = g_string_new(NULL);
    return g_memdup2(&block, sizeof block);
}

void block_free(Block *block)
{
    for (size_t i = 0; i <= VALUE_COUNT + block->header.columns; i++)
        packed_cells_clear(&block->cells[i]);
    for (Value value = 0; value < VALUE_TEXT; value++)
        g_free(block->integers[value]);
    g_free(block->rules);
    g_string_free(block->fields, TRUE);
    g_free(block->cells);
    g_free(block->ends);
    g_free(block->bytes);
    g_free(block);
}

size_t block_rows(const Block *block)
{
    return block->header.rows;
}

static size_t start_of(const Block *block, size_t part)
{
    return part ? block->ends[part - 1] : 0;
}

static const PackedCells *cells_of_part(Block *block, size_t part)
{
    PackedCells *cells = &block->cells[part];
    if (cells->count == 0 &&
        !packed_cells_read(cells, block->bytes + start_of(block, part),
                           block->ends[part] - start_of(block, part), block->header.rows))
        packed_cells_clear(cells);
    return cells->count ? cells : NULL;
}

/* NULL if it is damaged. A column that was added later is empty. */
static const PackedCells *block_column(Block *block, size_t column)
{
    if (column < block->header.columns)
        return cells_of_part(block, VALUE_COUNT + column);
    PackedCells *none = &block->cells[VALUE_COUNT + block->header.columns];
    if (none->count == 0)
        *none = packed_cells_empty(block->header.rows);
    return none;
}

/* NULL if they are damaged. */
static int64_t *integers_of_part(const Block *block, size_t part)
{
    g_autofree int64_t *integers = g_new(int64_t, block->header.rows);
    return unpack_integers(block->bytes + start_of(block, part),
                           block->ends[part] - start_of(block, part), integers, block->header.rows)
               ? g_steal_pointer(&integers)
               : NULL;
}

bool block_rules(Block *block, size_t index, uint32_t *number)
{
    if (block->header.has_rules && !block->rules)
        block->rules = integers_of_part(block, part_count(&block->header) - 1);
    *number = block->rules ? (uint32_t)block->rules[index] : 0;
    return block->rules || !block->header.has_rules;
}

static bool read_integer(Block *block, Value value, size_t index, void *out)
{
    uint32_t source = block->header.source[value];
    const PackedCells *cells = source == OWN_PART ? NULL : block_column(block, source);
    if (source == OWN_PART && !block->integers[value])
        block->integers[value] = integers_of_part(block, value);
    if (!cells && !block->integers[value])
        return false;
    memcpy(out,
           &(int64_t){cells ? integer_from(cells, index, value) : block->integers[value][index]},
           sizeof(int64_t));
    return true;
}

static const char *read_text(Block *block, Value value, size_t index, char buffer[SHORT_CELL_SIZE])
{
    uint32_t source = block->header.source[value];
    const PackedCells *cells =
        source == OWN_PART ? cells_of_part(block, value) : block_column(block, source);
    return cells ? packed_cell(cells, index, buffer) : NULL;
}

static bool read_fields(Block *block, size_t index, const bool *needed, size_t column_count,
                        Record *record)
{
    GString *fields = g_string_truncate(block->fields, 0);
    char buffer[SHORT_CELL_SIZE];
    for (size_t column = 0; column < block->header.columns; column++) {
        bool is_needed = !needed || (column < column_count && needed[column]);
        const PackedCells *cells = is_needed ? block_column(block, column) : NULL;
        if (is_needed && !cells)
            return false;
        const char *cell = cells ? packed_cell(cells, index, buffer) : "";
        append_cell(fields, cell, strlen(cell));
    }
    record->fields = fields->str;
    record->fields_size = fields->len;
    return true;
}

bool block_record(Block *block, size_t index, const bool *label_columns, size_t column_count,
                  Record *record)
{
    int64_t symbol = 0;
    *record = (Record){.text = "", .category = ""};
    if (!block_rules(block, index, &record->rules))
        return false;
    if (!record->rules) {
        record->text = read_text(block, VALUE_TEXT, index, block->text);
        record->category = read_text(block, VALUE_CATEGORY, index, block->category);
    }
    void *places[] = {&record->place.lon, &record->place.lat, &record->weight,
                      &record->time,      &record->until,     &symbol};
    for (Value value = 0; !label_columns && value < VALUE_TEXT; value++) {
        if (!(record->rules && follows_from_rules(value)) &&
            !read_integer(block, value, index, places[value]))
            return false;
    }
    const char *key = label_columns ? "" : read_text(block, VALUE_KEY, index, block->key);
    record->symbol = (Symbol)symbol;
    record->key = key && *key ? key : NULL;
    return key && record->text && record->category &&
           read_fields(block, index, label_columns, column_count, record);
}

static void copy_part(const Block *block, size_t part, GByteArray *out)
{
    g_byte_array_append(out, block->bytes + start_of(block, part),
                        (guint)(block->ends[part] - start_of(block, part)));
}

/* Of a value that was just what a column says. */
static bool write_as_own_part(Block *block, Value value, GByteArray *out)
{
    size_t count = block_rows(block);
    uint32_t source = block->header.source[value];
    if (value >= VALUE_TEXT && source < block->header.columns) {
        copy_part(block, VALUE_COUNT + source, out);
        return true;
    }
    g_autofree int64_t *integers = g_new(int64_t, count);
    bool ok = value < VALUE_TEXT;
    for (size_t i = 0; ok && i < count; i++)
        ok = read_integer(block, value, i, &integers[i]);
    if (ok)
        write_integers(integers, count, out);
    return ok;
}

static void write_empty_texts(size_t count, GByteArray *out)
{
    PackedCells cells = packed_cells_empty(count);
    packed_cells_write(&cells, out);
    packed_cells_clear(&cells);
}

GBytes *block_narrowed(Block *block, const int *places, size_t count, bool keeps_text)
{
    Header header = block->header;
    g_autofree uint32_t *ends = g_new0(uint32_t, part_count(&header));
    g_autoptr(GByteArray) values = g_byte_array_new(), columns = g_byte_array_new();
    bool ok = header.columns <= count;
    header.columns = 0;
    for (size_t column = 0; ok && column < block->header.columns; column++) {
        if (places[column] == NO_COLUMN)
            continue;
        copy_part(block, VALUE_COUNT + column, columns);
        ends[VALUE_COUNT + header.columns++] = columns->len;
    }
    if (header.has_rules) {
        copy_part(block, part_count(&block->header) - 1, columns);
        ends[part_count(&header) - 1] = columns->len;
    }
    for (Value value = 0; ok && value < VALUE_COUNT; value++) {
        uint32_t source = header.source[value];
        header.source[value] = OWN_PART;
        if (value == VALUE_TEXT && !keeps_text)
            write_empty_texts(header.rows, values);
        else if (source == OWN_PART)
            copy_part(block, value, values);
        else if (source < count && places[source] != NO_COLUMN)
            header.source[value] = (uint32_t)places[source];
        else
            ok = write_as_own_part(block, value, values);
        ends[value] = values->len;
    }
    return ok ? assemble(header, ends, values, columns) : NULL;
}
