#include "base/parse/column_meaning.h"

#include "base/parse/column_names.h"
#include "base/parse/titles.h"

ColumnMeaning column_meaning_of(const char *name)
{
    g_autofree char *title = title_of_column(name);
    return (ColumnMeaning){.is_magnitude = name_score(title, NAME_MAGNITUDE) >= NAME_AFFIX,
                           .is_measure = name_score(name, NAME_MEASURE) > 0,
                           .is_unnamed = name_score(name, NAME_VALUE) >= NAME_EXACT};
}
