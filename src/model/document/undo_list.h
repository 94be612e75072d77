/* The earlier documents. It is shown the state after each input, and finds what has changed by the
 * table of settings, so no change can forget to be a step. */
#pragma once

#include "model/state/state.h"

enum { MAX_UNDO_STEPS = 1000 };

typedef enum { UNDO = -1, REDO = 1 } Direction;

typedef struct UndoList UndoList;

UndoList *undo_list_new(const SceneState *first);
void undo_list_free(UndoList *list);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(UndoList, undo_list_free)

/* A change that goes on with the same setting in the same `gesture`, such as a drag, is one step.
 * `title` is NULL to name it by that setting. */
void undo_list_note(UndoList *list, const SceneState *state, unsigned gesture, const char *title);
/* For a change that is not the user's doing, such as newer data: it is no step. */
void undo_list_amend(UndoList *list, const SceneState *state);
/* As it was last noted. */
const SceneState *undo_list_state(const UndoList *list);

/* Such as "colour"; NULL if there is no step in that direction. */
const char *undo_list_title(const UndoList *list, Direction direction);
/* Gives the state that document. Its view, its time and its moment stay. */
bool undo_list_step(UndoList *list, Direction direction, SceneState *state);

/* Each document in the list has its own number, which is never 0. */
unsigned undo_list_version(const UndoList *list);
/* Whether only settings that hold for all of the user's maps lie between that one and this. */
bool undo_list_is_same_work(const UndoList *list, unsigned version);
