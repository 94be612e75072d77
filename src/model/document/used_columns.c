#include "model/document/used_columns.h"

#include "base/parse/column_list.h"
#include "data/count/place_column.h"
#include "data/query/group_choices.h"
#include "data/store/fields.h"

static void mark(bool *columns, int column)
{
    if (column != NO_COLUMN)
        columns[column] = true;
}

static void mark_layer(const Layer *layer, bool *columns)
{
    GStrv names = layer->dataset->columns;
    const char *measured;
    measure_parse(layer->choices.measure, &measured);
    const char *named[] = {layer_category(layer), measured, layer_weight(layer),
                           layer_track(layer)};
    for (size_t i = 0; i < G_N_ELEMENTS(named); i++)
        mark(columns, *named[i] ? columns_find(names, named[i]) : NO_COLUMN);
    mark(columns, dataset_quantity_column(layer->dataset));
    g_autoptr(Template) template =
        *layer_text(layer) ? fields_parse_template(layer->dataset, layer_text(layer), NULL) : NULL;
    for (int i = 0; template && names[i]; i++)
        columns[i] |= template_uses(template, i);
    g_autofree char *of_both =
        g_strconcat(layer->choices.where ? layer->choices.where : "", layer->other_where, NULL);
    g_auto(GStrv) conditions = layer_choices_conditions(&(LayerChoices){.where = of_both});
    for (GStrv text = conditions; *text; text++) {
        g_auto(Condition) condition;
        if (condition_parse(*text, names, &condition, NULL))
            mark(columns, condition.column);
    }
}

gboolean map_used_parts(Store *store, const SceneState *state, const Dataset *dataset,
                        KeptParts *used, GError **error)
{
    bool *columns = g_new0(bool, g_strv_length(dataset->columns) + 1);
    *used = (KeptParts){columns, .has_own_text = true};
    for (const Layer *layer = state->layers; layer < state->layers + state->layer_count; layer++) {
        if (!dataset_is_same(layer->dataset, dataset))
            continue;
        used->has_own_text &= layer->choices.text != NULL;
        if (g_strv_equal((const char *const *)layer->dataset->columns,
                         (const char *const *)dataset->columns))
            mark_layer(layer, columns);
        GroupKind groups = group_kind_of(layer->choices.group.words);
        int place = NO_COLUMN;
        if ((groups == GROUP_BY_PLACE || groups == GROUP_BY_HEXAGON) && !layer->choices.text &&
            !find_place_column(store, dataset, &place, error))
            return FALSE;
        mark(columns, place);
    }
    return dataset_mark_needed_columns(store, dataset, used->has_own_text, columns, error);
}

ColumnCount map_count_columns(Store *store, const SceneState *state)
{
    ColumnCount count = {0};
    GString *names = g_string_new(NULL);
    for (int i = 0; i < state->layer_count; i++) {
        const Dataset *dataset = state->layers[i].dataset;
        if (state_first_layer_of(state, dataset) < i)
            continue;
        KeptParts used;
        bool is_known = map_used_parts(store, state, dataset, &used, NULL);
        for (int column = 0; dataset->columns[column]; column++, count.all++) {
            if (is_known && !used.columns[column])
                g_string_append_printf(names, "%s%s", count.unused++ ? ", " : "",
                                       dataset->columns[column]);
        }
        g_free(used.columns);
    }
    count.unused_names = g_string_free(names, FALSE);
    return count;
}

void column_count_clear(ColumnCount *count)
{
    g_clear_pointer(&count->unused_names, g_free);
}
