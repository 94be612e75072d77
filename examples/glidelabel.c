/* Labels three towns, brings a fourth close to one of them, and prints how the labels move.
 *
 *     cc glidelabel.c $(pkg-config --cflags --libs glidelabel) */
#include <glidelabel.h>
#include <stdio.h>

static const char *const NAMES[] = {"Utrecht", "Delft", "Leiden", "Amersfoort"};
static const GlidePoint TOWNS[] = {
    {.id = 0, .x = 210, .y = 150, .width = 56, .height = 18},
    {.id = 1, .x = 70, .y = 190, .width = 40, .height = 18},
    {.id = 2, .x = 95, .y = 130, .width = 50, .height = 18},
    {.id = 3, .x = 245, .y = 139, .width = 78, .height = 18},
};

static void print_labels(const Glide *glide, double now_ms)
{
    GlideLabel labels[8];
    size_t count = glide_labels_at(glide, now_ms, labels, 8);
    for (size_t i = 0; i < count; i++)
        printf("%4.0f ms  %-10s at %3.0f, %3.0f  opacity %.2f\n", now_ms, NAMES[labels[i].id],
               labels[i].x, labels[i].y, labels[i].opacity);
}

int main(void)
{
    GlideOptions options = glide_default_options();
    options.width = 400;
    options.height = 300;
    Glide *glide = glide_new(&options);
    if (glide_update(glide, TOWNS, 3, 0) != GLIDE_OK ||
        glide_update(glide, TOWNS, 4, 1000) != GLIDE_OK) {
        fprintf(stderr, "%s\n", glide_problem(glide));
        glide_free(glide);
        return 1;
    }
    /* A program that draws would do this once for every frame. */
    for (int now_ms = 1000; now_ms < glide_progress_at(glide, now_ms).rest_ms + 125; now_ms += 125)
        print_labels(glide, now_ms);
    glide_free(glide);
    return 0;
}
