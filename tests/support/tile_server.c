#include "support/tile_server.h"

#include "draw/tiles/image.h"
#include "support/harness.h"

#include <arpa/inet.h>
#include <cairo.h>
#include <poll.h>
#include <pthread.h>
#include <sys/socket.h>
#include <unistd.h>

enum { MAX_CLIENTS = 64, POLL_MS = 10 };

typedef struct {
    int socket; /* 0 if the slot is free */
    char request[4096];
    size_t length;
} Client;

struct Listener {
    int socket;
    atomic_bool stopping;
    pthread_t thread;
    Client clients[MAX_CLIENTS];
    GByteArray *tile, *huge_tile;
};

static cairo_status_t append(void *array, const unsigned char *bytes, unsigned length)
{
    g_byte_array_append(array, bytes, length);
    return CAIRO_STATUS_SUCCESS;
}

/* Streets round a plain middle, so that it takes about as long to decode as a real one. */
static GByteArray *draw_tile(int side)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, side, side);
    cairo_t *cr = cairo_create(surface);
    cairo_set_source_rgb(cr, (SERVED_COLOR >> 16) / 255.0, (SERVED_COLOR >> 8 & 255) / 255.0,
                         (SERVED_COLOR & 255) / 255.0);
    cairo_paint(cr);
    cairo_set_source_rgb(cr, 1, 1, 1);
    for (int i = 0; i < 24; i++) {
        cairo_move_to(cr, 0, i * 37 % 100);
        cairo_line_to(cr, side, i * 53 % 100);
    }
    cairo_stroke(cr);
    GByteArray *png = g_byte_array_new();
    cairo_surface_write_to_png_stream(surface, append, png);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return png;
}

static void answer(const Client *client, int status, const char *headers, const void *body,
                   size_t size, size_t sent)
{
    g_autoptr(GString) message = g_string_new(NULL);
    g_string_printf(message, "HTTP/1.1 %d -\r\nContent-Length: %zu\r\n%s\r\n", status, size,
                    headers);
    g_string_append_len(message, body, (gssize)sent);
    send(client->socket, message->str, message->len, MSG_NOSIGNAL);
}

static void answer_well(TileServer *server, const Client *client)
{
    const GByteArray *tile = server->listener->tile;
    bool conditional = strstr(client->request, "If-None-Match: \"v1\"") ||
                       strstr(client->request, "If-Modified-Since: Mon");
    server->revalidations += conditional;
    if (g_ascii_strtoll(client->request + strlen("GET /"), NULL, 10) > server->deepest_level)
        answer(client, server->status_beyond, "", "", 0, 0);
    else if (conditional)
        answer(client, 304, server->renewal_headers, "", 0, 0);
    else
        answer(client, 200, server->headers, tile->data, tile->len, tile->len);
}

static void serve(TileServer *server, Client *client)
{
    static const int STATUSES[] = {
        [SERVE_404] = 404, [SERVE_403] = 403, [SERVE_429] = 429, [SERVE_500] = 500};
    static const char PAGE[] =
        "<!doctype html><title>Sign in</title><p>Please sign in to use this network.";
    const GByteArray *tile = server->listener->tile, *huge = server->listener->huge_tile;
    Behaviour behaviour = server->behaviour;
    if (behaviour == SERVE_WELL || behaviour == SERVE_SLOWLY || strstr(client->request, "/moved")) {
        answer_well(server, client);
    } else if (behaviour <= SERVE_500) {
        answer(client, STATUSES[behaviour], behaviour == SERVE_429 ? "Retry-After: 3600\r\n" : "",
               "", 0, 0);
    } else if (behaviour == SERVE_REDIRECT || behaviour == SERVE_REDIRECT_TO_FILE) {
        answer(client, 302,
               behaviour == SERVE_REDIRECT ? "Location: /moved.png\r\n"
                                           : "Location: file:///dev/null\r\n",
               "", 0, 0);
    } else if (behaviour == SERVE_HTML) {
        answer(client, 200, "", PAGE, strlen(PAGE), strlen(PAGE));
    } else if (behaviour == SERVE_HUGE_IMAGE) {
        answer(client, 200, "", huge->data, huge->len, huge->len);
    } else {
        answer(client, 200, "", tile->data,
               behaviour == SERVE_HUGE_BODY ? (size_t)100 * MAX_TILE_BYTES : tile->len,
               tile->len / 2);
        shutdown(client->socket, SHUT_WR);
    }
    client->length = 0;
    client->request[0] = '\0';
}

static bool has_request(const Client *client)
{
    return strstr(client->request, "\r\n\r\n") != NULL;
}

static void receive(TileServer *server, Client *client)
{
    ssize_t count = read(client->socket, client->request + client->length,
                         sizeof client->request - 1 - client->length);
    if (count <= 0) {
        server->hang_ups += has_request(client);
        close(client->socket);
        *client = (Client){0};
        return;
    }
    client->length += (size_t)count;
    client->request[client->length] = '\0';
    server->from_glidemap += has_request(client) &&
                             strstr(client->request, "User-Agent: Glidemap/") &&
                             !strstr(client->request, "no-cache");
    server->requests += has_request(client);
}

/* A slow server holds its answers until it is told to behave, so no test depends on a delay. */
static void *listen_and_serve(void *data)
{
    TileServer *server = data;
    struct Listener *listener = server->listener;
    while (!listener->stopping) {
        struct pollfd watched[MAX_CLIENTS + 1] = {[MAX_CLIENTS] = {listener->socket, POLLIN, 0}};
        for (int i = 0; i < MAX_CLIENTS; i++)
            watched[i] = (struct pollfd){
                listener->clients[i].socket ? listener->clients[i].socket : -1, POLLIN, 0};
        poll(watched, MAX_CLIENTS + 1, POLL_MS);
        for (Client *client = listener->clients; client < listener->clients + MAX_CLIENTS;
             client++) {
            if (watched[client - listener->clients].revents) {
                receive(server, client);
            } else if (!client->socket && watched[MAX_CLIENTS].revents) {
                client->socket = accept4(listener->socket, NULL, NULL, SOCK_CLOEXEC);
                watched[MAX_CLIENTS].revents = 0;
                server->connections++;
            }
            if (has_request(client) && server->behaviour != SERVE_SLOWLY)
                serve(server, client);
        }
    }
    return NULL;
}

TileServer *tile_server_start(void)
{
    TileServer *server = g_new0(TileServer, 1);
    struct Listener *listener = server->listener = g_new0(struct Listener, 1);
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t length = sizeof address;
    listener->socket = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    assert_int_equal(bind(listener->socket, (struct sockaddr *)&address, length), 0);
    assert_int_equal(listen(listener->socket, MAX_CLIENTS), 0);
    assert_int_equal(getsockname(listener->socket, (struct sockaddr *)&address, &length), 0);
    server->port = ntohs(address.sin_port);
    server->headers = "Cache-Control: max-age=3600\r\n";
    server->deepest_level = 19;
    server->status_beyond = 404;
    server->renewal_headers = server->headers;
    listener->tile = draw_tile(256);
    listener->huge_tile = draw_tile(MAX_TILE_PX + 1);
    pthread_create(&listener->thread, NULL, listen_and_serve, server);
    free_later(server, (GDestroyNotify)tile_server_free);
    return server;
}

void tile_server_stop(TileServer *server)
{
    struct Listener *listener = server->listener;
    if (atomic_exchange(&listener->stopping, true))
        return;
    pthread_join(listener->thread, NULL);
    close(listener->socket);
    for (int i = 0; i < MAX_CLIENTS; i++) {
        if (listener->clients[i].socket)
            close(listener->clients[i].socket);
    }
}

void tile_server_free(TileServer *server)
{
    tile_server_stop(server);
    g_byte_array_unref(server->listener->tile);
    g_byte_array_unref(server->listener->huge_tile);
    g_free(server->listener);
    g_free(server);
}

const char *tile_server_url(const TileServer *server)
{
    return format("http://127.0.0.1:%d/{z}/{x}/{y}.png?key=" TILE_KEY, server->port);
}
