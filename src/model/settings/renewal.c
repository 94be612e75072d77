#include "model/settings/renewal.h"

#include "model/settings/changes.h"
#include "model/settings/table.h"
#include "model/state/layer_stack.h"

bool layer_is_outdated_by(const Layer *layer, const Dataset *dataset)
{
    const Dataset *own = layer->dataset;
    if (own->image || dataset->bundled || !g_str_equal(own->name, dataset->name))
        return false;
    return dataset_is_same(own, dataset) ? own->revision < dataset->revision
                                         : own->bundled || own->id < dataset->id;
}

static void carry_over(const Setting *setting, const SceneState *from, SceneState *to, Words how)
{
    g_autofree char *lines = setting_words(setting, from);
    g_autoptr(GError) error = NULL;
    how.file = setting_file(setting, from);
    if (!setting_read_lines(setting, to, lines, how, &error))
        setting_remark_misfit(setting, to, error, how.remarks);
}

/* It may have other columns and rows, so each setting that the user has made is read anew. */
static void take_other_data(SceneState *state, int index, Dataset *dataset, Words how)
{
    SceneState before = *state;
    const Layer *old = &before.layers[index];
    Layer untouched = layer_make(old->dataset, index);
    int current = state->current;
    before.current = state->current = index;
    state->layers[index] = layer_make(dataset, index);
    FOR_EACH_SETTING (setting) {
        /* A text of the user's own may have changed the kind of label. */
        bool is_made =
            setting->is_of_layer && (setting_differs(setting, old, &untouched) ||
                                     (old->choices.text && setting == setting_named("labels")));
        if (is_made || (index == current && setting == setting_named("pin")))
            carry_over(setting, &before, state, how);
    }
    state->current = current;
    if (old->dataset->points == 0)
        state_choose_free_hues(state, &state->layers[index]);
}

void state_renew_layer(SceneState *state, int index, Dataset *dataset, Store *store,
                       GString *remarks)
{
    Layer *layer = &state->layers[index];
    g_autoptr(Dataset) old = layer->dataset;
    dataset_ref(dataset);
    if (!dataset_is_same(old, dataset)) {
        take_other_data(state, index, dataset,
                        (Words){.store = store, .rows_have_changed = true, .remarks = remarks});
        return;
    }
    if (layer->window == old->window)
        layer->window = dataset->window;
    if (layer->labels == old->map_labels && !layer->choices.text)
        layer->labels = (LabelKind)dataset->map_labels;
    layer->dataset = dataset;
    dataset_share_cache(dataset, old);
}
