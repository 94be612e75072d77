#include "data/store/rules_table.h"

#include "data/codec/compression.h"
#include "data/store/block.h"
#include "data/store/store.h"
#include "data/store/tables.h"

#include <inttypes.h>

/* Rules are kept as a compressed GVariant: a dictionary, so that a member can be added. Texts are
 * strings of bytes, which need not be checked. */
#define NUMBERS "(ydddad)"
#define PARTS "a(ayii" NUMBERS ")"
#define PAIRS "a(ayay)"

typedef struct {
    const char *key;
    size_t offset;
} Member;

/* The keys are part of the format, whatever the members come to be called. */
static const Member FLAGS[] = {{"has_guarded_text", offsetof(RowRules, has_guarded_text)},
                               {"text_falls_back", offsetof(RowRules, text_falls_back)},
                               {"has_atlas_text", offsetof(RowRules, has_atlas_text)}};
static const Member COLUMNS[] = {{"spare_text", offsetof(RowRules, spare_text)},
                                 {"category", offsetof(RowRules, category)},
                                 {"weight", offsetof(RowRules, weight)},
                                 {"atlas_type", offsetof(RowRules, atlas_type)},
                                 {"atlas_street", offsetof(RowRules, atlas_street)},
                                 {"atlas_severity", offsetof(RowRules, atlas_severity)}};

static GVariant *doubles_variant(const double *values, int count)
{
    return g_variant_new_fixed_array(G_VARIANT_TYPE_DOUBLE, values, (gsize)MAX(count, 0),
                                     sizeof *values);
}

static GVariant *numbers_variant(const NumberColumn *numbers)
{
    return g_variant_new("(yddd@ad)", numbers->mark, numbers->low, numbers->high,
                         numbers->least_weight,
                         doubles_variant(numbers->markers, numbers->marker_count));
}

static int place_of(int column, const int *places)
{
    return column == NO_COLUMN ? NO_COLUMN : places[column];
}

static GVariant *template_variant(const Template *template, const int *places)
{
    GVariantBuilder list = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE(PARTS));
    size_t count;
    const TemplatePart *parts = template_parts(template, &count);
    for (size_t i = 0; i < count; i++)
        g_variant_builder_add(&list, "(^ayii@" NUMBERS ")", parts[i].before,
                              place_of(parts[i].column, places), parts[i].decimals,
                              numbers_variant(&parts[i].numbers));
    return g_variant_builder_end(&list);
}

static GVariant *spellings_variant(GHashTable *spellings)
{
    GVariantBuilder list = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE(PAIRS));
    g_autoptr(GList) keys = g_list_sort(g_hash_table_get_keys(spellings), (GCompareFunc)g_strcmp0);
    for (const GList *key = keys; key; key = key->next)
        g_variant_builder_add(&list, "(^ay^ay)", key->data,
                              g_hash_table_lookup(spellings, key->data));
    return g_variant_builder_end(&list);
}

static GVariant *classes_variant(const Classes *classes)
{
    const char *names[MAX_CLASSES + 1] = {0};
    for (int i = 0; i < classes->count; i++)
        names[i] = classes->names[i];
    return g_variant_new("(@ad^aay)", doubles_variant(classes->limits, classes->count - 1), names);
}

static GVariant *rules_variant(const RowRules *rules, const int *places, size_t column_count)
{
    GVariantBuilder all = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE_VARDICT);
    const char *base = (const char *)rules;
    g_variant_builder_add(&all, "{sv}", "column_count",
                          g_variant_new_uint32((guint32)column_count));
    for (const Member *flag = FLAGS; flag < FLAGS + G_N_ELEMENTS(FLAGS); flag++)
        g_variant_builder_add(
            &all, "{sv}", flag->key,
            g_variant_new_boolean(G_STRUCT_MEMBER(const bool, base, flag->offset)));
    for (const Member *column = COLUMNS; column < COLUMNS + G_N_ELEMENTS(COLUMNS); column++)
        g_variant_builder_add(&all, "{sv}", column->key,
                              g_variant_new_int32(place_of(
                                  G_STRUCT_MEMBER(const int, base, column->offset), places)));
    g_variant_builder_add(&all, "{sv}", "classes", classes_variant(&rules->classes));
    g_variant_builder_add(&all, "{sv}", "measurements", numbers_variant(&rules->measurements));
    g_variant_builder_add(&all, "{sv}", "weights", numbers_variant(&rules->weights));
    if (rules->template)
        g_variant_builder_add(&all, "{sv}", "template", template_variant(rules->template, places));
    if (rules->spellings)
        g_variant_builder_add(&all, "{sv}", "spellings", spellings_variant(rules->spellings));
    return g_variant_ref_sink(g_variant_builder_end(&all));
}

gboolean rules_table_last(sqlite3 *db, const Dataset *dataset, uint32_t *number, GError **error)
{
    g_autofree char *query = g_strdup_printf("SELECT max(number) FROM rules_%" PRId64, dataset->id);
    int64_t last = 0;
    gboolean ok =
        table_create(db, TABLE_RULES, dataset->id, error) && sql_integer(db, query, &last, error);
    *number = (uint32_t)last;
    return ok;
}

gboolean rules_table_add(sqlite3 *db, const Dataset *dataset, uint32_t number,
                         const RowRules *rules, const int *places, GError **error)
{
    g_autoptr(Statement) insert =
        sql_prepare(db, error, "INSERT INTO rules_%" PRId64 " VALUES(?,?)", dataset->id);
    if (!insert)
        return FALSE;
    g_autoptr(GVariant) variant = rules_variant(rules, places, g_strv_length(dataset->columns));
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    compress_onto(bytes, g_variant_get_data(variant), g_variant_get_size(variant));
    sqlite3_bind_int64(insert, 1, number);
    sqlite3_bind_blob64(insert, 2, bytes->data, bytes->len, SQLITE_STATIC);
    return sql_finish(insert, error);
}

/* Returns their number. */
static int take_doubles(GVariant *list, double *values, size_t most)
{
    gsize count = 0;
    const double *all = g_variant_get_fixed_array(list, &count, sizeof *all);
    for (size_t i = 0; i < MIN(count, most); i++)
        values[i] = all[i];
    return (int)MIN(count, most);
}

static bool read_numbers(GVariant *variant, NumberColumn *numbers)
{
    g_autoptr(GVariant) markers = NULL;
    if (!variant)
        return false;
    g_variant_get(variant, "(yddd@ad)", &numbers->mark, &numbers->low, &numbers->high,
                  &numbers->least_weight, &markers);
    numbers->marker_count = take_doubles(markers, numbers->markers, MAX_MARKERS);
    return true;
}

static bool has_column(const RowRules *rules, int column)
{
    return column == NO_COLUMN || (size_t)column < rules->column_count;
}

static bool read_template(GVariant *parts, RowRules *rules)
{
    rules->template = template_new();
    bool ok = g_variant_n_children(parts) > 0;
    for (gsize i = 0; ok && i < g_variant_n_children(parts); i++) {
        TemplatePart part = {0};
        g_autoptr(GVariant) numbers = NULL;
        g_variant_get_child(parts, i, "(^ayii@" NUMBERS ")", &part.before, &part.column,
                            &part.decimals, &numbers);
        ok = read_numbers(numbers, &part.numbers) && has_column(rules, part.column) &&
             part.decimals <= 9;
        template_add(rules->template, part);
    }
    return ok;
}

static GHashTable *read_spellings(GVariant *pairs)
{
    GHashTable *spellings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    GVariantIter each;
    g_variant_iter_init(&each, pairs);
    for (char *key, *usual; g_variant_iter_next(&each, "(^ay^ay)", &key, &usual);)
        g_hash_table_insert(spellings, key, usual);
    return spellings;
}

static bool read_classes(GVariant *all, Classes *classes)
{
    g_autoptr(GVariant) limits = NULL;
    g_auto(GStrv) names = NULL;
    if (!g_variant_lookup(all, "classes", "(@ad^aay)", &limits, &names))
        return false;
    int limit_count = take_doubles(limits, classes->limits, MAX_CLASSES - 1);
    for (; names[classes->count] && classes->count < MAX_CLASSES; classes->count++)
        g_strlcpy(classes->names[classes->count], names[classes->count], sizeof *classes->names);
    return classes->count == limit_count + (limit_count > 0);
}

static bool read_rules(GVariant *all, RowRules *rules)
{
    guint32 count = 0;
    bool ok = g_variant_lookup(all, "column_count", "u", &count) && count <= MOST_STORED_COLUMNS;
    rules->column_count = count;
    rules->sets_text = rules->sets_category = rules->sets_weight = true;
    for (const Member *flag = FLAGS; flag < FLAGS + G_N_ELEMENTS(FLAGS); flag++) {
        gboolean is_set = FALSE;
        g_variant_lookup(all, flag->key, "b", &is_set);
        G_STRUCT_MEMBER(bool, rules, flag->offset) = is_set;
    }
    for (const Member *member = COLUMNS; member < COLUMNS + G_N_ELEMENTS(COLUMNS); member++) {
        int *column = G_STRUCT_MEMBER_P(rules, member->offset);
        g_variant_lookup(all, member->key, "i", column);
        ok &= has_column(rules, *column);
    }
    g_autoptr(GVariant) measurements =
        g_variant_lookup_value(all, "measurements", G_VARIANT_TYPE(NUMBERS));
    g_autoptr(GVariant) weights = g_variant_lookup_value(all, "weights", G_VARIANT_TYPE(NUMBERS));
    g_autoptr(GVariant) parts = g_variant_lookup_value(all, "template", G_VARIANT_TYPE(PARTS));
    g_autoptr(GVariant) pairs = g_variant_lookup_value(all, "spellings", G_VARIANT_TYPE(PAIRS));
    rules->spellings = pairs ? read_spellings(pairs) : NULL;
    return ok && read_classes(all, &rules->classes) &&
           read_numbers(measurements, &rules->measurements) &&
           read_numbers(weights, &rules->weights) && (!parts || read_template(parts, rules));
}

gboolean rules_table_read(sqlite3 *db, const Dataset *dataset, uint32_t number, RowRules *rules,
                          GError **error)
{
    *rules = row_rules_make(0);
    g_autoptr(Statement) select = sql_prepare(
        db, error, "SELECT data FROM rules_%" PRId64 " WHERE number=%u", dataset->id, number);
    gboolean ok = select != NULL;
    const uint8_t *blob =
        ok && sql_next(select, &ok, error) ? sqlite3_column_blob(select, 0) : NULL;
    size_t size = 0;
    uint8_t *plain = blob ? decompress(blob, (size_t)sqlite3_column_bytes(select, 0), &size) : NULL;
    if (!plain)
        return ok && fail_damaged(dataset, error);
    g_autoptr(GVariant) all = g_variant_ref_sink(
        g_variant_new_from_data(G_VARIANT_TYPE_VARDICT, plain, size, FALSE, g_free, plain));
    return read_rules(all, rules) || fail_damaged(dataset, error);
}
