#include "ingest/import/batches.h"

#include "base/parallel.h"
#include "data/store/chunks.h"
#include "data/store/skipped_rows.h"

#include <inttypes.h>
#include <math.h>

/* The rest of the time goes into the last of the index. */
#define READING_SHARE 0.9
/* Enough to keep the threads evenly busy; more would only take memory. */
enum { BATCHES_PER_THREAD = 3, GROUP_BATCHES = 12 };

typedef struct {
    int64_t line;
    size_t end;       /* of its cells */
    bool is_too_wide; /* and has only those that the header names */
} RawRow;

typedef struct {
    char *cells; /* each ended by a zero byte */
    size_t size, room;
    RawRow rows[BLOCK_ROWS];
    size_t row_count;
    Record records[BLOCK_ROWS];
    size_t record_count;
    GStringChunk *texts; /* of the records, where they are not just a cell */
    GBytes *prepared;
    RowCounts counts;
    GString *skipped;
    WrittenFacts facts;
    GError *error;
} Batch;

typedef struct {
    Batch *batches[GROUP_BATCHES];
    int count;
} Group;

typedef struct {
    OpenedFile *file;
    const ImportRequest *request;
    Writer *writer;
    BatchListener *listen;
    void *data;
    RowTotals *totals;
    GString *skipped;
    const RowFilter *filter;
    bool converts_in_order; /* as reprojecting is not safe on several threads */
    Group *reading, *converting, *writing;
    int group_size;
    bool has_ended;
    GError *read_error, *write_error;
} Work;

static void batch_reset(Batch *batch)
{
    batch->size = batch->row_count = batch->record_count = 0;
    batch->counts = (RowCounts){0};
    g_string_chunk_clear(batch->texts);
    g_string_truncate(batch->skipped, 0);
    g_clear_pointer(&batch->prepared, g_bytes_unref);
    g_clear_error(&batch->error);
}

static void group_clear(Group *group)
{
    for (Batch **batch = group->batches; batch < group->batches + GROUP_BATCHES && *batch;
         batch++) {
        batch_reset(*batch);
        g_string_chunk_free((*batch)->texts);
        g_string_free((*batch)->skipped, TRUE);
        g_free((*batch)->cells);
        g_free(*batch);
    }
}

static void add_row(Batch *batch, const Row *row, const Work *work)
{
    size_t columns = (size_t)work->file->table->column_count;
    bool is_too_wide = row->count > columns;
    for (size_t i = 0; i < columns; i++) {
        const char *cell = (int)i == work->file->mapping.unstable_id ? "" : row->cells[i];
        size_t size = strlen(cell) + 1;
        if (batch->size + size > batch->room)
            batch->cells = g_realloc(batch->cells, batch->room = 2 * (batch->size + size));
        memcpy(batch->cells + batch->size, cell, size);
        batch->size += size;
    }
    batch->rows[batch->row_count++] =
        (RawRow){row->line + work->request->origin.lines_left_out, batch->size, is_too_wide};
}

static void read_batch(Work *work, Batch *batch)
{
    for (Row row; !work->has_ended && batch->row_count < BLOCK_ROWS && batch->size < BLOCK_BYTES;) {
        work->has_ended = !table_next(work->file->table, &row, &work->read_error) || !row.cells ||
                          !source_check_cancel(work->file->source, &work->read_error);
        if (!work->has_ended && ++work->totals->rows > work->request->origin.repeated_rows)
            add_row(batch, &row, work);
    }
}

static void read_group(Work *work)
{
    Group *group = work->reading;
    for (group->count = 0; group->count < work->group_size && !work->has_ended; group->count++) {
        Batch **batch = &group->batches[group->count];
        if (!*batch) {
            *batch = g_new0(Batch, 1);
            (*batch)->texts = g_string_chunk_new(1 << 16);
            (*batch)->skipped = g_string_new(NULL);
        }
        batch_reset(*batch);
        read_batch(work, *batch);
    }
    if (work->request->progress)
        work->request->progress->done = work->file->table->reader->progress * READING_SHARE;
}

static const char *lasting(Batch *batch, const char *text)
{
    bool is_cell = (uintptr_t)text - (uintptr_t)batch->cells < batch->size;
    return is_cell ? text : *text ? g_string_chunk_insert(batch->texts, text) : "";
}

static void convert_batch(const Work *work, Batch *batch)
{
    const Table *table = work->file->table;
    g_autoptr(Converter) converter =
        converter_new(&work->file->mapping, work->file->kept_placeholders, &batch->counts);
    g_autofree const char **cells = g_new(const char *, (size_t)table->column_count);
    size_t start = 0;
    for (const RawRow *raw = batch->rows; raw < batch->rows + batch->row_count && !batch->error;
         start = raw++->end) {
        Row row = {cells, (size_t)table->column_count, raw->line};
        for (size_t i = 0, at = start; i < row.count; at += strlen(cells[i++]) + 1)
            cells[i] = batch->cells + at;
        if (!raw->is_too_wide && !row_filter_passes_cells(work->filter, cells)) {
            row_counts_add(&batch->counts, SKIPPED_BY_WHERE, row.line, "");
            continue;
        }
        Record *record = &batch->records[batch->record_count];
        if (raw->is_too_wide)
            row_counts_add(&batch->counts, SKIPPED_TOO_WIDE, row.line, "");
        RowOutcome outcome =
            raw->is_too_wide ? ROW_SKIPPED : convert_row(converter, &row, record, &batch->error);
        if (outcome == ROW_SKIPPED && batch->skipped->len < MAX_SKIPPED_BYTES / 2)
            skipped_rows_add(batch->skipped, row_counts_latest_cause(&batch->counts), row.line,
                             batch->cells + start, raw->end - start);
        if (outcome == ROW_FAILED)
            fail_at(&batch->error, "%s %" PRId64, table->reader->line_word, row.line);
        if (outcome != ROW_TAKEN)
            continue;
        if (!row_filter_passes_time(work->filter, record->time)) {
            row_counts_add(&batch->counts, SKIPPED_BY_WHERE, row.line, "");
            continue;
        }
        record->text = lasting(batch, record->text);
        record->category = lasting(batch, record->category);
        record->fields = batch->cells + start;
        record->fields_size = raw->end - start;
        batch->record_count++;
    }
    batch->facts = converter_facts(converter);
    batch->prepared = writer_prepare(work->writer, batch->records, batch->record_count);
}

static void add_to_totals(RowTotals *totals, const Batch *batch)
{
    WrittenFacts *facts = &totals->written;
    row_counts_merge(&totals->counts, &batch->counts);
    totals->taken += (int64_t)batch->record_count;
    *facts = (WrittenFacts){MIN(facts->whole_months, batch->facts.whole_months),
                            facts->has_clock || batch->facts.has_clock,
                            facts->has_zone || batch->facts.has_zone,
                            lesser(facts->least_weight, batch->facts.least_weight),
                            greater(facts->most_weight, batch->facts.most_weight),
                            facts->survey};
    survey_merge(&facts->survey, &batch->facts.survey);
    for (size_t i = 0; i < batch->record_count && !totals->sample_label; i++) {
        const char *text = batch->records[i].text;
        if (*text)
            totals->sample_label =
                g_strdelimit(g_strndup(text, label_text_length(text)), "\r\n", ' ');
    }
}

static void write_group(Work *work)
{
    for (int i = 0; i < work->writing->count && !work->write_error; i++) {
        Batch *batch = work->writing->batches[i];
        work->write_error = g_steal_pointer(&batch->error);
        if (work->write_error || !writer_add(work->writer, batch->records, batch->record_count,
                                             batch->prepared, &work->write_error))
            return;
        add_to_totals(work->totals, batch);
        if (work->skipped->len < MAX_SKIPPED_BYTES / 2)
            g_string_append_len(work->skipped, batch->skipped->str, (gssize)batch->skipped->len);
        if (work->listen)
            work->listen(batch->records, batch->record_count, work->data);
    }
}

/* The two that cannot be shared come first, so that they start first. */
static void do_part(int part, void *data)
{
    Work *work = data;
    if (part == 0)
        write_group(work);
    else if (part == 1)
        read_group(work);
    else if (!work->converts_in_order)
        convert_batch(work, work->converting->batches[part - 2]);
    for (int i = 0; part == 2 && work->converts_in_order && i < work->converting->count; i++)
        convert_batch(work, work->converting->batches[i]);
}

gboolean write_in_batches(OpenedFile *file, const ImportRequest *request, const RowFilter *filter,
                          Writer *writer, BatchListener *listen, void *data, RowTotals *totals,
                          GError **error)
{
    Group groups[3] = {0};
    g_autoptr(GString) skipped = g_string_new(NULL);
    Work work = {file,       request,    writer,
                 listen,     data,       totals,
                 skipped,    filter,     file->mapping.system != NULL,
                 &groups[0], &groups[1], &groups[2]};
    *totals = (RowTotals){.written = {.whole_months = 12, .least_weight = INFINITY}};
    ThreadPool *threads = thread_pool_for_all_cores();
    work.group_size = MIN(BATCHES_PER_THREAD * thread_pool_size(threads), GROUP_BATCHES);
    do {
        thread_pool_run(threads, 2 + work.converting->count, do_part, &work);
        Group *written = work.writing;
        work.writing = work.converting;
        work.converting = work.reading;
        work.reading = written;
    } while (!work.write_error && work.converting->count + work.writing->count > 0);
    thread_pool_free(threads);
    totals->skipped =
        skipped_rows_pack(skipped, file->table->reader->line_word, file->table->columns);
    for (size_t i = 0; i < G_N_ELEMENTS(groups); i++)
        group_clear(&groups[i]);
    /* Of two faults, the one on the earlier line is told. */
    if (work.write_error)
        g_clear_error(&work.read_error);
    GError *first = work.write_error ? work.write_error : work.read_error;
    if (first)
        g_propagate_error(error, first);
    return !first && writer_settle(writer, error);
}
