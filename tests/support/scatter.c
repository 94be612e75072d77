#include "support/scatter.h"

#include "base/memory.h"

#include <glib.h>
#include <math.h>

static double between(Random *random, double low, double high)
{
    return low + (high - low) * random_unit(random);
}

Site *scatter_sites(Random *random, Scatter scatter)
{
    Site *sites = g_new(Site, scatter.count);
    for (size_t i = 0; i < scatter.count; i++) {
        Pixel at = {between(random, 0, scatter.area.w), between(random, 0, scatter.area.h)};
        if (scatter.clusters > 0) {
            Random hub = {random_below(random, (uint32_t)scatter.clusters)};
            double radius = between(&hub, 0.01, 0.12) * scatter.area.h *
                            sqrt(-2 * log(random_unit(random))),
                   angle = between(random, 0, 2 * M_PI);
            at.x = between(&hub, 0.1, 0.9) * scatter.area.w + radius * cos(angle);
            at.y = between(&hub, 0.1, 0.9) * scatter.area.h + radius * sin(angle);
        }
        sites[i] = (Site){.id = (int64_t)i, .x = at.x, .y = at.y};
        sites[i].w = between(random, scatter.smallest.w, scatter.largest.w);
        sites[i].h = between(random, scatter.smallest.h, scatter.largest.h);
        sites[i].weight = between(random, 1, greater(1, scatter.heaviest));
    }
    return sites;
}

Labeling random_labeling(Random *random, const Site *sites, size_t count)
{
    Labeling labeling = {.labels = NEW_ARRAY(Label, count)};
    for (size_t i = 0; i < count; i++) {
        Label label = {.site = sites[i],
                       .position = (Position)random_below(random, POSITION_COUNT)};
        bool fits = true;
        for (size_t k = 0; k < labeling.count; k++)
            fits &= !rects_meet(site_rect(&label.site, label.position),
                                site_rect(&labeling.labels[k].site, labeling.labels[k].position));
        if (fits)
            labeling.labels[labeling.count++] = label;
    }
    return labeling;
}
