/* From SDL's keyboard events to the interface's. */
#pragma once

#include "window/widgets/gui.h"

#include <SDL.h>

/* A character comes as a key and then as text, and only the key knows what was held with it. */
typedef struct {
    GuiEvent key; /* the last one, while it is down */
    bool is_latin;
} Keyboard;

/* Of kind EVENT_NONE for any other event. */
GuiEvent keyboard_translate(Keyboard *keyboard, const SDL_Event *event);
