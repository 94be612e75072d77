#include "cli/flags.h"

#include "base/number.h"
#include "model/settings/command.h"

#include <math.h>
#include <string.h>

typedef struct Flag Flag;

struct Flag {
    const char *name;
    const char *value; /* as --help names it; NULL for a switch */
    FlagGroups group;
    const char *help;
    /* False if the value makes no sense. */
    bool (*take)(Arguments *arguments, const Flag *flag, const char *value);
    size_t offset; /* of the member that a plain text or switch goes to */
};

#define TAKER Arguments *arguments, const Flag *flag G_GNUC_UNUSED, const char *value G_GNUC_UNUSED
#define AT(member) offsetof(Arguments, member)

static void *member_for(Arguments *arguments, const Flag *flag)
{
    return (char *)arguments + flag->offset;
}

static bool take_text(TAKER)
{
    *(const char **)member_for(arguments, flag) = value;
    return *value;
}

static bool take_copy(TAKER)
{
    *(char **)member_for(arguments, flag) = g_strdup(value);
    return g_utf8_validate(value, -1, NULL) && !strchr(value, '\n');
}

static bool take_kind(TAKER)
{
    return take_copy(arguments, flag, value) && layer_choices_set_kind(&(LayerChoices){0}, value);
}

static bool take_switch(TAKER)
{
    return (*(bool *)member_for(arguments, flag) = true);
}

static bool take_style(TAKER)
{
    return (arguments->overrides.style = style_find(value)) != NULL;
}

static bool take_labeler(TAKER)
{
    return (arguments->overrides.labeler = labeler_find(value)) != NULL;
}

static bool take_amount(TAKER)
{
    return amount_parse(value, &arguments->overrides.amount);
}

static bool take_milliseconds(TAKER)
{
    return number_parse(value, flag->offset == AT(overrides.timing.leg_ms) ? MIN_LEG_MS : 0,
                        MAX_TIMING_MS, member_for(arguments, flag));
}

static bool take_size(TAKER)
{
    return size_parse(value, &arguments->overrides.size);
}

static bool take_center(TAKER)
{
    LonLat *center = &arguments->view.center;
    arguments->view.has_center = true;
    return number_parse_pair(value, ',', &center->lon, &center->lat) && fabs(center->lon) <= 360 &&
           fabs(center->lat) <= 90;
}

static bool take_zoom(TAKER)
{
    return number_parse(value, MIN_ZOOM, MAX_ZOOM, &arguments->view.zoom);
}

static bool take_dots(TAKER)
{
    return (arguments->view.dots = dots_kind_find(value)) < DOTS_KIND_COUNT;
}

static bool take_classes(TAKER)
{
    arguments->view.classes = g_intern_string(value);
    return g_str_equal(value, "auto") || classes_read(value).count > 0;
}

static bool take_line(TAKER)
{
    return take_text(arguments, flag, value) && g_utf8_validate(value, -1, NULL) &&
           strlen(value) <= 1000 && !strpbrk(value, "\r\n");
}

static bool take_scale(TAKER)
{
    return number_parse(value, 0.5, 4, &arguments->scale);
}

static bool take_theme(TAKER)
{
    return (arguments->theme = theme_find(value)) != NULL;
}

static bool take_labels(TAKER)
{
    return (arguments->view.labels = label_kind_find(value)) < LABEL_KIND_COUNT;
}

static bool take_duration(TAKER)
{
    Seconds *length = member_for(arguments, flag);
    return duration_parse(value, length) && *length > 0;
}

static bool take_stride(TAKER)
{
    return stride_parse(value, &arguments->view.stride);
}

static bool take_where(TAKER)
{
    arguments->import.where = g_strdupv(g_hash_table_lookup(arguments->given, flag->name));
    return strpbrk(value, "=<>~") && !strchr(value, '\n');
}

static bool take_mode(TAKER)
{
    arguments->import.mode = g_str_equal(flag->name, "append") ? WRITE_APPEND : WRITE_REPLACE;
    return true;
}

static const Flag FLAGS[] = {
    {"output", "PATH", FLAGS_OUTPUT, "where to write the result; also -o", take_text, AT(output)},
    {"json", NULL, FLAGS_JSON, "as a JSON array of {name, points, first, last, tracks, kind}",
     take_switch, AT(json)},
    {"style", "NAME", FLAGS_STYLE, NULL, take_style, 0},
    {"labeler", "NAME", FLAGS_STYLE, NULL, take_labeler, 0},
    {"leg-ms", "MS", FLAGS_TIMING, "milliseconds for one leg of a slide, from 1 to 600000",
     take_milliseconds, AT(overrides.timing.leg_ms)},
    {"fade-ms", "MS", FLAGS_TIMING, "milliseconds for a fade, from 0 to 600000", take_milliseconds,
     AT(overrides.timing.fade_ms)},
    {"picture", "FILE", FLAGS_PICTURE,
     "a .png, .svg or .pdf of the last transition, as five stills", take_text, AT(picture)},
    {"center", "LON,LAT", FLAGS_VIEW, "the map's centre in degrees, such as 13.4,52.5", take_center,
     0},
    {"zoom", "Z", FLAGS_VIEW, "a zoom from 0 to 20, such as 6.4", take_zoom, 0},
    {"time", "TIME", FLAGS_VIEW, "the time to show, such as 2021-06-14T13:00; or all", take_text,
     AT(view.time)},
    {"relevant", "LENGTH", FLAGS_VIEW, "how long points stay, such as 7d (s, min, h, d, w, mo, y)",
     take_duration, AT(view.window)},
    {"amount", "N", FLAGS_LOG,
     "a number of labels up to 10000, or auto, to spare the dots; all for as many as fit",
     take_amount, 0},
    {"legend", "TEXT", FLAGS_VIEW, "one line, the title of the layer's key", take_line,
     AT(view.legend)},
    {"labels", "KIND", FLAGS_VIEW, "one of text, icons, names, cards, none", take_labels, 0},
    {"dots", "KIND", FLAGS_VIEW, "one of auto, points, density, areas", take_dots, 0},
    {"classes", "LIMITS", FLAGS_VIEW,
     "up to 11 rising limits for a measurement's colours, such as 0,5,20; or auto", take_classes,
     0},
    {"title", "TEXT", FLAGS_VIEW, "one line, for pictures and films", take_line, AT(view.title)},
    {"credit", "TEXT", FLAGS_VIEW, "one line that names the source", take_line, AT(view.credit)},
    {"shapes", "FILE", FLAGS_VIEW, "lines and polygons to draw under the labels", take_text,
     AT(shapes)},
    {"stride", "LENGTH", FLAGS_VIEW,
     "playback's step, such as 6h or 1mo; or next, for the data's own times", take_stride, 0},
    {"from", "TIME", FLAGS_RENDER, "the time at which a film starts, such as 2021-06-14T13:00",
     take_text, AT(from)},
    {"to", "TIME", FLAGS_RENDER, "the time at which it ends", take_text, AT(to)},
    {"duration", "LENGTH", FLAGS_RENDER, "how long the film lasts, such as 30s", take_duration,
     AT(duration)},
    {"all-columns", NULL, FLAGS_EXPORT, "add the columns of the file that it came from",
     take_switch, AT(all_columns)},
    {"size", "WxH", FLAGS_SIZE, "pixels, such as 1920x1080, each from 16 to 8192", take_size, 0},
    {"scale", "N", FLAGS_VIEW, "device pixels for each pixel, from 0.5 to 4", take_scale, 0},
    {"theme", "NAME", FLAGS_VIEW, "one of light, dark", take_theme, 0},
    {"tiles", "SOURCE", FLAGS_VIEW,
     "streets, osm, none, an address, or a .pmtiles or .mbtiles file", take_text, AT(tiles)},
    {"mute", NULL, FLAGS_RENDER, "mute the tiles' colours", take_switch, AT(muted)},
    {"record", "FILE.csv", FLAGS_LOG, "a file for the metrics, a row per transition", take_text,
     AT(record)},
    {"trace", "FILE.jsonl", FLAGS_LOG, "a file for every transition in full; - is standard output",
     take_text, AT(trace)},
    {"name", "NAME", FLAGS_FILE, "the dataset's name; by default the file's", take_copy,
     AT(import.name)},
    {"lon", "COLUMN", FLAGS_FILE, "the column of longitudes", take_copy,
     AT(import.columns[ROLE_LON])},
    {"lat", "COLUMN", FLAGS_FILE, "the column of latitudes; the same one if it holds both",
     take_copy, AT(import.columns[ROLE_LAT])},
    {"time", "COLUMN", FLAGS_IMPORT, "the column of times; DATE,TIME; YEAR,MONTH,DAY,...; or none",
     take_copy, AT(import.columns[ROLE_TIME])},
    {"until", "COLUMN", FLAGS_FILE, "the column of end times, or none", take_copy,
     AT(import.columns[ROLE_UNTIL])},
    {"text", "TEXT", FLAGS_LAYER, "a column, a template such as 'M {mag:.1} {place}', or none",
     take_copy, AT(import.columns[ROLE_TEXT])},
    {"category", "COLUMN", FLAGS_LAYER, "the column for their colour, or none", take_copy,
     AT(import.columns[ROLE_CATEGORY])},
    {"weight", "COLUMN", FLAGS_LAYER,
     "the column for their importance and their dots' size, or none", take_copy,
     AT(import.columns[ROLE_WEIGHT])},
    {"track", "COLUMN", FLAGS_LAYER, "the column that names a moving thing, or none", take_copy,
     AT(import.track)},
    {"kind", "KIND", FLAGS_FILE, "events, tracks, readings, trips or lasting", take_kind,
     AT(import.kind)},
    {"place", "COLUMN", FLAGS_FILE, "the column of names or codes that says where a row is",
     take_copy, AT(import.place)},
    {"places", "FILE", FLAGS_FILE, "points or polygons in which to look those up", take_copy,
     AT(import.places)},
    {"id", "COLUMN", FLAGS_FILE,
     "the column that identifies a row; a later row replaces an earlier", take_copy,
     AT(import.columns[ROLE_ID])},
    {"relevant", "LENGTH", FLAGS_IMPORT,
     "how long points stay, such as 7d (s, min, h, d, w, mo, y)", take_duration, AT(import.window)},
    {"where", "CONDITION", FLAGS_LAYER,
     "such as type=a,b or mag>=4 (= != < <= > >= ~); may be repeated", take_where, 0},
    {"crs", "EPSG:N", FLAGS_FILE,
     "the coordinate system, if it is not degrees; E5 for degrees times 10^5", take_copy,
     AT(import.crs)},
    {"timezone", "ZONE", FLAGS_FILE, "the zone of times that name none, such as Europe/Berlin",
     take_copy, AT(import.timezone)},
    {"date-format", "FORMAT", FLAGS_FILE,
     "a format such as %d/%m/%Y, or unix, unix-ms, serial, year", take_copy,
     AT(import.date_format)},
    {"encoding", "NAME", FLAGS_FILE, "an encoding such as windows-1251", take_copy,
     AT(import.encoding)},
    {"layer", "NAME", FLAGS_FILE, "the layer, sheet or member of an archive to read", take_copy,
     AT(import.layer)},
    {"append", NULL, FLAGS_IMPORT, "add to the dataset of that name", take_mode, 0},
    {"replace", NULL, FLAGS_IMPORT, "replace the dataset of that name", take_mode, 0},
    {"follow", NULL, FLAGS_FOLLOW, "keep reading the address, file or pipe", take_switch,
     AT(follows)},
    {"every", "LENGTH", FLAGS_FOLLOW,
     "how often to look, such as 10s; for an address, 1min by default", take_duration, AT(every)},
    {"fetch", NULL, FLAGS_SCRIPT, "let a script fetch the addresses that it names", take_switch,
     AT(may_fetch)},
    {"store", "FILE", FLAGS_STORE, "a store other than ~/.local/share/glidemap/points.sqlite",
     take_text, AT(store)},
    {"help", NULL, 0, NULL, NULL, 0},
    {"version", NULL, 0, NULL, NULL, 0},
};

enum { FLAG_COUNT = G_N_ELEMENTS(FLAGS) };

static char *help_of(const Flag *flag)
{
    GString *help = g_string_new(flag->help ? flag->help : "one of");
    for (int i = 0; !flag->help && i < (flag->take == take_style ? STYLE_COUNT : LABELER_COUNT);
         i++)
        g_string_append_printf(help, "%s %s", i ? "," : "",
                               flag->take == take_style ? STYLES[i].name : LABELERS[i].name);
    return g_string_free(help, FALSE);
}

void flags_print(FlagGroups groups, FILE *out)
{
    for (const Flag *flag = FLAGS; flag < FLAGS + FLAG_COUNT; flag++) {
        if (!(flag->group & groups))
            continue;
        g_autofree char *usage =
                            g_strdup_printf("--%s %s", flag->name, flag->value ? flag->value : ""),
                        *help = help_of(flag);
        fprintf(out, "  %-21s %s\n", usage, help);
    }
}

/* A few names mean one thing for `import` and another for a view. */
static bool is_in_groups(const char *name, FlagGroups groups)
{
    for (const Flag *flag = FLAGS; flag < FLAGS + FLAG_COUNT; flag++) {
        if (flag->group & groups && g_str_equal(flag->name, name))
            return true;
    }
    return false;
}

gboolean arguments_split(Arguments *arguments, char **words, GError **error)
{
    *arguments = (Arguments){
        .given = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_strfreev),
        .overrides.timing = DEFAULT_TIMING,
        .view = {.zoom = -1, .labels = LABEL_KIND_COUNT, .dots = DOTS_KIND_COUNT}};
    GOptionEntry entries[FLAG_COUNT + 2] = {0};
    GStrv values[FLAG_COUNT] = {0};
    gboolean switches[FLAG_COUNT] = {0};
    int count = 0;
    for (int i = 0; i < FLAG_COUNT; i++) {
        const Flag *flag = &FLAGS[i];
        if (flag->group == FLAGS_IMPORT && is_in_groups(flag->name, FLAGS_VIEW))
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
    for (int i = 0; i < FLAG_COUNT; i++) {
        if (values[i] || switches[i])
            g_hash_table_insert(arguments->given, (char *)FLAGS[i].name,
                                values[i] ? values[i] : g_strsplit("yes", " ", 1));
    }
    arguments->operands = arguments->operands ? arguments->operands : g_new0(char *, 1);
    return TRUE;
}

bool arguments_have(const Arguments *arguments, const char *flag)
{
    return g_hash_table_contains(arguments->given, flag);
}

gboolean arguments_interpret(Arguments *arguments, FlagGroups groups, GError **error)
{
    for (const Flag *flag = FLAGS; flag < FLAGS + FLAG_COUNT; flag++) {
        GStrv values = g_hash_table_lookup(arguments->given, flag->name);
        if (values && !is_in_groups(flag->name, groups))
            return fail_as(error, FAILURE_USAGE, "--%s makes no sense for this command",
                           flag->name);
        const char *last = values ? values[g_strv_length(values) - 1] : NULL;
        if (!last || !(flag->group & groups) || flag->take(arguments, flag, last))
            continue;
        g_autofree char *help = help_of(flag);
        return fail_as(error, FAILURE_USAGE, "--%s takes %s, not \"%s\"", flag->name, help, last);
    }
    if (arguments_have(arguments, "append") && arguments_have(arguments, "replace"))
        return fail_as(error, FAILURE_USAGE, "--append and --replace exclude each other");
    if (arguments->overrides.amount.kind > AMOUNT_ALL && arguments->overrides.labeler &&
        !arguments->overrides.labeler->spares)
        return fail_as(error, FAILURE_USAGE,
                       "%s shows as many labels as fit, so its --amount is all",
                       arguments->overrides.labeler->name);
    if (arguments->every && !arguments->follows)
        return fail_as(error, FAILURE_USAGE, "--every goes with --follow");
    if (!arguments->tiles && g_getenv("GLIDEMAP_TILES") && *g_getenv("GLIDEMAP_TILES"))
        arguments->tiles = g_getenv("GLIDEMAP_TILES");
    return TRUE;
}

void arguments_clear(Arguments *arguments)
{
    g_strfreev(arguments->operands);
    g_clear_pointer(&arguments->given, g_hash_table_unref);
    import_options_clear(&arguments->import);
}
