/* A map laid out for print: title, subtitle and key above it, and notes and sources below. */
#pragma once

#include "draw/map/legend.h"
#include "model/scene/player.h"

typedef struct {
    LegendPlan plan;
    TimeSpan timeline; /* of a film; empty for none */
    const char *attribution;
} Figure;

/* The room that its words leave for the map. That may be less than none. The list is left with
 * them in it. */
Rect figure_room(DisplayList *list, const SceneStep *step, const Figure *figure);
/* What labels keep from, when the map has that room. */
Obstacles figure_obstacles(const SceneState *state, LegendPlan plan, Rect room);

/* All but the map, which must have been painted within the frame of its state. */
void paint_figure(DisplayList *list, MapMoment moment, const Figure *figure);
