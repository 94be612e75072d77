#include "window/ui/scene_strip.h"

#include "base/number.h"
#include "draw/map/annotations.h"
#include "model/scene/following.h"
#include "model/session/kept_scenes.h"
#include "model/settings/table.h"
#include "window/app/editing.h"
#include "window/app/scene_pictures.h"

#define CARD_GAP_PX 10.0
#define BUTTONS_WIDTH 112.0
#define NO_SCENE (-1)

struct SceneStrip {
    ScenePictures *pictures;
    int chosen;
    double next_ms; /* when playing goes on; 0 unless it plays */
    double scroll;
};

SceneStrip *scene_strip_new(const App *app)
{
    SceneStrip strip = {scene_pictures_new(app), NO_SCENE};
    return g_memdup2(&strip, sizeof strip);
}

void scene_strip_free(SceneStrip *strip)
{
    scene_pictures_free(strip->pictures);
    g_free(strip);
}

static void set_scenes(App *app, const SceneList *list)
{
    SceneState changed = app->state;
    changed.scenes = scenes_pack(list);
    g_autofree char *lines = setting_words(setting_named("kept-scene"), &changed);
    app_run(app, "kept-scene", "%s", lines);
}

static KeptScene present_scene(App *app)
{
    KeptScene scene = scene_of_state(&app->state);
    if (app->follows_chosen)
        scene.followed = thing_name_of_row(app->store, state_layer(&app->state), app->state.pinned);
    return scene;
}

static void reveal(SceneStrip *strip, int index)
{
    strip->chosen = index;
    strip->scroll = -1;
}

void scene_strip_add(App *app)
{
    SceneList list = scenes_unpack(app->state.scenes);
    app->under = UNDER_SCENES;
    if (list.count == MAX_SCENES) {
        app_alert(app, list_text(app->gui.list, "A map has at most %d scenes.", MAX_SCENES));
        return;
    }
    list.items[list.count++] = present_scene(app);
    set_scenes(app, &list);
    reveal(app->scene_strip, list.count - 1);
    app->gui.edited = 0;
    app->gui.focus = widget_id("caption", list.count - 1);
}

/* The window follows a thing by its pinned row, and shows the caption itself. */
static void go_to(App *app, const SceneList *list, int index)
{
    g_autoptr(GError) error = NULL;
    SceneState *state = &app->state;
    uint32_t row = 0;
    KeptScene scene = list->items[index];
    scene.caption = "";
    reveal(app->scene_strip, index);
    if (!state_take_scene(state, &scene, &error) || !state_follow(state, app->store, &row, &error))
        app_alert(app, list_text(app->gui.list, "Scene %d: %s", index + 1, error->message));
    app_run(app, "follow", "none");
    app_run(app, "pin", "none");
    if (row)
        app_pin(app, row);
    app->follows_chosen = row > 0;
    app_glide_to(app, state_viewport(state), FLIGHT_MS);
}

static void play_from(App *app, const SceneList *list, int index)
{
    app->scene_strip->next_ms = 0;
    if (index >= list->count)
        return;
    const KeptScene *scene = &list->items[index];
    go_to(app, list, index);
    app->scene_strip->next_ms =
        app->gui.now_ms + FLIGHT_MS +
        1000 * (scene->hold_s > 0 ? scene->hold_s : caption_reading_s(scene->caption));
}

void scene_strip_update(App *app)
{
    SceneStrip *strip = app->scene_strip;
    scene_pictures_update(strip->pictures, app);
    if (app->under != UNDER_SCENES)
        strip->next_ms = 0;
    if (strip->next_ms > 0 && app->gui.now_ms >= strip->next_ms) {
        SceneList list = scenes_unpack(app->state.scenes);
        play_from(app, &list, strip->chosen + 1);
    }
    if (strip->next_ms > 0)
        gui_want_frame(&app->gui, strip->next_ms);
}

static void run_cards(App *app, const SceneList *list, Rect room)
{
    Gui *gui = &app->gui;
    SceneStrip *strip = app->scene_strip;
    Size size = SCENE_PICTURE_SIZE;
    double pitch = size.w + CARD_GAP_PX;
    if (strip->scroll < 0)
        strip->scroll = (strip->chosen + 0.5) * pitch - room.w / 2;
    if (rect_contains(room, gui->pointer) && !gui->menu && !app->dialog &&
        gui_take(gui, EVENT_WHEEL))
        strip->scroll += pitch / 2 * (gui->event.wheel.x - gui->event.wheel.y);
    scrollbar(gui, widget_id("scenes scrollbar", 0),
              (Rect){room.x, room.y + room.h - 10, room.w, 10}, &strip->scroll, room.w,
              list->count * pitch);
    Rect outer = paint_clip(gui->list, room);
    for (int i = 0; i < list->count; i++) {
        Rect card = {room.x + 4 + i * pitch - round(strip->scroll), room.y + 4, size.w, size.h};
        WidgetId id = widget_id("scene", i);
        if (gui_activated(gui, id, card)) {
            strip->next_ms = 0;
            go_to(app, list, i);
        }
        if (!rects_meet(card, room))
            continue;
        cairo_surface_t *picture = scene_picture(strip->pictures, app, &list->items[i]);
        paint_fill(gui->list, card, gui->theme->field);
        if (picture)
            paint_image(gui->list, picture,
                        (Rect){0, 0, cairo_image_surface_get_width(picture),
                               cairo_image_surface_get_height(picture)},
                        card, 1);
        Rect band = {card.x, card.y + card.h - 18, card.w, 18};
        paint_fill(gui->list, band, color_with_alpha(gui->theme->panel, 0.88));
        paint_text(gui->list, list_text(gui->list, "%d. %s", i + 1, list->items[i].caption),
                   FONT_SMALL, gui->theme->text, (Rect){band.x + 4, band.y, band.w - 8, band.h},
                   ALIGN_LEFT);
        paint_outline(gui->list, rect_grown(card, 1), 2, i == strip->chosen ? 2.5 : 1,
                      i == strip->chosen ? gui->theme->accent : gui->theme->edge);
        paint_focus_ring(gui, id, rect_grown(card, 3));
    }
    paint_clip(gui->list, outer);
    if (list->count == 0)
        paint_text(
            gui->list,
            "A scene keeps the view, the time and the filters. A film glides from one to the next.",
            FONT_BODY, gui->theme->quiet_text, room, ALIGN_LEFT);
}

static bool run_button(Gui *gui, Rect *row, const char *text, const char *tooltip)
{
    Button spec = {.text = text, .tooltip = tooltip};
    return button(gui, cut_right(row, ceil(button_width(gui, spec))), spec);
}

/* Returns whether it has changed the list. */
static bool run_editor(App *app, SceneList *list, Rect row)
{
    Gui *gui = &app->gui;
    int *chosen = &app->scene_strip->chosen;
    KeptScene *scene = &list->items[*chosen], was = *scene;
    bool removes = run_button(gui, &row, "Remove", NULL),
         updates = run_button(gui, &row, "Update", "Replace it by what the map shows now");
    int by = run_button(gui, &row, "Later", NULL);
    by -= run_button(gui, &row, "Earlier", NULL);
    Rect hold = cut_right(&row, 84);
    cut_right(&row, 6);
    if (text_field(gui, widget_id("caption", *chosen), row,
                   (Field){.value = scene->caption, .placeholder = "Its caption"}) != FIELD_IDLE &&
        gui->edit->len <= MAX_CAPTION_BYTES)
        scene->caption = g_intern_string(gui->edit->str);
    Field seconds = {.value = scene->hold_s > 0 ? list_text(gui->list, "%g", scene->hold_s) : "",
                     .placeholder =
                         list_text(gui->list, "rests %.0f s", caption_reading_s(scene->caption))};
    if (text_field(gui, widget_id("hold", *chosen), hold, seconds) != FIELD_IDLE &&
        !number_parse(gui->edit->str, 0.1, MAX_HOLD_S, &scene->hold_s))
        scene->hold_s = 0;
    bool is_changed = scene->caption != was.caption || scene->hold_s != was.hold_s;
    if (updates) {
        *scene = present_scene(app);
        scene->caption = was.caption;
        scene->hold_s = was.hold_s;
    } else if (removes) {
        memmove(scene, scene + 1, (size_t)(--list->count - *chosen) * sizeof *scene);
        *chosen = NO_SCENE;
    } else if (by && *chosen + by >= 0 && *chosen + by < list->count) {
        *scene = scene[by];
        scene[by] = was;
        reveal(app->scene_strip, *chosen + by);
    }
    return is_changed || updates || removes || by;
}

void scene_strip_run(App *app, Rect room, Rect map)
{
    Gui *gui = &app->gui;
    SceneStrip *strip = app->scene_strip;
    SceneList list = scenes_unpack(app->state.scenes);
    if (strip->chosen >= list.count)
        strip->chosen = NO_SCENE;
    if (strip->next_ms > 0 && strip->chosen != NO_SCENE && *list.items[strip->chosen].caption)
        app_avoid(app, paint_caption(gui->list, list.items[strip->chosen].caption, map));
    paint_fill(gui->list, room, gui->theme->panel);
    paint_fill(gui->list, (Rect){room.x, room.y, room.w, 1}, gui->theme->edge);
    gui_hit(gui, widget_id("scenes", 0), room);
    room = rect_grown(room, -6);
    Rect buttons = cut_left(&room, BUTTONS_WIDTH);
    buttons = (Rect){buttons.x + 4, buttons.y + 4, buttons.w - 14, buttons.h};
    if (button(gui, cut_top(&buttons, 30), (Button){.text = "Add scene", .kind = BUTTON_PRIMARY}))
        scene_strip_add(app);
    cut_top(&buttons, 8);
    bool plays = strip->next_ms > 0;
    if (button(gui, cut_top(&buttons, 30),
               (Button){.name = "play scenes",
                        .text = plays ? "Stop" : "Play",
                        .glyph = plays ? GLYPH_PAUSE : GLYPH_PLAY,
                        .kind = BUTTON_OUTLINED}))
        play_from(app, &list, plays ? list.count : 0);
    Rect cards = cut_top(&room, SCENE_PICTURE_SIZE.h + 18);
    if (button(gui, cut_top((Rect[]){cut_right(&cards, 28)}, 28),
               (Button){.name = "close scenes", .glyph = GLYPH_CLOSE}))
        app->under = UNDER_NONE;
    list = scenes_unpack(app->state.scenes);
    run_cards(app, &list, cards);
    if (strip->chosen != NO_SCENE && run_editor(app, &list, room))
        set_scenes(app, &list);
}
