/* Makes a whole interpretation of each kind that the table could be, and variations of the best.
 * The first goes into the mapping, and the next are its suggestions. */
#include "base/parse/column_names.h"
#include "base/parse/decimal.h"
#include "base/parse/spelling.h"
#include "base/parse/titles.h"
#include "data/gazetteer/built_in.h"
#include "ingest/detect/kinds.h"
#include "ingest/detect/label_columns.h"
#include "ingest/detect/steps.h"
#include "ingest/detect/value_columns.h"

#include <math.h>

/* Of a variation, as a share of the merit of what it varies. Each further column for the same role
 * is worth less, so that the suggestions differ. */
#define OTHER_DOTS_SHARE 0.85
#define OTHER_COLOUR_SHARE 0.8
#define OTHER_SIZE_SHARE 0.78
#define OTHER_LABEL_SHARE 0.6
#define DENSITY_SHARE 0.55
#define FURTHER_SHARE 0.65

enum { RIVALS = 3, ROWS_FOR_DENSITY = 500, FEWEST_PRICES = 20 };

typedef struct {
    Suggestion suggestion;
    double merit;
} Rival;

static gboolean choose(const Evidence *evidence, const Interpretation *so_far, Role role,
                       Scorer *scorer, int *chosen, GError **error)
{
    const Table *table = evidence->table;
    const char *given = evidence->options->columns[role];
    if (role_is_off(table, evidence->options, role) || *chosen != NO_COLUMN)
        return TRUE;
    if (given)
        return table_require(table, role_name(role), given, chosen, error);
    *chosen = evidence->mapping->is_export ? table_find(table, role_name(role))
              : scorer                     ? best_column(evidence, so_far, scorer)
                                           : NO_COLUMN;
    return TRUE;
}

/* A place's rate is its colour too. Its total is told by the size alone. */
static gboolean choose_roles(const Evidence *evidence, Interpretation *whole, GError **error)
{
    const ImportOptions *options = evidence->options;
    if (!choose(evidence, whole, ROLE_WEIGHT, amount_score, &whole->weight, error))
        return FALSE;
    bool is_coloured_by_value = whole->weight != NO_COLUMN && describes_places(evidence, whole) &&
                                !options->columns[ROLE_CATEGORY];
    whole->is_rate = is_coloured_by_value && amount_is_rate(evidence, whole);
    whole->category = whole->is_rate ? whole->weight : NO_COLUMN;
    if (!is_coloured_by_value &&
        !choose(evidence, whole, ROLE_CATEGORY, named_category_score, &whole->category, error))
        return FALSE;
    if (options->columns[ROLE_TEXT])
        whole->text = table_find(evidence->table, options->columns[ROLE_TEXT]);
    else if (!label_is_composed(evidence, whole))
        choose(evidence, whole, ROLE_TEXT, label_score, &whole->text, error);
    if (is_coloured_by_value)
        return TRUE;
    gboolean ok =
        choose(evidence, whole, ROLE_CATEGORY, unnamed_category_score, &whole->category, error);
    /* Prices differ too little for the sizes alone to show where they are high. */
    if (whole->category == NO_COLUMN && whole->weight != NO_COLUMN &&
        !options->columns[ROLE_CATEGORY] && !options->is_addition &&
        name_score(evidence->table->columns[whole->weight], NAME_PRICE) >= NAME_AFFIX &&
        profile_of(evidence->profiles, whole->weight)->distinct >= FEWEST_PRICES)
        whole->category = whole->weight;
    return ok;
}

static char *text_of(const Evidence *evidence, const Interpretation *whole)
{
    const char *given = evidence->options->columns[ROLE_TEXT];
    if (role_is_off(evidence->table, evidence->options, ROLE_TEXT))
        return NULL;
    return !given
               ? label_source(evidence, whole)
               : g_strdup(whole->text == NO_COLUMN ? given : evidence->table->columns[whole->text]);
}

static bool can_fill_areas(const Evidence *evidence, const Interpretation *whole)
{
    return places_have_areas(evidence->table->reader->placed_among) &&
           describes_places(evidence, whole);
}

static DotsKind dots_of(const Evidence *evidence, const Interpretation *whole)
{
    bool is_told_by_colour =
        whole->is_rate || (whole->weight == NO_COLUMN && whole->category != NO_COLUMN);
    return can_fill_areas(evidence, whole) && is_told_by_colour ? DOTS_AREAS : DOTS_AUTO;
}

static const char *column_choice(const Table *table, int column, int usual)
{
    return column == usual
               ? NULL
               : g_intern_string(column == NO_COLUMN ? NO_COLUMN_NAME : table->columns[column]);
}

/* Says only what differs from the best. */
static void add_rival(GArray *rivals, const Evidence *evidence, const Interpretation *best,
                      const Interpretation *other, DotsKind dots, const char *title)
{
    const Table *table = evidence->table;
    g_autofree char *text = text_of(evidence, other), *usual_text = text_of(evidence, best);
    Rival rival = {
        {g_intern_string(title),
         {.text = g_strcmp0(text, usual_text) == 0 ? NULL
                                                   : g_intern_string(text ? text : NO_COLUMN_NAME),
          .category = column_choice(table, other->category, best->category),
          .weight = column_choice(table, other->weight, best->weight),
          .kind = other->kind == best->kind ? NULL : g_intern_string(KINDS[other->kind].name)},
         dots},
        other->merit};
    if (other->kind == KIND_TRACKS && best->kind != KIND_TRACKS)
        layer_choices_set_track(&rival.suggestion.choices, table->columns[other->track]);
    g_array_append_val(rivals, rival);
}

static double any_category_score(const Evidence *evidence, const Interpretation *so_far, int column)
{
    /* A colour for each place would tell nothing. */
    unsigned distinct = profile_of(evidence->profiles, column)->distinct;
    return distinct < 2 ||
                   (describes_places(evidence, so_far) &&
                    (3 * distinct > evidence->whereabouts.place_count || distinct > LEGEND_OTHER))
               ? 0
               : named_category_score(evidence, so_far, column) +
                     unnamed_category_score(evidence, so_far, column);
}

static void vary_role(GArray *rivals, const Evidence *evidence, const Interpretation *best,
                      Role role)
{
    static const struct {
        Scorer *scorer;
        double share;
        const char *words;
    } WAYS[ROLE_COUNT] = {[ROLE_TEXT] = {label_score, OTHER_LABEL_SHARE, "Label: "},
                          [ROLE_CATEGORY] = {any_category_score, OTHER_COLOUR_SHARE, "Colour: "},
                          [ROLE_WEIGHT] = {amount_score, OTHER_SIZE_SHARE, "Size: "}};
    /* The label's column may be the colour as well. */
    Interpretation so_far = *best;
    so_far.text = role == ROLE_CATEGORY ? NO_COLUMN : best->text;
    int columns[RIVALS],
        count = rank_columns(evidence, &so_far, WAYS[role].scorer, columns, RIVALS);
    bool shows_values = describes_places(evidence, best);
    for (int i = 0; i < count; i++) {
        Interpretation other = *best;
        other.merit = MERIT_OF_EVENTS * WAYS[role].share * pow(FURTHER_SHARE, i);
        *(role == ROLE_TEXT     ? &other.text
          : role == ROLE_WEIGHT ? &other.weight
                                : &other.category) = columns[i];
        other.is_rate = role == ROLE_WEIGHT ? amount_is_rate(evidence, &other) : other.is_rate;
        if (role == ROLE_WEIGHT && shows_values)
            other.category = other.is_rate ? other.weight : NO_COLUMN;
        g_autofree char *name = title_of_column(evidence->table->columns[columns[i]]),
                        *title =
                            g_strconcat(role == ROLE_WEIGHT && shows_values ? "" : WAYS[role].words,
                                        name, NULL);
        bool fills = role == ROLE_CATEGORY && can_fill_areas(evidence, &other);
        add_rival(rivals, evidence, best, &other, fills ? DOTS_AREAS : dots_of(evidence, &other),
                  title);
    }
}

static void vary_dots(GArray *rivals, const Evidence *evidence, const Interpretation *best)
{
    Interpretation other = *best;
    other.merit = MERIT_OF_EVENTS * OTHER_DOTS_SHARE;
    if (dots_of(evidence, best) == DOTS_AREAS) {
        add_rival(rivals, evidence, best, &other, DOTS_AUTO, "As circles");
    } else if (best->weight != NO_COLUMN && best->category != best->weight) {
        bool fills = can_fill_areas(evidence, best);
        other.category = best->weight;
        other.merit *= fills || best->category == NO_COLUMN ? 1 : FURTHER_SHARE;
        g_autofree char *name = title_of_column(evidence->table->columns[best->weight]),
                        *title = g_strconcat("Colour: ", name, NULL);
        add_rival(rivals, evidence, best, &other, fills ? DOTS_AREAS : DOTS_AUTO,
                  fills ? "As areas" : title);
    }
    other = *best;
    other.merit = MERIT_OF_EVENTS * DENSITY_SHARE;
    if (evidence->table->sample->len >= ROWS_FOR_DENSITY && !describes_places(evidence, best))
        add_rival(rivals, evidence, best, &other, DOTS_DENSITY, "As density");
}

static int compare_rivals(const void *first, const void *second)
{
    const Rival *a = first, *b = second;
    return (a->merit < b->merit) - (a->merit > b->merit);
}

static int compare_merits(const void *first, const void *second)
{
    const Interpretation *a = first, *b = second;
    return (a->merit < b->merit) - (a->merit > b->merit);
}

static void suggest(Mapping *mapping, const Evidence *evidence, const GArray *ranked)
{
    static const char *const TITLES[KIND_COUNT] = {"As events", "As tracks", "As readings",
                                                   "As trips", "As things that stay"};
    const Interpretation *best = &g_array_index(ranked, Interpretation, 0);
    g_autoptr(GArray) rivals = g_array_new(FALSE, FALSE, sizeof(Rival));
    for (const Interpretation *other = best + 1; other < best + ranked->len; other++) {
        /* Where a table is clearly of another kind, events are the one way back. */
        Interpretation weighed = *other;
        weighed.merit *= best->kind == KIND_READINGS ? DENSITY_SHARE / 2 : 1;
        bool is_a_heap =
            best->kind == KIND_READINGS && other->text == NO_COLUMN && other->category == NO_COLUMN;
        if (best->kind == KIND_EVENTS || (other->merit >= MERIT_OF_EVENTS && !is_a_heap))
            add_rival(rivals, evidence, best, &weighed, dots_of(evidence, other),
                      TITLES[other->kind]);
    }
    vary_dots(rivals, evidence, best);
    vary_role(rivals, evidence, best, ROLE_CATEGORY);
    vary_role(rivals, evidence, best, ROLE_WEIGHT);
    if (!label_is_composed(evidence, best) && !evidence->options->columns[ROLE_TEXT])
        vary_role(rivals, evidence, best, ROLE_TEXT);
    g_array_sort(rivals, compare_rivals);
    for (unsigned i = 0; i < MIN(rivals->len, MAX_SUGGESTIONS); i++)
        mapping->suggestions.items[mapping->suggestions.count++] =
            g_array_index(rivals, Rival, i).suggestion;
}

static void find_classes(Mapping *mapping, const Evidence *evidence)
{
    const Table *table = evidence->table;
    const Profile *profile = profile_of(evidence->profiles, mapping->rules.category);
    g_autofree double *values = g_new0(double, table->sample->len);
    size_t count = 0;
    for (unsigned row = 0; row < table->sample->len; row++) {
        values[count] = profile->values[row];
        count += !isnan(values[count]) && (mapping->quantity == NO_COLUMN ||
                                           g_str_equal(table_cell(table, row, mapping->quantity),
                                                       table_cell(table, 0, mapping->quantity)));
    }
    mapping->rules.measurements = profile->numbers;
    mapping->rules.classes = classes_for(
        values, table_share(table, mapping->rules.category, is_decimal) > 0.9 ? count : 0);
}

static double unit_score(const Evidence *evidence, const Interpretation *so_far G_GNUC_UNUSED,
                         int column)
{
    return profile_of(evidence->profiles, column)->kind != VALUES_NUMBER &&
           name_score(evidence->table->columns[column], NAME_UNIT) >= NAME_EXACT;
}

static gboolean make_rules(Mapping *mapping, const Evidence *evidence, const Interpretation *best,
                           GError **error)
{
    const Table *table = evidence->table;
    RowRules *rules = &mapping->rules;
    rules->column_count = (size_t)table->column_count;
    rules->sets_text = rules->sets_category = rules->sets_weight = true;
    rules->weight = best->weight;
    rules->category = best->category;
    rules->spare_text = best->track;
    if (best->category != NO_COLUMN &&
        (best->category == best->weight || evidence->options->columns[ROLE_CATEGORY]))
        find_classes(mapping, evidence);
    if (best->category != NO_COLUMN && !mapping->is_export && rules->classes.count == 0) {
        g_autofree const char **cells = g_new0(const char *, table->sample->len + 1);
        for (unsigned i = 0; i < table->sample->len; i++)
            cells[i] = table_cell(table, i, best->category);
        rules->spellings = spellings_learn(cells, NULL, table->sample->len);
    }
    if (best->weight != NO_COLUMN)
        rules->weights = profile_of(evidence->profiles, best->weight)->numbers;
    /* Codes and the like, which have no name of a category, would make poor labels. */
    rules->text_falls_back =
        !mapping->is_export &&
        (mapping->text_source ||
         (best->category != NO_COLUMN && !role_is_off(table, evidence->options, ROLE_TEXT) &&
          profile_of(evidence->profiles, best->category)->phrases > 0.5));
    if (mapping->text_source &&
        !(rules->template = template_parse(mapping->text_source, table->columns, error)))
        return fail_at(error, "--text");
    if (rules->template)
        template_know_numbers(rules->template, best->weight, &rules->weights);
    return TRUE;
}

static gboolean adopt(Mapping *mapping, const Evidence *evidence, const Interpretation *best,
                      GError **error)
{
    mapping->text_source = text_of(evidence, best);
    mapping->dots = dots_of(evidence, best);
    mapping->unit =
        describes_places(evidence, best) ? best_column(evidence, best, unit_score) : NO_COLUMN;
    mapping->kind = best->kind;
    mapping->track = best->track;
    mapping->quantity = best->quantity;
    mapping->window = best->rhythm ? best->rhythm : mapping->window;
    mapping->is_rate = best->is_rate;
    mapping->has_odd_zeros =
        best->weight != NO_COLUMN && profile_of(evidence->profiles, best->weight)->has_odd_zeros;
    mapping->text = best->text;
    return make_rules(mapping, evidence, best, error) &&
           choose(evidence, best, ROLE_ID, NULL, &mapping->id, error);
}

static gboolean rank(Mapping *mapping, const Evidence *evidence, GError **error)
{
    g_autoptr(GArray) ranked = kinds_propose(evidence, error);
    if (!ranked)
        return FALSE;
    for (unsigned i = 0; i < ranked->len; i++) {
        if (!choose_roles(evidence, &g_array_index(ranked, Interpretation, i), error))
            return FALSE;
    }
    g_array_sort(ranked, compare_merits);
    if (!evidence->options->is_addition)
        suggest(mapping, evidence, ranked);
    return adopt(mapping, evidence, &g_array_index(ranked, Interpretation, 0), error);
}

gboolean detect_content(Mapping *mapping, const Table *table, const ImportOptions *options,
                        GError **error)
{
    g_autofree LonLat *places = mapping_sample_places(mapping, table);
    /* Where 1,234 could be either, the coordinates show which mark the file uses. */
    Evidence evidence = {mapping, table, options,
                         profiles_new(table, mapping->lon == NO_COLUMN
                                                 ? (char)'.'
                                                 : profile_decimal_mark(table, mapping->lon)),
                         whereabouts_make(places, table->sample->len)};
    gboolean ok = rank(mapping, &evidence, error);
    profiles_free(evidence.profiles);
    whereabouts_clear(&evidence.whereabouts);
    return ok;
}
