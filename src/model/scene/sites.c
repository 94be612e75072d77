#include "model/scene/sites.h"

#include "labeling/label/subject.h"
#include "model/scene/label_texts.h"
#include "model/state/placing.h"

#define DIGIT_PX 7.0
/* What a number takes more in bold: before it, and for each of its letters. */
#define BOLD_GAP_PX 1.5
#define BOLDER_PX 0.5

bool dot_may_have_label(const SceneStep *step, const Dot *dot)
{
    const MapPoint *point = step_point(step, dot);
    LabelKind kind = step->state.layers[dot->layer].labels;
    return point->note || (kind != LABELS_NONE &&
                           (dot->is_pinned || point->placed ||
                            (point->may_have_label && (kind != LABELS_TEXT || *point->text))));
}

Site site_of_dot(const SceneStep *step, const Dot *dot)
{
    const MapPoint *point = step_point(step, dot);
    return (Site){.id = dot->id,
                  .x = dot->at.x,
                  .y = dot->at.y,
                  .weight = point->weight,
                  .pinned = dot->is_pinned || point->note || point->placed,
                  .travel = dot->travel};
}

bool site_placed_by_hand(const SceneStep *step, const Dot *dot, Site *site)
{
    const char *text = step_point(step, dot)->placed;
    Placing placing;
    if (!text || !placing_parse(text, &placing))
        return false;
    *site = site_placed(*site, placing, dot->radius, step->state.label_percent);
    return true;
}

static Size measure_text(SiteFinder *finder, const SceneState *state, const char *text,
                         LabelKind kind)
{
    if (!finder->measuring)
        finder->measuring = finder->measurer->create();
    return finder->measurer->measure(finder->measuring, text, kind, state->label_percent,
                                     state->font);
}

void sites_place_notes(SiteFinder *finder, SceneStep *step)
{
    const SceneState *state = &step->state;
    const char *notes = state->place_notes;
    for (Note note; notes_next(&notes, &note);) {
        LonLat place;
        Placing placing;
        if (!place_mark_parse(note.mark, &place, &placing))
            continue;
        Pixel at;
        if (!viewport_find(step->view, world_beyond_square(place), &at))
            continue;
        Size size = measure_text(finder, state, note.text, LABELS_NOTE);
        Site site = site_placed(
            (Site){.x = at.x, .y = at.y, .w = size.w + 2 * label_margin_px(0), .h = size.h},
            placing, 0, state->label_percent);
        /* Words that an edge would cut go to the other side of their corner. */
        Position position = placing.position;
        for (int turn = 0; turn < POSITION_COUNT &&
                           !rect_encloses(state_frame(state), site_rect(&site, position));
             turn++)
            position = (Position)(placing.position ^ (turn + 1) % POSITION_COUNT);
        g_array_append_vals(step->place_notes, &(PlaceNote){note, place, {site, position}}, 1);
    }
}

GArray *sites_obstacles(const SceneStep *step)
{
    GArray *rects = g_array_sized_new(FALSE, FALSE, sizeof(Rect), MAX_PANELS);
    g_array_append_vals(rects, step->state.obstacles.panels, (unsigned)step->state.obstacles.count);
    for (unsigned i = 0; i < step->place_notes->len; i++) {
        const Label *label = &g_array_index(step->place_notes, PlaceNote, i).label;
        g_array_append_vals(rects,
                            (Rect[]){site_rect(&label->site, label->position),
                                     rect_around(site_point(&label->site), 3)},
                            2);
    }
    return rects;
}

Size sites_measure(SiteFinder *finder, const SceneStep *step, const Dot *dot)
{
    LineText room;
    LabelContent content = label_content_of(step, dot, &room);
    Size size = measure_text(finder, &step->state, content.text, content.kind);
    size.w += label_is_bare(content.kind) ? 2 * label_margin_px(dot->radius) : 0;
    if (content.bold_from && isnan(dot->value))
        size.w +=
            ceil((BOLD_GAP_PX + BOLDER_PX * (double)strlen(content.text + content.bold_from)) *
                 step->state.label_percent / 100);
    bool count_changes = content.has_count && step_chooses_labels(step) && !step->state.all_time &&
                         dataset_has_time(step->state.layers[dot->layer].dataset);
    if ((isnan(dot->value) && !count_changes) || content.kind != LABELS_TEXT)
        return size;
    /* A label whose number changes has room for one more digit, and keeps its width while its
     * number fits. */
    const Label *old = labeling_find(&step->before, dot->id);
    double digit = DIGIT_PX * step->state.label_percent / 100;
    size.w = old && old->site.w >= size.w - 1 && old->site.w <= size.w + 3 * digit
                 ? old->site.w
                 : size.w + round(digit);
    return size;
}

uint8_t site_cut_positions(const SceneStep *step, const Site *site)
{
    const SceneState *state = &step->state;
    unsigned cut = positions_cut_by(site, state_frame(state), state->obstacles.panels,
                                    (size_t)state->obstacles.count);
    for (unsigned i = 0; i < step->place_notes->len; i++) {
        const Label *note = &g_array_index(step->place_notes, PlaceNote, i).label;
        for (Position p = NE; p <= SW; p++)
            cut |= (unsigned)rects_meet(site_rect(&note->site, note->position), site_rect(site, p))
                   << p;
    }
    return (uint8_t)(site->pinned && cut == 15 ? 0 : cut);
}

static void forbid(const SceneStep *step, Site *site)
{
    const SceneState *state = &step->state;
    if (!state->labeler->avoids || !state->obstacles.edges)
        return;
    /* Until the hand rests, a label stays where it is. */
    const Label *old = state->continuous ? labeling_find(&step->before, site->id) : NULL;
    site->forbidden = site_cut_positions(step, site) & (uint8_t) ~(old ? 1U << old->position : 0);
}

GArray *sites_of_all(SiteFinder *finder, const SceneStep *step)
{
    GArray *sites = g_array_sized_new(FALSE, FALSE, sizeof(Site), 16);
    for (unsigned i = 0; i < step->dots->len; i++) {
        const Dot *dot = &g_array_index(step->dots, Dot, i);
        if (!dot_may_have_label(step, dot))
            continue;
        Site site = site_of_dot(step, dot);
        Size size = sites_measure(finder, step, dot);
        site.w = size.w;
        site.h = size.h;
        if (!site_placed_by_hand(step, dot, &site))
            forbid(step, &site);
        g_array_append_val(sites, site);
    }
    return sites;
}
