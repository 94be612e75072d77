#include "draw/web/markup.h"

#include "base/failure.h"
#include "base/output_file.h"
#include "draw/map/assets.h"
#include "draw/publish/palette.h"
#include "draw/web/content.h"

#include <gio/gio.h>
#include <png.h>

static char *asset_text(const char *name)
{
    g_autoptr(GBytes) bytes = asset_bytes(name);
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

/* As base64, in which no text of the user's can be taken for markup. */
static char *packed(json_t *data, GError **error)
{
    g_autofree char *worker = asset_text("web/page/worker.min.js");
    json_object_set_new(data, "worker", json_string(worker));
    g_autofree char *text = json_dumps(data, JSON_COMPACT | JSON_REAL_PRECISION(9));
    g_autoptr(GOutputStream) memory = g_memory_output_stream_new_resizable();
    g_autoptr(GZlibCompressor) gzip = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP, -1);
    g_autoptr(GOutputStream) out = g_converter_output_stream_new(memory, G_CONVERTER(gzip));
    if (!g_output_stream_write_all(out, text, strlen(text), NULL, NULL, error) ||
        !g_output_stream_close(out, NULL, error))
        return NULL;
    GMemoryOutputStream *bytes = G_MEMORY_OUTPUT_STREAM(memory);
    return g_base64_encode(g_memory_output_stream_get_data(bytes),
                           g_memory_output_stream_get_data_size(bytes));
}

/* With few colours, it takes a quarter of the room. */
static char *encoded_still(Canvas still, GError **error)
{
    uint8_t colors[3 * PALETTE_COLORS];
    g_autofree uint8_t *pixels = g_malloc_n((size_t)still.width, (size_t)still.height);
    Palette *palette = palette_new();
    palette_count(palette, still);
    palette_choose(palette, colors);
    palette_map(palette, still, pixels);
    palette_free(palette);
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)still.width,
                       .height = (png_uint_32)still.height,
                       .format = PNG_FORMAT_RGB_COLORMAP,
                       .colormap_entries = PALETTE_COLORS};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    g_autofree guchar *bytes = g_malloc(size);
    if (png_image_write_to_memory(&image, bytes, &size, 0, pixels, 0, colors))
        return g_base64_encode(bytes, size);
    fail(error, "the page's still picture: %s", image.message);
    return NULL;
}

static char *theme_css(const Theme *theme)
{
    return g_strdup_printf("color-scheme:%s;--panel:#%08x;--text:#%08x;--quiet:#%08x;--accent:#%"
                           "08x;--on-accent:#%08x;--edge:#%08x;--hover:#%08x",
                           theme->dark ? "dark" : "light", theme->panel, theme->text,
                           theme->quiet_text, theme->accent, theme->on_accent, theme->edge,
                           theme->hover);
}

static char *escaped(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return g_markup_escape_text(valid, -1);
}

/* In one pass, so that what is put in is never searched for fields. */
static void fill_in(FILE *out, const char *template, const char *const fields[][2], size_t count)
{
    for (const char *at = template; *at;) {
        size_t field = 0;
        while (field < count && !g_str_has_prefix(at, fields[field][0]))
            field++;
        if (field == count) {
            fputc(*at++, out);
            continue;
        }
        fputs(fields[field][1], out);
        at += strlen(fields[field][0]);
    }
}

gboolean web_markup_save(WebMarkup markup, const char *path, GError **error)
{
    g_autofree char *data = packed(markup.data, error),
                    *still = data ? encoded_still(markup.still, error) : NULL;
    g_autoptr(OutputFile) file = still ? output_file_open(path, error) : NULL;
    if (!file)
        return FALSE;
    g_autofree char *template = asset_text("web/page/page.html"),
                    *style = asset_text("web/page/page.min.css"),
                    *script = asset_text("web/page/page.min.js"),
                    *licences = asset_text("web/licences.txt"), *title = escaped(markup.title),
                    *description = escaped(markup.description), *theme = theme_css(markup.theme);
    const char *const fields[][2] = {{"{{title}}", title},   {"{{description}}", description},
                                     {"{{theme}}", theme},   {"{{style}}", style},
                                     {"{{still}}", still},   {"{{data}}", data},
                                     {"{{script}}", script}, {"{{licences}}", licences}};
    fill_in(file->stream, template, fields, G_N_ELEMENTS(fields));
    return output_file_commit(file, error);
}
