/* Keeps the map up with the store, and the clock with the present while a source is followed. */
#pragma once

#include "ingest/feed/follow.h"
#include "window/app/app.h"

typedef struct Live Live;

Live *live_new(const App *app);
void live_free(Live *live);
/* Shows its dataset, as the map or as a layer on it. It is followed for as long as it is there. */
gboolean live_follow(App *app, const FollowRequest *request, bool adds_layer, GError **error);
void live_update(App *app);
/* Whether rows keep coming, so that the clock can follow them. */
bool live_is_on_offer(const App *app);
/* One line on a source that has failed or is yet to answer; empty if there is nothing to say. */
const char *live_status(const App *app);
