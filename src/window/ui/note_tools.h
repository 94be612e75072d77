/* Dragging labels and notes on the map, and writing notes on places. */
#pragma once

#include "window/app/app.h"

/* A label or a note that is being dragged, as it was when that began. */
typedef struct {
    Rect rect;
    Pixel point;
    uint32_t row; /* of a label's point; 0 if none is in hand */
} LabelDrag;

/* Follows the pointer with its outline, and puts it there on release. Returns whether it has been
 * moved at all. */
bool label_drag_run(App *app, const LabelDrag *drag, bool is_released);

/* Under the pointer. Its words then take the keyboard. */
void place_note_add(App *app);
/* Over the active map: its notes on places, which can be dragged, and the field for the chosen one.
 */
void place_notes_run(App *app);
