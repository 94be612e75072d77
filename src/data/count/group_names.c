#include "data/count/group_names.h"

#include "base/parse/column_list.h"
#include "base/parse/decimal.h"
#include "data/count/place_column.h"
#include "data/query/remembered.h"
#include "data/store/chunk_entry.h"
#include "data/store/fields.h"

#include <stdlib.h>
#include <string.h>

/* Of a larger group, so many rows are asked, spread evenly over it. */
enum { MOST_ASKED = 400 };

typedef struct {
    char buffer[SHORT_CELL_SIZE];
} Cell;

static void names_clear(void *data)
{
    GroupNames *names = data;
    g_free(names->names);
    g_string_chunk_free(names->texts);
}

void group_names_unref(GroupNames *names)
{
    g_atomic_rc_box_release_full(names, names_clear);
}

static int compare_cells(const void *first, const void *second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

/* Sorts them. */
static const char *commonest(const char **texts, unsigned count)
{
    const char *best = "";
    qsort(texts, count, sizeof *texts, compare_cells);
    for (unsigned first = 0, end, most = 0; first < count; first = end) {
        for (end = first + 1; end < count && g_str_equal(texts[first], texts[end]);)
            end++;
        best = end - first > most ? texts[first] : best;
        most = MAX(most, end - first);
    }
    return best;
}

/* A junction is not "Southbound" because a third of its rows are, while others say the same of it
 * with another first word. A number is no such word, as "Avenue" alone would name nothing. */
static const char *without_disputed_start(const char *name, const char **texts, unsigned count)
{
    const char *rest = strchr(name, ' ');
    if (!rest || !strchr(rest + 1, ' ') || g_ascii_islower(rest[1]) || g_ascii_isdigit(*name))
        return name;
    unsigned agreeing = 0;
    bool is_disputed = false;
    for (unsigned i = 0; i < count; i++) {
        bool agrees = strncmp(texts[i], name, (size_t)(rest + 1 - name)) == 0;
        const char *own_rest = strchr(texts[i], ' ');
        agreeing += agrees;
        is_disputed |=
            !agrees && (g_str_equal(texts[i], rest + 1) || g_strcmp0(own_rest, rest) == 0);
    }
    return is_disputed && 3 * agreeing < 2 * count ? rest + 1 : name;
}

static const char *name_for(const Column *column, const uint32_t *rows, uint32_t count,
                            Cell cells[MOST_ASKED])
{
    const char *texts[MOST_ASKED];
    unsigned asked = MIN(count, MOST_ASKED), said = 0;
    for (unsigned i = 0; i < asked; i++) {
        texts[said] = column_cell(column, column_code(column, rows[(uint64_t)i * count / asked]),
                                  cells[i].buffer);
        said += !cell_is_missing(texts[said]);
    }
    return without_disputed_start(commonest(texts, said), texts, said);
}

static void name_groups(GroupNames *names, const Grouping *grouping, const Column *column)
{
    g_autofree uint32_t *ends = g_new0(uint32_t, (size_t)grouping->count + 2),
                        *rows = g_new0(uint32_t, (size_t)grouping->rows + 1);
    g_autofree Cell *cells = g_new(Cell, MOST_ASKED);
    for (uint32_t row = 1; row <= grouping->rows; row++)
        ends[grouping->of_row[row] + 1]++;
    for (uint32_t group = 0; group <= grouping->count; group++)
        ends[group + 1] += ends[group];
    for (uint32_t row = 1; row <= grouping->rows; row++)
        rows[ends[grouping->of_row[row]]++] = row;
    g_autoptr(GString) text = g_string_new(NULL);
    for (uint32_t group = 1; group <= grouping->count; group++) {
        const char *name =
            name_for(column, rows + ends[group - 1], ends[group] - ends[group - 1], cells);
        g_string_assign(text, *name && grouping->kind == GROUP_BY_HEXAGON ? "Around " : "");
        names->names[group] = g_string_chunk_insert(
            names->texts, g_string_append_len(text, name, (gssize)label_text_length(name))->str);
    }
}

static gboolean find_field(Store *store, const Dataset *dataset, const char *text, int *field,
                           GError **error)
{
    if (!text)
        return find_place_column(store, dataset, field, error);
    g_autoptr(Template) template =
        choice_is_off(dataset, text) ? NULL : fields_parse_template(dataset, text, NULL);
    size_t count;
    *field = template ? template_parts(template, &count)->column : NO_COLUMN;
    return TRUE;
}

static GroupNames *names_new(Store *store, Dataset *dataset, const char *text,
                             const Grouping *grouping, GError **error)
{
    int field = NO_COLUMN;
    g_autoptr(Column) column = NULL;
    if ((grouping->kind != GROUP_BY_POLYGON && !find_field(store, dataset, text, &field, error)) ||
        (field != NO_COLUMN && !(column = remembered_column(store, dataset, field, error))))
        return NULL;
    GroupNames names = {g_new(const char *, (size_t)grouping->count + 1),
                        g_string_chunk_new(1 << 16)};
    for (uint32_t group = 0; group <= grouping->count; group++)
        names.names[group] =
            group > 0 && grouping->polygons ? polygon_at(grouping->polygons, group - 1)->name : "";
    if (column)
        name_groups(&names, grouping, column);
    return g_atomic_rc_box_dup(sizeof names, &names);
}

GroupNames *group_names_get(Store *store, Dataset *dataset, const LayerChoices *choices,
                            const Grouping *grouping, GError **error)
{
    static const Sort NAMES = {2, g_atomic_rc_box_acquire, (GDestroyNotify)group_names_unref};
    g_autofree char *key =
        g_strdup_printf("%p %p %p", (const void *)choices->group.words,
                        (const void *)choices->group.polygons, (const void *)choices->text);
    remembered_lock(dataset);
    GroupNames *names = remembered_find(dataset, &NAMES, key);
    if (!names && (names = names_new(store, dataset, choices->text, grouping, error)))
        remembered_keep(dataset, &NAMES, key, names);
    remembered_unlock(dataset);
    return names;
}
