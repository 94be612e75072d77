/* An immediate-mode interface. The whole of it is run once for each event and once more to draw; a
 * widget that uses an event takes it, and what is left over goes to the shortcuts. */
#pragma once

#include "draw/paint/display_list.h"
#include "window/widgets/readout.h"

#include <SDL_keycode.h>

typedef enum {
    EVENT_NONE,
    EVENT_MOTION,
    EVENT_PRESS,
    EVENT_RELEASE,
    EVENT_WHEEL,
    EVENT_KEY,
    EVENT_TEXT,
    EVENT_COMPOSITION /* an input method's text in the making */
} EventKind;

typedef struct {
    EventKind kind;
    double time_ms; /* when it happened, on a clock of its own */
    int clicks;
    Pixel wheel; /* in notches; y is positive away from the user */
    SDL_Keycode key;
    bool ctrl, shift, alt, repeats;
    char text[32];
    char shortcut; /* the text's character or, under a non-Latin layout, that of its key */
} GuiEvent;

/* 0 is no widget. */
typedef uint32_t WidgetId;

typedef enum {
    CURSOR_ARROW,
    CURSOR_HAND,
    CURSOR_TEXT,
    CURSOR_MOVE,
    CURSOR_SIDEWAYS,
    CURSOR_UP_AND_DOWN,
    CURSOR_CROSS,
    CURSOR_COUNT
} Cursor;

typedef struct {
    DisplayList *list;
    Readouts *readouts;
    const Theme *theme;
    Size size;
    double now_ms;
    bool drawing; /* this pass will be shown */
    GuiEvent event;
    Pixel pointer;
    Cursor cursor;
    double next_frame_ms; /* when a frame is wanted even without input */

    WidgetId hover,
        next_hover; /* topmost under the pointer, as of the last pass and so far in this */
    double hover_since_ms;
    WidgetId pressed;
    double grip_px; /* how far from its start the pressed widget was taken hold of */
    Pixel pressed_at;
    WidgetId focus;
    Rect focus_rect;
    bool focus_moved;    /* by the keyboard, so it has to be scrolled into view */
    GArray *focus_order; /* of WidgetId, so far in this pass */
    bool modal;          /* a menu or dialog has the keyboard */
    const char *tooltip;
    Rect tooltip_anchor;

    WidgetId menu;    /* the open one */
    Rect menu_anchor; /* the button that it hangs from */
    bool menu_seen;
    double menu_height;
    GHashTable *scrolls; /* from a panel's id to its offset */
    WidgetId edited;     /* the text field that `edit` belongs to */
    GString *edit;
    size_t caret;
    bool all_selected;
    GString *composition;
    Rect caret_rect; /* for the input method's own window */
} Gui;

void gui_init(Gui *gui, double scale);
void gui_clear(Gui *gui);

void gui_begin(Gui *gui, const Theme *theme, GuiEvent event, bool drawing);
/* Handles Tab and draws the tooltip. */
void gui_end(Gui *gui);

WidgetId widget_id(const char *name, int index);

/* Claims `rect` for the pointer, over all claimed so far. Returns whether the widget has the
 * pointer. */
bool gui_hit(Gui *gui, WidgetId id, Rect rect);
/* Puts the widget next in the order of Tab. Returns whether it has the focus. */
bool gui_focusable(Gui *gui, WidgetId id, Rect rect);
/* Both of those. Returns whether it was clicked, or chosen with Enter. */
bool gui_activated(Gui *gui, WidgetId id, Rect rect);

/* Takes the event if it is this key, with neither Ctrl nor Alt. */
bool gui_take_key(Gui *gui, SDL_Keycode key);
bool gui_take_ctrl_key(Gui *gui, SDL_Keycode key);
/* Takes the event if it is of this kind. */
bool gui_take(Gui *gui, EventKind kind);

/* From here on, nothing painted before gets the pointer or the focus. */
void gui_go_modal(Gui *gui, WidgetId backdrop);
void gui_move_focus(Gui *gui, int by);
bool gui_is_typing(const Gui *gui);

void gui_tooltip(Gui *gui, WidgetId id, Rect anchor, const char *text);
/* A tooltip without its delay, for the number under the pointer. */
void gui_tell_at_once(Gui *gui, Rect anchor, const char *text);
void gui_want_frame(Gui *gui, double at_ms);

/* Like `paint_text`, for our own text that changes from frame to frame. */
void gui_readout(Gui *gui, const char *text, Font font, Color color, Rect rect,
                 Alignment alignment);
