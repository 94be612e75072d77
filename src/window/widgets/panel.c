#include "window/widgets/panel.h"

#include <math.h>

#define WHEEL_STEP_PX 56
#define TEXT_INSET 8
#define WINDOW_MARGIN 8

Panel panel_begin(Gui *gui, WidgetId id, Rect limit, double padding)
{
    Panel panel = {.gui = gui,
                   .id = id,
                   .limit = limit,
                   .padding = padding,
                   .hover_before = gui->next_hover,
                   .scroll =
                       GPOINTER_TO_INT(g_hash_table_lookup(gui->scrolls, GUINT_TO_POINTER(id))),
                   .first_item = gui->list->items->len,
                   .first_focusable = gui->focus_order->len};
    panel.y = limit.y + padding - panel.scroll;
    panel.outer_clip = paint_clip(gui->list, rect_grown(limit, -1));
    return panel;
}

Panel panel_begin_docked(Gui *gui, WidgetId id, Rect room, double padding)
{
    paint_fill(gui->list, room, gui->theme->panel);
    paint_fill(gui->list, (Rect){room.x, room.y, 1, room.h}, gui->theme->edge);
    Panel panel = panel_begin(gui, id, room, padding);
    panel.is_docked = true;
    return panel;
}

static bool holds_focus(const Panel *panel)
{
    const Gui *gui = panel->gui;
    for (unsigned i = panel->first_focusable; i < gui->focus_order->len; i++) {
        if (g_array_index(gui->focus_order, WidgetId, i) == gui->focus)
            return true;
    }
    return false;
}

static double wanted_scroll(const Panel *panel, Rect box)
{
    Gui *gui = panel->gui;
    double scroll = panel->scroll;
    /* A menu over this panel comes later in the pass, and its own wheel is left to it. */
    if (rect_contains(box, gui->pointer) && (!gui->menu || gui->menu == panel->id) &&
        gui->event.kind == EVENT_WHEEL)
        scroll -= gui->event.wheel.y * WHEEL_STEP_PX;
    if (gui->modal || holds_focus(panel))
        scroll +=
            (box.h - 40) * (gui_take_key(gui, SDLK_PAGEDOWN) - gui_take_key(gui, SDLK_PAGEUP));
    if (gui->focus_moved && (holds_focus(panel) || panel->chosen.h > 0)) {
        Rect wanted = panel->chosen.h > 0 ? panel->chosen : gui->focus_rect;
        scroll += greater(0, wanted.y + wanted.h + 12 - box.y - box.h) -
                  greater(0, box.y + 40 - wanted.y);
        gui->focus_moved = false;
    }
    return scroll;
}

Rect panel_end(Panel *panel)
{
    Gui *gui = panel->gui;
    DisplayList *list = gui->list;
    double content = ceil(panel->y + panel->scroll + panel->padding - panel->limit.y);
    Rect box = panel->limit;
    if (panel->is_docked)
        content = greater(content, box.h);
    box.h = lesser(box.h, content);
    paint_clip(list, panel->outer_clip);
    unsigned before = list->items->len;
    if (!panel->is_docked)
        paint_panel(list, box, gui->modal ? 12 : 4);
    if (list->items->len > before)
        display_list_sink_last(list, panel->first_item);
    if (gui->next_hover == panel->hover_before)
        gui_hit(gui, panel->id, box);

    double scroll = round(clamped(wanted_scroll(panel, box), 0, content - box.h));
    if (scroll != panel->scroll)
        gui_want_frame(gui, gui->now_ms);
    g_hash_table_insert(gui->scrolls, GUINT_TO_POINTER(panel->id), GINT_TO_POINTER((int)scroll));
    if (content > box.h) {
        double thumb = round(greater(24, (box.h - 12) * box.h / content));
        paint_box(list,
                  (Rect){box.x + box.w - 6,
                         box.y + 6 + (box.h - 12 - thumb) * panel->scroll / (content - box.h), 3,
                         thumb},
                  1.5, color_with_alpha(gui->theme->quiet_text, 0.6), 0);
    }
    return box;
}

Rect panel_row(Panel *panel, double height)
{
    Rect row = {panel->limit.x + panel->padding, panel->y, panel->limit.w - 2 * panel->padding,
                height};
    panel->y += height;
    return row;
}

void panel_keep_in_view(Panel *panel, Rect row)
{
    panel->chosen = row;
}

void panel_reveal(Panel *panel, double top)
{
    panel->chosen =
        (Rect){panel->limit.x, top, panel->limit.w, lesser(panel->y - top, panel->limit.h - 52)};
    panel->gui->focus_moved = true;
}

static Rect inset(Rect row)
{
    return (Rect){row.x + TEXT_INSET, row.y, row.w - 2 * TEXT_INSET, row.h};
}

void panel_rule(Panel *panel)
{
    Rect row = inset(panel_row(panel, 11));
    paint_fill(panel->gui->list, (Rect){row.x, row.y + 5, row.w, 1}, panel->gui->theme->edge);
}

void panel_heading(Panel *panel, const char *text)
{
    paint_text(panel->gui->list, text, (Font){11, 600}, panel->gui->theme->quiet_text,
               inset(panel_row(panel, 22)), ALIGN_LEFT);
}

void panel_paragraph(Panel *panel, const char *text, Color color)
{
    Rect row = inset(panel_row(panel, 3));
    panel->y += paint_paragraph(panel->gui->list, text, FONT_BODY, color, (Pixel){row.x, panel->y},
                                row.w, 40) +
                3;
}

bool panel_title(Panel *panel, const char *title)
{
    Rect row = panel_row(panel, ROW_HEIGHT + 4);
    Rect close = rect_grown(cut_right(&row, row.h), -2);
    paint_text(panel->gui->list, title, FONT_TITLE, panel->gui->theme->text, inset(row),
               ALIGN_LEFT);
    return button(panel->gui, close,
                  (Button){.name = "close", .index = (int)(panel->id >> 1), .glyph = GLYPH_CLOSE});
}

Rect panel_form_row(Panel *panel, const char *caption, double caption_width)
{
    Rect row = inset(panel_row(panel, ROW_HEIGHT + 4));
    row.y += 2;
    row.h -= 4;
    paint_text(panel->gui->list, caption, FONT_BODY, panel->gui->theme->text,
               cut_left(&row, caption_width), ALIGN_LEFT);
    return row;
}

void menu_open(Gui *gui, WidgetId id)
{
    gui->menu = id;
    gui->focus = 0;
    g_hash_table_remove(gui->scrolls, GUINT_TO_POINTER(id));
}

void menu_button(Gui *gui, Rect rect, Button spec)
{
    spec.drops_down = spec.text != NULL;
    if (button(gui, rect, spec))
        menu_open(gui, button_id(spec));
    if (gui->menu == button_id(spec))
        gui->menu_anchor = rect;
}

static WidgetId outside_menu(void)
{
    return widget_id("outside the menu", 0);
}

bool menu_begin(Gui *gui, Panel *menu, WidgetId id, Rect anchor, double width)
{
    if (gui->menu != id)
        return false;
    gui->menu_seen = true;
    gui_go_modal(gui, outside_menu());
    width = lesser(width, gui->size.w - 2 * WINDOW_MARGIN);
    Rect limit = {clamped(anchor.x, WINDOW_MARGIN, gui->size.w - width - WINDOW_MARGIN),
                  anchor.y + anchor.h + 4, width, 0};
    limit.h = gui->size.h - limit.y - WINDOW_MARGIN;
    if (limit.h < gui->size.h / 3) {
        /* Upwards it has to know its height beforehand, which the last pass found. */
        limit.h = anchor.y - 4 - WINDOW_MARGIN;
        limit.y = anchor.y - 4 - lesser(limit.h, gui->menu_height);
    }
    *menu = panel_begin(gui, id, limit, 6);
    return true;
}

bool menu_begin_at_button(Gui *gui, Panel *menu, Button spec, double width)
{
    return menu_begin(gui, menu, button_id(spec), gui->menu_anchor, width);
}

void menu_end(Panel *menu)
{
    Gui *gui = menu->gui;
    double height = panel_end(menu).h;
    if (height != gui->menu_height)
        gui_want_frame(gui, gui->now_ms);
    gui->menu_height = height;
    int by = gui_take_key(gui, SDLK_DOWN) - gui_take_key(gui, SDLK_UP);
    if (by)
        gui_move_focus(gui, by);
    if (gui_take_key(gui, SDLK_ESCAPE) ||
        (gui->hover == outside_menu() && gui->event.kind == EVENT_PRESS))
        gui->menu = gui->focus = 0;
}

bool menu_item(Panel *menu, MenuItem item)
{
    Gui *gui = menu->gui;
    DisplayList *list = gui->list;
    Rect row = panel_row(menu, item.detail ? 42 : ROW_HEIGHT);
    bool chosen =
        !item.is_disabled &&
        list_row(gui, widget_id(item.text, (int)(gui->focus_order->len - menu->first_focusable)),
                 row, false);
    Rect check = cut_left(&row, 28);
    cut_right(&row, TEXT_INSET);
    if (item.checked)
        paint_glyph(list, GLYPH_CHECK, rect_center(check), 15, gui->theme->accent);
    if (item.hint)
        cut_right(&row, paint_text(list, item.hint, (Font){12, 400}, gui->theme->quiet_text, row,
                                   ALIGN_RIGHT) +
                            10);
    paint_text(list, item.text, FONT_BODY,
               item.is_disabled ? color_with_alpha(gui->theme->quiet_text, 0.7) : gui->theme->text,
               item.detail ? (Rect){row.x, row.y + 4, row.w, 18} : row, ALIGN_LEFT);
    if (item.detail)
        paint_text(list, item.detail, FONT_SMALL, gui->theme->quiet_text,
                   (Rect){row.x, row.y + 22, row.w, 16}, ALIGN_LEFT);
    if (chosen && !item.stays_open)
        gui->menu = gui->focus = 0;
    return chosen;
}

Panel dialog_begin(Gui *gui, const char *name, double width)
{
    gui_go_modal(gui, widget_id("outside the dialog", 0));
    paint_fill(gui->list, gui->list->clip, gui->theme->dark ? 0x00000080 : 0x1c243048);
    width = lesser(width, gui->size.w - 4 * WINDOW_MARGIN);
    double top =
        round(clamped((gui->size.h - 540) / 2.5, gui->size.h < 580 ? 2 * WINDOW_MARGIN : 54, 200));
    return panel_begin(
        gui, widget_id(name, 0),
        (Rect){round((gui->size.w - width) / 2), top, width, gui->size.h - top - 2 * WINDOW_MARGIN},
        12);
}

bool dialog_end(Panel *dialog)
{
    panel_end(dialog);
    return !dialog->gui->menu && gui_take_key(dialog->gui, SDLK_ESCAPE);
}

int dialog_buttons(Panel *dialog, const char *action)
{
    Gui *gui = dialog->gui;
    panel_row(dialog, 8);
    Rect row = inset(panel_row(dialog, ROW_HEIGHT + 4));
    panel_row(dialog, 6);
    Button primary = {.name = "dialog action", .text = action, .kind = BUTTON_PRIMARY};
    bool acts = button(gui, cut_right(&row, greater(88, button_width(gui, primary))), primary);
    cut_right(&row, 8);
    bool cancels =
        button(gui, cut_right(&row, 88),
               (Button){.name = "dialog cancel", .text = "Cancel", .kind = BUTTON_OUTLINED});
    return acts - cancels;
}
