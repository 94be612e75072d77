/* A script's transitions as the material of tasks, whose right answers follow from the labelings.
 */
#pragma once

#include "model/scene/engine.h"
#include "model/session/script.h"

typedef enum { TASK_FOLLOW, TASK_NOTICE, TASK_PREFER, TASK_COUNT } Task;
extern const char *const TASK_NAMES[TASK_COUNT];

enum { FOLLOWED_LABELS = 3 };

typedef struct {
    unsigned number; /* as in the script's metrics */
    SceneStep *from, *step;
    bool suits[TASK_COUNT];
    int64_t followed[FOLLOWED_LABELS]; /* if it suits that task */
} Material;

/* Of Material: those that suit any task. All styles get the same labelings. */
GArray *material_find(const Script *script, Engine *engine, GError **error);

/* What a transition needs in order not to be trivial. */
const char *task_need(Task task);

/* The label at that pixel of the view once all is at rest; NULL if there is none. */
const Label *material_label_at(const Material *material, Pixel at);
/* Whether a click on it is right, in one of the first two tasks. */
bool material_is_sought(const Material *material, Task task, int64_t id);
