/* A script's steps, made ready to be drawn. */
#pragma once

#include "draw/publish/film.h"
#include "model/session/script.h"

/* Gives each the size at which it is laid out. */
void script_take_page(Script *script, Page page);
/* Has their labels keep from a figure's words; and from the screen's panels, where a step says to
 * avoid the edges and names no panels itself. */
gboolean script_make_room(Renderer *renderer, const Store *store, Script *script, GError **error);

/* Of the steps that playback takes; empty if there are none, or if they are parts of scenes. */
TimeSpan script_played_span(const Script *script);
/* The request needs no states. */
gboolean script_film(Renderer *renderer, const Script *script, FilmRequest request,
                     const char *path, GError **error);
