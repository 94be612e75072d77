/* Points to be labeled, the four positions of a label, and a labeling. All in one view's pixels. */
#pragma once

#include "base/geo/rect.h"
#include "labeling/geometry/motion.h"

#include <stddef.h>
#include <stdint.h>

/* The side of its point on which a label lies. Bit 0 is west, bit 1 south. */
typedef enum { NOWHERE = -1, NE, NW, SE, SW } Position;
enum { POSITION_COUNT = 4 };

typedef enum {
    ROUTE_HORIZONTAL_FIRST,
    ROUTE_VERTICAL_FIRST,
    ROUTE_FADE, /* no slide is clear: leave, and come back on the other side */
} Route;

typedef struct {
    int64_t id;
    double x, y; /* where its label's corner hangs: on the point, unless there is an `offset` */
    double w, h; /* of its label */
    double weight;
    bool pinned;       /* labeled before all others */
    uint8_t forbidden; /* a bit for each position that it must not take */
    bool is_led;       /* a leader joins the point to that corner */
    bool is_placed;    /* that corner was put there by hand */
    Pixel travel;      /* how far it has come since the labeling before */
    Pixel offset;      /* from the point to that corner */
} Site;

typedef struct {
    Site site;
    Position position;
    Route route; /* how the labeler means it to get here, if it moved */
    bool leaves; /* in a transition from here it fades out, even if its point is labeled again */
} Label;

typedef struct {
    Label *labels; /* by ascending id */
    size_t count;
    uint64_t settled_for;    /* a hash of the sites that were fully searched, or 0 */
    bool changes_on_the_way; /* it was chosen so that the changes to it can run during the travel */
} Labeling;

/* Two labels overlap when they share this part of the smaller one. */
#define OVERLAP_SHARE 0.01
/* Up to this part they only touch. */
#define TOUCH_SHARE 1e-6

static inline Rect site_rect(const Site *site, Position position)
{
    return (Rect){position & 1 ? site->x - site->w : site->x,
                  position & 2 ? site->y : site->y - site->h, site->w, site->h};
}

static inline Pixel site_point(const Site *site)
{
    return (Pixel){site->x - site->offset.x, site->y - site->offset.y};
}

/* A label slides only round the place where it hangs. To any other, it fades over. */
static inline bool sites_hang_alike(const Site *a, const Site *b)
{
    return a->offset.x == b->offset.x && a->offset.y == b->offset.y;
}

/* The same point, with its label hung as the other's is. */
Site site_hung_like(Site site, const Site *other);

/* Between a label and a panel. */
#define PANEL_CLEARANCE_PX 2
/* A bit for each position in which an edge or a panel would cut its label. A label is wholly in
 * view if its point is, and wholly out of it if not. */
uint8_t positions_cut_by(const Site *site, Rect screen, const Rect *panels, size_t panel_count);

static inline bool is_diagonal(Position from, Position to)
{
    return from != NOWHERE && to != NOWHERE && (from ^ to) == 3;
}

/* The position that a diagonal move passes; NOWHERE for any other change. */
Position route_via(Position from, Position to, Route route);

/* A label that is always shown, and slides from time 0 if `from` and `to` differ. */
Motion site_motion(const Site *site, Position from, Position via, Position to, double leg_ms);

const char *position_name(Position position);
Position position_from_name(const char *name);

static inline Pixel site_start(const Site *site)
{
    return (Pixel){site->x - site->travel.x, site->y - site->travel.y};
}

/* Sets the travel of each site that is also among the `earlier` ones. Both are by ascending id. */
void sites_travel_from(Site *sites, size_t count, const Site *earlier, size_t earlier_count);
void sites_sort(Site *sites, size_t count);
const Site *sites_find(const Site *sorted, size_t count, int64_t id);
void labeling_sort(Labeling *labeling);
const Label *labeling_find(const Labeling *labeling, int64_t id);
Labeling labeling_copy(const Labeling *labeling);
void labeling_clear(Labeling *labeling);

/* Gives each label whose point is among `sites` (by ascending id) that site's place and travel, and
 * its size unless it leaves, as one does that now hangs elsewhere. The others stand still. */
void labeling_update_sites(Labeling *labeling, const Site *sites, size_t count);

/* Finds two labels that share area, if there are any. */
bool labeling_find_overlap(const Labeling *labeling, int64_t *first_id, int64_t *second_id);
