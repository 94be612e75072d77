#include "base/net/backoff.h"
#include "base/net/freshness.h"
#include "draw/tiles/cache.h"
#include "draw/tiles/loader.h"
#include "draw/tiles/tile_file.h"
#include "support/desktop.h"
#include "support/tile_server.h"

#include <sqlite3.h>
#include <string.h>

enum { WANTED = 20 };

typedef struct {
    int images, absent;
    const char *problem;
} Outcome;

static TileLoader *loader_for(const char *spec)
{
    TileSource *source = tile_source_open(spec, NULL);
    assert_non_null(source);
    free_later(source, (GDestroyNotify)tile_source_free);
    TileLoader *loader = tile_loader_new(source, false, "cache.sqlite", NULL);
    free_later(loader, (GDestroyNotify)tile_loader_free);
    return loader;
}

static void wish_row(TileLoader *loader, int y)
{
    WantedTile requested[WANTED];
    for (int x = 0; x < WANTED; x++)
        requested[x] = (WantedTile){{5, x, y}, false};
    tile_loader_request(loader, requested, WANTED);
}

static bool collect(TileLoader *loader, Outcome *outcome)
{
    for (TileDelivery delivery; mailbox_collect(tile_loader_mailbox(loader), &delivery);
         tile_content_clear(&delivery.content)) {
        outcome->images += delivery.content.image != NULL;
        outcome->absent += delivery.content.image == NULL;
    }
    return mailbox_is_settled(tile_loader_mailbox(loader));
}

static Outcome await(TileLoader *loader)
{
    Outcome outcome = {0};
    WAIT_UNTIL(collect(loader, &outcome));
    g_autofree char *problem = mailbox_problem(tile_loader_mailbox(loader));
    outcome.problem = format("%s", problem ? problem : "");
    assert_null(strstr(outcome.problem, TILE_KEY));
    /* A loader that has lost interest makes no retries for a later step of the test to count. */
    tile_loader_request(loader, NULL, 0);
    return outcome;
}

static Outcome visit(const TileServer *server)
{
    TileLoader *loader = loader_for(tile_server_url(server));
    wish_row(loader, 0);
    return await(loader);
}

DEFINE_TEST(a_second_visit_makes_no_request_and_needs_no_server)
{
    TileServer *server = tile_server_start();
    assert_int_equal(visit(server).images, WANTED);
    assert_true(server->requests == WANTED && server->from_glidemap == WANTED &&
                server->connections <= 4);
    assert_int_equal(visit(server).images, WANTED);
    assert_int_equal(server->requests, WANTED);
    tile_server_stop(server);
    assert_int_equal(visit(server).images, WANTED);
    assert_int_equal(run("cat cache.sqlite* | grep -c " TILE_KEY).status, 1);
}

DEFINE_TEST(stale_tiles_are_revalidated_or_served_when_the_server_has_gone)
{
    static const char *const HEADERS[] = {
        "Cache-Control: max-age=0\r\nETag: \"v1\"\r\n",
        "Cache-Control: no-cache\r\nLast-Modified: Mon, 14 Jun 2021 00:00:00 GMT\r\n"};
    for (int i = 0; i < 2; i++) {
        TileServer *renewing = tile_server_start(), *leaving = tile_server_start();
        renewing->headers = leaving->headers = HEADERS[i];
        for (int round = 0; round < 3; round++)
            assert_int_equal(visit(renewing).images, WANTED);
        assert_true(renewing->requests == 2 * WANTED && renewing->revalidations == WANTED);
        visit(leaving);
        tile_server_stop(leaving);
        Outcome offline = visit(leaving);
        assert_int_equal(offline.images, WANTED);
        assert_contains(offline.problem, "127.0.0.1 cannot be reached");
    }
}

DEFINE_TEST(a_failing_server_gets_no_burst_and_poisons_no_cache)
{
    static const struct {
        Behaviour behaviour;
        const char *problem;
    } CASES[] = {{SERVE_403, "refuses us (HTTP 403)"},
                 {SERVE_429, "slow down"},
                 {SERVE_500, "HTTP 500"},
                 {SERVE_REDIRECT_TO_FILE, "redirects"},
                 {SERVE_CUT_OFF, "cut its answer off"},
                 {SERVE_HTML, "not a PNG"},
                 {SERVE_HUGE_BODY, "larger than 4 MB"},
                 {SERVE_HUGE_IMAGE, "larger than 1024"}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        TileServer *server = tile_server_start();
        server->behaviour = CASES[i].behaviour;
        Outcome outcome = visit(server);
        assert_contains(outcome.problem, CASES[i].problem);
        assert_true(outcome.images == 0 && outcome.absent == 0);
        assert_in_range(server->requests, 1, 8);
        if (CASES[i].behaviour == SERVE_429)
            continue; /* its pause outlasts the loader */
        server->behaviour = SERVE_WELL;
        server->requests = 0;
        assert_int_equal(visit(server).images, WANTED);
        assert_int_equal(server->requests, WANTED);
    }
}

DEFINE_TEST(missing_tiles_redirects_and_no_store_are_handled)
{
    TileServer *server = tile_server_start();
    server->behaviour = SERVE_404;
    assert_true(visit(server).absent == WANTED && server->requests == WANTED);
    server->behaviour = SERVE_REDIRECT;
    server->headers = "Cache-Control: no-store\r\n";
    assert_int_equal(visit(server).images, WANTED);
    tile_server_stop(server);
    assert_int_equal(visit(server).images, 0);
}

DEFINE_TEST(requests_for_tiles_that_left_the_view_are_cancelled)
{
    TileServer *server = tile_server_start();
    server->behaviour = SERVE_SLOWLY;
    TileLoader *loader = loader_for(tile_server_url(server));
    wish_row(loader, 0);
    WAIT_UNTIL(server->requests == 4);
    wish_row(loader, 1);
    WAIT_UNTIL(server->hang_ups == 4);
    server->behaviour = SERVE_WELL;
    assert_int_equal(await(loader).images, WANTED);
    assert_int_equal(server->requests, 4 + WANTED);
}

DEFINE_TEST(retry_after_holds_for_the_host_and_pauses_grow)
{
    Backoff backoff = {0};
    backoff_failed(&backoff, true, 60, 0);
    backoff_succeeded(&backoff, 10);
    assert_int_equal(backoff_allowance(&backoff, 4, 59999), 0);
    assert_int_equal(backoff_allowance(&backoff, 4, 60000), 1);
    backoff_failed(&backoff, false, 0, 60000);
    assert_near(backoff.paused_until_ms, 64000, 0);
    backoff_succeeded(&backoff, 64000);
    assert_int_equal(backoff_allowance(&backoff, 4, 64000), 4);
}

DEFINE_TEST(lifetimes_follow_the_headers)
{
    const char *noon = "Mon, 14 Jun 2021 12:00:00 GMT", *one = "Mon, 14 Jun 2021 13:00:00 GMT";
    Timestamp expires;
    assert_true(freshness_of((CacheHeaders){0}, 1000, &expires) && expires == 1000 + WEEK);
    assert_true(freshness_of((CacheHeaders){NULL, one, noon, NULL}, 1000, &expires) &&
                expires == 1000 + HOUR);
    assert_true(freshness_of((CacheHeaders){"public, s-maxage=9, Max-Age=100", one, noon, "30"},
                             1000, &expires) &&
                expires == 1070);
    assert_true(freshness_of((CacheHeaders){NULL, "0", NULL, NULL}, 1000, &expires) &&
                expires == 1000);
}

DEFINE_TEST(the_cache_is_rebuilt_shared_and_drops_the_least_recently_used)
{
    write_text("cache.sqlite", "This is no database, and has to be replaced by one.");
    TileCache *first = tile_cache_open("cache.sqlite", "a", 400000),
              *second = tile_cache_open("cache.sqlite", "a", 400000);
    HttpBody tile = {.data = g_bytes_new_take(g_malloc0(20000), 20000)}, found;
    for (int x = 0; x < 100; x++) {
        tile_cache_put(first, (TileId){9, x, 0}, &tile);
        assert_true(tile_cache_get(second, (TileId){9, 0, 0}, &found));
        http_body_clear(&found);
    }
    assert_false(tile_cache_get(second, (TileId){9, 1, 0}, &found));
    http_body_clear(&tile);
    tile_cache_close(first);
    tile_cache_close(second);
    assert_in_range(g_ascii_strtoull(run_ok("stat -c %%s cache.sqlite"), NULL, 10), 300000, 450000);
}

DEFINE_TEST(templates_are_filled_and_no_message_repeats_one)
{
    g_autoptr(TileSource) source =
        tile_source_open("https://{s}.example.org/{z}/{x}/{-y}{r}.png", NULL);
    g_autofree char *url = tile_source_url(source, (TileId){3, 2, 2}, true);
    assert_string_equal(url, "https://b.example.org/3/2/5@2x.png");
    assert_string_equal(source->attribution, "Tiles: example.org");
    Run refused = run(
        "glidemap render storms -o a.png --tiles 'ftp://127.0.0.1/{z}/{x}/{y}?key=" TILE_KEY "'");
    assert_refused(refused, 1, "must start with http");
    assert_null(strstr(refused.err, TILE_KEY));
}

DEFINE_TEST(past_the_deepest_level_tiles_are_scaled_and_no_picture_has_the_key)
{
    TileServer *server = tile_server_start();
    server->deepest_level = 3;
    const char *view = format("storms --center 22.5,-21.94 --zoom 6 --size 400x300 --tiles '%s'",
                              tile_server_url(server));
    run_ok("glidemap render %s -o a.png && glidemap render %s -o a.svg && glidemap render %s "
           "--mute -o muted.png",
           view, view, view);
    assert_int_equal(color_at(picture_load("a.png"), 300, 150), SERVED_COLOR);
    assert_in_range(color_at(picture_load("muted.png"), 300, 150) >> 16, 0x90, 0xb0);
    assert_contains(read_text("a.svg"), "Tiles: 127.0.0.1");
    assert_null(strstr(read_text("a.svg"), TILE_KEY));
}

DEFINE_TEST(mbtiles_rows_count_from_the_south)
{
    static const char *const FORMATS[] = {"png", "jpg", "webp"};
    sqlite3 *db;
    sqlite3_open("a.mbtiles", &db);
    free_later(db, (GDestroyNotify)(void (*)(void))sqlite3_close);
    sqlite3_exec(
        db,
        "PRAGMA journal_mode=WAL; CREATE TABLE tiles(zoom_level, tile_column, tile_row, "
        "tile_data); CREATE TABLE "
        "metadata(name, value);"
        "INSERT INTO metadata VALUES('attribution', '<a href=\"x\">&copy; M&auml;k&#x65;rs</a>'), "
        "('format', NULL)",
        NULL, NULL, NULL);
    for (int x = 0; x < 3; x++) {
        const char *hex = run_ok("ffmpeg -v error -f lavfi -i color=red:s=512x512 -frames:v 1 t.%s "
                                 "&& od -An -v -tx1 t.%s | tr -d ' \\n'",
                                 FORMATS[x], FORMATS[x]);
        sqlite3_exec(db, format("INSERT INTO tiles VALUES(5, %d, 31, x'%s')", x, hex), NULL, NULL,
                     NULL);
    }
    TileLoader *loader = loader_for("a.mbtiles");
    wish_row(loader, 0);
    assert_int_equal(await(loader).images, 3);
    g_autoptr(TileSource) source = tile_source_open("a.mbtiles", NULL);
    assert_string_equal(source->attribution, "© Mäkers");
}

DEFINE_TEST(retry_after_outlasts_a_restart)
{
    TileServer *server = tile_server_start();
    server->behaviour = SERVE_429;
    visit(server);
    server->requests = 0;
    assert_contains(visit(server).problem, "slow down");
    assert_int_equal(server->requests, 0);
}

DEFINE_TEST(a_bare_304_keeps_the_stored_lifetime)
{
    TileServer *server = tile_server_start();
    server->headers = "Cache-Control: max-age=0\r\nETag: \"v1\"\r\n";
    server->renewal_headers = "";
    for (int round = 0; round < 3; round++)
        visit(server);
    assert_int_equal(server->revalidations, 2 * WANTED);
}

DEFINE_TEST(a_refusal_beyond_the_deepest_level_falls_back_on_the_parent)
{
    static const int STATUSES[] = {403, 400, 200};
    for (size_t i = 0; i < G_N_ELEMENTS(STATUSES); i++) {
        TileServer *server = tile_server_start();
        server->deepest_level = 3;
        server->status_beyond = STATUSES[i];
        run_ok("glidemap render storms --center 22.5,-21.94 --zoom 6 --size 400x300 --tiles '%s' "
               "-o a.png",
               tile_server_url(server));
        assert_int_equal(color_at(picture_load("a.png"), 300, 150), SERVED_COLOR);
    }
}

DEFINE_TEST(other_hosts_of_openstreetmap_get_its_credit)
{
    g_autoptr(TileSource) source =
        tile_source_open("https://{s}.tile.openstreetmap.fr/hot/{z}/{x}/{y}.png", NULL);
    assert_string_equal(source->attribution, "© OpenStreetMap contributors");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_second_visit_makes_no_request_and_needs_no_server),
        TEST(stale_tiles_are_revalidated_or_served_when_the_server_has_gone),
        TEST(a_failing_server_gets_no_burst_and_poisons_no_cache),
        TEST(missing_tiles_redirects_and_no_store_are_handled),
        TEST(requests_for_tiles_that_left_the_view_are_cancelled),
        TEST(retry_after_holds_for_the_host_and_pauses_grow),
        TEST(lifetimes_follow_the_headers),
        TEST(retry_after_outlasts_a_restart),
        TEST(a_bare_304_keeps_the_stored_lifetime),
        TEST(a_refusal_beyond_the_deepest_level_falls_back_on_the_parent),
        TEST(other_hosts_of_openstreetmap_get_its_credit),
        TEST(the_cache_is_rebuilt_shared_and_drops_the_least_recently_used),
        TEST(templates_are_filled_and_no_message_repeats_one),
        TEST(past_the_deepest_level_tiles_are_scaled_and_no_picture_has_the_key),
        TEST(mbtiles_rows_count_from_the_south),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
