/* A session's metrics, and beside them the script that plays it again. Both are flushed with each
 * transition. */
#pragma once

#include "model/session/metrics.h"

typedef struct Recording Recording;

/* With `with_script`, FILE.script is written beside FILE.csv. */
Recording *recording_start(const char *csv_path, bool with_script, GError **error);
gboolean recording_add(Recording *recording, const SceneStep *step, Playing playing,
                       GError **error);
void recording_free(Recording *recording);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Recording, recording_free)

const char *recording_path(const Recording *recording);
