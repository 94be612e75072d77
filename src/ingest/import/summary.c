#include "ingest/import/summary.h"

#include "base/number.h"
#include "ingest/detect/atlas.h"

enum { SUGGESTIONS_TOLD = 2 };
#define SHORTFALL_SHARE 0.05

char *summary_shortfall(const Dataset *dataset)
{
    int64_t rows = dataset->points + dataset->unplaced;
    if (!*dataset->place_column || (double)dataset->unplaced <= SHORTFALL_SHARE * (double)rows)
        return NULL;
    return g_strdup_printf(
        "Only %s of %s rows could be placed by \"%s\": the list fits just a part of this table.\n",
        count_text(dataset->points).text, count_text(rows).text, dataset->place_column);
}

static void describe_kind(const Dataset *dataset, GString *out)
{
    bool is_static = dataset_kind(dataset) == &KINDS[KIND_EVENTS] && !dataset_has_time(dataset);
    g_string_append_printf(out, "%s\n",
                           is_static ? "Events with no time: each row is something at a place."
                                     : dataset_kind(dataset)->summary);
}

static void describe_extent(const Dataset *dataset, const Dataset *appended_to,
                            const Mapping *mapping, GString *out)
{
    g_string_append_printf(out, "%s: %s point%s", dataset->name, count_text(dataset->points).text,
                           dataset->points == 1 ? "" : "s");
    if (appended_to)
        g_string_append_printf(out, " (%s new)",
                               count_text(dataset->points - appended_to->points).text);
    const Kind *kind = dataset_kind(dataset);
    if (kind->stays)
        g_string_append_printf(out, " from %s on\n",
                               dataset_time_text(dataset, dataset->first).text);
    else if (dataset_has_time(dataset))
        g_string_append_printf(
            out, " from %s to %s, %s for %s\n", dataset_time_text(dataset, dataset->first).text,
            dataset_time_text(dataset, dataset->last).text,
            kind->moves                          ? "with trails"
            : time_columns_used(&mapping->until) ? "relevant until their end, or else"
                                                 : "each relevant",
            duration_words(dataset->window).text);
    else
        g_string_append(out, " with no time: a static map\n");
}

static void describe_columns(const Mapping *mapping, const Table *table, GString *out)
{
    for (Role role = 0; role < ROLE_COUNT; role++) {
        g_autofree char *columns = mapping_describe(mapping, table, role);
        bool from_geometry = table->reader->has_geometry && role <= ROLE_LAT &&
                             mapping->lon == table->column_count - 2;
        if (role == ROLE_TIME && mapping->atlas && mapping->atlas->gives_time)
            g_string_append(out, "  time      UJAHR, UMONAT, UWOCHENTAG, USTUNDE\n");
        else if (columns && !(from_geometry && table->reader->placing))
            g_string_append_printf(out, "  %-9s %s\n", role_name(role),
                                   from_geometry ? "the geometry" : columns);
    }
}

static void describe_tracks(const Dataset *dataset, GString *out)
{
    int64_t things = dataset->tracks.count, impossible = dataset->tracks.impossible_fixes;
    g_string_append_printf(out, "  track     %s: %s moving thing%s\n", dataset->track_column,
                           count_text(things).text, things == 1 ? "" : "s");
    if (impossible > 0)
        g_string_append_printf(
            out, "Left out of the trails: %s impossible fix%s, too far from %s neighbours.\n",
            count_text(impossible).text, impossible == 1 ? "" : "es",
            impossible == 1 ? "its" : "their");
}

static void describe_suggestions(const Dataset *dataset, GString *out)
{
    Suggestions suggestions = suggestions_of(dataset);
    if (suggestions.count > 0)
        g_string_append(out, "For other maps of it, open or render the dataset with:\n");
    for (int i = 0; i < MIN(suggestions.count, SUGGESTIONS_TOLD); i++) {
        g_autofree char *flags = suggestion_flags(&suggestions.items[i], dataset);
        g_string_append_printf(out, "  %s\n", flags);
    }
}

void summary_write(const Dataset *dataset, const Dataset *appended_to, const OpenedFile *file,
                   const char *sample_label, GString *out)
{
    g_autofree char *shortfall = summary_shortfall(dataset);
    g_string_append(out, shortfall ? shortfall : "");
    if (!appended_to)
        describe_kind(dataset, out);
    describe_extent(dataset, appended_to, &file->mapping, out);
    describe_columns(&file->mapping, file->table, out);
    if (dataset_kind(dataset)->moves)
        describe_tracks(dataset, out);
    if (*dataset->first_filter)
        g_string_append_printf(out,
                               "One quantity is shown at a time, first %s; --where and the layer "
                               "panel choose another.\n",
                               dataset->first_filter);
    if (file->mapping.has_odd_zeros && !appended_to)
        g_string_append_printf(out,
                               "The zeros in \"%s\" stand apart from its other values; if they "
                               "mean no value, give --missing 0.\n",
                               dataset->weight_column);
    if (sample_label)
        g_string_append_printf(out, "A label reads \"%s\".\n", sample_label);
    g_string_append(out, file->notes->str);
    if (!appended_to)
        describe_suggestions(dataset, out);
}
