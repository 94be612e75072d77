#include "window/widgets/task_card.h"

#include "window/widgets/panel.h"

#include <math.h>

/* Each frame draws the whole map, which takes time from the task. */
#define REFRESH_MS 250

bool task_card(Gui *gui, int slot, const char *title, double done)
{
    Panel card = panel_begin(
        gui, widget_id("task", slot),
        (Rect){round(gui->size.w / 2 - 170), round(gui->size.h * 0.35) + 72 * slot, 340, 200}, 12);
    Rect row = panel_row(&card, 36), cancel = cut_right(&row, 76);
    cut_right(&row, 12);
    paint_text(gui->list, title, FONT_MEDIUM, gui->theme->text, (Rect){row.x, row.y, row.w, 20},
               ALIGN_LEFT);
    paint_progress(gui, (Rect){row.x, row.y + 27, row.w, 4}, done);
    bool cancelled = button(
        gui, (Rect){cancel.x, cancel.y + 3, cancel.w, 30},
        (Button){.name = "cancel task", .index = slot, .text = "Cancel", .kind = BUTTON_OUTLINED});
    panel_end(&card);
    gui_want_frame(gui, gui->now_ms + REFRESH_MS);
    return cancelled;
}
