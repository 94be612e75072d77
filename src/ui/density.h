/* How dense the screen is. */
#pragma once

/* X11 has no scale of its own, so this reads GDK_SCALE, then Xft.dpi. 1 if neither says. */
double desktop_scale(void);
