#include "support/desktop.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

/* Xlib has a Window of its own. */
#define Window XWindow
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#undef Window

static GPid spawn(const char *line)
{
    GPid process;
    assert_true(g_spawn_async(NULL,
                              (char *[]){"/bin/sh", "-c", (char *)format("exec %s", line), NULL},
                              NULL, G_SPAWN_DO_NOT_REAP_CHILD, NULL, NULL, &process, NULL));
    return process;
}

static int end_process(Window *window)
{
    int status = 0;
    if (window->process) {
        kill(window->process, SIGTERM);
        waitpid(window->process, &status, 0);
    }
    window->process = 0;
    return status;
}

static void end_and_free(void *window)
{
    end_process(window);
    g_free(window);
}

static Window *keep_process(GPid process)
{
    Window *window = g_memdup2(&(Window){process}, sizeof(Window));
    free_later(window, end_and_free);
    return window;
}

void desktop_start(int width, int height)
{
    keep_process(spawn(format("Xvfb -displayfd 3 -screen 0 %dx%dx24 -nolisten tcp -noreset "
                              "-extension GLX 3>display >/dev/null 2>&1",
                              width, height)));
    WAIT_UNTIL(*lines_of(read_text("display")));
    g_setenv("DISPLAY", format(":%s", *lines_of(read_text("display"))), TRUE);
}

static size_t count_lines(const char *path)
{
    g_autofree char *text = NULL;
    size_t count = 0;
    g_file_get_contents(path, &text, NULL, NULL);
    for (const char *at = text; at && *at; at++)
        count += *at == '\n';
    return count;
}

/* The window answers the key Pause once it has done all that came before. */
static void wait_for_rest(void)
{
    size_t answers = count_lines("rests.log");
    run_ok("xdotool key --delay 1 Pause");
    WAIT_UNTIL(count_lines("rests.log") > answers);
}

void xdo(const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    g_autofree char *commands = g_strdup_vprintf(pattern, arguments);
    va_end(arguments);
    g_auto(GStrv) parts = g_regex_split_simple("(?:^| )rest(?: |$)", commands, 0, 0);
    for (GStrv part = parts; *part; part++) {
        if (part > parts)
            wait_for_rest();
        if (**part)
            run_ok("xdotool %s", *part);
    }
}

Pixel place_of_text(const char *text)
{
    Pixel place = {-1, -1};
    xdo("rest");
    for (char **line = lines_of(read_text("texts.log")); *line; line++) {
        char *rest;
        double x = g_ascii_strtod(*line, &rest), y = g_ascii_strtod(rest, &rest);
        if (*rest && g_str_equal(rest + 1, text))
            place = (Pixel){x, y};
    }
    return place;
}

Pixel assert_shown(const char *text)
{
    Pixel place = place_of_text(text);
    if (place.x < 0)
        fail_msg("the window does not show \"%s\", but:\n%s", text, read_text("texts.log"));
    return place;
}

void click_on(const char *text)
{
    Pixel place = assert_shown(text);
    xdo("mousemove %.0f %.0f rest click 1 rest", place.x, place.y);
}

size_t frames_drawn(void)
{
    return count_lines("frames.log");
}

json_t *window_settle(size_t transitions)
{
    WAIT_UNTIL(transitions == 0 || count_lines("trace.jsonl") >= transitions);
    wait_for_rest();
    return read_json_lines("trace.jsonl");
}

Window *window_open(const char *flags)
{
    run_ok("rm -f trace.jsonl frames.log rests.log");
    xdo("mousemove 440 20");
    Window *window = keep_process(spawn(format(
        "env GLIDEMAP_FRAME_LOG=frames.log GLIDEMAP_REST_LOG=rests.log GLIDEMAP_TEXT_LOG=texts.log "
        "glidemap %s >window.log 2>&1",
        flags)));
    WAIT_UNTIL(frames_drawn() > 0 || strstr(read_text("window.log"), "glidemap:"));
    assert_null(strstr(read_text("window.log"), "glidemap:"));
    xdo("search --sync --onlyvisible --name ' - Glidemap$' windowmove --sync %%1 0 0 windowfocus "
        "--sync %%1");
    window_settle(0);
    return window;
}

void window_close_with(Window *window, int status)
{
    int ended = end_process(window);
    if (!WIFEXITED(ended) || WEXITSTATUS(ended) != status ||
        strstr(read_text("window.log"), "CRITICAL"))
        fail_msg("the window ended with %d:\n%.6000s", ended, read_text("window.log"));
}

void window_close(Window *window)
{
    window_close_with(window, 0);
}

void window_crash(Window *window)
{
    kill(window->process, SIGKILL);
    end_process(window);
}

bool window_has_ended(const Window *window)
{
    siginfo_t info = {0};
    waitid(P_PID, (id_t)window->process, &info, WEXITED | WNOHANG | WNOWAIT);
    return info.si_pid != 0;
}

static void send_message(Display *display, XWindow target, const char *kind, const long data[5])
{
    XEvent event = {.xclient = {.type = ClientMessage,
                                .window = target,
                                .message_type = XInternAtom(display, kind, False),
                                .format = 32}};
    memcpy(event.xclient.data.l, data, sizeof event.xclient.data.l);
    XSendEvent(display, target, False, NoEventMask, &event);
}

void window_ask_to_close(void)
{
    XWindow target = g_ascii_strtoull(run_ok("xdotool getwindowfocus"), NULL, 10);
    Display *display = XOpenDisplay(NULL);
    assert_non_null(display);
    send_message(display, target, "WM_PROTOCOLS",
                 (long[5]){(long)XInternAtom(display, "WM_DELETE_WINDOW", False)});
    XCloseDisplay(display);
}

const char *window_title(void)
{
    return *lines_of(run_ok("xdotool getwindowfocus getwindowname"));
}

/* The source's side of the XDND protocol, version 5. */
void window_drop(const char *file)
{
    XWindow target = g_ascii_strtoull(run_ok("xdotool getwindowfocus"), NULL, 10);
    g_autofree char *path = g_canonicalize_filename(file, NULL),
                    *uri = g_filename_to_uri(path, NULL, NULL);
    const char *list = format("%s\r\n", uri);
    Display *display = XOpenDisplay(NULL);
    assert_non_null(display);
    XWindow source = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
    Atom type = XInternAtom(display, "text/uri-list", False),
         copy = XInternAtom(display, "XdndActionCopy", False);
    XSetSelectionOwner(display, XInternAtom(display, "XdndSelection", False), source, CurrentTime);
    send_message(display, target, "XdndEnter", (long[5]){(long)source, 5L << 24, (long)type});
    send_message(display, target, "XdndPosition",
                 (long[5]){(long)source, 0, 300L << 16 | 300, CurrentTime, (long)copy});
    send_message(display, target, "XdndDrop", (long[5]){(long)source});

    XEvent event;
    WAIT_UNTIL(XCheckTypedEvent(display, SelectionRequest, &event));
    XSelectionRequestEvent asked = event.xselectionrequest;
    XChangeProperty(display, asked.requestor, asked.property, type, 8, PropModeReplace,
                    (const unsigned char *)list, (int)strlen(list));
    event.xselection = (XSelectionEvent){.type = SelectionNotify,
                                         .requestor = asked.requestor,
                                         .selection = asked.selection,
                                         .target = type,
                                         .property = asked.property};
    XSendEvent(display, asked.requestor, False, NoEventMask, &event);
    Atom finished = XInternAtom(display, "XdndFinished", False);
    WAIT_UNTIL(XCheckTypedEvent(display, ClientMessage, &event) &&
               event.xclient.message_type == finished);
    XCloseDisplay(display);
}

static cairo_surface_t *kept(cairo_surface_t *picture)
{
    free_later(picture, (GDestroyNotify)cairo_surface_destroy);
    assert_int_equal(cairo_surface_status(picture), CAIRO_STATUS_SUCCESS);
    return picture;
}

cairo_surface_t *screenshot(void)
{
    Display *display = XOpenDisplay(NULL);
    assert_non_null(display);
    int width = DisplayWidth(display, 0), height = DisplayHeight(display, 0);
    XImage *image = XGetImage(display, DefaultRootWindow(display), 0, 0, (unsigned)width,
                              (unsigned)height, AllPlanes, ZPixmap);
    cairo_surface_t *picture = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    memcpy(cairo_image_surface_get_data(picture), image->data,
           (size_t)height * (size_t)image->bytes_per_line);
    XDestroyImage(image);
    XCloseDisplay(display);
    return kept(picture);
}

cairo_surface_t *picture_load(const char *png_path)
{
    return kept(cairo_image_surface_create_from_png(png_path));
}

uint32_t color_at(cairo_surface_t *picture, double x, double y)
{
    int width = cairo_image_surface_get_width(picture);
    assert_true(
        rect_contains((Rect){0, 0, width, cairo_image_surface_get_height(picture)}, (Pixel){x, y}));
    return ((const uint32_t *)(void *)cairo_image_surface_get_data(
               picture))[(int)y * width + (int)x] &
           0xffffff;
}
