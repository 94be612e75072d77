#include "draw/paint/glyph.h"

#include <glib.h>
#include <math.h>

/* M, L, C and Z are as in SVG. O is a circle by centre and radius; F fills what came before it. */
static const char *const PATHS[GLYPH_COUNT] = {
    [SYMBOL_NONE] = "O12 12 2.2 F O12 12 6.5",
    [SYMBOL_SKID] = "M10 21 C3 15 21 16 14 9 C12 7 12 6 12 3.5 M8.5 7 L12 3.5 L15.5 7",
    [SYMBOL_TURN] = "M7 20.5 L7 13 C7 10 9 8.5 11.5 8.5 L19 8.5 M15 4.5 L19 8.5 L15 12.5",
    [SYMBOL_CROSSING] =
        "M17 21 L17 11 M13.5 14.5 L17 11 L20.5 14.5 M3.5 7 L13 7 M9.5 3.5 L13 7 L9.5 10.5",
    [SYMBOL_PEDESTRIAN] =
        "O13 4.3 1.3 F M12.3 8.5 L11.2 14 L14.3 17 L15 21 M11.2 14 L10 17.5 L7.5 21 "
        "M7.5 12.5 L8.5 9.8 L12.3 8.5 L14.3 11.5 L17.3 12.5",
    [SYMBOL_PARKED] = "M8.5 20 L8.5 4.5 L13 4.5 C19 4.5 19 13.5 13 13.5 L8.5 13.5",
    [SYMBOL_ALONG] =
        "M8 20 L8 4.5 M4.8 7.7 L8 4.5 L11.2 7.7 M16 4 L16 19.5 M12.8 16.3 L16 19.5 L19.2 16.3",
    [SYMBOL_OTHER] = "O12 19 0.6 F M12 4.5 L12 14",
    [SYMBOL_RAIN] = "M12 3.5 C9 8 6 11 6 14.5 C6 22.5 18 22.5 18 14.5 C18 11 15 8 12 3.5 Z",
    [SYMBOL_THUNDER] = "M13.5 4 L7 13 L11.5 13 L10.5 20 L17 11 L12.5 11 Z F",
    [SYMBOL_WIND] = "M3.5 10 L14 10 C18.5 10 18 4 13.5 5 M3.5 14 L17 14 C21.5 14 21 20 16.5 19",
    [SYMBOL_GROUND] = "M4 19.5 L20 19.5 M12 19 L12 11 C12 7 15 5 19 5 C19 9 16 11.5 12 11.5 M12 15 "
                      "C8 15 5.5 13 5.5 9.5 C9 9.5 12 11 12 15",
    [GLYPH_PLUS] = "M12 5 L12 19 M5 12 L19 12",
    [GLYPH_MINUS] = "M5 12 L19 12",
    [GLYPH_CLOSE] = "M6.5 6.5 L17.5 17.5 M17.5 6.5 L6.5 17.5",
    [GLYPH_CHECK] = "M5 12.5 L10 17.5 L19 7",
    [GLYPH_DOWN] = "M7.5 10 L12 14.5 L16.5 10",
    [GLYPH_PLAY] = "M8 5.5 L18.5 12 L8 18.5 Z F",
    [GLYPH_PAUSE] = "M7 6 L9 6 L9 18 L7 18 Z M15 6 L17 6 L17 18 L15 18 Z F",
    [GLYPH_RECORD] = "O12 12 5 F",
    [GLYPH_INFO] = "O12 7.8 0.3 F O12 12 9.3 M12 11.5 L12 16.5",
    [GLYPH_SEARCH] = "O10.5 10.5 6.3 M15.3 15.3 L20 20",
    [GLYPH_CHART] = "M6 19.5 L6 12 M12 19.5 L12 5 M18 19.5 L18 9.5",
    [GLYPH_SPLIT] = "M3.5 5.5 L20.5 5.5 L20.5 18.5 L3.5 18.5 Z M12 5.5 L12 18.5",
    [GLYPH_HOME] = "M4.5 9 L4.5 4.5 L9 4.5 M15 4.5 L19.5 4.5 L19.5 9 M19.5 15 L19.5 19.5 L15 19.5 "
                   "M9 19.5 L4.5 19.5 L4.5 15",
    [GLYPH_COPY] = "M9 9 L20 9 L20 20 L9 20 Z M4.5 15 L4.5 4.5 L15 4.5",
    [GLYPH_FOLDER] = "M3.5 5.5 L9.5 5.5 L12 8.5 L20.5 8.5 L20.5 18.5 L3.5 18.5 Z",
    [GLYPH_LAYERS] = "M12 4 L20.5 9 L12 14 L3.5 9 Z M3.5 14.5 L12 19.5 L20.5 14.5",
    [GLYPH_UP] = "M7.5 14 L12 9.5 L16.5 14",
    [GLYPH_FILE] = "M6 3.5 L13.5 3.5 L18.5 8.5 L18.5 20.5 L6 20.5 Z",
    [GLYPH_MORE] = "O5.5 12 0.8 O12 12 0.8 O18.5 12 0.8 F",
    [GLYPH_GAUGE] =
        "O12 16 0.9 F M4.5 18 C1.5 11 6 5.5 12 5.5 C18 5.5 22.5 11 19.5 18 M12 16 L15.5 10.5",
    [GLYPH_TABLE] =
        "M3.5 5 L20.5 5 L20.5 19 L3.5 19 Z M3.5 9.7 L20.5 9.7 M3.5 14.3 L20.5 14.3 M9.5 5 L9.5 19",
    [GLYPH_CIRCLE] = "O12 12 0.5 F O12 12 8",
    [GLYPH_POLYGON] = "M4 10 L11.5 4 L20 8 L17.5 19.5 L7 18 Z",
    [GLYPH_PICK] = "M11 11 L20.5 14.5 L16.3 16.3 L14.5 20.5 Z F M7.5 17.5 L3.5 9 L10.5 3.5 L18.5 8",
    [GLYPH_TEXT] = "M5.5 8 L5.5 5.5 L18.5 5.5 L18.5 8 M12 5.5 L12 19 M9.5 19 L14.5 19",
    [GLYPH_SIZE] = "O5.5 16.5 2 O15 11 6",
    [GLYPH_CLOCK] = "O12 12 8.5 M12 7.5 L12 12.3 L15.3 14.3",
    [GLYPH_FILTER] = "M4 5 L20 5 L14 12.5 L14 19.5 L10 17.5 L10 12.5 Z",
};

static const char *trace_command(cairo_t *cr, const char *path)
{
    char command = *path++, *end;
    double n[6] = {0};
    for (int i = 0; i < 6 && (g_ascii_isdigit(*path) || (*path == ' ' && g_ascii_isdigit(path[1])));
         i++, path = end)
        n[i] = g_ascii_strtod(path, &end);
    if (command == 'M') {
        cairo_move_to(cr, n[0], n[1]);
    } else if (command == 'L') {
        cairo_line_to(cr, n[0], n[1]);
    } else if (command == 'C') {
        cairo_curve_to(cr, n[0], n[1], n[2], n[3], n[4], n[5]);
    } else if (command == 'O') {
        cairo_new_sub_path(cr);
        cairo_arc(cr, n[0], n[1], n[2], 0, 2 * M_PI);
    } else if (command == 'Z') {
        cairo_close_path(cr);
    } else if (command == 'F') {
        cairo_fill_preserve(cr);
        cairo_stroke(cr);
    }
    return path;
}

void glyph_draw(cairo_t *cr, Glyph glyph, Rect box)
{
    cairo_save(cr);
    cairo_translate(cr, box.x, box.y);
    cairo_scale(cr, box.w / 24, box.h / 24);
    cairo_set_line_width(cr, 2.1);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    for (const char *path = PATHS[glyph >= 0 && glyph < GLYPH_COUNT ? glyph : 0]; *path;)
        path = trace_command(cr, path);
    cairo_stroke(cr);
    cairo_restore(cr);
}
