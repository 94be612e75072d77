#include "base/failure.h"
#include "draw/publish/encoder.h"
#include "draw/publish/palette.h"

#include <cgif.h>

/* GIF counts hundredths of a second, so only some rates are exact. */
enum { FRAMES_PER_SECOND = 25 };

typedef struct {
    OutputFile *file;
    Palette *palette;
    CGIF *gif; /* from the first frame on */
    uint8_t *indices;
} Gif;

static void *open_gif(OutputFile *file, int width, int height, const char **caveat G_GNUC_UNUSED,
                      GError **error G_GNUC_UNUSED)
{
    Gif gif = {.file = file,
               .palette = palette_new(),
               .indices = g_malloc((size_t)width * (size_t)height)};
    return g_memdup2(&gif, sizeof gif);
}

static void preview(void *gif, Canvas frame)
{
    palette_count(((Gif *)gif)->palette, frame);
}

static int write_bytes(void *file, const uint8_t *bytes, const size_t count)
{
    return fwrite(bytes, 1, count, file) == count ? 0 : -1;
}

/* One palette for all frames lets each store only the pixels that changed. */
static gboolean add(void *data, Canvas frame, GError **error)
{
    Gif *gif = data;
    if (!gif->gif) {
        uint8_t rgb[3 * PALETTE_COLORS];
        palette_choose(gif->palette, rgb);
        gif->gif = cgif_newgif(&(CGIF_Config){.pGlobalPalette = rgb,
                                              .numGlobalPaletteEntries = PALETTE_COLORS,
                                              .attrFlags = CGIF_ATTR_IS_ANIMATED,
                                              .width = (uint16_t)frame.width,
                                              .height = (uint16_t)frame.height,
                                              .pWriteFn = write_bytes,
                                              .pContext = gif->file->stream});
    }
    palette_map(gif->palette, frame, gif->indices);
    CGIF_FrameConfig config = {.pImageData = gif->indices,
                               .delay = 100 / FRAMES_PER_SECOND,
                               .genFlags = CGIF_FRAME_GEN_USE_TRANSPARENCY |
                                           CGIF_FRAME_GEN_USE_DIFF_WINDOW};
    return (gif->gif && cgif_addframe(gif->gif, &config) == CGIF_OK) ||
           fail_errno(error, gif->file->path);
}

static gboolean close_gif(void *data, GError **error)
{
    g_autofree Gif *gif = data;
    gboolean ok =
        !gif->gif || cgif_close(gif->gif) == CGIF_OK || fail_errno(error, gif->file->path);
    palette_free(gif->palette);
    g_free(gif->indices);
    return ok;
}

const FilmFormat GIF_FORMAT = {".gif", FRAMES_PER_SECOND, open_gif, preview, add, close_gif};
