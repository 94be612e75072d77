/* A map that the window has open: its earlier documents, its file, and whether that is up to date.
 */
#pragma once

#include "model/document/undo_list.h"
#include "window/app/recovery.h"

typedef struct {
    UndoList *undo;
    bool is_being_opened;   /* so what is done to it yet is part of its first document */
    char *path;             /* of its .glidemap file; NULL if it has none */
    unsigned saved_version; /* as it was opened or saved; 0 if no document in the list is that */
    bool only_used_columns;
    unsigned told_columns; /* a hash of those that the user knows to go along with the file */
    Recovery *recovery;    /* NULL while nothing is unsaved */
    unsigned recovery_version;
    bool recovery_has_failed;
} OpenMap;

/* `path` may be NULL. */
OpenMap *open_map_new(const SceneState *state, const char *path);
/* With `keeps_unsaved`, what would be lost is offered at the next start. */
void open_map_close(OpenMap *map, bool keeps_unsaved);

/* As `undo_list_note`. */
void open_map_note(OpenMap *map, const SceneState *state, unsigned gesture, const char *title);
const SceneState *open_map_state(const OpenMap *map);
/* Its file's, or else its title or its dataset's. */
char *open_map_name(const OpenMap *map);

bool open_map_is_changed(const OpenMap *map);
/* Whether it has changes that the preferences would not bring back. */
bool open_map_would_lose_work(const OpenMap *map);
/* Whether it can be saved with no word on which columns go along. */
bool open_map_has_told_columns(const OpenMap *map);
void open_map_mark_saved(OpenMap *map, const char *path);

/* Brings the copy for after a crash up to date. Returns whether that is still being done. Of
 * failures, only the first is told. */
bool open_map_keep_safe(OpenMap *map, const Store *store, GError **error);
