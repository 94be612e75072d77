#include "model/settings/changes.h"

#include "model/settings/layer_settings.h"
#include "model/settings/map_settings.h"

#include <string.h>

bool setting_differs(const Setting *setting, const void *a, const void *b)
{
    Member member = setting->member_of;
    return memcmp((const char *)a + member.offset, (const char *)b + member.offset, member.size) !=
           0;
}

/* Of Staleness. */
static unsigned made_stale(const Setting *table, const void *a, const void *b)
{
    unsigned stale = 0;
    for (const Setting *setting = table; setting->name; setting++) {
        if (setting->stales && setting_differs(setting, a, b))
            stale |= setting->stales;
    }
    return stale;
}

bool layers_have_same_rows(const Layer *a, const Layer *b)
{
    return a->dataset == b->dataset &&
           !(made_stale(LAYER_SETTINGS, a, b) & (STALE_ROWS | (a->hidden ? STALE_ENTRIES : 0)));
}

bool layers_look_alike(const Layer *a, const Layer *b)
{
    return a->key == b->key && !(made_stale(LAYER_SETTINGS, a, b) & STALE_LOOK);
}

bool states_have_same_rows_in_view(const SceneState *a, const SceneState *b)
{
    bool same = !(made_stale(MAP_SETTINGS, a, b) & (STALE_VIEW | STALE_SIZE | STALE_PLANE)) &&
                a->layer_count == b->layer_count;
    for (int i = 0; same && i < a->layer_count; i++)
        same = layers_have_same_rows(&a->layers[i], &b->layers[i]);
    return same;
}

bool states_show_same_period(const SceneState *a, const SceneState *b)
{
    return (a->all_time && b->all_time) ||
           !((made_stale(MAP_SETTINGS, a, b) |
              made_stale(LAYER_SETTINGS, state_layer(a), state_layer(b))) &
             STALE_TIME);
}

/* A new kind of label has new sizes, unless it only follows a new text or turns labels off or on.
 */
static bool is_relabeled(const Layer *before, const Layer *after)
{
    return before->labels != after->labels && before->choices.text == after->choices.text &&
           before->labels != LABELS_NONE && after->labels != LABELS_NONE;
}

bool state_starts_afresh(const SceneState *before, const SceneState *after)
{
    bool shares_a_layer = false;
    for (const Layer *layer = after->layers; layer < after->layers + after->layer_count; layer++) {
        const Layer *old = state_find_layer(before, layer->key);
        if (old && (!dataset_is_same(old->dataset, layer->dataset) || is_relabeled(old, layer)))
            return true;
        shares_a_layer |= old != NULL;
    }
    return !shares_a_layer || before->epoch != after->epoch ||
           made_stale(MAP_SETTINGS, before, after) & STALE_ALL;
}

static const char *layers_trigger(const SceneState *before, const SceneState *after)
{
    if (before->layer_count != after->layer_count || before->shapes != after->shapes)
        return "layer";
    for (int i = 0; i < after->layer_count; i++) {
        const Layer *a = &before->layers[i], *b = &after->layers[i];
        if (a->dataset != b->dataset)
            return "data";
        if (made_stale(LAYER_SETTINGS, a, b) & STALE_TIME)
            return "time";
        if (!layers_have_same_rows(a, b))
            return "filter";
        if (!layers_look_alike(a, b))
            return "layer";
    }
    return NULL;
}

const char *state_trigger(const SceneState *before, const SceneState *after)
{
    unsigned stale = made_stale(MAP_SETTINGS, before, after);
    if (state_starts_afresh(before, after))
        return "start";
    if (stale & STALE_PLANE)
        return "projection";
    if (stale & STALE_VIEW)
        return before->zoom != after->zoom ? "zoom" : "pan";
    if (stale & (STALE_TIME | STALE_SIZE))
        return stale & STALE_TIME ? "time" : "size";
    if (layers_trigger(before, after))
        return layers_trigger(before, after);
    if (stale & (STALE_ROWS | STALE_LABELER))
        return stale & STALE_ROWS ? "filter" : "labeler";
    /* These count only as far as the labeler heeds them. */
    if (state_label_limit(before) != state_label_limit(after))
        return "amount";
    if (after->labeler->avoids && !obstacles_equal(&before->obstacles, &after->obstacles))
        return "panels";
    if (after->playing && (stale & STALE_PACE || before->pace.until != after->pace.until))
        return "play";
    bool rests = (before->playing && !after->playing && after->labeler->looks_ahead) ||
                 (before->continuous && !after->continuous && after->labeler->defers_slides);
    return rests ? "rest" : NULL;
}
