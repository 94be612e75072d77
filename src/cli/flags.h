/* The command line: one table of flags serves the parser and --help. */
#pragma once

#include "draw/paint/theme.h"
#include "ingest/detect/options.h"
#include "model/session/script.h"

#include <stdio.h>

/* Each command takes some groups of flags. */
typedef enum {
    FLAGS_STORE = 1 << 0,
    FLAGS_STYLE = 1 << 1,
    FLAGS_TIMING = 1 << 2,
    FLAGS_SIZE = 1 << 3,
    FLAGS_VIEW = 1 << 4,
    FLAGS_LOG = 1 << 5,
    FLAGS_FILE = 1 << 6,   /* how to read one */
    FLAGS_IMPORT = 1 << 7, /* what only `import` has */
    FLAGS_OUTPUT = 1 << 8,
    FLAGS_JSON = 1 << 9,
    FLAGS_PICTURE = 1 << 10,
    FLAGS_RENDER = 1 << 11,
    FLAGS_LAYER = 1 << 12, /* of a dataset's layer, or of a file's import */
    FLAGS_EXPORT = 1 << 13,
    FLAGS_SCRIPT = 1 << 14,
    FLAGS_FOLLOW = 1 << 15,
} FlagGroups;

typedef struct {
    GStrv operands;
    GHashTable *given; /* from a flag's name to its values, a GStrv */
    const char *store, *output, *picture, *trace, *record, *tiles;
    const char *shapes, *from, *to;
    Seconds duration; /* 0 if not given */
    Overrides overrides;
    ViewRequest view;
    ImportOptions import;
    double scale; /* 0 if not given */
    const Theme *theme;
    bool json, muted, all_columns, may_fetch, follows;
    Seconds every; /* 0 if not given */
} Arguments;

/* Sorts the words into flags and operands. Fails only on a flag that no command has. */
gboolean arguments_split(Arguments *arguments, char **words, GError **error);
/* Reads the flags' values, and fails on one that is not in `groups`. */
gboolean arguments_interpret(Arguments *arguments, FlagGroups groups, GError **error);
bool arguments_have(const Arguments *arguments, const char *flag);
void arguments_clear(Arguments *arguments);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Arguments, arguments_clear)

void flags_print(FlagGroups groups, FILE *out);
