/* The command line: the table of settings, and one of the other flags, serve the parser and --help.
 */
#pragma once

#include "ingest/detect/options.h"
#include "model/session/script.h"

#include <stdio.h>

/* Beside those of SettingFlags. */
enum {
    FLAGS_STORE = FLAGS_OF_COMMANDS << 0,
    FLAGS_PICTURING = FLAGS_OF_COMMANDS << 1, /* of a map, but no settings of it */
    FLAGS_LOG = FLAGS_OF_COMMANDS << 2,
    FLAGS_FILE = FLAGS_OF_COMMANDS << 3,   /* how to read one */
    FLAGS_IMPORT = FLAGS_OF_COMMANDS << 4, /* what only `import` has */
    FLAGS_OUTPUT = FLAGS_OF_COMMANDS << 5,
    FLAGS_JSON = FLAGS_OF_COMMANDS << 6,
    FLAGS_PICTURE = FLAGS_OF_COMMANDS << 7,
    FLAGS_RENDER = FLAGS_OF_COMMANDS << 8,
    FLAGS_EXPORT = FLAGS_OF_COMMANDS << 9,
    FLAGS_SCRIPT = FLAGS_OF_COMMANDS << 10,
    FLAGS_FOLLOW = FLAGS_OF_COMMANDS << 11,
    FLAGS_COUNT = FLAGS_OF_COMMANDS << 12,
    FLAGS_TRIAL = FLAGS_OF_COMMANDS << 13,
    /* All that the window and `render` have in common. */
    FLAGS_OF_A_MAP = FLAGS_STORE | FLAGS_STYLE | FLAGS_TIMING | FLAGS_SIZE | FLAGS_AMOUNT |
                     FLAGS_VIEW | FLAGS_LAYER | FLAGS_KIND | FLAGS_AREA | FLAGS_GROUPS |
                     FLAGS_PICTURING | FLAGS_LOG | FLAGS_SCRIPT | FLAGS_FILE
};

typedef unsigned FlagGroups;

typedef struct {
    const char *styles, *participant, *repeats, *equal_ms;
    bool prints_order, reports;
} TrialArguments;

typedef struct {
    GStrv operands;
    GHashTable *values; /* from a flag's name to its values, a GStrv */
    const char *store, *output, *picture, *trace, *record;
    const char *shapes, *from, *to, *by, *details;
    Seconds duration; /* 0 if not given */
    Given given;
    ImportOptions import;
    TrialArguments trial;
    double scale;           /* 0 if not given */
    bool keeps_layer_flags; /* from the import of a file, so that they act on its layer */
    bool json, all_columns, only_used_columns, may_fetch, follows;
    Seconds every; /* 0 if not given */
} Arguments;

/* Sorts the words into flags and operands. Fails only on a flag that no command has. */
gboolean arguments_split(Arguments *arguments, char **words, GError **error);
/* Reads the flags' values, and fails on one that is not in `groups`. */
gboolean arguments_interpret(Arguments *arguments, FlagGroups groups, GError **error);
bool arguments_have(const Arguments *arguments, const char *flag);
/* The settings that, for a file, are part of its import. */
FlagGroups arguments_groups_of_import(const Arguments *arguments);
void arguments_clear(Arguments *arguments);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Arguments, arguments_clear)

/* NULL if GLIDEMAP_TILES names none. */
const char *tiles_of_environment(void);

void flags_print(FlagGroups groups, FILE *out);
