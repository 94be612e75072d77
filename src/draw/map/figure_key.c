#include "draw/map/figure_key.h"

#include "draw/map/areas.h"
#include "draw/map/dots.h"

#define FONT_KEY ((Font){12, 400})
#define FONT_KEY_TITLE ((Font){12, 600})
#define LINE_PX 20.0
#define GAP_PX 12.0
#define SECTION_GAP_PX 12.0
#define AFTER_MARK_PX 5.0
/* So that the legend makes no columns, and leaves nothing out. */
#define ENDLESS ((Rect){0, 0, 1e6, 1e6})
enum { MOST_LINES = 12 };

/* A mark with its words, or either alone. */
typedef struct {
    const LegendRow *row;
    Dot dot;
    Size mark;
    const char *text;
    bool starts_a_section;
    Rect rect;
} Piece;

static Font font_of(const Piece *piece, const SceneState *state)
{
    bool is_title =
        piece->row->kind == LEGEND_TITLE ||
        (piece->row->kind == LEGEND_DETAIL && state->layer_count == 1 && piece->starts_a_section);
    return is_title ? FONT_KEY_TITLE : FONT_KEY;
}

static void add_piece(GArray *pieces, Piece piece)
{
    g_array_append_val(pieces, piece);
}

static void add_pieces(DisplayList *list, const SceneState *state, const LegendRow *row,
                       bool is_brief, GArray *pieces)
{
    const Layer *layer = &state->layers[row->layer];
    if (row->kind == LEGEND_TITLE) {
        add_piece(pieces, (Piece){row, .text = row->text, .starts_a_section = true});
    } else if (row->kind == LEGEND_ENTRY || row->kind == LEGEND_NO_VALUE) {
        Dot dot = row->kind == LEGEND_ENTRY ? legend_swatch(layer, row) : (Dot){0};
        double side = layer_fills_areas(layer) ? 12 : ceil(2.0 * dot.radius);
        add_piece(pieces, (Piece){row,
                                  dot,
                                  {side, side},
                                  g_str_equal(row->text, UNNAMED_ENTRY) && !*row->category->name
                                      ? ""
                                      : row->text});
    } else if ((is_brief && row->kind != LEGEND_DENSITY) || row->kind == LEGEND_COUNTED) {
        return;
    } else if (row->kind == LEGEND_DETAIL) {
        add_piece(pieces, (Piece){row, .text = row->text});
    } else if (row->kind == LEGEND_SIZES) {
        SizeKey key = legend_size_key(list, layer, row);
        for (int i = 0; i < key.count; i++)
            add_piece(pieces,
                      (Piece){row,
                              key.dots[i],
                              {ceil(2.0 * key.dots[i].radius), ceil(2.0 * key.dots[i].radius)},
                              key.captions[i]});
    } else {
        add_piece(pieces,
                  (Piece){row,
                          .mark = row->kind == LEGEND_WIDTHS ? WIDTH_KEY_SIZE : DENSITY_KEY_SIZE,
                          .text = ""});
    }
}

/* A scale reads from the least on the left, where a legend has the most at its top. */
Legend figure_legend(DisplayList *list, const SceneStep *step, const LegendPlan *plan)
{
    Legend legend = legend_lay_out(list, &step->state, step, ENDLESS, plan);
    for (int first = 0, end; first < legend.count; first = end) {
        const LegendRow *row = &legend.rows[first];
        bool is_scale = row->kind == LEGEND_ENTRY && first + 1 < legend.count &&
                        row[1].kind == LEGEND_ENTRY && hue_is_on_a_ramp(row->category->hue) &&
                        row[1].category->hue < row->category->hue;
        for (end = first + 1; is_scale && end < legend.count &&
                              legend.rows[end].kind == LEGEND_ENTRY &&
                              hue_is_on_a_ramp(legend.rows[end].category->hue);)
            end++;
        for (int low = first, high = end - 1; low < high; low++, high--) {
            LegendRow swapped = legend.rows[low];
            legend.rows[low] = legend.rows[high];
            legend.rows[high] = swapped;
        }
    }
    return legend;
}

static double text_start(const Piece *piece)
{
    return piece->mark.w + (piece->mark.w > 0 && *piece->text ? AFTER_MARK_PX : 0);
}

static void measure(DisplayList *list, const SceneState *state, Piece *piece, double widest)
{
    Font font = font_of(piece, state);
    double text_px = lesser(widest - text_start(piece),
                            *piece->text ? text_width(list, piece->text, font) + 1 : 0);
    piece->rect.w = text_start(piece) + text_px;
    piece->rect.h = greater(greater(LINE_PX, piece->mark.h + 2),
                            paragraph_height(list, piece->text, font, text_px, MOST_LINES) + 4);
}

/* A section starts a new line if it does not fit on this one, unless room is short. */
static double flow(Piece *pieces, unsigned count, Rect room, bool is_brief)
{
    double y = room.y;
    for (unsigned first = 0, end; first < count; first = end) {
        double x = 0, height = 0;
        for (end = first; end < count; end++) {
            double wanted = pieces[end].rect.w;
            for (unsigned i = end + 1;
                 pieces[end].starts_a_section && i < (is_brief ? MIN(count, end + 2) : count) &&
                 !pieces[i].starts_a_section;
                 i++)
                wanted += GAP_PX + pieces[i].rect.w;
            x += end == first ? 0 : GAP_PX + (pieces[end].starts_a_section ? SECTION_GAP_PX : 0);
            if (end > first && x + wanted > room.w)
                break;
            pieces[end].rect.x = room.x + x;
            x += pieces[end].rect.w;
            height = greater(height, pieces[end].rect.h);
        }
        for (unsigned i = first; i < end; i++)
            pieces[i].rect.y = y + round((height - pieces[i].rect.h) / 2);
        y += height;
    }
    return y - room.y;
}

static void paint_piece(DisplayList *list, const SceneState *state, const Piece *piece)
{
    const LegendRow *row = piece->row;
    Rect rect = piece->rect;
    Pixel center = {rect.x + piece->mark.w / 2, rect.y + rect.h / 2};
    if (row->kind == LEGEND_WIDTHS)
        paint_width_key(list, row->found, rect);
    else if (row->kind == LEGEND_DENSITY)
        paint_density_key(list, row->found->points.density,
                          (Rect){rect.x - 6, rect.y, rect.w, rect.h});
    else if (piece->mark.w > 0 && layer_fills_areas(&state->layers[row->layer]))
        paint_area_swatch(list, center,
                          row->kind == LEGEND_ENTRY ? theme_hue(list->theme, piece->dot.hue) : 0);
    else if (piece->mark.w > 0)
        paint_dot(list, &piece->dot, center, 1);
    Font font = font_of(piece, state);
    double width = rect.w - text_start(piece);
    paint_paragraph(
        list, piece->text, font,
        font.weight > FONT_KEY.weight ? list->theme->text : list->theme->quiet_text,
        (Pixel){rect.x + text_start(piece),
                rect.y +
                    (rect.h - paragraph_height(list, piece->text, font, width, MOST_LINES)) / 2},
        width, MOST_LINES);
}

double paint_figure_key(DisplayList *list, const SceneStep *step, const LegendPlan *plan, Rect room)
{
    const SceneState *state = &step->state;
    Legend legend = figure_legend(list, step, plan);
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    double height = INFINITY;
    for (int is_brief = 0; is_brief <= (state->layer_count > 1) && height > room.h; is_brief++) {
        g_array_set_size(pieces, 0);
        for (int i = 0; i < legend.count; i++)
            add_pieces(list, state, &legend.rows[i], is_brief, pieces);
        /* A layer that has nothing on the map needs no name. */
        for (unsigned i = pieces->len; is_brief && i-- > 0;) {
            if (g_array_index(pieces, Piece, i).starts_a_section &&
                (i + 1 == pieces->len || g_array_index(pieces, Piece, i + 1).starts_a_section))
                g_array_remove_index(pieces, i);
        }
        for (unsigned i = 0; i < pieces->len; i++)
            measure(list, state, &g_array_index(pieces, Piece, i), room.w);
        height = flow((Piece *)(void *)pieces->data, pieces->len, room, is_brief);
    }
    for (unsigned i = 0; i < pieces->len; i++)
        paint_piece(list, state, &g_array_index(pieces, Piece, i));
    return height;
}
