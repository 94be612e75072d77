#include "ui/density.h"

#include "geo/number.h"

#include <X11/Xlib.h>
#include <math.h>
#include <stdlib.h>

double desktop_scale(void)
{
    const char *gdk = getenv("GDK_SCALE");
    double scale = 1, dpi = 96;
    if (gdk && number_parse(gdk, 1, 4, &scale))
        return scale;
    Display *display = XOpenDisplay(NULL);
    if (!display)
        return 1;
    const char *setting = XGetDefault(display, "Xft", "dpi");
    if (setting)
        number_parse(setting, 96, 384, &dpi);
    XCloseDisplay(display);
    return round(dpi / 96 * 4) / 4;
}
