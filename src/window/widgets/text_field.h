/* One line of editable text. */
#pragma once

#include "window/widgets/gui.h"

typedef enum { FIELD_IDLE, FIELD_CHANGED, FIELD_ENTERED } FieldOutcome;

typedef struct {
    const char *value; /* shown while it does not have the focus, and where editing starts */
    const char *placeholder;
    Glyph glyph;
} Field;

/* Unless it is idle, the text is in `gui->edit`. */
FieldOutcome text_field(Gui *gui, WidgetId id, Rect rect, Field field);
