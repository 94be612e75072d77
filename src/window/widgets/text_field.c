#include "window/widgets/text_field.h"

#include "window/widgets/controls.h"

#include <SDL_clipboard.h>

enum { MAX_EDIT_BYTES = 2000 };

static void erase(Gui *gui, size_t from, size_t to)
{
    if (gui->all_selected) {
        from = 0;
        to = gui->edit->len;
    }
    g_string_erase(gui->edit, (gssize)from, (gssize)(to - from));
    gui->caret = from;
    gui->all_selected = false;
}

static void insert(Gui *gui, const char *text)
{
    g_autofree char *line = g_utf8_make_valid(text, (gssize)strcspn(text, "\r\n"));
    erase(gui, gui->caret, gui->caret);
    if (gui->edit->len + strlen(line) > MAX_EDIT_BYTES)
        return;
    g_string_insert(gui->edit, (gssize)gui->caret, line);
    gui->caret += strlen(line);
}

static size_t beside_caret(const Gui *gui, bool after)
{
    const char *text = gui->edit->str, *at = text + gui->caret;
    if (after)
        return *at ? (size_t)(g_utf8_next_char(at) - text) : gui->caret;
    return gui->caret > 0 ? (size_t)(g_utf8_prev_char(at) - text) : 0;
}

static void handle_caret_keys(Gui *gui)
{
    bool was_selected = gui->all_selected;
    gui->all_selected = false;
    if (gui_take_key(gui, SDLK_LEFT))
        gui->caret = was_selected ? 0 : beside_caret(gui, false);
    else if (gui_take_key(gui, SDLK_RIGHT))
        gui->caret = was_selected ? gui->edit->len : beside_caret(gui, true);
    else if (gui_take_key(gui, SDLK_HOME))
        gui->caret = 0;
    else if (gui_take_key(gui, SDLK_END))
        gui->caret = gui->edit->len;
    else if (gui_take_ctrl_key(gui, SDLK_a))
        gui->all_selected = true;
    else
        gui->all_selected = was_selected;
}

static FieldOutcome handle_keys(Gui *gui)
{
    if (gui_take(gui, EVENT_COMPOSITION))
        g_string_assign(gui->composition, gui->event.text);
    handle_caret_keys(gui);
    if (gui_take_key(gui, SDLK_RETURN)) {
        gui->all_selected = true;
        return FIELD_ENTERED;
    }
    if (gui_take(gui, EVENT_TEXT)) {
        insert(gui, gui->event.text);
        g_string_truncate(gui->composition, 0);
    } else if (gui_take_key(gui, SDLK_BACKSPACE)) {
        erase(gui, beside_caret(gui, false), gui->caret);
    } else if (gui_take_key(gui, SDLK_DELETE)) {
        erase(gui, gui->caret, beside_caret(gui, true));
    } else if (gui_take_ctrl_key(gui, SDLK_v)) {
        char *pasted = SDL_GetClipboardText();
        insert(gui, pasted);
        SDL_free(pasted);
    } else {
        if (gui_take_ctrl_key(gui, SDLK_c))
            SDL_SetClipboardText(gui->edit->str);
        return FIELD_IDLE;
    }
    return FIELD_CHANGED;
}

static double width_up_to(Gui *gui, size_t end)
{
    g_autofree char *start = g_strndup(gui->edit->str, end);
    return text_width(gui->list, start, FONT_BODY);
}

static double scroll_for_caret(Gui *gui, Rect inner)
{
    return greater(0, width_up_to(gui, gui->caret) - inner.w + 2);
}

static void put_caret_at_pointer(Gui *gui, Rect inner)
{
    double x = gui->pointer.x - inner.x + scroll_for_caret(gui, inner);
    size_t low = 0, high = (size_t)g_utf8_strlen(gui->edit->str, -1);
    while (low < high) {
        size_t middle = (low + high + 1) / 2;
        if (width_up_to(gui, (size_t)(g_utf8_offset_to_pointer(gui->edit->str, (glong)middle) -
                                      gui->edit->str)) <= x + 3)
            low = middle;
        else
            high = middle - 1;
    }
    gui->caret = (size_t)(g_utf8_offset_to_pointer(gui->edit->str, (glong)low) - gui->edit->str);
    gui->all_selected = gui->event.clicks > 1;
}

/* The caret does not blink, so that an idle window stays idle. */
static void paint_edit(Gui *gui, Rect inner)
{
    DisplayList *list = gui->list;
    double x = inner.x - scroll_for_caret(gui, inner), width = width_up_to(gui, gui->edit->len),
           top = inner.y + inner.h / 2 - 8;
    Rect outer = paint_clip(list, rect_intersection(list->clip, rect_grown(inner, 1)));
    if (gui->all_selected)
        paint_fill(list, (Rect){x, top, width, 16}, color_with_alpha(gui->theme->accent, 0.25));
    g_autofree char *composition = g_utf8_make_valid(gui->composition->str, -1);
    const char *shown = list_text(list, "%.*s%s%s", (int)gui->caret, gui->edit->str, composition,
                                  gui->edit->str + gui->caret);
    double caret = x + width_up_to(gui, gui->caret),
           composed = text_width(list, composition, FONT_BODY);
    paint_text(list, shown, FONT_BODY, gui->theme->text,
               (Rect){x, inner.y, width + composed + 2, inner.h}, ALIGN_LEFT);
    paint_fill(list, (Rect){caret, top + 16, composed, 1.5}, gui->theme->accent);
    gui->caret_rect = (Rect){caret + composed, top, 1, 16};
    if (!gui->all_selected || width == 0)
        paint_fill(list, gui->caret_rect, gui->theme->text);
    paint_clip(list, outer);
}

FieldOutcome text_field(Gui *gui, WidgetId id, Rect rect, Field field)
{
    const Theme *theme = gui->theme;
    Rect inner = {rect.x + 8, rect.y, rect.w - 16, rect.h};
    Rect icon = cut_left(&inner, field.glyph ? 21 : 0);
    bool hovered = gui_hit(gui, id, rect);
    if (hovered && gui->event.kind == EVENT_PRESS) {
        if (gui->edited == id)
            put_caret_at_pointer(gui, inner);
        gui->focus = id;
    }
    gui->cursor = hovered ? CURSOR_TEXT : gui->cursor;
    bool focused = gui_focusable(gui, id, rect);
    if (focused && gui->edited != id) {
        g_autofree char *valid = g_utf8_make_valid(field.value, -1);
        g_string_assign(gui->edit, valid);
        gui->edited = id;
        gui->caret = gui->edit->len;
        gui->all_selected = true;
    }
    FieldOutcome outcome = focused ? handle_keys(gui) : FIELD_IDLE;

    paint_box(gui->list, rect, 6, theme->field, theme->edge);
    paint_focus_ring(gui, id, rect);
    if (field.glyph)
        paint_glyph(gui->list, field.glyph, (Pixel){icon.x + 8, icon.y + icon.h / 2}, 16,
                    theme->quiet_text);
    if (field.placeholder && !*(focused ? gui->edit->str : field.value) &&
        (!focused || gui->composition->len == 0) && inner.w > 30)
        paint_text(gui->list, field.placeholder, FONT_BODY, theme->quiet_text, inner, ALIGN_LEFT);
    if (focused)
        paint_edit(gui, inner);
    else
        paint_text(gui->list, field.value, FONT_BODY, theme->text, inner, ALIGN_LEFT);
    return outcome;
}
