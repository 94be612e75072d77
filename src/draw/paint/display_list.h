/* What one frame shows, back to front, in pixels at a scale of 1. The window and PNG files get it
 * through the compositor, SVG and PDF through vector.h. */
#pragma once

#include "draw/paint/area_fill.h"
#include "draw/paint/glyph.h"
#include "draw/paint/look.h"

typedef enum { ITEM_LOOK, ITEM_FILL, ITEM_IMAGE, ITEM_STROKES, ITEM_AREAS, ITEM_CLIP } ItemKind;

typedef struct {
    ItemKind kind;
    Rect rect; /* a look uses only its corner */
    double opacity;
    union {
        Look look;
        Color color;
        const char *group; /* that a clip begins; or NULL */
        struct {
            cairo_surface_t *surface; /* must outlive the frame */
            Rect part;                /* in its pixels */
        } image;
        struct {
            unsigned first, count; /* in the list's */
            double width;
        } strokes;
        struct {
            AreaView view;  /* its areas must outlive the frame */
            unsigned first; /* of its colours, in the list's */
        } areas;
    };
} Item;

typedef struct {
    GArray *items;
    GArray *strokes, *colors;
    GStringChunk *texts;
    GArray *kept; /* see `display_list_kept` */
    Typesetter *typesetter;
    const Theme *theme;
    Rect clip;
    bool is_hurried; /* frames follow each other, so fine detail may give way to speed */
} DisplayList;

DisplayList *display_list_new(void);
void display_list_free(DisplayList *list);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DisplayList, display_list_free)

void display_list_begin(DisplayList *list, const Theme *theme, Size size);

/* Replaces the clip, and returns the one before. */
Rect paint_clip(DisplayList *list, Rect clip);

/* What follows is in a group of that name, where the format has groups. The name must be a
 * constant. */
void paint_group(DisplayList *list, const char *name);

/* Moves the item that was painted last to `index`, under those painted since. A panel uses this
 * to get a background once its height is known. */
void display_list_sink_last(DisplayList *list, unsigned index);

/* The look's text must outlive the frame. */
void paint_look(DisplayList *list, const Look *look, Pixel at, double opacity);
void paint_fill(DisplayList *list, Rect rect, Color color);
void paint_stroke(DisplayList *list, Pixel from, Pixel to, double width, Color color);
void paint_image(DisplayList *list, cairo_surface_t *surface, Rect part, Rect rect, double opacity);

/* Returns room for their colours, which is clear, and holds until the next call. */
Color *paint_areas(DisplayList *list, AreaView view);
AreaColors display_list_area_colors(const DisplayList *list, const Item *item);

/* A slot for a surface that is slow to make. It is NULL at first, and is kept while it is asked
 * for. The pointer holds until the next call. */
cairo_surface_t **display_list_kept(DisplayList *list, uint64_t key);

/* An `edge` of 0 draws none. */
void paint_box(DisplayList *list, Rect rect, double radius, Color fill, Color edge);
void paint_outline(DisplayList *list, Rect rect, double radius, double width, Color color);
/* In the theme's colours, lifted off the map by a shadow. */
void paint_panel(DisplayList *list, Rect rect, int shadow_px);
void paint_glyph(DisplayList *list, Glyph glyph, Pixel center, double size, Color color);
void paint_arrow(DisplayList *list, Pixel from, Pixel to, Color color, bool head);

typedef enum { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT } Alignment;

/* These copy their text. One line, centred on the height of `rect`; returns its width. */
double paint_text(DisplayList *list, const char *text, Font font, Color color, Rect rect,
                  Alignment alignment);
/* Wrapped; returns its height. */
double paint_paragraph(DisplayList *list, const char *text, Font font, Color color, Pixel at,
                       double width, int lines);

double text_width(DisplayList *list, const char *text, Font font);
double paragraph_height(DisplayList *list, const char *text, Font font, double width, int lines);

/* Formats a string that lasts until the next frame begins. */
const char *list_text(DisplayList *list, const char *format, ...) G_GNUC_PRINTF(2, 3);
