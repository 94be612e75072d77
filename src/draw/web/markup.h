/* The one HTML file of a page, from web/page/page.html. */
#pragma once

#include "draw/paint/canvas.h"
#include "draw/paint/theme.h"

#include <glib.h>
#include <jansson.h>

typedef struct {
    const char *title, *description;
    const Theme *theme;
    Canvas still; /* for readers with no scripts */
    json_t *data; /* it gets the worker's code too */
} WebMarkup;

gboolean web_markup_save(WebMarkup markup, const char *path, GError **error);
