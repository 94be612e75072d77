#include "draw/web/web_page.h"

#include "base/failure.h"
#include "base/output_file.h"
#include "draw/map/basemap.h"
#include "draw/map/captions.h"
#include "draw/map/figure_words.h"
#include "draw/map/measurer.h"
#include "draw/web/clock.h"
#include "draw/web/details.h"
#include "draw/web/markup.h"
#include "draw/web/views.h"
#include "model/scene/engine.h"
#include "model/session/kept_scenes.h"

#include <math.h>

enum { DESCRIBED_LABELS = 5 };

bool is_web_page_path(const char *path)
{
    return path_has_extension(path, ".html") || path_has_extension(path, ".htm");
}

void web_page_take_state(SceneState *state)
{
    state->layout = LAYOUT_FIGURE;
    state->compares = state->playing = state->continuous = state->live = false;
    state->obstacles = (Obstacles){.edges = true};
    for (Layer *layer = state->layers; layer < state->layers + state->layer_count; layer++)
        layer->labels = layer->labels == LABELS_NONE ? LABELS_NONE : LABELS_TEXT;
}

/* Of SceneState, each with its frame. They borrow the map's datasets. */
static GArray *states_of(Renderer *renderer, Store *store, const SceneState *map, GError **error)
{
    SceneList scenes = scenes_unpack(map->scenes);
    g_autoptr(GArray) states = g_array_new(FALSE, FALSE, sizeof(SceneState));
    for (int i = 0; i < MAX(1, scenes.count); i++) {
        SceneState state = *map;
        if (scenes.count > 0 && !state_take_scene(&state, &scenes.items[i], error)) {
            fail_at(error, "scene %d", i + 1);
            return NULL;
        }
        if (!renderer_avoid_annotations(renderer, store, &state, error))
            return NULL;
        g_array_append_val(states, state);
    }
    return g_steal_pointer(&states);
}

static json_t *labeling_json(const SceneState *state)
{
    LabelAmount amount = state_amount(state);
    Timing timing = state_timing(state, state->style);
    return json_pack(
        "{so sf ss ss sf sf}", "amount",
        amount.kind == AMOUNT_COUNT ? json_integer(amount.count)
                                    : json_string(amount.kind == AMOUNT_ALL ? "all" : "auto"),
        "textScale", state_label_scale(state), "labeler", state->labeler->name, "style",
        state->style->name, "slideMs", timing.leg_ms, "fadeMs", timing.fade_ms);
}

static json_t *style_json(const SceneState *state, const Theme *theme)
{
    return json_pack("{so sf ss ss ss ss ss}", "font",
                     web_string(state->font ? state->font : "Inter"), "textSize",
                     state->label_percent / 100.0, "panel", web_color(theme->panel).text, "text",
                     web_color(theme->text).text, "halo", web_color(theme->halo).text, "land",
                     web_color(color_with_alpha(theme->land, AREA_OPACITY)).text, "hatching",
                     web_color(theme->border).text);
}

static int compare_weights(const void *first, const void *second)
{
    double a = ((const Label *)first)->site.weight, b = ((const Label *)second)->site.weight;
    return (a < b) - (a > b);
}

/* For those who cannot see it. */
static char *description_of(DisplayList *list, const SceneStep *step)
{
    const SceneState *state = &step->state;
    GString *words = g_string_new("Map: ");
    const char *parts[] = {figure_title(list, state), state->caption ? state->caption : "",
                           figure_moment(list, state, state->time), figure_subtitle(list, step)};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        g_string_append_printf(words, "%s%s", parts[i],
                               !*parts[i]                        ? ""
                               : g_str_has_suffix(parts[i], ".") ? " "
                                                                 : ". ");
    Labeling labels = labeling_copy(&step->after);
    qsort(labels.labels, labels.count, sizeof(Label), compare_weights);
    for (size_t i = 0; i < MIN(labels.count, DESCRIBED_LABELS); i++) {
        const LabelContent *content = find_by_site_id(step->contents, labels.labels[i].site.id);
        g_string_append_printf(words, "%s%s", i ? "; " : "Among its labels: ", content->text);
    }
    labeling_clear(&labels);
    return g_strchomp(g_string_free(words, FALSE));
}

static gboolean save(Renderer *renderer, Store *store, const SceneState *first, json_t *data,
                     const char *path, GError **error)
{
    g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
    g_autoptr(SceneStep) step = engine_step(engine, first, "start", error);
    if (!step || !picture_check_size(renderer_pixels(renderer, first->size), error))
        return FALSE;
    Canvas still =
        renderer_draw(renderer, (MapMoment){step->view, step, step_duration_ms(step)}, step->view);
    g_autofree char *description = description_of(renderer->list, step);
    return web_markup_save((WebMarkup){figure_title(renderer->list, first), description,
                                       renderer->options.theme, still, data},
                           path, error);
}

static char *account_of(const Renderer *renderer, const SceneState *state,
                        const WebContent *content, bool lacks_moments)
{
    g_autofree char *held = web_details_held(content, state);
    bool lacks_tiles =
        !backdrop_has_streets(renderer->backdrop) &&
        !g_str_equal(backdrop_attribution(renderer->backdrop, state_viewport(state).projection),
                     BASEMAP_CREDIT);
    return g_strdup_printf(
        "Of the rows that pass the filters, it holds %s.%s%s", held,
        lacks_moments ? " To stay small, it has fewer moments than playback." : "",
        lacks_tiles ? " Tiles that are images do not go along, so it has the built-in map." : "");
}

char *web_page_save(Renderer *renderer, const SceneState *state, WebPageRequest request,
                    const char *path, GError **error)
{
    g_auto(GStrv) details = g_strsplit(request.details ? request.details : "", ",", -1);
    for (char **name = details; *name; name++)
        g_strstrip(*name);
    g_autoptr(GArray) states = web_details_check(state, details, error)
                                   ? states_of(renderer, request.store, state, error)
                                   : NULL;
    if (!states)
        return NULL;
    const SceneState *first = (SceneState *)(void *)states->data;
    g_autoptr(DisplayList) list = display_list_new();
    display_list_begin(list, renderer->options.theme, state->size);
    g_auto(WebContent) content = web_content_make(request.store, list, details, request.cancel);
    json_auto_t *data =
        json_pack("{so so so sO sO}", "style", style_json(state, list->theme), "labeling",
                  labeling_json(state), "clock",
                  dataset_has_time(state_clock(state)) ? web_clock(state) : json_null(), "texts",
                  content.texts.items, "looks", content.looks.items);
    bool lacks_moments = false;
    return web_views_add(&content, renderer, first, (int)states->len, data, &lacks_moments,
                         error) &&
                   save(renderer, request.store, first, data, path, error)
               ? account_of(renderer, first, &content, lacks_moments)
               : NULL;
}
