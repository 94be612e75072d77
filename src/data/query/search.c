#include "data/query/search.h"

typedef struct {
    char *folded;
    GPtrArray *found;
    unsigned in_label, limit;
} Search;

static bool contains(const char *text, const char *folded)
{
    if (g_str_is_ascii(text))
        return strcasestr(text, folded) != NULL;
    g_autofree char *plain = g_utf8_casefold(text, -1);
    return strstr(plain, folded) != NULL;
}

static bool collect_match(const Record *record, void *data)
{
    Search *search = data;
    if (contains(record->text, search->folded)) {
        g_ptr_array_insert(search->found, (int)search->in_label++, record_copy(record));
        return search->in_label < search->limit;
    }
    for (size_t at = 0; at < record->fields_size && search->found->len < search->limit;
         at += strlen(record->fields + at) + 1) {
        if (contains(record->fields + at, search->folded)) {
            g_ptr_array_add(search->found, record_copy(record));
            break;
        }
    }
    return true;
}

GPtrArray *records_search(Store *store, const Dataset *dataset, const LayerData *layer,
                          const char *text, unsigned limit, GError **error)
{
    g_autofree char *folded = g_utf8_casefold(text, -1);
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func(g_free);
    Search search = {.folded = folded, .found = found, .limit = limit};
    if (!layer_data_visit(store, dataset, layer, collect_match, &search, error))
        return NULL;
    g_ptr_array_set_size(found, (int)MIN(found->len, limit));
    return g_steal_pointer(&found);
}
