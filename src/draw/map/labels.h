/* The dots and labels of one moment. Labels keep their size and stay on their points while the
 * camera moves. */
#pragma once

#include "draw/map/backdrop.h"
#include "draw/map/placement.h"
#include "draw/paint/display_list.h"
#include "model/scene/player.h"

/* Where one of the plan's labels is in the list, and how opaque. */
LabelSample map_label_at(MapMoment moment, Placement placement, size_t change);

/* `origin` is the view's corner in the list. Labels are outlined while they overlap. The backdrop,
 * which may be NULL, puts its names among them. Returns whether those want another frame. */
bool paint_map(DisplayList *list, MapMoment moment, Pixel origin, Backdrop *backdrop);

/* For the participant of a study, with no names of places, and nothing that points overlaps out.
 * Blank labels are all alike but for their size. */
void paint_map_for_trial(DisplayList *list, MapMoment moment, bool are_blank);

/* A label for a point that may have none, in whichever position fits `bounds`, over the others. */
void paint_raised_label(DisplayList *list, const SceneState *state, LabelContent content, Pixel at,
                        Rect bounds);

/* The route of each move, and the edges of the movement graph. */
void paint_routes(DisplayList *list, const Plan *plan, Placement placement);

/* As it stands in that view. */
Label place_note_at(const PlaceNote *note, Viewport view, Pixel origin);
