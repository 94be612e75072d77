#include "draw/publish/page.h"

#include <math.h>

#define DOTS_AN_INCH 300
#define POINTS_AN_INCH 72
/* The shorter side of a figure as it is laid out. An upright one is seen on a phone. */
#define SHORT_SIDE_PX 720.0
#define UPRIGHT_SHORT_SIDE_PX 420.0
/* So the smallest text, of 10 pixels, has 6.5 points. */
#define LEAST_POINTS_A_PIXEL 0.65

static double enlargement_of(const SceneState *state)
{
    Size size = state->size;
    if (state->layout != LAYOUT_FIGURE)
        return 1;
    if (state->paper.w > 0)
        return greater(LEAST_POINTS_A_PIXEL * PX_AN_INCH / POINTS_AN_INCH *
                           greater(1, 85.0 / state->label_percent),
                       lesser(size.w, size.h) / SHORT_SIDE_PX);
    double upright = clamped((size.h / size.w - 1) / (16.0 / 9 - 1), 0, 1);
    return greater(1, lesser(size.w, size.h) /
                          (SHORT_SIDE_PX + upright * (UPRIGHT_SHORT_SIDE_PX - SHORT_SIDE_PX)));
}

static Size scaled(Size size, double by)
{
    return (Size){size.w * by, size.h * by};
}

Page page_of(const SceneState *state, double sharpness)
{
    bool is_on_paper = state->paper.w > 0;
    Size exact = is_on_paper ? scaled(state->paper, PX_AN_INCH / MM_AN_INCH) : state->size;
    double enlargement = enlargement_of(state),
           pixels = sharpness * (is_on_paper ? DOTS_AN_INCH / PX_AN_INCH : 1),
           vectors = is_on_paper ? POINTS_AN_INCH / PX_AN_INCH : 1;
    return (Page){{ceil(exact.w / enlargement - 1e-9), ceil(exact.h / enlargement - 1e-9)},
                  enlargement,
                  {round(exact.w * pixels), round(exact.h * pixels)},
                  pixels * enlargement,
                  scaled(exact, vectors),
                  vectors * enlargement,
                  is_on_paper};
}

void page_take_state(Page page, SceneState *state)
{
    if (page.enlargement == 1 && !page.is_on_paper)
        return;
    state->size = page.size;
    state_set_view(state, state->center, state->zoom - log2(page.enlargement));
}

void page_return_view(Page page, const SceneState *laid_out, SceneState *state)
{
    state->projection = laid_out->projection;
    state_set_view(state, laid_out->center, laid_out->zoom + log2(page.enlargement));
}
