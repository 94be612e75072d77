/* The menus of the top bar. */
#pragma once

#include "window/app/app.h"

typedef struct {
    const char *title;
    const char *letters; /* with Alt, each opens it */
    double menu_width;
    void (*fill)(App *app, Panel *menu);
} Menu;

enum { MENU_COUNT = 7 };
extern const Menu MENUS[MENU_COUNT];
