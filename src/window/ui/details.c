#include "window/ui/details.h"

#include "base/number.h"
#include "data/store/reader.h"
#include "model/settings/changes.h"
#include "model/state/layer_stack.h"
#include "window/app/editing.h"
#include "window/app/series_finder.h"
#include "window/ui/group_details.h"
#include "window/ui/series_chart.h"

#include <SDL_clipboard.h>
#include <math.h>

#define COINCIDENT_PX 3
#define NAME_WIDTH 104
#define DETAILS_PX 340 /* with the margin */
#define FONT_FIELD ((Font){12, 400})

typedef struct {
    uint32_t row;
    char *text;
} Coincident;

struct Details {
    SeriesFinder *series;
    Record *record;
    Dataset *dataset;   /* which the record is of */
    uint32_t chosen;    /* the pinned row, when it was loaded */
    GArray *coincident; /* the points under the click; first those in the chosen one's very place */
    unsigned count_here; /* of those */
    bool may_be_more;    /* the map does not have all of its points one by one */
    int64_t rank;        /* of the last choice by keyboard */
};

static void point_here_clear(void *point_here)
{
    g_free(((Coincident *)point_here)->text);
}

Details *details_new(const App *app)
{
    Details *details = g_new0(Details, 1);
    details->series = series_finder_new(app->store, app->wake);
    details->coincident = g_array_new(FALSE, FALSE, sizeof(Coincident));
    g_array_set_clear_func(details->coincident, point_here_clear);
    return details;
}

void details_free(Details *details)
{
    g_free(details->record);
    dataset_unref(details->dataset);
    g_array_unref(details->coincident);
    series_finder_free(details->series);
    g_free(details);
}

static void load(App *app, uint32_t row)
{
    g_autoptr(GError) error = NULL;
    Record *record = record_load(app->store, state_dataset(&app->state), row, &error);
    if (!record) {
        app_alert(app, error->message);
        return;
    }
    const SceneStep *step = pane_step(app->active);
    g_autoptr(GString) text = g_string_new(NULL);
    Record shown = *record;
    if (step && step->state.current == app->state.current &&
        dataset_is_same(state_dataset(&step->state), state_dataset(&app->state)))
        record_apply_rules(&shown, &step->layers[step->state.current].data->rules, text);
    g_free(app->details->record);
    app->details->record = record_copy(&shown);
    g_free(record);
}

static void choose(App *app, uint32_t row)
{
    Details *details = app->details;
    g_clear_pointer(&details->record, g_free);
    load(app, row);
    app_pin(app, row);
    dataset_unref(details->dataset);
    details->dataset = dataset_ref(state_dataset(&app->state));
    details->chosen = row;
    app->side = SIDE_DETAILS;
    if (!details->record)
        app_toggle_side(app, SIDE_DETAILS);
}

void details_select_row(App *app, uint32_t row)
{
    g_array_set_size(app->details->coincident, 0);
    app->details->count_here = 0;
    g_hash_table_remove(app->gui.scrolls, GUINT_TO_POINTER(widget_id("details", 0)));
    choose(app, row);
}

void details_select_and_show(App *app, uint32_t row)
{
    details_select_row(app, row);
    if (!app->details->record)
        return;
    g_auto(GroupDetails) group;
    Viewport view = state_viewport(&app->state);
    Plane place = projection_nearest_point(view.projection, group_details_find(app, row, &group)
                                                                ? group.place
                                                                : app->details->record->place);
    view = viewport_near(view, place.x);
    Rect in_sight = rect_grown(
        (Rect){0, 0, greater(view.size.w - DETAILS_PX, view.size.w / 2), view.size.h}, -20);
    if (rect_contains(in_sight, viewport_project(view, place)))
        return;
    view.center = (World){
        place.x + (view.size.w / 2 - rect_center(in_sight).x) / viewport_world_px(view), place.y};
    app_glide_to(app, view, FLIGHT_MS);
}

void details_update(App *app)
{
    const Details *details = app->details;
    uint32_t pinned = app->state.pinned;
    if (!pinned && app->side == SIDE_DETAILS)
        app->side = SIDE_NONE;
    else if (pinned && (app->side != SIDE_DETAILS || details->chosen != pinned ||
                        !dataset_is_same(details->dataset, state_dataset(&app->state))))
        details_select_row(app, pinned);
}

void details_select_at(App *app, const SceneStep *step, const Dot *dot)
{
    /* A polygon that has no rows has none to be chosen by. */
    if (!dot || step_point(step, dot)->row == 0) {
        if (app->side == SIDE_DETAILS)
            app_toggle_side(app, SIDE_DETAILS);
        return;
    }
    const Layer *layer = state_find_layer(&app->state, layer_key_of_site(dot->id));
    if (!layer)
        return;
    state_choose_layer(&app->state, layer->key);
    details_select_row(app, step_point(step, dot)->row);
    Details *details = app->details;
    const PointSet *points = &step->layers[dot->layer].points;
    World place = step_point(step, dot)->place;
    details->may_be_more = points->limited || points->density;
    for (unsigned i = 0; i < step->dots->len; i++) {
        const Dot *other = &g_array_index(step->dots, Dot, i);
        const MapPoint *point = step_point(step, other);
        if (other->layer != dot->layer ||
            hypot(other->at.x - dot->at.x, other->at.y - dot->at.y) > COINCIDENT_PX)
            continue;
        Coincident point_here = {point->row, *point->text ? g_strdup(point->text)
                                                          : g_strdup_printf("Row %u", point->row)};
        if (point->place.x == place.x && point->place.y == place.y)
            g_array_insert_val(details->coincident, details->count_here++, point_here);
        else
            g_array_append_val(details->coincident, point_here);
    }
}

static int compare_from_center(gconstpointer first, gconstpointer second, gpointer size)
{
    Pixel a = ((const Dot *)first)->at, b = ((const Dot *)second)->at,
          center = {((Size *)size)->w / 2, ((Size *)size)->h / 2};
    double nearer = hypot(b.x - center.x, b.y - center.y) - hypot(a.x - center.x, a.y - center.y);
    return (nearer < 0) - (nearer > 0);
}

void details_select_next(App *app, int direction)
{
    const SceneStep *step = app->active->scene->player.current;
    if (!step || state_starts_afresh(&step->state, &app->state))
        return;
    g_autoptr(GArray) dots = g_array_new(FALSE, FALSE, sizeof(Dot));
    for (unsigned i = 0; i < step->dots->len; i++) {
        if (rect_contains((Rect){0, 0, app->state.size.w, app->state.size.h},
                          g_array_index(step->dots, Dot, i).at))
            g_array_append_val(dots, g_array_index(step->dots, Dot, i));
    }
    if (dots->len == 0)
        return;
    g_array_sort_with_data(dots, compare_from_center, &app->state.size);
    app->details->rank =
        app->side == SIDE_DETAILS ? (app->details->rank + direction + dots->len) % dots->len : 0;
    details_select_at(app, step, &g_array_index(dots, Dot, app->details->rank));
}

void details_copy_all(App *app)
{
    g_autoptr(GString) text = g_string_new(NULL);
    GStrv columns = state_dataset(&app->state)->columns;
    g_auto(GroupDetails) group;
    bool is_group = group_details_find(app, app->state.pinned, &group);
    if (is_group)
        g_string_printf(text, "Name\t%s\n", group.title);
    for (unsigned i = 0; is_group && i < group.fields->len; i++)
        g_string_append_printf(text, "%s%c", (char *)group.fields->pdata[i], i % 2 ? '\n' : '\t');
    for (size_t i = 0; !is_group && columns[i]; i++)
        g_string_append_printf(text, "%s\t%s\n", columns[i], record_field(app->details->record, i));
    SDL_SetClipboardText(text->str);
    app_notify(app, "Copied all fields.");
}

static void run_coincident(App *app, Panel *panel)
{
    Gui *gui = &app->gui;
    GArray *coincident = app->details->coincident;
    unsigned here = app->details->count_here;
    panel_rule(panel);
    for (unsigned i = 0; i < coincident->len; i++) {
        if (i == 0 && here > 1)
            panel_heading(panel, list_text(gui->list, "%s%s points are in this place",
                                           app->details->may_be_more ? "At least " : "",
                                           count_text(here).text));
        else if (i == here)
            panel_heading(panel, list_text(gui->list, "%s more close by",
                                           count_text(coincident->len - here).text));
        const Coincident *point_here = &g_array_index(coincident, Coincident, i);
        Rect row = panel_row(panel, 24);
        if (!rects_meet(rect_grown(panel->limit, 100), row))
            continue; /* there may be thousands */
        if (list_row(gui, widget_id("companion", (int)i), row,
                     point_here->row == app->state.pinned))
            choose(app, point_here->row);
        paint_text(gui->list, point_here->text, FONT_FIELD, gui->theme->text,
                   (Rect){row.x + 8, row.y, row.w - 16, row.h}, ALIGN_LEFT);
    }
}

static void run_field(App *app, Panel *panel, int index, const char *name, const char *value)
{
    Gui *gui = &app->gui;
    double width = panel->limit.w - 2 * panel->padding - NAME_WIDTH - 16;
    Rect row =
        panel_row(panel, greater(paragraph_height(gui->list, value, FONT_FIELD, width, 12),
                                 paragraph_height(gui->list, name, FONT_FIELD, NAME_WIDTH - 8, 3)) +
                             8);
    WidgetId id = widget_id("field", index);
    if (list_row(gui, id, row, false)) {
        SDL_SetClipboardText(value);
        app_notify(app, "Copied %s.", name);
    }
    gui_tooltip(gui, id, row, "Click or Enter copies it");
    paint_paragraph(gui->list, name, FONT_FIELD, gui->theme->quiet_text,
                    (Pixel){row.x + 8, row.y + 4}, NAME_WIDTH - 8, 3);
    paint_paragraph(gui->list, value, FONT_FIELD, gui->theme->text,
                    (Pixel){row.x + 8 + NAME_WIDTH, row.y + 4}, width, 12);
}

/* A moving thing keeps its note from one fix to the next. */
static uint32_t noted_row(const App *app)
{
    const Dot *thing = app_chosen_thing(app);
    const char *text = thing ? step_point(pane_step(app->panes), thing)->note : NULL,
               *notes = state_layer(&app->state)->notes;
    for (Note note; text && notes_next(&notes, &note);) {
        if (note.text == text && note.row > 0)
            return note.row;
    }
    return app->state.pinned;
}

/* That by which its label was placed, which is another for a thing that has moved on; or 0. */
static uint32_t row_placed_for(const App *app, uint32_t row)
{
    const Dot *thing = app_chosen_thing(app);
    const char *text = thing ? step_point(pane_step(app->panes), thing)->placed : NULL,
               *placed = state_layer(&app->state)->placed;
    for (Note note; notes_next(&placed, &note);) {
        if (note.row == row || note.text == text)
            return note.row;
    }
    return 0;
}

static void run_note(App *app, Panel *panel)
{
    Gui *gui = &app->gui;
    uint32_t row = noted_row(app);
    const char *note = notes_find(state_layer(&app->state)->notes, row).text;
    if (text_field(gui, widget_id("note", (int)app->state.pinned),
                   panel_form_row(panel, "Note", 40),
                   (Field){.value = note ? note : "",
                           .placeholder = "Your own words for the map"}) != FIELD_IDLE &&
        row > 0 && !app_set_of_row(app, "note", row, gui->edit->str))
        app_alert(app, list_text(gui->list, "A layer has at most %d notes, of up to %d bytes each.",
                                 MAX_NOTES, MAX_NOTE_BYTES));
    uint32_t placed = row_placed_for(app, app->state.pinned);
    if (placed &&
        button(gui, panel_form_row(panel, "", 40),
               (Button){.text = "Let its label find its own place", .kind = BUTTON_OUTLINED}))
        app_set_of_row(app, "label-at", placed, "");
}

static Rect run_group(App *app, Rect room, const GroupDetails *group)
{
    Panel panel = panel_begin(&app->gui, widget_id("details", 0), room, 6);
    bool closes = panel_title(&panel, group->title);
    run_note(app, &panel);
    Layer layer = *state_layer(&app->state);
    layer.choices.within = group->polygon;
    if (group->polygon.part &&
        button(&app->gui, panel_form_row(&panel, "", 0),
               (Button){.text = "Keep only the rows in it", .kind = BUTTON_OUTLINED}))
        app_set_as_in(app, "within", &layer);
    panel_rule(&panel);
    for (unsigned i = 0; i < group->fields->len; i += 2)
        run_field(app, &panel, (int)i, group->fields->pdata[i], group->fields->pdata[i + 1]);
    if (closes)
        app_toggle_side(app, SIDE_DETAILS);
    return panel_end(&panel);
}

Rect details_run(App *app, Rect room)
{
    Gui *gui = &app->gui;
    g_auto(GroupDetails) group;
    if (group_details_find(app, app->state.pinned, &group))
        return run_group(app, room, &group);
    const Dot *thing = app_chosen_thing(app);
    /* The fields are those of its latest fix. */
    if (thing && step_point(pane_step(app->panes), thing)->row != app->details->record->row)
        load(app, step_point(pane_step(app->panes), thing)->row);
    const Dataset *dataset = state_dataset(&app->state);
    const Record *record = app->details->record;
    unsigned listed = app->details->coincident->len, count_here = app->details->count_here;
    Panel panel = panel_begin(gui, widget_id("details", 0), room, 6);
    bool closes = panel_title(&panel, *record->text ? record->text
                                                    : list_text(gui->list, "Row %u", record->row));
    Rect line = panel_row(&panel, ROW_HEIGHT);
    if (button(
            gui, cut_right(&line, 32),
            (Button){.name = "copy", .glyph = GLYPH_COPY, .tooltip = "Copy all fields (Ctrl+C)"}))
        details_copy_all(app);
    if (*layer_track(state_layer(&app->state)))
        app->follows_chosen ^= button(gui, cut_right(&line, 64),
                                      (Button){.text = "Follow",
                                               .kind = BUTTON_OUTLINED,
                                               .on = app->follows_chosen,
                                               .tooltip = "Keep it in the middle of the map"});
    cut_left(&line, 8);
    paint_text(
        gui->list,
        list_text(gui->list, "%s%s%s",
                  record->time == NO_TIME ? ""
                                          : dataset_time_caption(dataset, record->time, 0).text,
                  record->time != NO_TIME && *record->category ? "  ·  " : "", record->category),
        FONT_FIELD, gui->theme->quiet_text, line, ALIGN_LEFT);
    const Layer *layer = state_layer(&app->state);
    if (layer_kind(layer)->repeats_places && *layer_weight(layer) && dataset_has_time(dataset))
        series_chart_run(app, &panel,
                         series_finder_get(app->details->series, layer, app->state.pinned));
    run_note(app, &panel);
    /* A long list would push the fields out of sight, so it comes after them. */
    bool list_first = listed > 1 && listed <= 6;
    if (list_first)
        run_coincident(app, &panel);
    else if (count_here > 1)
        panel_heading(&panel, list_text(gui->list, "One of %s%s points here, listed below",
                                        app->details->may_be_more ? "at least " : "",
                                        count_text(count_here).text));
    panel_rule(&panel);
    for (int i = 0; dataset->columns[i]; i++)
        run_field(app, &panel, i, dataset->columns[i],
                  record_field(app->details->record, (size_t)i));
    if (listed > 1 && !list_first)
        run_coincident(app, &panel);
    if (closes)
        app_toggle_side(app, SIDE_DETAILS);
    return panel_end(&panel);
}
