#include "model/settings/setting.h"

#include <assert.h>
#include <string.h>

enum { MAX_TYPED_BYTES = 2000 };

const char *words_joined(Words words)
{
    g_autoptr(GString) joined = g_string_new(NULL);
    for (int i = 0; i < words.count; i++)
        g_string_append_printf(joined, "%s%s", i ? " " : "", words.texts[i]);
    return g_intern_string(joined->str);
}

bool words_are(Words words, const char *keyword)
{
    return words.count == 1 && g_str_equal(words.texts[0], keyword);
}

const char *setting_choice(const Setting *setting, int index)
{
    Choices choices = setting->choices;
    assert(index >= 0 && index < choices.count);
    return G_STRUCT_MEMBER(const char *, choices.first, (size_t)index *choices.stride);
}

int setting_choice_named(const Setting *setting, const char *word)
{
    for (int i = 0; i < setting->choices.count; i++) {
        if (g_ascii_strcasecmp(word, setting_choice(setting, i)) == 0)
            return i;
    }
    return -1;
}

bool read_switch(const Setting *setting, SceneState *state, Words words)
{
    assert(setting->member_of.size == sizeof(bool));
    setting_member(setting, state, bool) = words_are(words, "on");
    return words_are(words, "on") || words_are(words, "off");
}

void write_switch(const Setting *setting, const SceneState *state, GString *words)
{
    g_string_append(words, setting_member(setting, state, bool) ? "on" : "off");
}

bool read_line(const Setting *setting, SceneState *state, Words words)
{
    assert(setting->member_of.size == sizeof(const char *));
    const char *text = words_joined(words);
    bool is_none = !*text || (words_are(words, "auto") && !words.is_literal);
    setting_member(setting, state, const char *) = is_none ? NULL : text;
    return !words.is_typed || (strlen(text) <= MAX_TYPED_BYTES && !strpbrk(text, "\r\n"));
}

void write_line(const Setting *setting, const SceneState *state, GString *words)
{
    const char *text = setting_member(setting, state, const char *);
    words_append_text(words, text ? text : "", "auto");
}

bool read_choice(const Setting *setting, SceneState *state, Words words)
{
    assert(setting->member_of.size == sizeof(unsigned));
    int index = setting_choice_named(setting, words.texts[0]);
    setting_member(setting, state, unsigned) = (unsigned)index;
    return index >= 0;
}

void write_choice(const Setting *setting, const SceneState *state, GString *words)
{
    g_string_append(words, setting_choice(setting, (int)setting_member(setting, state, unsigned)));
}

bool read_int(const Setting *setting, SceneState *state, Words words)
{
    assert(setting->member_of.size == sizeof(int));
    return number_parse_whole(words.texts[0], setting->least, setting->most,
                              &setting_member(setting, state, int));
}

void write_int(const Setting *setting, const SceneState *state, GString *words)
{
    g_string_printf(words, "%d", setting_member(setting, state, int));
}

void write_word(const Setting *setting, const SceneState *state, GString *words)
{
    const char *word = setting_member(setting, state, const char *);
    words_append(words, word ? word : setting->keyword);
}
