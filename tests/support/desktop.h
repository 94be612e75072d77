/* The real window on an X server of our own, driven with xdotool. Both end with the test. */
#pragma once

#include "base/geo/rect.h"
#include "support/harness.h"

#include <cairo.h>

/* For a test that looks only at where transitions end. */
#define BRISK "--leg-ms 40 --fade-ms 20"

typedef struct {
    GPid process; /* 0 once it has ended */
} Window;

void desktop_start(int width, int height);

/* At the screen's corner, with the keyboard, once its first labels are at rest. It writes
 * frames.log and window.log. */
Window *window_open(const char *flags);
/* Asks it to end; it must do so cleanly. */
void window_close(Window *window);
/* Likewise, but it must end with this status. */
void window_close_with(Window *window, int status);
void window_crash(Window *window);
/* As a click on the button in its frame does. */
void window_ask_to_close(void);
const char *window_title(void);
bool window_has_ended(const Window *window);

/* Commands for xdotool. The word `rest` among them waits until the window is at rest. */
void xdo(const char *pattern, ...) G_GNUC_PRINTF(1, 2);

/* Drops a file of the working folder on the window, as a file manager does. */
void window_drop(const char *file);

/* Until trace.jsonl has at least `transitions` lines and the window is at rest. Returns
 * the trace. */
json_t *window_settle(size_t transitions);
size_t frames_drawn(void);

/* Of the middle of the topmost text that reads so, once the window is at rest. Without one, its x
 * is negative, and the other two fail. */
Pixel place_of_text(const char *text);
Pixel assert_shown(const char *text);
void click_on(const char *text);

/* Both last until the test ends. */
cairo_surface_t *screenshot(void);
cairo_surface_t *picture_load(const char *png_path);
uint32_t color_at(cairo_surface_t *picture, double x, double y);
