#include "data/query/suggestions.h"

#include <jansson.h>
#include <string.h>

const char *const DOTS_NAMES[DOTS_KIND_COUNT] = {"points", "auto", "density", "areas"};

/* The keys are the names of the flags. */
static const struct {
    const char *key;
    size_t offset;
} CHOICES[] = {{"kind", offsetof(LayerChoices, kind)},
               {"track", offsetof(LayerChoices, track)},
               {"text", offsetof(LayerChoices, text)},
               {"category", offsetof(LayerChoices, category)},
               {"weight", offsetof(LayerChoices, weight)}};

static const char **choice_at(LayerChoices *choices, size_t index)
{
    return (const char **)(void *)((char *)choices + CHOICES[index].offset);
}

char *suggestions_write(const Suggestions *suggestions)
{
    json_auto_t *list = json_array();
    for (int i = 0; i < suggestions->count; i++) {
        Suggestion suggestion = suggestions->items[i];
        json_t *object =
            json_pack("{s:s, s:i}", "title", suggestion.title, "dots", suggestion.dots);
        for (size_t k = 0; k < G_N_ELEMENTS(CHOICES); k++)
            json_object_set_new(object, CHOICES[k].key,
                                json_string(*choice_at(&suggestion.choices, k)));
        json_array_append_new(list, object);
    }
    return json_dumps(list, JSON_COMPACT);
}

static const char *interned_at(const json_t *object, const char *key)
{
    return g_intern_string(json_string_value(json_object_get(object, key)));
}

Suggestions suggestions_of(const Dataset *dataset)
{
    Suggestions suggestions = {0};
    json_auto_t *list = json_loads(dataset->suggestions, 0, NULL);
    for (size_t i = 0; i < MIN(json_array_size(list), MAX_SUGGESTIONS); i++) {
        const json_t *object = json_array_get(list, i);
        json_int_t dots = json_integer_value(json_object_get(object, "dots"));
        Suggestion suggestion = {interned_at(object, "title"), .dots = (DotsKind)dots};
        for (size_t k = 0; k < G_N_ELEMENTS(CHOICES); k++)
            *choice_at(&suggestion.choices, k) = interned_at(object, CHOICES[k].key);
        if (suggestion.title && dots >= 0 && dots < DOTS_KIND_COUNT &&
            layer_choices_check(&suggestion.choices, dataset, NULL))
            suggestions.items[suggestions.count++] = suggestion;
    }
    return suggestions;
}

static void append_flag(GString *flags, const char *name, const char *value)
{
    bool is_plain = *value && !value[strspn(value, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_.")];
    g_autofree char *word = is_plain ? g_strdup(value) : g_shell_quote(value);
    g_string_append_printf(flags, "%s--%s %s", flags->len ? " " : "", name, word);
}

char *suggestion_flags(const Suggestion *suggestion, const Dataset *dataset)
{
    GString *flags = g_string_new(NULL);
    LayerChoices choices = suggestion->choices;
    for (size_t k = 0; k < G_N_ELEMENTS(CHOICES); k++) {
        if (*choice_at(&choices, k))
            append_flag(flags, CHOICES[k].key, *choice_at(&choices, k));
    }
    if (suggestion->dots != dataset->map_dots)
        append_flag(flags, "dots", DOTS_NAMES[suggestion->dots]);
    return g_string_free(flags, FALSE);
}
