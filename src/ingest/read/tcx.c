/* Garmin's Training Center files: a row for each point of a track. */
#include "ingest/read/readers.h"
#include "ingest/read/xml.h"
#include "ingest/rows/spool.h"

typedef struct {
    Spool *spool;
    char sport[40], track[200];
    bool in_point;
    int64_t count;
    GError **error;
} Tcx;

static const char *const COLUMNS[][2] = {{"Time", "time"},
                                         {"LatitudeDegrees", "latitude"},
                                         {"LongitudeDegrees", "longitude"},
                                         {"AltitudeMeters", "altitude (m)"},
                                         {"DistanceMeters", "distance (m)"},
                                         {"Value", "heart rate"}};

static void on_start(void *data, const char *name, const char **attributes)
{
    Tcx *tcx = data;
    tcx->in_point |= g_str_equal(name, "Trackpoint");
    if (g_str_equal(name, "Activity"))
        g_strlcpy(tcx->sport, xml_attribute(attributes, "Sport"), sizeof tcx->sport);
}

static bool on_end(void *data, const char *name, const char *parent, const char *text)
{
    Tcx *tcx = data;
    if (g_str_equal(name, "Id") && g_str_equal(parent, "Activity"))
        g_snprintf(tcx->track, sizeof tcx->track, "%s %.10s %.5s", tcx->sport, text,
                   strlen(text) > 11 ? text + 11 : "");
    if (g_str_equal(name, "Name") && g_str_equal(parent, "Course"))
        g_strlcpy(tcx->track, text, sizeof tcx->track);
    if (g_str_equal(name, "Trackpoint")) {
        tcx->in_point = false;
        spool_set_text(tcx->spool, "track", *tcx->track ? tcx->track : "Track");
        return spool_end_row(tcx->spool, ++tcx->count, tcx->error);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(COLUMNS); i++)
        name = g_str_equal(name, COLUMNS[i][0]) ? COLUMNS[i][1] : name;
    if (tcx->in_point && text[strspn(text, " \t\r\n")])
        spool_set_text(tcx->spool, name, text);
    return true;
}

RowReader *tcx_open(Source *source, const ReadOptions *options G_GNUC_UNUSED,
                    GString *notes G_GNUC_UNUSED, GError **error)
{
    g_autoptr(Spool) spool = spool_new(source, "track point", error);
    Tcx tcx = {.spool = spool, .error = error};
    return spool && xml_stream(source->path, (XmlListener){on_start, on_end, &tcx}, error)
               ? spool_into_reader(g_steal_pointer(&spool), NULL, error)
               : NULL;
}
