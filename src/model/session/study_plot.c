#include "model/session/study_plot.h"

#include <math.h>

enum {
    COLUMNS = 3,
    PANEL_W = 340,
    PANEL_H = 220,
    LEFT = 44,
    TOP = 44,
    PLOT_W = 276,
    PLOT_H = 136,
    KEY_H = 36
};

/* `fade` and `instant` have no slides, and so no overlaps to plot. */
static const char *const COLORS[METHOD_COUNT] = {"#56b4e9", "#d55e00", "#009e73", "#e69f00",
                                                 "#cc79a7", NULL,      NULL,      "#0072b2"};
static const char *const DASHES[METHOD_COUNT] = {"none", "none", "none", "none",
                                                 "5 3",  NULL,   NULL,   "none"};

static void write_text(FILE *out, double x, double y, const char *attributes, const char *text)
{
    g_autofree char *escaped = g_markup_escape_text(text, -1);
    fprintf(out, "<text x=\"%.1f\" y=\"%.1f\" %s>%s</text>\n", x, y, attributes, escaped);
}

static void write_axes(FILE *out, double top_value, unsigned steps)
{
    for (int line = 0; line <= 2; line++) {
        double y = TOP + PLOT_H * (1 - line / 2.0);
        g_autofree char *value = g_strdup_printf("%.0f", top_value * line / 2);
        fprintf(out, "<path d=\"M%d %.1fh%d\" stroke=\"#dde1e6\"/>\n", LEFT, y, PLOT_W);
        write_text(out, LEFT - 8, y + 4, "text-anchor=\"end\" fill=\"#59636e\"", value);
    }
    g_autofree char *last = g_strdup_printf("%u interactions", steps);
    write_text(out, LEFT, TOP + PLOT_H + 18, "fill=\"#59636e\"", "0");
    write_text(out, LEFT + PLOT_W, TOP + PLOT_H + 18, "text-anchor=\"end\" fill=\"#59636e\"", last);
}

static void write_panel(FILE *out, const StudyCase *scenario)
{
    double most = 1;
    for (int method = 0; method < METHOD_COUNT; method++)
        most = greater(most, study_summary(scenario, method, MEASURE_OVERLAPS).sum);
    double top_value = 2 * ceil(most / 2);
    unsigned steps = scenario->runs[0]->len;
    write_text(out, LEFT, 16, "font-weight=\"600\"", scenario->name);
    write_text(out, LEFT, 32, "fill=\"#59636e\"", scenario->dataset);
    write_axes(out, top_value, steps);
    for (int method = 0; method < METHOD_COUNT; method++) {
        if (!COLORS[method])
            continue;
        fprintf(out,
                "<path fill=\"none\" stroke-width=\"2\" stroke-linejoin=\"round\" stroke=\"%s\" "
                "stroke-dasharray=\"%s\" d=\"M%d %d",
                COLORS[method], DASHES[method], LEFT, TOP + PLOT_H);
        double sum = 0;
        for (unsigned i = 0; i < steps; i++) {
            sum += g_array_index(scenario->runs[method], Measures, i).of[MEASURE_OVERLAPS];
            fprintf(out, "L%.1f %.1f", LEFT + PLOT_W * (i + 1.0) / steps,
                    TOP + PLOT_H * (1 - sum / top_value));
        }
        fputs("\"/>\n", out);
    }
}

void study_plot_write_svg(const Study *study, FILE *out)
{
    unsigned width = COLUMNS * PANEL_W,
             height = KEY_H + (study->len + COLUMNS - 1) / COLUMNS * PANEL_H;
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%u\" height=\"%u\" viewBox=\"0 0 %u "
            "%u\" "
            "font-family=\"Inter, sans-serif\" font-size=\"12\" fill=\"#1f2328\">\n"
            "<rect width=\"%u\" height=\"%u\" fill=\"#fff\"/>\n",
            width, height, width, height, width, height);
    for (int method = 0, x = LEFT; method < METHOD_COUNT; method++) {
        if (!COLORS[method])
            continue;
        fprintf(
            out,
            "<path d=\"M%d 14h22\" stroke-width=\"3\" stroke=\"%s\" stroke-dasharray=\"%s\"/>\n", x,
            COLORS[method], DASHES[method]);
        write_text(out, x + 28, 18, "", method_name(method));
        x += 130;
    }
    for (unsigned i = 0; i < study->len; i++) {
        fprintf(out, "<g transform=\"translate(%u %u)\">\n", i % COLUMNS * PANEL_W,
                KEY_H + i / COLUMNS * PANEL_H);
        write_panel(out, &g_array_index(study, StudyCase, i));
        fputs("</g>\n", out);
    }
    fputs("</svg>\n", out);
}
