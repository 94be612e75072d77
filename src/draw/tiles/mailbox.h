/* What passes between the thread that draws tiles and the one that loads them. */
#pragma once

#include "draw/tiles/content.h"
#include "draw/tiles/source.h"

#include <pthread.h>

typedef struct {
    TileId id;
    bool held; /* the asker has it, so it need only be kept fresh */
} WantedTile;

typedef struct {
    TileId id;
    TileContent content;
} TileDelivery;

typedef struct {
    pthread_mutex_t lock;
    void (*wake)(void); /* tells the drawing thread to look; may be NULL */
    GArray *requested;  /* of WantedTile; NULL once the loader has taken them */
    GArray *deliveries;
    TileSource *described; /* NULL once the drawing thread has taken it */
    char *problem;
    bool settled; /* nothing more will come without a new list or a retry */
    bool closing;
} Mailbox;

void mailbox_init(Mailbox *mailbox, void (*wake)(void));
void mailbox_clear(Mailbox *mailbox);

/* For the drawing thread. */
void mailbox_request(Mailbox *mailbox, const WantedTile *requested, size_t count);
void mailbox_close(Mailbox *mailbox);
bool mailbox_collect(Mailbox *mailbox, TileDelivery *delivery);
/* The source as it has turned out to be; NULL if there is no news. Earlier tiles are then void, and
 * so is the list of those wanted. Call it before collecting. */
TileSource *mailbox_take_description(Mailbox *mailbox);
char *mailbox_problem(Mailbox *mailbox);
bool mailbox_is_settled(Mailbox *mailbox);

/* For the loading thread. `*requested` is NULL if no tile is new. False once it is closed. */
bool mailbox_take_requested(Mailbox *mailbox, GArray **requested);
void mailbox_deliver(Mailbox *mailbox, TileId id, TileContent content);
void mailbox_describe(Mailbox *mailbox, const TileSource *source);
/* `problem` is copied, and NULL when all is well. */
void mailbox_report(Mailbox *mailbox, const char *problem, bool settled);
