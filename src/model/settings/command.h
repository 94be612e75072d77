/* The commands of a script: each reads its words into the state, and can write that part of the
 * state back as words. */
#pragma once

#include "model/settings/layer_commands.h"
#include "model/settings/map_commands.h"

const Command *command_find(const char *name);
/* Leaves the state as it was, and returns false, if the words are not the command's. */
bool command_run(const Command *command, SceneState *state, char **words, int count);
/* "size, view, …" */
char *command_names(void);

/* The commands that lead from one state to another that does not start afresh, each followed by
 * `separator`. With no `before`, all that follow `open`. */
void commands_between(const SceneState *before, const SceneState *after, const char *separator,
                      GString *out);
