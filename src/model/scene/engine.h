/* From a state to the next transition: query, labeling, plan. Belongs to one thread at a time. */
#pragma once

#include "model/scene/sites.h"
#include "model/scene/step.h"

typedef struct Engine Engine;

/* Keeps a clone of the store. */
Engine *engine_new(const Store *store, const Measurer *measurer);
void engine_free(Engine *engine);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Engine, engine_free)

/* Goes on from the transition that it made last. `trigger` must be a string that lasts. */
SceneStep *engine_step(Engine *engine, const SceneState *state, const char *trigger,
                       GError **error);

/* The next transition starts from no labels. */
void engine_forget(Engine *engine);

/* The next transition starts from the end of one that another engine made. */
void engine_go_on_from(Engine *engine, SceneStep *step);
