#include "window/ui/desktop.h"

#include "base/failure.h"
#include "base/number.h"

#include <SDL.h>
#include <SDL_syswm.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

gboolean desktop_start_video(GError **error)
{
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_MOUSE_DOUBLE_CLICK_RADIUS, "6");
    SDL_SetHint(SDL_HINT_QUIT_ON_LAST_WINDOW_CLOSE, "0");
    SDL_setenv("SDL_VIDEO_X11_WMCLASS", "glidemap", 0);
    /* Left to itself, SDL would fall back on a driver that shows nothing, and call that success. */
    SDL_SetHint(SDL_HINT_VIDEODRIVER, g_getenv("WAYLAND_DISPLAY") ? "x11,wayland" : "x11");
    if (SDL_Init(SDL_INIT_VIDEO) != 0 || strstr("offscreen dummy", SDL_GetCurrentVideoDriver()))
        return fail(error,
                    "there is no display to open a window on (DISPLAY is %s)\n  `glidemap render` "
                    "makes a picture without one",
                    g_getenv("DISPLAY") ? g_getenv("DISPLAY") : "not set");
    /* We composite ourselves, and X11 takes the result through shared memory quickest. */
    if (g_str_equal(SDL_GetCurrentVideoDriver(), "x11"))
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    return TRUE;
}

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
