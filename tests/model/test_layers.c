/* What a layer shows of its dataset, through the commands that users have. */
#include "base/random.h"
#include "data/query/layer_cache.h"
#include "data/store/block_writer.h"
#include "data/store/catalog.h"
#include "data/store/dataset.h"
#include "draw/map/measurer.h"
#include "model/scene/engine.h"
#include "model/settings/renewal.h"
#include "model/state/layer_stack.h"
#include "support/desktop.h"
#include "support/harness.h"

#include <string.h>

static void import_quakes(void)
{
    write_text("q.csv", "lat,lon,time,mag,place,type,note\n"
                        "1,1,2021-01-01,4.46,Alpha,quake,{mag}\n"
                        "2,2,2021-01-01,4.5,Beta,blast,'); DROP TABLE rows_1;--\n"
                        "3,3,2021-01-01,6.04,\"Gamma, North\",quake,\n"
                        "4,4,2021-01-01,,Delta,slide,x\n");
    run_ok("glidemap import q.csv");
}

static const char *texts(const char *flags)
{
    return run_ok("glidemap export q %s | tail -n +2 | cut -d, -f6 | paste -sd'|'", flags);
}

DEFINE_TEST(conditions_and_templates_choose_rows_and_texts_and_leave_the_store_alone)
{
    import_quakes();
    const char *before = run_ok("glidemap export q");
    assert_string_equal(texts("--where 'mag>=4.5' --text 'M {mag:.1} {type}'"),
                        "M 4.5 blast|M 6.0 quake\n");
    assert_string_equal(texts("--where type=QUAKE,slide --where 'place~lta' --text place"),
                        "Delta\n");
    assert_string_equal(texts("--where 'type!=quake' --where 'mag<5' --text '{{{place}}}'"),
                        "{Beta}\n");
    assert_contains(run_ok("glidemap export q --all-columns --weight mag"),
                    ",6.04,3,3,2021-01-01,6.04,");
    assert_string_equal(run_ok("glidemap export q"), before);
}

DEFINE_TEST(a_cell_is_never_a_template_or_sql)
{
    import_quakes();
    assert_string_equal(texts("--text '{note}' --where 'place=Alpha'"), "{mag}\n");
    assert_string_equal(texts("--text place --where \"note~'); DROP\""), "Beta\n");
}

DEFINE_TEST(a_mistake_names_its_place_and_the_columns)
{
    import_quakes();
    static const char *const WRONG[] = {"--text 'M {magg}'", "--text 'M {mag'", "--where 'depth>3'",
                                        "--category kind"};
    for (size_t i = 0; i < G_N_ELEMENTS(WRONG); i++) {
        Run result = run("glidemap export q %s", WRONG[i]);
        assert_int_not_equal(result.status, 0);
        assert_contains(result.err, "mag, place, type, note");
        assert_string_equal(result.out, "");
    }
    assert_contains(run("glidemap export q --text 'M {magg}'").err, "character 3");
    write_text("a.script", "open q\nstart\nwhere depth>3\n");
    assert_refused(run("glidemap replay a.script"), 1, "a.script: line 3: ");
}

DEFINE_TEST(a_change_of_layer_is_a_transition_like_any_other)
{
    import_quakes();
    write_text(
        "a.script",
        "open q\nview 2.5 2.5 6.5\nstart\nwhere mag>=4.5\ntext {type}\nwhere none\nlabels none\n");
    assert_string_equal(run_ok("glidemap replay a.script --record m.csv 2>/dev/null; tail -n +2 "
                               "m.csv | cut -d, -f14,19"),
                        "4,0\n2,0\n2,0\n4,0\n0,0\n");
}

static double lightness(uint32_t color)
{
    return 0.3 * (color >> 16 & 255) + 0.59 * (color >> 8 & 255) + 0.11 * (color & 255);
}

DEFINE_TEST(ten_times_the_points_are_plainly_denser_in_both_themes)
{
    g_autoptr(GString) csv = g_string_new("lon,lat\n");
    Random random = {3};
    for (int i = 0; i < 110000; i++) {
        double lon = (i % 11 ? -141 : -138) + 2 * random_unit(&random);
        g_string_append_printf(csv, "%.4f,%.4f\n", lon, 2 * random_unit(&random) - 1);
    }
    write_text("crowd.csv", csv->str);
    for (int dark = 0; dark < 2; dark++) {
        run_ok("glidemap render crowd.csv --labels none --center -138.5,0 --zoom 6 --size 800x500 "
               "--theme %s -o a.png",
               dark ? "dark" : "light");
        cairo_surface_t *picture = picture_load("a.png");
        double sea = lightness(color_at(picture, 400, 100));
        assert_true(fabs(lightness(color_at(picture, 332, 250)) - sea) >
                    40 + fabs(lightness(color_at(picture, 468, 250)) - sea));
    }
}

DEFINE_TEST(labels_keep_from_panels_and_edges)
{
    write_text("a.script", "open earthquakes\nsize 700x500\nview -118 35 6.3\nrelevant 7d\navoid "
                           "edges 300,200,150,150\nstart\npan 1 0\n");
    run_ok("glidemap replay a.script --trace t");
    json_t *labels = json_object_get(json_array_get(read_json_lines("t"), 1), "labels");
    Rect screen = {0, 0, 700, 500};
    int seen = 0;
    for (size_t i = 0; i < json_array_size(labels); i++) {
        json_t *label = json_array_get(labels, i);
        Site site = {.x = number_at(label, "x"),
                     .y = number_at(label, "y"),
                     .w = number_at(label, "w"),
                     .h = number_at(label, "h")};
        Rect rect = site_rect(&site, position_from_name(text_at(label, "to")));
        if (!*text_at(label, "to") || !rects_meet(screen, rect))
            continue;
        assert_true(rect_encloses(screen, rect) && !rects_meet(rect, (Rect){300, 200, 150, 150}));
        seen++;
    }
    assert_true(seen > 10);
}

DEFINE_TEST(a_point_counts_once_however_often_the_world_repeats)
{
    g_autoptr(Store) store = store_open("s", NULL, NULL);
    run_ok("glidemap import %s --store s", source_path("tests/cases/poles.csv"));
    g_autoptr(Dataset) dataset = catalog_get(store, "poles", NULL);
    g_auto(SceneState) state = state_default();
    state_open(&state, dataset);
    state.cumulative = true;
    state.time = dataset->last;
    state_set_view(&state, (LonLat){0, 0}, 0);
    g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
    g_autoptr(SceneStep) step = engine_step(engine, &state, "start", NULL);
    assert_true(step->dots->len > 12 && step->total == 6 && step->labeled <= 6);
}

/* Imports the rows, and returns how many of the whole dataset then pass the layer's filter. */
static int passing_after(Store *store, SceneState *state, const char *rows)
{
    write_text("rows.csv", format("code,lon,lat,kind\n%s", rows));
    run_ok("glidemap import rows.csv --id code --append --store s");
    g_autoptr(Dataset) dataset = catalog_get(store, "rows", NULL);
    if (state->layer_count == 0)
        state_open(state, dataset);
    else
        state_renew_layer(state, 0, dataset, store, NULL);
    LayerChoices choices = {0};
    layer_choices_add_condition(&choices, "kind=fire,flood");
    g_autoptr(LayerData) layer = layer_data_get(store, dataset, &choices, NULL);
    int count = 0;
    for (uint32_t row = 1; row <= dataset->points; row++)
        count += layer_data_has(layer, row);
    return count;
}

DEFINE_TEST(a_filter_reads_appended_rows_and_revised_blocks)
{
    g_autoptr(Store) store = store_open("s", NULL, NULL);
    g_auto(SceneState) state = state_default();
    assert_int_equal(passing_after(store, &state, "a,1,1,fire\nb,2,2,theft\nc,3,3,fire\n"), 2);
    assert_int_equal(passing_after(store, &state, "a,1,1,fire\nd,4,4,flood\ne,5,5,theft\n"), 3);
    run_ok("echo code,lon,lat,kind b,2,2,fire | tr ' ' '\\n' | glidemap import - --name rows --id "
           "code --append --store s");
    assert_int_equal(passing_after(store, &state, "f,6,6,theft\n"), 4);

    /* A change behind its back shows whether an earlier row is read again. */
    sqlite3 *db = store_db_of(store, state_dataset(&state), NULL);

    g_autoptr(GPtrArray) records = records_of_block(store, state_dataset(&state), 1, NULL);
    ((Record *)records->pdata[0])->fields_size = 0;
    g_autoptr(BlockWriter) writer = block_writer_new(store, db, state_dataset(&state), 0, NULL);
    assert_true(block_writer_replace(writer, records, NULL));
    assert_int_equal(passing_after(store, &state, "g,7,7,fire\n"), 5);
    assert_int_equal(passing_after(store, &state, "g,7,7,flood\n"), 5);
    assert_int_equal(passing_after(store, &state, "b,2,2,flood\n"), 4);
}

DEFINE_TEST(a_column_in_which_hardly_a_value_repeats_filters_colours_and_weighs_alike)
{
    run_ok(
        "awk 'BEGIN { print \"lat,lon,size,name,day\"; for (i = 1; i <= 30000; i++) printf "
        "\"1,2,%%.2f,%%s,2021-06-01T%%02d:%%02d:%%02d\\n\", i / 4, (i > 29900 ? \"Late\" : \"No \" "
        "i), i / 3600, i / 60 %% 60, i %% 60 }' >a.csv");
    run_ok("glidemap import a.csv --text name --category none --weight none");
    const char *count = "| tail -n +2 | wc -l";
    assert_string_equal(run_ok("glidemap export a --where 'size>7000' %s", count), "2000\n");
    assert_string_equal(run_ok("glidemap export a --where size=1.5,2 %s", count), "2\n");
    assert_string_equal(run_ok("glidemap export a --where 'name~O 2222' %s", count), "11\n");
    assert_string_equal(run_ok("glidemap export a --where 'day<2021-06-01T01' %s", count),
                        "3599\n");
    run_ok("glidemap import a.csv --name b --text name --category size --weight size");
    assert_string_equal(
        run_ok("glidemap export a --category size --weight size | cut -d, -f8 | cksum"),
        run_ok("glidemap export b | cut -d, -f8 | cksum"));
    assert_contains(run_ok("glidemap export a --where size=7400 --category size"),
                    "No 29600,6000 and above,");
    /* The commonest value comes long after the values have become too many. */
    run_ok("glidemap render a --where 'name!=x' --category name --amount 0 --time all -o a.svg");
    assert_contains(read_text("a.svg"), ">Late<");
}

DEFINE_TEST(the_built_in_map_names_places)
{
    write_text("p.csv", "lat,lon,name\n47,8,Here\n");
    run_ok("glidemap render p.csv --zoom 5 --size 900x600 -o p.svg");
    assert_contains(read_text("p.svg"), ">Paris<");
}

DEFINE_TEST(a_layer_works_out_what_the_import_would)
{
    run_ok(
        "(echo 'lat;lon;what;size;note'; seq 40 | sed 's/.*/1,5;2,&;k&;&,5;n&/'; printf '%%s\\n' "
        "'1,5;2,5;k1;-9;' '1,5;2,5;k2;;x' '1,5;2,5;k3;0;y' '1,5;2,5;k3;0,25;y') >a.csv");
    const char *flags = "--text '{what} {size:short}' --category size --weight size";
    run_ok(
        "glidemap import a.csv %s && glidemap import a.csv --name plain --text note --weight none",
        flags);
    const char *imported = run_ok("glidemap export a");
    assert_string_equal(run_ok("glidemap export plain %s", flags), imported);
    assert_contains(imported, "41,2.5,1.5,,,k1,,0.25\n");
}

DEFINE_TEST(a_layer_merges_the_spellings_that_the_import_would)
{
    write_text("a.csv", "lat,lon,what,note\n1,1,fire,a\n1,2,Fire,b\n1,3,FIRE.,c\n1,4,Fire,d\n"
                        "1,5,Flood,e\n1,6,,f\n1,7,a,g\n1,8,A,h\n");
    const char *flags = "--text note --category what";
    run_ok("glidemap import a.csv %s && glidemap import a.csv --name plain --category none", flags);
    assert_string_equal(run_ok("glidemap export plain %s", flags), run_ok("glidemap export a"));
    assert_string_equal(run_ok("glidemap export plain %s | grep -c ,Fire,", flags), "4\n");
    run_ok("glidemap render a --title x -o a.png && glidemap render plain --title x %s -o b.png && "
           "cmp a.png b.png",
           flags);
}

DEFINE_TEST(twelve_categories_each_have_a_colour_and_of_thirteen_the_rarest_are_other)
{
    run_ok(
        "(echo lat,lon,district; for d in A B C D E F G H I J K L; do echo 1,1,$d; done) >d.csv; "
        "printf 'lat,lon,district\\n1,1,M\\n' >more.csv; glidemap import d.csv --category "
        "district");
    static const char *const FLAGS[] = {"d", "d --category district"};
    for (size_t i = 0; i < G_N_ELEMENTS(FLAGS); i++) {
        assert_contains(drawn_texts(FLAGS[i]), "|L|1|");
        assert_null(strstr(drawn_texts(FLAGS[i]), "Other"));
    }
    /* A script that hides Other has always meant the four rarest. */
    write_text("hide.script", "open d\nhide 9\nstart\n");
    assert_string_equal(run_ok("glidemap count hide.script"), "count\n8\n");
    run_ok("glidemap import more.csv --name d --append");
    for (size_t i = 0; i < G_N_ELEMENTS(FLAGS); i++)
        assert_contains(drawn_texts(FLAGS[i]), "|Other|5|");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(conditions_and_templates_choose_rows_and_texts_and_leave_the_store_alone),
        TEST(a_cell_is_never_a_template_or_sql),
        TEST(a_mistake_names_its_place_and_the_columns),
        TEST(a_change_of_layer_is_a_transition_like_any_other),
        TEST(ten_times_the_points_are_plainly_denser_in_both_themes),
        TEST(labels_keep_from_panels_and_edges),
        TEST(a_point_counts_once_however_often_the_world_repeats),
        TEST(a_filter_reads_appended_rows_and_revised_blocks),
        TEST(a_column_in_which_hardly_a_value_repeats_filters_colours_and_weighs_alike),
        TEST(the_built_in_map_names_places),
        TEST(a_layer_works_out_what_the_import_would),
        TEST(twelve_categories_each_have_a_colour_and_of_thirteen_the_rarest_are_other),
        TEST(a_layer_merges_the_spellings_that_the_import_would),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
