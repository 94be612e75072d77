#include "model/session/frames.h"

#include "base/failure.h"
#include "base/memory.h"
#include "data/store/reader.h"

#include <errno.h>
#include <jansson.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>

#define MAX_FILE_MB 256
#define MAX_FRAME_POINTS 1000000
#define MAX_COORDINATE 1e7
#define MIN_SIZE 0.01
#define MAX_SIZE 1e5

static gboolean read_number(json_t *value, const char *name, double low, double high, double *out,
                            GError **error)
{
    if (!json_is_number(value))
        return fail(error, "%s must be a number", name);
    *out = json_number_value(value);
    if (low > 0 && *out <= 0)
        return fail(error, "%s must be positive, not %g", name, *out);
    if (*out < low || *out > high)
        return fail(error, "%s is %g, outside the limits of %g to %g", name, *out, low, high);
    return TRUE;
}

static gboolean read_size(json_t *array, size_t at, double *w, double *h, GError **error)
{
    return read_number(json_array_get(array, at), "the label's width", MIN_SIZE, MAX_SIZE, w,
                       error) &&
           read_number(json_array_get(array, at + 1), "the label's height", MIN_SIZE, MAX_SIZE, h,
                       error);
}

static gboolean read_id(json_t *value, int64_t *id, GError **error)
{
    double number = json_number_value(value);
    if (!json_is_integer(value) &&
        (!json_is_real(value) || number != floor(number) || fabs(number) > 0x1p53))
        return fail(error, "the id must be a whole number");
    *id = json_is_integer(value) ? json_integer_value(value) : (int64_t)number;
    return TRUE;
}

static gboolean read_site(json_t *point, Size label, Site *site, GError **error)
{
    size_t length = json_array_size(point);
    *site = (Site){.w = label.w, .h = label.h, .weight = 1};
    if (length != 3 && length != 4 && length != 6)
        return fail(error, "a point is [id, x, y], optionally followed by weight, then w, h");
    if (length < 6 && label.w == 0)
        return fail(error, "it has no size, and the file has no \"label\": [w, h]");
    return read_id(json_array_get(point, 0), &site->id, error) &&
           read_number(json_array_get(point, 1), "x", -MAX_COORDINATE, MAX_COORDINATE, &site->x,
                       error) &&
           read_number(json_array_get(point, 2), "y", -MAX_COORDINATE, MAX_COORDINATE, &site->y,
                       error) &&
           (length < 4 || read_number(json_array_get(point, 3), "the weight", MIN_WEIGHT,
                                      MAX_WEIGHT, &site->weight, error)) &&
           (length < 6 || read_size(point, 4, &site->w, &site->h, error));
}

static gboolean read_sites(json_t *points, Size label, PointFrame *frame, GError **error)
{
    if (!json_is_array(points))
        return fail(error, "\"points\" must be an array");
    if (json_array_size(points) > MAX_FRAME_POINTS)
        return fail(error, "more than %d points", MAX_FRAME_POINTS);
    frame->count = json_array_size(points);
    frame->sites = NEW_ARRAY(Site, frame->count);
    for (size_t i = 0; i < frame->count; i++) {
        if (!read_site(json_array_get(points, i), label, &frame->sites[i], error))
            return fail_at(error, "points[%zu]", i);
    }
    sites_sort(frame->sites, frame->count);
    for (size_t i = 1; i < frame->count; i++) {
        if (frame->sites[i].id == frame->sites[i - 1].id)
            return fail(error, "the id %" G_GINT64_FORMAT " is repeated", frame->sites[i].id);
    }
    return TRUE;
}

static gboolean read_labeling(json_t *labels, PointFrame *frame, GError **error)
{
    if (!json_is_array(labels))
        return fail(error, "\"labels\" must be an array");
    Labeling *labeling = &frame->labeling;
    frame->has_labeling = true;
    labeling->count = json_array_size(labels);
    labeling->labels = NEW_ARRAY(Label, labeling->count);
    for (size_t i = 0; i < labeling->count; i++) {
        json_t *entry = json_array_get(labels, i);
        labeling->labels[i].position =
            position_from_name(json_string_value(json_array_get(entry, 1)));
        if (json_array_size(entry) != 2 || labeling->labels[i].position == NOWHERE)
            return fail(error, "labels[%zu]: a label is [id, position], with NE, NW, SW or SE", i);
        if (!read_id(json_array_get(entry, 0), &labeling->labels[i].site.id, error))
            return fail_at(error, "labels[%zu]", i);
    }
    labeling_sort(labeling);
    labeling_update_sites(labeling, frame->sites, frame->count);
    for (size_t i = 0; i < labeling->count; i++) {
        const Site *site = &labeling->labels[i].site;
        if (site->w == 0)
            return fail(error, "labels: this frame has no point %" G_GINT64_FORMAT, site->id);
        if (i > 0 && site->id == labeling->labels[i - 1].site.id)
            return fail(error, "labels: the id %" G_GINT64_FORMAT " is repeated", site->id);
    }
    int64_t a, b;
    if (labeling_find_overlap(labeling, &a, &b))
        return fail(error, "the labels of %" G_GINT64_FORMAT " and %" G_GINT64_FORMAT " overlap", a,
                    b);
    return TRUE;
}

static gboolean check_places_kept(const PointFrame *before, const PointFrame *frame, GError **error)
{
    size_t old = 0;
    for (size_t i = 0; i < frame->count; i++) {
        const Site *site = &frame->sites[i];
        while (old < before->count && before->sites[old].id < site->id)
            old++;
        if (old < before->count && before->sites[old].id == site->id &&
            (before->sites[old].x != site->x || before->sites[old].y != site->y))
            return fail(
                error,
                "point %" G_GINT64_FORMAT
                " has moved, but an id keeps its coordinates unless the file says \"moving\": true",
                site->id);
    }
    return TRUE;
}

static gboolean read_frames(json_t *root, PointFrames *frames, GError **error)
{
    json_t *list = json_object_get(root, "frames"), *label = json_object_get(root, "label");
    Size size = {0};
    if (!json_is_array(list) || json_array_size(list) == 0)
        return fail(error, "\"frames\" must be an array of at least one frame");
    if (!read_number(json_object_get(root, "width"), "\"width\"", 1, MAX_COORDINATE,
                     &frames->size.w, error) ||
        !read_number(json_object_get(root, "height"), "\"height\"", 1, MAX_COORDINATE,
                     &frames->size.h, error))
        return FALSE;
    if (label && !read_size(label, 0, &size.w, &size.h, error))
        return fail_at(error, "\"label\"");
    json_t *moving = json_object_get(root, "moving");
    if (moving && !json_is_boolean(moving))
        return fail(error, "\"moving\" must be true or false");
    frames->is_moving = json_is_true(moving);
    frames->count = json_array_size(list);
    frames->frames = g_new0(PointFrame, frames->count);
    for (size_t i = 0; i < frames->count; i++) {
        json_t *entry = json_array_get(list, i), *labels = json_object_get(entry, "labels");
        PointFrame *frame = &frames->frames[i];
        if (!read_sites(json_object_get(entry, "points"), size, frame, error) ||
            (labels && !read_labeling(labels, frame, error)) ||
            (i > 0 && !frames->is_moving && !check_places_kept(frame - 1, frame, error)))
            return fail_at(error, "frames[%zu]", i);
        if (i > 0)
            sites_travel_from(frame->sites, frame->count, frame[-1].sites, frame[-1].count);
        labeling_update_sites(&frame->labeling, frame->sites, frame->count);
    }
    return TRUE;
}

typedef struct {
    FILE *file;
    size_t bytes_read;
} Input;

static size_t read_block(void *buffer, size_t size, void *data)
{
    Input *input = data;
    size_t count = fread(buffer, 1, size, input->file);
    if (input->bytes_read == 0 && count >= 3 && memcmp(buffer, "\xef\xbb\xbf", 3) == 0)
        memset(buffer, ' ', 3);
    input->bytes_read += count;
    return input->bytes_read > (size_t)MAX_FILE_MB << 20 ? 0 : count;
}

static json_t *read_json(FILE *file, GError **error)
{
    struct stat status;
    Input input = {.file = file};
    if (fstat(fileno(file), &status) == 0 && status.st_size > (off_t)MAX_FILE_MB << 20)
        input.bytes_read = (size_t)status.st_size;
    json_error_t problem;
    json_t *root = json_load_callback(read_block, &input, JSON_REJECT_DUPLICATES, &problem);
    if (root)
        return root;
    if (input.bytes_read > (size_t)MAX_FILE_MB << 20)
        fail(error, "larger than the limit of %d MB", MAX_FILE_MB);
    else if (ferror(file))
        fail(error, "%s", g_strerror(errno));
    else if (json_error_code(&problem) == json_error_numeric_overflow ||
             strstr(problem.text, "'NaN'") || strstr(problem.text, "'Infinity'"))
        fail(error, "line %d, column %d: a number is not finite (%s)", problem.line, problem.column,
             problem.text);
    else
        fail(error, "line %d, column %d: %s", problem.line, problem.column, problem.text);
    return NULL;
}

PointFrames *frames_read(const char *path, GError **error)
{
    FILE *file = g_str_equal(path, "-") ? stdin : fopen(path, "rb");
    if (!file) {
        fail_errno(error, path);
        return NULL;
    }
    json_auto_t *root = read_json(file, error);
    if (file != stdin)
        fclose(file);
    g_autoptr(PointFrames) frames = g_new0(PointFrames, 1);
    if (root && read_frames(root, frames, error))
        return g_steal_pointer(&frames);
    fail_at(error, "%s", path);
    return NULL;
}

void frames_free(PointFrames *frames)
{
    for (size_t i = 0; i < frames->count; i++) {
        free(frames->frames[i].sites);
        labeling_clear(&frames->frames[i].labeling);
    }
    g_free(frames->frames);
    g_free(frames);
}
