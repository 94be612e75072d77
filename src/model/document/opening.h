/* Reading a .glidemap file. It may be anyone's, so nothing else is read, written or fetched for it.
 */
#pragma once

#include "model/document/format.h"
#include "model/session/script.h"

/* A script with one step, whose datasets carry the file's contents with them. The context's ways to
 * open files are not used. */
Script *document_open(const char *path, const ScriptContext *context, GError **error);
/* For one that this machine's window wrote as `is_local`. `*saved_path` may become NULL. */
Script *document_recover(const char *path, const ScriptContext *context, char **saved_path,
                         GError **error);
/* A document or a script, as the path says. */
Script *saved_map_open(const char *path, const ScriptContext *context, GError **error);
bool is_saved_map_path(const char *path);
