#include "support/feed_server.h"

#include "support/harness.h"

#include <arpa/inet.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum { POLL_MS = 10 };

static void serve(FeedServer *server, int client)
{
    char request[4096] = "";
    size_t length = 0;
    for (ssize_t count = 1; count > 0 && !strstr(request, "\r\n\r\n"); length += (size_t)count)
        count = read(client, request + length, sizeof request - 1 - length);
    const char *answer = server->answer;
    for (size_t i = G_N_ELEMENTS(server->routes); i-- > 0;) {
        if (server->routes[i][0] && strstr(request, server->routes[i][0]))
            answer = server->routes[i][1];
    }
    server->conditional_requests += strstr(request, "If-None-Match:") != NULL;
    server->requests++;
    for (; !answer && !server->stopping; answer = server->answer)
        g_usleep(1000UL * POLL_MS);
    if (answer)
        send(client, answer, strlen(answer), MSG_NOSIGNAL);
    close(client);
}

static void *listen_and_serve(void *data)
{
    FeedServer *server = data;
    while (!server->stopping) {
        if (poll(&(struct pollfd){server->socket, POLLIN, 0}, 1, POLL_MS) > 0)
            serve(server, accept4(server->socket, NULL, NULL, SOCK_CLOEXEC));
    }
    return NULL;
}

static void stop(void *data)
{
    FeedServer *server = data;
    server->stopping = true;
    pthread_join(server->thread, NULL);
    close(server->socket);
    g_free(server);
}

FeedServer *feed_server_start(void)
{
    FeedServer *server = g_new0(FeedServer, 1);
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t length = sizeof address;
    server->socket = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    assert_int_equal(bind(server->socket, (struct sockaddr *)&address, length), 0);
    assert_int_equal(listen(server->socket, 8), 0);
    assert_int_equal(getsockname(server->socket, (struct sockaddr *)&address, &length), 0);
    server->port = ntohs(address.sin_port);
    pthread_create(&server->thread, NULL, listen_and_serve, server);
    free_later(server, stop);
    return server;
}

const char *feed_server_url(const FeedServer *server, const char *file)
{
    return format("http://me:" FEED_KEY "@127.0.0.1:%d/" FEED_KEY "/%s?key=" FEED_KEY, server->port,
                  file);
}

void feed_server_set_raw(FeedServer *server, const char *answer)
{
    /* Interned, as the thread may still be sending it when the test's strings are freed. */
    server->answer = g_intern_string(answer);
}

void feed_server_set(FeedServer *server, int status, const char *headers, const char *body)
{
    feed_server_set_raw(
        server, format("HTTP/1.1 %d -\r\nConnection: close\r\nContent-Length: %zu\r\n%s\r\n%s",
                       status, strlen(body), headers, body));
}

void feed_server_route(FeedServer *server, const char *part, const char *headers, const char *body)
{
    size_t i = 0;
    while (server->routes[i][0])
        i++;
    server->routes[i][1] = g_intern_string(
        format("HTTP/1.1 200 -\r\nConnection: close\r\nContent-Length: %zu\r\n%s\r\n%s",
               strlen(body), headers, body));
    server->routes[i][0] = g_intern_string(part);
}
