/* The commands of a script: each reads its words into the state, and can write that part of the
 * state back as words. */
#pragma once

#include "scene/state.h"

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

const Command *command_find(const char *name);
/* Leaves the state as it was, and returns false, if the words are not the command's. */
bool command_run(const Command *command, SceneState *state, char **words, int count);
/* "size, view, …" */
char *command_names(void);

/* The commands that lead from one state to another of the same dataset, each followed by
 * `separator`. With no `before`, all of them. */
void commands_between(const SceneState *before, const SceneState *after, const char *separator,
                      GString *out);

const char *label_kind_name(LabelKind kind);
/* LABEL_KIND_COUNT if there is none of that name. */
LabelKind label_kind_find(const char *name);
bool size_parse(const char *text, Size *size);

/* DOTS_KIND_COUNT if there is none of that name. */
DotsKind dots_kind_find(const char *name);
/* Adds a word, in quotes if it needs them. */
void words_append(GString *words, const char *word);
