#include "draw/map/labels.h"

#include "draw/map/areas.h"
#include "draw/map/density.h"
#include "draw/map/dots.h"
#include "draw/map/outlines.h"

#include "draw/map/captions.h"
#include "draw/map/trails.h"
#include "draw/paint/label_look.h"
#include "labeling/label/subject.h"
#include "labeling/transition/move_graph.h"
#include "model/scene/label_texts.h"

#include <math.h>

#define DOT_RADIUS 4.0
#define CORNER_INSET_PX 2.5
/* Between a leader's end and the words. */
#define LEADER_GAP_PX 2.0

/* However late its labeling comes, a label takes this long to go. */
#define SHORTEST_FADE_MS 90
enum { COUNTED_STEPS = 6 };

static LabelSample sample_placed(const Plan *plan, Placement placement, size_t change,
                                 double time_ms)
{
    LabelSample sample = plan_sample(plan, change, time_ms);
    Pixel planned = plan_point_at(plan, change, time_ms), point = placed(placement, planned);
    sample.rect.x += point.x - planned.x;
    sample.rect.y += point.y - planned.y;
    return sample;
}

LabelSample map_label_at(MapMoment moment, Placement placement, size_t change)
{
    const SceneStep *step = moment.step;
    LabelSample sample = sample_placed(step->plan, placement, change, moment.plan_ms);
    double zoom = step->state.zoom;
    /* Zooming out, labels that must go are gone before they pile up. */
    if (step->zoom_before > zoom && !step->original &&
        step->plan->changes.items[change].kind == CHANGE_REMOVE) {
        double left = clamped((moment.view.zoom - zoom) / (step->zoom_before - zoom), 0, 1);
        sample.opacity =
            lesser(sample.opacity, greater(left * left, 1 - moment.plan_ms / SHORTEST_FADE_MS));
    }
    /* Far above the view that they were placed for, as in a flight, they would be one heap. */
    sample.opacity *= clamped(2 + moment.view.zoom - MIN(zoom, step->zoom_before), 0, 1);
    return sample;
}

static Position nearest_position(const Change *change, Timing timing, double time_ms)
{
    bool arrived = change->to != NOWHERE &&
                   time_ms >= change->start_ms + change_duration_ms(change, timing) / 2;
    return arrived || change->from == NOWHERE ? change->to : change->from;
}

static Look look_of(const DisplayList *list, const SceneState *state, const LabelContent *content,
                    Size size, Position position)
{
    LabelFace face = {content->text, content->symbol, content->hue, content->has_hue,
                      content->kind};
    Look look = label_look(list->theme, state->label_percent, &face, size, position);
    look.font.bold_from = (int16_t)(content->kind == LABELS_TEXT ? content->bold_from : 0);
    return look;
}

/* A reading's number counts from the old value to the new in a few steps. The next goes into the
 * list unseen, so that it is drawn ahead of time. */
static void count_on(DisplayList *list, MapMoment moment, const Change *change, Look *look,
                     Pixel at)
{
    double changed = step_change_at(moment.step, moment.plan_ms);
    const Dot *dot = changed < 1 && change->from != NOWHERE && change->to != NOWHERE
                         ? step_dot(moment.step, change->site.id)
                         : NULL;
    const LabelContent *content = step_content(moment.step, change);
    LineText text;
    for (int count = COUNTED_STEPS;
         dot && count >= lround(changed * COUNTED_STEPS) &&
         label_text_changed_by(content, dot, (double)count / COUNTED_STEPS, &text);
         count--) {
        look->text = list_text(list, "%s", text.text);
        if (count == lround(changed * COUNTED_STEPS) + 1)
            paint_look(list, look, at, 0);
    }
}

static void paint_label(DisplayList *list, MapMoment moment, size_t index, LabelSample sample,
                        bool overlapping)
{
    const SceneStep *step = moment.step;
    const Change *change = &step->plan->changes.items[index];
    Look look = look_of(list, &step->state, step_content(step, change),
                        (Size){sample.rect.w, sample.rect.h},
                        nearest_position(change, step->plan->timing, moment.plan_ms));
    /* An area may be as dark as the words. */
    const Layer *layer = state_find_layer(&step->state, layer_key_of_site(change->site.id));
    if (layer && layer_fills_areas(layer) && label_is_bare(look.label_kind))
        look.fill = color_with_alpha(list->theme->halo, 0.8);
    count_on(list, moment, change, &look, (Pixel){sample.rect.x, sample.rect.y});
    if (look.font.bold_from)
        look.text = list_text(list, "%.*s%s", look.font.bold_from, look.text,
                              caption_numbers(list, look.text + look.font.bold_from));
    /* One that is yet to appear goes into the list too, so that it is drawn ahead of time. */
    if (sample.opacity > 0 || change->kind == CHANGE_ADD)
        paint_look(list, &look, (Pixel){sample.rect.x, sample.rect.y}, sample.opacity);
    if (overlapping || (step_content(step, change)->is_pinned && sample.opacity > 0.5))
        paint_outline(list, rect_grown(sample.rect, 1), look.radius + 1, 2.5,
                      overlapping ? list->theme->alert : list->theme->accent);
}

/* From the ring round the dot into the label's corner, and on for `inset_px` towards its words. A
 * steep one turns to them half way up the label. */
static void paint_leader(DisplayList *list, const Site *site, Pixel point, double radius,
                         double inset_px, double opacity)
{
    Pixel way = site->offset;
    double length = hypot(way.x, way.y), start = marked_dot_radius(radius) / length,
           straight = lesser(inset_px / fabs(way.x), site->h / 2 / fabs(way.y)),
           end = 1 + (inset_px > 0 ? straight : CORNER_INSET_PX / length);
    Pixel from = {point.x + way.x * start, point.y + way.y * start},
          to = {point.x + way.x * end, point.y + way.y * end},
          words = {point.x + way.x + copysign(inset_px, way.x), to.y};
    Color ink = color_with_alpha(list->theme->text, 0.85 * opacity);
    paint_stroke(list, from, to, 2.6, color_with_alpha(list->theme->halo, 0.55 * opacity));
    paint_stroke(list, from, to, 0.9, ink);
    if (inset_px > 0 && fabs(words.x - to.x) > 2)
        paint_stroke(list, to, words, 0.9, ink);
}

static void paint_labeled_dot(DisplayList *list, MapMoment moment, size_t index, Pixel point,
                              double opacity)
{
    const Change *change = &moment.step->plan->changes.items[index];
    const LabelContent *content = step_content(moment.step, change);
    const Dot *found = step_dot(moment.step, change->site.id);
    Dot changed =
        found ? dot_changed_by(found, step_change_at(moment.step, moment.plan_ms)) : (Dot){0};
    const Dot *dot = found ? &changed : NULL;
    Dot gone = {.layer = (uint8_t)layer_key_of_site(content->id),
                .hue = content->hue,
                .radius = content->radius,
                .heading = NAN};
    /* Beside a large dot, words have a wide margin. One placed by hand may hang on any corner. */
    bool has_margin = content->kind == LABELS_TEXT && !change->site.is_placed;
    if (change->site.is_led)
        paint_leader(list, &change->site, point, content->radius,
                     has_margin ? label_margin_px(content->radius) - LEADER_GAP_PX : 0, opacity);
    if (label_is_bare(content->kind) || step_spares(moment.step))
        paint_marked_dot(list, dot ? dot : &gone, point, opacity);
    else
        paint_anchor(list, point, dot, theme_hue(list->theme, content->hue), opacity);
}

Label place_note_at(const PlaceNote *note, Viewport view, Pixel origin)
{
    Label label = note->label;
    Pixel at = viewport_pixel_near(view, note->place);
    label.site.x = origin.x + at.x + label.site.offset.x;
    label.site.y = origin.y + at.y + label.site.offset.y;
    return label;
}

static void paint_place_notes(DisplayList *list, MapMoment moment, Pixel origin)
{
    const SceneStep *step = moment.step;
    Rect frame = state_frame(&step->state);
    for (unsigned i = 0; i < step->place_notes->len; i++) {
        const PlaceNote *note = &g_array_index(step->place_notes, PlaceNote, i);
        Label label = place_note_at(note, moment.view, origin);
        Rect rect = site_rect(&label.site, label.position);
        Pixel point = site_point(&label.site);
        if (!rect_contains(frame, (Pixel){point.x - origin.x, point.y - origin.y}))
            continue;
        Look look = label_look(list->theme, step->state.label_percent,
                               &(LabelFace){note->note.text, .kind = LABELS_NOTE},
                               (Size){rect.w, rect.h}, label.position);
        if (label.site.is_led)
            paint_leader(list, &label.site, point, 0, 0, 1);
        paint_box(list, rect_around(point, 3), 3, list->theme->text, list->theme->halo);
        paint_look(list, &look, (Pixel){rect.x, rect.y}, 1);
    }
}

typedef enum { LABELS_CHECKED, LABELS_UNCHECKED, LABELS_BLANK } LabelGuise;

static void paint_blank_label(DisplayList *list, LabelSample sample)
{
    Look look = {.w = (float)sample.rect.w,
                 .h = (float)sample.rect.h,
                 .radius = 4,
                 .fill = list->theme->label,
                 .edge = list->theme->quiet_text,
                 .text = ""};
    paint_look(list, &look, (Pixel){sample.rect.x, sample.rect.y}, sample.opacity);
}

static bool paint_map_in(DisplayList *list, MapMoment moment, Pixel origin, Backdrop *backdrop,
                         LabelGuise guise)
{
    if (!moment.step)
        return false;
    const Changes *changes = &moment.step->plan->changes;
    Placement placement = map_placement(moment, origin);
    g_autofree bool *overlapping = g_new0(bool, changes->count + 1);
    g_autofree LabelSample *samples = g_new(LabelSample, changes->count + 1);
    if (guise == LABELS_CHECKED)
        plan_overlaps_at(moment.step->plan, moment.plan_ms, overlapping);
    for (size_t i = 0; i < changes->count; i++)
        samples[i] = map_label_at(moment, placement, i);

    if (backdrop)
        backdrop_paint_former(backdrop, list, moment, origin);
    paint_group(list, "areas");
    paint_filled_areas(list, moment, origin);
    paint_density(list, moment, origin);
    if (moment.step->state.shapes)
        paint_outlines(list, moment.step->state.shapes, moment.view, origin);
    for (int i = 0; i < moment.step->state.layer_count; i++) {
        if (moment.step->layers[i].borders)
            paint_outlines(list, moment.step->layers[i].borders, moment.view, origin);
        if (moment.step->layers[i].within)
            paint_area_outline(list, moment.step->layers[i].within, moment.view, origin);
    }
    paint_group(list, "place-names");
    bool fades =
        backdrop &&
        backdrop_paint_names(backdrop, list, &(NameRoom){moment, origin, samples, changes->count});
    paint_group(list, "data");
    paint_trails(list, moment, origin);
    paint_dots(list, moment, placement);
    paint_group(list, "labels");
    /* Those that are leaving lie lowest and those that slide on top, where the eye can follow. */
    const ChangeKind order[] = {CHANGE_REMOVE, CHANGE_STAY, CHANGE_ADD, CHANGE_MOVE};
    for (size_t pass = 0; pass < G_N_ELEMENTS(order); pass++) {
        for (size_t i = 0; i < changes->count; i++) {
            if (changes->items[i].kind == order[pass] && guise == LABELS_BLANK)
                paint_blank_label(list, samples[i]);
            else if (changes->items[i].kind == order[pass])
                paint_label(list, moment, i, samples[i], overlapping[i]);
        }
    }
    paint_place_notes(list, moment, origin);
    paint_group(list, "leaders");
    for (size_t i = 0; i < changes->count; i++) {
        if (samples[i].opacity > 0)
            paint_labeled_dot(
                list, moment, i,
                placed(placement, plan_point_at(moment.step->plan, i, moment.plan_ms)),
                samples[i].opacity);
    }
    return fades;
}

bool paint_map(DisplayList *list, MapMoment moment, Pixel origin, Backdrop *backdrop)
{
    return paint_map_in(list, moment, origin, backdrop, LABELS_CHECKED);
}

void paint_map_for_trial(DisplayList *list, MapMoment moment, bool are_blank)
{
    paint_map_in(list, moment, (Pixel){0}, NULL, are_blank ? LABELS_BLANK : LABELS_UNCHECKED);
}

void paint_raised_label(DisplayList *list, const SceneState *state, LabelContent content, Pixel at,
                        Rect bounds)
{
    content.kind = *content.text ? LABELS_CARD : LABELS_ICON;
    Size size = label_measure(list->typesetter, content.text, content.kind, state->label_percent);
    Site site = {.x = at.x, .y = at.y, .w = size.w, .h = size.h};
    Position position =
        (Position)((at.x + size.w > bounds.x + bounds.w) | (at.y - size.h < bounds.y) << 1);
    Rect rect = site_rect(&site, position);
    Look look = look_of(list, state, &content, size, position);
    look.edge = list->theme->accent;
    paint_panel(list, rect, 6);
    paint_look(list, &look, (Pixel){rect.x, rect.y}, 1);
    paint_anchor(list, at, NULL, theme_hue(list->theme, content.hue), 1);
}

static Pixel center_at(const Change *change, Position position, Placement placement)
{
    Pixel center = rect_center(site_rect(&change->site, position)),
          point = placed(placement, (Pixel){change->site.x, change->site.y});
    return (Pixel){point.x + center.x - change->site.x, point.y + center.y - change->site.y};
}

static void paint_edge(DisplayList *list, const Change *first, const Change *second,
                       Placement placement)
{
    Pixel from = placed(placement, (Pixel){first->site.x, first->site.y}),
          to = placed(placement, (Pixel){second->site.x, second->site.y});
    double length = hypot(to.x - from.x, to.y - from.y),
           short_of = lesser(0.3, (DOT_RADIUS + 1) / greater(length, 1));
    if (length < 2000)
        paint_arrow(list, from,
                    (Pixel){to.x - (to.x - from.x) * short_of, to.y - (to.y - from.y) * short_of},
                    list->theme->alert, true);
}

void paint_routes(DisplayList *list, const Plan *plan, Placement placement)
{
    const Changes *changes = &plan->changes;
    for (const Change *change = changes->items; change < changes->items + changes->count;
         change++) {
        if (change->kind != CHANGE_MOVE)
            continue;
        Pixel last_leg =
            center_at(change, change->via == NOWHERE ? change->from : change->via, placement);
        if (change->via != NOWHERE)
            paint_arrow(list, center_at(change, change->from, placement), last_leg,
                        list->theme->accent, false);
        paint_arrow(list, last_leg, center_at(change, change->to, placement), list->theme->accent,
                    true);
    }
    MoveGraph graph = move_graph_build(changes);
    for (size_t i = 0; i < graph.related.count; i++) {
        const Change *a = &changes->items[graph.related.items[i].a],
                     *b = &changes->items[graph.related.items[i].b];
        if (graph.precedence[i].a_first)
            paint_edge(list, a, b, placement);
        if (graph.precedence[i].b_first)
            paint_edge(list, b, a, placement);
    }
    move_graph_clear(&graph);
}
