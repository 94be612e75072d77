#include "draw/paint/label_look.h"

#include "draw/paint/cairo_shapes.h"
#include "draw/paint/glyph.h"

#include <math.h>

/* At 100 per cent. */
#define ICON_PX 28
#define FONT_PX 12
#define PADDING_X 8
#define PADDING_Y 3
#define STRIPE_PX 4
#define NAME_WIDTH 230
#define CARD_WIDTH 150
#define TEXT_WIDTH 360
#define NOTE_WIDTH 190
/* A line has more room above and below than bare words need. */
#define SPARE_HEIGHT 2
enum { CARD_LINES = 4, NOTE_LINES = 8 };

static Font label_font(LabelKind kind, int percent)
{
    return (Font){FONT_PX * (float)percent / 100, kind == LABELS_NOTE ? 700 : 500};
}

static double bare_width_limit(LabelKind kind, double scale)
{
    return (kind == LABELS_NOTE ? NOTE_WIDTH : TEXT_WIDTH) * scale;
}

static int line_limit(LabelKind kind)
{
    return kind == LABELS_CARD ? CARD_LINES : kind == LABELS_NOTE ? NOTE_LINES : 1;
}

static Size padding_for(LabelKind kind, double scale)
{
    return (Size){round(PADDING_X * scale), round((PADDING_Y + 2 * (kind == LABELS_CARD)) * scale)};
}

Size label_measure(Typesetter *typesetter, const char *text, LabelKind kind, int percent)
{
    double scale = percent / 100.0;
    if (kind == LABELS_ICON)
        return (Size){round(ICON_PX * scale), round(ICON_PX * scale)};
    Size padding = padding_for(kind, scale);
    Font font = label_font(kind, percent);
    if (label_is_bare(kind)) {
        Size size = (kind == LABELS_NOTE ? typesetter_measure : typesetter_estimate)(
            typesetter, text, font, bare_width_limit(kind, scale), line_limit(kind));
        return (Size){size.w, size.h - SPARE_HEIGHT};
    }
    if (!*text)
        return (Size){font_line_height(font) + 2 * padding.h,
                      font_line_height(font) + 2 * padding.h};
    Size size = typesetter_estimate(typesetter, text, font,
                                    (kind == LABELS_CARD ? CARD_WIDTH : NAME_WIDTH) * scale,
                                    line_limit(kind));
    return (Size){size.w + 2 * padding.w, size.h + 2 * padding.h};
}

Look label_look(const Theme *theme, int percent, const LabelFace *face, Size size,
                Position position)
{
    if (label_is_bare(face->kind))
        return (Look){.kind = LOOK_LABEL,
                      .w = (float)size.w,
                      .h = (float)size.h,
                      .radius = 3,
                      .edge = theme->halo,
                      .ink = theme->text,
                      .font = label_font(face->kind, percent),
                      .label_kind = face->kind,
                      .text = face->text};
    bool is_icon = face->kind == LABELS_ICON || !*face->text;
    Color hue = theme_hue(theme, face->hue);
    return (Look){.kind = LOOK_LABEL,
                  .w = (float)size.w,
                  .h = (float)size.h,
                  .radius = 0.06F * (float)percent,
                  .fill = is_icon ? hue : theme->label,
                  .edge = is_icon ? 0x10182059 : theme->label_edge,
                  .ink = is_icon ? 0 : theme->text,
                  .accent = is_icon || !face->has_hue ? 0 : hue,
                  .font = label_font(face->kind, percent),
                  .detail = is_icon ? (int)face->symbol : 0,
                  .label_kind = is_icon ? LABELS_ICON : face->kind,
                  .position = position,
                  .text = is_icon ? "" : face->text};
}

static void draw_bare(cairo_t *cr, Typesetter *typesetter, const Look *look)
{
    int lines = line_limit(look->label_kind);
    double limit = bare_width_limit(look->label_kind, look->font.size_px / FONT_PX),
           width = typesetter_measure(typesetter, look->text, look->font, limit, lines).w;
    Pixel at = {round((look->w - width) / 2), -SPARE_HEIGHT / 2.0};
    limit = lesser(limit, width + 1);
    if (look->fill) {
        cairo_rounded_box(cr, (Rect){at.x - 3, 0, width + 6, look->h}, look->radius, NOWHERE);
        cairo_set_color(cr, look->fill);
        cairo_fill(cr);
    }
    typesetter_draw(typesetter, cr,
                    (Writing){look->text, look->font, at, limit, lines, look->ink, look->edge});
}

void label_look_draw(cairo_t *cr, Typesetter *typesetter, const Look *look)
{
    if (label_is_bare(look->label_kind)) {
        draw_bare(cr, typesetter, look);
        return;
    }
    double scale = look->font.size_px / FONT_PX;
    Rect box = {0, 0, look->w, look->h};
    cairo_rounded_box(cr, box, look->radius, look->position);
    cairo_set_color(cr, look->fill);
    cairo_fill(cr);
    cairo_rounded_box(cr, rect_grown(box, -0.5), look->radius - 0.5, look->position);
    cairo_set_color(cr, look->edge);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
    if (look->label_kind == LABELS_ICON) {
        cairo_set_color(cr, color_legible_on(look->fill));
        glyph_draw(cr, (Glyph)look->detail, rect_grown(box, -box.w * 0.14));
        return;
    }
    if (look->accent) {
        cairo_save(cr);
        cairo_rectangle(cr, 0, 0, round(STRIPE_PX * scale), box.h);
        cairo_clip(cr);
        cairo_rounded_box(cr, box, look->radius, look->position);
        cairo_set_color(cr, look->accent);
        cairo_fill(cr);
        cairo_restore(cr);
    }
    /* The slack covers kerning that makes a text wider than its estimate. */
    Size padding = padding_for(look->label_kind, scale);
    int lines = (int)lround((box.h - 2 * padding.h) / font_line_height(look->font));
    typesetter_draw(typesetter, cr,
                    (Writing){look->text,
                              look->font,
                              {padding.w + (look->accent ? scale : 0), padding.h},
                              box.w - 2 * padding.w + 3 * scale,
                              MAX(1, lines),
                              look->ink});
}
