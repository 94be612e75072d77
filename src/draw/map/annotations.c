#include "draw/map/annotations.h"

#include "data/gazetteer/built_in_polygons.h"
#include "draw/map/captions.h"

#include <math.h>
#include <string.h>

#define LONGEST_SCALE_PX 110.0
#define STRIP_PX 18.0
#define FONT_HEADLINE ((Font){20, 600})

static const char *with_credit(DisplayList *list, const char *credits, const char *own)
{
    return strstr(credits, own) ? credits : caption_joined(list, credits, own);
}

const char *caption_credits(DisplayList *list, const SceneState *state)
{
    const char *credit = state->credit ? state->credit : "";
    for (const Layer *layer = state->layers; layer < state->layers + state->layer_count; layer++) {
        credit = with_credit(list, credit, layer->dataset->credit);
        if (layer_has_groups(layer))
            credit =
                with_credit(list, credit, built_in_polygons_credit(layer->choices.group.words));
    }
    return credit;
}

Rect paint_credits(DisplayList *list, const SceneState *state, const char *attribution, Rect area)
{
    const char *credit = caption_credits(list, state);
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
    double meters_per_px = viewport_meters_per_px(view);
    if (isnan(meters_per_px))
        return end.x;
    double most = LONGEST_SCALE_PX * meters_per_px, power = pow(10, floor(log10(most)));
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

Rect paint_caption(DisplayList *list, const char *caption, Rect area)
{
    enum { MOST_LINES = 20 };
    Font font = {16, 500};
    if (!caption)
        return (Rect){0};
    double width = lesser(clamped(area.w - 440, lesser(300, area.w - 60), 620),
                          text_width(list, caption, font) + 2),
           height = paragraph_height(list, caption, font, width, MOST_LINES);
    Rect box = {round(area.x + (area.w - width) / 2 - 14), area.y + area.h - 50 - height - 18,
                width + 28, height + 18};
    paint_panel(list, box, 4);
    paint_paragraph(list, caption, font, list->theme->text, (Pixel){box.x + 14, box.y + 9}, width,
                    MOST_LINES);
    return box;
}

typedef struct {
    const char *lead, *detail;
} HeadingLines;

/* With several layers, the legend has each one's period and filters. */
static HeadingLines heading_lines(DisplayList *list, const SceneStep *step, Timestamp time)
{
    const SceneState *state = &step->state;
    const Layer *layer = state_clock_layer(state);
    const Dataset *dataset = layer->dataset;
    bool is_moment = dataset_has_time(dataset) && !state->all_time;
    const char *date = is_moment
                           ? list_text(list, "%s", dataset_time_caption(dataset, time, 0).text)
                           : "",
               *zone = is_moment ? dataset_zone_caption(dataset) : "", *names = "";
    for (int i = state->layer_count; !state->title && i-- > 0;)
        names = state->layers[i].is_off
                    ? names
                    : caption_joined(list, names, state->layers[i].dataset->name);
    if (state->layer_count > 1)
        return (HeadingLines){is_moment ? date : names, zone};
    uint32_t rows = step->layers[0].data->passing;
    const char *what =
                   is_moment ? names
                   : (layer->hidden && !layer_has_groups(layer)) || step_has_tracks(step)
                       ? ""
                       : list_text(list, "%s %s%s", caption_count(list, rows),
                                   layer_has_groups(layer) ? "row"
                                   : layer_fills_areas(layer) && !layer_kind(layer)->repeats_places
                                       ? "area"
                                       : layer_kind(layer)->row_word,
                                   rows == 1 ? "" : "s"),
               *period = caption_period(list, state, layer, &step->layers[0]);
    what = list_text(list, "%s%s%s", what, *what && *period ? ", " : "", period);
    return (HeadingLines){
        is_moment ? date : names,
        caption_joined(list, caption_joined(list, what, zone), caption_filters(list, layer))};
}

void paint_timeline(DisplayList *list, const Dataset *clock, Timestamp time, TimeSpan span,
                    Rect room)
{
    const Theme *theme = list->theme;
    double done = clamped((double)(time - span.first) / (double)(span.end - span.first), 0, 1);
    paint_fill(list, (Rect){room.x, room.y + 7, room.w, 3},
               color_with_alpha(theme->quiet_text, 0.3));
    paint_fill(list, (Rect){room.x, room.y + 7, room.w * done, 3}, theme->accent);
    paint_box(list, rect_around((Pixel){room.x + room.w * done, room.y + 8.5}, 4.5), 4.5,
              theme->accent, theme->panel);
    for (int end = 0; end < 2; end++)
        paint_text(list, caption_end_of(clock, span, end ? span.end : span.first).text, FONT_SMALL,
                   theme->quiet_text, (Rect){room.x, room.y + 13, room.w, 15},
                   end ? ALIGN_RIGHT : ALIGN_LEFT);
}

Rect paint_heading(DisplayList *list, const SceneStep *step, Timestamp time, TimeSpan timeline,
                   Rect area)
{
    const SceneState *state = &step->state;
    const Dataset *dataset = state_clock(state);
    bool timed = dataset_has_time(dataset) && !state->all_time;
    HeadingLines lines = heading_lines(list, step, time);
    const char *title = state->title ? state->title : "", *date = lines.lead,
               *detail = state->subtitle ? state->subtitle : lines.detail,
               *note = state->layer_count == 1 ? caption_omissions(list, dataset, &step->layers[0])
                                               : "";
    Font date_font = *title ? FONT_MEDIUM : FONT_TITLE;
    /* As wide as any date, so that a film's box does not twitch. */
    g_autofree char *widest = g_strdelimit(g_strdup(date), timed ? "123456789" : "", '0');
    double width = lesser(lesser(area.w - 2 * MAP_MARGIN - 24, 640),
                          greater(text_width(list, title, FONT_HEADLINE) + 1,
                                  greater(text_width(list, widest, date_font) + 6,
                                          greater(text_width(list, detail, FONT_SMALL),
                                                  text_width(list, note, FONT_SMALL)))));
    double timeline_px = timed && timeline.end > timeline.first ? 28 : 0;
    width = greater(width, timeline_px > 0 ? lesser(250, area.w - 2 * MAP_MARGIN - 24) : 0);
    double title_px = paragraph_height(list, title, FONT_HEADLINE, width, 3),
           date_px = *date ? 20 : 0,
           detail_px = paragraph_height(list, detail, FONT_SMALL, width, 3),
           note_px = paragraph_height(list, note, FONT_SMALL, width, 3);
    Rect box = {area.x + MAP_MARGIN, area.y + MAP_MARGIN, width + 24,
                16 + title_px + date_px + detail_px + note_px + timeline_px};
    paint_panel(list, box, 4);
    paint_paragraph(list, title, FONT_HEADLINE, list->theme->text, (Pixel){box.x + 12, box.y + 8},
                    width, 3);
    paint_text(list, date, date_font, list->theme->text,
               (Rect){box.x + 12, box.y + 8 + title_px, width, 20}, ALIGN_LEFT);
    paint_paragraph(list, detail, FONT_SMALL, list->theme->quiet_text,
                    (Pixel){box.x + 12, box.y + 8 + title_px + date_px}, width, 3);
    paint_paragraph(list, note, FONT_SMALL, list->theme->quiet_text,
                    (Pixel){box.x + 12, box.y + 8 + title_px + date_px + detail_px}, width, 3);
    if (timeline_px > 0)
        paint_timeline(list, dataset, time, timeline,
                       (Rect){box.x + 12, box.y + box.h - 6 - timeline_px, width, timeline_px});
    return box;
}
