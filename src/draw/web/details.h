/* What a page tells of a mark that the reader taps. It holds nothing else of a row. */
#pragma once

#include "data/store/record.h"
#include "draw/web/content.h"

/* The number of a text: a title, and names and values in turn, with unit separators between them.
 * `record` is that of the dot's row, or NULL. `rows` is how many the dot stands for. */
unsigned web_details(WebContent *content, const SceneStep *step, const Dot *dot,
                     const Record *record, uint32_t rows);

/* Fails for a column that no layer could show. */
gboolean web_details_check(const SceneState *state, char **columns, GError **error);
/* Such as "each mark's place and time, its label ({name}), and the columns: depth". Once the
 * marks are made; the caller frees it. */
char *web_details_held(const WebContent *content, const SceneState *state);
