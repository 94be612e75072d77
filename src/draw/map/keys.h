/* The keys that explain the sizes of dots, and density. */
#pragma once

#include "draw/paint/display_list.h"
#include "model/scene/step.h"

enum { MAX_KEY_DOTS = MAX_KEY_VALUES + 3 };

/* Dots side by side, each over its caption. */
typedef struct {
    int count;
    Dot dots[MAX_KEY_DOTS];
    const char *captions[MAX_KEY_DOTS];
    Size size;
} SizeKey;

/* The dots are like `model` in all but their size. With no amounts they are those of 1 to
 * `most_rows` rows on one spot. */
SizeKey size_key_make(DisplayList *list, const Sizes *sizes, Dot model, uint32_t most_rows);
void paint_size_key(DisplayList *list, const SizeKey *key, Rect rect);

#define WIDTH_KEY_SIZE ((Size){168, 30})
enum { WIDTH_KEY_LINES = 3 };
double width_key_weight(const StepLayer *found, int index);
void paint_width_key(DisplayList *list, const StepLayer *found, Rect rect);

#define DENSITY_KEY_SIZE ((Size){168, 52})
void paint_density_key(DisplayList *list, const Density *density, Rect rect);
