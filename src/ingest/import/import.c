#include "ingest/import/import.h"

#include "base/number.h"
#include "base/output_file.h"
#include "data/store/catalog.h"
#include "data/store/document_table.h"
#include "ingest/detect/atlas.h"
#include "ingest/import/batches.h"
#include "ingest/import/description.h"
#include "ingest/import/early_sample.h"
#include "ingest/import/feed_key.h"
#include "ingest/import/identity.h"
#include "ingest/import/opened_file.h"
#include "ingest/import/row_filter.h"
#include "ingest/import/summary.h"
#include "ingest/unpack/limits.h"

#include <inttypes.h>

#include <glib/gstdio.h>

enum { LARGE_FILE_BYTES = 20 << 20, USUAL_PACKING = 5 };

static gboolean check_name(const char *name, GError **error)
{
    bool valid =
        *name && g_utf8_validate(name, -1, NULL) && g_utf8_strlen(name, -1) <= MAX_NAME_LENGTH;
    for (const char *at = name; *at; at++)
        valid &= !g_ascii_iscntrl(*at);
    return valid ||
           fail_as(error, FAILURE_USAGE,
                   "a dataset's name is one line of 1 to %d characters; give one with --name",
                   MAX_NAME_LENGTH);
}

static void describe_missing_pages(const Import *import, GString *notes)
{
    const Origin *origin = &import->request->origin;
    Paging paging = import->file.table->reader->paging;
    if (paging.total > paging.records)
        g_string_append_printf(
            notes,
            "The file says that there are %s rows in all, but it has %s, so rows are missing.\n",
            count_text(paging.total).text, count_text(paging.records).text);
    else if (paging.has_more && origin->pages <= 1)
        g_string_append(notes,
                        "The file says that it is one page of several, so rows are missing.\n");
    else if (import->totals.rows == origin->page_rows && !origin->shortfall)
        g_string_append_printf(
            notes,
            "It has exactly %s rows, as one page of a longer list would, so rows may be missing. "
            "Many servers give more with $limit or limit in the address.\n",
            count_text(import->totals.rows).text);
    if (origin->shortfall)
        g_string_append_printf(notes,
                               "Rows may be missing, as the next page was not fetched: %s.\n",
                               origin->shortfall);
}

static void describe_outcome(Import *import, GString *notes)
{
    RowReader *reader = import->file.table->reader;
    const ImportRequest *request = import->request;
    size_t start = notes->len;
    /* Zero and below are levels like any other. */
    RowCounts counts = import->totals.counts;
    counts.causes[KEPT_WITHOUT_WEIGHT].count *= !import->dataset->is_rate;
    row_counts_describe(&counts, reader->line_word, notes);
    if (reader->describe)
        reader->describe(reader, notes);
    describe_missing_pages(import, notes);
    if (request->outcome)
        g_string_append(request->outcome->remarks, notes->str + start);
    if (request->origin.pages > 1)
        g_string_append_printf(notes, "It came in %d pages.\n", request->origin.pages);
    if (reader->shapes > 0 && !import->file.areas)
        g_string_append_printf(
            notes,
            "Lines and polygons are labeled at a point on them: %s here. --shapes draws them.\n",
            count_text(reader->shapes).text);
    if (import->replaced > 0 && !request->origin.is_feed)
        g_string_append_printf(notes, "Updated %s row%s whose id had come before.\n",
                               count_text(import->replaced).text, import->replaced == 1 ? "" : "s");
}

static gboolean check_appendable(const Import *import, GError **error)
{
    bool timed = opened_file_has_time(&import->file);
    return !import->appended_to || dataset_has_time(import->appended_to) == timed ||
           fail(error, "it has %s, unlike the dataset \"%s\"", timed ? "times" : "no times",
                import->appended_to->name);
}

/* It goes the way of the real one, in a store in memory. */
static Dataset *make_early_map(const Import *import)
{
    g_autofree char *name =
        g_strdup_printf("%s: a sample of the first %s rows", import->dataset->name,
                        count_text(import->early.seen).text);
    g_autoptr(Store) store = store_in_memory();
    g_autoptr(Dataset) dataset = dataset_new(name);
    g_autoptr(GError) error = NULL;
    Import early = {store, import->request, import->file, dataset,
                    .totals = {.counts = import->totals.counts, .written = import->totals.written}};
    describe_dataset(&early);
    dataset_set_text(&dataset->key_column, "");
    /* The sample's rows are cut short, and may lack the cells that rules need. */
    g_autoptr(Writer) writer = writer_begin(store, dataset, NULL, WRITE_NEW, false, &error);
    for (unsigned i = 0; !error && i < import->early.records->len; i++)
        writer_add(writer, import->early.records->pdata[i], 1, NULL, &error);
    g_autoptr(GArray) sample = error ? NULL : writer_index(writer, &error);
    if (!sample)
        return NULL;
    choose_defaults(&early, sample);
    dataset->is_sample = true;
    dataset->image = writer_commit(writer, &error) ? store_image(store) : NULL;
    return dataset->image ? g_steal_pointer(&dataset) : NULL;
}

static void show_early(const Record *records, size_t count, void *data)
{
    Import *import = data;
    if (early_sample_add(&import->early, records, count))
        dataset_unref(
            atomic_exchange(&import->request->progress->early_map, make_early_map(import)));
}

static bool shows_early(const Import *import)
{
    const ImportProgress *progress = import->request->progress;
    return progress && progress->wants_early_maps && !import->appended_to;
}

bool import_takes_long(const char *path)
{
    GStatBuf status;
    bool is_packed = path_has_extension(path, ".gz") || path_has_extension(path, ".zip");
    return g_stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
           status.st_size >= LARGE_FILE_BYTES / (is_packed ? USUAL_PACKING : 1);
}

/* A file gives its first row only when all of it is unpacked and its encoding is known, and JSON
 * when all its keys are. So its head is imported by itself. */
static void show_head(const Import *import)
{
    g_autoptr(Store) store = store_in_memory();
    g_autoptr(GString) summary = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_strconcat(import->name, ": its first rows", NULL);
    ImportOptions options = *import->request->options;
    options.name = name;
    options.mode = WRITE_NEW;
    Dataset *head =
        import_file(store, &(ImportRequest){import->request->path, &options, .takes_head = true},
                    summary, &error);
    if (head)
        head->is_sample = true;
    if (head && !(head->image = store_image(store)))
        g_clear_pointer(&head, dataset_unref);
    dataset_unref(atomic_exchange(&import->request->progress->early_map, head));
}

static gboolean write_dataset(Store *store, Import *import, GError **error)
{
    const ImportRequest *request = import->request;
    Dataset *dataset = import->dataset;
    GString *notes = import->file.notes;
    describe_dataset(import);
    import->file.mapping.symbol =
        request->symbol_column ? table_find(import->file.table, request->symbol_column) : NO_COLUMN;

    g_autoptr(Writer) writer = writer_begin(store, dataset, &import->file.mapping.rules,
                                            request->options->mode, request->origin.is_feed, error);

    import->early = early_sample_make();
    g_autoptr(RowFilter) filter =
        writer ? row_filter_new(&import->file, request->options->where, dataset, error) : NULL;
    if (!filter ||
        !write_in_batches(&import->file, request, filter, writer,
                          shows_early(import) ? show_early : NULL, import, &import->totals, error))
        return FALSE;
    if (import->appended_to)
        survey_add_dataset(&import->totals.written.survey, import->appended_to);
    Placeholders true_values = survey_true_values(&import->totals.written.survey);
    import->file.kept_placeholders |= true_values;
    import->must_restart = true_values != 0;
    if (import->must_restart)
        return TRUE;
    import->replaced = writer_replaced_count(writer);
    describe_outcome(import, notes);
    import->is_unchanged = request->origin.is_feed && import->appended_to &&
                           g_str_equal(dataset->key_column, import->appended_to->key_column) &&
                           !writer_has_changes(writer) && dataset_is_feed(import->appended_to);
    if (import->is_unchanged)
        return TRUE;
    if (import->totals.taken == 0)
        return fail_as(error,
                       import->totals.counts.causes[SKIPPED_BY_WHERE].count > 0 ? FAILURE_EMPTY
                                                                                : FAILURE_INPUT,
                       "no row could be imported\n%s", g_strchomp(notes->str));
    g_autoptr(GArray) sample = writer_index(writer, error);
    if (!sample)
        return FALSE;
    choose_defaults(import, sample);
    /* A feed sends the same rows again, and there is no telling those that were skipped. */
    int64_t unplaced = row_counts_unplaced(&import->totals.counts);
    const PlacingOutcome *placing = import->file.table->reader->placing;
    if (placing) {
        unplaced = MAX(0, unplaced - placing->rows_of_sums);
        dataset_set_text(&dataset->unfound_names, placing->unfound_names);
        if (placing->caveat)
            dataset_set_text(&dataset->caveat, placing->caveat);
    }
    dataset->unplaced =
        request->origin.is_feed ? MAX(dataset->unplaced, unplaced) : dataset->unplaced + unplaced;
    dataset->new_skipped = g_steal_pointer(&import->totals.skipped);
    dataset_set_text(&dataset->notes, notes->str);
    if (request->adjust)
        request->adjust(dataset, request->adjust_data);
    return writer_commit(writer, error);
}

static Dataset *blank_dataset(const Import *import)
{
    const ImportRequest *request = import->request;
    const Dataset *stored = import->appended_to;
    Dataset *dataset = dataset_new(import->name);
    if (!stored || request->origin.is_feed) {
        dataset_set_text(&dataset->source,
                         *import->signature && !request->origin.shown ? import->source : "");
        dataset_set_text(&dataset->signature, import->signature);
    } else if (dataset_is_feed(stored)) {
        dataset_set_text(&dataset->signature, stored->signature);
    }
    return dataset;
}

static gboolean take_rows(Import *import, GError **error)
{
    OpenedFile *file = &import->file;
    const ImportRequest *request = import->request;
    if (!check_appendable(import, error))
        return FALSE;
    if ((request->origin.is_feed || request->origin.rows_may_repeat) &&
        !request->options->columns[ROLE_ID] &&
        !feed_key_choose(&file->mapping, file->table, import->store, import->appended_to,
                         file->notes, error))
        return FALSE;
    if (file->mapping.unsure && request->stop_if_unsure)
        return fail_as(error, FAILURE_UNSURE, "%s", g_strchomp(file->notes->str));
    import->dataset = blank_dataset(import);
    store_cancel_on(import->store, file->source->cancel);
    gboolean ok = write_dataset(import->store, import, error);
    store_cancel_on(import->store, NULL);
    return ok;
}

static void forget_rows(Import *import)
{
    g_clear_pointer(&import->dataset, dataset_unref);
    g_clear_pointer(&import->totals.sample_label, g_free);
    g_clear_pointer(&import->totals.skipped, g_bytes_unref);
    early_sample_clear(&import->early);
    import->early = (EarlySample){0};
}

static gboolean run(Import *import, GString *summary, GError **error)
{
    OpenedFile *file = &import->file;
    if (shows_early(import) && import_takes_long(import->request->path))
        show_head(import);
    gboolean ok = opened_file_open(file, import->request, import->appended_to, error) &&
                  take_rows(import, error);
    while (ok && import->must_restart) {
        forget_rows(import);
        ok = opened_file_restart(file, import->request, import->appended_to, error) &&
             take_rows(import, error);
    }
    if (ok)
        summary_write(import->dataset, import->appended_to, file, import->totals.sample_label,
                      summary);
    if (ok && import->request->outcome)
        import->request->outcome->has_changes = !import->is_unchanged;
    return ok;
}

Dataset *import_file(Store *store, const ImportRequest *request, GString *summary, GError **error)
{
    g_auto(ImportOptions) options = import_options_copy(request->options);
    g_autofree char *name = options.name ? g_strdup(options.name) : request_default_name(request);
    g_autofree char *source = g_canonicalize_filename(request->path, NULL),
                    *signature = request->origin.shown
                                     ? origin_signature(&request->origin, &options)
                                     : import_signature(request->path, &options);
    g_autoptr(Dataset) stored = NULL;
    if (!check_name(name, error) || !catalog_find(store, name, &stored, error))
        return NULL;
    if (stored && options.mode == WRITE_NEW && *signature && g_str_equal(stored->source, source) &&
        g_str_equal(stored->signature, signature)) {
        g_string_append_printf(
            summary, "%s: %s points, already imported from this file, which is unchanged\n", name,
            count_text(stored->points).text);
        return g_steal_pointer(&stored);
    }
    /* A file that merely happens to be called earthquakes.csv should not need a flag. */
    if (stored && stored->bundled && !options.name && options.mode == WRITE_NEW)
        options.mode = WRITE_REPLACE;

    ImportRequest completed = *request;
    completed.options = &options;
    /* A map's file has no path by which its own places could be named again. */
    bool keeps_places = stored && (options.mode == WRITE_APPEND ||
                                   path_has_extension(store_path(store), DOCUMENT_EXTENSION));
    g_auto(OwnPlaces) places = {0};
    if (keeps_places && !catalog_own_places(store, stored, &places, error))
        return NULL;
    completed.own_places = keeps_places ? &places : request->own_places;
    Import import = {.store = store,
                     .request = &completed,
                     .appended_to = options.mode == WRITE_APPEND ? stored : NULL,
                     .name = name,
                     .source = source,
                     .signature = signature};
    Dataset *dataset = run(&import, summary, error)
                           ? dataset_ref(import.is_unchanged ? stored : import.dataset)
                           : NULL;
    opened_file_clear(&import.file);
    forget_rows(&import);
    if (dataset)
        return dataset;
    g_autofree char *shown = request_shown_name(request);
    fail_at(error, "%s", shown);
    return NULL;
}
