#include "ingest/feed/target.h"
#include "data/store/catalog.h"
#include "ingest/import/import.h"
#include "ingest/import/reopen.h"

gboolean target_init(Target *target, Store *store, const ImportRequest *request, GError **error)
{
    bool is_feed = true;
    *target = (Target){.store = store,
                       .progress = request->progress,
                       .summary = g_string_new(NULL),
                       .remarks = g_string_new(NULL)};
    return origin_choose_target(store, request, &target->options, &is_feed, error) &&
           (target->options.mode != WRITE_APPEND ||
            catalog_find(store, target->options.name, &target->dataset, error));
}

void target_clear(Target *target)
{
    import_options_clear(&target->options);
    dataset_unref(target->dataset);
    g_string_free(target->summary, TRUE);
    g_string_free(target->remarks, TRUE);
}

gboolean target_import(Target *target, const char *path, Origin origin, GError **error)
{
    g_autoptr(GError) problem = NULL;
    g_autoptr(GString) summary = g_string_new(NULL);
    ImportOutcome outcome = {.remarks = target->remarks};
    origin.is_feed = true;
    Dataset *dataset = import_file(target->store,
                                   &(ImportRequest){.path = path,
                                                    .options = &target->options,
                                                    .progress = target->progress,
                                                    .origin = origin,
                                                    .outcome = &outcome},
                                   summary, &problem);
    if (!dataset) {
        if (g_error_matches(problem, GLIDEMAP_ERROR, FAILURE_EMPTY))
            return TRUE;
        g_propagate_error(error, g_steal_pointer(&problem));
        return FALSE;
    }
    if (!target->dataset) {
        g_string_append(target->summary, summary->str);
        g_string_truncate(target->remarks, 0);
    }
    dataset_unref(target->dataset);
    target->dataset = dataset;
    target->has_changes |= outcome.has_changes;
    target->options.mode = WRITE_APPEND;
    return TRUE;
}
