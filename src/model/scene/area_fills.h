/* The colours with which a layer's rows fill their areas. */
#pragma once

#include "model/scene/step.h"

/* Once the layer has its points, which are those of the whole world. `before` may be NULL. */
gboolean area_fills_find(Store *store, SceneStep *step, int index, const StepLayer *before,
                         GError **error);

/* Whether the point is shown by its area alone, and not also by a dot. */
bool area_stands_for(const SceneStep *step, const StepLayer *found, const MapPoint *point);

/* From 0 to 1: how much its area catches the eye. Among many, all do alike. */
double area_prominence(const SceneStep *step, const StepLayer *found, const MapPoint *point);

/* The dot of the topmost filled area at that place; NULL if there is none in view. */
const Dot *area_dot_at(const SceneStep *step, Plane point);
