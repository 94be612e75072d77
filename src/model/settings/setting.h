/* A setting is one row of a table: all that flags, scripts, panels, undo and saving know of it. */
#pragma once

#include "base/number.h"
#include "model/settings/words.h"
#include "model/state/state.h"

/* What a setting is given. */
typedef struct {
    char **texts;
    int count;
    bool is_literal; /* the last is a text, even if it is spelled like a keyword */
    bool is_typed;   /* by the user here, into a flag or a field; a script may be anyone's */
    Store *store; /* in which to find the rows that they name; NULL takes their numbers on trust */
    bool rows_have_changed; /* since they were written, so a number alone names none */
    GString *remarks;       /* gets a line for each row that is gone; may be NULL */
    NamedPolygons file;     /* that they name, once it has been read */
    GError *
        *cause; /* `setting_read` sets this, for a `read` that can say more than what it takes */
} Words;

typedef enum {
    PART_CONTENT,   /* of the document; a change is a step that can be undone */
    PART_VIEWPOINT, /* of the document, but changed by merely looking around */
    PART_MOMENT     /* only recordings have it */
} Part;

/* What the window remembers it for. */
typedef enum {
    MEMORY_NONE,
    MEMORY_OF_USER,   /* all maps */
    MEMORY_OF_NAME,   /* any dataset of that name */
    MEMORY_OF_IMPORT, /* that dataset, until it is imported with other options */
    MEMORY_OF_ROWS    /* that dataset, until its rows change */
} Memory;

/* What a change of it makes stale; a bit each. */
typedef enum {
    STALE_ALL = 1 << 0, /* no label can be kept */
    STALE_VIEW = 1 << 1,
    STALE_TIME = 1 << 2,
    STALE_SIZE = 1 << 3,
    STALE_ROWS = 1 << 4,
    STALE_ENTRIES = 1 << 5, /* of the legend */
    STALE_LOOK = 1 << 6,
    STALE_LABELER = 1 << 7,
    STALE_PACE = 1 << 8,
    STALE_PLANE = 1 << 9
} Staleness;

/* Each command takes some groups of flags. */
typedef enum {
    FLAGS_STYLE = 1 << 0,
    FLAGS_TIMING = 1 << 1,
    FLAGS_SIZE = 1 << 2,
    FLAGS_AMOUNT = 1 << 3,
    FLAGS_VIEW = 1 << 4,
    FLAGS_LAYER = 1 << 5, /* of a dataset's layer, or of a file's import */
    FLAGS_KIND = 1 << 6,  /* likewise */
    FLAGS_AREA = 1 << 7,
    FLAGS_GROUPS = 1 << 8,
    FLAGS_OF_COMMANDS = 1 << 9 /* the first that is no setting's */
} SettingFlags;

typedef struct {
    size_t offset, size;
} Member;

#define MEMBERS(type, first, last)                                                               \
    {                                                                                            \
        offsetof(type, first), offsetof(type, last) + sizeof(__typeof__(((type *)NULL)->last)) - \
                                   offsetof(type, first)                                         \
    }
#define IN_MAP(member) .member_of = MEMBERS(SceneState, member, member)
#define IN_LAYER(member) .is_of_layer = true, .member_of = MEMBERS(Layer, member, member)

enum { ANY_NUMBER = 4000 };

/* The words among which a setting chooses: an array's, or the names of a table's rows. */
typedef struct {
    const char *const *first;
    size_t stride;
    int count;
} Choices;

#define CHOICES_IN(names) .choices = {(names), sizeof *(names), G_N_ELEMENTS(names)}
#define NAMES_OF(table) .choices = {&(table)->name, sizeof *(table), G_N_ELEMENTS(table)}

typedef struct Setting Setting;

struct Setting {
    const char *name;  /* of its command and its flag */
    const char *title; /* as in "Undo colour" */
    const char *takes; /* for messages and --help; NULL if that is one of the choices */
    int most_words;    /* 1 if it is left out */
    bool takes_nothing;
    /* False if the words make no sense. */
    bool (*read)(const Setting *setting, SceneState *state, Words words);
    /* Adds the words that `read` takes: a line for each time that it has to be called, and none
     * if there is nothing to say. NULL for a command that only changes what another one sets. */
    void (*write)(const Setting *setting, const SceneState *state, GString *words);
    Choices choices;
    const char *keyword; /* for `write_word`, where the member is NULL */
    int least, most;     /* for `read_int` */
    /* The file of polygons that has to be read for these words; or NULL. A setting that has this
     * function has a NamedPolygons at the start of its member. */
    const char *(*file_named)(Words words);

    bool is_of_layer; /* it acts on the current one */
    Member member_of; /* the layer or the state; there must be no padding in it */
    Part part;
    Memory memory;
    unsigned stales;
    bool makes_transition; /* as a script's command; it then needs a dataset */

    SettingFlags flag_group; /* 0 if it is no flag */
    const char *flag_value;  /* as --help names it; NULL for a switch */
    const char *flag_takes;  /* NULL if it is as `takes` */
    bool flag_is_for_all_layers;
};

/* The setting's value in the state. */
#define setting_member(setting, state, type)                                                     \
    G_STRUCT_MEMBER(type, (setting)->is_of_layer ? (void *)state_layer(state) : (void *)(state), \
                    (setting)->member_of.offset)

/* The parameters of a `read` and a `write` that are one setting's own. */
#define READER const Setting *setting G_GNUC_UNUSED, SceneState *state, Words words
#define WRITER const Setting *setting G_GNUC_UNUSED, const SceneState *state, GString *words

/* The words as one, interned. */
const char *words_joined(Words words);
/* Whether they are just this keyword. */
bool words_are(Words words, const char *keyword);

const char *setting_choice(const Setting *setting, int index);
/* -1 if the word is none of the setting's choices. */
int setting_choice_named(const Setting *setting, const char *word);

/* For a bool, as on or off. */
bool read_switch(const Setting *setting, SceneState *state, Words words);
void write_switch(const Setting *setting, const SceneState *state, GString *words);
#define SWITCH .takes = "on or off", .read = read_switch, .write = write_switch

/* For the user's own line of text, interned. NULL is written as an empty one, or as auto. */
bool read_line(const Setting *setting, SceneState *state, Words words);
void write_line(const Setting *setting, const SceneState *state, GString *words);
#define LINE .most_words = ANY_NUMBER, .read = read_line, .write = write_line, .flag_value = "TEXT"

/* For an enum that counts through the choices. */
bool read_choice(const Setting *setting, SceneState *state, Words words);
void write_choice(const Setting *setting, const SceneState *state, GString *words);
#define CHOICE(names) .read = read_choice, .write = write_choice, CHOICES_IN(names)

/* For an int. */
bool read_int(const Setting *setting, SceneState *state, Words words);
void write_int(const Setting *setting, const SceneState *state, GString *words);
#define INT_IN(from, to) .read = read_int, .write = write_int, .least = (from), .most = (to)

/* For a member that starts with an interned word, or with NULL for a keyword. */
void write_word(const Setting *setting, const SceneState *state, GString *words);
#define WORD_OR(word) .write = write_word, .keyword = (word)
