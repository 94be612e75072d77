#include "ui/desktop.h"

#include "base/number.h"

#include <SDL_syswm.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <math.h>
#include <stdlib.h>

/* In a UTF-8 locale SDL gives WM_NAME a type that other programs cannot read. */
void desktop_set_title(SDL_Window *window, const char *title)
{
    SDL_SysWMinfo info;
    XTextProperty name;
    SDL_SetWindowTitle(window, title);
    SDL_VERSION(&info.version);
    if (SDL_GetWindowWMInfo(window, &info) && info.subsystem == SDL_SYSWM_X11 &&
        Xutf8TextListToTextProperty(info.info.x11.display, (char *[]){(char *)title}, 1,
                                    XStdICCTextStyle, &name) >= Success) {
        XSetWMName(info.info.x11.display, info.info.x11.window, &name);
        XFree(name.value);
        XFlush(info.info.x11.display);
    }
}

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
