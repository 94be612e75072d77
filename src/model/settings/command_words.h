/* What a script's command is, and the words that several commands read and write. */
#pragma once

#include "model/state/state.h"

/* Most commands have a fixed number of words, which the table has checked. */
#define WORDS char **words, int count G_GNUC_UNUSED
#define ANY_NUMBER 4000

/* `count` if the name is not among them. */
int index_among(const char *const *names, int count, const char *name);
bool whole_number(const char *word, int least, int most, int *value);
bool on_or_off(const char *word, bool *value);
/* The words as one, interned. NULL for `auto`, which leaves it to the import, unless a column has
 * that name. */
const char *choice_in(const SceneState *state, char **words, int count);

typedef struct {
    const char *name;
    const char *usage; /* its arguments, for messages */
    int least_words, most_words;
    bool makes_transition;
    /* False if the words make no sense. The state has a dataset. */
    bool (*apply)(SceneState *state, char **words, int count);
    /* NULL for a command that only changes what another one sets. */
    void (*describe)(const SceneState *state, GString *words);
    bool is_of_layer; /* it acts on the current one */
} Command;

/* Adds a word, in quotes if it needs them. */
void words_append(GString *words, const char *word);
