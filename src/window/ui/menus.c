#include "window/ui/menus.h"

#include "base/number.h"
#include "draw/tiles/source.h"
#include "window/app/editing.h"
#include "window/app/importer.h"
#include "window/app/maps.h"
#include "window/ui/area_tools.h"
#include "window/ui/chooser.h"
#include "window/ui/file_menus.h"
#include "window/ui/mend_dialog.h"
#include "window/ui/open_dialogs.h"
#include "window/ui/scene_strip.h"
#include "window/ui/setting_field.h"

#define CAPTION_WIDTH 78
#define USGS_FEED "https://earthquake.usgs.gov/earthquakes/feed/v1.0/summary/all_day.geojson"

static void fill_dataset_menu(App *app, Panel *menu)
{
    DisplayList *list = app->gui.list;
    const Dataset *current = state_dataset(&app->state);
    if (*current->source && !current->image &&
        menu_item(menu, (MenuItem){.text = "Change columns, relevance or name…"}))
        importer_revise(app, current);
    if (mend_dialog_count(app) > 0 &&
        menu_item(menu, (MenuItem){.text = "Mend names that were not found…",
                                   .hint = list_text(list, "%u", mend_dialog_count(app))}))
        mend_dialog_open(app);
    if (menu_item(menu, (MenuItem){.text = "Live earthquakes",
                                   .detail = "Fetched from the USGS every minute"})) {
        follow_from_window(app, USGS_FEED, "USGS live earthquakes", false);
        app_set(app, "credit", "Earthquakes: U.S. Geological Survey");
    }
    panel_rule(menu);
    for (unsigned i = 0; i < app->datasets->len; i++) {
        Dataset *dataset = app->datasets->pdata[i];
        if (menu_item(menu,
                      (MenuItem){.text = dataset->name,
                                 .hint = list_text(list, "%s", count_text(dataset->points).text),
                                 .checked = dataset_is_same(dataset, state_dataset(&app->state))}))
            app_open_dataset(app, dataset, NULL);
    }
}

static const char *milliseconds_word(DisplayList *list, double ms)
{
    return ms < 0 ? "auto" : list_text(list, "%s", number_text(ms).text);
}

static void run_timing_field(App *app, Panel *menu, const char *caption, bool is_leg)
{
    Gui *gui = &app->gui;
    const Style *style = pane_style(app->active);
    Timing shown = state_timing(&app->state, style), own = app->state.user_timings[style - STYLES];
    Field field = {.value = list_text(gui->list, "%g", is_leg ? shown.leg_ms : shown.fade_ms)};
    FieldOutcome outcome = text_field(gui, widget_id(caption, (int)(style - STYLES)),
                                      panel_form_row(menu, caption, 190), field);
    double typed = -1;
    if (outcome == FIELD_IDLE)
        return;
    if (!*gui->edit->str ||
        number_parse(gui->edit->str, is_leg ? MIN_LEG_MS : 0, MAX_TIMING_MS, &typed))
        app_run(app, "timing", "%s %s %s", style->name,
                milliseconds_word(gui->list, is_leg ? typed : own.leg_ms),
                milliseconds_word(gui->list, is_leg ? own.fade_ms : typed));
    else if (outcome == FIELD_ENTERED)
        app_alert(
            app,
            "A timing is a number of milliseconds, up to 600,000. Empty gives the style's own.");
}

static void fill_transitions_menu(App *app, Panel *menu)
{
    DisplayList *list = app->gui.list;
    for (int i = 0; i < STYLE_COUNT; i++) {
        if (menu_item(menu,
                      (MenuItem){STYLES[i].name, STYLES[i].summary, list_text(list, "%d", i + 1),
                                 pane_style(app->active) == &STYLES[i], false}))
            app_set_style(app, &STYLES[i]);
    }
    const Style *style = pane_style(app->active);
    if (style->timing.fade_ms > 0) {
        panel_rule(menu);
        panel_heading(menu, list_text(list, "Timing of %s, in milliseconds", style->name));
    }
    if (style->timing.leg_ms > 0)
        run_timing_field(app, menu, "One leg of a slide", true);
    if (style->timing.fade_ms > 0)
        run_timing_field(app, menu, "A fade", false);
    if (app->reduced_motion)
        panel_heading(menu, "Reduced motion is on, so labels fade instead of sliding");
}

static void fill_labeler_menu(App *app, Panel *menu)
{
    static const char *const TITLES[] = {"Text", "Icons", "Names", "Cards", "None"};
    static const char *const SIZES[] = {"S", "M", "L", "XL"};
    static const int PERCENTS[] = {85, 100, 125, 160};
    for (const Labeler *labeler = LABELERS; labeler < LABELERS + LABELER_COUNT; labeler++) {
        bool current = pane_labeler(app->active) == labeler;
        if (menu_item(menu, (MenuItem){labeler->name, labeler->summary, current ? NULL : "L",
                                       current, false}))
            app_set_labeler(app, labeler);
    }
    panel_rule(menu);
    /* The usual kind comes first, though its number is the last. */
    int kind =
        segments(&app->gui, "label kind", panel_form_row(menu, "Labels", CAPTION_WIDTH), TITLES,
                 LABEL_KIND_COUNT, ((int)state_layer(&app->state)->labels + 1) % LABEL_KIND_COUNT);
    if (kind >= 0)
        app_set(app, "labels", TITLES[kind]);
    int size = 0;
    while (size < 3 && PERCENTS[size] < app->state.label_percent)
        size++;
    size = segments(&app->gui, "label size", panel_form_row(menu, "Size", CAPTION_WIDTH), SIZES, 4,
                    size);
    if (size >= 0)
        app_run(app, "label-size", "%d", PERCENTS[size]);
}

static void run_place_fields(App *app, Panel *menu)
{
    DisplayList *list = app->gui.list;
    SceneState *state = &app->state;
    const char *center = list_text(list, "%.5f, %.5f", state->center.lon, state->center.lat),
               *zoom = list_text(list, "%.4g", state->zoom);
    bool moves = setting_field(
        app, menu, (SettingField){"center", "Lon, lat", CAPTION_WIDTH, .shown = center});
    moves |= setting_field(app, menu, (SettingField){"zoom", "Zoom", CAPTION_WIDTH, .shown = zoom});
    if (moves)
        app_glide_to(app, state_viewport(state), FLIGHT_MS);
    if (!dataset_has_time(state_clock(state)))
        return;
    Timestamp before = state->time;
    const char *time = list_text(list, "%s", dataset_time_text(state_clock(state), before).text);
    /* What is shown leaves out seconds that the state may have. */
    if (setting_field(app, menu, (SettingField){"time", "Time", CAPTION_WIDTH, .shown = time}) &&
        !state->all_time)
        state_set_time(state, g_str_equal(app->gui.edit->str, time) ? before : state->time);
}

static void run_projection_fields(App *app, Panel *menu)
{
    static const char *const TITLES[] = {"Auto", "Mercator", "Local", "World", "Pacific", "U.S."};
    static const char *const NAMES[] = {"auto",        "mercator",        "local",
                                        "equal-earth", "equal-earth:150", "usa"};
    enum { IN_A_ROW = 3 };
    const char *current = app_words(app, "projection");
    int named = (int)G_N_ELEMENTS(NAMES) - 1;
    while (named >= 0 && !g_str_equal(NAMES[named], current))
        named--;
    for (int first = 0; first < (int)G_N_ELEMENTS(NAMES); first += IN_A_ROW) {
        int chosen = segments(&app->gui, TITLES[first],
                              panel_form_row(menu, first ? "" : "Projection", CAPTION_WIDTH),
                              TITLES + first, IN_A_ROW, named - first);
        if (chosen >= 0)
            app_set(app, "projection", NAMES[first + chosen]);
    }
    if (text_field(&app->gui, widget_id("projection", 0), panel_form_row(menu, "", CAPTION_WIDTH),
                   (Field){.value = named < 0 ? current : "",
                           .placeholder = "Or a code, such as EPSG:3035"}) == FIELD_ENTERED &&
        *app->gui.edit->str)
        app_set(app, "projection",
                g_strstrip((char *)list_text(app->gui.list, "%s", app->gui.edit->str)));
}

static void fill_map_menu(App *app, Panel *menu)
{
    panel_heading(menu, "Go to; Enter takes you there");
    run_place_fields(app, menu);
    panel_rule(menu);
    run_projection_fields(app, menu);
    panel_rule(menu);
    if (app->camera.to.projection)
        panel_heading(menu, "Tiles show only in Mercator");
    bool is_streets = g_ascii_strcasecmp(app->tiles, STREET_TILES) == 0,
         is_osm = tile_spec_is_osm(app->tiles),
         is_none = g_ascii_strcasecmp(app->tiles, NO_TILES) == 0;
    const char *own = is_streets || is_osm || is_none
                          ? preferences_text(app->preferences, "own-tiles", "")
                          : list_text(app->gui.list, "%s", app->tiles);
    if (menu_item(menu,
                  (MenuItem){.text = "Quiet streets, from OpenFreeMap", .checked = is_streets}))
        app_set_tiles(app, STREET_TILES);
    if (menu_item(menu, (MenuItem){.text = "OpenStreetMap", .checked = is_osm}))
        app_set_tiles(app, OSM_TILES);
    if (menu_item(menu, (MenuItem){.text = "Built-in map, with no network", .checked = is_none}))
        app_set_tiles(app, NO_TILES);
    WidgetId field = widget_id("own tiles", 0);
    if (menu_item(menu, (MenuItem){.text = "Your own tiles",
                                   .checked = !is_streets && !is_osm && !is_none,
                                   .stays_open = !*own}) &&
        (!*own || !app_set_tiles(app, own)))
        app->gui.focus = field;
    Rect row = panel_form_row(menu, "", 20);
    if (text_field(
            &app->gui, field, row,
            (Field){.value = own, .placeholder = "An address, or a .pmtiles or .mbtiles file"}) ==
        FIELD_ENTERED) {
        g_autofree char *spec = g_strstrip(g_strdup(app->gui.edit->str));
        if (app_set_tiles(app, spec))
            preferences_set_text(app->preferences, "own-tiles", spec);
    }
    panel_rule(menu);
    if (menu_item(menu, (MenuItem){.text = "Mute the tiles' colours",
                                   .checked = app->state.mutes_tiles,
                                   .stays_open = true}))
        app_toggle(app, "mute");
    panel_rule(menu);
    if (menu_item(menu, (MenuItem){.text = "Draw lines or polygons from a file…"}))
        chooser_open(app, USE_AS_SHAPES);
    if (app->state.shapes && menu_item(menu, (MenuItem){.text = "Remove them"}))
        state_set_shapes(&app->state, NULL);
    panel_rule(menu);
    panel_heading(menu, "Keep the rows in");
    if (menu_item(menu, (MenuItem){.text = "A circle"}))
        area_tools_take(app, TOOL_CIRCLE);
    if (menu_item(menu, (MenuItem){.text = "A polygon"}))
        area_tools_take(app, TOOL_POLYGON);
    if (menu_item(menu, (MenuItem){.text = "One of the map's polygons",
                                   .is_disabled = !area_tools_can_pick(app)}))
        area_tools_take(app, TOOL_PICK);
    if (menu_item(menu, (MenuItem){.text = "The polygons of a file…"}))
        chooser_open(app, USE_AS_AREA);
}

static void fill_view_menu(App *app, Panel *menu)
{
    app->shows_charts ^=
        menu_item(menu, (MenuItem){.text = "Charts", .hint = "B", .checked = app->shows_charts});
    if (menu_item(menu,
                  (MenuItem){.text = "Table", .hint = "T", .checked = app->under == UNDER_TABLE}))
        app_toggle_under(app, UNDER_TABLE);
    if (menu_item(menu,
                  (MenuItem){.text = "Scenes", .hint = "E", .checked = app->under == UNDER_SCENES}))
        app_toggle_under(app, UNDER_SCENES);
    if (menu_item(menu, (MenuItem){.text = "Add scene"}))
        scene_strip_add(app);
    if (menu_item(menu,
                  (MenuItem){.text = "Metrics", .hint = "M", .checked = app->side == SIDE_METRICS}))
        app_toggle_side(app, SIDE_METRICS);
    if (menu_item(menu,
                  (MenuItem){.text = "Side by side", .hint = "S", .checked = app_is_split(app)}))
        app_toggle_split(app);
    if (menu_item(menu, (MenuItem){.text = "Two periods side by side",
                                   .detail = "Each half has its own time and filters",
                                   .hint = "Shift+S",
                                   .checked = app->state.compares}))
        app_toggle_comparison(app);
    app->shows_routes ^= menu_item(
        menu,
        (MenuItem){.text = "Routes and movement graph", .hint = "G", .checked = app->shows_routes});
    panel_rule(menu);
    if (menu_item(menu, (MenuItem){.text = "Dark theme", .hint = "D", .checked = app->theme->dark}))
        app_toggle_theme(app);
    if (menu_item(menu, (MenuItem){.text = "Reduced motion", .checked = app->reduced_motion})) {
        app->reduced_motion = !app->reduced_motion;
        preferences_set_number(app->preferences, "reduced-motion", app->reduced_motion);
    }
    panel_rule(menu);
    if (menu_item(menu, (MenuItem){.text = "About this dataset", .hint = "I"}))
        app_show_dialog(app, DIALOG_INFO);
    if (menu_item(menu, (MenuItem){.text = "Keys", .hint = "?"}))
        app_show_dialog(app, DIALOG_KEYS);
}

const Menu MENUS[MENU_COUNT] = {
    {"File", "f", 300, file_menu_fill},       {"Edit", "e", 340, edit_menu_fill},
    {"Dataset", "d", 320, fill_dataset_menu}, {"Transitions", "ts", 330, fill_transitions_menu},
    {"Labeler", "l", 370, fill_labeler_menu}, {"Map", "m", 360, fill_map_menu},
    {"View", "v", 310, fill_view_menu},
};
