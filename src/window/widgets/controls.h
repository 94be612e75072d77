/* Buttons, rows, choices and sliders. Each returns whether the user acted on it. */
#pragma once

#include "window/widgets/gui.h"

#define ROW_HEIGHT 28.0

typedef enum { BUTTON_FLAT, BUTTON_OUTLINED, BUTTON_PRIMARY } ButtonKind;

typedef struct {
    const char *name; /* identifies it, with `index`; its text if it has none */
    int index;
    const char *text;
    Glyph glyph; /* 0 for none */
    const char *tooltip;
    ButtonKind kind;
    bool on;
    bool drops_down;
    Color tint; /* of its glyph; 0 for the text's */
} Button;

WidgetId button_id(Button button);
double button_width(Gui *gui, Button spec);
bool button(Gui *gui, Rect rect, Button spec);

/* A row of a list, which the caller then writes on. */
bool list_row(Gui *gui, WidgetId id, Rect rect, bool selected);

/* One of a few, side by side. Returns the one chosen, or -1. */
int segments(Gui *gui, const char *name, Rect rect, const char *const *titles, int count,
             int current);

/* `value` is from 0 to 1. */
bool slider(Gui *gui, WidgetId id, Rect rect, double *value);
/* Along the longer side of `rect`. `*offset` is that of the `shown` part of the `whole`, and is
 * kept within it. */
void scrollbar(Gui *gui, WidgetId id, Rect rect, double *offset, double shown, double whole);
void paint_progress(Gui *gui, Rect rect, double done);
void paint_focus_ring(Gui *gui, WidgetId id, Rect rect);

/* Cuts a piece off one side of `*rect`. */
Rect cut_left(Rect *rect, double width);
Rect cut_right(Rect *rect, double width);
Rect cut_top(Rect *rect, double height);
