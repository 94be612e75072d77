#include "window/ui/table_grid.h"

#include "base/parse/column_list.h"
#include "window/ui/details.h"
#include "window/ui/table_header.h"

#define LINE_HEIGHT 22.0
#define SCROLLBAR_PX 12.0
#define WIDEST_COLUMN_PX 380.0
#define CHARACTER_PX 6.9
#define FONT_CELL ((Font){12, 400})
enum { LINES_A_NOTCH = 3, SHOWN_CHARACTERS = 80 };

void table_grid_reset(TableGrid *grid)
{
    *grid = (TableGrid){.lines_in_view = grid->lines_in_view,
                        .sorting = {NO_COLUMN},
                        .widths = g_array_set_size(grid->widths, 0)};
}

/* By the first lines, and then they keep still. Returns the width of them all. */
static double measure_columns(TableGrid *grid, const TablePage *page)
{
    const Listing *listing = page->listing;
    unsigned count = g_strv_length(listing->columns);
    bool is_known = grid->widths->len == count;
    double sum = 0;
    g_array_set_size(grid->widths, count);
    for (unsigned column = 0; column < count; column++) {
        double *width = &g_array_index(grid->widths, double, column);
        glong longest = g_utf8_strlen(listing->columns[column], -1) + 4;
        for (unsigned i = 0; !is_known && i < page->lines->len; i++)
            longest = MAX(longest, g_utf8_strlen(((GStrv)page->lines->pdata[i])[column], -1));
        if (!is_known)
            *width = round(clamped(CHARACTER_PX * (double)longest + 20,
                                   listing->kind == LIST_SKIPPED ? 60 : NARROWEST_COLUMN_PX,
                                   WIDEST_COLUMN_PX));
        sum += *width;
    }
    return sum;
}

static void show_line(TableGrid *grid, uint32_t line, double lines_shown)
{
    grid->top = clamped(grid->top, line + 1 - lines_shown, line);
}

static void choose_line(App *app, TableGrid *grid, const Listing *listing, uint32_t line)
{
    uint32_t row = listing_row(listing, line);
    grid->revealed_row = row;
    if (row > 0 && row <= state_dataset(&app->state)->points)
        details_select_and_show(app, row);
}

static uint32_t chosen_line(const App *app, const TablePage *page)
{
    return app->state.pinned && page->sought_row == app->state.pinned ? page->found_line : NO_LINE;
}

static void run_input(App *app, TableGrid *grid, const TablePage *page, Rect body)
{
    Gui *gui = &app->gui;
    WidgetId id = widget_id("table lines", 0);
    double shown = body.h / LINE_HEIGHT,
           pointed = floor(grid->top + (gui->pointer.y - body.y) / LINE_HEIGHT);
    uint32_t chosen = chosen_line(app, page), count = page->listing->count;
    if (chosen != NO_LINE && grid->revealed_row != app->state.pinned) {
        grid->revealed_row = app->state.pinned;
        if (chosen < grid->top || chosen + 1 > grid->top + shown)
            grid->top = chosen - floor(shown / 2);
    }
    if (gui_hit(gui, id, body) && gui_take(gui, EVENT_PRESS)) {
        gui->focus = id;
        if (pointed < count)
            choose_line(app, grid, page->listing, (uint32_t)pointed);
    }
    if (!gui_focusable(gui, id, body) || count == 0)
        return;
    grid->left +=
        NARROWEST_COLUMN_PX * (gui_take_key(gui, SDLK_RIGHT) - gui_take_key(gui, SDLK_LEFT));
    grid->top +=
        floor(shown) * (gui_take_key(gui, SDLK_PAGEDOWN) - gui_take_key(gui, SDLK_PAGEUP)) +
        (double)count * (gui_take_key(gui, SDLK_END) - gui_take_key(gui, SDLK_HOME));
    int by = gui_take_key(gui, SDLK_DOWN) - gui_take_key(gui, SDLK_UP);
    if (!by)
        return;
    uint32_t line =
        (uint32_t)clamped(chosen == NO_LINE ? ceil(grid->top) : (double)chosen + by, 0, count - 1);
    choose_line(app, grid, page->listing, line);
    show_line(grid, line, shown);
}

static void run_wheel(Gui *gui, TableGrid *grid, Rect room)
{
    if (gui->menu || !rect_contains(room, gui->pointer) ||
        gui->hover == widget_id("outside the dialog", 0) || !gui_take(gui, EVENT_WHEEL))
        return;
    Pixel wheel = gui->event.shift ? (Pixel){-gui->event.wheel.y, 0} : gui->event.wheel;
    grid->top -= LINES_A_NOTCH * wheel.y;
    grid->left += NARROWEST_COLUMN_PX / 2 * wheel.x;
}

static double y_of(const TableGrid *grid, Rect body, uint32_t line)
{
    return body.y + round((line - grid->top) * LINE_HEIGHT);
}

static void paint_stripes(App *app, const TableGrid *grid, const TablePage *page, Rect body)
{
    Gui *gui = &app->gui;
    for (uint32_t line = (uint32_t)grid->top;
         line < page->listing->count && y_of(grid, body, line) < body.y + body.h; line++) {
        Rect row = {body.x, y_of(grid, body, line), body.w, LINE_HEIGHT};
        bool is_pointed =
            gui->hover == widget_id("table lines", 0) && rect_contains(row, gui->pointer);
        if (line == chosen_line(app, page))
            paint_fill(gui->list, row, color_with_alpha(gui->theme->accent, 0.18));
        else if (is_pointed || line % 2)
            paint_fill(gui->list, row,
                       color_with_alpha(gui->theme->quiet_text, is_pointed ? 0.16 : 0.06));
    }
}

/* `column_rect` is that of its cells. */
static void paint_cells(Gui *gui, const TableGrid *grid, const TablePage *page, int column,
                        Rect column_rect, Alignment alignment)
{
    for (uint32_t line = MAX(page->first, (uint32_t)grid->top);
         line < page->first + page->lines->len &&
         y_of(grid, column_rect, line) < column_rect.y + column_rect.h;
         line++) {
        const char *cell = ((GStrv)page->lines->pdata[line - page->first])[column];
        bool is_the_rest = page->listing->groups && column == 0 && page->listing->items[line] == 0;
        g_autofree char *start = g_strdelimit(
            g_utf8_substring(cell, 0,
                             MIN(SHOWN_CHARACTERS, g_utf8_strlen(cell, 4L * SHOWN_CHARACTERS))),
            "\r\n\t", ' ');
        paint_text(gui->list, is_the_rest ? "(in none of them)" : start, FONT_CELL,
                   gui->theme->text,
                   (Rect){column_rect.x + 8, y_of(grid, column_rect, line), column_rect.w - 16,
                          LINE_HEIGHT},
                   alignment);
    }
}

void table_grid_run(App *app, TableGrid *grid, const TablePage *page, Rect room)
{
    Gui *gui = &app->gui;
    DisplayList *list = gui->list;
    const Listing *listing = page->listing;
    double width = measure_columns(grid, page);
    Rect body = room, head = cut_top(&body, table_header_height(listing));
    Rect right = cut_right(&body, SCROLLBAR_PX),
         foot = {body.x, body.y + body.h - SCROLLBAR_PX, body.w, SCROLLBAR_PX};
    body.h -= width > body.w ? SCROLLBAR_PX : 0;
    grid->lines_in_view = (uint32_t)greater(0, body.h / LINE_HEIGHT) + 2;
    run_input(app, grid, page, body);
    run_wheel(gui, grid, room);
    scrollbar(gui, widget_id("table scrollbar", 0), right, &grid->top, body.h / LINE_HEIGHT,
              listing->count);
    scrollbar(gui, widget_id("table scrollbar", 1), foot, &grid->left, body.w, width);
    Rect outer = paint_clip(list, body);
    paint_stripes(app, grid, page, body);
    double x = room.x - round(grid->left);
    for (int column = 0; listing->columns[column] && x < room.x + room.w; column++) {
        Rect cell = {x, head.y, g_array_index(grid->widths, double, column), head.h};
        x += cell.w;
        if (x < room.x)
            continue;
        paint_clip(list, room);
        paint_fill(list, (Rect){x - 1, head.y, 1, head.h + body.h}, gui->theme->edge);
        Alignment alignment = table_header_run(app, listing, column, cell, &grid->sorting);
        paint_clip(list, body);
        if (gui->drawing)
            paint_cells(gui, grid, page, column, (Rect){cell.x, body.y, cell.w, body.h}, alignment);
    }
    paint_clip(list, outer);
    paint_fill(list, (Rect){room.x, body.y - 1, room.w, 1}, gui->theme->edge);
}
