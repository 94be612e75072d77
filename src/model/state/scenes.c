#include "model/state/scenes.h"

#include "base/number.h"

#include <glib.h>
#include <inttypes.h>
#include <string.h>

#define SEPARATOR "\x1e"
#define LETTERS_A_SECOND 16.0
#define TO_LOOK_S 1.5
enum { HOLD, WIDTH, HEIGHT, TIME, CAPTION, FOLLOWED, COMMANDS, FIELD_COUNT };

SceneList scenes_unpack(const char *scenes)
{
    SceneList list = {0};
    g_auto(GStrv) lines = g_strsplit(scenes ? scenes : "", "\n", MAX_SCENES + 1);
    for (GStrv line = lines; *line && **line && list.count < MAX_SCENES; line++) {
        g_auto(GStrv) fields = g_strsplit(*line, SEPARATOR, FIELD_COUNT);
        list.items[list.count++] =
            (KeptScene){g_ascii_strtod(fields[HOLD], NULL),
                        {g_ascii_strtod(fields[WIDTH], NULL), g_ascii_strtod(fields[HEIGHT], NULL)},
                        g_ascii_strtoll(fields[TIME], NULL, 10),
                        g_intern_string(fields[CAPTION]),
                        g_intern_string(fields[FOLLOWED]),
                        g_intern_string(fields[COMMANDS])};
    }
    return list;
}

static void append_text(GString *line, const char *text)
{
    g_autofree char *plain = g_strdelimit(g_strdup(text), SEPARATOR "\r\n", ' ');
    g_string_append_printf(line, SEPARATOR "%s", plain);
}

const char *scenes_pack(const SceneList *list)
{
    g_autoptr(GString) packed = g_string_new(NULL);
    for (const KeptScene *scene = list->items; scene < list->items + list->count; scene++) {
        g_string_append_printf(packed, "%s" SEPARATOR "%.0f" SEPARATOR "%.0f" SEPARATOR "%" PRId64,
                               number_text(scene->hold_s).text, scene->size.w, scene->size.h,
                               scene->time);
        append_text(packed, scene->caption);
        append_text(packed, scene->followed);
        append_text(packed, scene->commands);
        g_string_append_c(packed, '\n');
    }
    return list->count > 0 ? g_intern_string(packed->str) : NULL;
}

double caption_reading_s(const char *caption)
{
    return TO_LOOK_S + (caption ? (double)g_utf8_strlen(caption, -1) : 0) / LETTERS_A_SECOND;
}
