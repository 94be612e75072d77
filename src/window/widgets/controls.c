#include "window/widgets/controls.h"

#include <math.h>

#define RADIUS 6
#define GLYPH_PX 18

Rect cut_left(Rect *rect, double width)
{
    Rect piece = {rect->x, rect->y, width, rect->h};
    rect->x += width;
    rect->w -= width;
    return piece;
}

Rect cut_right(Rect *rect, double width)
{
    rect->w -= width;
    return (Rect){rect->x + rect->w, rect->y, width, rect->h};
}

Rect cut_top(Rect *rect, double height)
{
    Rect piece = {rect->x, rect->y, rect->w, height};
    rect->y += height;
    rect->h -= height;
    return piece;
}

void paint_focus_ring(Gui *gui, WidgetId id, Rect rect)
{
    if (gui->focus == id)
        paint_outline(gui->list, rect, RADIUS, 2, gui->theme->accent);
}

WidgetId button_id(Button button)
{
    return widget_id(button.name ? button.name : button.text, button.index);
}

double button_width(Gui *gui, Button spec)
{
    return (spec.text ? text_width(gui->list, spec.text, FONT_MEDIUM) + 24 : 12) +
           (spec.glyph ? GLYPH_PX + 2 : 0) + (spec.drops_down ? 14 : 0);
}

static void paint_button_face(Gui *gui, Rect rect, Button spec, Color ink)
{
    Rect inner = rect;
    double spare = greater(0, rect.w - button_width(gui, spec));
    /* A field-like button starts at its left edge, where its neighbours' texts do. */
    cut_left(&inner, (spec.drops_down && spec.kind == BUTTON_OUTLINED ? 0 : floor(spare / 2)) +
                         (spec.glyph || spec.drops_down ? 9 : 12));
    if (spec.drops_down && spec.kind == BUTTON_FLAT)
        inner.w = lesser(inner.w, text_width(gui->list, spec.text, FONT_MEDIUM) + 20 +
                                      (spec.glyph ? GLYPH_PX + 5 : 0));
    if (spec.drops_down)
        paint_glyph(gui->list, GLYPH_DOWN,
                    rect_center(cut_right(&inner, spec.kind == BUTTON_FLAT ? 20 : 26)), 16,
                    gui->theme->quiet_text);
    if (spec.glyph)
        paint_glyph(gui->list, spec.glyph,
                    rect_center(spec.text ? cut_left(&inner, GLYPH_PX) : rect), GLYPH_PX,
                    spec.tint ? spec.tint : ink);
    cut_left(&inner, spec.glyph ? 5 : 0);
    if (spec.text)
        paint_text(gui->list, spec.text, FONT_MEDIUM, ink, inner, ALIGN_LEFT);
}

bool button(Gui *gui, Rect rect, Button spec)
{
    const Theme *theme = gui->theme;
    WidgetId id = button_id(spec);
    bool clicked = gui_activated(gui, id, rect), hovered = gui->hover == id;
    Color fill = spec.kind == BUTTON_PRIMARY ? color_with_alpha(theme->accent, hovered ? 0.88 : 1)
                 : spec.on ? color_with_alpha(theme->accent, hovered ? 0.22 : 0.14)
                 : hovered || gui->menu == id ? theme->hover
                                              : 0;
    if (fill || spec.kind == BUTTON_OUTLINED)
        paint_box(gui->list, rect, RADIUS, fill, spec.kind == BUTTON_OUTLINED ? theme->edge : 0);
    paint_button_face(gui, rect, spec,
                      spec.kind == BUTTON_PRIMARY ? theme->on_accent
                      : spec.on                   ? theme->accent
                                                  : theme->text);
    paint_focus_ring(gui, id, spec.kind == BUTTON_PRIMARY ? rect_grown(rect, 3) : rect);
    gui_tooltip(gui, id, rect, spec.tooltip);
    return clicked;
}

bool list_row(Gui *gui, WidgetId id, Rect rect, bool selected)
{
    bool clicked = gui_activated(gui, id, rect);
    if (selected || gui->hover == id || gui->focus == id)
        paint_box(gui->list, rect, RADIUS,
                  selected ? color_with_alpha(gui->theme->accent, 0.14) : gui->theme->hover, 0);
    paint_focus_ring(gui, id, rect);
    return clicked;
}

int segments(Gui *gui, const char *name, Rect rect, const char *const *titles, int count,
             int current)
{
    int chosen = -1;
    paint_box(gui->list, rect, RADIUS, gui->theme->field, gui->theme->edge);
    Rect inner = rect_grown(rect, -2);
    for (int i = 0; i < count; i++) {
        Rect piece = cut_left(&inner, round(inner.w / (count - i)));
        if (list_row(gui, widget_id(name, i), piece, i == current))
            chosen = i;
        paint_text(gui->list, titles[i], (Font){12, 500},
                   i == current ? gui->theme->accent : gui->theme->text, piece, ALIGN_CENTER);
    }
    return chosen;
}

void paint_progress(Gui *gui, Rect rect, double done)
{
    paint_fill(gui->list, rect, gui->theme->edge);
    paint_fill(gui->list, (Rect){rect.x, rect.y, rect.w * clamped(done, 0, 1), rect.h},
               gui->theme->accent);
}

bool slider(Gui *gui, WidgetId id, Rect rect, double *value)
{
    Rect track = {rect.x + 7, round(rect.y + rect.h / 2) - 2, rect.w - 14, 4};
    double before = *value;
    gui_hit(gui, id, rect);
    if (gui_focusable(gui, id, rect))
        *value += 0.05 * (gui_take_key(gui, SDLK_RIGHT) - gui_take_key(gui, SDLK_LEFT));
    if (gui->pressed == id)
        *value = (gui->pointer.x - track.x) / track.w;
    *value = clamped(*value, 0, 1);
    paint_progress(gui, track, *value);
    paint_box(gui->list, rect_around((Pixel){track.x + track.w * *value, track.y + 2}, 7), 7,
              gui->theme->accent, gui->theme->panel);
    paint_focus_ring(gui, id, rect);
    return *value != before;
}

void scrollbar(Gui *gui, WidgetId id, Rect rect, double *offset, double shown, double whole)
{
    *offset = clamped(*offset, 0, greater(0, whole - shown));
    bool is_upright = rect.h > rect.w;
    double length = is_upright ? rect.h : rect.w,
           thumb = round(greater(28, length * shown / whole)),
           pointer = is_upright ? gui->pointer.y - rect.y : gui->pointer.x - rect.x;
    if (whole <= shown || thumb >= length)
        return;
    double start = (length - thumb) * *offset / (whole - shown);
    bool is_hot = gui_hit(gui, id, rect) || gui->pressed == id;
    if (gui->pressed == id && gui->event.kind == EVENT_PRESS)
        gui->grip_px = pointer >= start && pointer <= start + thumb ? pointer - start : thumb / 2;
    if (gui->pressed == id && gui->event.kind != EVENT_NONE)
        *offset = (whole - shown) * clamped((pointer - gui->grip_px) / (length - thumb), 0, 1);
    paint_box(gui->list,
              is_upright ? (Rect){rect.x + 3, rect.y + round(start), rect.w - 6, thumb}
                         : (Rect){rect.x + round(start), rect.y + 3, thumb, rect.h - 6},
              3, color_with_alpha(gui->theme->quiet_text, is_hot ? 0.8 : 0.45), 0);
}
