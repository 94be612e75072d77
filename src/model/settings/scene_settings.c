#include "model/settings/scene_settings.h"

#include "base/number.h"
#include "model/state/scenes.h"

enum { HOLD, SIZE, TIME, CAPTION, FOLLOWED, COMMANDS, WORD_COUNT };

bool read_kept_scene(READER)
{
    if (words_are(words, "none")) {
        state->scenes = NULL;
        return true;
    }
    SceneList list = scenes_unpack(state->scenes);
    KeptScene scene = {.time = NO_TIME};
    char **texts = words.texts;
    if (words.count != WORD_COUNT || list.count == MAX_SCENES ||
        !number_parse(texts[HOLD], 0, MAX_HOLD_S, &scene.hold_s) ||
        !number_parse_pair(texts[SIZE], 'x', &scene.size.w, &scene.size.h) ||
        lesser(scene.size.w, scene.size.h) < MIN_MAP_PX ||
        greater(scene.size.w, scene.size.h) > MAX_MAP_PX ||
        (!g_str_equal(texts[TIME], "all") &&
         !timestamp_parse_iso(texts[TIME], &scene.time, &(bool){false})) ||
        strlen(texts[CAPTION]) > MAX_CAPTION_BYTES)
        return false;
    scene.caption = texts[CAPTION];
    scene.followed = texts[FOLLOWED];
    scene.commands = texts[COMMANDS];
    list.items[list.count++] = scene;
    state->scenes = scenes_pack(&list);
    return true;
}

void write_kept_scene(WRITER)
{
    SceneList list = scenes_unpack(state->scenes);
    g_string_append(words, "none");
    for (const KeptScene *scene = list.items; scene < list.items + list.count; scene++) {
        g_string_append_printf(words, "\n%s %.0fx%.0f %s", number_text(scene->hold_s).text,
                               scene->size.w, scene->size.h,
                               scene->time == NO_TIME ? "all" : timestamp_text(scene->time).text);
        words_append(words, scene->caption);
        words_append(words, scene->followed);
        words_append(words, scene->commands);
    }
}

bool read_follow(READER)
{
    state->followed = words_are(words, "none") && !words.is_literal ? NULL : words_joined(words);
    state->followed_id = 0;
    return true;
}
