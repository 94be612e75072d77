#include "window/ui/group_controls.h"

#include "base/geo/drawn_area.h"
#include "base/parse/decimal.h"
#include "data/count/grouping.h"
#include "data/query/within.h"
#include "data/store/reader.h"
#include "window/app/editing.h"
#include "window/ui/chooser.h"

#define CAPTION_WIDTH 58
enum { CELLS_LOOKED_AT = 200 };

typedef void MenuFiller(App *app, Panel *menu);

struct GroupControls {
    Button open;        /* whose menu was open last */
    MenuFiller *fill;   /* of that menu */
    Dataset *dataset;   /* that the next is of */
    GPtrArray *numeric; /* the names of its columns that may hold numbers */
};

static const struct {
    const char *words, *title;
} GROUPS[] = {{"none", "Each row"},
              {"place", "Totals by place"},
              {"hexagons", "Totals by hexagon"},
              {"countries", "Totals by country"},
              {"regions", "Totals by U.S. state"},
              {"counties", "Totals by U.S. county"}};

GroupControls *group_controls_new(void)
{
    GroupControls controls = {.numeric = g_ptr_array_new()};
    return g_memdup2(&controls, sizeof controls);
}

void group_controls_free(GroupControls *controls)
{
    dataset_unref(controls->dataset);
    g_ptr_array_unref(controls->numeric);
    g_free(controls);
}

static bool is_word(const char *cell)
{
    return !cell_is_missing(cell) && isnan(number_in_cell(cell, '.')) &&
           isnan(number_in_cell(cell, ','));
}

/* By the first rows. A column that turns out to be text is refused when it is read. */
static const GPtrArray *numeric_columns(App *app)
{
    GroupControls *own = app->group_controls;
    Dataset *dataset = state_dataset(&app->state);
    if (own->dataset == dataset)
        return own->numeric;
    dataset_unref(own->dataset);
    own->dataset = dataset_ref(dataset);
    g_ptr_array_set_size(own->numeric, 0);
    g_autoptr(GPtrArray) records =
        dataset->points > 0 ? records_of_block(app->store, dataset, 1, NULL) : NULL;
    for (size_t column = 0; records && dataset->columns[column]; column++) {
        const char *name = dataset->columns[column];
        unsigned count = MIN(records->len, CELLS_LOOKED_AT), words = 0;
        for (unsigned i = 0; i < count; i++)
            words += is_word(record_field(records->pdata[i], column));
        if (10 * words <= count && !g_str_equal(name, dataset->place_columns[0]) &&
            !g_str_equal(name, dataset->place_columns[1]))
            g_ptr_array_add(own->numeric, (char *)name);
    }
    return own->numeric;
}

/* G_N_ELEMENTS(GROUPS) for the polygons of a file. */
static size_t place_in_groups(const char *words)
{
    size_t i = 0;
    if (group_kind_of(words) == GROUP_BY_HEXAGON)
        words = "hexagons";
    while (words && i < G_N_ELEMENTS(GROUPS) && g_ascii_strcasecmp(words, GROUPS[i].words) != 0)
        i++;
    return i;
}

static const char *title_of_group(DisplayList *list, NamedPolygons group)
{
    size_t place = place_in_groups(group.words);
    g_autofree char *file = group.words ? named_polygons_title(group) : NULL;
    return place < G_N_ELEMENTS(GROUPS) ? GROUPS[place].title
                                        : list_text(list, "Totals by %s", file);
}

static void fill_groups(App *app, Panel *menu)
{
    Layer layer = *state_layer(&app->state);
    size_t current = place_in_groups(layer.choices.group.words);
    for (size_t i = 0; i < G_N_ELEMENTS(GROUPS); i++) {
        if (menu_item(menu, (MenuItem){.text = GROUPS[i].title, .checked = i == current}))
            app_set(app, "group", GROUPS[i].words);
    }
    panel_rule(menu);
    NamedPolygons shapes = state_shapes_as_polygons(&app->state);
    bool are_shapes = shapes.polygons == layer.choices.group.polygons;
    layer.choices.group = shapes;
    if (shapes.polygons && menu_item(menu, (MenuItem){.text = title_of_group(app->gui.list, shapes),
                                                      .checked = are_shapes}))
        app_set_as_in(app, "group", &layer);
    if (menu_item(menu, (MenuItem){.text = "Totals by the polygons of a file…",
                                   .checked = current == G_N_ELEMENTS(GROUPS) && !are_shapes}))
        chooser_open(app, USE_AS_GROUPS);
}

static void fill_measures(App *app, Panel *menu)
{
    const char *measure = state_layer(&app->state)->choices.measure;
    const GPtrArray *columns = numeric_columns(app);
    if (menu_item(menu, (MenuItem){.text = "Number of rows", .checked = !measure}))
        app_set(app, "measure", MEASURE_NAMES[MEASURE_COUNT]);
    for (MeasureKind kind = MEASURE_SUM; kind < MEASURE_KIND_COUNT && columns->len > 0; kind++) {
        panel_heading(menu, kind == MEASURE_SUM ? "Sum of" : "Mean of");
        for (unsigned i = 0; i < columns->len; i++) {
            const char *words =
                list_text(app->gui.list, "%s:%s", MEASURE_NAMES[kind], (char *)columns->pdata[i]);
            if (menu_item(menu, (MenuItem){.text = columns->pdata[i],
                                           .checked =
                                               measure && g_ascii_strcasecmp(measure, words) == 0}))
                app_set(app, "measure", words);
        }
    }
}

static void fill_divisors(App *app, Panel *menu)
{
    const LayerChoices *choices = &state_layer(&app->state)->choices;
    const Polygons *polygons = choices->group.polygons;
    if (menu_item(menu, (MenuItem){.text = "Nothing", .checked = !choices->per}))
        app_set(app, "per", "none");
    if (menu_item(menu, (MenuItem){.text = "km²",
                                   .checked =
                                       choices->per && group_divisor_column(choices) == NO_COLUMN}))
        app_set(app, "per", PER_AREA);
    for (int i = 0; polygons && polygons_columns(polygons)[i]; i++) {
        if (!is_word(polygon_cell(polygons, 0, i)) &&
            menu_item(menu, (MenuItem){.text = polygons_columns(polygons)[i],
                                       .checked = group_divisor_column(choices) == i}))
            app_set(app, "per", polygons_columns(polygons)[i]);
    }
}

static void run_picker(App *app, Panel *panel, const char *caption, const char *text,
                       MenuFiller *fill)
{
    Button spec = {
        .name = caption, .index = (int)(panel->id >> 1), .text = text, .kind = BUTTON_OUTLINED};
    menu_button(&app->gui, panel_form_row(panel, caption, CAPTION_WIDTH), spec);
    if (app->gui.menu != button_id(spec))
        return;
    app->group_controls->open = (Button){.name = caption, .index = spec.index};
    app->group_controls->fill = fill;
}

static void run_hexagon_width(App *app, Panel *panel)
{
    Gui *gui = &app->gui;
    const Layer *layer = state_layer(&app->state);
    double width_m = group_hexagon_width_m(layer->choices.group.words);
    NumberText shown = distance_text(width_m > 0 ? width_m : usual_hexagon_width_m(layer->dataset));
    if (text_field(gui, widget_id("hexagon width", (int)(panel->id >> 1)),
                   panel_form_row(panel, "Width", CAPTION_WIDTH),
                   (Field){.value = list_text(gui->list, "%s", shown.text)}) == FIELD_ENTERED)
        app_set(app, "group",
                list_text(gui->list, "hexagons%s%s", *gui->edit->str ? ":" : "", gui->edit->str));
}

void group_controls_run(App *app, Panel *panel)
{
    DisplayList *list = app->gui.list;
    const LayerChoices *choices = &state_layer(&app->state)->choices;
    GroupKind kind = group_kind_of(choices->group.words);
    run_picker(app, panel, "Show", title_of_group(list, choices->group), fill_groups);
    if (kind == GROUP_NONE)
        return;
    if (kind == GROUP_BY_HEXAGON)
        run_hexagon_width(app, panel);
    const char *column;
    MeasureKind measure = measure_parse(choices->measure, &column);
    run_picker(app, panel, "Value",
               measure == MEASURE_COUNT
                   ? "Number of rows"
                   : list_text(list, "%s of %s", measure == MEASURE_SUM ? "Sum" : "Mean", column),
               fill_measures);
    if (kind != GROUP_BY_PLACE)
        run_picker(app, panel, "Per",
                   !choices->per                                ? "Nothing"
                   : group_divisor_column(choices) == NO_COLUMN ? "km²"
                                                                : choices->per,
                   fill_divisors);
}

void group_controls_run_menu(App *app)
{
    const GroupControls *own = app->group_controls;
    Panel menu;
    if (!own->fill || !menu_begin_at_button(&app->gui, &menu, own->open, 280))
        return;
    own->fill(app, &menu);
    menu_end(&menu);
}
