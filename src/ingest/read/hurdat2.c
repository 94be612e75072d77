/* The National Hurricane Center's best tracks: a line that names a storm, then one for each fix. */
#include "ingest/read/readers.h"
#include "ingest/rows/spool.h"

#include <unistd.h>

static const char *const COLUMNS[] = {"date",     "time",      "record",    "status",
                                      "latitude", "longitude", "wind (kt)", "pressure (hPa)"};
static const char *const STATUSES[][2] = {{"TD", "Tropical depression"},
                                          {"TS", "Tropical storm"},
                                          {"HU", "Hurricane"},
                                          {"EX", "Extratropical"},
                                          {"SD", "Subtropical depression"},
                                          {"SS", "Subtropical storm"},
                                          {"LO", "Low"},
                                          {"WV", "Tropical wave"},
                                          {"DB", "Disturbance"}};

static const char *spelled_out(const char *cell)
{
    for (size_t i = 0; i < G_N_ELEMENTS(STATUSES); i++) {
        if (g_str_equal(cell, STATUSES[i][0]))
            return STATUSES[i][1];
    }
    return g_str_equal(cell, "-999") || g_str_equal(cell, "-99") ? "" : cell;
}

static gboolean copy_fixes(RowReader *lines, Spool *spool, GError **error)
{
    char storm[16] = "", name[64] = "";
    for (Row row; lines->next(lines, &row, error);) {
        if (!row.cells)
            return TRUE;
        if (row.count > 1 && g_ascii_isalpha(*row.cells[0])) {
            g_strlcpy(storm, row.cells[0], sizeof storm);
            g_strlcpy(name, row.cells[1], sizeof name);
        } else if (row.count > 1) {
            spool_set_text(spool, "storm", storm);
            spool_set_text(spool, "name", name);
            for (size_t i = 0; i < MIN(row.count, G_N_ELEMENTS(COLUMNS)); i++)
                spool_set_text(spool, COLUMNS[i], spelled_out(row.cells[i]));
            if (!spool_end_row(spool, row.line, error))
                return FALSE;
        }
    }
    return FALSE;
}

RowReader *hurdat2_open(Source *source, const ReadOptions *options, GString *notes, GError **error)
{
    RowReader *lines = delimited_open(source, options, notes, error);
    if (!lines)
        return NULL;
    g_autoptr(Spool) spool = spool_new(source, "line", error);
    gboolean ok = spool && copy_fixes(lines, spool, error);
    lines->close(lines);
    return ok ? spool_into_reader(g_steal_pointer(&spool), NULL, error) : NULL;
}
