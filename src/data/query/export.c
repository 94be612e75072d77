#include "data/query/export.h"

#include "base/number.h"
#include "base/parse/column_list.h"
#include "base/parse/formula_guard.h"
#include "data/store/kind.h"
#include "data/store/reader.h"

#include <csv.h>
#include <jansson.h>
#include <math.h>

typedef struct {
    const Dataset *dataset;
    FILE *out;
    bool any_written;
    GStrv own_columns; /* as they are called in the export; empty unless they are wanted */
} Export;

void export_csv_text(FILE *out, const char *text)
{
    g_autofree char *guarded = formula_needs_guard(text) ? g_strconcat("'", text, NULL) : NULL;
    const char *field = guarded ? guarded : text;
    if (strpbrk(field, ",;\t\"\r\n"))
        csv_fwrite(out, field, strlen(field));
    else
        fputs(field, out);
}

void export_csv_cell(FILE *out, const char *cell)
{
    if (number_parse(cell, -INFINITY, INFINITY, &(double){0}))
        fputs(cell, out);
    else
        export_csv_text(out, cell);
}

static TimeText time_or_nothing(Timestamp time)
{
    return time == NO_TIME || time == STILL_GOING ? (TimeText){""} : timestamp_text(time);
}

static Timestamp end_of(const Record *record, const Dataset *dataset)
{
    return record->time == NO_TIME || record->until != NO_TIME
               ? record->until
               : dataset_time_add(dataset, record->time, dataset->window);
}

/* One that has the name of one of ours is told apart by a prefix. */
static GStrv own_columns(const ExportRequest *request)
{
    g_auto(GStrv) ours = g_strsplit(EXPORT_HEADER, ",", -1);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (GStrv column = request->dataset->columns; request->all_columns && *column; column++) {
        g_autofree char *name =
            g_strconcat(columns_find(ours, *column) == NO_COLUMN ? "" : "source_", *column, NULL);
        g_strv_builder_add(names, name);
    }
    return g_strv_builder_end(names);
}

static bool write_csv_row(const Record *record, void *data)
{
    const Export *export = data;
    FILE *out = export->out;
    if (record->key)
        export_csv_text(out, record->key);
    else if (!*export->dataset->key_column)
        fprintf(out, "%u", record->row);
    fprintf(out, ",%s,%s,%s,%s,", number_text(record->place.lon).text,
            number_text(record->place.lat).text, time_or_nothing(record->time).text,
            time_or_nothing(end_of(record, export->dataset)).text);
    export_csv_text(out, record->text);
    fputc(',', out);
    export_csv_text(out, record->category);
    fprintf(out, ",%s", number_text(record->weight).text);
    for (size_t i = 0, at = 0; export->own_columns[i]; i++) {
        fputc(',', out);
        export_csv_cell(out, record_next_field(record, &at));
    }
    fputc('\n', out);
    return !ferror(out);
}

void export_choose_all_rows(const Dataset *dataset, LayerChoices *choices)
{
    if (dataset_kind(dataset)->repeats_places)
        layer_choices_set_kind(choices, KINDS[KIND_EVENTS].name);
}

gboolean export_csv(const ExportRequest *request, FILE *out, GError **error)
{
    g_auto(GStrv) names = own_columns(request);
    fputs(EXPORT_HEADER, out);
    for (GStrv name = names; *name; name++) {
        fputc(',', out);
        export_csv_text(out, *name);
    }
    fputc('\n', out);
    return layer_data_visit(
        request->store, request->dataset, request->layer, write_csv_row,
        &(Export){.dataset = request->dataset, .out = out, .own_columns = names}, error);
}

static json_t *time_or_null(Timestamp time)
{
    return time == NO_TIME || time == STILL_GOING ? json_null()
                                                  : json_string(timestamp_text(time).text);
}

static bool write_feature(const Record *record, void *data)
{
    Export *export = data;
    json_t *id = record->key                    ? json_string(record->key)
                 : *export->dataset->key_column ? json_null()
                                                : json_integer(record->row);
    json_auto_t *properties =
        json_pack("{s:o?, s:o, s:o, s:s, s:s, s:f}", "id", id, "time", time_or_null(record->time),
                  "until", time_or_null(end_of(record, export->dataset)), "text", record->text,
                  "category", record->category, "weight", record->weight);
    for (size_t i = 0, at = 0; export->own_columns[i]; i++)
        json_object_set_new(properties, export->own_columns[i],
                            json_string(record_next_field(record, &at)));
    fprintf(export->out,
            "%s\n{\"type\": \"Feature\", \"geometry\": {\"type\": \"Point\", \"coordinates\": [%s, "
            "%s]}, \"properties\": ",
            export->any_written ? "," : "", number_text(record->place.lon).text,
            number_text(record->place.lat).text);
    json_dumpf(properties ? properties : json_null(), export->out, JSON_ENCODE_ANY);
    fputc('}', export->out);
    export->any_written = true;
    return !ferror(export->out);
}

gboolean export_geojson(const ExportRequest *request, FILE *out, GError **error)
{
    g_auto(GStrv) names = own_columns(request);
    fputs("{\"type\": \"FeatureCollection\", \"features\": [", out);
    gboolean ok = layer_data_visit(
        request->store, request->dataset, request->layer, write_feature,
        &(Export){.dataset = request->dataset, .out = out, .own_columns = names}, error);
    fputs("\n]}\n", out);
    return ok;
}
