#include "model/settings/map_settings.h"

#include "base/failure.h"
#include "base/number.h"
#include "model/settings/row_settings.h"
#include "model/settings/scene_settings.h"
#include "model/state/projection_choice.h"

#include <string.h>

/* In the order of their enums. */
static const char *const AMOUNTS[AMOUNT_COUNT] = {"usual", "all", "auto"};
static const char *const LAYOUTS[] = {"auto", "screen", "figure"};
static const char *const THEMES[] = {"auto", "light", "dark"};

bool size_parse(const char *text, SceneState *state)
{
    static const struct {
        const char *name;
        double millimetres;
    } UNITS[] = {{"mm", 1}, {"cm", 10}, {"in", MM_AN_INCH}, {"pt", MM_AN_INCH / 72}};
    double unit = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(UNITS); i++)
        unit += g_str_has_suffix(text, UNITS[i].name) ? UNITS[i].millimetres : 0;
    g_autofree char *numbers = g_strndup(text, strlen(text) - (unit > 0 ? strlen("mm") : 0));
    Size size;
    if (!number_parse_pair(numbers, 'x', &size.w, &size.h))
        return false;
    Size paper = {size.w * unit, size.h * unit};
    if (unit > 0)
        size = (Size){round(paper.w / MM_AN_INCH * PX_AN_INCH),
                      round(paper.h / MM_AN_INCH * PX_AN_INCH)};
    if (size.w != floor(size.w) || size.h != floor(size.h) || fmin(size.w, size.h) < MIN_MAP_PX ||
        fmax(size.w, size.h) > MAX_MAP_PX)
        return false;
    state->size = size;
    state->paper = paper;
    return true;
}

static bool read_size(READER)
{
    return size_parse(words.texts[0], state);
}

static void write_size(WRITER)
{
    if (state->paper.w > 0)
        g_string_printf(words, "%sx%smm", number_text(state->paper.w).text,
                        number_text(state->paper.h).text);
    else
        g_string_printf(words, "%.0fx%.0f", state->size.w, state->size.h);
}

static bool is_where(const SceneState *state, void (*go)(SceneState *))
{
    SceneState gone = *state;
    go(&gone);
    return gone.zoom == state->zoom && gone.center.lon == state->center.lon &&
           gone.center.lat == state->center.lat;
}

/* A view of all the data stays one. */
static bool read_projection(READER)
{
    SceneState before = *state;
    if (!projection_choice_parse(words.texts[0], &state->projection,
                                 strchr(words.texts[0], ':') ? words.cause : NULL))
        return false;
    int64_t rows = 0;
    WorldBox home = state->layer_count ? state_home(state, &rows) : WHOLE_WORLD;
    const Projection *projection = state_home_projection(state);
    if (rows > 0 && words.is_typed && isinf(projection_home(projection, home).west))
        return fail(words.cause, "%s (%s) is for another part of the world than the rows are in",
                    projection->name, projection->title);
    if (rows > 0 && is_where(&before, state_go_home))
        state_go_home(state);
    else if (rows > 0 && is_where(&before, state_go_home_wholly))
        state_go_home_wholly(state);
    else
        state_set_view(state, state->center, state->zoom);
    return true;
}

static bool read_view(READER)
{
    LonLat center;
    double zoom;
    if (words.count < 3 || !number_parse(words.texts[0], -360, 360, &center.lon) ||
        !number_parse(words.texts[1], -90, 90, &center.lat) ||
        !number_parse(words.texts[2], MIN_ZOOM, MAX_ZOOM, &zoom))
        return false;
    state_set_view(state, center, zoom);
    return true;
}

static void write_view(WRITER)
{
    g_string_printf(words, "%s %s %s", number_text(state->center.lon).text,
                    number_text(state->center.lat).text, number_text(state->zoom).text);
}

static bool read_center(READER)
{
    LonLat center;
    char separator = strchr(words.texts[0], ',') ? ',' : ' ';
    if (!number_parse_pair(words.texts[0], separator, &center.lon, &center.lat) ||
        fabs(center.lon) > 360 || fabs(center.lat) > 90)
        return false;
    state_set_view(state, center, state->zoom);
    return true;
}

static bool read_zoom(READER)
{
    double zoom;
    if (!number_parse(words.texts[0], words.is_typed ? MIN_ZOOM : -MAX_ZOOM, MAX_ZOOM, &zoom))
        return false;
    bool is_change = !words.is_typed && strchr("+-", *words.texts[0]);
    state_set_view(state, state->center, is_change ? state->zoom + zoom : zoom);
    return true;
}

static bool read_pan(READER)
{
    LonLat by;
    if (words.count < 2 || !number_parse(words.texts[0], -360, 360, &by.lon) ||
        !number_parse(words.texts[1], -180, 180, &by.lat))
        return false;
    state_set_view(state, (LonLat){state->center.lon + by.lon, state->center.lat + by.lat},
                   state->zoom);
    return true;
}

static bool read_time(READER)
{
    const char *text = words_joined(words);
    Seconds offset;
    state->live &= !words.is_typed;
    state->all_time = g_str_equal(text, "all");
    if (state->all_time)
        return true;
    if (words.is_typed || !strchr("+-", *text) || !duration_parse(text, &offset))
        return dataset_parse_time(state_clock(state), text, &state->time);
    state->time = CLAMP(dataset_time_add(state_clock(state), state->time, offset), -MAX_DURATION,
                        MAX_DURATION);
    return true;
}

static void write_time(WRITER)
{
    if (dataset_has_time(state_clock(state)))
        g_string_append(words, state->all_time ? "all" : timestamp_text(state->time).text);
}

static bool read_right_time(READER)
{
    return dataset_parse_time(state_clock(state), words_joined(words), &state->other_time);
}

static void write_right_time(WRITER)
{
    if (state->compares && dataset_has_time(state_clock(state)))
        g_string_append(words, timestamp_text(state->other_time).text);
}

static bool read_step(READER)
{
    int steps;
    if (!number_parse_whole(words.texts[0], -100, 100, &steps))
        return false;
    state_step(state, steps);
    return true;
}

static bool read_amount(READER)
{
    int named = setting_choice_named(setting, words.texts[0]);
    state->amount = (LabelAmount){named < 0 ? AMOUNT_COUNT : (AmountKind)named, 0};
    return named >= 0 || number_parse_whole(words.texts[0], 0, MAX_AMOUNT, &state->amount.count);
}

static void write_amount(WRITER)
{
    LabelAmount amount = state->amount;
    g_string_append(words, amount.kind < AMOUNT_COUNT ? AMOUNTS[amount.kind]
                                                      : number_text(amount.count).text);
}

static bool read_avoid(READER)
{
    state->obstacles = (Obstacles){.edges = !g_str_equal(words.texts[0], "none")};
    for (int i = !state->obstacles.edges || g_str_equal(words.texts[0], "edges"); i < words.count;
         i++) {
        g_auto(GStrv) parts = g_strsplit(words.texts[i], ",", -1);
        double n[4] = {0};
        bool ok = g_strv_length(parts) == 4 && state->obstacles.edges;
        for (int k = 0; ok && k < 4; k++)
            ok = number_parse(parts[k], -MAX_MAP_PX, 2 * MAX_MAP_PX, &n[k]);
        if (!ok)
            return false;
        obstacles_add(&state->obstacles, (Rect){n[0], n[1], n[2], n[3]});
    }
    return true;
}

static void write_avoid(WRITER)
{
    g_string_assign(words, state->obstacles.edges ? "edges" : "none");
    for (const Rect *panel = state->obstacles.panels;
         panel < state->obstacles.panels + state->obstacles.count; panel++)
        g_string_append_printf(words, " %.0f,%.0f,%.0f,%.0f", panel->x, panel->y, panel->w,
                               panel->h);
}

bool tiles_are_public(const char *tiles)
{
    return !tiles || g_ascii_strcasecmp(tiles, NO_TILES) == 0 ||
           g_ascii_strcasecmp(tiles, STREET_TILES) == 0 ||
           g_ascii_strcasecmp(tiles, OSM_TILES) == 0;
}

static bool read_tiles(READER)
{
    state->tiles = words_are(words, "auto") ? NULL : words_joined(words);
    return *words.texts[0] && (words.is_typed || tiles_are_public(state->tiles));
}

static bool read_style(READER)
{
    return (state->style = style_find(words.texts[0])) != NULL;
}

static void write_style(WRITER)
{
    g_string_append(words, state->style->name);
}

static bool read_milliseconds(const char *word, double least, double *ms)
{
    *ms = -1;
    return g_str_equal(word, "auto") || number_parse(word, least, MAX_TIMING_MS, ms);
}

/* A first word auto gives all styles their own timings again. */
static bool read_timing(READER)
{
    bool resets = g_str_equal(words.texts[0], "auto"), ok = (words.count - resets) % 3 == 0;
    for (int i = 0; resets && i < STYLE_COUNT; i++)
        state->user_timings[i] = DEFAULT_TIMING;
    for (char **word = words.texts + resets; ok && word < words.texts + words.count; word += 3) {
        const Style *style = style_find(word[0]);
        ok = style &&
             read_milliseconds(word[1], style->timing.leg_ms > 0 ? MIN_LEG_MS : 0,
                               &state->user_timings[style - STYLES].leg_ms) &&
             read_milliseconds(word[2], 0, &state->user_timings[style - STYLES].fade_ms);
    }
    return ok;
}

static void write_timing(WRITER)
{
    g_string_append(words, "auto");
    for (int i = 0; i < STYLE_COUNT; i++) {
        Timing own = state->user_timings[i];
        if (own.leg_ms >= 0 || own.fade_ms >= 0)
            g_string_append_printf(words, " %s %s %s", STYLES[i].name,
                                   own.leg_ms < 0 ? "auto" : number_text(own.leg_ms).text,
                                   own.fade_ms < 0 ? "auto" : number_text(own.fade_ms).text);
    }
}

static bool read_leg(READER)
{
    bool ok = true;
    for (Timing *timing = state->user_timings; timing < state->user_timings + STYLE_COUNT; timing++)
        ok &= read_milliseconds(words.texts[0], MIN_LEG_MS, &timing->leg_ms);
    return ok;
}

static bool read_fade(READER)
{
    bool ok = true;
    for (Timing *timing = state->user_timings; timing < state->user_timings + STYLE_COUNT; timing++)
        ok &= read_milliseconds(words.texts[0], 0, &timing->fade_ms);
    return ok;
}

static bool read_labeler(READER)
{
    return (state->labeler = labeler_find(words.texts[0])) != NULL;
}

static void write_labeler(WRITER)
{
    g_string_append(words, state->labeler->name);
}

static bool read_stride(READER)
{
    Seconds *stride = &state->pace.stride;
    *stride = words_are(words, "next") ? STRIDE_NEXT : 0;
    return *stride == STRIDE_NEXT || words_are(words, "auto") ||
           (duration_parse(words.texts[0], stride) && *stride > 0);
}

static void write_stride(WRITER)
{
    Seconds stride = state->pace.stride;
    g_string_append(words, stride > 0              ? duration_text(stride).text
                           : stride == STRIDE_NEXT ? "next"
                                                   : "auto");
}

static bool read_nothing(const Setting *setting G_GNUC_UNUSED, SceneState *state G_GNUC_UNUSED,
                         Words words G_GNUC_UNUSED)
{
    return true;
}

/* clang-format off */
const Setting MAP_SETTINGS[] = {
    {"size", .takes = "pixels, such as 1920x1080, each from 16 to 8192; or such as 90x120mm (mm, cm, in, pt)",
     .read = read_size, .write = write_size, .member_of = MEMBERS(SceneState, size, paper), .part = PART_VIEWPOINT,
     .stales = STALE_SIZE, .flag_group = FLAGS_SIZE, .flag_value = "WxH"},
    {"projection", "projection", "auto, mercator, equal-earth, pacific, local, usa, or a code such as EPSG:3035",
     .read = read_projection, WORD_OR("mercator"), IN_MAP(projection),
     .memory = MEMORY_OF_IMPORT, .stales = STALE_PLANE, .makes_transition = true,
     .flag_group = FLAGS_VIEW, .flag_value = "NAME"},
    {"view", .takes = "LONGITUDE LATITUDE ZOOM, with a zoom from 0 to 20", .most_words = 3,
     .read = read_view, .write = write_view, .member_of = MEMBERS(SceneState, center, zoom),
     .part = PART_VIEWPOINT, .memory = MEMORY_OF_ROWS, .stales = STALE_VIEW, .makes_transition = true},
    {"center", .takes = "the map's centre in degrees, such as 13.4,52.5",
     .read = read_center, .part = PART_VIEWPOINT, .stales = STALE_VIEW, .makes_transition = true,
     .flag_group = FLAGS_VIEW, .flag_value = "LON,LAT"},
    {"zoom", .takes = "a number, such as +1, -2 or 6.5",
     .read = read_zoom, .part = PART_VIEWPOINT, .stales = STALE_VIEW, .makes_transition = true,
     .flag_group = FLAGS_VIEW, .flag_value = "Z", .flag_takes = "a zoom from 0 to 20, such as 6.4"},
    {"pan", .takes = "degrees of longitude and of latitude", .most_words = 2,
     .read = read_pan, .part = PART_VIEWPOINT, .stales = STALE_VIEW, .makes_transition = true},
    {"time", .takes = "a time such as 2021-03-18T15:00, a change such as +2d (s, min, h, d, w, mo, y), or all",
     .most_words = 2, .read = read_time, .write = write_time, .member_of = MEMBERS(SceneState, time, all_time),
     .part = PART_VIEWPOINT, .memory = MEMORY_OF_ROWS, .stales = STALE_TIME, .makes_transition = true,
     .flag_group = FLAGS_VIEW, .flag_value = "TIME", .flag_takes = "a time such as 2021-06-14T13:00, or all"},
    {"step", .takes = "a whole number of hundredths of the time span, such as +1",
     .read = read_step, .part = PART_VIEWPOINT, .makes_transition = true},
    {"cumulative", "cumulative mode", SWITCH, IN_MAP(cumulative),
     .memory = MEMORY_OF_ROWS, .stales = STALE_TIME, .makes_transition = true},
    {"compare", "comparison", SWITCH, IN_MAP(compares), .memory = MEMORY_OF_IMPORT, .stales = STALE_ROWS,
     .makes_transition = true},
    {"right-time", .takes = "a time such as 2021-03-18T15:00", .most_words = 2,
     .read = read_right_time, .write = write_right_time, IN_MAP(other_time), .part = PART_VIEWPOINT,
     .memory = MEMORY_OF_ROWS, .makes_transition = true},
    {"amount", "number of labels",
     "a number of labels up to 10000, or auto, to spare the dots; all for as many as fit",
     .read = read_amount, .write = write_amount, CHOICES_IN(AMOUNTS), IN_MAP(amount),
     .memory = MEMORY_OF_IMPORT, .makes_transition = true, .flag_group = FLAGS_AMOUNT, .flag_value = "N"},
    {"label-size", "size of labels", "a size from 50 to 300 per cent",
     INT_IN(MIN_LABEL_PERCENT, MAX_LABEL_PERCENT), IN_MAP(label_percent),
     .memory = MEMORY_OF_USER, .stales = STALE_ALL, .makes_transition = true},
    {"pin", .takes = "the number of a row, or none",
     .read = read_pin, .write = write_pin, IN_MAP(pinned), .part = PART_VIEWPOINT,
     .memory = MEMORY_OF_NAME, .stales = STALE_ROWS, .makes_transition = true},
    {"place-note", "note on a place", "LON,LAT, perhaps with ,60,-40,NE for where it stands, then its words; or none",
     .most_words = ANY_NUMBER, .read = read_place_note, .write = write_place_note, IN_MAP(place_notes),
     .memory = MEMORY_OF_NAME, .stales = STALE_ROWS, .makes_transition = true},
    {"kept-scene", "scenes", "a scene as Glidemap writes it, or none", .most_words = 6,
     .read = read_kept_scene, .write = write_kept_scene, IN_MAP(scenes), .memory = MEMORY_OF_IMPORT},
    {"follow", .takes = "the name of a moving thing, or none", .most_words = ANY_NUMBER,
     .read = read_follow, .part = PART_MOMENT, .makes_transition = true},
    {"avoid", .takes = "none, or edges and the panels as X,Y,WIDTH,HEIGHT", .most_words = MAX_PANELS + 1,
     .read = read_avoid, .write = write_avoid, .part = PART_MOMENT, .makes_transition = true},
    {"title", "title", "one line, for pictures and films", LINE, IN_MAP(title),
     .memory = MEMORY_OF_IMPORT, .flag_group = FLAGS_VIEW},
    {"subtitle", "subtitle", "one line, in the place of the automatic one", LINE, IN_MAP(subtitle),
     .memory = MEMORY_OF_IMPORT, .flag_group = FLAGS_VIEW},
    {"layout", "layout", CHOICE(LAYOUTS), IN_MAP(layout),
     .memory = MEMORY_OF_IMPORT, .flag_group = FLAGS_VIEW, .flag_value = "NAME"},
    {"font", "font", "the name of an installed family, for pictures and films", LINE, IN_MAP(font),
     .memory = MEMORY_OF_USER, .flag_group = FLAGS_VIEW},
    {"credit", "credit", "one line that names the source", LINE, IN_MAP(credit),
     .memory = MEMORY_OF_IMPORT, .flag_group = FLAGS_VIEW},
    {"theme", "theme", CHOICE(THEMES), IN_MAP(theme),
     .memory = MEMORY_OF_USER, .flag_group = FLAGS_VIEW, .flag_value = "NAME"},
    {"tiles", "tiles", "streets, osm, none or auto", .read = read_tiles, WORD_OR("auto"), IN_MAP(tiles),
     .memory = MEMORY_OF_USER, .flag_group = FLAGS_VIEW, .flag_value = "SOURCE",
     .flag_takes = "streets, osm, none, an address, or a .pmtiles or .mbtiles file"},
    {"mute", "muted tiles", SWITCH, IN_MAP(mutes_tiles),
     .memory = MEMORY_OF_USER, .flag_group = FLAGS_VIEW, .flag_takes = "mute the tiles' colours"},
    {"style", "style", .read = read_style, .write = write_style, NAMES_OF(STYLES), IN_MAP(style),
     .memory = MEMORY_OF_USER, .flag_group = FLAGS_STYLE, .flag_value = "NAME"},
    {"timing", "timing", "STYLE LEG_MS FADE_MS, with up to 600000 milliseconds or auto; or just auto",
     .most_words = 3 * STYLE_COUNT + 1, .read = read_timing, .write = write_timing, IN_MAP(user_timings),
     .memory = MEMORY_OF_USER},
    {"leg-ms", .takes = "milliseconds for one leg of a slide, from 1 to 600000",
     .read = read_leg, .flag_group = FLAGS_TIMING, .flag_value = "MS"},
    {"fade-ms", .takes = "milliseconds for a fade, from 0 to 600000",
     .read = read_fade, .flag_group = FLAGS_TIMING, .flag_value = "MS"},
    {"labeler", "labeler", .read = read_labeler, .write = write_labeler, NAMES_OF(LABELERS),
     IN_MAP(labeler), .memory = MEMORY_OF_USER, .stales = STALE_LABELER,
     .flag_group = FLAGS_STYLE, .flag_value = "NAME"},
    {"dragging", SWITCH, IN_MAP(continuous), .part = PART_MOMENT},
    {"stride", "playback's step", "a length of time such as 6h or 1mo; next, for the data's own times; or auto",
     .read = read_stride, .write = write_stride, IN_MAP(pace.stride), .memory = MEMORY_OF_ROWS,
     .stales = STALE_PACE, .flag_group = FLAGS_VIEW, .flag_value = "LENGTH"},
    {"haste", .takes = "the number of strides in one step",
     INT_IN(1, MAX_HASTE), IN_MAP(pace.haste), .part = PART_MOMENT, .stales = STALE_PACE},
    {"skipping", "skipping of gaps", SWITCH, IN_MAP(pace.skips_gaps),
     .memory = MEMORY_OF_USER, .stales = STALE_PACE},
    {"playing", SWITCH, IN_MAP(playing), .part = PART_MOMENT, .stales = STALE_PACE},
    {"live", SWITCH, IN_MAP(live), .part = PART_MOMENT, .stales = STALE_TIME},
    {"relabel", .takes = "nothing", .takes_nothing = true, .read = read_nothing, .makes_transition = true},
    {0},
};
/* clang-format on */
