/* The state of the window's content, and the actions that several of its parts share. Each part
 * (timeline, search, importer, …) keeps its own state behind a pointer. */
#pragma once

#include "draw/map/backdrop.h"
#include "model/scene/playback.h"
#include "model/scene/scene.h"
#include "model/session/recording.h"
#include "window/app/open_map.h"
#include "window/app/options.h"
#include "window/app/preferences.h"
#include "window/app/transition_log.h"
#include "window/widgets/panel.h"

typedef struct App App;

enum { HISTORY_LENGTH = 60 };

typedef struct {
    unsigned transitions;
    size_t moves, overlaps;
    double duration_ms;
} StyleTotals;

typedef struct {
    PlanTotals recent[HISTORY_LENGTH]; /* a ring; the next goes to `count % HISTORY_LENGTH` */
    unsigned count;
    size_t overlaps;
    StyleTotals by_style[STYLE_COUNT];
} History;

/* One of the maps. They share all but their labeler and style or, in a comparison, all but their
 * time and filters. The app's state is then that of the active one. */
typedef struct {
    App *app;
    Scene *scene;               /* NULL while it is not shown */
    const Labeler *own_labeler; /* NULL for the first, which has the document's */
    const Style *own_style;     /* likewise */
    Rect area;
    Obstacles obstacles; /* as of the last pass */
    History history;
} Pane;

typedef enum { SIDE_NONE, SIDE_DETAILS, SIDE_METRICS, SIDE_LAYER } SidePanel;
typedef enum { UNDER_NONE, UNDER_TABLE, UNDER_SCENES } UnderPanel;
typedef enum {
    DIALOG_NONE,
    DIALOG_INFO,
    DIALOG_KEYS,
    DIALOG_CHOOSER,
    DIALOG_IMPORT,
    DIALOG_EXPORT,
    DIALOG_SAVE,
    DIALOG_SAVING,
    DIALOG_SAVE_TABLE,
    DIALOG_UNSAVED,
    DIALOG_MISSING,
    DIALOG_MEND,
    DIALOG_ADDRESS,
    DIALOG_DROPPED
} Dialog;

struct App {
    Gui gui;
    Store *store;
    Preferences *preferences;
    Wake *wake;
    double scale;
    bool quitting;
    bool awaits_work; /* in this frame, something is yet to come from the background */
    Given given;      /* for this map, by the command line */
    bool may_fetch;   /* the tiles that a saved map names */

    SceneState state;
    OpenMap *map;
    OpenMap *left;       /* the one before, while the user is asked whether to save it; else NULL */
    Recovery *abandoned; /* unsaved work of an earlier run, while it is on offer; else NULL */
    unsigned gesture;    /* counts clicks, keys and typed words */
    bool typed_a_space;
    Camera camera;
    double moving_until_ms; /* input counts as continuous until then */
    Playback playback;
    Pane panes[2];
    Pane *active; /* the one that menus and keys act on */

    Backdrop *backdrop;
    const char *asked_tiles; /* the document's, when the backdrop was last given them */
    const char *tiles;       /* those that it has, which may stand in for them */
    const Theme *theme;      /* as of this pass */
    bool reduced_motion, shows_routes;
    bool follows_chosen; /* the camera stays on the moving thing that is pinned */

    int edited_entry;     /* of the legend, whose colours and words are on offer; from 1, or 0 */
    uint32_t edited_note; /* the number of a note on a place, or 0 */
    SidePanel side;
    bool shows_charts;
    UnderPanel under;
    Dialog dialog;
    char *notice;
    bool notice_is_alert;
    double notice_since_ms, notice_until_ms;
    GPtrArray *datasets; /* as of the last look at the store */

    TransitionLog *transition_log; /* with two panes, it follows the first */
    struct Gestures *gestures;
    struct AreaTools *area_tools;
    struct Timeline *timeline;
    struct HistogramCounter *histogram_counter;
    struct ChartCounter *chart_counter;
    struct ChartDrag *chart_drag;
    struct ChartsPanel *charts_panel;
    struct GroupControls *group_controls;
    struct TableLines *table_lines;
    struct FactFinder *fact_finder;
    struct TableSaver *table_saver;
    struct TablePanel *table_panel;
    struct SceneStrip *scene_strip;
    struct Search *search;
    struct Details *details;
    struct LayerPanel *layer_panel;
    struct Comparison *comparison;
    struct Chooser *chooser;
    struct Importer *importer;
    struct Exporter *exporter;
    struct Saver *saver;
    GHashTable *mends; /* as chosen in their dialog: from a name to a place's */
    struct Live *live;
};

/* The pane's own state; it borrows the app's dataset. */
SceneState pane_state(const Pane *pane);
const Labeler *pane_labeler(const Pane *pane);
/* As it was chosen, even if motion is reduced. */
const Style *pane_style(const Pane *pane);
MapMoment pane_moment(const Pane *pane);
bool app_is_split(const App *app);

void app_set_split(App *app, bool split);
void app_activate(App *app, Pane *pane);
/* Opens the second map if the document compares two, and gives the state the active half. */
void app_settle_halves(App *app);

/* The step that the pane has last been given; NULL before the first. */
const SceneStep *pane_step(const Pane *pane);
/* Labels keep from under this part of the window. */
void app_avoid(App *app, Rect panel);

void app_refresh_datasets(App *app);

void app_glide_to(App *app, Viewport view, double duration_ms);
/* To a whole level, where tiles are sharp. */
void app_zoom_by(App *app, int levels, Pixel anchor);
void app_go_home(App *app);
/* For a new map: the one that its flags and the tiles call for. */
void app_choose_projection(App *app);
/* Once a pass, as a setting, new rows or the window's size may have changed the projection. */
void app_follow_projection(App *app);
/* At once, and as continuous input. */
void app_drag_by(App *app, Pixel offset);
void app_mark_moving(App *app);
/* The pinned moving thing, or place with readings, in the first map's step; NULL if there is none,
 * or it is not there. */
const Dot *app_chosen_thing(const App *app);
void app_follow_chosen(App *app);
void app_toggle_playback(App *app);
/* By a step, if one is due. */
void app_advance_playback(App *app);
/* From one time to all of them, or back to that time. */
void app_toggle_all_time(App *app);

/* A recording starts from no labels, so that its script needs nothing that came before it. */
gboolean app_start_recording(App *app, const char *path, GError **error);
/* Starts one in the working folder, under a name with the time in it, or stops it. */
void app_toggle_recording(App *app);

void app_toggle_side(App *app, SidePanel side);
void app_toggle_under(App *app, UnderPanel under);
void app_show_dialog(App *app, Dialog dialog);

/* A line at the foot of the map for a while. */
void app_notify(App *app, const char *format, ...) G_GNUC_PRINTF(2, 3);
void app_alert(App *app, const char *message);
/* An alert, if there are any lines on what no longer fits the data. */
void app_tell_losses(App *app, const GString *remarks);
