#include "model/trial/report.h"

#include "base/failure.h"
#include "base/number.h"
#include "base/output_file.h"
#include "model/session/study_report.h"
#include "model/trial/scores.h"

#include <math.h>

enum {
    LEFT = 110,
    PANEL_W = 300,
    GAP = 40,
    ROW_H = 24,
    HEAD_H = 34,
    AXIS_H = 36,
    PLOT_W = LEFT + 2 * (PANEL_W + GAP) + 90
};

const char *const TRIAL_REPORT_FILES[3] = {"scores.csv", "scores.svg", "index.html"};

static const char *share_title(Task task)
{
    return task == TASK_PREFER ? "picked as the calmer" : "right answers";
}

static NumberText decimal(double value, int decimals)
{
    NumberText text = {""};
    if (!isnan(value))
        g_snprintf(text.text, sizeof text.text, "%.*f", decimals, value);
    return text;
}

static TimeText estimate_text(Estimate estimate, double scale, const char *unit)
{
    TimeText text;
    g_snprintf(text.text, sizeof text.text,
               isnan(estimate.low) ? "%.0f %s" : "%.0f %s (%.0f to %.0f)", scale * estimate.mean,
               unit, scale * estimate.low, scale * estimate.high);
    return text;
}

static void write_table(const Score *scores, unsigned count, FILE *csv)
{
    fputs("style,task,participants,answers,share,share_low,share_high,response_ms,response_low_ms,"
          "response_high_ms,overlaps\n",
          csv);
    for (const Score *score = scores; score < scores + count; score++)
        fprintf(csv, "%s,%s,%u,%u,%.4f,%s,%s,%.0f,%s,%s,%s\n", score->style->name,
                TASK_NAMES[score->task], score->participants, score->answers, score->share.mean,
                decimal(score->share.low, 4).text, decimal(score->share.high, 4).text,
                score->response_ms.mean, decimal(score->response_ms.low, 0).text,
                decimal(score->response_ms.high, 0).text, decimal(score->overlaps, 2).text);
}

static void plot_axis(FILE *svg, int left, int top, int bottom, double most, const char *unit)
{
    for (int tick = 0; tick <= 4; tick++) {
        int x = left + tick * PANEL_W / 4;
        fprintf(svg,
                "<path d=\"M%d %dV%d\" stroke=\"#dde1e6\"/><text x=\"%d\" y=\"%d\" "
                "text-anchor=\"middle\" fill=\"#59636e\">%g%s</text>\n",
                x, top, bottom, x, bottom + 14, most * tick / 4, tick == 4 ? unit : "");
    }
}

static void plot_estimate(FILE *svg, int left, int y, Estimate estimate, double most)
{
    double scale = PANEL_W / most;
    if (!isnan(estimate.low))
        fprintf(svg, "<path d=\"M%.1f %dH%.1f\" stroke=\"#0072b2\" stroke-width=\"2\"/>",
                left + scale * estimate.low, y, left + scale * estimate.high);
    fprintf(svg, "<circle cx=\"%.1f\" cy=\"%d\" r=\"4.5\" fill=\"#0072b2\"/>\n",
            left + scale * estimate.mean, y);
}

/* Returns where it ends. */
static int plot_task(FILE *svg, const Score *scores, unsigned count, int top, double longest_s)
{
    int second = LEFT + PANEL_W + GAP, bottom = top + HEAD_H + (int)count * ROW_H;
    fprintf(svg,
            "<g font-weight=\"600\"><text x=\"12\" y=\"%d\" font-size=\"14\">%s</text><text "
            "x=\"%d\" y=\"%d\">%s</text><text x=\"%d\" y=\"%d\">time to answer</text>"
            "<text x=\"%d\" y=\"%d\" text-anchor=\"end\">overlaps</text></g>\n",
            top + 24, TASK_NAMES[scores->task], LEFT, top + 24, share_title(scores->task), second,
            top + 24, PLOT_W - 30, top + 24);
    plot_axis(svg, LEFT, top + HEAD_H, bottom, 100, " %");
    plot_axis(svg, second, top + HEAD_H, bottom, longest_s, " s");
    for (unsigned i = 0; i < count; i++) {
        int y = top + HEAD_H + (int)i * ROW_H + ROW_H / 2;
        fprintf(svg,
                "<text x=\"12\" y=\"%d\">%s</text><text x=\"%d\" y=\"%d\" "
                "text-anchor=\"end\">%s</text>\n",
                y + 4, scores[i].style->name, PLOT_W - 30, y + 4,
                decimal(scores[i].overlaps, 2).text);
        plot_estimate(svg, LEFT, y, scores[i].share, 1);
        plot_estimate(svg, second, y, scores[i].response_ms, 1000 * longest_s);
    }
    return bottom + AXIS_H;
}

static unsigned count_of_task(const Score *scores, unsigned count)
{
    unsigned own = 0;
    while (own < count && scores[own].task == scores->task)
        own++;
    return own;
}

static void write_plot(const Score *scores, unsigned count, FILE *svg)
{
    double longest_ms = 1000;
    int height = (int)count * ROW_H;
    for (unsigned i = 0; i < count; i++) {
        longest_ms = fmax(longest_ms, fmax(scores[i].response_ms.mean, scores[i].response_ms.high));
        height += i == 0 || scores[i].task != scores[i - 1].task ? HEAD_H + AXIS_H : 0;
    }
    fprintf(svg,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d "
            "%d\" font-family=\"Inter, sans-serif\" font-size=\"12\" fill=\"#1f2328\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
            PLOT_W, height, PLOT_W, height);
    int top = 0;
    for (unsigned i = 0, own; i < count; i += own) {
        own = count_of_task(&scores[i], count - i);
        top = plot_task(svg, &scores[i], own, top, 2 * ceil(longest_ms / 2000));
    }
    fputs("</svg>\n", svg);
}

static char *introduction(const Results *results, const Score *scores, unsigned count)
{
    unsigned people = results_count_participants(results),
             round = (unsigned)trial_round((int)count_of_task(scores, count));
    g_autofree char *caveat =
        g_strdup_printf(" The styles' order is only balanced by whole rounds of %u.", round);
    return g_strdup_printf("%u participant%s, %s answers.%s", people, people == 1 ? "" : "s",
                           count_text(results->rows->len).text, people % round ? caveat : "");
}

static void write_page(const Score *scores, unsigned count, const char *opening, FILE *page,
                       FILE *out)
{
    study_report_begin_page(page);
    fprintf(page,
            "<p>%s</p>\n<p>Each figure is the mean over the participants, with its 95 %% interval. "
            "A participant's time is their median. Overlaps are the pairs of labels that the "
            "program counted in a transition. <a href=\"%s\">CSV</a></p>\n<img src=\"%s\" alt=\"A "
            "plot of the tables below\">\n",
            opening, TRIAL_REPORT_FILES[0], TRIAL_REPORT_FILES[1]);
    fprintf(out, "%s\n", opening);
    for (unsigned i = 0; i < count; i++) {
        const Score *score = &scores[i];
        if (i == 0 || score->task != score[-1].task) {
            fprintf(page,
                    "%s<h2>%s</h2>\n<div><table>\n<tr><th "
                    "class=\"name\">style<th>participants<th>answers<th>%s<th>time to "
                    "answer<th>overlaps\n",
                    i ? "</table></div>\n" : "", TASK_NAMES[score->task], share_title(score->task));
            fprintf(out, "\n%-14s %-22s %-26s overlaps\n", TASK_NAMES[score->task],
                    share_title(score->task), "time to answer");
        }
        TimeText share = estimate_text(score->share, 100, "%"),
                 time = estimate_text(score->response_ms, 1, "ms");
        fprintf(page, "<tr><td class=\"name\">%s<td>%u<td>%u<td>%s<td>%s<td>%s\n",
                score->style->name, score->participants, score->answers, share.text, time.text,
                decimal(score->overlaps, 2).text);
        fprintf(out, "  %-12s %-22s %-26s %s\n", score->style->name, share.text, time.text,
                decimal(score->overlaps, 2).text);
    }
    fputs("</table></div>\n", page);
}

gboolean trial_report_write(const Results *results, const char *folder, FILE *out, GError **error)
{
    if (g_mkdir_with_parents(folder, 0777) != 0)
        return fail_errno(error, folder);
    g_autoptr(OutputFile)
        csv = output_file_open_in(folder, TRIAL_REPORT_FILES[0], error),
        svg = csv ? output_file_open_in(folder, TRIAL_REPORT_FILES[1], error) : NULL,
        page = svg ? output_file_open_in(folder, TRIAL_REPORT_FILES[2], error) : NULL;
    if (!page)
        return FALSE;
    g_autoptr(GArray) found = scores_of(results);
    const Score *scores = (Score *)(void *)found->data;
    g_autofree char *opening = introduction(results, scores, found->len);
    write_table(scores, found->len, csv->stream);
    write_plot(scores, found->len, svg->stream);
    write_page(scores, found->len, opening, page->stream, out);
    return output_file_commit(csv, error) && output_file_commit(svg, error) &&
           output_file_commit(page, error);
}
