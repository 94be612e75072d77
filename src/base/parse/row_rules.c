#include "base/parse/row_rules.h"

#include "base/parse/atlas_codes.h"
#include "base/parse/formula_guard.h"
#include "base/parse/spelling.h"

RowRules row_rules_make(size_t column_count)
{
    return (RowRules){column_count,
                      .spare_text = NO_COLUMN,
                      .category = NO_COLUMN,
                      .weight = NO_COLUMN,
                      .atlas_type = NO_COLUMN,
                      .atlas_street = NO_COLUMN,
                      .atlas_severity = NO_COLUMN};
}

void row_rules_clear(RowRules *rules)
{
    g_clear_pointer(&rules->template, template_free);
    g_clear_pointer(&rules->spellings, g_hash_table_unref);
    g_clear_pointer(&rules->zone, g_time_zone_unref);
}

bool row_rules_use(const RowRules *rules, int column)
{
    return (rules->template && template_uses(rules->template, column)) ||
           column == rules->spare_text || column == rules->category || column == rules->weight ||
           column == rules->atlas_type || column == rules->atlas_street ||
           column == rules->atlas_severity;
}

int row_rules_class(const RowRules *rules, double number)
{
    return classes_index(&rules->classes, number_column_meant(&rules->measurements, number));
}

const char *row_rules_category(const RowRules *rules, const char *cell)
{
    if (rules->classes.count == 0)
        return rules->spellings ? spelling_usual(rules->spellings, cell) : cell;
    int index = row_rules_class(rules, number_in_cell(cell, rules->measurements.mark));
    return index < rules->classes.count ? rules->classes.names[index] : "";
}

double row_rules_weight(const RowRules *rules, double number, bool *lacks_weight)
{
    double value = number_column_meant(&rules->weights, number);
    *lacks_weight = !(value > 0);
    return number_column_weight(&rules->weights, value);
}

static const char *cell_in(const char *const *cells, int column)
{
    return column == NO_COLUMN ? "" : cells[column];
}

static const char *as_meant(const RowRules *rules, const char *text)
{
    return rules->has_guarded_text ? formula_unguarded(text) : text;
}

static const char *text_of(const RowRules *rules, const char *const *cells, const char *category,
                           GString *room)
{
    if (rules->has_atlas_text) {
        atlas_text(cell_in(cells, rules->atlas_type), cell_in(cells, rules->atlas_street), room);
        return room->str;
    }
    const char *text = "";
    if (rules->template) {
        text = template_fill(rules->template, cells, room);
        text = as_meant(rules, *text ? text : cell_in(cells, rules->spare_text));
    }
    return !*text && rules->text_falls_back ? category : text;
}

void row_rules_apply(const RowRules *rules, const char *const *cells, GString *room,
                     RowContent *content)
{
    if (rules->sets_category) {
        const char *cell = as_meant(rules, cell_in(cells, rules->category));
        content->category = row_rules_category(rules, cell);
        content->is_respelled = rules->classes.count == 0 && !g_str_equal(content->category, cell);
    }
    if (rules->sets_text)
        content->text = text_of(rules, cells, content->category, room);
    const char *severity =
        rules->atlas_severity == NO_COLUMN ? NULL : atlas_severity(cells[rules->atlas_severity]);
    content->category = severity ? severity : content->category;
    if (rules->sets_weight && rules->weight == NO_COLUMN)
        content->weight = 1;
    else if (rules->sets_weight)
        content->weight =
            row_rules_weight(rules, number_in_cell(cells[rules->weight], rules->weights.mark),
                             &content->lacks_weight);
}
