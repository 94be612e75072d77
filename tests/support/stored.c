#include "support/stored.h"

#include "data/query/export.h"
#include "data/query/layer_cache.h"
#include "data/store/catalog.h"
#include "support/harness.h"

#include <stdlib.h>

const char *stored_export(const char *store_path, const char *name)
{
    g_autoptr(Store) store = store_open(store_path, NULL, NULL);
    g_autoptr(Dataset) dataset = NULL;
    assert_non_null(store);
    store_hold_still(store);
    assert_true(catalog_find(store, name, &dataset, NULL));
    if (!dataset)
        return "";
    LayerChoices choices = {0};
    export_choose_all_rows(dataset, &choices);
    g_autoptr(LayerData) layer = layer_data_get(store, dataset, &choices, NULL);
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    assert_true(layer && export_csv(&(ExportRequest){store, dataset, layer, true}, out, NULL));
    fclose(out);
    free_later(text, free);
    return text;
}

unsigned stored_dataset_count(const char *store_path)
{
    g_autoptr(Store) store = store_open(store_path, NULL, NULL);
    g_autoptr(GPtrArray) datasets = store ? catalog_list(store, NULL) : NULL;
    assert_non_null(datasets);
    return datasets ? datasets->len : 0;
}
