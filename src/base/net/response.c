#include "base/net/response.h"

void http_body_clear(HttpBody *body)
{
    g_clear_pointer(&body->data, g_bytes_unref);
    g_free(body->etag);
    g_free(body->last_modified);
    *body = (HttpBody){0};
}
