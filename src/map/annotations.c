#include "map/annotations.h"

#include <math.h>

#define ROW_PX 22.0
#define STRIP_PX 18.0
#define FONT_LEGEND ((Font){12, 400})

static const char *entry_name(const Category *category)
{
    return *category->name ? category->name : "None";
}

LegendLayout legend_layout(DisplayList *list, const Dataset *dataset, Rect area)
{
    LegendLayout layout = {0};
    double width = 0, height = 0;
    for (int entry = 0; entry <= LEGEND_OTHER; entry++) {
        const Category *category = dataset_legend_entry(dataset, entry);
        if (!category)
            continue;
        width =
            greater(width, lesser(200, text_width(list, entry_name(category), FONT_LEGEND)) + 32);
        layout.rows[entry] = (Rect){0, height, 0, ROW_PX};
        height += ROW_PX;
    }
    if (height == 0)
        return layout;
    layout.box = (Rect){area.x + MAP_MARGIN, area.y + area.h - MAP_MARGIN - height - 10, width + 10,
                        height + 10};
    for (int entry = 0; entry <= LEGEND_OTHER; entry++) {
        if (layout.rows[entry].h > 0)
            layout.rows[entry] =
                (Rect){layout.box.x + 5, layout.box.y + 5 + layout.rows[entry].y, width, ROW_PX};
    }
    return layout;
}

void paint_legend_row(DisplayList *list, const SceneState *state, int entry, Rect row)
{
    const Theme *theme = list->theme;
    const Category *category = dataset_legend_entry(state->dataset, entry);
    bool hidden = state->hidden >> entry & 1;
    Color hue = theme_hue(theme, category->hue);
    paint_box(list, (Rect){row.x + 6, row.y + 5, 12, 12}, 3, hidden ? 0 : hue,
              hidden ? theme->quiet_text : 0x10182040);
    double width = paint_text(list, entry_name(category), FONT_LEGEND,
                              hidden ? theme->quiet_text : theme->text,
                              (Rect){row.x + 25, row.y, row.w - 31, row.h}, ALIGN_LEFT);
    if (hidden)
        paint_fill(list, (Rect){row.x + 25, row.y + row.h / 2, width, 1}, theme->quiet_text);
}

void paint_legend(DisplayList *list, const SceneState *state, Rect area)
{
    LegendLayout layout = legend_layout(list, state->dataset, area);
    paint_panel(list, layout.box, 4);
    for (int entry = 0; entry <= LEGEND_OTHER; entry++) {
        if (layout.rows[entry].h > 0)
            paint_legend_row(list, state, entry, layout.rows[entry]);
    }
}

Rect paint_credits(DisplayList *list, const Dataset *dataset, const char *attribution, Rect area)
{
    const char *credit = dataset ? dataset->credit : "";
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
    double meters_per_px = viewport_meters_per_px(view), most = 110 * meters_per_px,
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

void paint_date(DisplayList *list, const SceneState *state, Rect area)
{
    const Dataset *dataset = state->dataset;
    bool timed = dataset_has_time(dataset);
    const char *title =
        timed ? list_text(list, "%s", dataset_time_text(dataset, state->time).text) : dataset->name;
    const char *detail =
        !timed ? ""
               : list_text(list, "%s, %s  ·  %s", dataset->name,
                           state->cumulative ? "all so far" : duration_last(state->window).text,
                           dataset->timezone);
    /* As wide as any date, so that a film's box does not twitch. */
    g_autofree char *widest = g_strdelimit(g_strdup(title), timed ? "123456789" : "", '0');
    double width =
        lesser(area.w - 2 * MAP_MARGIN - 24, greater(text_width(list, widest, FONT_TITLE) + 6,
                                                     text_width(list, detail, FONT_SMALL)));
    Rect box = {area.x + MAP_MARGIN, area.y + MAP_MARGIN, width + 24, timed ? 52 : 36};
    paint_panel(list, box, 4);
    paint_text(list, title, FONT_TITLE, list->theme->text, (Rect){box.x + 12, box.y + 8, width, 20},
               ALIGN_LEFT);
    paint_text(list, detail, FONT_SMALL, list->theme->quiet_text,
               (Rect){box.x + 12, box.y + 28, width, 16}, ALIGN_LEFT);
}
