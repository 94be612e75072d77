#include "draw/web/marks.h"

#include "base/random.h"
#include "data/store/reader.h"
#include "draw/map/captions.h"
#include "draw/map/dots.h"
#include "draw/paint/dot_look.h"
#include "draw/web/details.h"
#include "model/scene/area_fills.h"
#include "model/scene/dots.h"
#include "model/scene/label_texts.h"
#include "model/scene/layer_query.h"
#include "model/scene/spared_sites.h"
#include "model/state/placing.h"

#include <math.h>

/* As in web/page/sheet.js. */
enum {
    IS_PINNED = 1,
    IS_NOTE = 2,
    MOVES = 4,
    FADES = 8,
    HAS_NO_DOT = 16,
    IS_ON_A_FILL = 32,
    ONLY_WITH_ALL_ENTRIES = 64,
    ONLY_WITH_SOME_ENTRIES = 128
};

#define COLUMN(name, ...)                           \
    {                                               \
#name, offsetof(WebMark, name), __VA_ARGS__ \
    }
const WebColumn WEB_MARK_COLUMNS[] = {COLUMN(id, true),
                                      COLUMN(x, true),
                                      COLUMN(y, true),
                                      COLUMN(look, false),
                                      COLUMN(radius, false),
                                      COLUMN(heading, false),
                                      COLUMN(entry, false),
                                      COLUMN(text, false),
                                      {"boldFrom", offsetof(WebMark, bold_from)},
                                      COLUMN(worth, false),
                                      COLUMN(details, true),
                                      COLUMN(flags, false),
                                      {0}};

/* The rows of one spot, by their entries in the legend. */
typedef struct {
    uint32_t rows[LEGEND_ENTRIES], all;
} Spot;

typedef struct {
    WebContent *content;
    const WebPlane *plane;
    const SceneStep *step;
    const Layer *layer;
    const StepLayer *found;
    PointQuery query;
    GHashTable *spots; /* by place, of those that have several rows */
    WebRows *marks;
} Marking;

static int entry_of(const Marking *marking, const Dot *dot)
{
    return categories_at(marking->found->data->categories, step_point(marking->step, dot)->category)
        ->legend;
}

static Spot *spot_of(const Marking *marking, const Dot *dot)
{
    World place = step_point(marking->step, dot)->place;
    const Groups *places = marking->found->places;
    uint32_t group = places ? places->grouping->of_row[step_point(marking->step, dot)->row] : 0;
    gpointer key = GSIZE_TO_POINTER(hash_add(hash_add(group, place.x), place.y));
    if (!g_hash_table_contains(marking->spots, key))
        g_hash_table_insert(marking->spots, key, g_new0(Spot, 1));
    return g_hash_table_lookup(marking->spots, key);
}

static void set_label(const Marking *marking, const Dot *dot, WebMark *mark)
{
    const SceneStep *step = marking->step;
    bool is_pinned = site_of_dot(step, dot).pinned;
    if (!dot_may_have_label(step, dot) || (!is_pinned && !label_has_news(step, dot)))
        return;
    LineText room;
    LabelContent label = label_content_of(step, dot, &room);
    DisplayList *list = marking->content->list;
    int name_bytes = (int)label.bold_from;
    mark->text = web_text(marking->content,
                          name_bytes ? list_text(list, "%.*s%s", name_bytes, label.text,
                                                 caption_numbers(list, label.text + name_bytes))
                                     : label.text);
    mark->bold_from = (double)g_utf8_strlen(label.text, name_bytes);
    mark->flags += (is_pinned ? IS_PINNED : 0) + (label.kind == LABELS_NOTE ? IS_NOTE : 0) +
                   (marking->found->areas ? IS_ON_A_FILL : 0);
}

static void add_mark(const Marking *marking, const Dot *dot, const Record *record, uint32_t rows,
                     bool has_label, WebMark mark)
{
    const SceneStep *step = marking->step;
    Look look = look_of_dot(marking->content->list->theme, dot);
    Plane place = viewport_unproject(step->view, dot->at);
    Pixel at = web_plane_point(
        marking->plane, (Plane){place.x + web_plane_shift(marking->plane, place.x), place.y});
    mark.row.depth = dot_depth(step, dot);
    mark.id = web_id(marking->content, marking->layer, step_point(step, dot)->id);
    mark.x = at.x;
    mark.y = at.y;
    mark.look = web_look(marking->content, &look, dot->opacity);
    mark.radius = look.radius;
    mark.heading = look.kind == LOOK_MARKER ? look.detail : 0;
    mark.entry = web_entry(dot->layer, entry_of(marking, dot));
    mark.worth = clamped(dot_worth(step, dot), 1e-9, 1e15);
    mark.details = web_details(marking->content, step, dot, record, rows);
    mark.flags += (dot->is_thing ? MOVES : 0) + (dot->covered ? HAS_NO_DOT : 0);
    if (has_label)
        set_label(marking, dot, &mark);
    web_rows_add(marking->marks, &mark.row);
}

static bool counts_rows(const StepLayer *found)
{
    return !found->sizes.amounts.exist && !found->areas && !found->points.trips;
}

/* As if no rows but those were on its spot. */
static Dot dot_of_rows(const Marking *marking, Dot dot, uint32_t rows)
{
    dot.rows_here = 1;
    if (counts_rows(marking->found))
        dot.radius = (float)sizes_radius_of_rows(&marking->found->sizes, rows);
    return dot;
}

static void add_in_own_period(const Marking *marking, const Dot *dot, const Record *record,
                              TimeSpan period)
{
    bool fades = false;
    if (record->time != NO_TIME) {
        ChunkEntry entry = chunk_entry_of(record, 0);
        Timestamp until =
            marking->query.cumulative ? STILL_GOING : query_until(&marking->query, &entry);
        fades = until == NO_TIME;
        period =
            (TimeSpan){record->time, fades ? dataset_time_add(marking->layer->dataset, record->time,
                                                              marking->layer->window)
                                           : until};
    }
    Dot alone = dot_of_rows(marking, *dot, 1);
    alone.covered = false;
    if (period.end > period.first)
        add_mark(marking, &alone, record, 1, true,
                 (WebMark){web_row(period, 0), .flags = fades ? FADES : 0});
}

/* A spot's size and number would be wrong once the reader has switched off one of its colours, so
 * it is also given as it is then. */
static void add_on_its_spot(const Marking *marking, const Dot *dot, const Record *record,
                            TimeSpan period)
{
    const Spot *spot =
        dot->rows_here > 1 && !marking->found->points.trips ? spot_of(marking, dot) : NULL;
    uint32_t alike = spot ? spot->rows[entry_of(marking, dot)] : 1,
             rows = counts_rows(marking->found) ? alike : 1;
    bool is_mixed = spot && alike < spot->all, is_noted = site_of_dot(marking->step, dot).pinned;
    if (rows > 1 && dot->covered && !is_noted)
        return;
    WebMark mark = {web_row(period, 0), .flags = is_mixed ? ONLY_WITH_ALL_ENTRIES : 0};
    add_mark(marking, dot, record, rows,
             dot->is_first_here || is_noted || !counts_rows(marking->found), mark);
    Dot alone = dot_of_rows(marking, *dot, rows);
    mark.flags = ONLY_WITH_SOME_ENTRIES;
    if (is_mixed)
        add_mark(marking, &alone, record, rows, true, mark);
}

static bool needs_records(const Marking *marking)
{
    const SceneState *state = &marking->step->state;
    bool is_once = state->all_time || !dataset_has_time(state_clock(state));
    return !marking->found->groups && !marking->found->points.trips &&
           (is_once || layer_has_own_periods(marking->layer) || *marking->content->details);
}

gboolean web_marks_add(WebContent *content, const WebPlane *plane, const SceneStep *step, int layer,
                       TimeSpan period, WebRows *marks, GError **error)
{
    g_autoptr(GHashTable) spots = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    Marking marking = {
        content,        plane,         step, &step->state.layers[layer], &step->layers[layer],
        .spots = spots, .marks = marks};
    marking.query = layer_query(&step->state, marking.layer, marking.found->data);
    g_autoptr(RecordReader) reader = NULL;
    if (needs_records(&marking) &&
        !(reader = record_reader_new(content->store, marking.layer->dataset, error)))
        return FALSE;
    content->names_spots[layer] |= marking.found->places != NULL;
    bool has_own_periods = step_has_all_times_of(step, marking.layer);
    const Dot *dots = (Dot *)(void *)step->dots->data, *end = dots + step->dots->len;
    for (const Dot *dot = dots; dot < end; dot++) {
        Spot *spot = dot->layer == layer && dot->rows_here > 1 ? spot_of(&marking, dot) : NULL;
        if (spot) {
            spot->rows[entry_of(&marking, dot)]++;
            spot->all++;
        }
    }
    for (const Dot *dot = dots; dot < end; dot++) {
        Record record = {.time = NO_TIME};
        if (dot->layer != layer)
            continue;
        if (reader && !record_read(reader, step_point(step, dot)->row, &record, error))
            return FALSE;
        (has_own_periods ? add_in_own_period : add_on_its_spot)(&marking, dot, &record, period);
    }
    return TRUE;
}

void web_marks_add_notes(WebContent *content, const WebPlane *plane, const SceneStep *step,
                         TimeSpan period, WebRows *marks)
{
    const Theme *theme = content->list->theme;
    Look look = dot_look(FORM_DISC, 2.5, theme->text, theme->halo, 1);
    const char *notes = step->state.place_notes;
    for (Note note; notes_next(&notes, &note);) {
        LonLat place;
        Pixel seen;
        if (!place_mark_parse(note.mark, &place, &(Placing){0}) ||
            !viewport_find(step->view, world_beyond_square(place), &seen))
            continue;
        Plane point = viewport_unproject(step->view, seen);
        Pixel at =
            web_plane_point(plane, (Plane){point.x + web_plane_shift(plane, point.x), point.y});
        unsigned text = web_text(content, note.text);
        WebMark mark = {web_row(period, INFINITY),
                        .id = web_id(content, &(Layer){.key = MAX_LAYERS}, note.row),
                        .x = at.x,
                        .y = at.y,
                        .look = web_look(content, &look, 1),
                        .radius = look.radius,
                        .entry = -1,
                        .text = text,
                        .worth = 1,
                        .details = text,
                        .flags = IS_PINNED + IS_NOTE};
        web_rows_add(marks, &mark.row);
    }
}
