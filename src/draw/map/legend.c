#include "draw/map/legend.h"

#include "base/number.h"
#include "draw/map/areas.h"
#include "draw/map/captions.h"
#include "draw/map/dots.h"

#define ROW_PX 19.0
#define DETAIL_PX 15.0
#define PADDING_PX 5.0
#define SECTION_GAP_PX 5.0
#define LONGEST_TEXT_PX 220.0
/* What a picture's heading and its scale bar take of the sides. */
#define HEADING_ROOM_PX 130.0
#define SCALE_ROOM_PX 32.0
/* Dots that stand for several rows need no key while they are this rare. */
#define RARE_SHARE 0.02
enum { FEW_ROWS = 4, TITLE_LINES = 3 };
#define FONT_LEGEND ((Font){12, 400})
#define FONT_HEADING ((Font){12, 600})

static const StepLayer *found_in(const SceneStep *step, const Layer *layer)
{
    const Layer *shown = step ? state_find_layer(&step->state, layer->key) : NULL;
    return shown && dataset_is_same(shown->dataset, layer->dataset) &&
                   layer_has_groups(shown) == layer_has_groups(layer)
               ? &step->layers[shown - step->state.layers]
               : NULL;
}

const GArray *legend_categories(const Layer *layer, const SceneStep *step)
{
    const StepLayer *found = found_in(step, layer);
    if (!layer_choices_recolour(&layer->choices, layer->dataset) && !layer_has_groups(layer))
        return layer->dataset->categories;
    return found ? found->data->categories : NULL;
}

/* As wide as any count can be, so that the legend keeps its size. */
static double count_width(DisplayList *list, const Layer *layer)
{
    NumberText widest = count_text(layer->dataset->points);
    return text_width(list, g_strdelimit(widest.text, "123456789", '0'), FONT_SMALL) + 10;
}

static uint32_t most_rows_of(const StepLayer *found)
{
    return found && (found->most_rows_alike > FEW_ROWS ||
                     found->rows_in_stacks > RARE_SHARE * (double)found->points.count)
               ? found->most_rows_alike
               : 0;
}

static unsigned scale_entries(const LayerData *data)
{
    unsigned entries = 0;
    for (int i = 0; i < data->rules.classes.count && !classes_have_one_value(&data->rules.classes);
         i++)
        entries |= 1U << categories_at(data->categories, (unsigned)i)->legend;
    return entries;
}

static unsigned entries_in_view(const Layer *layer, const StepLayer *found)
{
    unsigned entries = found ? found->points.trail_entries : 0;
    for (int entry = 0; found && entry < LEGEND_ENTRIES; entry++)
        entries |=
            (unsigned)(found->points.by_legend[entry] > 0 && !legend_hides(layer->hidden, entry))
            << entry;
    /* A scale with steps left out would not show how high the values in view are. */
    return found && found->data->sizes_by_class ? entries | scale_entries(found->data) : entries;
}

void legend_plan_include(LegendPlan *plan, const SceneStep *step)
{
    for (int i = 0; i < step->state.layer_count; i++) {
        plan->entries[i] |= entries_in_view(&step->state.layers[i], &step->layers[i]);
        plan->most_rows[i] = MAX(plan->most_rows[i], most_rows_of(&step->layers[i]));
    }
}

/* In the layer's one colour, or in grey if it has several. */
SizeKey legend_size_key(DisplayList *list, const Layer *layer, const LegendRow *row)
{
    const LayerData *data = row->found->data;
    Dot model = {.layer = (uint8_t)row->layer,
                 .is_thing = data->tracks != NULL,
                 .heading = data->tracks ? -(float)G_PI / 2 : NAN,
                 .hue = data->categories->len == 1
                            ? layer_hue(layer, categories_at(data->categories, 0))
                            : HUE_GREY};
    return size_key_make(list, &row->found->sizes, model, row->most_rows);
}

typedef struct {
    DisplayList *list;
    const SceneState *state;
    const Layer *layer;
    Legend *legend;
    LegendRow row; /* what its rows have in common */
    Size size;
    const char *own_title; /* until it has been used */
    bool has_entries, is_wholly_in_view;
    bool is_for_film; /* in which an area may have no value at another time */
} Section;

static void add_row(Section *section, LegendRowKind kind, const char *text, Size beside)
{
    LegendRow row = section->row;
    row.kind = kind;
    row.text = text;
    row.rect = (Rect){0, section->size.h, 0, beside.h};
    Font font = kind == LEGEND_TITLE                              ? FONT_HEADING
                : kind == LEGEND_DETAIL || kind == LEGEND_COUNTED ? FONT_SMALL
                                                                  : FONT_LEGEND;
    double text_px = text_width(section->list, text, font);
    if (kind == LEGEND_DETAIL)
        row.rect.h = paragraph_height(section->list, text, font, LONGEST_TEXT_PX, 4);
    else if (kind == LEGEND_TITLE && text_px > LONGEST_TEXT_PX)
        row.rect.h += paragraph_height(section->list, text, font, LONGEST_TEXT_PX, TITLE_LINES) -
                      font_line_height(font);
    section->size.w = greater(section->size.w, lesser(LONGEST_TEXT_PX, text_px) + beside.w);
    section->size.h += row.rect.h;
    section->legend->rows[section->legend->count++] = row;
}

/* Under a layer's name, its keys have smaller titles. */
static void add_title(Section *section, const char *title)
{
    bool is_alone = section->state->layer_count == 1;
    section->size.h += is_alone && section->size.h > 0 ? SECTION_GAP_PX : 0;
    title = section->own_title ? section->own_title : title;
    if (*title)
        add_row(section, is_alone ? LEGEND_TITLE : LEGEND_DETAIL, title, (Size){14, ROW_PX});
    section->own_title = NULL;
}

static void add_title_of(Section *section, const char *column)
{
    const LayerData *data = section->row.found ? section->row.found->data : NULL;
    add_title(section, caption_of_column(section->list, section->layer, data, column));
    if (data && data->unit && *data->unit &&
        g_ascii_strcasecmp(column, layer_weight(section->layer)) == 0)
        add_row(section, LEGEND_DETAIL, data->unit, (Size){14, DETAIL_PX});
}

static void add_name(Section *section)
{
    DisplayList *list = section->list;
    const Layer *layer = section->layer;
    const char *detail =
        caption_joined(list, caption_period(list, section->state, layer, section->row.found),
                       caption_filters(list, layer));
    add_row(section, LEGEND_TITLE, layer->legend ? layer->legend : layer->dataset->name,
            (Size){14, ROW_PX});
    section->own_title = NULL;
    if (*detail)
        add_row(section, LEGEND_DETAIL, detail, (Size){14, DETAIL_PX});
    const char *note = caption_omissions(list, layer->dataset, section->row.found);
    if (*note)
        add_row(section, LEGEND_DETAIL, note, (Size){14, DETAIL_PX});
}

static void add_entries(Section *section, const GArray *categories, unsigned wanted)
{
    DisplayList *list = section->list;
    bool is_alone = section->state->layer_count == 1;
    Size beside = {30 + count_width(list, section->layer), ROW_PX};
    int entries[LEGEND_ENTRIES], count = categories_legend_order(categories, entries),
                                 before = section->legend->count;
    for (int i = 0; i < count; i++) {
        if (!(wanted >> entries[i] & 1) ||
            (layer_fills_areas(section->layer) &&
             !*categories_legend_entry(categories, entries[i])->name))
            continue;
        if (section->legend->count == before &&
            (is_alone || *layer_category(section->layer) || layer_has_groups(section->layer)))
            add_title_of(section, layer_category(section->layer));
        section->has_entries = true;
        section->row.entry = entries[i];
        section->row.category = categories_legend_entry(categories, entries[i]);
        const char *name = layer_entry_name(section->layer, section->row.category);
        bool is_class =
            name == section->row.category->name && hue_is_on_a_ramp(section->row.category->hue);
        add_row(section, LEGEND_ENTRY, is_class ? caption_numbers(list, name) : name, beside);
    }
    if (is_alone || section->legend->count > before)
        return;
    section->row.category = categories_at(categories, 0);
    section->row.entry = section->row.category->legend;
    if (count > 0 || (section->row.found && !(wanted >> section->row.entry & 1)))
        add_row(section, LEGEND_DETAIL, "none in view", (Size){14, DETAIL_PX});
    else
        add_row(section, LEGEND_ENTRY,
                *section->row.category->name || section->layer->entries
                    ? layer_entry_name(section->layer, section->row.category)
                    : UNNAMED_ENTRY,
                beside);
}

static void add_width_key(Section *section)
{
    const StepLayer *found = section->row.found;
    if (found->sizes.amounts.exist)
        add_title_of(section, layer_weight(section->layer));
    else
        add_title(section, "Trips on one way");
    add_row(section, LEGEND_WIDTHS, "", WIDTH_KEY_SIZE);
    if (found->points.way_count > found->points.trips->len)
        add_row(section, LEGEND_DETAIL,
                list_text(section->list, "The top %s of %s ways",
                          count_text(found->points.trips->len).text,
                          count_text((int64_t)found->points.way_count).text),
                (Size){14, DETAIL_PX});
}

static void add_keys(Section *section)
{
    const StepLayer *found = section->row.found;
    if (found->points.trips) {
        add_width_key(section);
    } else if (found->areas) {
        if (found->lacks_values || (section->is_for_film && !found->areas->is_grid))
            add_row(section, LEGEND_NO_VALUE, "No value", (Size){30, ROW_PX});
    } else if (found->points.density) {
        if (section->own_title)
            add_title(section, "");
        add_row(section, LEGEND_DENSITY, "", DENSITY_KEY_SIZE);
    } else if (!found->sizes.classes &&
               (found->sizes.amounts.exist || section->row.most_rows > 1)) {
        /* Under the colours of the same column, the title would stand twice. */
        bool has_title = section->has_entries &&
                         g_str_equal(layer_weight(section->layer), layer_category(section->layer));
        Size size = legend_size_key(section->list, section->layer, &section->row).size;
        if (found->sizes.amounts.exist && !has_title)
            add_title_of(section, layer_weight(section->layer));
        else
            add_title(section, has_title && found->sizes.amounts.exist ? "" : "Points on one spot");
        add_row(section, LEGEND_SIZES, "", (Size){size.w + 2, size.h});
    }
}

static Size add_section(Section section, const SceneStep *step, const LegendPlan *plan,
                        bool is_brief)
{
    const Layer *layer = section.layer;
    const GArray *categories = legend_categories(layer, step);
    const StepLayer *found = section.row.found = found_in(step, layer);
    uint32_t planned_rows = plan ? plan->most_rows[section.row.layer] : 0;
    section.row.most_rows = planned_rows ? planned_rows : most_rows_of(found);
    section.own_title = layer->legend;
    section.is_wholly_in_view = plan && plan->wholly_in_view >> section.row.layer & 1;
    section.is_for_film = plan && plan->is_for_film;
    if (section.state->layer_count > 1)
        add_name(&section);
    /* Density has no colours of categories. In the window their entries still serve as filters. */
    bool shows_colors = !(found && found->points.density &&
                          (plan || (layer->labels == LABELS_NONE && layer->dots == DOTS_DENSITY)));
    if (categories && shows_colors && !is_brief)
        add_entries(&section, categories,
                    plan ? plan->entries[section.row.layer] | entries_in_view(layer, found) : ~0U);
    if (section.legend->count > 0 &&
        section.legend->rows[section.legend->count - 1].kind == LEGEND_ENTRY &&
        section.size.h > 0 && !section.is_wholly_in_view)
        add_row(&section, LEGEND_COUNTED, "counted in this view", (Size){14, DETAIL_PX});
    if (found && !is_brief)
        add_keys(&section);
    return section.size;
}

/* Sections stand under each other, and start a new column where that gets too tall. */
static void lay_out_sections(Section model, const SceneStep *step, const LegendPlan *plan,
                             double tallest, bool is_brief)
{
    Legend *legend = model.legend;
    const SceneState *state = model.state;
    Rect column = {0};
    legend->count = 0;
    legend->box = (Rect){0};
    for (int i = state->layer_count, column_start = 0; i-- > 0;) {
        int start = legend->count;
        model.layer = &state->layers[i];
        model.row.layer = i;
        Size size = model.layer->is_off
                        ? (Size){0}
                        : add_section(model, step, plan, is_brief && i != state->current);
        if (size.h == 0)
            continue;
        if (column.h > 0 && column.h + size.h > tallest) {
            column = (Rect){column.x + column.w + PADDING_PX, 0, 0, 0};
            column_start = start;
        }
        column.h += column.h > 0 ? SECTION_GAP_PX : 0;
        column.w = greater(column.w, size.w);
        for (int k = column_start; k < legend->count; k++) {
            Rect *rect = &legend->rows[k].rect;
            *rect = (Rect){column.x, rect->y + (k >= start ? column.h : 0), column.w, rect->h};
        }
        column.h += size.h;
        legend->box = rect_union(legend->box, column);
    }
}

Legend legend_lay_out(DisplayList *list, const SceneState *state, const SceneStep *step, Rect area,
                      const LegendPlan *plan)
{
    Legend legend;
    Section model = {.list = list, .state = state, .legend = &legend};
    lay_out_sections(model, step, plan, area.h - HEADING_ROOM_PX, false);
    /* Where that would take most of the map, only the current layer has its entries. */
    if (legend.box.w > 0.6 * area.w)
        lay_out_sections(model, step, plan, area.h - HEADING_ROOM_PX, true);
    if (legend.count == 0)
        return legend;
    LegendSeat seat = plan ? plan->seat : BOTTOM_LEFT;
    Size size = {legend.box.w + 2 * PADDING_PX, legend.box.h + 2 * PADDING_PX};
    double lowest = area.y + area.h - MAP_MARGIN - size.h;
    legend.box =
        (Rect){seat == TOP_RIGHT || seat == BOTTOM_RIGHT ? area.x + area.w - MAP_MARGIN - size.w
                                                         : area.x + MAP_MARGIN,
               seat == TOP_RIGHT      ? area.y + MAP_MARGIN
               : seat == BOTTOM_RIGHT ? lowest - SCALE_ROOM_PX
               : seat == MIDDLE_LEFT  ? lesser(lowest, round(area.y + (area.h - size.h) / 2))
                                      : lowest,
               size.w, size.h};
    for (LegendRow *row = legend.rows; row < legend.rows + legend.count; row++) {
        row->rect.x += legend.box.x + PADDING_PX;
        row->rect.y += legend.box.y + PADDING_PX;
    }
    return legend;
}

static Pixel swatch_center(Rect row)
{
    return (Pixel){row.x + 11.5, row.y + row.h / 2};
}

Dot legend_swatch(const Layer *layer, const LegendRow *row)
{
    bool hidden = legend_hides(layer->hidden, row->entry);
    Dot swatch = {.layer = (uint8_t)row->layer,
                  .hue = layer_hue(layer, row->category),
                  .radius = 4.25F,
                  .shape = hidden ? SHAPE_ZERO : SHAPE_DISC,
                  .heading = NAN};
    const Sizes *sizes = row->found ? &row->found->sizes : NULL;
    for (int i = 0; sizes && sizes->classes && i < sizes->classes->count; i++) {
        if (g_str_equal(sizes->classes->names[i], row->category->name))
            swatch.radius = (float)lesser(
                ROW_PX / 2, sizes_radius_in_classes(sizes, i / (sizes->classes->count - 1.0)));
    }
    return swatch;
}

static void paint_entry(DisplayList *list, const Layer *layer, const LegendRow *row)
{
    const Theme *theme = list->theme;
    Rect rect = row->rect;
    bool hidden = legend_hides(layer->hidden, row->entry);
    Dot swatch = legend_swatch(layer, row);
    if (layer_fills_areas(layer))
        paint_area_swatch(list, swatch_center(rect), hidden ? 0 : theme_hue(theme, swatch.hue));
    else
        paint_dot(list, &swatch, swatch_center(rect), 1);
    double width = paint_text(
        list, row->text, FONT_LEGEND, hidden ? theme->quiet_text : theme->text,
        (Rect){rect.x + 25, rect.y, rect.w - 29 - count_width(list, layer), rect.h}, ALIGN_LEFT);
    if (hidden)
        paint_fill(list, (Rect){rect.x + 25, rect.y + rect.h / 2, width, 1}, theme->quiet_text);
    if (row->found && row->found->points.by_legend[row->entry] > 0)
        paint_text(list, caption_count(list, row->found->points.by_legend[row->entry]), FONT_SMALL,
                   theme->quiet_text, (Rect){rect.x, rect.y, rect.w - 6, rect.h}, ALIGN_RIGHT);
}

void paint_legend_row(DisplayList *list, const SceneState *state, const LegendRow *row)
{
    const Layer *layer = &state->layers[row->layer];
    Rect rect = row->rect;
    if (row->kind == LEGEND_TITLE) {
        paint_paragraph(list, row->text, FONT_HEADING, list->theme->text,
                        (Pixel){rect.x + 6, rect.y + (ROW_PX - font_line_height(FONT_HEADING)) / 2},
                        LONGEST_TEXT_PX, TITLE_LINES);
    } else if (row->kind == LEGEND_DETAIL) {
        paint_paragraph(list, row->text, FONT_SMALL, list->theme->quiet_text,
                        (Pixel){rect.x + 6, rect.y}, LONGEST_TEXT_PX, 4);
    } else if (row->kind == LEGEND_COUNTED) {
        paint_text(list, row->text, FONT_SMALL, list->theme->quiet_text,
                   (Rect){rect.x, rect.y, rect.w - 6, rect.h}, ALIGN_RIGHT);
    } else if (row->kind == LEGEND_ENTRY) {
        paint_entry(list, layer, row);
    } else if (row->kind == LEGEND_NO_VALUE) {
        paint_area_swatch(list, swatch_center(rect), 0);
        paint_text(list, row->text, FONT_LEGEND, list->theme->text,
                   (Rect){rect.x + 25, rect.y, rect.w - 25, rect.h}, ALIGN_LEFT);
    } else if (row->kind == LEGEND_WIDTHS) {
        paint_width_key(list, row->found, rect);
    } else if (row->kind == LEGEND_SIZES) {
        SizeKey key = legend_size_key(list, layer, row);
        paint_size_key(list, &key, rect);
    } else {
        paint_density_key(list, row->found->points.density, rect);
    }
}
