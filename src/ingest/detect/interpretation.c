#include "ingest/detect/interpretation.h"

#include "base/parse/column_names.h"

int rank_columns(const Evidence *evidence, const Interpretation *so_far, Scorer *scorer,
                 int *columns, int most)
{
    const Table *table = evidence->table;
    g_autofree double *scores = g_new0(double, (size_t)most);
    int count = 0;
    for (int i = 0; !evidence->mapping->atlas && i < table->column_count; i++) {
        int column = table->by_name[i], at = count;
        bool is_taken = mapping_uses(evidence->mapping, column) || column == so_far->weight ||
                        column == so_far->category || column == so_far->text;
        double score = is_taken ? 0 : scorer(evidence, so_far, column);
        if (score <= 0 || (count == most && score <= scores[most - 1]))
            continue;
        for (at = MIN(at, most - 1); at > 0 && scores[at - 1] < score; at--) {
            scores[at] = scores[at - 1];
            columns[at] = columns[at - 1];
        }
        scores[at] = score;
        columns[at] = column;
        count += count < most;
    }
    return count;
}

int best_column(const Evidence *evidence, const Interpretation *so_far, Scorer *scorer)
{
    int column = NO_COLUMN;
    return rank_columns(evidence, so_far, scorer, &column, 1) &&
                   scorer(evidence, so_far, column) >= CONVINCING
               ? column
               : NO_COLUMN;
}

bool column_is_part_of_date(const Evidence *evidence, int column)
{
    const char *name = evidence->table->columns[column];
    const Profile *profile = profile_of(evidence->profiles, column);
    return profile->kind == VALUES_DATE ||
           (profile->distinct <= 12 &&
            MAX(name_score(name, NAME_MONTH), name_score(name, NAME_DAY)) >= NAME_AFFIX);
}

bool describes_places(const Evidence *evidence, const Interpretation *interpretation)
{
    const Whereabouts *whereabouts = &evidence->whereabouts;
    unsigned placed = 0;
    for (unsigned row = 0; row < evidence->table->sample->len; row++)
        placed += whereabouts->place_of_row[row] >= 0;
    return interpretation->kind == KIND_READINGS ||
           (interpretation->kind == KIND_EVENTS && evidence->table->reader->placed_among &&
            whereabouts->place_count >= 0.9 * placed);
}
