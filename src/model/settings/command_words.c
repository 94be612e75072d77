#include "model/settings/command_words.h"
#include "base/number.h"
#include "base/parse/column_list.h"

int index_among(const char *const *names, int count, const char *name)
{
    int index = 0;
    while (index < count && !g_str_equal(name, names[index]))
        index++;
    return index;
}

void words_append(GString *words, const char *word)
{
    g_autofree char *quoted =
        !*word || strpbrk(word, " \t#'\"\\;") ? g_shell_quote(word) : g_strdup(word);
    g_string_append_printf(words, "%s%s", words->len ? " " : "", quoted);
}

bool whole_number(const char *word, int least, int most, int *value)
{
    double number;
    if (!number_parse(word, least, most, &number) || number != floor(number))
        return false;
    *value = (int)number;
    return true;
}

bool on_or_off(const char *word, bool *value)
{
    *value = g_str_equal(word, "on");
    return *value || g_str_equal(word, "off");
}

const char *choice_in(const SceneState *state, char **words, int count)
{
    g_autoptr(GString) joined = g_string_new(NULL);
    for (int i = 0; i < count; i++)
        g_string_append_printf(joined, "%s%s", i ? " " : "", words[i]);
    bool is_auto = g_str_equal(joined->str, "auto") && state->layer_count > 0 &&
                   columns_find(state_dataset(state)->columns, "auto") == NO_COLUMN;
    return is_auto || joined->len == 0 ? NULL : g_intern_string(joined->str);
}
