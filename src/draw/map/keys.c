#include "draw/map/keys.h"

#include "base/number.h"
#include "draw/map/captions.h"
#include "draw/map/density.h"
#include "draw/map/dots.h"
#include "model/scene/ways.h"

#define GAP_PX 10.0
#define CAPTION_PX 16.0

static const char *value_text(DisplayList *list, double value)
{
    static const char *const UNITS[] = {"million", "billion", "trillion"};
    double size = fabs(value);
    const char *sign = value < 0 ? "−" : "";
    int unit = (int)floor(log10(size) / 3) - 2;
    if (size >= 1e6 && size < 1e15)
        return list_text(list, "%s%.3g %s", sign, size / pow(1000, unit + 2), UNITS[unit]);
    return size >= 1000 && size < 1e6
               ? list_text(list, "%s%s", sign, count_text(llround(size)).text)
               : list_text(list, "%s%.6g", sign, size);
}

static double cell_width(DisplayList *list, const SizeKey *key, int index)
{
    return ceil(greater(2 * key->dots[index].radius,
                        text_width(list, key->captions[index], FONT_SMALL))) +
           GAP_PX;
}

static void add_dot(DisplayList *list, SizeKey *key, Dot dot, const char *caption)
{
    key->dots[key->count] = dot;
    key->captions[key->count] = caption_numbers(list, caption);
    key->size.w += cell_width(list, key, key->count++);
    key->size.h = greater(key->size.h, ceil(2 * greater(4, dot.radius)) + CAPTION_PX + 5);
}

static void add_amount(DisplayList *list, SizeKey *key, const Sizes *sizes, Dot dot, double amount)
{
    dot.shape = sizes_shape(sizes, amount);
    dot.radius = (float)sizes_radius(sizes, amount);
    dot.heading = dot.shape == SHAPE_DISC ? dot.heading : NAN;
    add_dot(list, key, dot,
            isnan(amount) ? "no value"
            : amount == 0 ? "0"
                          : value_text(list, amount));
}

SizeKey size_key_make(DisplayList *list, const Sizes *sizes, Dot model, uint32_t most_rows)
{
    const Amounts *amounts = &sizes->amounts;
    SizeKey key = {0};
    double values[MAX_KEY_VALUES];
    if (!amounts->exist) {
        for (int i = 0, count = sizes_key_rows(sizes, most_rows, values); i < count; i++) {
            model.radius = (float)sizes_radius_of_rows(sizes, values[i]);
            add_dot(list, &key, model, value_text(list, values[i]));
        }
        return key;
    }
    int count = sizes_key_values(sizes, values);
    if (!amounts->is_magnitude && amounts->low < 0 && amounts->high > 0)
        add_amount(list, &key, sizes, model, sizes_key_negative(sizes, values[count / 2]));
    if (!amounts->is_magnitude && amounts->has_zero)
        add_amount(list, &key, sizes, model, 0);
    for (int i = 0; i < count; i++)
        add_amount(list, &key, sizes, model, values[i]);
    if (amounts->has_missing)
        add_amount(list, &key, sizes, model, NAN);
    return key;
}

void paint_size_key(DisplayList *list, const SizeKey *key, Rect rect)
{
    double x = rect.x + 1, bottom = rect.y + rect.h - CAPTION_PX;
    for (int i = 0; i < key->count; i++) {
        double width = cell_width(list, key, i);
        paint_dot(list, &key->dots[i],
                  (Pixel){x + width / 2, bottom - 2 - greater(4, key->dots[i].radius)}, 1);
        paint_text(list, key->captions[i], FONT_SMALL, list->theme->quiet_text,
                   (Rect){x, bottom, width, CAPTION_PX}, ALIGN_CENTER);
        x += width;
    }
}

double width_key_weight(const StepLayer *found, int index)
{
    /* The widest is 1, 2 or 5 times a power of ten, and so are the others. */
    bool is_five = *short_number_text(found->widest_weight).text == '5';
    const double shares[WIDTH_KEY_LINES] = {0.1, is_five ? 0.4 : 0.5, 1};
    return shares[index] * found->widest_weight;
}

void paint_width_key(DisplayList *list, const StepLayer *found, Rect rect)
{
    double cell = (WIDTH_KEY_SIZE.w - 4) / WIDTH_KEY_LINES;
    for (int i = 0; i < WIDTH_KEY_LINES; i++) {
        double weight = width_key_weight(found, i), x = rect.x + 2 + i * cell;
        paint_stroke(list, (Pixel){x + 6, rect.y + 7}, (Pixel){x + cell - 6, rect.y + 7},
                     way_width_px(found, weight), theme_hue(list->theme, HUE_GREY));
        paint_text(list, caption_numbers(list, short_number_text(weight).text), FONT_SMALL,
                   list->theme->quiet_text, (Rect){x, rect.y + 13, cell, CAPTION_PX}, ALIGN_CENTER);
    }
}

void paint_density_key(DisplayList *list, const Density *density, Rect rect)
{
    enum { BANDS = 39 };
    Color ink = list->theme->quiet_text;
    double side = density->square_px;
    Rect bar = {rect.x + 6, rect.y + 25, DENSITY_KEY_SIZE.w - 12, 9};
    paint_text(list, "Points in such a square", FONT_SMALL, ink,
               (Rect){bar.x, rect.y + 2, bar.w, 20}, ALIGN_LEFT);
    paint_outline(list, (Rect){bar.x + bar.w - side, rect.y + 12 - side / 2, side, side}, 0, 1,
                  ink);
    for (int i = 0; i < BANDS; i++)
        paint_fill(list, (Rect){bar.x + i * bar.w / BANDS, bar.y, bar.w / BANDS, bar.h},
                   density_color(list->theme, (i + 0.5) / BANDS));
    Rect line = {bar.x, bar.y + bar.h + 2, bar.w, 15};
    double middle = bar.x + bar.w * density_level(1, 10);
    paint_text(list, "0", FONT_SMALL, ink, line, ALIGN_LEFT);
    paint_fill(list, (Rect){round(middle), bar.y + bar.h, 1, 3}, ink);
    paint_text(list, caption_count(list, llround(density->top / 10)), FONT_SMALL, ink,
               (Rect){middle - 40, line.y, 80, line.h}, ALIGN_CENTER);
    paint_text(list, list_text(list, "%s+", caption_count(list, llround(density->top))), FONT_SMALL,
               ink, line, ALIGN_RIGHT);
}
