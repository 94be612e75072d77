#include "window/trial/trial_window.h"

#include "base/failure.h"
#include "base/stopwatch.h"
#include "window/trial/panel.h"
#include "window/ui/desktop.h"
#include "window/ui/present.h"
#include "window/ui/probe.h"

#include <math.h>

#define TITLE "Trial - Glidemap"

typedef struct {
    SDL_Window *window;
    SDL_Surface *spare;
    double scale;
    Gui gui;
    Backdrop *backdrop;
    Compositor *compositor;
    Probe probe;
    Sitting *sitting;
    bool is_closed;
} TrialWindow;

static void pass(TrialWindow *own, GuiEvent event, bool drawing)
{
    own->gui.now_ms = stopwatch_ms();
    if (drawing)
        sitting_advance(own->sitting, own->gui.now_ms);
    gui_begin(&own->gui, own->gui.theme, event, drawing);
    own->is_closed |= trial_panel_run(&own->gui, own->sitting, own->backdrop);
    gui_end(&own->gui);
}

static void handle(TrialWindow *own, const SDL_Event *event)
{
    bool is_button = (event->type == SDL_MOUSEBUTTONDOWN || event->type == SDL_MOUSEBUTTONUP) &&
                     event->button.button == SDL_BUTTON_LEFT;
    own->is_closed |= event->type == SDL_QUIT || (event->type == SDL_WINDOWEVENT &&
                                                  event->window.event == SDL_WINDOWEVENT_CLOSE);
    if (probe_take(&own->probe, event))
        return;
    if (event->type == SDL_KEYDOWN && !event->key.repeat)
        pass(own, (GuiEvent){EVENT_KEY, .key = event->key.keysym.sym}, false);
    if (!is_button && event->type != SDL_MOUSEMOTION)
        return;
    own->gui.pointer = (Pixel){(is_button ? event->button.x : event->motion.x) / own->scale,
                               (is_button ? event->button.y : event->motion.y) / own->scale};
    pass(own, (GuiEvent){EVENT_MOTION}, false);
    if (is_button)
        pass(own,
             (GuiEvent){event->type == SDL_MOUSEBUTTONDOWN ? EVENT_PRESS : EVENT_RELEASE,
                        .clicks = 1},
             false);
}

static void loop(TrialWindow *own)
{
    while (!own->is_closed) {
        pass(own, (GuiEvent){0}, true);
        double started_ms = own->gui.now_ms;
        present(own->window, &own->spare, own->compositor, own->gui.list, INFINITY);
        bool plays = own->sitting->phase == PHASE_PLAYING;
        probe_plain_frame(&own->probe, own->gui.list, stopwatch_ms() - started_ms, !plays);
        if (plays)
            SDL_Delay((Uint32)greater(0, started_ms + FRAME_INTERVAL_MS - stopwatch_ms()));
        else
            SDL_WaitEvent(NULL);
        for (SDL_Event event; SDL_PollEvent(&event);)
            handle(own, &event);
    }
}

/* The whole map has to be seen, so on a small screen all is made smaller. */
static double scale_for(Size size)
{
    SDL_Rect screen;
    double scale = desktop_scale();
    if (SDL_GetDisplayUsableBounds(0, &screen) != 0 ||
        (size.w * scale <= screen.w && size.h * scale <= screen.h))
        return scale;
    double fitting = lesser(screen.w / size.w, screen.h / size.h);
    fprintf(stderr,
            "glidemap: the script's map does not fit this screen, and is shown at %.0f %%; --size "
            "sets another\n",
            100 * fitting / scale);
    return fitting;
}

static gboolean show(Sitting *sitting, GError **error)
{
    const SceneState *state = &sitting->step->state;
    Size size = {state->size.w, state->size.h + TRIAL_BAR_PX};
    TrialWindow own = {.scale = scale_for(size), .sitting = sitting};
    own.window = SDL_CreateWindow(TITLE, SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                  (int)(size.w * own.scale), (int)(size.h * own.scale), 0);
    if (!own.window)
        return fail(error, "cannot open a window: %s", SDL_GetError());
    desktop_set_title(own.window, TITLE);
    gui_init(&own.gui, own.scale);
    own.gui.size = size;
    own.gui.theme = theme_chosen(state->theme);
    own.backdrop = backdrop_new(own.scale, NULL);
    own.compositor = compositor_new(own.scale);
    own.probe = probe_open();
    loop(&own);
    probe_close(&own.probe);
    compositor_free(own.compositor);
    backdrop_free(own.backdrop);
    gui_clear(&own.gui);
    SDL_FreeSurface(own.spare);
    SDL_DestroyWindow(own.window);
    if (sitting->failure)
        g_propagate_error(error, g_steal_pointer(&sitting->failure));
    return !*error;
}

gboolean trial_window_run(TrialRun run, unsigned *left, GError **error)
{
    g_autoptr(ResultsLog) log = results_log_open(run.path, run.mark, run.participant, error);
    if (!log)
        return FALSE;
    g_auto(Sitting) sitting = sitting_make(run.design, run.participant, log);
    if (sitting.trials->len == 0)
        return fail(error, "%s has all the answers of participant %d already", run.path,
                    run.participant);
    gboolean ok = desktop_start_video(error) && show(&sitting, error);
    SDL_Quit();
    *left = sitting.trials->len - sitting.next;
    return ok;
}
