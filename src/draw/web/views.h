/* A page's views, which are a map's scenes or else the map itself, with all that they show. */
#pragma once

#include "draw/publish/picture.h"
#include "draw/web/content.h"

/* Gives `data` its planes, sheets and views. The states have their frames. `*lacks_moments` is set
 * if that holds for any sheet. */
gboolean web_views_add(WebContent *content, Renderer *renderer, const SceneState *states, int count,
                       json_t *data, bool *lacks_moments, GError **error);
