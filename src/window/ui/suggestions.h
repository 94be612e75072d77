/* The top of the layer panel: other maps of the same table, of which a click takes one. */
#pragma once

#include "window/app/thumbnails.h"

void suggestions_run(App *app, Panel *panel, Thumbnails *thumbnails);
