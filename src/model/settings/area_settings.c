#include "model/settings/area_settings.h"

#include "base/geo/drawn_area.h"
#include "data/gazetteer/built_in_polygons.h"
#include "data/query/group_choices.h"

#include <math.h>

const char *within_file_named(Words words)
{
    const char *word = words.count > 0 ? words.texts[0] : "";
    bool is_keyword = !*word || g_str_equal(word, "none") || names_built_in_polygons(word);
    return is_keyword || drawn_area_is_meant(word) ? NULL : word;
}

const char *group_file_named(Words words)
{
    const char *word = words.count == 1 ? words.texts[0] : "";
    bool is_keyword = !*word || g_str_equal(word, "none") || names_built_in_polygons(word);
    return is_keyword || group_kind_of(word) != GROUP_BY_POLYGON ? NULL : word;
}

/* In a dry run, where the dataset has no columns, no file has been read. */
static bool take_polygons(const SceneState *state, Words words, NamedPolygons *named)
{
    *named = (NamedPolygons){g_intern_string(words.texts[0])};
    if (!*state_dataset(state)->columns)
        return *named->words;
    *named = names_built_in_polygons(named->words)
                 ? (NamedPolygons){named->words, built_in_polygons(named->words)}
                 : words.file;
    return named->polygons != NULL;
}

static bool has_polygon_named(const Polygons *polygons, const char *name)
{
    for (uint32_t i = 0; i < polygons->items->len; i++) {
        if (g_str_equal(polygon_at(polygons, i)->name, name))
            return true;
    }
    return false;
}

bool read_within(const Setting *setting, SceneState *state, Words words)
{
    Within *within = &setting_member(setting, state, Within);
    *within = (Within){0};
    if (words_are(words, "none"))
        return true;
    if (drawn_area_is_meant(words.texts[0])) {
        within->area.words = words_joined(words);
        return drawn_area_parse(within->area.words, &(DrawnArea){0});
    }
    within->part = words.count > 1 ? words_joined((Words){words.texts + 1, words.count - 1}) : NULL;
    return take_polygons(state, words, &within->area) &&
           (!within->part || !within->area.polygons ||
            has_polygon_named(within->area.polygons, within->part));
}

void write_within(const Setting *setting, const SceneState *state, GString *words)
{
    const Within *within = &setting_member(setting, state, Within);
    words_append(words, within->area.words ? within->area.words : "none");
    if (within->part)
        words_append(words, within->part);
}

bool read_group(READER)
{
    NamedPolygons group = {words_are(words, "none") ? NULL : words_joined(words)};
    GroupKind kind = group_kind_of(group.words);
    if ((kind == GROUP_BY_POLYGON && !take_polygons(state, words, &group)) ||
        (kind == GROUP_BY_HEXAGON && isnan(group_hexagon_width_m(group.words))))
        return false;
    layer_set_group(state_layer(state), group);
    return true;
}

bool read_measure(READER)
{
    const char *measure = words_joined(words), *column;
    MeasureKind kind = measure_parse(measure, &column);
    layer_set_measure(state_layer(state), kind == MEASURE_COUNT ? NULL : measure,
                      state_layer(state)->choices.per);
    return kind < MEASURE_KIND_COUNT;
}

bool read_per(READER)
{
    bool is_none = words_are(words, "none") || words_are(words, "");
    layer_set_measure(state_layer(state), state_layer(state)->choices.measure,
                      is_none ? NULL : words_joined(words));
    return true;
}
