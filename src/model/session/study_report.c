#include "model/session/study_report.h"

#include "base/output_file.h"
#include "data/query/export.h"
#include "model/session/study_plot.h"

typedef enum { OF_MEAN, OF_MAX, OF_SUM } Statistic;

typedef struct {
    const char *title;
    StudyMeasure measure;
    Statistic statistic;
    int decimals;
} Figure;

enum { MAX_FIGURES = 5 };

typedef struct {
    const char *file, *title, *explanation;
    bool by_style; /* otherwise by labeler, as the style makes no difference */
    Figure figures[MAX_FIGURES];
} ReportTable;

static const ReportTable TABLES[] = {
    {"overlaps.csv",
     "Overlaps",
     "Pairs of labels that overlap during an interaction.",
     true,
     {{"max", MEASURE_OVERLAPS, OF_MAX, 0},
      {"mean", MEASURE_OVERLAPS, OF_MEAN, 2},
      {"total", MEASURE_OVERLAPS, OF_SUM, 0}}},
    {"durations.csv",
     "Durations",
     "Milliseconds that a transition takes, each style at its own timing.",
     true,
     {{"max", MEASURE_DURATION_MS, OF_MAX, 0}, {"mean", MEASURE_DURATION_MS, OF_MEAN, 0}}},
    {"changes.csv",
     "Changes",
     "Means per interaction. The changes of stable include the margin that it labels around the "
     "view.",
     false,
     {{"labels in view", MEASURE_LABELS, OF_MEAN, 1},
      {"added", MEASURE_ADDED, OF_MEAN, 2},
      {"removed", MEASURE_REMOVED, OF_MEAN, 2},
      {"moved", MEASURE_MOVED, OF_MEAN, 2},
      {"moved in all", MEASURE_MOVED, OF_SUM, 0}}},
    {"graph-sizes.csv",
     "Graph sizes",
     "The conflict graph, as a mean per interaction. Stable thins crowds before it builds one.",
     false,
     {{"vertices", MEASURE_VERTICES, OF_MEAN, 0}, {"edges", MEASURE_EDGES, OF_MEAN, 0}}},
    {"labeling-times.csv",
     "Computing times of the labelings",
     "Mean milliseconds per interaction.",
     false,
     {{"query", MEASURE_QUERY_MS, OF_MEAN, 2},
      {"graph", MEASURE_GRAPH_MS, OF_MEAN, 2},
      {"search", MEASURE_LABEL_MS, OF_MEAN, 2}}},
    {"planning-times.csv",
     "Computing times of the transitions",
     "Milliseconds to plan one and count its overlaps.",
     true,
     {{"max", MEASURE_PLAN_MS, OF_MAX, 2}, {"mean", MEASURE_PLAN_MS, OF_MEAN, 2}}},
};

static const char PAGE_HEAD[] =
    "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width\">\n<title>Glidemap "
    "study</title>\n<style>\n"
    "body{font:15px/1.5 Inter,system-ui,sans-serif;color:#1f2328;max-width:1280px;margin:2em "
    "auto;padding:0 1.5em}\n"
    "h2{margin:1.8em 0 0}p{color:#59636e;margin:.3em 0 "
    "1em}div{overflow-x:auto}img{max-width:100%}\n"
    "table{border-collapse:collapse;font-size:13px;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:3px 8px;text-align:right;white-space:nowrap;border-bottom:1px solid #e6e9ed}\n"
    "th{font-weight:600}th[colspan]{text-align:center}.name{text-align:left}.first{border-left:1px "
    "solid #c9ced6}\n"
    "tr.all td{font-weight:600;background:#f3f5f8}\n</style>\n<h1>Glidemap study</h1>\n";

static int figure_count(const ReportTable *table)
{
    int count = 0;
    while (count < MAX_FIGURES && table->figures[count].title)
        count++;
    return count;
}

/* NULL for a method that the table leaves out. */
static const char *title_of_rows(const ReportTable *table, int method)
{
    return table->by_style         ? method_name(method)
           : method == 0           ? "greedy"
           : method == STYLE_COUNT ? "stable"
                                   : NULL;
}

static void write_escaped(FILE *out, const char *before, const char *text, const char *after)
{
    g_autofree char *escaped = g_markup_escape_text(text, -1);
    fprintf(out, "%s%s%s", before, escaped, after);
}

static void write_heads(const ReportTable *table, FILE *csv, FILE *page)
{
    int figures = figure_count(table);
    fputs("script,dataset", csv);
    fprintf(page, "<h2>%s</h2>\n<p>%s <a href=\"%s\">CSV</a></p>\n<div><table>\n<tr><th><th>",
            table->title, table->explanation, table->file);
    for (int method = 0; method < METHOD_COUNT; method++) {
        const char *group = title_of_rows(table, method);
        if (group)
            fprintf(page, "<th class=\"first\" colspan=\"%d\">%s", figures, group);
    }
    fputs("\n<tr><th class=\"name\">script<th class=\"name\">dataset", page);
    for (int method = 0; method < METHOD_COUNT; method++) {
        const char *group = title_of_rows(table, method);
        for (int i = 0; group && i < figures; i++) {
            fprintf(csv, ",%s %s", group, table->figures[i].title);
            fprintf(page, "<th%s>%s", i ? "" : " class=\"first\"", table->figures[i].title);
        }
    }
    fputc('\n', csv);
}

/* With no `scenario`, the row is of all together. */
static void write_row(const ReportTable *table, const Study *study, const StudyCase *scenario,
                      FILE *csv, FILE *page)
{
    export_csv_text(csv, scenario ? scenario->name : "all");
    fputc(',', csv);
    export_csv_text(csv, scenario ? scenario->dataset : "");
    write_escaped(
        page, scenario ? "\n<tr><td class=\"name\">" : "\n<tr class=\"all\"><td class=\"name\">",
        scenario ? scenario->name : "all", "");
    write_escaped(page, "<td class=\"name\">", scenario ? scenario->dataset : "", "");
    for (int method = 0; method < METHOD_COUNT; method++) {
        for (int i = 0; title_of_rows(table, method) && i < figure_count(table); i++) {
            Figure figure = table->figures[i];
            Summary summary = scenario ? study_summary(scenario, method, figure.measure)
                                       : study_total(study, method, figure.measure);
            double value = figure.statistic == OF_MEAN  ? summary.mean
                           : figure.statistic == OF_MAX ? summary.max
                                                        : summary.sum;
            fprintf(csv, ",%.*f", figure.decimals, value);
            fprintf(page, "<td%s>%.*f", i ? "" : " class=\"first\"", figure.decimals, value);
        }
    }
    fputc('\n', csv);
}

void study_report_begin_page(FILE *page)
{
    fputs(PAGE_HEAD, page);
}

static gboolean write_table(const ReportTable *table, const Study *study, const char *folder,
                            FILE *page, GError **error)
{
    g_autoptr(OutputFile) csv = output_file_open_in(folder, table->file, error);
    if (!csv)
        return FALSE;
    write_heads(table, csv->stream, page);
    for (unsigned i = 0; i <= study->len; i++)
        write_row(table, study, i < study->len ? &g_array_index(study, StudyCase, i) : NULL,
                  csv->stream, page);
    fputs("\n</table></div>\n", page);
    return output_file_commit(csv, error);
}

static void write_introduction(const Study *study, FILE *page)
{
    study_report_begin_page(page);
    fputs("<p>Each script was played with the labeler greedy under every style, and with the "
          "labeler stable under flow. "
          "First labelings are not counted. Every transition is in <a "
          "href=\"metrics.csv\">metrics.csv</a>.</p>\n",
          page);
    g_autoptr(GHashTable) told = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned i = 0; i < study->len; i++) {
        const StudyCase *scenario = &g_array_index(study, StudyCase, i);
        if (*scenario->credit && g_hash_table_add(told, scenario->credit))
            write_escaped(page, "<p><b>", scenario->credit, "</b></p>\n");
    }
    fputs("<h2>Totals</h2>\n<p></p><table>\n<tr><th "
          "class=\"name\">method<th>moves<th>overlaps<th>mean duration, ms<th>mean labels in view",
          page);
    for (int method = 0; method < METHOD_COUNT; method++)
        fprintf(page, "\n<tr><td class=\"name\">%s<td>%.0f<td>%.0f<td>%.0f<td>%.1f",
                method_name(method), study_total(study, method, MEASURE_MOVED).sum,
                study_total(study, method, MEASURE_OVERLAPS).sum,
                study_total(study, method, MEASURE_DURATION_MS).mean,
                study_total(study, method, MEASURE_LABELS).mean);
    fputs("\n</table>\n<h2>Cumulative overlaps</h2>\n<p></p><img src=\"cumulative-overlaps.svg\" "
          "alt=\"Overlaps added up over each script\">\n",
          page);
}

gboolean study_report_write(const Study *study, const char *folder, GError **error)
{
    g_autoptr(OutputFile) page = output_file_open_in(folder, "index.html", error);
    g_autoptr(OutputFile) plot = output_file_open_in(folder, "cumulative-overlaps.svg", error);
    if (!page || !plot)
        return FALSE;
    study_plot_write_svg(study, plot->stream);
    write_introduction(study, page->stream);
    for (size_t i = 0; i < G_N_ELEMENTS(TABLES); i++) {
        if (!write_table(&TABLES[i], study, folder, page->stream, error))
            return FALSE;
    }
    fputs("</html>\n", page->stream);
    return output_file_commit(plot, error) && output_file_commit(page, error);
}

void study_report_print(const Study *study, FILE *out)
{
    fprintf(out, "%-14s %7s %9s %12s %12s\n", "method", "moves", "overlaps", "mean ms",
            "mean labels");
    for (int method = 0; method < METHOD_COUNT; method++)
        fprintf(out, "%-14s %7.0f %9.0f %12.0f %12.1f\n", method_name(method),
                study_total(study, method, MEASURE_MOVED).sum,
                study_total(study, method, MEASURE_OVERLAPS).sum,
                study_total(study, method, MEASURE_DURATION_MS).mean,
                study_total(study, method, MEASURE_LABELS).mean);
}
