#include "draw/map/areas.h"

#define SWATCH_PX 13.0

static Color color_of(const Theme *theme, const Color *palette, uint32_t fill)
{
    return fill <= HUE_COUNT ? palette[fill] : theme_hue(theme, (Hue)(fill - 1));
}

static Color fill_between(Color from, Color to, double change)
{
    /* A value comes and goes in its own colour. */
    return color_between(from ? from : to & ~255U, to ? to : from & ~255U, change);
}

void paint_filled_areas(DisplayList *list, MapMoment moment, Pixel origin)
{
    const SceneStep *step = moment.step;
    Pixel corner = viewport_project(moment.view, (World){0, 0});
    double change = step_change_at(step, moment.plan_ms);
    for (const StepLayer *found = step->layers; found < step->layers + step->state.layer_count;
         found++) {
        if (!found->areas || found->areas->count == 0)
            continue;
        Color palette[HUE_COUNT + 1] = {0};
        for (Hue hue = 0; hue < HUE_COUNT; hue++)
            palette[hue + 1] = theme_hue(list->theme, hue);
        Color *colors = paint_areas(list, (AreaView){found->areas_in_plane,
                                                     {origin.x + corner.x, origin.y + corner.y},
                                                     viewport_world_px(moment.view)});
        const uint32_t *before =
            found->fills_before && change < 1 ? found->fills_before : found->fills;
        for (size_t i = 0; i < found->areas->count; i++) {
            colors[i] = color_of(list->theme, palette, found->fills[i]);
            if (before[i] != found->fills[i])
                colors[i] =
                    fill_between(color_of(list->theme, palette, before[i]), colors[i], change);
        }
    }
}

void paint_area_swatch(DisplayList *list, Pixel center, Color color)
{
    Rect box = rect_around(center, SWATCH_PX / 2);
    paint_box(list, box, 1.5, color ? color_with_alpha(color, AREA_OPACITY) : list->theme->land,
              color ? 0 : list->theme->border);
    for (int reach = HATCH_PX - 1; !color && reach < 2 * SWATCH_PX; reach += HATCH_PX) {
        double far = lesser(reach, SWATCH_PX), near = reach - far;
        paint_stroke(list, (Pixel){box.x + far, box.y + near}, (Pixel){box.x + near, box.y + far},
                     1, list->theme->border);
    }
}
