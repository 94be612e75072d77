/* Looks for text in a dataset, in the background. */
#pragma once

#include "base/worker.h"
#include "data/store/store.h"
#include "model/state/state.h"

enum { MAX_RESULTS = 40 };

typedef struct Searcher Searcher;

Searcher *searcher_new(const Store *store, Wake *wake);
void searcher_free(Searcher *searcher);

/* Cancels the search before it. */
void searcher_ask(Searcher *searcher, const SceneState *state, const char *text);
bool searcher_is_busy(Searcher *searcher);
/* Of Record: what the last search in this state's dataset found. NULL if there is nothing yet. */
GPtrArray *searcher_results(Searcher *searcher, const SceneState *state);
