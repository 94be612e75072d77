#include "model/settings/map_commands.h"
#include "base/number.h"
#include <limits.h>
#include <string.h>

bool size_parse(const char *text, Size *size)
{
    Size parsed;
    if (!number_parse_pair(text, 'x', &parsed.w, &parsed.h) || parsed.w != floor(parsed.w) ||
        parsed.h != floor(parsed.h) || fmin(parsed.w, parsed.h) < MIN_MAP_PX ||
        fmax(parsed.w, parsed.h) > MAX_MAP_PX)
        return false;
    *size = parsed;
    return true;
}

static bool apply_size(SceneState *state, WORDS)
{
    return size_parse(words[0], &state->size);
}

static void describe_size(const SceneState *state, GString *words)
{
    g_string_printf(words, "%.0fx%.0f", state->size.w, state->size.h);
}

static bool apply_view(SceneState *state, WORDS)
{
    LonLat center;
    double zoom;
    if (!number_parse(words[0], -360, 360, &center.lon) ||
        !number_parse(words[1], -90, 90, &center.lat) ||
        !number_parse(words[2], MIN_ZOOM, MAX_ZOOM, &zoom))
        return false;
    state_set_view(state, center, zoom);
    return true;
}

static void describe_view(const SceneState *state, GString *words)
{
    g_string_printf(words, "%s %s %s", number_text(state->center.lon).text,
                    number_text(state->center.lat).text, number_text(state->zoom).text);
}

static bool apply_zoom(SceneState *state, WORDS)
{
    double zoom;
    if (!number_parse(words[0], -MAX_ZOOM, MAX_ZOOM, &zoom))
        return false;
    state_set_view(state, state->center, strchr("+-", *words[0]) ? state->zoom + zoom : zoom);
    return true;
}

static bool apply_pan(SceneState *state, WORDS)
{
    LonLat by;
    if (!number_parse(words[0], -360, 360, &by.lon) || !number_parse(words[1], -180, 180, &by.lat))
        return false;
    state_set_view(state, (LonLat){state->center.lon + by.lon, state->center.lat + by.lat},
                   state->zoom);
    return true;
}

static bool apply_time(SceneState *state, WORDS)
{
    g_autofree char *text = g_strjoin(" ", words[0], count > 1 ? words[1] : NULL, NULL);
    Seconds offset;
    state->all_time = g_str_equal(text, "all");
    if (state->all_time)
        return true;
    if (!strchr("+-", *text) || !duration_parse(text, &offset))
        return dataset_parse_time(state_clock(state), text, &state->time);
    state->time = CLAMP(dataset_time_add(state_clock(state), state->time, offset), -MAX_DURATION,
                        MAX_DURATION);
    return true;
}

static void describe_time(const SceneState *state, GString *words)
{
    g_string_assign(words, !dataset_has_time(state_clock(state)) ? ""
                           : state->all_time                     ? "all"
                                             : timestamp_text(state->time).text);
}

static bool apply_step(SceneState *state, WORDS)
{
    int steps;
    if (!whole_number(words[0], -100, 100, &steps))
        return false;
    state_step(state, steps);
    return true;
}

static bool apply_cumulative(SceneState *state, WORDS)
{
    return on_or_off(words[0], &state->cumulative);
}

static void describe_cumulative(const SceneState *state, GString *words)
{
    g_string_assign(words, state->cumulative ? "on" : "off");
}

bool amount_parse(const char *text, LabelAmount *amount)
{
    *amount = (LabelAmount){g_str_equal(text, "all")    ? AMOUNT_ALL
                            : g_str_equal(text, "auto") ? AMOUNT_AUTO
                                                        : AMOUNT_COUNT,
                            0};
    return amount->kind != AMOUNT_COUNT || whole_number(text, 0, MAX_AMOUNT, &amount->count);
}

static bool apply_amount(SceneState *state, WORDS)
{
    return amount_parse(words[0], &state->amount);
}

static void describe_amount(const SceneState *state, GString *words)
{
    LabelAmount amount = state_amount(state);
    g_string_assign(words, amount.kind == AMOUNT_ALL    ? "all"
                           : amount.kind == AMOUNT_AUTO ? "auto"
                                                        : number_text(amount.count).text);
}

static bool apply_pin(SceneState *state, WORDS)
{
    int row = 0;
    bool ok = g_str_equal(words[0], "none") || whole_number(words[0], 1, INT_MAX, &row);
    state->pinned = (uint32_t)row;
    return ok;
}

static void describe_pin(const SceneState *state, GString *words)
{
    g_string_assign(words, state->pinned ? number_text(state->pinned).text : "none");
}

static bool apply_avoid(SceneState *state, char **words, int count)
{
    state->obstacles = (Obstacles){.edges = !g_str_equal(words[0], "none")};
    for (int i = !state->obstacles.edges || g_str_equal(words[0], "edges"); i < count; i++) {
        g_auto(GStrv) parts = g_strsplit(words[i], ",", -1);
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

static void describe_avoid(const SceneState *state, GString *words)
{
    g_string_assign(words, state->obstacles.edges ? "edges" : "none");
    for (const Rect *panel = state->obstacles.panels;
         panel < state->obstacles.panels + state->obstacles.count; panel++)
        g_string_append_printf(words, " %.0f,%.0f,%.0f,%.0f", panel->x, panel->y, panel->w,
                               panel->h);
}

static bool apply_title(SceneState *state, char **words, int count)
{
    state->title = choice_in(state, words, count);
    return true;
}

static void describe_title(const SceneState *state, GString *words)
{
    words_append(g_string_truncate(words, 0), state->title ? state->title : "");
}

static bool apply_credit(SceneState *state, char **words, int count)
{
    state->credit = choice_in(state, words, count);
    return true;
}

static void describe_credit(const SceneState *state, GString *words)
{
    words_append(g_string_truncate(words, 0), state->credit ? state->credit : "");
}

static bool apply_style(SceneState *state, WORDS)
{
    const Style *style = style_find(words[0]);
    state->style = style ? style : state->style;
    return style != NULL;
}

static void describe_style(const SceneState *state, GString *words)
{
    g_string_assign(words, state->style->name);
}

static bool apply_timing(SceneState *state, WORDS)
{
    const Style *style = style_find(words[0]);
    return style &&
           number_parse(words[1], style->timing.leg_ms > 0 ? MIN_LEG_MS : 0, MAX_TIMING_MS,
                        &state->user_timings[style - STYLES].leg_ms) &&
           number_parse(words[2], 0, MAX_TIMING_MS, &state->user_timings[style - STYLES].fade_ms);
}

static void describe_timing(const SceneState *state, GString *words)
{
    Timing timing = state_timing(state, state->style);
    g_string_printf(words, "%s %s %s", state->style->name, number_text(timing.leg_ms).text,
                    number_text(timing.fade_ms).text);
}

static bool apply_labeler(SceneState *state, WORDS)
{
    const Labeler *labeler = labeler_find(words[0]);
    state->labeler = labeler ? labeler : state->labeler;
    return labeler != NULL;
}

static void describe_labeler(const SceneState *state, GString *words)
{
    g_string_assign(words, state->labeler->name);
}

static bool apply_dragging(SceneState *state, WORDS)
{
    return on_or_off(words[0], &state->continuous);
}

static void describe_dragging(const SceneState *state, GString *words)
{
    g_string_assign(words, state->continuous ? "on" : "off");
}

bool stride_parse(const char *text, Seconds *stride)
{
    *stride = g_str_equal(text, "next") ? STRIDE_NEXT : 0;
    return *stride == STRIDE_NEXT || g_str_equal(text, "auto") ||
           (duration_parse(text, stride) && *stride > 0);
}

TimeText stride_text(Seconds stride)
{
    return stride > 0              ? duration_text(stride)
           : stride == STRIDE_NEXT ? (TimeText){"next"}
                                   : (TimeText){"auto"};
}

static bool apply_stride(SceneState *state, WORDS)
{
    return stride_parse(words[0], &state->pace.stride);
}

static void describe_stride(const SceneState *state, GString *words)
{
    g_string_assign(words, stride_text(state->pace.stride).text);
}

static bool apply_haste(SceneState *state, WORDS)
{
    return whole_number(words[0], 1, MAX_HASTE, &state->pace.haste);
}

static void describe_haste(const SceneState *state, GString *words)
{
    g_string_printf(words, "%d", state->pace.haste);
}

static bool apply_skipping(SceneState *state, WORDS)
{
    return on_or_off(words[0], &state->pace.skips_gaps);
}

static void describe_skipping(const SceneState *state, GString *words)
{
    g_string_assign(words, state->pace.skips_gaps ? "on" : "off");
}

static bool apply_playing(SceneState *state, WORDS)
{
    return on_or_off(words[0], &state->playing);
}

static void describe_playing(const SceneState *state, GString *words)
{
    g_string_assign(words, state->playing ? "on" : "off");
}

static bool apply_live(SceneState *state, WORDS)
{
    return on_or_off(words[0], &state->live);
}

static void describe_live(const SceneState *state, GString *words)
{
    g_string_assign(words, state->live ? "on" : "off");
}

static bool apply_relabel(SceneState *state G_GNUC_UNUSED, char **words G_GNUC_UNUSED,
                          int count G_GNUC_UNUSED)
{
    return true;
}

const Command MAP_COMMANDS[] = {
    {"size", "WIDTHxHEIGHT, each from 16 to 8192", 1, 1, false, apply_size, describe_size},
    {"view", "LONGITUDE LATITUDE ZOOM, with a zoom from 0 to 20", 3, 3, true, apply_view,
     describe_view},
    {"time",
     "a time such as 2021-03-18T15:00, a change such as +2d (s, min, h, d, w, mo, y), or all", 1, 2,
     true, apply_time, describe_time},
    {"zoom", "a number, such as +1, -2 or 6.5", 1, 1, true, apply_zoom, NULL},
    {"pan", "degrees of longitude and of latitude", 2, 2, true, apply_pan, NULL},
    {"step", "a whole number of hundredths of the time span, such as +1", 1, 1, true, apply_step,
     NULL},

    {"cumulative", "on or off", 1, 1, true, apply_cumulative, describe_cumulative},

    {"amount", "all, auto, or a number of labels up to 10000", 1, 1, true, apply_amount,
     describe_amount},
    {"pin", "the number of a row, or none", 1, 1, true, apply_pin, describe_pin},

    {"avoid", "none, or edges and the panels as X,Y,WIDTH,HEIGHT", 1, MAX_PANELS + 1, true,
     apply_avoid, describe_avoid},
    {"title", "a text", 1, ANY_NUMBER, false, apply_title, describe_title},
    {"credit", "a text", 1, ANY_NUMBER, false, apply_credit, describe_credit},
    {"style", "flow, naive, dag, simultaneous, weighted, fade or instant", 1, 1, false, apply_style,
     describe_style},
    {"timing", "STYLE LEG_MS FADE_MS", 3, 3, false, apply_timing, describe_timing},
    {"labeler", "stable or greedy", 1, 1, false, apply_labeler, describe_labeler},
    {"dragging", "on or off", 1, 1, false, apply_dragging, describe_dragging},
    {"stride", "a length of time such as 6h or 1mo, next or auto", 1, 1, false, apply_stride,
     describe_stride},
    {"haste", "the number of strides in one step", 1, 1, false, apply_haste, describe_haste},
    {"skipping", "on or off", 1, 1, false, apply_skipping, describe_skipping},
    {"playing", "on or off", 1, 1, false, apply_playing, describe_playing},
    {"live", "on or off", 1, 1, false, apply_live, describe_live},
    {"relabel", "nothing", 0, 0, true, apply_relabel, NULL},
    {0},
};
