#include "window/widgets/gui.h"

#include "base/random.h"

#include <math.h>

#define TOOLTIP_DELAY_MS 550

void gui_init(Gui *gui, double scale)
{
    *gui = (Gui){.list = display_list_new(),
                 .readouts = readouts_new(scale),
                 .focus_order = g_array_new(FALSE, FALSE, sizeof(WidgetId)),
                 .scrolls = g_hash_table_new(NULL, NULL),
                 .edit = g_string_new(NULL),
                 .composition = g_string_new(NULL),
                 .pointer = {-1, -1}};
}

void gui_clear(Gui *gui)
{
    display_list_free(gui->list);
    readouts_free(gui->readouts);
    g_array_unref(gui->focus_order);
    g_hash_table_unref(gui->scrolls);
    g_string_free(gui->edit, TRUE);
    g_string_free(gui->composition, TRUE);
}

void gui_begin(Gui *gui, const Theme *theme, GuiEvent event, bool drawing)
{
    gui->theme = theme;
    gui->event = event;
    gui->drawing = drawing;
    gui->next_hover = 0;
    gui->tooltip = NULL;
    gui->modal = gui->menu_seen = false;
    gui->cursor = CURSOR_ARROW;
    g_array_set_size(gui->focus_order, 0);
    display_list_begin(gui->list, theme, gui->size);
    if (drawing)
        readouts_begin(gui->readouts);
    if (event.kind == EVENT_PRESS) {
        gui->pressed = gui->hover;
        gui->pressed_at = gui->pointer;
        gui->focus = gui->hover == gui->edited ? gui->edited : 0;
    }
    if (event.kind == EVENT_PRESS || event.kind == EVENT_KEY)
        gui->hover_since_ms = INFINITY;
}

static int focus_index(const Gui *gui)
{
    for (unsigned i = 0; i < gui->focus_order->len; i++) {
        if (g_array_index(gui->focus_order, WidgetId, i) == gui->focus)
            return (int)i;
    }
    return -1;
}

void gui_move_focus(Gui *gui, int by)
{
    int count = (int)gui->focus_order->len, at = focus_index(gui);
    if (count > 0)
        gui->focus = g_array_index(gui->focus_order, WidgetId,
                                   at < 0 ? (by > 0 ? 0 : count - 1) : (at + by + count) % count);
    gui->focus_moved = true;
}

static void paint_tooltip(Gui *gui)
{
    DisplayList *list = gui->list;
    double width = lesser(400, text_width(list, gui->tooltip, FONT_SMALL) + 1);
    Rect anchor = gui->tooltip_anchor,
         box = {0, anchor.y + anchor.h + 6, width + 16,
                paragraph_height(list, gui->tooltip, FONT_SMALL, width, 6) + 10};
    box.x = round(clamped(anchor.x + (anchor.w - box.w) / 2, 4, gui->size.w - box.w - 4));
    if (box.y + box.h > gui->size.h - 4)
        box.y = anchor.y - box.h - 6;
    paint_box(list, box, 5, gui->theme->text, 0);
    paint_paragraph(list, gui->tooltip, FONT_SMALL, gui->theme->panel,
                    (Pixel){box.x + 8, box.y + 5}, width, 6);
}

void gui_end(Gui *gui)
{
    if (gui_take_key(gui, SDLK_TAB))
        gui_move_focus(gui, gui->event.shift ? -1 : 1);
    else if (focus_index(gui) < 0 && gui->drawing)
        gui->focus = 0;
    if (gui->edited != gui->focus)
        gui->edited = 0;
    if (!gui->edited)
        g_string_truncate(gui->composition, 0);
    if (!gui->menu_seen && gui->drawing)
        gui->menu = 0;
    if (gui->tooltip)
        paint_tooltip(gui);
    if (gui->next_hover != gui->hover) {
        gui->hover_since_ms = gui->now_ms;
        gui_want_frame(gui, gui->now_ms);
    }
    gui->hover = gui->next_hover;
}

WidgetId widget_id(const char *name, int index)
{
    return (WidgetId)hash_mix(g_str_hash(name) + ((uint64_t)index << 32)) | 1;
}

bool gui_hit(Gui *gui, WidgetId id, Rect rect)
{
    if (rect_contains(rect, gui->pointer) && rect_contains(gui->list->clip, gui->pointer))
        gui->next_hover = id;
    return gui->hover == id && (!gui->pressed || gui->pressed == id);
}

bool gui_focusable(Gui *gui, WidgetId id, Rect rect)
{
    g_array_append_val(gui->focus_order, id);
    if (gui->focus == id)
        gui->focus_rect = rect;
    return gui->focus == id;
}

bool gui_activated(Gui *gui, WidgetId id, Rect rect)
{
    bool hovered = gui_hit(gui, id, rect), focused = gui_focusable(gui, id, rect);
    return (hovered && gui->pressed == id && gui_take(gui, EVENT_RELEASE)) ||
           (focused && gui_take_key(gui, SDLK_RETURN));
}

bool gui_take(Gui *gui, EventKind kind)
{
    bool matches = gui->event.kind == kind;
    if (matches)
        gui->event.kind = EVENT_NONE;
    return matches;
}

bool gui_take_key(Gui *gui, SDL_Keycode key)
{
    return gui->event.key == key && !gui->event.ctrl && !gui->event.alt && gui_take(gui, EVENT_KEY);
}

bool gui_take_ctrl_key(Gui *gui, SDL_Keycode key)
{
    return gui->event.key == key && gui->event.ctrl && gui_take(gui, EVENT_KEY);
}

void gui_go_modal(Gui *gui, WidgetId backdrop)
{
    gui->modal = true;
    gui->tooltip = NULL;
    if (focus_index(gui) >= 0 && !gui->menu)
        gui->focus = 0;
    g_array_set_size(gui->focus_order, 0);
    gui_hit(gui, backdrop, gui->list->clip);
}

bool gui_is_typing(const Gui *gui)
{
    return gui->edited && gui->edited == gui->focus;
}

void gui_tooltip(Gui *gui, WidgetId id, Rect anchor, const char *text)
{
    bool hovered = gui->hover == id && !gui->pressed && !gui->menu;
    if (!text || (!hovered && (gui->focus != id || gui_is_typing(gui))))
        return;
    if (hovered && gui->now_ms < gui->hover_since_ms + TOOLTIP_DELAY_MS) {
        gui_want_frame(gui, gui->hover_since_ms + TOOLTIP_DELAY_MS);
        return;
    }
    gui_tell_at_once(gui, anchor, text);
}

void gui_tell_at_once(Gui *gui, Rect anchor, const char *text)
{
    gui->tooltip = text;
    gui->tooltip_anchor = anchor;
}

void gui_want_frame(Gui *gui, double at_ms)
{
    gui->next_frame_ms = lesser(gui->next_frame_ms, at_ms);
}

void gui_readout(Gui *gui, const char *text, Font font, Color color, Rect rect, Alignment alignment)
{
    if (gui->drawing)
        paint_readout(gui->readouts, gui->list, text, font, color, rect, alignment);
}
