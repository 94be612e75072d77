#include "base/parallel.h"
#include "base/random.h"
#include "data/store/dataset.h"
#include "draw/paint/blend.h"
#include "draw/paint/drawable_text.h"
#include "draw/paint/label_look.h"
#include "draw/paint/strokes.h"
#include "support/harness.h"
#include "window/ui/ticks.h"

#include <math.h>
#include <pango/pangocairo.h>

DEFINE_TEST(both_themes_have_readable_contrast)
{
    for (const Theme *const *themes = (const Theme *[]){&LIGHT_THEME, &DARK_THEME, NULL}; *themes;
         themes++) {
        const Theme *theme = *themes;
        const Color pairs[][2] = {
            {theme->text, theme->panel},       {theme->text, theme->label},
            {theme->quiet_text, theme->panel}, {theme->quiet_text, theme->hover},
            {theme->quiet_text, theme->field}, {theme->accent, theme->panel},
            {theme->on_accent, theme->accent}, {theme->alert, theme->panel}};
        for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++)
            assert_true(color_contrast(pairs[i][0], pairs[i][1]) >= 4.5);
        for (Hue hue = HUE_BLUE; hue <= HUE_GREY; hue++)
            assert_true(color_contrast(theme_hue(theme, hue),
                                       color_legible_on(theme_hue(theme, hue))) >= 3);
    }
}

DEFINE_TEST(labels_are_sized_to_their_content)
{
    Typesetter *typesetter = typesetter_new();
    free_later(typesetter, (GDestroyNotify)typesetter_free);
    const char *story = "A long report that goes on and on, so that a card has to wrap it";
    Size name = label_measure(typesetter, "Oslo", LABELS_NAME, 100),
         card = label_measure(typesetter, story, LABELS_CARD, 100);
    assert_true(name.w < 60 &&
                label_measure(typesetter, "<b>Oslo</b>", LABELS_NAME, 100).w > name.w + 30);
    assert_true(label_measure(typesetter, story, LABELS_NAME, 100).h == name.h &&
                card.h > 2 * name.h && card.w <= 166);
    assert_near(label_measure(typesetter, "Oslo", LABELS_NAME, 200).w, 2 * name.w, 2);
    assert_near(label_measure(typesetter, "東京都庁", LABELS_NAME, 100).w, 4 * 12 + 16, 1);
    /* Arabic letters join, which makes a word narrower than its letters are alone. */
    assert_true(label_measure(typesetter, "سسسس", LABELS_NAME, 100).w <
                4 * (label_measure(typesetter, "س", LABELS_NAME, 100).w - 16) + 8);
}

DEFINE_TEST(ticks_fall_on_the_calendars_boundaries)
{
    Tick ticks[8];
    g_autoptr(GTimeZone) utc = g_time_zone_new_utc();
    Timestamp from = timestamp_from_civil((Civil){2020, 11, 20, 0, 0, 0});
    assert_int_equal(ticks_between(utc, from, from + 120 * DAY, ticks, 5), 4);
    assert_string_equal(format("%s %s %s", ticks[0].text, ticks[1].text, ticks[2].text),
                        "Dec 2021 Feb");
    assert_int_equal(ticks_between(utc, -4100 * YEAR, 0, ticks, 5), 4);
    assert_string_equal(ticks[0].text, "-2000");
    /* Seconds would be too many, and end halfway. */
    assert_int_equal(ticks_between(utc, from, from + 15, ticks, 8), 4);
    assert_string_equal(ticks[3].text, "00:00:15");
}

DEFINE_TEST(the_repeated_hour_has_its_ticks_twice_and_its_times_show_their_offset)
{
    g_autoptr(Dataset) dataset = dataset_new("a");
    dataset_set_text(&dataset->timezone, "Europe/Berlin");
    dataset->window = HOUR;
    dataset->first = 0;
    dataset->last = DAY;
    g_autoptr(GTimeZone) zone = dataset_zone(dataset);
    Timestamp from = timestamp_from_civil((Civil){2021, 10, 30, 23, 30, 0}), typed;
    Tick ticks[4];
    assert_int_equal(ticks_between(zone, from, from + 3 * HOUR, ticks, 4), 3);
    assert_string_equal(format("%s %s %s", ticks[0].text, ticks[1].text, ticks[2].text),
                        "02:00 02:00 03:00");
    assert_string_equal(dataset_time_text(dataset, from + 2 * HOUR).text, "2021-10-31 02:30+01:00");
    assert_true(dataset_parse_time(dataset, "2021-10-31 02:30+01:00", &typed) &&
                typed == from + 2 * HOUR);
}

DEFINE_TEST(a_stroke_covers_its_area_and_keeps_within_the_clip)
{
    enum { SIDE = 64 };
    Random random = {5};
    for (int i = 0; i < 300; i++) {
        uint32_t pixels[SIDE * SIDE] = {0};
        bool is_inside = i % 2;
        double angle = 7 * random_unit(&random), reach = is_inside ? 20 : 60,
               width = i % 3 ? 2.5 : 1, covered = 0;
        Stroke stroke = {(float)(32 - reach * cos(angle)), (float)(32 - reach * sin(angle)),
                         (float)(32 + reach * cos(angle)), (float)(32 + reach * sin(angle)),
                         0x00ff00ff};
        strokes_draw((Canvas){pixels, SIDE, SIDE, 4 * SIDE}, (Rect){8, 8, 48, 48}, &stroke, 1,
                     width, 1);
        for (int k = 0; k < SIDE * SIDE; k++) {
            covered += (pixels[k] >> 8 & 255) / 255.0;
            assert_int_equal(pixels[k] & 0xff00ff, 0);
            assert_true(
                pixels[k] == 0 ||
                rect_contains((Rect){8, 8, 48, 48}, (Pixel){k % SIDE, floor(k / (double)SIDE)}));
        }
        if (is_inside && width > 1)
            assert_near(covered, 40 * width, 5);
        else
            assert_true(covered > 26);
    }
}

DEFINE_TEST(a_stroke_that_is_drawn_in_bands_has_no_seams)
{
    enum { SIDE = 64, ROWS = 8 };
    Random random = {6};
    for (int i = 0; i < 600; i++) {
        uint32_t whole[SIDE * SIDE] = {0}, banded[SIDE * SIDE] = {0};
        Stroke stroke = {.color = 0x0000ffff};
        for (float **end = (float *[]){&stroke.x0, &stroke.y0, &stroke.x1, &stroke.y1, NULL}; *end;
             end++)
            **end = (float)(SIDE * random_unit(&random));
        double width = 1 + i % 3, scale = i % 2 ? 1 : 1.5;
        strokes_draw((Canvas){whole, SIDE, SIDE, 4 * SIDE}, (Rect){0, 0, SIDE, SIDE}, &stroke, 1,
                     width, scale);
        for (int top = 0; top < SIDE; top += ROWS)
            strokes_draw((Canvas){banded, SIDE, SIDE, 4 * SIDE}, (Rect){0, top, SIDE, ROWS},
                         &stroke, 1, width, scale);
        for (int k = 0; k < SIDE * SIDE; k++)
            assert_near(banded[k] & 255, whole[k] & 255, 2);
    }
}

enum { SIDE = 23, PIXELS = SIDE * SIDE };

static void fill_at_random(uint32_t *pixels, Random *random, bool is_opaque)
{
    for (int i = 0; i < PIXELS; i++) {
        uint32_t alpha =
            is_opaque ? 255 : (uint32_t)clamped(600 * random_unit(random) - 200, 0, 255);
        pixels[i] = alpha;
        for (int channel = 0; channel < 3; channel++)
            pixels[i] = pixels[i] << 8 | random_below(random, alpha + 1);
    }
}

static void blend_with_pixman(uint32_t *pixels, const Overlay *overlay, Rect part)
{
    pixman_box32_t box = overlay->box, clip = overlay->clip;
    pixman_image_t *target =
                       pixman_image_create_bits(PIXMAN_a8r8g8b8, SIDE, SIDE, pixels, 4 * SIDE),
                   *source = pixman_image_create_bits(PIXMAN_a8r8g8b8, SIDE, SIDE,
                                                      overlay->image.pixels, 4 * SIDE),
                   *mask = pixman_image_create_solid_fill(
                       &(pixman_color_t){.alpha = (uint16_t)(overlay->opacity * 65535)});
    pixman_transform_t transform = {
        {{pixman_double_to_fixed(part.w / (box.x2 - box.x1)), 0, pixman_double_to_fixed(part.x)},
         {0, pixman_double_to_fixed(part.h / (box.y2 - box.y1)), pixman_double_to_fixed(part.y)},
         {0, 0, pixman_fixed_1}}};
    pixman_image_set_transform(source, &transform);
    pixman_image_set_filter(source, PIXMAN_FILTER_BILINEAR, NULL, 0);
    pixman_image_set_repeat(source, PIXMAN_REPEAT_PAD);
    pixman_image_composite32(PIXMAN_OP_OVER, source, mask, target, clip.x1 - box.x1,
                             clip.y1 - box.y1, 0, 0, clip.x1, clip.y1, clip.x2 - clip.x1,
                             clip.y2 - clip.y1);
    pixman_image_unref(mask);
    pixman_image_unref(source);
    pixman_image_unref(target);
}

DEFINE_TEST(blending_agrees_with_pixman_at_any_scale_and_keeps_within_the_clip)
{
    Random random = {7};
    for (int round = 0; round < 300; round++) {
        uint32_t image[PIXELS], ours[PIXELS], theirs[PIXELS];
        fill_at_random(image, &random, false);
        fill_at_random(ours, &random, true);
        memcpy(theirs, ours, sizeof ours);
        bool is_scaled = round % 3 > 0;
        int x = (int)random_below(&random, 9) - 4, y = (int)random_below(&random, 9) - 4;
        Overlay overlay = {{image, SIDE, SIDE, 4 * SIDE},
                           {x, y, x + SIDE, y + SIDE},
                           {4, 5, 5 + round % 14, 18},
                           round % 2 ? 1 : random_unit(&random)};
        double left = 10 * random_unit(&random), top = 10 * random_unit(&random),
               size = 1 + 40 * random_unit(&random);
        Rect part = is_scaled ? (Rect){left, top, size, size} : (Rect){0, 0, SIDE, SIDE};
        if (is_scaled)
            blend_scaled((Canvas){ours, SIDE, SIDE, 4 * SIDE}, &overlay, part);
        else
            blend_unscaled((Canvas){ours, SIDE, SIDE, 4 * SIDE}, &overlay);
        blend_with_pixman(theirs, &overlay, part);
        /* pixman places a sample to a 128th of a pixel, and rounds down. */
        for (size_t i = 0; i < sizeof ours; i++)
            assert_in_range(abs(((uint8_t *)ours)[i] - ((uint8_t *)theirs)[i]), 0,
                            is_scaled ? 5 : 2);
    }
}

DEFINE_TEST(a_mix_runs_from_one_image_to_the_other)
{
    uint32_t from[5] = {0, 0, 0, 0xffff0000, 0xffff0000}, to[5] = {0xff102030, 0, 0, 0, 0xff0000ff},
             mix[5];
    blend_mix(mix, from, to, 5, 0);
    assert_memory_equal(mix, from, sizeof mix);
    blend_mix(mix, from, to, 5, 1);
    assert_memory_equal(mix, to, sizeof mix);
    blend_mix(mix, from, to, 5, 0.5);
    assert_memory_equal(mix, ((uint32_t[]){0x80081018, 0, 0, 0x80800000, 0xff800080}), sizeof mix);
}

static void count_part(int part, void *counts)
{
    ((int *)counts)[part]++;
}

DEFINE_TEST(a_pool_has_done_each_part_once_when_a_run_returns)
{
    ThreadPool *pool = thread_pool_new();
    for (int round = 0; round < 2000; round++) {
        int counts[16] = {0}, parts = round % 17;
        thread_pool_run(pool, parts, count_part, counts);
        for (int i = 0; i < 16; i++)
            assert_int_equal(counts[i], i < parts);
    }
    thread_pool_free(pool);
}

/* How far to the right the first `part` of the text is drawn. */
static int drawn_x(const char *text, const char *part)
{
    g_autofree char *marked = text_with_direction_marks(text);
    g_autoptr(PangoFontMap) fonts = pango_cairo_font_map_new();
    PangoContext *context = pango_font_map_create_context(fonts);
    free_later(context, g_object_unref);
    g_autoptr(PangoLayout) layout = pango_layout_new(context);
    PangoRectangle at;
    pango_layout_set_text(layout, marked, -1);
    pango_layout_index_to_pos(layout, (int)(strstr(marked, part) - marked), &at);
    return at.x;
}

DEFINE_TEST(a_minus_and_an_arrow_keep_their_meaning_beside_right_to_left_names)
{
    assert_true(drawn_x("محطة -12.5", "-") < drawn_x("محطة -12.5", "1"));
    assert_true(drawn_x("עמק −7", "−") < drawn_x("עמק −7", "7"));
    assert_true(drawn_x("محطة 2021-03-07", "2021") < drawn_x("محطة 2021-03-07", "07"));
    static const char *const WAYS[][2] = {{"חיפה", "אילת"}, {"جدة", "Tabuk"}, {"Amman", "جدة"}};
    for (size_t i = 0; i < G_N_ELEMENTS(WAYS); i++) {
        const char *way = format("%s → %s", WAYS[i][0], WAYS[i][1]);
        assert_true(drawn_x(way, WAYS[i][0]) < drawn_x(way, "→") &&
                    drawn_x(way, "→") < drawn_x(way, WAYS[i][1]));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(both_themes_have_readable_contrast),
        TEST(a_stroke_covers_its_area_and_keeps_within_the_clip),
        TEST(a_stroke_that_is_drawn_in_bands_has_no_seams),
        TEST(blending_agrees_with_pixman_at_any_scale_and_keeps_within_the_clip),
        TEST(a_mix_runs_from_one_image_to_the_other),
        TEST(a_pool_has_done_each_part_once_when_a_run_returns),
        TEST(labels_are_sized_to_their_content),
        TEST(the_repeated_hour_has_its_ticks_twice_and_its_times_show_their_offset),
        TEST(ticks_fall_on_the_calendars_boundaries),
        TEST(a_minus_and_an_arrow_keep_their_meaning_beside_right_to_left_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
