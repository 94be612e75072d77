#include "label/field.h"

#include "base/memory.h"
#include "base/stopwatch.h"
#include "geo/grid.h"

/* 160 MB. Only labels of wildly different sizes get past the thinning and reach it. */
#define MAX_TARGETS 40000000

Field field_build(const LabelRequest *request, ThinningLimits limits, LabelStats *stats)
{
    double started_ms = stopwatch_ms();
    Field field = {.request = request, .sites = NEW_ARRAY(Site, request->count)};
    field.count = (uint32_t)thin_sites(request, limits, field.sites);
    if (!conflicts_build(&field.graph, field.sites, field.count, MAX_TARGETS)) {
        field.count = (uint32_t)thin_sites(request, (ThinningLimits){0}, field.sites);
        conflicts_build(&field.graph, field.sites, field.count, UINT32_MAX);
    }
    field.old = NEW_ARRAY(Position, field.count);
    for (uint32_t s = 0; s < field.count; s++) {
        const Label *label = labeling_find(request->previous, field.sites[s].id);
        field.old[s] = label ? label->position : NOWHERE;
    }
    size_t vertices = candidate_of(field.count, NE);
    *stats = (LabelStats){.vertices = vertices,
                          .edges = (field.graph.first[vertices] + 3 * vertices) / 2,
                          .left_out = request->count - field.count,
                          .graph_ms = stopwatch_ms() - started_ms};
    return field;
}

void field_clear(Field *field)
{
    free(field->sites);
    free(field->old);
    conflicts_clear(&field->graph);
}

static Position free_position(Grid *placed, const Site *site, Rect screen)
{
    Position found = NOWHERE;
    for (Position p = NE; p <= SW; p++) {
        Rect rect = site_rect(site, p);
        if (grid_meets(placed, rect))
            continue;
        if (rect_encloses(screen, rect))
            return p;
        found = p;
    }
    return found;
}

static void fill_gaps(const Field *field, Labeling *labeling)
{
    const LabelRequest *request = field->request;
    Grid *placed = grid_new(typical_label_size(request), 2 * labeling->count);
    for (size_t i = 0; i < labeling->count; i++)
        grid_add(placed, site_rect(&labeling->labels[i].site, labeling->labels[i].position));
    for (size_t s = field->count; s < request->count; s++) {
        Position position = free_position(placed, &field->sites[s], request->screen);
        if (position != NOWHERE) {
            grid_add(placed, site_rect(&field->sites[s], position));
            labeling->labels[labeling->count++] =
                (Label){.site = field->sites[s], .position = position};
        }
    }
    grid_free(placed);
}

Labeling field_labeling(const Field *field, const Position *positions, const Route *routes,
                        bool fill)
{
    Labeling roomy = {.labels = NEW_ARRAY(Label, field->request->count)};
    for (uint32_t s = 0; s < field->count; s++) {
        if (positions[s] != NOWHERE)
            roomy.labels[roomy.count++] =
                (Label){field->sites[s], positions[s], routes ? routes[s] : ROUTE_HORIZONTAL_FIRST};
    }
    if (fill && field->count < field->request->count)
        fill_gaps(field, &roomy);
    labeling_sort(&roomy);
    Labeling labeling = labeling_copy(&roomy);
    labeling_clear(&roomy);
    return labeling;
}
