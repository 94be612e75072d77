/* The commands. Each is defined in a file of its own, and listed in main.c. */
#pragma once

#include "cli/flags.h"

typedef struct {
    const char *name; /* empty for the window */
    const char *operands;
    int least_operands, most_operands;
    const char *summary, *examples;
    FlagGroups flags;
    bool holds_store_still; /* so that another's import cannot take its rows away midway */
    bool prints_prose;      /* rather than data, which is only changed for a terminal */
    /* `store` is NULL unless the command has FLAGS_STORE. */
    gboolean (*run)(Store *store, const Arguments *arguments, char **operands, GError **error);
} CliCommand;

extern const CliCommand WINDOW_COMMAND, IMPORT_COMMAND, LIST_COMMAND, EXPORT_COMMAND, COUNT_COMMAND,
    REMOVE_COMMAND, PLAN_COMMAND, REPLAY_COMMAND, RENDER_COMMAND, STUDY_COMMAND, TRIAL_COMMAND;
