/* The places whose names are most like one that was not found. */
#pragma once

#include "data/gazetteer/gazetteer.h"

enum { MOST_OFFERS = 3 };

typedef struct NameIndex NameIndex;

NameIndex *name_index_new(Gazetteer *gazetteer, PlaceList list);
void name_index_free(NameIndex *index);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NameIndex, name_index_free)

/* Up to MOST_OFFERS, the likeliest first. `country` is a code, or empty for any. */
void name_index_find(const NameIndex *index, const char *name, const char *country,
                     Namesakes *found);

/* As a table could name it, so that it is told from its namesakes. Free with g_free. */
char *place_full_name(const Place *place);
/* 0 unless it is a city. */
double place_population(const Place *place);
