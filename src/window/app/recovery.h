/* Unsaved work, kept on disk so that it can be offered again after a crash. Each map has a folder,
 * which is locked for as long as a window holds it. */
#pragma once

#include "data/store/store.h"
#include "model/state/state.h"

typedef struct Recovery Recovery;

Recovery *recovery_new(const Store *store, GError **error);
/* The latest that was made with this store, and that no window holds. NULL if there is none. */
Recovery *recovery_find_abandoned(const Store *store);
/* With `keeps_it`, it stays on disk, and is abandoned. */
void recovery_close(Recovery *recovery, bool keeps_it);

/* In the background. `saved_path` may be NULL. */
void recovery_write(Recovery *recovery, const SceneState *state, const char *name,
                    const char *saved_path);
/* Whether it is still writing. Sets `error` if the last write has failed. */
bool recovery_is_busy(Recovery *recovery, GError **error);

/* For `document_recover`. */
const char *recovery_path(const Recovery *recovery);
/* Of an abandoned one's map. */
const char *recovery_name(const Recovery *recovery);
