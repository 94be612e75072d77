/* What all parts of a page's data share. web/page/data.d.ts describes that data. */
#pragma once

#include "draw/paint/display_list.h"
#include "model/scene/step.h"

#include <jansson.h>

/* Values that are written once, and referred to by their numbers. */
typedef struct {
    json_t *items;
    GHashTable *numbers;
} JsonSet;

typedef struct {
    Store *store;
    DisplayList *list; /* for words and keys, with the page's theme */
    char **details;    /* the columns that the author adds to a mark's; never NULL */
    JsonSet texts, looks;
    GHashTable *ids;
    atomic_bool *cancel;          /* may be NULL */
    bool names_spots[MAX_LAYERS]; /* so it holds a column that no setting names */
} WebContent;

WebContent web_content_make(Store *store, DisplayList *list, char **details, atomic_bool *cancel);
void web_content_clear(WebContent *content);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(WebContent, web_content_clear)

/* Their numbers. The empty text has 0. */
unsigned web_text(WebContent *content, const char *text);
unsigned web_look(WebContent *content, const Look *dot, double opacity);
/* From 1, in the order in which points are first met. */
unsigned web_id(WebContent *content, const Layer *layer, uint32_t point_id);

/* A legend's entry, among those of all layers. */
static inline int web_entry(int layer, int entry)
{
    return layer * LEGEND_ENTRIES + entry;
}

json_t *web_string(const char *text);
/* As CSS writes it; empty if it is clear. */
NumberText web_color(Color color);
