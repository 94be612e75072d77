/* The few sites of a step whose labels spare the data. */
#pragma once

#include "model/scene/sites.h"

/* Labels go by it. It is not negative, and all layers share its scale. */
double dot_worth(const SceneStep *step, const Dot *dot);

/* By ascending id, each with the one position that it is to take. */
GArray *spared_sites_choose(SiteFinder *finder, const SceneStep *step, GError **error);

/* As `sparing_follow` finds them. */
GArray *spared_sites_to_follow(const SceneStep *step, const GArray *chosen);
/* Those sites as they are in `frame`, which is that step or a coming one, kept from its dots. */
GArray *spared_sites_in(SiteFinder *finder, const SceneStep *frame, const GArray *followed);
