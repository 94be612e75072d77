/* The document, which is all that a user would call their map, and the moment: a drag, playback,
 * the panels. Together they decide a labeling and its plan. The table of settings says which is
 * which. */
#pragma once

#include "base/geo/shapes.h"
#include "base/projection/viewport.h"
#include "data/store/dataset.h"
#include "labeling/label/labeler.h"
#include "labeling/transition/style.h"
#include "model/state/layer.h"

enum { MIN_MAP_PX = 16, MAX_MAP_PX = 8192, MIN_LABEL_PERCENT = 50, MAX_LABEL_PERCENT = 300 };

#define MM_AN_INCH 25.4
/* For a size that is given in those. */
#define PX_AN_INCH 96.0

enum { MAX_LAYERS = 8, MAX_PANELS = 12 };

typedef enum { BOTTOM_LEFT, TOP_RIGHT, BOTTOM_RIGHT, MIDDLE_LEFT, LEGEND_SEAT_COUNT } LegendSeat;

/* Where a picture's legend stands, and what it has room for at least, so that it keeps its size in
 * a film. */
typedef struct {
    LegendSeat seat;
    bool hides_dots, is_for_film;
    unsigned wholly_in_view;        /* a bit for each layer that has no point elsewhere */
    unsigned entries[MAX_LAYERS];   /* a bit each */
    uint32_t most_rows[MAX_LAYERS]; /* that one dot stands for */
} LegendPlan;

/* What `stable` keeps its labels from. */
typedef struct {
    bool edges;
    Rect frame; /* of a figure's map; else empty, and the map fills the view */
    int count;
    Rect panels[MAX_PANELS]; /* in the view's whole pixels */
    LegendPlan legend;       /* which is one of the panels */
} Obstacles;

typedef enum {
    AMOUNT_USUAL, /* all for a map of icons, and otherwise auto */
    AMOUNT_ALL,
    AMOUNT_AUTO,
    AMOUNT_COUNT
} AmountKind;

enum { MAX_AMOUNT = 10000 };

/* How many labels are wanted. */
typedef struct {
    AmountKind kind;
    int count;
} LabelAmount;

/* As a stride: to the next time that the data has. */
#define STRIDE_NEXT ((Seconds)-1)
enum { MAX_HASTE = 1000000 };

/* How playback chooses its steps. */
typedef struct {
    Seconds stride; /* 0 for one that suits the data */
    int haste;      /* strides in one step */
    bool skips_gaps;
    Timestamp until; /* NO_TIME for the timeline's end */
} Pace;

typedef struct {
    Layer layers[MAX_LAYERS]; /* from the bottom up; the state has a reference to each dataset */
    int layer_count;          /* 0 until a dataset is opened */
    int current;              /* the layer that commands act on */
    Shapes *shapes;           /* under the labels, with a reference; may be NULL */
    unsigned epoch;           /* a new one starts from no labels */
    const char *projection;   /* that is asked for; see projection_choice.h */
    LonLat center;
    double zoom;
    Size size;
    Size paper; /* in millimetres, if that is how the size was given; else 0 */
    Timestamp time;
    bool all_time; /* every row is relevant; `time` is then where a step goes on from */
    bool cumulative;
    bool compares;      /* a second map, on the right, has its own time and filters */
    bool is_right_half; /* so the left one's are the other ones. A document never is */
    Timestamp other_time;
    bool playing; /* playback's steps are to follow, so labels can look ahead */
    Pace pace;
    bool live;               /* the clock follows the present */
    uint32_t pinned;         /* a row of the current layer, or 0 */
    const char *pin_mark;    /* by which that is found again; see row_mark.h */
    const char *place_notes; /* see placing.h */
    const char *scenes;      /* see scenes.h */
    /* Of the scene that a script is in: */
    const char *caption;  /* interned, as is the next; or NULL */
    const char *followed; /* the name of the moving thing that the camera stays on */
    int64_t followed_id;  /* of its point, while that is on the map; else 0 */
    double hold_ms;       /* for which a film rests on this state; 0 for as usual */
    int label_percent;
    LabelAmount amount;
    Obstacles obstacles;
    const char *title, *subtitle, *credit, *font; /* interned; NULL if there is none */
    PictureLayout layout;
    ThemeChoice theme;
    const char *tiles; /* interned; NULL leaves them to the program */
    bool mutes_tiles;
    bool continuous; /* in the middle of a drag or of fast playback */
    const Labeler *labeler;
    const Style *style;
    Timing user_timings[STYLE_COUNT];
} SceneState;

/* A macro, so that it is const if the state is. */
#define state_layer(state) (&(state)->layers[(state)->current])

static inline Dataset *state_dataset(const SceneState *state)
{
    return state_layer(state)->dataset;
}

static inline const char *state_name(const SceneState *state)
{
    return state->title ? state->title : state_dataset(state)->name;
}

/* Rounds it outwards. Empty ones, and those past the limit, are left out. */
void obstacles_add(Obstacles *obstacles, Rect panel);
bool obstacles_equal(const Obstacles *a, const Obstacles *b);

SceneState state_default(void);
SceneState state_copy(const SceneState *state);
void state_assign(SceneState *state, const SceneState *from);
void state_clear(SceneState *state);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SceneState, state_clear)

/* The one for a view of all its rows, which a closer view need not have. */
const Projection *state_home_projection(const SceneState *state);
Viewport state_viewport(const SceneState *state);
/* The part of the view in which the map is seen. */
Rect state_frame(const SceneState *state);
Timing state_timing(const SceneState *state, const Style *style);

/* Never AMOUNT_USUAL. */
LabelAmount state_amount(const SceneState *state);
/* Whether its labels are few and keep clear of the dots; and how many there may then be. */
bool state_spares(const SceneState *state);
size_t state_label_limit(const SceneState *state);
/* That limit is the one for a map that is so many times smaller. */
double state_label_scale(const SceneState *state);

/* Takes the reference. */
void state_set_shapes(SceneState *state, Shapes *shapes);

/* Those among its shapes, as a setting would name them; all NULL if there are none. */
NamedPolygons state_shapes_as_polygons(const SceneState *state);

/* At the dataset's first view and time. */
void state_open(SceneState *state, Dataset *dataset);
/* Shows all times at once, unless a layer has things that move or is live. */
void state_show_all_events(SceneState *state);
/* Where most of the layers' rows are. `points` gets their number. */
WorldBox state_home(const SceneState *state, int64_t *points);
/* The same in that projection's plane. If that shows none of them, all that it does show. */
PlaneBox state_home_in_plane(const SceneState *state, int64_t *points);
/* Frames the data. */
void state_go_home(SceneState *state);
/* The same, but beside a legend that is in its way, and under the heading if that could hide one of
 * a few points. `legend` may be empty. */
void state_go_home_clear_of(SceneState *state, Rect heading, Rect legend);
/* The same at a whole zoom, as a script's `open` does. */
void state_go_home_wholly(SceneState *state);

/* The layer whose zone and window the clock shows: the current one, unless only another has times.
 */
const Layer *state_clock_layer(const SceneState *state);
static inline const Dataset *state_clock(const SceneState *state)
{
    return state_clock_layer(state)->dataset;
}

/* Makes the state that of one half of a comparison. Without one, it is always the left. */
void state_take_half(SceneState *state, bool right);
/* The same for a copy, which borrows the datasets. */
SceneState state_of_half(const SceneState *state, bool right);
/* Exchanges its time and filters with the other ones, and nothing else. */
void state_swap_halves(SceneState *state);

/* The timeline of all layers together. Both are NO_TIME if none has times. */
TimeSpan state_span(const SceneState *state);

/* The index of the first layer that shows it; -1 if none does. */
int state_first_layer_of(const SceneState *state, const Dataset *dataset);
/* NULL if the state has none with that key. */
const Layer *state_find_layer(const SceneState *state, int key);
/* The longitude is wrapped; latitude and zoom are kept within their limits. */
void state_set_view(SceneState *state, LonLat center, double zoom);
/* Also keeps the world's top and bottom from coming further into the view than they must. */
void state_set_viewport(SceneState *state, Viewport view);
/* Within the timeline. The clock no longer follows the present, or stands on all times. */
void state_set_time(SceneState *state, Timestamp time);
/* By hundredths of the timeline. */
void state_step(SceneState *state, int steps);
