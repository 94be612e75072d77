#include "cli/progress_window.h"

#include "draw/paint/compositor.h"
#include "window/ui/desktop.h"
#include "window/ui/present.h"
#include "window/widgets/controls.h"

#include <SDL.h>
#include <math.h>

#define SIZE ((Size){420, 104})
enum { QUICK_MS = 400, REFRESH_MS = 100, MARGIN = 20 };

typedef struct {
    GThreadFunc work;
    void *data;
    GAsyncQueue *done;
} Task;

static void *run_task(void *data)
{
    Task *task = data;
    void *result = task->work(task->data);
    g_async_queue_push(task->done, task);
    return result;
}

static bool ends_within(const Task *task, int wait_ms)
{
    return g_async_queue_timeout_pop(task->done, (guint64)wait_ms * 1000) != NULL;
}

static void paint(Gui *gui, const Theme *theme, const ProgressWindow *options)
{
    Rect row = {MARGIN, MARGIN - 4, SIZE.w - 2 * MARGIN, 20};
    gui_begin(gui, theme, (GuiEvent){0}, true);
    paint_fill(gui->list, (Rect){0, 0, SIZE.w, SIZE.h}, theme->panel);
    paint_text(gui->list, options->title, FONT_MEDIUM, theme->text, row, ALIGN_LEFT);
    paint_progress(gui, (Rect){row.x, row.y + 32, row.w, 4}, options->progress->done);
    row.y += 50;
    paint_text(gui->list, "Closing this window stops it, and loses nothing.", FONT_SMALL,
               theme->quiet_text, row, ALIGN_LEFT);
    gui_end(gui);
}

static void show_until_done(SDL_Window *window, double scale, const ProgressWindow *options,
                            const Task *task)
{
    const Theme *theme = options->theme;
    desktop_set_title(window, options->title);
    Gui gui;
    gui_init(&gui, scale);
    gui.size = SIZE;
    Compositor *compositor = compositor_new(scale);
    SDL_Surface *spare = NULL;
    do {
        for (SDL_Event event; SDL_PollEvent(&event);) {
            if (event.type == SDL_QUIT)
                options->progress->cancel = true;
        }
        paint(&gui, theme, options);
        present(window, &spare, compositor, gui.list, INFINITY);
    } while (!ends_within(task, REFRESH_MS));
    SDL_FreeSurface(spare);
    compositor_free(compositor);
    gui_clear(&gui);
}

void *progress_window_run(const ProgressWindow *options, GThreadFunc work, void *data)
{
    g_autoptr(GAsyncQueue) done = g_async_queue_new();
    Task task = {work, data, done};
    GThread *thread = g_thread_new("work", run_task, &task);
    if (!ends_within(&task, QUICK_MS) && desktop_start_video(NULL)) {
        double scale = options->scale > 0 ? options->scale : desktop_scale();
        SDL_Window *window =
            SDL_CreateWindow(options->title, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                             (int)(SIZE.w * scale), (int)(SIZE.h * scale), 0);
        if (window)
            show_until_done(window, scale, options, &task);
        g_clear_pointer(&window, SDL_DestroyWindow);
        SDL_Quit();
    }
    return g_thread_join(thread);
}
