#include "map/legend.h"

#include "base/number.h"
#include "map/dots.h"

#define ROW_PX 22.0
#define KEY_PX 52.0
#define KEY_WIDTH 168.0
#define LONGEST_TEXT_PX 200.0
#define FONT_LEGEND ((Font){12, 400})
#define FONT_HEADING ((Font){12, 600})

const char *legend_entry_name(const Category *category)
{
    return *category->name ? category->name : "None";
}

static const StepLayer *found_in(const SceneStep *step, const Layer *layer)
{
    const Layer *shown = step ? state_find_layer(&step->state, layer->key) : NULL;
    return shown && dataset_is_same(shown->dataset, layer->dataset)
               ? &step->layers[shown - step->state.layers]
               : NULL;
}

const GArray *legend_categories(const Layer *layer, const SceneStep *step)
{
    const StepLayer *found = found_in(step, layer);
    return !layer_choices_recolour(&layer->choices, layer->dataset) ? layer->dataset->categories
           : found                                                  ? found->data->categories
                                                                    : NULL;
}

/* As wide as any count can be, so that the legend keeps its size. */
static double count_width(DisplayList *list, const Layer *layer)
{
    NumberText widest = count_text(layer->dataset->points);
    return text_width(list, g_strdelimit(widest.text, "123456789", '0'), FONT_SMALL) + 10;
}

static void add_row(DisplayList *list, Legend *legend, LegendRow row, double beside_px)
{
    double text_px =
        lesser(LONGEST_TEXT_PX,
               text_width(list, row.text, row.kind == LEGEND_TITLE ? FONT_HEADING : FONT_LEGEND));
    row.rect = (Rect){0, legend->box.h, 0, row.kind == LEGEND_DENSITY ? KEY_PX : ROW_PX};
    legend->box.w = greater(legend->box.w, text_px + beside_px);
    legend->box.h += row.rect.h;
    legend->rows[legend->count++] = row;
}

/* The column, with the weights of the smallest and the largest dots. */
static const char *sizes_text(DisplayList *list, const Layer *layer, const StepLayer *found)
{
    const char *column = layer_weight(layer);
    double light = found ? found->data->light_weight : layer->dataset->light_weight,
           heavy = found ? found->data->heavy_weight : layer->dataset->heavy_weight;
    if (!*column || heavy <= light)
        return column;
    return heavy < 100 ? list_text(list, "%s: %.2g to %.2g+", column, light, heavy)
                       : list_text(list, "%s: %s to %s+", column, count_text(llround(light)).text,
                                   count_text(llround(heavy)).text);
}

static void add_section(DisplayList *list, Legend *legend, const SceneState *state, int index,
                        const SceneStep *step, bool is_brief)
{
    const Layer *layer = &state->layers[index];
    const GArray *categories = legend_categories(layer, step);
    LegendRow row = {.layer = index, .found = found_in(step, layer)};
    bool has_entries = categories && categories->len > 1,
         is_dense = row.found && row.found->points.density, is_alone = state->layer_count == 1;
    const char *column = layer_category(layer);
    /* Bare density has no colours to explain. */
    bool shows_colors =
        !is_brief && !(is_dense && layer->labels == LABELS_NONE && layer->dots == DOTS_DENSITY);
    if (layer->is_off)
        return;
    row.kind = LEGEND_TITLE;
    row.text = is_alone                 ? (*column ? column : "Category")
               : has_entries && *column ? list_text(list, "%s: %s", layer->dataset->name, column)
                                        : layer->dataset->name;
    if (!is_alone || (has_entries && shows_colors))
        add_row(list, legend, row, 14);
    row.kind = LEGEND_ENTRY;
    for (row.entry = 0; categories && shows_colors && row.entry < LEGEND_ENTRIES; row.entry++) {
        bool is_sole =
            !has_entries && !is_alone && row.entry == categories_at(categories, 0)->legend;
        row.category =
            is_sole ? categories_at(categories, 0) : categories_legend_entry(categories, row.entry);
        row.text = !row.category                     ? NULL
                   : is_sole && !*row.category->name ? "All"
                                                     : legend_entry_name(row.category);
        if (row.text)
            add_row(list, legend, row, 32 + count_width(list, layer));
    }
    row.kind = LEGEND_SIZES;
    row.text = sizes_text(list, layer, row.found);
    if (*row.text && shows_colors &&
        (layer->choices.weight || layer->dataset->heavy_weight > layer->dataset->light_weight))
        add_row(list, legend, row, 44);
    row.kind = LEGEND_DENSITY;
    row.text = "";
    if (is_dense)
        add_row(list, legend, row, KEY_WIDTH);
}

Legend legend_lay_out(DisplayList *list, const SceneState *state, const SceneStep *step, Rect area)
{
    Legend legend = {0};
    /* Where that is too tall, only the current layer has its entries. */
    for (int round = 0; round == 0 || (round == 1 && legend.box.h > area.h * 0.7); round++) {
        legend.count = 0;
        legend.box = (Rect){0};
        for (int i = state->layer_count; i-- > 0;)
            add_section(list, &legend, state, i, step, round > 0 && i != state->current);
    }
    if (legend.count == 0)
        return legend;
    legend.box = (Rect){area.x + MAP_MARGIN, area.y + area.h - MAP_MARGIN - legend.box.h - 10,
                        legend.box.w + 10, legend.box.h + 10};
    for (LegendRow *row = legend.rows; row < legend.rows + legend.count; row++)
        row->rect = (Rect){legend.box.x + 5, legend.box.y + 5 + row->rect.y, legend.box.w - 10,
                           row->rect.h};
    return legend;
}

static void paint_entry(DisplayList *list, const Layer *layer, const LegendRow *row)
{
    const Theme *theme = list->theme;
    Rect rect = row->rect;
    bool hidden = layer->hidden >> row->entry & 1;
    paint_box(list, (Rect){rect.x + 6, rect.y + 5, 12, 12}, 3,
              hidden ? 0 : theme_hue(theme, layer_hue(layer, row->category)),
              hidden ? theme->quiet_text : 0x10182040);
    double width = paint_text(
        list, row->text, FONT_LEGEND, hidden ? theme->quiet_text : theme->text,
        (Rect){rect.x + 25, rect.y, rect.w - 31 - count_width(list, layer), rect.h}, ALIGN_LEFT);
    if (hidden)
        paint_fill(list, (Rect){rect.x + 25, rect.y + rect.h / 2, width, 1}, theme->quiet_text);
    if (row->found)
        paint_text(list, count_text(row->found->points.by_legend[row->entry]).text, FONT_SMALL,
                   theme->quiet_text, (Rect){rect.x, rect.y, rect.w - 6, rect.h}, ALIGN_RIGHT);
}

static void paint_density_key(DisplayList *list, const Density *density, Rect rect)
{
    enum { BANDS = 39 };
    Color ink = list->theme->quiet_text;
    double side = DENSITY_CELL_PX * DENSITY_SQUARE_CELLS;
    Rect bar = {rect.x + 6, rect.y + 25, KEY_WIDTH - 12, 9};
    paint_text(list, "Points in such a square", FONT_SMALL, ink,
               (Rect){bar.x, rect.y + 2, bar.w, side}, ALIGN_LEFT);
    paint_outline(list, (Rect){bar.x + bar.w - side, rect.y + 2, side, side}, 0, 1, ink);
    for (int i = 0; i < BANDS; i++)
        paint_fill(list, (Rect){bar.x + i * bar.w / BANDS, bar.y, bar.w / BANDS, bar.h},
                   density_color(list->theme, (i + 0.5) / BANDS));
    Rect line = {bar.x, bar.y + bar.h + 2, bar.w, 15};
    double middle = bar.x + bar.w * density_level(1, 10);
    paint_text(list, "0", FONT_SMALL, ink, line, ALIGN_LEFT);
    paint_fill(list, (Rect){round(middle), bar.y + bar.h, 1, 3}, ink);
    paint_text(list, count_text(llround(density->top / 10)).text, FONT_SMALL, ink,
               (Rect){middle - 40, line.y, 80, line.h}, ALIGN_CENTER);
    paint_text(list, list_text(list, "%s+", count_text(llround(density->top)).text), FONT_SMALL,
               ink, line, ALIGN_RIGHT);
}

void paint_legend_row(DisplayList *list, const SceneState *state, const LegendRow *row)
{
    Rect rect = row->rect;
    Color quiet = list->theme->quiet_text;
    if (row->kind == LEGEND_TITLE) {
        paint_text(list, row->text, FONT_HEADING, list->theme->text,
                   (Rect){rect.x + 6, rect.y, rect.w - 12, rect.h}, ALIGN_LEFT);
    } else if (row->kind == LEGEND_ENTRY) {
        paint_entry(list, &state->layers[row->layer], row);
    } else if (row->kind == LEGEND_SIZES) {
        paint_outline(list, rect_around((Pixel){rect.x + 9, rect.y + 11}, 2.5), 2.5, 1, quiet);
        paint_outline(list, rect_around((Pixel){rect.x + 22, rect.y + 11}, 7.5), 7.5, 1, quiet);
        paint_text(list, row->text, FONT_LEGEND, quiet,
                   (Rect){rect.x + 36, rect.y, rect.w - 42, rect.h}, ALIGN_LEFT);
    } else {
        paint_density_key(list, row->found->points.density, rect);
    }
}
