#include "window/ui/window.h"

#include "base/stopwatch.h"
#include "data/store/catalog.h"
#include "draw/paint/compositor.h"
#include "window/app/importer.h"
#include "window/app/saver.h"
#include "window/app/transition_log.h"
#include "window/ui/desktop.h"
#include "window/ui/keyboard.h"
#include "window/ui/layout.h"
#include "window/ui/present.h"
#include "window/ui/probe.h"

#include <SDL.h>
#include <math.h>
#include <string.h>

/* Of each frame, for drawing labels that are new. */
#define NEW_LABELS_MS 4.0
#define SMALLEST ((Size){600, 400})

typedef struct {
    SDL_Window *window;
    SDL_Surface *spare; /* drawn on where the window's own pixels are of another format */
    SDL_Cursor *cursors[CURSOR_COUNT];
    Compositor *compositor;
    double window_scale; /* window units for each of the interface's */
    App *app;
    Probe probe;
    Keyboard keyboard;
    Rect caret_rect;
    bool dirty, pointer_moved;
    double last_frame_ms;
} Screen;

static void wake(void)
{
    SDL_PushEvent(&(SDL_Event){.type = SDL_USEREVENT});
}

static gboolean open_window(Screen *screen, const WindowOptions *options, Preferences *preferences,
                            GError **error)
{
    static const SDL_SystemCursor CURSORS[] = {
        SDL_SYSTEM_CURSOR_ARROW,    SDL_SYSTEM_CURSOR_HAND,   SDL_SYSTEM_CURSOR_IBEAM,
        SDL_SYSTEM_CURSOR_SIZEALL,  SDL_SYSTEM_CURSOR_SIZEWE, SDL_SYSTEM_CURSOR_SIZENS,
        SDL_SYSTEM_CURSOR_CROSSHAIR};
    double scale = screen->window_scale = options->scale > 0 ? options->scale : desktop_scale();
    Size size = options->size;
    SDL_Rect desktop;
    if (size.w == 0) {
        size = (Size){preferences_number(preferences, "width", 1, MAX_MAP_PX, 1280),
                      preferences_number(preferences, "height", 1, MAX_MAP_PX, 800)};
        if (SDL_GetDisplayUsableBounds(0, &desktop) == 0)
            size = (Size){lesser(size.w, desktop.w / scale), lesser(size.h, desktop.h / scale)};
    }
    screen->window = SDL_CreateWindow("Glidemap", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                      (int)(greater(size.w, SMALLEST.w) * scale),
                                      (int)(greater(size.h, SMALLEST.h) * scale),
                                      SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (!screen->window || !SDL_GetWindowSurface(screen->window))
        return fail(error, "cannot open a window: %s", SDL_GetError());
    SDL_SetWindowMinimumSize(screen->window, (int)(SMALLEST.w * scale), (int)(SMALLEST.h * scale));
    for (int i = 0; i < CURSOR_COUNT; i++)
        screen->cursors[i] = SDL_CreateSystemCursor(CURSORS[i]);
    return TRUE;
}

static Size interface_size(const Screen *screen)
{
    int width, height;
    SDL_GetWindowSize(screen->window, &width, &height);
    return (Size){width / screen->window_scale, height / screen->window_scale};
}

static void pass(Screen *screen, GuiEvent event)
{
    SDL_Keymod held = SDL_GetModState();
    if (event.kind != EVENT_KEY && event.kind != EVENT_TEXT)
        event.shift = held & KMOD_SHIFT;
    app_pass(screen->app, event, false, stopwatch_ms());
}

/* Motions are merged, but whatever follows them has to see the pointer where it is. */
static void flush_motion(Screen *screen)
{
    if (screen->pointer_moved)
        pass(screen, (GuiEvent){.kind = EVENT_MOTION});
    screen->pointer_moved = false;
}

static void move_pointer(Screen *screen, double x, double y)
{
    Pixel *pointer = &screen->app->gui.pointer,
          to = {x / screen->window_scale, y / screen->window_scale};
    screen->pointer_moved |= to.x != pointer->x || to.y != pointer->y;
    *pointer = to;
}

static GuiEvent translate(Screen *screen, const SDL_Event *event)
{
    GuiEvent result = keyboard_translate(&screen->keyboard, event);
    result.time_ms = event->common.timestamp;
    if (event->type == SDL_MOUSEWHEEL) {
        result.kind = EVENT_WHEEL;
        result.wheel = (Pixel){event->wheel.preciseX, event->wheel.preciseY};
    } else if ((event->type == SDL_MOUSEBUTTONDOWN || event->type == SDL_MOUSEBUTTONUP) &&
               event->button.button == SDL_BUTTON_LEFT) {
        move_pointer(screen, event->button.x, event->button.y);
        result.kind = event->type == SDL_MOUSEBUTTONDOWN ? EVENT_PRESS : EVENT_RELEASE;
        result.clicks = event->button.clicks;
    }
    return result;
}

static void handle(Screen *screen, const SDL_Event *event)
{
    App *app = screen->app;
    screen->dirty |= event->type != SDL_KEYUP;
    app->gui.now_ms = stopwatch_ms();
    if (probe_take(&screen->probe, event))
        return;
    if (event->type == SDL_QUIT) {
        app->quitting = true; /* by a signal, so nobody is there to ask */
    } else if (event->type == SDL_WINDOWEVENT && event->window.event == SDL_WINDOWEVENT_CLOSE) {
        saver_quit(app);
    } else if (event->type == SDL_MOUSEMOTION) {
        move_pointer(screen, event->motion.x, event->motion.y);
    } else if (event->type == SDL_DROPFILE || event->type == SDL_DROPTEXT) {
        if (event->type == SDL_DROPFILE)
            importer_open(app, event->drop.file, USE_ASK);
        else
            importer_open_text(app, event->drop.file);
        SDL_free(event->drop.file);
    } else if (event->type == SDL_WINDOWEVENT && event->window.event == SDL_WINDOWEVENT_LEAVE &&
               !app->gui.pressed) {
        move_pointer(screen, -100, -100);
    } else if (event->type == SDL_WINDOWEVENT &&
               event->window.event == SDL_WINDOWEVENT_SIZE_CHANGED) {
        app_mark_moving(app);
    }
    GuiEvent translated = translate(screen, event);
    if (translated.kind == EVENT_NONE)
        return;
    flush_motion(screen);
    pass(screen, translated);
    /* The event may have opened or closed something, which the next one has to find. */
    pass(screen, (GuiEvent){0});
}

static void place_input_method(Screen *screen)
{
    Rect caret = screen->app->gui.caret_rect;
    double scale = screen->window_scale;
    if (caret.x != screen->caret_rect.x || caret.y != screen->caret_rect.y)
        SDL_SetTextInputRect(
            &(SDL_Rect){(int)(caret.x * scale), (int)(caret.y * scale), 1, (int)(caret.h * scale)});
    screen->caret_rect = caret;
}

static char *title_of(const App *app)
{
    if (state_dataset(&app->state)->is_sample)
        return g_strconcat(state_name(&app->state), " - Glidemap", NULL);
    g_autofree char *name = open_map_name(app->map);
    return g_strconcat(open_map_is_changed(app->map) ? "*" : "", name, " - Glidemap", NULL);
}

static void draw(Screen *screen)
{
    App *app = screen->app;
    double started_ms = screen->last_frame_ms = stopwatch_ms();
    app->gui.size = interface_size(screen);
    flush_motion(screen);
    app_pass(app, (GuiEvent){0}, true, started_ms);
    screen->dirty =
        !present(screen->window, &screen->spare, screen->compositor, app->gui.list, NEW_LABELS_MS);
    place_input_method(screen);
    if (SDL_GetCursor() != screen->cursors[app->gui.cursor] && screen->cursors[app->gui.cursor])
        SDL_SetCursor(screen->cursors[app->gui.cursor]);
    g_autofree char *title = title_of(app);
    if (!g_str_equal(title, SDL_GetWindowTitle(screen->window)))
        desktop_set_title(screen->window, title);
    transition_log_add_frame(app->transition_log, stopwatch_ms() - started_ms);
    probe_frame(&screen->probe, app, stopwatch_ms() - started_ms, !screen->dirty);
}

/* With nothing to animate it sleeps until an event comes. */
static void loop(Screen *screen)
{
    while (!screen->app->quitting) {
        double due_ms = greater(screen->dirty ? 0 : screen->app->gui.next_frame_ms,
                                screen->last_frame_ms + FRAME_INTERVAL_MS);
        double wait_ms = due_ms - stopwatch_ms();
        SDL_Event event;
        if (wait_ms < 1) {
            /* Input that keeps coming must not keep the frame from being drawn. */
            for (int i = 0; i < 200 && SDL_PollEvent(&event); i++)
                handle(screen, &event);
            draw(screen);
        } else if (SDL_WaitEventTimeout(&event, isinf(wait_ms) ? -1 : (int)wait_ms)) {
            handle(screen, &event);
        }
    }
}

static Dataset *last_dataset(const WindowOptions *options, Preferences *preferences, GError **error)
{
    Dataset *dataset = NULL;
    if (catalog_find(options->store, preferences_text(preferences, "dataset", ""), &dataset,
                     error) &&
        !dataset)
        dataset = catalog_get(options->store, "earthquakes", error);
    return dataset;
}

static void run_app(Screen *screen, const char *warning)
{
    screen->probe = probe_open();
    screen->compositor = compositor_new(screen->app->scale);
    if (warning)
        app_alert(screen->app, warning);
    Size first_size = interface_size(screen);
    loop(screen);
    Size size = interface_size(screen);
    if (size.w != first_size.w || size.h != first_size.h) {
        preferences_set_number(screen->app->preferences, "width", round(size.w));
        preferences_set_number(screen->app->preferences, "height", round(size.h));
    }
    app_free(screen->app);
    compositor_free(screen->compositor);
    probe_close(&screen->probe);
}

gboolean window_run(const WindowOptions *options, GError **error)
{
    g_autofree char *path = preferences_default_path(), *warning = NULL;
    Preferences *preferences = preferences_load(path, &warning);
    bool has_map = options->datasets->len > 0 || options->scene || options->followed_count > 0;
    Dataset *dataset = has_map ? NULL : last_dataset(options, preferences, error);
    if (dataset)
        g_ptr_array_add(options->datasets, dataset);
    Screen screen = {.dirty = true};
    if ((has_map || dataset) && desktop_start_video(error) &&
        open_window(&screen, options, preferences, error)) {
        Size size = interface_size(&screen);
        screen.app = app_new(options, preferences, size,
                             SDL_GetWindowSurface(screen.window)->w / size.w, wake, error);
    } else {
        preferences_free(preferences);
    }
    if (screen.app)
        run_app(&screen, warning);
    for (int i = 0; i < CURSOR_COUNT; i++)
        SDL_FreeCursor(screen.cursors[i]);
    SDL_FreeSurface(screen.spare);
    g_clear_pointer(&screen.window, SDL_DestroyWindow);
    SDL_Quit();
    return screen.app != NULL;
}
