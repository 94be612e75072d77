#include "data/query/layer_choices.h"

#include "base/failure.h"
#include "base/parse/column_list.h"
#include "data/store/fields.h"

enum { MAX_CONDITIONS = 50 };

bool layer_choices_equal(const LayerChoices *a, const LayerChoices *b)
{
    return memcmp(a, b, sizeof *a) == 0;
}

const Kind *layer_choices_kind(const LayerChoices *choices, const Dataset *dataset)
{
    if (choices->track)
        return &KINDS[choice_is_off(dataset, choices->track) ? KIND_EVENTS : KIND_TRACKS];
    TableKind named = choices->kind ? kind_named(choices->kind) : KIND_COUNT;
    return named < KIND_COUNT ? &KINDS[named] : dataset_kind(dataset);
}

/* Events are what `track none` has always meant. */
bool layer_choices_set_kind(LayerChoices *choices, const char *name)
{
    TableKind kind = kind_named(name);
    choices->track = kind == KIND_EVENTS ? g_intern_static_string(NO_COLUMN_NAME) : NULL;
    choices->kind =
        kind == KIND_EVENTS || kind == KIND_COUNT ? NULL : g_intern_string(KINDS[kind].name);
    return kind < KIND_COUNT || g_str_equal(name, "auto");
}

void layer_choices_set_track(LayerChoices *choices, const char *column)
{
    choices->track = g_intern_string(column);
    choices->kind = NULL;
}

const char *layer_choices_recolour(const LayerChoices *choices, const Dataset *dataset)
{
    /* The first rows, from which an import takes its classes, have only some places or one season.
     */
    return choices->category || !(choices->classes || dataset->is_rate) ? choices->category
                                                                        : dataset->category_column;
}

int dataset_quantity_column(const Dataset *dataset)
{
    g_auto(Condition) first = {0};
    return *dataset->first_filter &&
                   condition_parse(dataset->first_filter, dataset->columns, &first, NULL)
               ? first.column
               : NO_COLUMN;
}

int layer_choices_weight_column(const LayerChoices *choices, const Dataset *dataset)
{
    const char *name = choices->weight ? choices->weight : dataset->weight_column;
    return !*name || choice_is_off(dataset, choices->weight) ? NO_COLUMN
                                                             : field_find(dataset, name);
}

GStrv layer_choices_conditions(const LayerChoices *choices)
{
    GStrv conditions = g_strsplit(choices->where ? choices->where : "", CONDITION_SEPARATOR, -1);
    if (*conditions)
        g_clear_pointer(&conditions[g_strv_length(conditions) - 1], g_free);
    return conditions;
}

void layer_choices_add_condition(LayerChoices *choices, const char *condition)
{
    g_autofree char *joined =
        g_strconcat(choices->where ? choices->where : "", condition, CONDITION_SEPARATOR, NULL);
    choices->where = g_intern_string(joined);
}

void layer_choices_drop_conditions(LayerChoices *choices, const Dataset *dataset, int field,
                                   Comparator comparator)
{
    g_auto(GStrv) texts = layer_choices_conditions(choices);
    choices->where = NULL;
    for (GStrv text = texts; *text; text++) {
        g_auto(Condition) condition;
        if (fields_parse_condition(dataset, *text, &condition, NULL) &&
            (condition.column != field ||
             (comparator != ANY_COMPARATOR && condition.comparator != comparator)))
            layer_choices_add_condition(choices, *text);
    }
}

bool choice_is_off(const Dataset *dataset, const char *choice)
{
    return choice && (!*choice || g_str_equal(choice, NO_COLUMN_NAME)) &&
           columns_find(dataset->columns, choice) == NO_COLUMN;
}

static gboolean check_column(const Dataset *dataset, const char *role, const char *choice,
                             GError **error)
{
    return !choice || choice_is_off(dataset, choice) ||
           field_require(dataset, choice, &(int){0}, error) || fail_at(error, "%s", role);
}

/* In a script's dry run, the dataset is empty. */
static gboolean check_kind(const LayerChoices *choices, const Dataset *dataset, GError **error)
{
    const Kind *kind = layer_choices_kind(choices, dataset);
    if (choices->track || !choices->kind || dataset->points == 0 || !kind->refusal)
        return TRUE;
    return !kind->refusal(dataset) || fail(error, "kind: %s", kind->refusal(dataset));
}

gboolean layer_choices_check(const LayerChoices *choices, const Dataset *dataset, GError **error)
{
    g_auto(GStrv) conditions = layer_choices_conditions(choices);
    if (g_strv_length(conditions) > MAX_CONDITIONS)
        return fail(error, "more than the limit of %d conditions", MAX_CONDITIONS);
    for (GStrv text = conditions; *text; text++) {
        g_auto(Condition) condition;
        if (!fields_parse_condition(dataset, *text, &condition, error))
            return fail_at(error, "where");
    }
    if (choices->text && !choice_is_off(dataset, choices->text)) {
        g_autoptr(Template) template = fields_parse_template(dataset, choices->text, error);
        if (!template)
            return fail_at(error, "text");
    }
    if (choices->classes && !choices->group.words &&
        choice_is_off(dataset, layer_choices_recolour(choices, dataset)))
        return fail(error, "classes: they need a column of numbers as the category");
    if (!check_column(dataset, "track", choices->track, error) ||
        !check_kind(choices, dataset, error))
        return FALSE;
    if (choices->track && !choice_is_off(dataset, choices->track) && !dataset_has_time(dataset))
        return fail(error, "track: things can only move in a dataset with times");
    if (choices->track &&
        field_time_part(dataset, field_find(dataset, choices->track)) != NO_TIME_PART)
        return fail(error, "track: a part of the time names no thing that moves");
    return check_column(dataset, "category", choices->category, error) &&
           check_column(dataset, "weight", choices->weight, error);
}

GStrv layer_choices_conditions_in_force(const LayerChoices *choices, const Dataset *dataset)
{
    g_auto(GStrv) texts = layer_choices_conditions(choices);
    g_autoptr(GStrvBuilder) all = g_strv_builder_new();
    int quantity = dataset_quantity_column(dataset);
    bool lacks_quantity =
        layer_choices_kind(choices, dataset)->repeats_places && quantity != NO_COLUMN;
    for (GStrv text = texts; *text; text++) {
        g_auto(Condition) condition = {0};
        lacks_quantity &= !fields_parse_condition(dataset, *text, &condition, NULL) ||
                          condition.column != quantity;
        g_strv_builder_add(all, *text);
    }
    if (lacks_quantity)
        g_strv_builder_add(all, dataset->first_filter);
    return g_strv_builder_end(all);
}
