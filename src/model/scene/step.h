/* One step of a scene: the points found, the labelings before and after, and the plan between
 * them, in the pixels of the view after. Read-only once made, and shared between threads. */
#pragma once

#include "base/geo/areas.h"
#include "data/count/group_layer.h"
#include "data/query/layer_data.h"
#include "data/query/points.h"
#include "data/store/dataset.h"
#include "labeling/geometry/tally.h"
#include "labeling/transition/plan.h"
#include "model/scene/sizes.h"
#include "model/state/state.h"

/* What a label shows. */
typedef struct {
    int64_t id; /* of its site */
    const char *text;
    Symbol symbol;
    Hue hue;
    bool has_hue; /* false where all of the layer has one colour */
    LabelKind kind;
    float radius; /* of its dot */
    bool is_pinned;
    bool has_count;     /* of the rows on its spot, with which the text ends */
    bool has_value;     /* a reading's, with which the text ends */
    size_t name_length; /* of the text before that */
    size_t bold_from;   /* where the number starts that the text ends with; 0 if there is none */
} LabelContent;

typedef enum { DOT_STAYS, DOT_ARRIVES, DOT_LEAVES } DotChange;

/* A point in view. Where the world repeats, a point has several. */
typedef struct {
    int64_t id; /* of its site */
    Pixel at;
    Pixel travel;   /* how far it has come in this step */
    uint32_t point; /* index into its layer's points */
    uint8_t layer;  /* index into the state's layers */
    bool covered;   /* another dot is as good as on top of it, or density stands for it */
    bool is_pinned, is_thing;
    uint32_t rows_here;                    /* of its layer, with the same coordinates */
    bool is_first_here, is_commonest_here; /* the second only among several colours */
    DotShape shape;
    Hue hue;
    DotChange change;
    float radius, opacity;
    float heading; /* as in a MapPoint */

    /* Of a reading; NaN for others. It changes smoothly from what it was in the step before. */
    double value, value_before;
    float radius_before;
    Hue hue_before;
} Dot;

typedef struct {
    LayerData *data;
    LayerData *beside;  /* of the other half of a comparison, which has the same scales; or NULL */
    GroupLayer *groups; /* or NULL. The data is then its looks */
    Groups *places;     /* which name the spots where rows are stacked; NULL if nothing does */
    PointSet points;
    TimeSpan span;   /* with all times: that of the rows that the layer shows, in view or not */
    int64_t unshown; /* rows that the projection has no place for */
    Density *density_before; /* to fade from; may be NULL */
    GArray *trails_before;   /* likewise, after a jump in time */
    Shapes *within,
        *borders; /* the outlines of its area, and of groups that are not filled; or NULL */
    Areas *areas, *areas_in_plane; /* NULL unless it fills them */
    uint32_t *fills,
        *fills_before;    /* by area: its Hue plus one, or 0; the second is NULL if alike */
    bool lacks_values;    /* an area in view has none */
    GArray *leaving_ways; /* among trips; else NULL */
    double widest_weight;
    Sizes sizes;
    uint32_t most_rows_alike, rows_in_stacks; /* of those dots that stand for several rows */
    bool shares_spots; /* some of its rows do, whatever their dots stand for */
    struct {
        double points, square_px;
    } peak; /* of its density at any time; 0 until it is needed */
} StepLayer;

/* A note on a place with no row. It stands where it was put, and labels keep from it. */
typedef struct {
    Note note;
    LonLat place;
    Label label;
} PlaceNote;

typedef struct SceneStep {
    atomic_int references;
    struct SceneStep *original; /* set in a replay, which shares all but its plan with it */
    SceneState state;
    Viewport view;          /* the state's */
    ProjectionTable *table; /* for that */
    const char *trigger;
    const Projection *projection_before;
    double zoom_before;
    Timestamp time_before;
    Timestamp next_time; /* of playback's next step; NO_TIME if there is none */
    bool is_played;      /* playback took it, and the one before foresaw it */
    bool is_foreseen;    /* only its sites are wanted */
    bool needs_no_texts; /* only its dots are */
    /* For a page, whose reader chooses the view and the time: */
    bool has_all_places; /* every point is a dot, once, wherever it lies */
    bool has_all_times;  /* in the layers for which `layer_has_own_periods` */
    int64_t turns;       /* how often the view has gone round the world, so that ids survive that */
    StepLayer layers[MAX_LAYERS]; /* as in the state */
    int64_t total;                /* points in view, each once */
    int64_t labeled;              /* of those */
    int64_t hidden;               /* of those, under labels */
    GArray *dots;                 /* by ascending id */
    GArray *drawn;                /* of uint32_t: those that are not covered, from the bottom up */
    GArray *leaving_dots;
    GArray *place_notes;
    Tally *crowding_before, *crowding; /* the area of the dots, roughly where they lie */
    bool fades_dots, changes_values;
    Labeling before, after;
    GArray *contents_before, *contents; /* of the two labelings, by ascending id */
    GStringChunk *texts;
    Plan *plan;
    PlanTotals in_view; /* the plan's own also count the margin around the view */
    LabelStats stats;
    double query_ms, label_ms;
} SceneStep;

/* Of one layer of a step that has all places. */
enum { MAX_POINTS_OF_ALL_PLACES = 250000 };

/* A site's id is its point's row, with the repetition of the world above it, and its layer's key
 * above that. */
enum { REPETITION_SHIFT = 32, REPETITION_MASK = 0xfffff, LAYER_SHIFT = 52 };

static inline uint32_t row_of_site(int64_t id)
{
    return (uint32_t)id;
}

static inline int layer_key_of_site(int64_t id)
{
    return (int)(id >> LAYER_SHIFT);
}

/* With nothing found yet. `last` is the one that it goes on from, or NULL. */
SceneStep *step_new(const SceneState *state, const char *trigger, const SceneStep *last);
SceneStep *step_ref(SceneStep *step);
void step_unref(SceneStep *step);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SceneStep, step_unref)

/* The same change of labeling, planned in another style. */
SceneStep *step_restyled(SceneStep *step, const Style *style, Timing timing);

/* The plan's, or longer if only dots change. */
double step_duration_ms(const SceneStep *step);
/* How far dots and density have faded over, from 0 to 1. */
double step_fade_at(const SceneStep *step, double plan_ms);

/* How far the values of readings have changed, from 0 to 1. */
double step_change_at(const SceneStep *step, double plan_ms);
/* With the size and the colour that it has by then. */
Dot dot_changed_by(const Dot *dot, double change);

static inline bool step_spares(const SceneStep *step)
{
    return state_spares(&step->state);
}

/* Whether it is for us to say how many labels there are, and what a label adds to its text. */
static inline bool step_chooses_labels(const SceneStep *step)
{
    return step_spares(step) && state_amount(&step->state).kind == AMOUNT_AUTO;
}

/* Its points then travel from the one to the other. */
static inline bool step_changes_projection(const SceneStep *step)
{
    return step->projection_before != step->view.projection;
}

bool step_has_tracks(const SceneStep *step);
/* Whether it has that layer's rows of all times, each with a period of its own. */
bool step_has_all_times_of(const SceneStep *step, const Layer *layer);
/* Whether playback's next step is to follow with no rest, so that things move evenly. */
bool step_flows_on(const SceneStep *step);
/* The time that the points have reached on their way. */
double step_time_at(const SceneStep *step, double plan_ms);
/* The same as a clock shows it, without digits that would only flicker. */
Timestamp step_clock_at(const SceneStep *step, double plan_ms);
Pixel step_dot_at(const SceneStep *step, const Dot *dot, double plan_ms);

/* NULL if the site has none. */
const Dot *step_dot(const SceneStep *step, int64_t site_id);
const MapPoint *step_point(const SceneStep *step, const Dot *dot);
LabelContent step_dot_content(const SceneStep *step, const Dot *dot);
const LabelContent *step_content(const SceneStep *step, const Change *change);

/* Serves dots and contents alike, which begin with their id. */
int compare_site_ids(const void *first, const void *second);
const void *find_by_site_id(const GArray *sorted, int64_t id);

/* Whether the user should be told that not every point had its chance. */
bool step_is_thinned(const SceneStep *step);
