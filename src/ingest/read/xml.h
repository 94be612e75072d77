/* An XML file as a stream of elements, through expat. Names come without their prefix. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    /* Either may be NULL. `attributes` has names and values in turn. */
    void (*start)(void *data, const char *name, const char **attributes);
    /* `text` is what stands after the element's last child. Returning false ends the stream. */
    bool (*end)(void *data, const char *name, const char *parent, const char *text);
    void *data;
} XmlListener;

gboolean xml_stream(const char *path, XmlListener listener, GError **error);

/* Empty if there is none. */
const char *xml_attribute(const char **attributes, const char *name);
