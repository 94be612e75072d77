/* Starting SDL, and what it leaves undone on X11. */
#pragma once

#include <SDL_video.h>
#include <glib.h>

gboolean desktop_start_video(GError **error);

/* X11 has no scale of its own, so this reads GDK_SCALE, then Xft.dpi. 1 if neither says. */
double desktop_scale(void);

void desktop_set_title(SDL_Window *window, const char *title);
