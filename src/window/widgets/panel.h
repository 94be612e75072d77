/* A floating column of rows that is as tall as its content, and scrolls where that does not fit.
 * Menus and dialogs are panels that have the keyboard to themselves. */
#pragma once

#include "window/widgets/controls.h"
#include "window/widgets/text_field.h"

typedef struct {
    Gui *gui;
    WidgetId id;
    Rect limit; /* the most room that it may take */
    double padding;
    double y, scroll;
    unsigned first_item, first_focusable;
    WidgetId hover_before;
    Rect outer_clip;
    Rect chosen;    /* stands in for the focus; empty if nothing does */
    bool is_docked; /* it fills its limit, beside the map rather than over it */
} Panel;

Panel panel_begin(Gui *gui, WidgetId id, Rect limit, double padding);
Panel panel_begin_docked(Gui *gui, WidgetId id, Rect room, double padding);
/* Returns the room that it took. */
Rect panel_end(Panel *panel);

Rect panel_row(Panel *panel, double height);
/* For a row that the arrows choose while the focus is elsewhere. */
void panel_keep_in_view(Panel *panel, Rect row);
/* Scrolls to all that has been added since `top`, or to as much of it as fits. */
void panel_reveal(Panel *panel, double top);
void panel_rule(Panel *panel);
void panel_heading(Panel *panel, const char *text);
void panel_paragraph(Panel *panel, const char *text, Color color);
/* A title with a button to close the panel; returns whether that was used. */
bool panel_title(Panel *panel, const char *title);
/* A caption on the left; returns the rest of the row. */
Rect panel_form_row(Panel *panel, const char *caption, double caption_width);

/* A button that opens and closes the menu of the same id. */
void menu_button(Gui *gui, Rect rect, Button spec);
void menu_open(Gui *gui, WidgetId id);
/* Under `anchor`, or over it in the lower part of the window. False if that menu is not open. */
bool menu_begin(Gui *gui, Panel *menu, WidgetId id, Rect anchor, double width);
/* The same for the menu of a `menu_button`, which must come earlier in the pass. */
bool menu_begin_at_button(Gui *gui, Panel *menu, Button spec, double width);
void menu_end(Panel *menu);

typedef struct {
    const char *text;
    const char *detail; /* a second line */
    const char *hint;   /* at the right: a key, or a count */
    bool checked;
    bool stays_open;
    bool is_disabled;
} MenuItem;

bool menu_item(Panel *menu, MenuItem item);

Panel dialog_begin(Gui *gui, const char *name, double width);
/* Returns whether it was dismissed with Escape. */
bool dialog_end(Panel *dialog);
/* Cancel and `action`, at the right. Returns 1 for the action, -1 for Cancel, else 0. */
int dialog_buttons(Panel *dialog, const char *action);
