#include "draw/map/measurer.h"

#include "draw/paint/label_look.h"

static void *create_typesetter(void)
{
    return typesetter_new();
}

static void destroy_typesetter(void *typesetter)
{
    typesetter_free(typesetter);
}

static Size measure(void *typesetter, const char *text, LabelKind kind, int percent,
                    const char *font)
{
    typesetter_set_family(typesetter, font);
    return label_measure(typesetter, text, kind, percent);
}

const Measurer LABEL_MEASURER = {create_typesetter, destroy_typesetter, measure};
