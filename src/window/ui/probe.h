/* What the window tells tests and benchmarks, in files that the environment names. */
#pragma once

#include "window/app/app.h"

#include <SDL_events.h>

typedef struct {
    FILE *frames; /* GLIDEMAP_FRAME_LOG: a line for each frame */
    FILE *rests; /* GLIDEMAP_REST_LOG: a line for each press of Pause, once all before it is done */
    const char *texts_path; /* GLIDEMAP_TEXT_LOG: the texts on the screen at that moment; or NULL */
    int unanswered;
} Probe;

Probe probe_open(void);
void probe_close(Probe *probe);

/* Whether the event was meant for it. */
bool probe_take(Probe *probe, const SDL_Event *event);
/* `is_complete` unless a part of it is yet to be drawn. */
void probe_frame(Probe *probe, const App *app, double took_ms, bool is_complete);
/* The same for a window with no app. `rests` says that it waits for input. */
void probe_plain_frame(Probe *probe, const DisplayList *list, double took_ms, bool rests);
