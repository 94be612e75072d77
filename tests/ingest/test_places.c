/* Rows that say where they are by name. */
#include "data/gazetteer/gazetteer.h"
#include "support/harness.h"

#include <string.h>

static const char *import(const char *csv, const char *flags)
{
    write_text("t.csv", csv);
    return run_ok("glidemap import t.csv --replace %s", flags);
}

static const char *name_found(Gazetteer *gazetteer, PlaceList list, const char *name)
{
    Namesakes found;
    gazetteer_find(gazetteer, list, (PlaceName){name, "", ""}, &found);
    return found.count == 1 ? found.items[0]->name : found.count ? "several" : "none";
}

DEFINE_TEST(rules_find_the_publishers_spellings_and_no_other_country)
{
    static const char *const CASES[][2] = {
        {"China, Hong Kong SAR", "Hong Kong"},
        {"China, Macao Special Administrative Region", "Macao"},
        {"Netherlands (Kingdom of the)", "Netherlands"},
        {"Micronesia (country)", "Micronesia"},
        {"Dem. People's Republic of Korea", "North Korea"},
        {"St. Vincent and the Grenadines", "Saint Vincent and the Grenadines"},
        {"Sint Maarten (Dutch part)", "Sint Maarten"},
        {"Taiwan, Province of China", "Taiwan"},
        {"Kosovo*", "Kosovo"},
        {"OWID_KOS", "Kosovo"},
        {"Germany (until 1990 former territory of the FRG)", "Germany"},
        {"Democratic Republic of Congo", "Democratic Republic of the Congo"},
        {"Republic of China", "Taiwan"},
        {"State of Palestine", "Palestinian Territory"},
        {"Sudan (former)", "none"},
        {"Polynesia", "none"},
        {"Central Africa", "none"},
        {"Korea", "South Korea"},
        {"Serbia and Montenegro", "none"},
        {"Arab World", "none"}};
    g_autoptr(Gazetteer) gazetteer = gazetteer_built_in();
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++)
        assert_string_equal(format("%s: %s", CASES[i][0],
                                   name_found(gazetteer, (PlaceList){LEVEL_COUNTRY}, CASES[i][0])),
                            format("%s: %s", CASES[i][0], CASES[i][1]));
}

DEFINE_TEST(a_region_is_found_in_its_language_in_english_and_by_its_code)
{
    static const char *const CASES[][3] = {{"regions:DE", "Freistaat Bayern", "Bavaria"},
                                           {"regions:DE", "DE-BY", "Bavaria"},
                                           {"regions:DE", "09 Bayern", "Bavaria"},
                                           {"regions:ES", "Rioja, La", "La Rioja"},
                                           {"regions:ES", "03 Alicante/Alacant", "Alicante"},
                                           {"larger regions:ES", "Madrid, Comunidad de", "Madrid"},
                                           {"larger regions:FR", "Île-de-France", "Île-de-France"},
                                           {"regions:FR", "Île-de-France", "none"},
                                           {"regions:JP", "大阪", "Ōsaka"},
                                           {"regions:PL", "ŁÓDZKIE", "Łódź"},
                                           {"regions:AR", "Buenos Aires", "Buenos Aires"},
                                           {"regions:UA", "UA-43", "Crimea"},
                                           {"regions", "Limburg", "several"}};
    g_autoptr(Gazetteer) gazetteer = gazetteer_built_in();
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++)
        assert_string_equal(name_found(gazetteer, place_list_named(CASES[i][0]), CASES[i][1]),
                            CASES[i][2]);
}

DEFINE_TEST(the_whole_column_decides_the_country_and_the_level)
{
    assert_contains(
        import("provincia,rate\nCórdoba,1.5\nMendoza,2.5\nSalta,3.5\nLa Rioja,4.5\n", ""),
        "the regions of Argentina");
    assert_contains(
        import("provincia,rate\nCórdoba,1.5\nSevilla,2.5\nSoria,3.5\nLa Rioja,4.5\n", ""),
        "the regions of Spain");
    assert_contains(
        import("region,rate\nAndalucía,1.5\nGalicia,2.5\nAragón,3.5\nLa Rioja,4.5\n", ""),
        "the larger regions of Spain");
    assert_contains(import("uf,rate\nSP,1.5\nRJ,2.5\nPA,3.5\nMA,4.5\nAL,5.5\n", ""),
                    "the regions of Brazil");
    assert_contains(import("state,rate\nWA,1.5\nCA,2.5\nPA,3.5\nMA,4.5\nAL,5.5\n", ""),
                    "U.S. states");
    assert_contains(import("name,rate\nMilano,1.5\nTorino,2.5\nNapoli,3.5\nBologna,4.5\n", ""),
                    "among cities");
    assert_contains(import("country,province,rate\nBelgium,Limburg,1.5\nNetherlands,Limburg,2."
                           "5\nPakistan,Punjab,3.5\n",
                           ""),
                    "3 points");
    import("regione,rate\nLombardia,1.5\nSicilia,2.5\n", "");
    write_text("more.csv", "regione,rate\nLazio,3.5\nMilano,1\n");
    assert_contains(run_ok("glidemap import more.csv --name t --append"),
                    "1 place was not found: \"Milano\"");
}

DEFINE_TEST(a_city_is_taken_only_where_little_doubt_is_left_and_that_is_said)
{
    const char *summary = import("city,n\nYork,1\nSpringfield,2\nParis,3\nOslo,4\nTokyo,5\n", "");
    assert_contains(
        summary,
        "ambiguous, for want of a column with the state or country: \"York\", \"Springfield\"");
    assert_contains(summary, "likeliest of that name: \"Paris\" (Île-de-France, FR)");
    assert_contains(import("city,n\nChicago,1\nHouston,2\nSeattle,3\nMilwaukee,4\nNaples,5\n", ""),
                    "\"Naples\" (Florida, US)");
    write_text("t.csv", "district,n\nPune,1\nNagpur,2\nJaipur,3\nPatna,4\n");
    assert_refused(run("glidemap import t.csv --replace --place district"), 1, "none of the names");
}

DEFINE_TEST(a_name_and_a_code_that_disagree_are_told_and_left_out)
{
    const char *csv = "country,iso3,rate\nAustria,AUS,1.5\nBrazil,BRA,2.5\nChile,CHL,3.5\nPeru,PER,"
                      "4.5\nMarekani,USA,5.5\nKenya,,6.5\nWorld,WLD,7.5\n",
               *summary = import(csv, "");
    assert_true(g_str_has_prefix(summary, "Only 5 of 6 rows could be placed"));
    assert_contains(summary, "the name and the code disagree: \"Austria\" (AUS is Australia)");
    assert_contains(
        summary,
        "placed by the code, as the name is not known: \"Marekani\" (USA is United States)");
    assert_contains(drawn_texts("t"), "Not shown: 1 of 6 rows");
    assert_contains(import(csv, "--place iso3"),
                    "placed as --place says, though the name and the code disagree: \"Austria\"");
}

DEFINE_TEST(a_mended_name_is_kept_for_rows_that_are_added_and_in_a_script)
{
    const char *csv = "country,rate\nFrance,1.5\nSpain,2.5\nItaly,3.5\nGermny,4.5\n";
    assert_contains(import(csv, ""), "1 place was not found: \"Germny\"");
    assert_contains(import(csv, "--mend Germny=Germany"), "4 points");
    assert_contains(run_ok("glidemap render t -o t.script && cat t.script"), "mend=Germny=Germany");
    write_text("more.csv", "country,rate\nGermny,5.5\nPoland,6.5\n");
    assert_contains(run_ok("glidemap import more.csv --name t --append"), "6 points");
    assert_refused(run("glidemap import t.csv --replace --mend Germny"), 2, "--mend");
}

/* The colour in the middle of a close view of that place. */
static const char *colour_at(const char *dataset, const char *place)
{
    return run_ok(
        "glidemap render %s --center %s --zoom 9 --size 400x400 --labels none -o a.png && "
        "gdallocationinfo -valonly a.png 200 200 && gdallocationinfo -valonly a.png 202 200",
        dataset, place);
}

DEFINE_TEST(a_territory_has_its_own_colour_or_else_its_countrys)
{
    const char *const rows = "iso3,rate\nFRA,90.5\nBRA,50.5\nSOM,20.5\nKEN,70.5\n";
    import(rows, "");
    assert_string_equal(colour_at("t", "-53.2,3.6"), colour_at("t", "3,46"));
    assert_string_equal(colour_at("t", "47,9.5"), colour_at("t", "44,3"));
    import(format("%sGUF,5.5\n", rows), "");
    assert_string_not_equal(colour_at("t", "-53.2,3.6"), colour_at("t", "3,46"));
}

DEFINE_TEST(polygons_fill_also_in_parts_and_across_the_antimeridian)
{
    const char *cases = source_path("tests/cases/places");
    run_ok("cd %s && for name in dateline two-parts; do glidemap import $name.csv --places "
           "$name.geojson; done && "
           "glidemap import polygons-with-values.geojson --name own",
           cases);
    assert_string_equal(colour_at("two-parts", "10.2,51.2"), colour_at("two-parts", "11.8,51.2"));
    assert_string_equal(colour_at("dateline", "178,-15"), colour_at("dateline", "-177,-15"));
    assert_string_not_equal(colour_at("dateline", "178,-15"), colour_at("dateline", "-172,-15"));
    assert_contains(run_ok("glidemap render dateline -o a.script && cat a.script"), "\nview -180 ");
    assert_contains(run_ok("glidemap render own -o a.script && cat a.script"), "\ndots areas\n");
    write_text("points.csv", "name,lat,lon,rate\nA,1,2,3.5\n");
    assert_refused(run("glidemap render points.csv --dots areas -o a.png"), 2, "no areas to fill");
}

DEFINE_TEST(polygons_far_apart_merely_share_a_name)
{
    write_text("p.geojson", "{\"type\":\"FeatureCollection\",\"features\":["
#define SQUARE(name, x)                                                                  \
    "{\"type\":\"Feature\",\"properties\":{\"name\":\"" name                             \
    "\"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[" x "0,0],[" x "1,0],[" x \
    "1,1],[" x "0,0]]]}}"
               SQUARE("Lake", "1") "," SQUARE("Lake", "5") "," SQUARE("Hill", "2") "]}");
    assert_contains(import("name,rate\nLake,1.5\nHill,2.5\n", "--places p.geojson"),
                    "1 place was ambiguous");
}

DEFINE_TEST(flows_lead_from_one_named_place_to_another)
{
    const char *summary = import("Exporter,Importer,tonnes\nChile,Japan,900\nKenya,Spain,500\nPeru,"
                                 "Atlantis,70\nItaly,Canada,300\n",
                                 "");
    assert_contains(summary, "3 points");
    assert_contains(summary, "not found: \"Atlantis\"");
    assert_contains(drawn_texts("t"), "Chile → Japan");
    assert_contains(import("from,to,passengers\nOslo,Tokyo,900\nNairobi,Helsinki,500\n", ""),
                    "among cities");
}

DEFINE_TEST(a_map_of_counties_says_that_connecticuts_regions_are_missing)
{
    run_ok("glidemap import %s", source_path("tests/cases/places/connecticut.csv"));
    const char *texts = drawn_texts("connecticut --layout figure");
    assert_contains(texts, "planning regions are missing");
    assert_contains(texts, "Albers");
    assert_contains(texts, "|Autauga, AL");
}

DEFINE_TEST(rows_are_counted_in_the_regions_of_any_country)
{
    write_text("t.csv", "lat,lon\n48.14,11.58\n49.45,11.08\n45.46,9.19\n");
    assert_true(g_str_has_prefix(run_ok("glidemap count t.csv --group regions | cut -d, -f1,4"),
                                 "name,count\nBavaria,2\nMilan,1\n"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(rules_find_the_publishers_spellings_and_no_other_country),
        TEST(a_region_is_found_in_its_language_in_english_and_by_its_code),
        TEST(the_whole_column_decides_the_country_and_the_level),
        TEST(a_city_is_taken_only_where_little_doubt_is_left_and_that_is_said),
        TEST(a_name_and_a_code_that_disagree_are_told_and_left_out),
        TEST(a_mended_name_is_kept_for_rows_that_are_added_and_in_a_script),
        TEST(a_territory_has_its_own_colour_or_else_its_countrys),
        TEST(polygons_fill_also_in_parts_and_across_the_antimeridian),
        TEST(polygons_far_apart_merely_share_a_name),
        TEST(flows_lead_from_one_named_place_to_another),
        TEST(a_map_of_counties_says_that_connecticuts_regions_are_missing),
        TEST(rows_are_counted_in_the_regions_of_any_country),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
