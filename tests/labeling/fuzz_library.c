/* Any calls of the library, with any numbers. With `flow`, labels must also stay apart. */
#include "base/geo/rect.h"
#include "labeling/library/glidelabel.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_POINTS = 40, ROOM = 2 * MOST_POINTS };

typedef struct {
    const uint8_t *at, *end;
} Input;

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static int byte(Input *input)
{
    return input->at < input->end ? *input->at++ : 1;
}

/* Most are ordinary, or nearly every call would be refused. */
static double number(Input *input, double unit)
{
    static const double ODD[] = {NAN, INFINITY, -1, 1e15, -1e15, 1e-15, 16384, 1e300, 1000, 1};
    int value = byte(input);
    return value < 255 ? value * unit : ODD[byte(input) % 10];
}

static void measure(int64_t id, double *width, double *height, void *input)
{
    *width = number(input, 1);
    *height = 10 + (double)id;
}

static void check_labels(const Glide *glide, double now_ms, bool are_apart)
{
    GlideLabel labels[ROOM];
    size_t count = glide_labels_at(glide, now_ms, labels, ROOM);
    for (const GlideLabel *a = labels; a < labels + count; a++) {
        if (!isfinite(a->x + a->y) || !(a->opacity > 0 && a->opacity <= 1))
            abort();
        for (const GlideLabel *b = labels; are_apart && b < a; b++) {
            if (rects_share((Rect){a->x, a->y, a->width, a->height},
                            (Rect){b->x, b->y, b->width, b->height}) >= 0.01)
                abort();
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Input input = {data, data + size};
    GlideOptions options = glide_default_options();
    options.amount = byte(&input) % 12 - 3;
    options.labeler = byte(&input) % 4 == 3;
    options.style = byte(&input) % 2 ? GLIDE_FLOW : (GlideStyle)(byte(&input) % 8);
    options.slide_ms = number(&input, 4);
    options.fade_ms = number(&input, 4);
    options.keeps_inside = byte(&input) % 2;
    options.measure = measure;
    options.data = &input;
    Glide *glide = glide_new(&options);
    bool are_apart = options.labeler == GLIDE_STABLE && options.style == GLIDE_FLOW;
    GlidePoint points[MOST_POINTS];
    for (int i = 0; i < MOST_POINTS; i++)
        points[i] = (GlidePoint){i, 50 + i * 37 % 200, 50 + i * 11 % 90, 40, 16};
    for (int calls = 0, now_ms = 0; calls < 8 && input.at < input.end; calls++) {
        GlideRect panel;
        GlideView view = {300, 200, 1, .activity = (GlideActivity)(byte(&input) % 3),
                          .panels = &panel};
        double *fields[] = {&view.width, &view.height, &view.x, &view.y};
        *fields[byte(&input) % 4] = number(&input, 2);
        view.scale = byte(&input) % 4 ? 1 : number(&input, 0.02);
        view.panel_count = (size_t)byte(&input) % 2;
        panel = (GlideRect){number(&input, 1), 0, 80, 60};
        glide_set_view(glide, &view);
        for (int changes = byte(&input) % 8; changes > 0; changes--) {
            GlidePoint *point = &points[byte(&input) % MOST_POINTS];
            double *own[] = {&point->x,      &point->y,      &point->width,
                             &point->height, &point->weight, &point->radius};
            *own[byte(&input) % 6] = number(&input, 1);
            int flags = byte(&input);
            point->pinned = flags & 1;
            point->moves = flags & 2;
            point->text = (uint64_t)flags >> 6;
        }
        size_t first = (size_t)byte(&input) % MOST_POINTS;
        glide_update(glide, points + first, (size_t)byte(&input) % (MOST_POINTS - first + 1),
                     now_ms);
        for (int frames = byte(&input) % 32; frames >= 0; frames--)
            check_labels(glide, now_ms += 30, are_apart);
    }
    glide_free(glide);
    return 0;
}
