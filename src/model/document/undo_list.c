#include "model/document/undo_list.h"

#include "model/settings/changes.h"
#include "model/settings/table.h"

#include <assert.h>
#include <string.h>

typedef struct {
    const char *title;      /* NULL if there is no change */
    const Setting *setting; /* NULL for one of the layers themselves, or of the shapes */
    int layer;
    bool is_of_user; /* only settings that hold for all maps have changed */
} DocumentChange;

typedef struct {
    SceneState state;
    DocumentChange change; /* that led to it */
    unsigned version;
} Entry;

struct UndoList {
    GArray *entries;
    unsigned at, last_version;
    unsigned gesture; /* that made the last entry */
    bool may_go_on;   /* with that entry */
};

static Entry *entry_at(const UndoList *list, unsigned index)
{
    assert(index < list->entries->len);
    return &g_array_index(list->entries, Entry, index);
}

static void entry_clear(void *entry)
{
    state_clear(&((Entry *)entry)->state);
}

static void push(UndoList *list, const SceneState *state, DocumentChange change)
{
    if (list->entries->len > MAX_UNDO_STEPS)
        g_array_remove_index(list->entries, 0);
    g_array_append_vals(list->entries, &(Entry){state_copy(state), change, ++list->last_version},
                        1);
    list->at = list->entries->len - 1;
}

UndoList *undo_list_new(const SceneState *first)
{
    UndoList *list = g_new0(UndoList, 1);
    list->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_array_set_clear_func(list->entries, entry_clear);
    push(list, first, (DocumentChange){0});
    return list;
}

void undo_list_free(UndoList *list)
{
    g_array_unref(list->entries);
    g_free(list);
}

static const char *change_of_layers(const SceneState *a, const SceneState *b)
{
    if (a->layer_count != b->layer_count)
        return a->layer_count < b->layer_count ? "adding a layer" : "removing a layer";
    for (int i = 0; i < a->layer_count; i++) {
        if (!dataset_is_same(a->layers[i].dataset, b->layers[i].dataset))
            return state_first_layer_of(a, b->layers[i].dataset) < 0 ? "update of the data"
                                                                     : "order of layers";
    }
    return a->shapes != b->shapes ? "shapes" : NULL;
}

static bool is_content(const Setting *setting)
{
    return setting->write && setting->part == PART_CONTENT;
}

static DocumentChange change_between(const SceneState *a, const SceneState *b)
{
    DocumentChange change = {change_of_layers(a, b)};
    if (change.title)
        return change;
    change.is_of_user = true;
    FOR_EACH_SETTING (setting) {
        for (int i = 0; is_content(setting) && i < (setting->is_of_layer ? a->layer_count : 1);
             i++) {
            if (setting->is_of_layer ? !setting_differs(setting, &a->layers[i], &b->layers[i])
                                     : !setting_differs(setting, a, b))
                continue;
            assert(setting->title);
            if (!change.title)
                change = (DocumentChange){setting->title, setting, i, true};
            change.is_of_user &= setting->memory == MEMORY_OF_USER;
        }
    }
    return change;
}

void undo_list_amend(UndoList *list, const SceneState *state)
{
    state_assign(&entry_at(list, list->at)->state, state);
}

void undo_list_note(UndoList *list, const SceneState *state, unsigned gesture, const char *title)
{
    DocumentChange change = change_between(undo_list_state(list), state);
    if (!change.title) {
        undo_list_amend(list, state);
        return;
    }
    DocumentChange last = entry_at(list, list->at)->change;
    bool goes_on = list->may_go_on && gesture == list->gesture && !title && change.setting &&
                   change.setting == last.setting && change.layer == last.layer;
    g_array_set_size(list->entries, list->at + !goes_on);
    list->at = list->entries->len - 1;
    list->gesture = gesture;
    /* A drag may have come back to where it began. */
    list->may_go_on = change_between(undo_list_state(list), state).title != NULL;
    if (title)
        change.title = title;
    if (list->may_go_on)
        push(list, state, change);
    else
        undo_list_amend(list, state);
}

const SceneState *undo_list_state(const UndoList *list)
{
    return &entry_at(list, list->at)->state;
}

const char *undo_list_title(const UndoList *list, Direction direction)
{
    unsigned later = list->at + (direction == REDO);
    return later > 0 && later < list->entries->len ? entry_at(list, later)->change.title : NULL;
}

static void take_document(SceneState *state, const SceneState *document)
{
    SceneState taken = *state;
    memcpy(taken.layers, document->layers, sizeof taken.layers);
    taken.layer_count = document->layer_count;
    taken.current = document->current;
    taken.shapes = document->shapes;
    FOR_EACH_SETTING (setting) {
        if (is_content(setting) && !setting->is_of_layer)
            memcpy(&setting_member(setting, &taken, char), &setting_member(setting, document, char),
                   setting->member_of.size);
    }
    /* The pin is a row of the current layer, and a kind may not suit all times at once. */
    bool is_of_other_rows = !dataset_is_same(state_dataset(state), state_dataset(&taken));
    if (is_of_other_rows) {
        taken.pinned = document->pinned;
        taken.pin_mark = document->pin_mark;
    }
    if (is_of_other_rows || layer_kind(state_layer(state)) != layer_kind(state_layer(&taken))) {
        taken.all_time = document->all_time;
        taken.time = document->time;
    }
    state_assign(state, &taken);
}

bool undo_list_step(UndoList *list, Direction direction, SceneState *state)
{
    if (!undo_list_title(list, direction))
        return false;
    list->at = direction == UNDO ? list->at - 1 : list->at + 1;
    list->may_go_on = false;
    take_document(state, undo_list_state(list));
    return true;
}

unsigned undo_list_version(const UndoList *list)
{
    return entry_at(list, list->at)->version;
}

bool undo_list_is_same_work(const UndoList *list, unsigned version)
{
    unsigned then = 0;
    while (then < list->entries->len && entry_at(list, then)->version != version)
        then++;
    bool is_same = then < list->entries->len;
    for (unsigned i = MIN(then, list->at) + 1; is_same && i <= MAX(then, list->at); i++)
        is_same = entry_at(list, i)->change.is_of_user;
    return is_same;
}
