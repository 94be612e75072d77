/* A display list as SVG or PDF. Errors of the stream are left in it. */
#pragma once

#include "draw/paint/display_list.h"

#include <stdio.h>

/* Draws what lies under the list. May be NULL. */
typedef void Underlay(cairo_t *cr, const void *data);

typedef struct {
    const DisplayList *list;
    Size size;
    Underlay *underlay;
    const void *underlay_data;
    Underlay *streets; /* over that, in a group of its own, with the same data */
    Size page;         /* in pixels or points; 0 for the list's size */
    double scale;      /* those for each of the list's; likewise */
    bool is_in_points;
    const char *family; /* of the font, for an SVG to name; or NULL */
} VectorPage;

/* Its words are text that can be edited, and its parts are named groups. */
gboolean vector_write_svg(VectorPage page, FILE *out, GError **error);
gboolean vector_write_pdf(VectorPage page, FILE *out, GError **error);
