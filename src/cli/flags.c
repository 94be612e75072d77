#include "cli/flags.h"

#include "base/number.h"
#include "base/parse/time_parts.h"
#include "model/settings/table.h"

#include <assert.h>
#include <string.h>

typedef enum {
    VALUE_SWITCH,
    VALUE_TEXT,
    VALUE_DURATION,
    VALUE_SCALE,
    VALUE_IMPORT_OPTION,
    VALUE_SETTING,
    VALUE_UNREAD /* it only matters whether the flag is there */
} ValueKind;

typedef struct {
    const char *name;
    const char *value; /* as --help names it; NULL for a switch */
    FlagGroups group;
    const char *help;
    ValueKind kind;
    size_t offset; /* of the member that it goes to */
} Flag;

#define AT(member) offsetof(Arguments, member)

/* Those that are no settings of the map. */
static const Flag OTHER_FLAGS[] = {
    {"output", "PATH", FLAGS_OUTPUT, "where to write the result; also -o", VALUE_TEXT, AT(output)},
    {"json", NULL, FLAGS_JSON, "as a JSON array of {name, points, first, last, tracks, kind}",
     VALUE_SWITCH, AT(json)},
    {"picture", "FILE", FLAGS_PICTURE,
     "a .png, .svg or .pdf of the last transition, as five stills", VALUE_TEXT, AT(picture)},
    {"shapes", "FILE", FLAGS_PICTURING, "lines and polygons to draw under the labels", VALUE_TEXT,
     AT(shapes)},
    {"scale", "N", FLAGS_PICTURING, "device pixels for each pixel, from 0.5 to 4", VALUE_SCALE,
     AT(scale)},
    {"from", "TIME", FLAGS_RENDER, "the time at which a film starts, such as 2021-06-14T13:00",
     VALUE_TEXT, AT(from)},
    {"to", "TIME", FLAGS_RENDER, "the time at which it ends", VALUE_TEXT, AT(to)},
    {"duration", "LENGTH", FLAGS_RENDER, "how long the film lasts, such as 30s", VALUE_DURATION,
     AT(duration)},
    {"only-used-columns", NULL, FLAGS_RENDER,
     "leave the columns that the map does not use out of a .glidemap", VALUE_SWITCH,
     AT(only_used_columns)},
    {"details", "COLUMN,...", FLAGS_RENDER,
     "more columns, or all, for the details of a page's marks", VALUE_TEXT, AT(details)},
    {"all-columns", NULL, FLAGS_EXPORT, "add the columns of the file that it came from",
     VALUE_SWITCH, AT(all_columns)},
    {"by", "COLUMN,...", FLAGS_COUNT,
     "up to 8 columns, such as @weekday,@hour; a line for each set of their values", VALUE_TEXT,
     AT(by)},
    {"styles", "STYLE,...", FLAGS_TRIAL, "two or more to compare; fade,dag,flow by default",
     VALUE_TEXT, AT(trial.styles)},
    {"participant", "N", FLAGS_TRIAL, "a number from 1, which decides the order of the styles",
     VALUE_TEXT, AT(trial.participant)},
    {"repeats", "N", FLAGS_TRIAL, "trials of each task in each style; 4 by default", VALUE_TEXT,
     AT(trial.repeats)},
    {"equal-ms", "MS", FLAGS_TRIAL,
     "make every transition last so long, so that speed does not decide", VALUE_TEXT,
     AT(trial.equal_ms)},
    {"order", NULL, FLAGS_TRIAL, "print the participant's trials as CSV, and open no window",
     VALUE_SWITCH, AT(trial.prints_order)},
    {"report", NULL, FLAGS_TRIAL,
     "sum up files of results, given in place of the script, in a folder", VALUE_SWITCH,
     AT(trial.reports)},
    {"record", "FILE.csv", FLAGS_LOG, "a file for the metrics, a row per transition", VALUE_TEXT,
     AT(record)},
    {"trace", "FILE.jsonl", FLAGS_LOG, "a file for every transition in full; - is standard output",
     VALUE_TEXT, AT(trace)},
    {"name", "NAME", FLAGS_FILE, "the dataset's name; by default the file's", VALUE_IMPORT_OPTION},
    {"lon", "COLUMN", FLAGS_FILE, "the column of longitudes", VALUE_IMPORT_OPTION},
    {"lat", "COLUMN", FLAGS_FILE, "the column of latitudes; the same one if it holds both",
     VALUE_IMPORT_OPTION},
    {"time", "COLUMN", FLAGS_IMPORT, "the column of times; DATE,TIME; YEAR,MONTH,DAY,...; or none",
     VALUE_IMPORT_OPTION},
    {"until", "COLUMN", FLAGS_FILE, "the column of end times, or none", VALUE_IMPORT_OPTION},
    {"place", "COLUMN", FLAGS_FILE, "the column of names or codes that says where a row is",
     VALUE_IMPORT_OPTION},
    {"places", "FILE", FLAGS_FILE, "points or polygons in which to look those up",
     VALUE_IMPORT_OPTION},
    {"mend", "NAME=PLACE", FLAGS_FILE,
     "the place that a name stands for; may be repeated, up to 1,000 times", VALUE_IMPORT_OPTION},
    {"id", "COLUMN", FLAGS_FILE,
     "the column that identifies a row; a later row replaces an earlier", VALUE_IMPORT_OPTION},
    {"relevant", "LENGTH", FLAGS_IMPORT,
     "how long points stay, such as 7d (s, min, h, d, w, mo, y)", VALUE_IMPORT_OPTION},
    {"crs", "EPSG:N", FLAGS_FILE,
     "the coordinate system, if it is not degrees; E5 for degrees times 10^5", VALUE_IMPORT_OPTION},
    {"timezone", "ZONE", FLAGS_FILE, "the zone of times that name none, such as Europe/Berlin",
     VALUE_IMPORT_OPTION},
    {"date-format", "FORMAT", FLAGS_FILE,
     "a format such as %d/%m/%Y, or unix, unix-ms, serial, year", VALUE_IMPORT_OPTION},
    {"missing", "TEXT", FLAGS_FILE,
     "a value that stands for none, such as 0; may be repeated, up to 100 times",
     VALUE_IMPORT_OPTION},
    {"placeholders", "keep", FLAGS_FILE,
     "keep, for rows at 0°, 0° or on 1970-01-01 that are far from all others", VALUE_IMPORT_OPTION},
    {"encoding", "NAME", FLAGS_FILE, "an encoding such as windows-1251", VALUE_IMPORT_OPTION},
    {"layer", "NAME", FLAGS_FILE, "the layer, sheet or member of an archive to read",
     VALUE_IMPORT_OPTION},
    {"append", NULL, FLAGS_IMPORT, "add to the dataset of that name", VALUE_UNREAD},
    {"replace", NULL, FLAGS_IMPORT, "replace the dataset of that name", VALUE_UNREAD},
    {"follow", NULL, FLAGS_FOLLOW, "keep reading the address, file or pipe", VALUE_SWITCH,
     AT(follows)},
    {"every", "LENGTH", FLAGS_FOLLOW,
     "how often to look, such as 10s; for an address, 1min by default", VALUE_DURATION, AT(every)},
    {"fetch", NULL, FLAGS_SCRIPT,
     "let a saved map or a script fetch the addresses and tiles that it names", VALUE_SWITCH,
     AT(may_fetch)},
    {"store", "FILE", FLAGS_STORE, "a store other than ~/.local/share/glidemap/points.sqlite",
     VALUE_TEXT, AT(store)},
    {"help", NULL, 0, NULL, VALUE_UNREAD},
    {"version", NULL, 0, NULL, VALUE_UNREAD},
};

enum { MAX_FLAGS = G_N_ELEMENTS(OTHER_FLAGS) + MAX_GIVEN };

typedef struct {
    Flag items[MAX_FLAGS];
    int count;
} Flags;

static Flags all_flags(void)
{
    Flags flags = {0};
    FOR_EACH_SETTING (setting) {
        g_autofree char *help = setting->flag_group ? setting_takes(setting, true) : NULL;
        if (help)
            flags.items[flags.count++] =
                (Flag){setting->name, setting->flag_value, setting->flag_group,
                       g_intern_string(help), VALUE_SETTING};
    }
    assert(flags.count <= MAX_GIVEN);
    for (size_t i = 0; i < G_N_ELEMENTS(OTHER_FLAGS); i++)
        flags.items[flags.count++] = OTHER_FLAGS[i];
    return flags;
}

void flags_print(FlagGroups groups, FILE *out)
{
    Flags flags = all_flags();
    for (const Flag *flag = flags.items; flag < flags.items + flags.count; flag++) {
        g_autofree char *usage =
            g_strdup_printf("--%s %s", flag->name, flag->value ? flag->value : "");
        if (flag->group & groups)
            fprintf(out, "  %-21s %s\n", usage, flag->help);
    }
}

/* A few names mean one thing for `import` and another for a view. */
static bool is_in_groups(const Flags *flags, const char *name, FlagGroups groups)
{
    for (const Flag *flag = flags->items; flag < flags->items + flags->count; flag++) {
        if (flag->group & groups && g_str_equal(flag->name, name))
            return true;
    }
    return false;
}

gboolean arguments_split(Arguments *arguments, char **words, GError **error)
{
    *arguments = (Arguments){
        .values = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_strfreev)};
    Flags flags = all_flags();
    GOptionEntry entries[MAX_FLAGS + 2] = {0};
    GStrv values[MAX_FLAGS] = {0};
    gboolean switches[MAX_FLAGS] = {0};
    int count = 0;
    for (int i = 0; i < flags.count; i++) {
        const Flag *flag = &flags.items[i];
        if (flag->group == FLAGS_IMPORT && is_in_groups(&flags, flag->name, FLAGS_VIEW))
            continue;
        /* As file names, values reach us byte for byte, whatever the locale. */
        entries[count++] =
            (GOptionEntry){.long_name = flag->name,
                           .short_name = strstr("output help", flag->name) ? flag->name[0] : '\0',
                           .arg = flag->value ? G_OPTION_ARG_FILENAME_ARRAY : G_OPTION_ARG_NONE,
                           .arg_data = flag->value ? (void *)&values[i] : (void *)&switches[i]};
    }
    entries[count] = (GOptionEntry){.long_name = G_OPTION_REMAINING,
                                    .arg = G_OPTION_ARG_FILENAME_ARRAY,
                                    .arg_data = &arguments->operands};
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_autoptr(GError) problem = NULL;
    g_auto(GStrv) copy = g_strdupv(words);
    g_option_context_set_help_enabled(context, FALSE);
    g_option_context_add_main_entries(context, entries, NULL);
    if (!g_option_context_parse_strv(context, &copy, &problem))
        return fail_as(error, FAILURE_USAGE, "%s", problem->message);
    for (int i = 0; i < flags.count; i++) {
        if (values[i] || switches[i])
            g_hash_table_insert(arguments->values, (char *)flags.items[i].name,
                                values[i] ? values[i] : g_strsplit("on", " ", 1));
    }
    arguments->operands = arguments->operands ? arguments->operands : g_new0(char *, 1);
    return TRUE;
}

bool arguments_have(const Arguments *arguments, const char *flag)
{
    return g_hash_table_contains(arguments->values, flag);
}

static bool read_value(Arguments *arguments, const Flag *flag, const char *value)
{
    void *member = (char *)arguments + flag->offset;
    switch (flag->kind) {
    case VALUE_SWITCH:
        return (*(bool *)member = true);
    case VALUE_TEXT:
        *(const char **)member = value;
        return *value;
    case VALUE_DURATION:
        return duration_parse(value, member) && *(Seconds *)member > 0;
    case VALUE_SCALE:
        return number_parse(value, 0.5, 4, member);

    default:
        return true;
    }
}

FlagGroups arguments_groups_of_import(const Arguments *arguments)
{
    return arguments->keeps_layer_flags ? FLAGS_KIND : FLAGS_KIND | FLAGS_LAYER;
}

/* A file has no parts of the time until it has been read. */
static bool names_time_part(const Arguments *arguments, const Flag *flag)
{
    bool names = false;
    for (GStrv value = g_hash_table_lookup(arguments->values, flag->name); value && *value; value++)
        names |= flag->group & FLAGS_LAYER && time_parts_named_in(*value);
    return names;
}

static gboolean read_flag(Arguments *arguments, const Flag *flag, GStrv values, GError **error)
{
    const char *last = values[g_strv_length(values) - 1];
    if (flag->kind == VALUE_SETTING &&
        !given_add(&arguments->given, setting_named(flag->name), values, error))
        return FALSE;
    bool ok = read_value(arguments, flag, last);
    /* For a file, those of a layer are part of its import. */
    bool is_of_import =
        flag->kind == VALUE_IMPORT_OPTION || flag->group & arguments_groups_of_import(arguments);
    for (GStrv value = values; is_of_import && *value; value++)
        ok &= import_options_set(&arguments->import, flag->name, *value);
    return ok ||
           fail_as(error, FAILURE_USAGE, "--%s takes %s, not \"%s\"", flag->name, flag->help, last);
}

static gboolean check_together(const Arguments *arguments, GError **error)
{
    SceneState state = state_default();
    given_apply_without_data(&arguments->given, &state);
    if (arguments_have(arguments, "append") && arguments_have(arguments, "replace"))
        return fail_as(error, FAILURE_USAGE, "--append and --replace exclude each other");
    if (state.amount.kind > AMOUNT_ALL && !state.labeler->spares)
        return fail_as(error, FAILURE_USAGE,
                       "%s shows as many labels as fit, so its --amount is all",
                       state.labeler->name);
    return !arguments->every || arguments->follows ||
           fail_as(error, FAILURE_USAGE, "--every goes with --follow");
}

gboolean arguments_interpret(Arguments *arguments, FlagGroups groups, GError **error)
{
    Flags flags = all_flags();
    arguments->keeps_layer_flags = groups & FLAGS_COUNT || arguments_have(arguments, "group");
    for (int i = 0; !(groups & FLAGS_IMPORT) && i < flags.count; i++)
        arguments->keeps_layer_flags |= names_time_part(arguments, &flags.items[i]);
    for (const Flag *flag = flags.items; flag < flags.items + flags.count; flag++) {
        GStrv values = g_hash_table_lookup(arguments->values, flag->name);
        if (values && !is_in_groups(&flags, flag->name, groups))
            return fail_as(error, FAILURE_USAGE, "--%s makes no sense for this command",
                           flag->name);
        if (values && flag->group & groups && !read_flag(arguments, flag, values, error))
            return FALSE;
    }
    arguments->import.mode = arguments_have(arguments, "append")    ? WRITE_APPEND
                             : arguments_have(arguments, "replace") ? WRITE_REPLACE
                                                                    : WRITE_NEW;
    return check_together(arguments, error);
}

const char *tiles_of_environment(void)
{
    const char *tiles = g_getenv("GLIDEMAP_TILES");
    return tiles && *tiles ? tiles : NULL;
}

void arguments_clear(Arguments *arguments)
{
    g_strfreev(arguments->operands);
    g_clear_pointer(&arguments->values, g_hash_table_unref);
    import_options_clear(&arguments->import);
}
