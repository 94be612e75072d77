/* Labeling one step of playback, with the coming ones known: a label steps aside in time, fades out
 * before a collision that it cannot avoid, and is not added if it could not last. */
#pragma once

#include "labeling/label/horizon.h"

/* Labels the future's first frame, gives the labels of `before` their sites in it, and renews the
 * outlook. False, with nothing changed, if the labels of `before` cannot get out of each other's
 * way while they travel. */
bool label_looking_ahead(const Future *future, Labeling *before, Outlook *outlook, Labeling *after);
