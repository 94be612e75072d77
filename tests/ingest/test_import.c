#include "data/query/layer_cache.h"
#include "data/query/points.h"
#include "data/store/catalog.h"
#include "ingest/import/import.h"
#include "support/harness.h"

#define HEADER "id,lon,lat,time,until,text,category,weight\n"
#define CLEAN                                                     \
    "name,lat,lon,date,type\nMünchen Süd,48.1,11.5,2021-03-14 " \
    "10:30,fire\nKöln,50.9,-6.9,2021-04-02 17:05,flood\n"
#define CLEAN_EXPORT                                                                      \
    HEADER "1,11.5,48.1,2021-03-14T10:30:00Z,2021-03-15T10:30:00Z,München Süd,fire,1\n" \
           "2,-6.9,50.9,2021-04-02T17:05:00Z,2021-04-03T17:05:00Z,Köln,flood,1\n"

static const char *exported(const char *file, const char *flags)
{
    return run_ok(
        "glidemap import %s --name x --replace --relevant 1d %s >summary && glidemap export x",
        file, flags);
}

static const char *exported_text(const char *csv, const char *flags)
{
    write_text("in.csv", csv);
    return exported("in.csv", flags);
}

static Run import_text(const char *csv, const char *flags)
{
    write_text("in.csv", csv);
    return run("glidemap import in.csv %s", flags);
}

DEFINE_TEST(a_file_as_people_save_it_gives_the_same_points)
{
    static const char *const WAYS[] = {
        "cat",
        "iconv -t cp1252 -f utf-8",
        "iconv -t utf-16 -f utf-8",
        "iconv -t utf-16be -f utf-8",
        "(printf '\\xef\\xbb\\xbf'; cat)",
        "tr , '\\t'",
        "tr ,. ';,'",
        "tr , '|'",
        "tr '\\n' '\\r'",
        "sed 's/$/\\r/'",
        "sed 's/,/ , /g'",
        "sed '1s/.*/\\U&/'",
        "sed G",
        "sed 's/$/,/'",
        "(printf 'Report, March\\n# exported,2021\\n\\n'; cat; echo ,,,,)",
        "sed -E 's/[^,]+/\"&\"/g'",
        "gzip",
        "sed -E 's|2021-(..)-(..)|\\2/\\1/2021|'",
        "sed -E 's|2021-(..)-(..)|\\1/\\2/21|'"};
    write_text("clean.csv", CLEAN);
    for (size_t i = 0; i < G_N_ELEMENTS(WAYS); i++) {
        run_ok("%s <clean.csv >saved.CSV", WAYS[i]);
        assert_string_equal(exported("saved.CSV", ""), CLEAN_EXPORT);
    }
    assert_string_equal(exported("- <clean.csv", ""), CLEAN_EXPORT);
    run_ok("python3 -m zipfile -c clean.zip clean.csv");
    assert_string_equal(exported("clean.zip", ""), CLEAN_EXPORT);
}

DEFINE_TEST(gis_formats_and_workbooks_give_the_same_points)
{
    static const char *const FILES[] = {"a.geojson",
                                        "a.gpkg -t_srs EPSG:4258",
                                        "a.fgb -lco SPATIAL_INDEX=NO",
                                        "a.shp -lco ENCODING=UTF-8",
                                        "a.xlsx",
                                        "a.ods",
                                        "a.shp.zip -lco ENCODING=UTF-8"};
    write_text("clean.csv", CLEAN);
    for (size_t i = 0; i < G_N_ELEMENTS(FILES); i++) {
        run_ok("ogr2ogr %s clean.csv -oo X_POSSIBLE_NAMES=lon -oo Y_POSSIBLE_NAMES=lat -%c_srs "
               "EPSG:4326",
               FILES[i], i == 1 ? 's' : 'a');
        assert_string_equal(exported(format("%.*s", (int)strcspn(FILES[i], " "), FILES[i]), ""),
                            CLEAN_EXPORT);
    }
}

DEFINE_TEST(geojson_may_have_its_coordinates_in_quotes)
{
    const char *text =
        "{\"type\": \"Feature\", \"properties\": {\"coordinates\": [\"east\"], \"name\": "
        "\"007\"},\n"
        "\"geometry\": {\"type\": \"Point\", \"coordinates\": [\"-6.9\", \"50.9\"]}}";
    write_text("a.geojson", text);
    assert_contains(exported("a.geojson", "--text name"), "1,-6.9,50.9,,,007,");
    assert_string_equal(read_text("a.geojson"), text);
}

DEFINE_TEST(a_workbook_that_counts_from_1904_has_the_right_dates)
{
    write_text("clean.csv", "name,lat,lon,date\nA,48.1,11.5,2017-03-13 10:30:00\n");
    run_ok("ogr2ogr a.xlsx clean.csv -oo AUTODETECT_TYPE=YES && python3 -m zipfile -e a.xlsx book "
           "&& cd book && "
           "sed -i 's|<sheets>|<workbookPr date1904=\"1\"/>&|' xl/workbook.xml && python3 -m "
           "zipfile -c "
           "../b.xlsx *");
    assert_contains(exported("b.xlsx", ""), "2021-03-14T10:30:00Z");
}

DEFINE_TEST(kml_kmz_and_gpx_are_read_and_shapes_get_a_point_on_them)
{
    write_text("doc.kml", "<kml "
                          "xmlns='http://www.opengis.net/kml/2.2'><Document><Placemark><name>Road</"
                          "name><TimeStamp><when>2020-05-01T08:00:00Z</when></TimeStamp>"
                          "<LineString><coordinates>10,50 "
                          "12,50</coordinates></LineString></Placemark></Document></kml>");
    run_ok("python3 -m zipfile -c a.kmz doc.kml");
    assert_contains(exported("doc.kml", ""),
                    "1,11,50,2020-05-01T08:00:00Z,2020-05-02T08:00:00Z,Road");
    assert_contains(exported("a.kmz", ""), "1,11,50,2020-05-01T08:00:00Z");
    assert_contains(read_text("summary"), "labeled at a point on them");
    write_text(
        "a.gpx",
        "<gpx version='1.1'><wpt lat='1' lon='2'><name>Hut</name></wpt><trk><trkseg><trkpt "
        "lat='3.5' lon='4.5'><time>2020-05-01T08:00:00Z</time></trkpt></trkseg></trk></gpx>");
    assert_contains(exported("a.gpx", ""), "1,4.5,3.5,2020-05-01T08:00:00Z");
    assert_contains(read_text("summary"), "Skipped 1 row with no time");
}

DEFINE_TEST(gdal_reads_no_format_that_points_to_other_files)
{
    write_text("clean.csv", CLEAN);
    write_text(
        "a.gpkg",
        "<OGRVRTDataSource><OGRVRTLayer "
        "name='clean'><SrcDataSource>clean.csv</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>");
    assert_refused(run("glidemap import a.gpkg"), 1, "a.gpkg: cannot be read as GPKG");
}

DEFINE_TEST(columns_are_found_by_name_and_by_value)
{
    static const char *const CASES[][2] = {
        {"Ort;Position;Datum;Uhrzeit\nA;(52.5, 13.4);14.03.2021;10:30\n",
         "1,13.4,52.5,2021-03-14T10:30:00Z,2021-03-15T10:30:00Z,A,"},
        {"the_geom,year,month,day,hour\nPOINT (13.4 52.5),-44,Mar,15,11\n",
         "1,13.4,52.5,-0044-03-15T11:00:00Z"},
        {"a,b,when\n33°30'S,70°15'W,1615717800\n", "1,-70.25,-33.5,2021-03-14T10:30:00Z"},
        {"updated,lat,lon,start,end\n2022-01-01,1,2,2021-03-14,2021-03-20\n",
         "1,2,1,2021-03-14T00:00:00Z,2021-03-21T00:00:00Z"},
        {"x,y,lng,lat,acq_date,acq_time\n400000,5800000,350.5,1,2021-03-14,35\n",
         "1,-9.5,1,2021-03-14T00:35:00Z"},
        {"stop_lat,stop_lon,stop_date,stop_time\n1.5,2.5,2021-03-14,10:30\n",
         "1,2.5,1.5,2021-03-14T10:30:00Z"},
        {"lat,lon,location,street,mag\n1.5,2.5,\"(1.5, 2.5)\",High Street,4.5\n",
         "1,2.5,1.5,,,M 4.5 High Street,,4.5"},
        {"lat,lon,event_date,timestamp\n1,2,14 March 2021,1700000000\n",
         "1,2,1,2021-03-14T00:00:00Z"},
        {"lat,lon,event_date,timestamp\n1,2,14 March 2021,1615717800\n",
         "1,2,1,2021-03-14T10:30:00Z"},
        {"lat,lon,Date Rptd,DATE OCC,TIME OCC\n1,2,03/20/2021,03/14/2021,1030\n",
         "1,2,1,2021-03-14T10:30:00Z"},
        {"lat,lon,date\n1,2,2021-03-14T10:30/2021-03-14T12:00\n", "1,2,1,2021-03-14T10:30:00Z"},
        {"lat,lon,date\n1,2,2021-03-14/20\n", "1,2,1,2021-03-14T00:00:00Z"},
        {"lat,lon,year,month,day,hour,minute\n1,2,2021,3,14,99,99\n", "1,2,1,2021-03-14T00:00:00Z"},
        {"lat,lon,month_name,street\n1,2,March,High Street\n", "1,2,1,,,High Street"},
        {"35.6812,139.7671,Tokyo\n34.7025,135.4959,Osaka\n", "1,139.7671,35.6812,,,Tokyo"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++)
        assert_contains(exported_text(CASES[i][0], ""), CASES[i][1]);
}

DEFINE_TEST(flags_override_the_guesses)
{
    const char *csv = "e,n,name,other,when,kind\n391000,5820000,A,B,2021-07-01 "
                      "12:00,bus\n391000,5820000,C,D,2021-07-01 12:00,car\n";
    const char *rows =
        exported_text(csv, "--lon E --lat n --crs EPSG:25833 --text other --category none "
                           "--timezone Europe/Berlin --where kind=BUS,tram");
    assert_contains(rows, "1,13.393");
    assert_contains(rows, ",52.519");
    assert_true(g_str_has_suffix(rows, "2021-07-01T10:00:00Z,2021-07-02T10:00:00Z,B,,1\n"));
    assert_contains(run_ok("glidemap list"), "2021-07-01 12:00");
    assert_refused(import_text(csv, "--lon nope --lat n"), 1, "no column \"nope\"");
}

DEFINE_TEST(the_order_of_day_and_month_is_decided_from_the_whole_column)
{
    assert_refused(
        import_text("lat,lon,Start\n1,2,03/04/2024\n", ""), 1,
        "could be day-first or month-first (line 2: 03/04/2024)\n  choose with --date-format");
    assert_contains(exported("in.csv", "--date-format %m/%d/%Y"), "2024-03-04T");
    run_ok("(cat in.csv; for i in {1..3000}; do echo 1,2,03/04/2024; done; echo 1,2,25/04/2024) "
           ">long.csv");
    assert_contains(exported("long.csv", ""), "\n1,2,1,2024-04-03T");
    assert_refused(import_text("lat,lon,date\n1,2,25/04/2024\n1,2,04/25/2024\n", ""), 1,
                   "line 3: the date 04/25/2024");
}

DEFINE_TEST(no_row_is_dropped_in_silence)
{
    Run result = import_text("lat,lon,date,note\n1,2,2021-01-01,\"two\nlines\"\n,,2021-01-01,a\n1,"
                             "east,2021-01-01,b\n95,200,2021-01-01,c\n"
                             "1,2,,d\n1,2,soon,e\n1,2,2021-01-01,f,g\n3,4,2021-01-02,h\n",
                             "");
    static const char *const EXPECTED[] = {"in: 2 points",
                                           "with no coordinates: line 4",
                                           "cannot be read: line 5 (\"east\")",
                                           "(--crs): line 6",
                                           "with no time: line 7",
                                           "how): line 8 (\"soon\")",
                                           "than the header: line 9"};
    for (size_t i = 0; i < G_N_ELEMENTS(EXPECTED); i++)
        assert_contains(result.out, EXPECTED[i]);
}

DEFINE_TEST(rows_at_the_origin_do_not_decide_the_first_view_even_if_they_are_kept)
{
    assert_contains(
        import_text("lat,lon\n40.7,-73.9\n0,0\n40.7,-73.7\n0,0\n", "--placeholders keep").out,
        "Kept 2 rows at 0°, 0°");
    write_text("first.script", "open in\nstart\n");
    const char *lon = run_ok(
        "glidemap replay first.script --record m.csv >/dev/null && tail -n 1 m.csv | cut -d, -f6");
    assert_near(g_ascii_strtod(lon, NULL), -73.8, 1e-3);
}

DEFINE_TEST(bad_files_get_a_message_that_names_the_fix)
{
    assert_refused(run("glidemap import gone.csv"), 1, "gone.csv: No such file");
    assert_refused(run("glidemap gone.csv"), 1, "gone.csv: no such file or dataset");
    assert_refused(import_text("a,b\nred,green\n", ""), 1,
                   "in.csv: found no coordinates among the columns a, b");
    assert_refused(import_text("lat,lon\n139.7,35.6\n135.4,34.7\n", ""), 1,
                   "--lon 'lat' --lat 'lon'");
    assert_refused(import_text("40.712,-73.912\n40.755,-73.801\n", ""), 1,
                   "--lat 'column 1' --lon 'column 2'");
    assert_refused(import_text("x,y\n391000.5,5820000.5\n", ""), 1, "--crs");
    assert_refused(import_text("lat,lon,name\n1,2,\"open\n3,4,b\n5,6,\"c\"\n", ""), 1,
                   "line 2: a quote is opened");
    assert_refused(import_text("lat,lon,name\n1,2,\xb4\xaf\xba\xf2\xb0\xe5 \xb9\xbc\xbc\xb4\n", ""),
                   1, "--encoding");
    assert_refused(import_text("", ""), 1, "the file is empty");
    assert_refused(import_text(CLEAN, "--timezone Mars/Olympus"), 2, "no zone");
    assert_null(strstr(run_ok("glidemap list"), "\nin "));
}

DEFINE_TEST(files_past_the_limits_are_refused)
{
    run_ok("(echo lat,lon,a; echo -n 1,2,; head -c 3000000 /dev/zero | tr '\\0' x) >field.csv; seq "
           "-s, 2500 >wide.csv;"
           "(echo -n '{\"a\":'; head -c 200 /dev/zero | tr '\\0' '[') >deep.geojson; head -c "
           "90000000 /dev/zero | gzip -1 >bomb.csv.gz");
    assert_refused(run("glidemap import field.csv"), 1, "line 2: a field is longer than the limit");
    assert_refused(run("glidemap import wide.csv"), 1, "limit of 2000 columns");
    assert_refused(run("glidemap import deep.geojson"), 1, "nested deeper than the limit");
    assert_refused(run("glidemap import bomb.csv.gz"), 1, "times its size");
}

DEFINE_TEST(export_then_import_gives_the_same_points_and_formulas_stay_text)
{
    const char *first = exported_text(
        "lat,lon,time,text,category,weight\n1.000000001,2,1969-07-20T20:17:40Z,=1+1,@a,0.001\n"
        "89,-180,2021-01-01,\"'-x, \"\"y\"\"\nz\",,1234\n3,4,2021-01-02,'; DROP TABLE "
        "datasets;--,+b,2\n",
        "");
    assert_contains(first, ",'=1+1,'@a,0.001\n");
    run_ok("glidemap export x -o out.csv && glidemap export x -o out.geojson");
    assert_contains(read_text("out.geojson"), "\"text\": \"=1+1\"");
    assert_string_equal(exported("out.csv", ""), first);
    assert_string_equal(exported("out.geojson", ""), first);
}

DEFINE_TEST(appending_with_an_id_updates_rows)
{
    import_text("code,lat,lon,name\na,1,2,Old\nb,3,4,Kept\n", "");
    assert_contains(run_ok("glidemap import in.csv"), "already imported");
    assert_refused(import_text("name,code,lat,lon\nNew,a,1,2\nAdded,c,5,6\n", ""), 1,
                   "--replace, --append");
    assert_contains(run_ok("glidemap import in.csv --append --id code"), "3 points (1 new)");
    run_ok("glidemap import in.csv --append");
    assert_string_equal(run_ok("glidemap export in"),
                        HEADER "a,2,1,,,New,,1\nb,4,3,,,Kept,,1\nc,6,5,,,Added,,1\n");
    run_ok("glidemap remove in");
    assert_refused(run("glidemap export in"), 1, "in: no such dataset");
    assert_refused(run("glidemap remove storms"), 1, "comes with the program");
}

DEFINE_TEST(the_accident_atlas_gets_a_matching_weekday)
{
    const char *rows =
        exported_text("ujahr;umonat;ustunde;uwochentag;ukategorie;utyp1;LINREFX;LINREFY;xgcswgs84;"
                      "ygcswgs84\n2021;2;18;1;2;4;800202,07;5829640,2;13,42;52,53\n",
                      "");
    assert_true(g_regex_match_simple("\n1,13.42,52.53,2021-02-(07|14|21|28)T18:00:00Z,.*,"
                                     "Pedestrian crossing the road,Severely injured",
                                     rows, 0, 0));
    assert_contains(read_text("summary"), "withholds the day");
}

static void assert_early_map(const char *path, int64_t rows)
{
    g_autoptr(Store) store = store_open("store", NULL, NULL);
    g_autoptr(GString) summary = g_string_new(NULL);
    ImportProgress progress = {.wants_early_maps = true};
    ImportRequest request = {path, &(ImportOptions){.mode = WRITE_REPLACE}, &progress};
    g_autoptr(Dataset) whole = import_file(store, &request, summary, NULL),
                       early = progress.early_map;
    assert_int_equal(whole->points, rows);
    assert_non_null(early);
    assert_in_range(early->points, 1000, rows - 1);
    g_autoptr(LayerData) layer = layer_data_get(store, early, &(LayerChoices){0}, NULL);
    PointSet set;
    assert_true(query_points(
        store, early, &(PointQuery){{0, 0, 1, 1}, {0, 0, 1, 1}, .limit = SIZE_MAX, .layer = layer},
        &set, NULL));
    assert_int_equal(set.total, early->points);
    assert_string_equal(set.points->text, "Row 1");
    point_set_clear(&set);
    g_autoptr(GPtrArray) stored = catalog_list(store, NULL);
    assert_int_equal(stored->len, 1);
}

DEFINE_TEST(a_large_file_gives_a_map_of_its_first_rows_that_is_never_stored)
{
    run_ok("(echo name,lat,lon; seq 210000 | sed 's/.*/Row &,1.&,2.5/') >a.csv");
    assert_early_map("a.csv", 210000);
    /* Too few rows for a sample, so the map is that of the file's head. */
    run_ok("seq 15000 | sed 's/.*/{\"name\":\"Row &\",\"lat\":1.&,\"lon\":2.5%1500s}/' >a.json",
           "");
    assert_early_map("a.json", 15000);
}

static void *cancel_midway(void *data)
{
    ImportProgress *progress = data;
    while (progress->done < 0.3)
        g_usleep(200);
    progress->cancel = true;
    return NULL;
}

DEFINE_TEST(an_import_that_is_cancelled_midway_leaves_the_store_as_it_was)
{
    run_ok("(echo name,lat,lon; seq 300000 | sed 's/.*/Row &,1.&,2.5/') >a.csv && head -3 a.csv | "
           "glidemap import - --name a --store store && cp store before");
    g_autoptr(Store) store = store_open("store", NULL, NULL);
    g_autoptr(GString) summary = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    ImportProgress progress = {.wants_early_maps = true};
    ImportRequest request = {"a.csv", &(ImportOptions){.mode = WRITE_REPLACE}, &progress};
    GThread *user = g_thread_new("user", cancel_midway, &progress);
    g_autoptr(Dataset) dataset = import_file(store, &request, summary, &error);
    progress.done = 1;
    g_thread_join(user);
    dataset_unref(progress.early_map);
    assert_true(!dataset && g_error_matches(error, GLIDEMAP_ERROR, FAILURE_CANCELLED));
    g_clear_pointer(&store, store_close);
    run_ok("cmp store before");
}

DEFINE_TEST(a_large_file_gives_an_early_map_however_it_is_packed_or_encoded)
{
    /* Too few rows for a sample, of which the last are large and cannot be compressed. */
    run_ok("python3 -c \"import random; random.seed(1); print('name,lat,lon,x'); "
           "[print('Row %%d,1.%%d,2.5,Köln %%s' %% (i, i, random.randbytes(1 + 1000 * (i > "
           "3000)).hex())) "
           "for i in range(1, 9001)]\" >a.csv");
    run_ok("iconv -f utf-8 -t latin1 a.csv | gzip -1 >a.csv.gz && python3 -m zipfile -c a.zip "
           "a.csv && iconv -f utf-8 -t utf-16 a.csv >a.txt");
    const char *const files[] = {"a.csv.gz", "a.zip", "a.txt"};
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++)
        assert_early_map(files[i], 9000);
}

DEFINE_TEST(values_that_stand_for_none_do_so_in_appends_and_scripts_too)
{
    run_ok("(echo name,lat,lon,size; seq -f 'A%%g,1,2,7' 2000; echo Unknown,1,3,0.0; echo B,0,4,5) "
           ">a.csv");
    write_text("b.csv", "name,lat,lon,size\nC,1,5,0\n");
    assert_contains(run_ok("glidemap import a.csv --missing 0 --missing unknown"),
                    "Skipped 1 row with no coordinates: line 2003");
    run_ok("glidemap import b.csv --name a --append");
    assert_string_equal(run_ok("glidemap export a --all-columns | tail -n 2 | cut -d, -f9-"),
                        ",1,3,\nC,1,5,\n");
    write_text("a.script", "missing 0\nopen b.csv\nstart\n");
    assert_contains(run_ok("glidemap render a.script -o b.script && cat b.script"),
                    "source b b.csv missing=0\n");
}

DEFINE_TEST(a_placeholder_is_skipped_only_where_it_is_far_from_all_other_rows)
{
    static const char *const ROWS[][2] = {
        {"5,5,2020-03-01\n0,0,2020-03-02\n", "Skipped 1 row at 0°, 0°"},
        {"1,1.5,2020-03-01\n0,0,2020-03-02\n", "2 points"},
        {"0,10,2020-03-01\n10,0,2020-03-01\n0,0,2020-03-02\n", "3 points"},
        {"5,5,1969-12-31T16:00\n5,6,1900-01-01\n5,6,9999-12-31\n5,7,2020-03-01\n5,8,2021-03-01\n5,"
         "9,2021-04-01\n5,4,2021-05-01\n",
         "Skipped 3 rows whose date stands for none"},
        {"5,5,1970-01-01\n5,6,1971-05-01\n", "2 points from 1970"},
        {"5,5,1970-01-01\n5,6,1980-02-01\n5,7,1990-02-01\n", "3 points from 1970"},
        {"5,5,1970-01-01\n5,6,2020-01-01\n", "2 points from 1970"}};
    for (size_t i = 0; i < G_N_ELEMENTS(ROWS); i++)
        assert_contains(import_text(format("lat,lon,time\n%s", ROWS[i][0]), "--replace").out,
                        ROWS[i][1]);
    /* The rows that are near may come long after it, and a pipe can be read only once. */
    assert_contains(run_ok("(echo lat,lon,time; echo 5,5,1970-01-01; yes 5,5,2020-03-01 | head -n "
                           "5000; echo 5,5,1970-02-01) | glidemap import -"),
                    "5,002 points from 1970-01-01");
    run_ok("printf 'lat,lon,time\\n5,5,2020-03-01\\n' | glidemap import - --name a");
    assert_contains(
        run_ok("printf 'lat,lon,time\\n5,5,1970-01-01\\n0,0,2020-03-02\\n5,6,2020-03-02\\n' | "
               "glidemap import - --name a --append"),
        "(1 new) from 2020");
}

DEFINE_TEST(an_append_has_the_datasets_coordinate_system_and_format_of_dates)
{
    write_text("a.csv", "x,y,day\n500000,5538631,2020.123\n");
    write_text("b.csv", "x,y,day\n9.5,51,2020.125\n");
    run_ok("glidemap import a.csv --crs EPSG:25832 --time day --date-format %%Y.%%j && glidemap "
           "import b.csv --name a --append && glidemap import a.csv --append");
    const char *rows = run_ok("glidemap export a");
    assert_contains(rows, "\n2,9.5,51,2020-05-04");
    assert_contains(rows, "\n3,9,50.0000");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_file_as_people_save_it_gives_the_same_points),
        TEST(gis_formats_and_workbooks_give_the_same_points),
        TEST(geojson_may_have_its_coordinates_in_quotes),
        TEST(a_workbook_that_counts_from_1904_has_the_right_dates),
        TEST(kml_kmz_and_gpx_are_read_and_shapes_get_a_point_on_them),
        TEST(gdal_reads_no_format_that_points_to_other_files),
        TEST(columns_are_found_by_name_and_by_value),
        TEST(flags_override_the_guesses),
        TEST(the_order_of_day_and_month_is_decided_from_the_whole_column),
        TEST(no_row_is_dropped_in_silence),
        TEST(rows_at_the_origin_do_not_decide_the_first_view_even_if_they_are_kept),
        TEST(bad_files_get_a_message_that_names_the_fix),
        TEST(files_past_the_limits_are_refused),
        TEST(export_then_import_gives_the_same_points_and_formulas_stay_text),
        TEST(appending_with_an_id_updates_rows),
        TEST(the_accident_atlas_gets_a_matching_weekday),
        TEST(a_large_file_gives_a_map_of_its_first_rows_that_is_never_stored),
        TEST(an_import_that_is_cancelled_midway_leaves_the_store_as_it_was),
        TEST(a_large_file_gives_an_early_map_however_it_is_packed_or_encoded),
        TEST(values_that_stand_for_none_do_so_in_appends_and_scripts_too),
        TEST(a_placeholder_is_skipped_only_where_it_is_far_from_all_other_rows),
        TEST(an_append_has_the_datasets_coordinate_system_and_format_of_dates),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
