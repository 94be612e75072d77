#include "draw/web/key.h"

#include "draw/map/captions.h"
#include "draw/map/dots.h"
#include "draw/map/figure_key.h"
#include "model/scene/ways.h"

static json_t *add_piece(json_t *pieces, const char *kind, const char *text)
{
    json_t *piece = json_pack("{ss so}", "kind", kind, "text", web_string(text));
    json_array_append_new(pieces, piece);
    return piece;
}

static void set(json_t *piece, json_t *more)
{
    json_object_update_new(piece, more);
}

static json_t *add_dot(WebContent *content, json_t *pieces, const char *kind, const Dot *dot,
                       const char *text)
{
    Look look = look_of_dot(content->list->theme, dot);
    json_t *piece = add_piece(pieces, kind, text);
    set(piece, json_pack("{si sf}", "look", (int)web_look(content, &look, 1), "radius",
                         (double)look.radius));
    return piece;
}

static void add_entry(WebContent *content, json_t *pieces, const Layer *layer, const LegendRow *row)
{
    Dot dot = legend_swatch(layer, row);
    /* Where the size tells the class too, the swatch must be as large as the marks are. */
    json_t *piece =
        layer_fills_areas(layer)
            ? add_piece(pieces, "area", row->text)
            : add_dot(content, pieces, row->found->sizes.classes ? "size" : "dot", &dot, row->text);
    set(piece, json_pack("{si ss}", "entry", web_entry(row->layer, row->entry), "color",
                         web_color(color_with_alpha(theme_hue(content->list->theme, dot.hue),
                                                    AREA_OPACITY))
                             .text));
}

static void add_row(WebContent *content, json_t *pieces, const SceneState *state,
                    const LegendRow *row)
{
    DisplayList *list = content->list;
    const Layer *layer = &state->layers[row->layer];
    SizeKey sizes = row->kind == LEGEND_SIZES ? legend_size_key(list, layer, row) : (SizeKey){0};
    for (int i = 0; i < sizes.count; i++)
        add_dot(content, pieces, "size", &sizes.dots[i], sizes.captions[i]);
    for (int i = 0; row->kind == LEGEND_WIDTHS && i < WIDTH_KEY_LINES; i++) {
        double weight = width_key_weight(row->found, i);
        set(add_piece(pieces, "line", caption_numbers(list, short_number_text(weight).text)),
            json_pack("{sf ss}", "width", way_width_px(row->found, weight), "color",
                      web_color(theme_hue(list->theme, HUE_GREY)).text));
    }
    if (row->kind == LEGEND_ENTRY)
        add_entry(content, pieces, layer, row);
    else if (row->kind == LEGEND_NO_VALUE)
        add_piece(pieces, "area", row->text);
    else if (row->kind == LEGEND_TITLE || row->kind == LEGEND_DETAIL)
        add_piece(pieces, row->kind == LEGEND_TITLE ? "title" : "words", row->text);
}

json_t *web_key(WebContent *content, const SceneStep *step, const LegendPlan *plan)
{
    Legend legend = figure_legend(content->list, step, plan);
    json_t *pieces = json_array();
    for (int i = 0; i < legend.count; i++)
        add_row(content, pieces, &step->state, &legend.rows[i]);
    return pieces;
}
