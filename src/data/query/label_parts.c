#include "data/query/label_parts.h"

#include "base/number.h"
#include "base/parse/column_list.h"

#include <math.h>
#include <string.h>

LabelForm label_form_of(const Template *template, int weight_column)
{
    size_t count = 0;
    const TemplatePart *parts = template ? template_parts(template, &count) : NULL;
    int last_column = NO_COLUMN;
    for (size_t i = 0; i < count; i++) {
        if (strstr(parts[i].before, TEMPLATE_ARROW))
            return LABEL_WITH_DESTINATION;
        if (parts[i].column != NO_COLUMN || *parts[i].before)
            last_column = parts[i].column;
    }
    return last_column != NO_COLUMN && last_column == weight_column ? LABEL_WITH_VALUE
                                                                    : LABEL_OF_WORDS;
}

LabelParts label_parts_of(LabelForm form, const char *text, double value)
{
    const char *arrow = form == LABEL_WITH_DESTINATION ? strstr(text, TEMPLATE_ARROW) : NULL;
    if (arrow)
        return (LabelParts){text, (size_t)(arrow - text),
                            .destination = arrow + strlen(TEMPLATE_ARROW)};
    LabelParts parts = {text, strlen(text)};
    const char *space = form == LABEL_WITH_VALUE ? strrchr(text, ' ') : NULL;
    if (space && g_ascii_isdigit(space[1 + (space[1] == '-')]))
        parts.last_number = space;
    if (form != LABEL_WITH_VALUE || isnan(value))
        return parts;
    NumberText number = short_number_text(value);
    parts.has_value = g_str_has_suffix(text, number.text);
    if (parts.has_value)
        parts.name_length -= strlen(number.text);
    return parts;
}
