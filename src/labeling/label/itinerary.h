/* The best way for one label through the coming steps, with all others fixed. In a step it stays,
 * slides one leg, fades out in the first half, or fades in during the second. */
#pragma once

#include "base/random.h"
#include "labeling/label/horizon.h"

/* What the label earns by being shown, less the prices of its slides and of vanishing. */
double itinerary_value(const Horizon *horizon, uint32_t thing);
/* Whether it is allowed, and meets no other label. */
bool itinerary_is_clear(const Horizon *horizon, uint32_t thing);
/* Chance breaks ties. False, with nothing changed, if its label cannot even fade out in time. */
bool itinerary_choose(Horizon *horizon, uint32_t thing, Random *random);
