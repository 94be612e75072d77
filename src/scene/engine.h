/* From a state to the next transition: query, labeling, plan. Belongs to one thread at a time. */
#pragma once

#include "scene/step.h"

/* Beyond this many points in view, the heaviest of each part of it are taken. */
enum { MAX_POINTS_IN_VIEW = 20000 };

/* How large labels are is known to whoever draws them. */
typedef struct {
    void *(*create)(void);
    void (*destroy)(void *context);
    Size (*measure)(void *context, const char *text, LabelKind kind, int percent);
} Measurer;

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

/* The query for the points that a state has in view. */
PointQuery engine_query(const SceneState *state);
