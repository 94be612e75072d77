/* The library as WebAssembly offers it: one Glide to an instance, and rows of doubles in place of
 * structs, so that index.js need not know how those are laid out. */
#include "base/memory.h"
#include "labeling/library/glidelabel.h"

#include <string.h>
#include <time.h>

#ifdef __wasm__
#define EXPORT(name) __attribute__((export_name(#name)))
#define IMPORT(name) __attribute__((import_name(#name)))
#else
#define EXPORT(name)
#define IMPORT(name)
#endif
#pragma GCC diagnostic ignored "-Wmissing-prototypes"

enum { POINT_FIELDS = 10, LABEL_FIELDS = 11 };

static Glide *glide;
static double *rows;
static size_t capacity;

IMPORT(measure) void measure_in_host(double id, double *width, double *height);

#ifdef __wasm__
/* The clock only serves statistics that the library does not report, and would need a host. */
int clock_gettime(clockid_t clock, struct timespec *now)
{
    (void)clock;
    *now = (struct timespec){0};
    return 0;
}
#endif

static void measure(int64_t id, double *width, double *height, void *unused)
{
    (void)unused;
    measure_in_host((double)id, width, height);
}

EXPORT(rows) double *reserve_rows(size_t numbers)
{
    return rows = memory_reserve(rows, &capacity, numbers, sizeof *rows);
}

EXPORT(create)
bool create(double width, double height, int amount, double text_scale, GlideLabeler labeler,
            GlideStyle style, double slide_ms, double fade_ms, bool keeps_inside, bool measures)
{
    glide = glide_new(&(GlideOptions){width, height, amount, text_scale, labeler, style, slide_ms,
                                      fade_ms, keeps_inside, measures ? measure : NULL});
    return glide != NULL;
}

EXPORT(setView)
GlideStatus set_view(double width, double height, double scale, double x, double y,
                     GlideActivity activity, size_t panel_count)
{
    return glide_set_view(glide, &(GlideView){width, height, scale, x, y, activity,
                                              (const GlideRect *)rows, panel_count});
}

EXPORT(update) GlideStatus update(size_t count, double now_ms)
{
    GlidePoint *points = NEW_ARRAY(GlidePoint, count);
    for (size_t i = 0; i < count; i++) {
        const double *row = &rows[i * POINT_FIELDS];
        points[i] =
            (GlidePoint){(int64_t)row[0], row[1], row[2],           row[3],      row[4],
                         row[5],          row[6], (uint64_t)row[7], row[8] != 0, row[9] != 0};
    }
    GlideStatus status = glide_update(glide, points, count, now_ms);
    free(points);
    return status;
}

EXPORT(problem) const char *problem(void)
{
    return glide_problem(glide);
}

EXPORT(labelsAt) size_t labels_at(double now_ms)
{
    size_t count = glide_progress_at(glide, now_ms).capacity;
    GlideLabel *labels = NEW_ARRAY(GlideLabel, count);
    count = glide_labels_at(glide, now_ms, labels, count);
    reserve_rows(count * LABEL_FIELDS);
    for (size_t i = 0; i < count; i++) {
        const GlideLabel *label = &labels[i];
        double row[LABEL_FIELDS] = {(double)label->id, label->x,         label->y,
                                    label->width,      label->height,    label->opacity,
                                    label->point_x,    label->point_y,   label->anchor_x,
                                    label->anchor_y,   label->has_leader};
        memcpy(&rows[i * LABEL_FIELDS], row, sizeof row);
    }
    free(labels);
    return count;
}

EXPORT(progressAt) double *progress_at(double now_ms)
{
    GlideProgress progress = glide_progress_at(glide, now_ms);
    double row[] = {(double)progress.update, progress.travel_left, progress.rest_ms};
    return memcpy(reserve_rows(3), row, sizeof row);
}
