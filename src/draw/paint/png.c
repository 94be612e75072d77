#include "draw/paint/png.h"

#include "base/failure.h"

#include <png.h>

enum { COMPRESSION_LEVEL = 2 };

static void on_error(png_structp png, png_const_charp message)
{
    fail(png_get_error_ptr(png), "%s", message);
    png_longjmp(png, 1);
}

static void write_rows(png_structp png, png_infop info, Canvas canvas)
{
    png_set_IHDR(png, info, (png_uint_32)canvas.width, (png_uint_32)canvas.height, 8,
                 PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
    png_set_compression_level(png, COMPRESSION_LEVEL);
    png_write_info(png, info);
    png_set_bgr(png);
    png_set_filler(png, 0, PNG_FILLER_AFTER);
    for (int y = 0; y < canvas.height; y++)
        png_write_row(png, (png_const_bytep)canvas_row(canvas, y));
    png_write_end(png, NULL);
}

gboolean png_write_canvas(Canvas canvas, FILE *out, GError **error)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_error, NULL);
    png_infop info = png_create_info_struct(png);
    if (setjmp(png_jmpbuf(png))) {
        png_destroy_write_struct(&png, &info);
        return FALSE;
    }
    png_init_io(png, out);
    write_rows(png, info, canvas);
    png_destroy_write_struct(&png, &info);
    return TRUE;
}
