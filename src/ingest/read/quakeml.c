/* QuakeML: a row for each event, with the origin and the magnitude that it prefers. */
#include "ingest/read/readers.h"
#include "ingest/read/xml.h"
#include "ingest/rows/spool.h"

typedef enum { PART_ORIGIN, PART_MAGNITUDE, PART_COUNT } Part;

static const char *const PART_NAMES[PART_COUNT] = {"origin", "magnitude"};
static const char *const PREFERENCES[PART_COUNT] = {"preferredOriginID", "preferredMagnitudeID"};
static const struct {
    Part part;
    const char *parent, *name, *column;
} FIELDS[] = {{PART_ORIGIN, "time", "value", "time"},
              {PART_ORIGIN, "latitude", "value", "latitude"},
              {PART_ORIGIN, "longitude", "value", "longitude"},
              {PART_ORIGIN, "depth", "value", "depth (m)"},
              {PART_MAGNITUDE, "mag", "value", "mag"},
              {PART_MAGNITUDE, "magnitude", "type", "magType"}};

enum { MOST_ESTIMATES = 1000 };

/* One origin or magnitude of several. */
typedef struct {
    Part part;
    char id[256], values[G_N_ELEMENTS(FIELDS)][48];
} Estimate;

typedef struct {
    Spool *spool;
    GArray *estimates;
    bool in_event, in_estimate, has_place_name;
    char preferred[PART_COUNT][256];
    int64_t count;
    GError **error;
} QuakeMl;

static void on_start(void *data, const char *name, const char **attributes)
{
    QuakeMl *file = data;
    if (g_str_equal(name, "event")) {
        *file = (QuakeMl){file->spool, g_array_set_size(file->estimates, 0), .in_event = true,
                          .count = file->count + 1, .error = file->error};
        spool_set_text(file->spool, "id", xml_attribute(attributes, "publicID"));
    }
    for (Part part = 0; file->in_event && part < PART_COUNT; part++) {
        if (!g_str_equal(name, PART_NAMES[part]) || file->estimates->len == MOST_ESTIMATES)
            continue;
        Estimate estimate = {part};
        g_strlcpy(estimate.id, xml_attribute(attributes, "publicID"), sizeof estimate.id);
        g_array_append_val(file->estimates, estimate);
        file->in_estimate = true;
    }
}

static bool finish_event(QuakeMl *file)
{
    const Estimate *chosen[PART_COUNT] = {0};
    for (unsigned i = 0; i < file->estimates->len; i++) {
        const Estimate *estimate = &g_array_index(file->estimates, Estimate, i);
        if (!chosen[estimate->part] || g_str_equal(estimate->id, file->preferred[estimate->part]))
            chosen[estimate->part] = estimate;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(FIELDS); i++) {
        const Estimate *estimate = chosen[FIELDS[i].part];
        spool_set_text(file->spool, FIELDS[i].column, estimate ? estimate->values[i] : "");
    }
    file->in_event = file->in_estimate = false;
    return spool_end_row(file->spool, file->count, file->error);
}

static bool on_end(void *data, const char *name, const char *parent, const char *text)
{
    QuakeMl *file = data;
    text += strspn(text, " \t\r\n");
    if (!file->in_event || g_str_equal(name, "event"))
        return !file->in_event || finish_event(file);
    for (Part part = 0; part < PART_COUNT; part++) {
        file->in_estimate &= !g_str_equal(name, PART_NAMES[part]);
        if (g_str_equal(name, PREFERENCES[part]))
            g_strlcpy(file->preferred[part], text,
                      MIN(strcspn(text, " \t\r\n") + 1, sizeof *file->preferred));
    }
    for (size_t i = 0; file->in_estimate && i < G_N_ELEMENTS(FIELDS); i++) {
        Estimate *estimate = &g_array_index(file->estimates, Estimate, file->estimates->len - 1);
        if (g_str_equal(name, FIELDS[i].name) && g_str_equal(parent, FIELDS[i].parent))
            g_strlcpy(estimate->values[i], text, sizeof *estimate->values);
    }
    if (g_str_equal(parent, "event") && g_str_equal(name, "type"))
        spool_set_text(file->spool, "type", text);
    if (g_str_equal(parent, "description") && g_str_equal(name, "text") && !file->has_place_name) {
        spool_set_text(file->spool, "place", text);
        file->has_place_name = true;
    }
    return true;
}

RowReader *quakeml_open(Source *source, const ReadOptions *options G_GNUC_UNUSED,
                        GString *notes G_GNUC_UNUSED, GError **error)
{
    g_autoptr(Spool) spool = spool_new(source, "event", error);
    g_autoptr(GArray) estimates = g_array_new(FALSE, FALSE, sizeof(Estimate));
    QuakeMl file = {spool, estimates, .error = error};
    RowReader *reader =
        spool && xml_stream(source->path, (XmlListener){on_start, on_end, &file}, error)
            ? spool_into_reader(g_steal_pointer(&spool), NULL, error)
            : NULL;
    if (reader)
        reader->id_column = g_strdup("id");
    return reader;
}
