/* GIS files, and workbooks other than XLSX, through GDAL. All layers of a GIS file are read as one
 * table; of a workbook, one sheet. */
#include "base/failure.h"
#include "base/number.h"
#include "base/parse/column_names.h"
#include "base/timestamp.h"
#include "ingest/read/readers.h"
#include "ingest/rows/gdal_api.h"
#include "ingest/rows/geometry.h"
#include "ingest/unpack/limits.h"

#include <inttypes.h>

typedef struct {
    RowReader base;
    const Gdal *gdal;
    GDALDatasetH file;
    GPtrArray *layers;
    bool ignores_own_crs;
    GPtrArray *track_names; /* of a GPX file's tracks; NULL for other formats */
    double feature_count;
    int64_t features_read;
    RowBuilder builder;
    /* Of the layer in hand: */
    unsigned layer;
    GArray *field_of_column; /* -1 where it has no such field */
    CoordinateSystem *system;
} Ogr;

static int field_count(const Ogr *reader, OGRLayerH layer)
{
    return reader->gdal->OGR_FD_GetFieldCount(reader->gdal->OGR_L_GetLayerDefn(layer));
}

static const char *field_name(const Ogr *reader, OGRLayerH layer, int field)
{
    const Gdal *gdal = reader->gdal;
    return gdal->OGR_Fld_GetNameRef(
        gdal->OGR_FD_GetFieldDefn(gdal->OGR_L_GetLayerDefn(layer), field));
}

static gboolean start_layer(Ogr *reader, GError **error)
{
    const Gdal *gdal = reader->gdal;
    OGRLayerH layer = reader->layers->pdata[reader->layer];
    int fields = field_count(reader, layer);
    gdal->OGR_L_ResetReading(layer);
    for (unsigned column = 0; column < reader->field_of_column->len; column++) {
        int field = reader->base.columns ? fields - 1 : (int)column;
        while (reader->base.columns && field >= 0 &&
               !g_str_equal(field_name(reader, layer, field), reader->base.columns[column]))
            field--;
        g_array_index(reader->field_of_column, int, column) = field;
    }
    g_clear_pointer(&reader->system, coordinate_system_free);
    OGRSpatialReferenceH reference =
        reader->ignores_own_crs ? NULL : gdal->OGR_L_GetSpatialRef(layer);
    if (!reference || (!gdal->OSRIsGeographic(reference) && !gdal->OSRIsProjected(reference)))
        return TRUE;
    reader->system = coordinate_system_from_reference(reference, error);
    return reader->system != NULL;
}

static void add_cell(Ogr *reader, const char *text)
{
    row_builder_add(&reader->builder, text, strlen(text));
}

static const char *field_text(const Ogr *reader, OGRFeatureH feature, const char *name)
{
    int field = reader->gdal->OGR_F_GetFieldIndex(feature, name);
    return field < 0 ? "" : reader->gdal->OGR_F_GetFieldAsString(feature, field);
}

/* GDAL gives the points of a GPX track only its number. */
static void read_track_names(Ogr *reader)
{
    const Gdal *gdal = reader->gdal;
    OGRLayerH tracks = gdal->GDALDatasetGetLayerByName(reader->file, "tracks");
    reader->track_names = g_ptr_array_new_with_free_func(g_free);
    for (OGRFeatureH track; tracks && (track = gdal->OGR_L_GetNextFeature(tracks));
         gdal->OGR_F_Destroy(track)) {
        const char *name = field_text(reader, track, "name");
        g_ptr_array_add(reader->track_names,
                        *name ? g_strdup(name)
                              : g_strdup_printf("Track %u", reader->track_names->len + 1));
    }
}

static const char *track_of(const Ogr *reader, OGRFeatureH feature)
{
    guint64 number;
    return reader->track_names->len > 0 &&
                   g_ascii_string_to_unsigned(field_text(reader, feature, "track_fid"), 10, 0,
                                              reader->track_names->len - 1, &number, NULL)
               ? reader->track_names->pdata[number]
               : "";
}

static void add_geometry(Ogr *reader, OGRFeatureH feature)
{
    LonLat place;
    bool is_shape = false;
    bool found = geometry_point_on(reader->gdal->OGR_F_GetGeometryRef(feature), &place, &is_shape);
    reader->base.shapes += found && is_shape;
    if (reader->layers->len > 1)
        add_cell(reader, reader->gdal->OGR_L_GetName(reader->layers->pdata[reader->layer]));
    if (reader->track_names)
        add_cell(reader, track_of(reader, feature));
    row_builder_add_place(&reader->builder, found ? &place : NULL, reader->system);
}

static gboolean read_feature(Ogr *reader, OGRFeatureH feature, GError **error)
{
    row_builder_reset(&reader->builder);
    for (unsigned column = 0; column < reader->field_of_column->len; column++) {
        int field = g_array_index(reader->field_of_column, int, column);
        const char *text = field < 0 ? "" : reader->gdal->OGR_F_GetFieldAsString(feature, field);
        if (strlen(text) > MAX_FIELD_BYTES)
            return fail(error, "%s %" PRId64 ": a field is longer than the limit of %d MB",
                        reader->base.line_word, reader->features_read, MAX_FIELD_BYTES >> 20);
        add_cell(reader, text);
    }
    if (reader->base.has_geometry)
        add_geometry(reader, feature);
    return TRUE;
}

static gboolean next_row(RowReader *base, Row *row, GError **error)
{
    Ogr *reader = (Ogr *)base;
    const Gdal *gdal = reader->gdal;
    *row = (Row){0};
    while (reader->layer < reader->layers->len) {
        gdal->CPLErrorReset();
        OGRFeatureH feature = gdal->OGR_L_GetNextFeature(reader->layers->pdata[reader->layer]);
        if (feature) {
            base->progress = (double)++reader->features_read / reader->feature_count;
            gboolean ok = read_feature(reader, feature, error);
            gdal->OGR_F_Destroy(feature);
            *row = row_builder_finish(&reader->builder, reader->features_read);
            return ok;
        }
        if (gdal->CPLGetLastErrorType() >= CE_Failure) {
            gdal_fail("cannot be read", error);
            return fail_at(error, "%s %" PRId64, base->line_word, reader->features_read + 1);
        }
        if (++reader->layer < reader->layers->len && !start_layer(reader, error))
            return FALSE;
    }
    return TRUE;
}

static bool sheet_names_a_place(Ogr *reader, OGRLayerH sheet)
{
    const Gdal *gdal = reader->gdal;
    bool found = false;
    OGRFeatureH feature;
    for (int rows = 0; rows < 50 && !found && (feature = gdal->OGR_L_GetNextFeature(sheet));
         rows++) {
        row_builder_reset(&reader->builder);
        for (int field = 0; field < field_count(reader, sheet); field++)
            add_cell(reader, gdal->OGR_F_GetFieldAsString(feature, field));
        Row row = row_builder_finish(&reader->builder, 0);
        found = names_both_coordinates(row.cells, row.count);
        gdal->OGR_F_Destroy(feature);
    }
    return found;
}

static bool layer_is_wanted(const Ogr *reader, const Format *format, OGRLayerH layer)
{
    const char *name = reader->gdal->OGR_L_GetName(layer);
    /* These repeat, as lines, the points that the other layers have. */
    if (g_str_equal(format->driver, "GPX") &&
        (g_str_equal(name, "tracks") || g_str_equal(name, "routes")))
        return false;
    return format->is_spreadsheet ? field_count(reader, layer) > 0
                                  : reader->gdal->OGR_L_GetGeomType(layer) != wkbNone;
}

static void choose_sheet(Ogr *reader)
{
    OGRLayerH chosen = reader->layers->pdata[0];
    for (unsigned i = reader->layers->len; i-- > 0;)
        chosen = sheet_names_a_place(reader, reader->layers->pdata[i]) ? reader->layers->pdata[i]
                                                                       : chosen;
    reader->layers->pdata[0] = chosen;
    g_ptr_array_set_size(reader->layers, 1);
}

static gboolean choose_layers(Ogr *reader, const Format *format, const char *named, GString *notes,
                              GError **error)
{
    const Gdal *gdal = reader->gdal;
    g_autoptr(GString) names = g_string_new(NULL);
    for (int i = 0; i < gdal->GDALDatasetGetLayerCount(reader->file); i++) {
        OGRLayerH layer = gdal->GDALDatasetGetLayer(reader->file, i);
        const char *name = gdal->OGR_L_GetName(layer);
        if (named ? g_ascii_strcasecmp(named, name) == 0 : layer_is_wanted(reader, format, layer))
            g_ptr_array_add(reader->layers, layer);
        if (names->len < 300)
            g_string_append_printf(names, "%s%s", i ? ", " : "", name);
    }
    if (reader->layers->len == 0)
        return named ? fail(error, "there is no layer \"%s\"; it has %s", named, names->str)
                     : fail(error, "it has no layer with data in it");
    if (reader->layers->len > 1 && format->is_spreadsheet) {
        choose_sheet(reader);
        g_string_append_printf(notes,
                               "Of the sheets %s, \"%s\" was read; --layer chooses another.\n",
                               names->str, gdal->OGR_L_GetName(reader->layers->pdata[0]));
    } else if (reader->layers->len > 1) {
        g_string_append_printf(notes, "The file has the layers %s; --layer takes just one.\n",
                               names->str);
    }
    return TRUE;
}

static gboolean find_columns(Ogr *reader, const Format *format, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (unsigned i = 0; i < reader->layers->len; i++) {
        OGRLayerH layer = reader->layers->pdata[i];
        for (int field = 0; field < field_count(reader, layer); field++) {
            if (!g_ptr_array_find_with_equal_func(names, field_name(reader, layer, field),
                                                  g_str_equal, NULL))
                g_ptr_array_add(names, g_strdup(field_name(reader, layer, field)));
            if (names->len > MAX_COLUMNS)
                return fail(error, "more than the limit of %d columns", MAX_COLUMNS);
        }
        reader->feature_count += (double)reader->gdal->OGR_L_GetFeatureCount(layer, TRUE);
    }
    g_array_set_size(reader->field_of_column, names->len);
    if (format->is_spreadsheet)
        return TRUE;
    reader->base.has_geometry =
        reader->gdal->OGR_L_GetGeomType(reader->layers->pdata[0]) != wkbNone;
    if (reader->base.has_geometry) {
        if (reader->layers->len > 1)
            g_ptr_array_add(names, g_strdup("layer"));
        if (g_str_equal(format->driver, "GPX")) {
            read_track_names(reader);
            g_ptr_array_add(names, g_strdup("track"));
        }
        g_ptr_array_add(names, g_strdup("longitude"));
        g_ptr_array_add(names, g_strdup("latitude"));
    }
    g_ptr_array_add(names, NULL);
    reader->base.columns = (GStrv)g_ptr_array_steal(names, NULL);
    return TRUE;
}

static void close_reader(RowReader *base)
{
    Ogr *reader = (Ogr *)base;
    coordinate_system_free(reader->system);
    if (reader->file)
        reader->gdal->GDALClose(reader->file);
    g_ptr_array_unref(reader->layers);
    g_clear_pointer(&reader->track_names, g_ptr_array_unref);
    g_array_unref(reader->field_of_column);
    row_builder_clear(&reader->builder);
    g_strfreev(base->columns);
    g_free(reader);
}

RowReader *ogr_open(Source *source, const ReadOptions *options, GString *notes, GError **error)
{
    const Format *format = source->format;
    GDALDatasetH file = gdal_open(source, options->encoding, notes, error);
    if (!file)
        return NULL;
    const Gdal *gdal = gdal_load(NULL);
    Ogr *reader = g_new(Ogr, 1);
    *reader = (Ogr){.base = {.next = next_row,
                             .close = close_reader,
                             .line_word = format->is_spreadsheet ? "row" : "feature"},
                    .gdal = gdal,
                    .file = file,
                    .layers = g_ptr_array_new(),
                    .ignores_own_crs = options->crs != NULL,

                    .feature_count = 1,
                    .builder = row_builder_make(),
                    .field_of_column = g_array_new(FALSE, TRUE, sizeof(int))};
    gdal->CPLErrorReset();
    if (choose_layers(reader, format, source->used_layer ? NULL : options->layer, notes, error) &&
        find_columns(reader, format, error) &&
        (gdal->CPLGetLastErrorType() < CE_Failure || gdal_fail("cannot be read", error)) &&
        start_layer(reader, error))
        return &reader->base;
    close_reader(&reader->base);
    return NULL;
}
