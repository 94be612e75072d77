/* What a figure says, in plain words. They last until the next frame begins. */
#pragma once

#include "draw/map/captions.h"

const char *figure_title(DisplayList *list, const SceneState *state);
/* Such as "15,233 rows, December 2016 to October 2019", with the filters. It leaves out the time of
 * a map that has one moment. */
const char *figure_subtitle(DisplayList *list, const SceneStep *step);
/* That time; empty for a map of all times, or of none. */
const char *figure_moment(DisplayList *list, const SceneState *state, Timestamp time);
/* What the map leaves out; may be empty. */
const char *figure_notes(DisplayList *list, const SceneStep *step);
const char *figure_sources(DisplayList *list, const SceneState *state, const char *attribution);

/* Such as "Berlin time"; empty where the times have no clock. The caller frees this one. */
char *figure_zone(const Dataset *dataset);
