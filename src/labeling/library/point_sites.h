/* The sites that the labelers are given for the library's points. */
#pragma once

#include "labeling/label/horizon.h"
#include "labeling/label/labeler.h"
#include "labeling/library/glidelabel.h"

typedef struct {
    Size size;
    double scale;
    Pixel shift;
    GlideActivity activity;
    Rect panels[GLIDE_MAX_PANELS];
    size_t panel_count;
} View;

typedef struct {
    const GlidePoint *point;
    Pixel at, travel; /* in the view */
} SeenPoint;

typedef struct {
    const GlideOptions *options;
    const View *view;
    const SeenPoint *points; /* by ascending id */
    size_t count;
    const Labeling *before;
    bool is_mismeasured; /* set if the options' `measure` gave a size out of range */
} SiteSource;

/* By ascending id. The caller frees them. */
SiteList point_sites_find(SiteSource *source);

/* The coming steps, if all points go on as they have come. It takes the sites over. */
Future point_sites_foresee(const SiteSource *source, SiteList sites);
