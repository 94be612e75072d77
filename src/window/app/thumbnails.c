#include "window/app/thumbnails.h"

#include "draw/map/measurer.h"
#include "draw/publish/picture.h"
#include "model/state/layer_stack.h"

/* A map is drawn at twice the size and shrunk, so that its dots are in proportion. One that differs
 * in its labels is not, so that those can be read. */
#define SHRINKING 2

typedef struct {
    Dataset *dataset;
    const Theme *theme;
    double scale;
    Thumbnail items[MAX_SUGGESTIONS + 1];
    int count;
} Sheet;

struct Thumbnails {
    Store *store;
    atomic_bool closing;
    Worker *worker;
    Sheet *sheet;
};

/* With no room for panels or labels, which it does not have. */
static void frame_tightly(SceneState *state, WorldBox box)
{
    double world_px = 0.92 * lesser(state->size.w / (box.east - box.west),
                                    state->size.h / (box.south - box.north));
    state_set_viewport(state, (Viewport){{(box.west + box.east) / 2, (box.north + box.south) / 2},
                                         lesser(log2(world_px / TILE_PX), state->zoom + 2),
                                         state->size});
}

static cairo_surface_t *draw_one(const Store *store, const Sheet *sheet,
                                 const Suggestion *suggestion)
{
    const LayerChoices *choices = &suggestion->choices;
    bool shows_labels = choices->text && !choices->weight && !choices->category && !choices->kind;
    double shrinking = shows_labels ? 1 : SHRINKING;
    g_auto(SceneState) state = state_default();
    state.size = (Size){THUMBNAIL_SIZE.w * shrinking, THUMBNAIL_SIZE.h * shrinking};
    state.amount.kind = AMOUNT_AUTO;
    state.label_percent = 80;
    state.obstacles.edges = true;
    state_open(&state, sheet->dataset);
    frame_tightly(&state, sheet->dataset->home);
    state_show_all_events(&state);
    state_take_suggestion(&state, suggestion);
    state_layer(&state)->labels = shows_labels ? LABELS_TEXT : LABELS_NONE;
    g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
    g_autoptr(GError) error = NULL;
    g_autoptr(SceneStep) step = engine_step(engine, &state, "start", &error);
    g_autoptr(Renderer) renderer =
        step ? renderer_new(
                   (PictureOptions){sheet->theme, NO_TILES, .scale = sheet->scale / shrinking},
                   &error)
             : NULL;
    return renderer ? renderer_draw_bare(renderer, (MapMoment){state_viewport(&state), step,
                                                               step_duration_ms(step)})
                    : NULL;
}

static void draw_sheet(void *job, void *data)
{
    Sheet *sheet = job;
    Thumbnails *thumbnails = data;
    for (int i = 0; i < sheet->count && !thumbnails->closing; i++)
        sheet->items[i].picture = draw_one(thumbnails->store, sheet, &sheet->items[i].suggestion);
}

static Sheet *sheet_new(const App *app)
{
    Dataset *dataset = state_dataset(&app->state);
    Suggestions suggestions = suggestions_of(dataset);
    Sheet sheet = {dataset_ref(dataset),
                   app->theme,
                   app->scale,
                   {{{"As imported", .dots = (DotsKind)dataset->map_dots}}},
                   suggestions.count > 0};
    for (int i = 0; i < suggestions.count; i++)
        sheet.items[sheet.count++].suggestion = suggestions.items[i];
    return g_memdup2(&sheet, sizeof sheet);
}

static void sheet_free(void *job)
{
    Sheet *sheet = job;
    for (int i = 0; i < sheet->count; i++)
        cairo_surface_destroy(sheet->items[i].picture);
    dataset_unref(sheet->dataset);
    g_free(sheet);
}

Thumbnails *thumbnails_new(const App *app)
{
    Thumbnails *thumbnails = g_new0(Thumbnails, 1);
    thumbnails->store = store_clone(app->store);
    thumbnails->worker = worker_new(draw_sheet, sheet_free, thumbnails, app->wake);
    return thumbnails;
}

void thumbnails_free(Thumbnails *thumbnails)
{
    thumbnails->closing = true;
    worker_free(thumbnails->worker);
    store_close(thumbnails->store);
    g_clear_pointer(&thumbnails->sheet, sheet_free);
    g_free(thumbnails);
}

static bool is_wanted(const Sheet *sheet, const App *app)
{
    return sheet && sheet->theme == app->theme &&
           dataset_is_same(sheet->dataset, state_dataset(&app->state));
}

const Thumbnail *thumbnails_get(Thumbnails *thumbnails, const App *app, int *count)
{
    Sheet *next = worker_take(thumbnails->worker);
    if (!is_wanted(next, app))
        g_clear_pointer(&next, sheet_free);
    if (!next && !is_wanted(thumbnails->sheet, app)) {
        next = sheet_new(app);
        worker_submit(thumbnails->worker, sheet_new(app));
    }
    if (next) {
        g_clear_pointer(&thumbnails->sheet, sheet_free);
        thumbnails->sheet = next;
    }
    *count = thumbnails->sheet->count;
    return thumbnails->sheet->items;
}
