/* From a step's dots to the sites that may be labeled. */
#pragma once

#include "data/store/store.h"
#include "model/scene/step.h"

/* How large labels are is known to whoever draws them. */
typedef struct {
    void *(*create)(void);
    void (*destroy)(void *context);
    Size (*measure)(void *context, const char *text, LabelKind kind, int percent, const char *font);
} Measurer;

typedef struct {
    Store *store;
    const Measurer *measurer;
    void *measuring; /* made when first needed */
} SiteFinder;

bool dot_may_have_label(const SceneStep *step, const Dot *dot);
/* With no size. */
Site site_of_dot(const SceneStep *step, const Dot *dot);
Size sites_measure(SiteFinder *finder, const SceneStep *step, const Dot *dot);
/* The dot's site, hung where the user has put its label. False if they have not. */
bool site_placed_by_hand(const SceneStep *step, const Dot *dot, Site *site);

/* Gives the step its notes on places. */
void sites_place_notes(SiteFinder *finder, SceneStep *step);
/* Of Rect: those, and the panels. */
GArray *sites_obstacles(const SceneStep *step);
/* A bit for each position in which an edge or one of them would cut its label. */
uint8_t site_cut_positions(const SceneStep *step, const Site *site);

/* All that there are, by ascending id, for a labeling with as many labels as fit. */
GArray *sites_of_all(SiteFinder *finder, const SceneStep *step);
