#include "draw/tiles/mailbox.h"

void mailbox_init(Mailbox *mailbox, void (*wake)(void))
{
    *mailbox = (Mailbox){.lock = PTHREAD_MUTEX_INITIALIZER,
                         .wake = wake,
                         .deliveries = g_array_new(FALSE, FALSE, sizeof(TileDelivery))};
}

static void drop_deliveries(Mailbox *mailbox)
{
    for (unsigned i = 0; i < mailbox->deliveries->len; i++)
        tile_content_clear(&g_array_index(mailbox->deliveries, TileDelivery, i).content);
    g_array_set_size(mailbox->deliveries, 0);
}

void mailbox_clear(Mailbox *mailbox)
{
    drop_deliveries(mailbox);
    g_clear_pointer(&mailbox->described, tile_source_free);
    g_array_unref(mailbox->deliveries);
    g_clear_pointer(&mailbox->requested, g_array_unref);
    g_free(mailbox->problem);
}

void mailbox_request(Mailbox *mailbox, const WantedTile *requested, size_t count)
{
    pthread_mutex_lock(&mailbox->lock);
    g_clear_pointer(&mailbox->requested, g_array_unref);
    mailbox->requested =
        g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(WantedTile)), requested, (guint)count);
    mailbox->settled = false;
    pthread_mutex_unlock(&mailbox->lock);
}

void mailbox_close(Mailbox *mailbox)
{
    pthread_mutex_lock(&mailbox->lock);
    mailbox->closing = true;
    pthread_mutex_unlock(&mailbox->lock);
}

bool mailbox_collect(Mailbox *mailbox, TileDelivery *delivery)
{
    pthread_mutex_lock(&mailbox->lock);
    bool any = mailbox->deliveries->len > 0 && !mailbox->described;
    if (any) {
        *delivery = g_array_index(mailbox->deliveries, TileDelivery, 0);
        g_array_remove_index(mailbox->deliveries, 0);
    }
    pthread_mutex_unlock(&mailbox->lock);
    return any;
}

char *mailbox_problem(Mailbox *mailbox)
{
    pthread_mutex_lock(&mailbox->lock);
    char *problem = g_strdup(mailbox->problem);
    pthread_mutex_unlock(&mailbox->lock);
    return problem;
}

bool mailbox_is_settled(Mailbox *mailbox)
{
    pthread_mutex_lock(&mailbox->lock);
    bool settled = mailbox->settled && mailbox->deliveries->len == 0 && !mailbox->described;
    pthread_mutex_unlock(&mailbox->lock);
    return settled;
}

bool mailbox_take_requested(Mailbox *mailbox, GArray **requested)
{
    pthread_mutex_lock(&mailbox->lock);
    bool open = !mailbox->closing;
    *requested = open && !mailbox->described ? g_steal_pointer(&mailbox->requested) : NULL;
    pthread_mutex_unlock(&mailbox->lock);
    return open;
}

TileSource *mailbox_take_description(Mailbox *mailbox)
{
    pthread_mutex_lock(&mailbox->lock);
    TileSource *source = g_steal_pointer(&mailbox->described);
    if (source) {
        g_clear_pointer(&mailbox->requested, g_array_unref);
        mailbox->settled = false;
    }
    pthread_mutex_unlock(&mailbox->lock);
    return source;
}

void mailbox_describe(Mailbox *mailbox, const TileSource *source)
{
    pthread_mutex_lock(&mailbox->lock);
    drop_deliveries(mailbox);
    g_clear_pointer(&mailbox->described, tile_source_free);
    mailbox->described = tile_source_copy(source);
    pthread_mutex_unlock(&mailbox->lock);
    if (mailbox->wake)
        mailbox->wake();
}

void mailbox_deliver(Mailbox *mailbox, TileId id, TileContent content)
{
    TileDelivery delivery = {id, content};
    pthread_mutex_lock(&mailbox->lock);
    g_array_append_val(mailbox->deliveries, delivery);
    pthread_mutex_unlock(&mailbox->lock);
    if (mailbox->wake)
        mailbox->wake();
}

void mailbox_report(Mailbox *mailbox, const char *problem, bool settled)
{
    pthread_mutex_lock(&mailbox->lock);
    bool changed = g_strcmp0(problem, mailbox->problem) != 0;
    if (changed) {
        g_free(mailbox->problem);
        mailbox->problem = g_strdup(problem);
    }
    mailbox->settled = settled && !mailbox->requested;
    pthread_mutex_unlock(&mailbox->lock);
    if (changed && mailbox->wake)
        mailbox->wake();
}
