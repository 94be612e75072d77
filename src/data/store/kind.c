#include "data/store/kind.h"

static TimeText all_so_far(Seconds window G_GNUC_UNUSED, bool cumulative G_GNUC_UNUSED)
{
    return (TimeText){"all so far"};
}

static TimeText latest_values(Seconds window G_GNUC_UNUSED, bool cumulative G_GNUC_UNUSED)
{
    return (TimeText){"latest values"};
}

static TimeText last_stretch(Seconds window, bool cumulative)
{
    return cumulative ? all_so_far(window, cumulative) : duration_last(window);
}

static TimeText trails(Seconds window, bool cumulative)
{
    TimeText text;
    g_snprintf(text.text, sizeof text.text, "trails of %s", duration_words(window).text);
    return cumulative ? all_so_far(window, cumulative) : text;
}

static const char *lacks_things(const Dataset *dataset)
{
    return *dataset->track_column ? NULL
                                  : "no column names things that move\n  choose one with track";
}

static const char *lacks_ends(const Dataset *dataset)
{
    return *dataset->end_columns[1]
               ? NULL
               : "no columns such as end_lon and end_lat say where the trips end";
}

const Kind KINDS[KIND_COUNT] = {
    [KIND_EVENTS] = {"events", "Events: each row is something that happened.", "point",
                     .period = last_stretch},
    [KIND_TRACKS] = {"tracks", "Tracks: each row is where a moving thing was at one time.", "point",
                     .moves = true, .period = trails, .refusal = lacks_things},
    [KIND_READINGS] = {"readings", "Readings: each row is a value at a fixed place and a time.",
                       "reading", .repeats_places = true, .period = latest_values},
    [KIND_TRIPS] = {"trips", "Trips: each row is a way from one place to another.", "trip",
                    .has_two_ends = true, .period = last_stretch, .refusal = lacks_ends},
    [KIND_LASTING] = {"lasting", "Lasting things: each row stays once it is there.", "point",
                      .stays = true, .period = all_so_far},
};

TableKind kind_named(const char *name)
{
    TableKind kind = 0;
    while (kind < KIND_COUNT && g_ascii_strcasecmp(name, KINDS[kind].name) != 0)
        kind++;
    return kind;
}

/* Earlier imports have no kind of their own. */
const Kind *dataset_kind(const Dataset *dataset)
{
    if (dataset->kind > KIND_TRACKS && dataset->kind < KIND_COUNT)
        return &KINDS[dataset->kind];
    return &KINDS[*dataset->track_column ? KIND_TRACKS : KIND_EVENTS];
}
