#include "label/succession.h"

Labeling label_after(const Labeler *labeler, LabelRequest request, Labeling *before,
                     LabelStats *stats)
{
    labeling_update_sites(before, request.sites, request.count);
    Labeling staying = labeling_copy(before);
    staying.count = 0;
    for (size_t i = 0; i < before->count; i++) {
        if (!before->labels[i].leaves)
            staying.labels[staying.count++] = before->labels[i];
    }
    staying.settled_for = staying.count == before->count ? staying.settled_for : 0;
    request.previous = &staying;
    Labeling after = labeler->label(&request, stats);
    labeling_clear(&staying);
    return after;
}
