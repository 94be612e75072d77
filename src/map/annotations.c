#include "map/annotations.h"

#include <math.h>
#include <string.h>

#define LONGEST_SCALE_PX 110.0
#define STRIP_PX 18.0
#define FONT_HEADLINE ((Font){20, 600})

Rect paint_credits(DisplayList *list, const SceneState *state, const char *attribution, Rect area)
{
    const char *credit = state->credit ? state->credit : "";
    for (int i = 0; i < state->layer_count; i++) {
        const char *own = state->layers[i].dataset->credit;
        credit = strstr(credit, own)
                     ? credit
                     : list_text(list, "%s%s%s", credit, *credit ? "  ·  " : "", own);
    }
    /* The map's attribution is a condition of its use, so it comes first, where nothing cuts it
     * off. */
    const char *text =
        list_text(list, "%s%s%s", attribution, *credit && *attribution ? "  ·  " : "", credit);
    double width = lesser(area.w, text_width(list, text, FONT_SMALL) + 13);
    double height = paragraph_height(list, text, FONT_SMALL, width - 12, 3) + STRIP_PX -
                    font_line_height(FONT_SMALL);
    Rect strip = {area.x + area.w - width, area.y + area.h - height, width, height};
    paint_fill(list, strip, color_with_alpha(list->theme->panel, 0.86));
    paint_paragraph(list, text, FONT_SMALL, list->theme->quiet_text,
                    (Pixel){strip.x + 6, strip.y + 1}, width - 12, 3);
    return strip;
}

double paint_scale_bar(DisplayList *list, Viewport view, Pixel end)
{
    double meters_per_px = viewport_meters_per_px(view), most = LONGEST_SCALE_PX * meters_per_px,
           power = pow(10, floor(log10(most)));
    double meters = power * (most >= 5 * power   ? 5
                             : most >= 2 * power ? 2
                                                 : 1),
           width = round(meters / meters_per_px);
    Rect bar = {end.x - width, end.y - STRIP_PX, width, STRIP_PX};
    Color ink = list->theme->quiet_text;
    paint_fill(list, bar, color_with_alpha(list->theme->panel, 0.86));
    paint_fill(list, (Rect){bar.x, end.y - 1, width, 1}, ink);
    paint_fill(list, (Rect){bar.x, end.y - 7, 1, 6}, ink);
    paint_fill(list, (Rect){end.x - 1, end.y - 7, 1, 6}, ink);
    paint_text(list,
               meters >= 1000 ? list_text(list, "%g km", meters / 1000)
                              : list_text(list, "%g m", meters),
               FONT_SMALL, ink, (Rect){bar.x - 4, bar.y, bar.w + 8, bar.h - 1}, ALIGN_CENTER);
    return bar.x;
}

Rect scale_bar_room(Pixel end)
{
    return (Rect){end.x - LONGEST_SCALE_PX, end.y - STRIP_PX, LONGEST_SCALE_PX, STRIP_PX};
}

static const char *heading_detail(DisplayList *list, const SceneState *state)
{
    const Layer *layer = state_clock_layer(state);
    const Dataset *dataset = layer->dataset;
    const char *detail =
        !dataset_has_time(dataset)
            ? ""
            : list_text(list, "%s%s%s  ·  %s",
                        state->title || state->layer_count > 1 ? "" : dataset->name,
                        state->title || state->layer_count > 1 ? "" : ", ",
                        layer_window_text(layer, state->cumulative).text, dataset->timezone);
    for (int i = 0; i < state->layer_count; i++) {
        g_auto(GStrv) conditions = layer_choices_conditions(&state->layers[i].choices);
        for (GStrv condition = conditions; *condition; condition++)
            detail = list_text(list, "%s%s%s", detail, *detail ? "  ·  " : "", *condition);
    }
    return detail;
}

static void paint_timeline(DisplayList *list, const Dataset *clock, Timestamp time, TimeSpan span,
                           Rect room)
{
    const Theme *theme = list->theme;
    double done = clamped((double)(time - span.first) / (double)(span.end - span.first), 0, 1);
    paint_fill(list, (Rect){room.x, room.y + 7, room.w, 3},
               color_with_alpha(theme->quiet_text, 0.3));
    paint_fill(list, (Rect){room.x, room.y + 7, room.w * done, 3}, theme->accent);
    paint_box(list, rect_around((Pixel){room.x + room.w * done, room.y + 8.5}, 4.5), 4.5,
              theme->accent, theme->panel);
    int length = span.end - span.first > 3 * DAY
                     ? (int)strcspn(dataset_time_text(clock, span.first).text, " ")
                     : (int)sizeof(TimeText);
    for (int end = 0; end < 2; end++)
        paint_text(list,
                   list_text(list, "%.*s", length,
                             dataset_time_text(clock, end ? span.end : span.first).text),
                   FONT_SMALL, theme->quiet_text, (Rect){room.x, room.y + 13, room.w, 15},
                   end ? ALIGN_RIGHT : ALIGN_LEFT);
}

Rect paint_heading(DisplayList *list, const SceneState *state, Timestamp time, TimeSpan timeline,
                   Rect area)
{
    const Dataset *dataset = state_clock(state);
    bool timed = dataset_has_time(dataset);
    const char *title = state->title ? state->title : "", *detail = heading_detail(list, state);
    const char *date = timed    ? list_text(list, "%s", dataset_time_text(dataset, time).text)
                       : *title ? ""
                                : dataset->name;
    Font date_font = *title ? FONT_MEDIUM : FONT_TITLE;
    /* As wide as any date, so that a film's box does not twitch. */
    g_autofree char *widest = g_strdelimit(g_strdup(date), timed ? "123456789" : "", '0');
    double width = lesser(lesser(area.w - 2 * MAP_MARGIN - 24, 640),
                          greater(text_width(list, title, FONT_HEADLINE) + 1,
                                  greater(text_width(list, widest, date_font) + 6,
                                          text_width(list, detail, FONT_SMALL))));
    double timeline_px = timed && timeline.end > timeline.first ? 28 : 0;
    width = greater(width, timeline_px > 0 ? lesser(250, area.w - 2 * MAP_MARGIN - 24) : 0);
    double title_px = paragraph_height(list, title, FONT_HEADLINE, width, 3),
           date_px = *date ? 20 : 0;
    Rect box = {area.x + MAP_MARGIN, area.y + MAP_MARGIN, width + 24,
                16 + title_px + date_px + (*detail ? 16 : 0) + timeline_px};
    paint_panel(list, box, 4);
    paint_paragraph(list, title, FONT_HEADLINE, list->theme->text, (Pixel){box.x + 12, box.y + 8},
                    width, 3);
    paint_text(list, date, date_font, list->theme->text,
               (Rect){box.x + 12, box.y + 8 + title_px, width, 20}, ALIGN_LEFT);
    paint_text(list, detail, FONT_SMALL, list->theme->quiet_text,
               (Rect){box.x + 12, box.y + 8 + title_px + date_px, width, 16}, ALIGN_LEFT);
    if (timeline_px > 0)
        paint_timeline(list, dataset, time, timeline,
                       (Rect){box.x + 12, box.y + box.h - 6 - timeline_px, width, timeline_px});
    return box;
}
