#include "draw/web/content.h"

#include "draw/paint/dot_look.h"

#include <math.h>

static JsonSet set_make(void)
{
    return (JsonSet){json_array(), g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
}

static void set_clear(JsonSet *set)
{
    json_decref(set->items);
    g_hash_table_unref(set->numbers);
}

static bool set_find(const JsonSet *set, const char *key, unsigned *number)
{
    gpointer found = NULL;
    bool has_it = g_hash_table_lookup_extended(set->numbers, key, NULL, &found);
    *number = GPOINTER_TO_UINT(found);
    return has_it;
}

static unsigned set_add(JsonSet *set, const char *key, json_t *value)
{
    unsigned number = g_hash_table_size(set->numbers);
    g_hash_table_insert(set->numbers, g_strdup(key), GUINT_TO_POINTER(number));
    json_array_append_new(set->items, value);
    return number;
}

WebContent web_content_make(Store *store, DisplayList *list, char **details, atomic_bool *cancel)
{
    WebContent content = {
        store,      list,       details,
        set_make(), set_make(), g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL),
        cancel};
    web_text(&content, "");
    return content;
}

void web_content_clear(WebContent *content)
{
    set_clear(&content->texts);
    set_clear(&content->looks);
    g_hash_table_unref(content->ids);
}

json_t *web_string(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return json_string(valid);
}

NumberText web_color(Color color)
{
    NumberText css = {""};
    if (color & 255)
        g_snprintf(css.text, sizeof css.text, "#%08x", color);
    return css;
}

unsigned web_text(WebContent *content, const char *text)
{
    unsigned number;
    return set_find(&content->texts, text, &number)
               ? number
               : set_add(&content->texts, text, web_string(text));
}

unsigned web_look(WebContent *content, const Look *dot, double opacity)
{
    bool is_marker = dot->kind == LOOK_MARKER;
    DotForm form = is_marker ? FORM_DISC : (DotForm)dot->detail;
    double rounded = round(20 * opacity) / 20;
    char key[80];
    g_snprintf(key, sizeof key, "%d %u %x %x %g %g", is_marker, form, dot->fill, dot->edge,
               dot->line_px, rounded);
    unsigned number;
    if (set_find(&content->looks, key, &number))
        return number;
    Pixel corners[MOST_FORM_CORNERS];
    json_t *list = json_array();
    for (int i = 0, count = dot_form_corners(form, corners); i < count; i++)
        json_array_append_new(list, json_pack("[ff]", corners[i].x, corners[i].y));
    return set_add(&content->looks, key,
                   json_pack("{ss so ss ss sf sf}", "form",
                             is_marker            ? "arrow"
                             : form == FORM_CROSS ? "cross"
                             : form == FORM_DISC  ? "disc"
                                                  : "polygon",
                             "corners", list, "fill", web_color(dot->fill).text, "edge",
                             web_color(dot->edge).text, "line", (double)dot->line_px, "opacity",
                             rounded));
}

unsigned web_id(WebContent *content, const Layer *layer, uint32_t point_id)
{
    int64_t key = (int64_t)point_id << 8 | layer->key;
    unsigned id = GPOINTER_TO_UINT(g_hash_table_lookup(content->ids, &key));
    if (id == 0) {
        id = g_hash_table_size(content->ids) + 1;
        g_hash_table_insert(content->ids, g_memdup2(&key, sizeof key), GUINT_TO_POINTER(id));
    }
    return id;
}
