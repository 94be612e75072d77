#include "window/ui/note_tools.h"

#include "draw/map/labels.h"
#include "model/settings/table.h"
#include "model/state/placing.h"
#include "window/app/editing.h"
#include "window/ui/area_handles.h"

#define DRAG_THRESHOLD_PX 4
#define EDITOR_WIDTH 260.0

/* False while the pointer has hardly moved. */
static bool follow_pointer(App *app, Rect rect, Pixel point, Placing *placing)
{
    Gui *gui = &app->gui;
    Pixel by = {gui->pointer.x - gui->pressed_at.x, gui->pointer.y - gui->pressed_at.y};
    if (hypot(by.x, by.y) < DRAG_THRESHOLD_PX)
        return false;
    rect = (Rect){rect.x + by.x, rect.y + by.y, rect.w, rect.h};
    *placing = placing_of(rect, point, app->state.label_percent);
    Site site =
        site_placed((Site){.x = point.x, .y = point.y}, *placing, 0, app->state.label_percent);
    paint_stroke(gui->list, point, (Pixel){site.x, site.y}, 1.5, gui->theme->accent);
    paint_box(gui->list, rect, 3, color_with_alpha(gui->theme->accent, 0.15), gui->theme->accent);
    gui->cursor = CURSOR_MOVE;
    return true;
}

bool label_drag_run(App *app, const LabelDrag *drag, bool is_released)
{
    Placing placing;
    if (!follow_pointer(app, drag->rect, drag->point, &placing))
        return false;
    if (is_released && !app_set_of_row(app, "label-at", drag->row, placing_text(placing)))
        app_alert(app, list_text(app->gui.list,
                                 "At most %d labels of a layer can be placed by hand.", MAX_NOTES));
    return true;
}

/* An empty text removes it. */
static void set_note(App *app, Note note)
{
    SceneState changed = app->state;
    if (!notes_set(&changed.place_notes, note)) {
        app_alert(app, list_text(app->gui.list,
                                 "A map has at most %d notes on places, of up to %d bytes each.",
                                 MAX_NOTES, MAX_NOTE_BYTES));
        return;
    }
    g_autofree char *lines = setting_words(setting_named("place-note"), &changed);
    app_run(app, "place-note", "%s", lines);
}

static WidgetId field_id(void)
{
    return widget_id("note on a place", 0);
}

void place_note_add(App *app)
{
    const char *notes = app->state.place_notes;
    Note last = {0};
    while (notes_next(&notes, &last))
        continue;
    set_note(app,
             (Note){last.row + 1,
                    place_mark_text(place_under(app, app->gui.pointer), (Placing){{24, -20}, NE}),
                    "Note"});
    app->edited_note = last.row + 1;
    app->gui.edited = 0;
    app->gui.focus = field_id();
}

static void run_editor(App *app)
{
    Gui *gui = &app->gui;
    Note note = notes_find(app->state.place_notes, app->edited_note);
    LonLat place;
    if (!note.text || !place_mark_parse(note.mark, &place, &(Placing){0})) {
        app->edited_note = 0;
        return;
    }
    Rect map = app->active->area, box = {0, 0, EDITOR_WIDTH, 40};
    Pixel at = pixel_of_place(app, place);
    box.x = round(clamped(at.x - box.w / 2, map.x + 8, map.x + map.w - box.w - 8));
    box.y = round(clamped(at.y + 16, map.y + 8, map.y + map.h - box.h - 8));
    paint_panel(gui->list, box, 8);
    gui_hit(gui, field_id(), box);
    Rect row = rect_grown(box, -6);
    Button remove = {.name = "remove the note", .text = "Remove"};
    bool removes = button(gui, cut_right(&row, 76), remove);
    FieldOutcome outcome = text_field(gui, field_id(), row, (Field){.value = note.text});
    note.text = removes ? "" : gui->edit->str;
    if (removes || (outcome != FIELD_IDLE && note.text[strspn(note.text, " ")]))
        set_note(app, note);
    if (removes || outcome == FIELD_ENTERED ||
        (gui->focus != field_id() && gui->pressed != button_id(remove) &&
         gui->focus != button_id(remove)))
        app->edited_note = 0;
}

void place_notes_run(App *app)
{
    Gui *gui = &app->gui;
    MapMoment moment = pane_moment(app->active);
    Rect map = app->active->area, outer = paint_clip(gui->list, map);
    for (unsigned i = 0; moment.step && i < moment.step->place_notes->len; i++) {
        const PlaceNote *shown = &g_array_index(moment.step->place_notes, PlaceNote, i);
        Label label = place_note_at(shown, moment.view, (Pixel){map.x, map.y});
        Note note = notes_find(app->state.place_notes, shown->note.row);
        Rect rect = site_rect(&label.site, label.position);
        WidgetId id = widget_id("place note", (int)i);
        LonLat place;
        Placing placing;
        if (gui_hit(gui, id, rect))
            gui->cursor = CURSOR_HAND;
        if (gui->pressed != id || !note.text || !place_mark_parse(note.mark, &place, &placing))
            continue;
        bool is_moved = follow_pointer(app, rect, site_point(&label.site), &placing);
        if (!gui_take(gui, EVENT_RELEASE))
            continue;
        set_note(app, (Note){note.row, place_mark_text(place, placing), note.text});
        app->edited_note = is_moved ? 0 : note.row;
        gui->focus = is_moved ? 0 : field_id();
    }
    if (app->edited_note)
        run_editor(app);
    paint_clip(gui->list, outer);
}
