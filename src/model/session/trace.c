#include "model/session/trace.h"

#include "base/number.h"

#include <inttypes.h>
#include <jansson.h>

static void write_position(FILE *out, const char *key, Position position)
{
    if (position == NOWHERE)
        fprintf(out, ", \"%s\": null", key);
    else
        fprintf(out, ", \"%s\": \"%s\"", key, position_name(position));
}

static void write_change(FILE *out, const Change *change, bool travels, const char *text)
{
    const Site *site = &change->site;
    fprintf(out, "{\"id\": %" PRId64 ", \"x\": %s, \"y\": %s, \"w\": %s, \"h\": %s, \"weight\": %s",
            site->id, number_text(site->x).text, number_text(site->y).text,
            number_text(site->w).text, number_text(site->h).text, number_text(site->weight).text);
    if (travels || site->travel.x != 0 || site->travel.y != 0)
        fprintf(out, ", \"x0\": %s, \"y0\": %s", number_text(site_start(site).x).text,
                number_text(site_start(site).y).text);
    if (site->offset.x != 0 || site->offset.y != 0)
        fprintf(out, ", \"point_x\": %s, \"point_y\": %s", number_text(site_point(site).x).text,
                number_text(site_point(site).y).text);
    json_auto_t *string = text ? json_string(text) : NULL;
    if (string) {
        fputs(", \"text\": ", out);
        json_dumpf(string, out, JSON_ENCODE_ANY);
    }
    write_position(out, "from", change->from);
    write_position(out, "via", change->via);
    write_position(out, "to", change->to);
    fprintf(out, ", \"start_ms\": %s}", number_text(change->start_ms).text);
}

static void write_line(FILE *out, const Plan *plan, const Labeler *labeler, double label_ms,
                       double plan_ms, const SceneStep *step)
{
    const PlanTotals *totals = &plan->totals;
    fprintf(out,
            "{\"style\": \"%s\", \"labeler\": \"%s\", \"fade_ms\": %s, \"leg_ms\": %s, "
            "\"duration_ms\": %s, \"overlaps\": %zu, \"penalty\": %s, \"inherited\": %zu, "
            "\"label_ms\": %.3f, \"plan_ms\": %.3f, ",
            plan->style->name, labeler->name, number_text(plan->timing.fade_ms).text,
            number_text(plan->timing.leg_ms).text, number_text(totals->duration_ms).text,
            totals->overlaps, number_text(totals->penalty).text, totals->inherited, label_ms,
            plan_ms);
    if (plan->timing.travel_ms > 0)
        fprintf(out, "\"travel_start_ms\": %s, \"travel_ms\": %s, ",
                number_text(plan->timing.travel_start_ms).text,
                number_text(plan->timing.travel_ms).text);
    fputs("\"labels\": [", out);
    for (size_t i = 0; i < plan->changes.count; i++) {
        if (i > 0)
            fputs(", ", out);
        write_change(out, &plan->changes.items[i], plan->timing.travel_ms > 0,
                     step ? step_content(step, &plan->changes.items[i])->text : NULL);
    }
    fputs("]}\n", out);
}

void trace_write(FILE *out, const Plan *plan, const Labeler *labeler, double label_ms,
                 double plan_ms)
{
    write_line(out, plan, labeler, label_ms, plan_ms, NULL);
}

void trace_write_step(FILE *out, const SceneStep *step)
{
    write_line(out, step->plan, step->state.labeler, step->label_ms, step->stats.plan_ms, step);
}
