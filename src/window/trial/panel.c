#include "window/trial/panel.h"

#include "draw/map/annotations.h"
#include "draw/map/basemap.h"
#include "draw/map/labels.h"
#include "window/widgets/controls.h"

#define FONT_TASK ((Font){22, 700})
#define FONT_PROMPT ((Font){16, 500})
#define BUTTON_PX 120
#define TEXT_PX 520

static const struct {
    const char *title, *instruction, *ready, *question;
} WORDS[TASK_COUNT] = {{"Follow three labels",
                        "Three labels are marked. When you press Play, all labels go blank and the "
                        "map changes. Follow those three with your eyes, and then click them.",
                        "Find the three marked labels.",
                        "Click the three labels that were marked."},
                       {"Notice a new label",
                        "Look at the map, and press Play. It changes, and some labels are added. "
                        "Then click one label that was not there before.",
                        "Look at the labels.", "Click one label that is new."},
                       {"Pick the calmer",
                        "Press Play, and you see the same change twice, in two ways. Then pick the "
                        "one that was calmer. There is no wrong answer.",
                        "You will see this map change twice.", "Which was calmer?"}};

/* Space or Enter does the same. */
static bool run_main_button(Gui *gui, Rect rect, const char *text)
{
    bool is_pressed = gui_take_key(gui, SDLK_SPACE) || gui_take_key(gui, SDLK_RETURN);
    return button(gui, rect, (Button){.text = text, .kind = BUTTON_PRIMARY}) || is_pressed;
}

static bool run_message(Gui *gui, const char *title, const char *text, const char *action)
{
    double width = lesser(TEXT_PX, gui->size.w - 40);
    Pixel at = {(gui->size.w - width) / 2, 0.28 * gui->size.h};
    at.y += paint_paragraph(gui->list, title, FONT_TASK, gui->theme->text, at, width, 2) + 12;
    at.y += paint_paragraph(gui->list, text, (Font){16, 400}, gui->theme->text, at, width, 12) + 24;
    return run_main_button(gui, (Rect){at.x, at.y, BUTTON_PX, 36}, action);
}

static void outline(Gui *gui, const Label *label, double width, Color color)
{
    paint_outline(gui->list, rect_grown(site_rect(&label->site, label->position), width + 1), 6,
                  width, color);
}

static void paint_marks(Gui *gui, const Sitting *sitting, const Labeling *shown)
{
    const Trial *trial = &sitting->trial;
    bool tells = trial->task != TASK_PREFER &&
                 (sitting->phase == PHASE_VERDICT ||
                  (sitting->phase == PHASE_READY && trial->task == TASK_FOLLOW));
    for (const Label *label = shown->labels; label < shown->labels + shown->count; label++) {
        if (tells && material_is_sought(trial->material, trial->task, label->site.id))
            outline(gui, label, 4, gui->theme->alert);
        for (int i = 0; sitting->phase == PHASE_ANSWER && i < sitting->pick_count; i++) {
            if (sitting->picks[i] == label->site.id)
                outline(gui, label, 3, gui->theme->accent);
        }
    }
}

static void run_map(Gui *gui, Sitting *sitting, Backdrop *backdrop, Rect area)
{
    MapMoment moment = sitting_moment(sitting, gui->now_ms);
    if (gui->drawing) {
        BackdropStyle style = {gui->theme};
        /* Both views are drawn while the participant looks, so that no frame of the change waits.
         */
        if (sitting->phase == PHASE_READY)
            backdrop_wait(backdrop, sitting->step->view, style);
        if (sitting->phase != PHASE_PLAYING)
            backdrop_wait(backdrop, moment.view, style);
        else
            backdrop_update(backdrop, moment.step->view, style, 0);
        Rect whole = paint_clip(gui->list, area);
        backdrop_paint(backdrop, gui->list, moment.view, (Pixel){0});
        paint_map_for_trial(
            gui->list, moment,
            sitting->trial.task == TASK_FOLLOW &&
                (sitting->phase == PHASE_PLAYING || sitting->phase == PHASE_ANSWER));
        paint_marks(gui, sitting, &moment.step->after);
        paint_clip(gui->list, whole);
    }
    if (sitting->phase == PHASE_ANSWER && !sitting->trial.other &&
        rect_contains(area, gui->pointer) && gui_take(gui, EVENT_PRESS))
        sitting_click(sitting, gui->pointer, gui->now_ms);
}

static const char *prompt_of(const Sitting *sitting)
{
    const Trial *trial = &sitting->trial;
    if (sitting->phase == PHASE_VERDICT)
        return trial->other ? "From now on it counts."
               : sitting->is_correct
                   ? "Right. From now on it counts."
                   : "Not quite: the right ones are marked. From now on it counts.";
    if (sitting->phase == PHASE_PLAYING)
        return !trial->other ? "Watch the map." : sitting->plays_other ? "The second" : "The first";
    return sitting->phase == PHASE_READY ? WORDS[trial->task].ready : WORDS[trial->task].question;
}

static void run_bar(Gui *gui, Sitting *sitting, Rect bar)
{
    DisplayList *list = gui->list;
    Rect row = {bar.x + 16, bar.y + 8, bar.w - 32, 34},
         foot = {row.x, bar.y + bar.h - 19, row.w, 16}, last = cut_right(&row, BUTTON_PX);
    bool is_choice = sitting->phase == PHASE_ANSWER && sitting->trial.other;
    cut_right(&row, 8);
    Rect first = cut_right(&row, is_choice ? BUTTON_PX : 0);
    paint_text(
        list,
        list_text(list, "%s%s",
                  sitting->trial.number || sitting->phase == PHASE_VERDICT ? "" : "Practice: ",
                  prompt_of(sitting)),
        FONT_PROMPT, gui->theme->text, row, ALIGN_LEFT);
    const char *credits = caption_credits(list, &sitting->step->state);
    paint_text(list, list_text(list, "%s%s" BASEMAP_CREDIT, credits, *credits ? "  ·  " : ""),
               FONT_SMALL, gui->theme->quiet_text, foot, ALIGN_LEFT);
    if (is_choice) {
        bool the_first = button(gui, first, (Button){.text = "The first", .kind = BUTTON_OUTLINED}),
             the_second =
                 button(gui, last, (Button){.text = "The second", .kind = BUTTON_OUTLINED});
        if (the_first || the_second)
            sitting_prefer(sitting, the_second, gui->now_ms);
    } else if (sitting->phase == PHASE_READY || sitting->phase == PHASE_VERDICT) {
        if (run_main_button(gui, last, sitting->phase == PHASE_READY ? "Play" : "Go on"))
            sitting_go_on(sitting, gui->now_ms);
    }
}

bool trial_panel_run(Gui *gui, Sitting *sitting, Backdrop *backdrop)
{
    Rect map = {0, 0, gui->size.w, gui->size.h - TRIAL_BAR_PX};
    Task task = sitting->trial.task;
    paint_fill(gui->list, (Rect){0, 0, gui->size.w, gui->size.h}, gui->theme->panel);
    if (sitting->phase == PHASE_END)
        return sitting->failure
                   ? run_message(gui, "Your answer could not be saved", sitting->failure->message,
                                 "Close")
                   : run_message(gui, "That was all", "Thank you for taking part.", "Close");
    if (sitting->phase != PHASE_INSTRUCTION) {
        run_bar(gui, sitting, (Rect){0, map.h, map.w, TRIAL_BAR_PX});
        if (sitting->phase != PHASE_INSTRUCTION && sitting->phase != PHASE_END)
            run_map(gui, sitting, backdrop, map);
    } else if (run_message(
                   gui, WORDS[task].title,
                   list_text(gui->list, "%s%s", WORDS[task].instruction,
                             sitting->trial.number ? "" : "\n\nThe first one is for practice."),
                   "Start")) {
        sitting_go_on(sitting, gui->now_ms);
    }
    return false;
}
