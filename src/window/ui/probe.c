#include "window/ui/probe.h"

#include "base/stopwatch.h"

/* A frame that is wanted later than this is for a tooltip, a notice or a clock. */
#define SOON_MS 250

static FILE *open_log(const char *variable)
{
    return g_getenv(variable) ? fopen(g_getenv(variable), "we") : NULL;
}

Probe probe_open(void)
{
    return (Probe){open_log("GLIDEMAP_FRAME_LOG"), open_log("GLIDEMAP_REST_LOG"),
                   g_getenv("GLIDEMAP_TEXT_LOG")};
}

void probe_close(Probe *probe)
{
    g_clear_pointer(&probe->frames, fclose);
    g_clear_pointer(&probe->rests, fclose);
}

bool probe_take(Probe *probe, const SDL_Event *event)
{
    bool asks = probe->rests && event->type == SDL_KEYDOWN && event->key.keysym.sym == SDLK_PAUSE;
    probe->unanswered += asks;
    return asks;
}

static bool is_at_rest(const Pane *pane)
{
    SceneState state = pane_state(pane);
    return !pane->scene || (!state.continuous && scene_is_at_rest(pane->scene, &state));
}

static void write_texts(const char *path, const DisplayList *list)
{
    g_autoptr(GString) lines = g_string_new(NULL);
    for (unsigned i = 0; i < list->items->len; i++) {
        const Item *item = &g_array_index(list->items, Item, i);
        if (item->kind == ITEM_LOOK && *item->look.text)
            g_string_append_printf(lines, "%.0f %.0f %s\n", item->rect.x + item->look.w / 2,
                                   item->rect.y + item->look.h / 2, item->look.text);
    }
    g_file_set_contents_full(path, lines->str, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL);
}

static void log_frame(Probe *probe, double took_ms, size_t labels, bool moves)
{
    if (!probe->frames)
        return;
    fprintf(probe->frames, "%.2f %.2f %zu %d\n", stopwatch_ms(), took_ms, labels, moves);
    fflush(probe->frames);
}

static void answer(Probe *probe, const DisplayList *list)
{
    if (probe->texts_path)
        write_texts(probe->texts_path, list);
    for (; probe->unanswered > 0; probe->unanswered--)
        fputs("rest\n", probe->rests);
    fflush(probe->rests);
}

void probe_frame(Probe *probe, const App *app, double took_ms, bool is_complete)
{
    const SceneStep *step = pane_step(app->panes);
    log_frame(probe, took_ms, step ? step->in_view.labels : 0,
              probe->frames && !is_at_rest(app->panes));
    if (probe->unanswered > 0 && is_complete && !app->awaits_work &&
        app->gui.next_frame_ms >= app->gui.now_ms + SOON_MS && is_at_rest(&app->panes[0]) &&
        is_at_rest(&app->panes[1]))
        answer(probe, app->gui.list);
}

void probe_plain_frame(Probe *probe, const DisplayList *list, double took_ms, bool rests)
{
    log_frame(probe, took_ms, 0, !rests);
    if (probe->unanswered > 0 && rests)
        answer(probe, list);
}
