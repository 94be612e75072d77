#include "draw/map/captions.h"

#include "base/locale_text.h"
#include "base/number.h"
#include "base/parse/titles.h"
#include "data/query/within.h"
#include "data/store/fields.h"

#include <string.h>

const char *caption_joined(DisplayList *list, const char *first, const char *second)
{
    return list_text(list, "%s%s%s", first, *first && *second ? "  ·  " : "", second);
}

const char *caption_numbers(DisplayList *list, const char *text)
{
    g_autofree char *local = local_numbers(text);
    return list_text(list, "%s", local);
}

const char *caption_count(DisplayList *list, int64_t count)
{
    return caption_numbers(list, count_text(count).text);
}

static const char *caption_title(DisplayList *list, const char *column)
{
    g_autofree char *title = title_of_column(column);
    return list_text(list, "%s", title);
}

const char *caption_of_column(DisplayList *list, const Layer *layer, const LayerData *data,
                              const char *column)
{
    if (data && data->group_count)
        return data->quantity;
    const char *title = caption_title(list, column);
    if (!data || g_ascii_strcasecmp(column, layer_weight(layer)) != 0)
        return title;
    bool says_nothing = data->weight_meaning.is_unnamed;
    if (data->quantity)
        title = says_nothing ? data->quantity : list_text(list, "%s: %s", data->quantity, title);
    else if (says_nothing && data->kind->repeats_places)
        title = caption_title(list, layer->dataset->name);
    return title;
}

TimeText caption_end_of(const Dataset *dataset, TimeSpan span, Timestamp end)
{
    Seconds length = span.end - span.first;
    TimeText text = dataset_time_caption(dataset, end,
                                         length > 30 * YEAR ? 12 * MONTH
                                         : length > 3 * DAY ? DAY
                                                            : 0),
             signed_text;
    g_snprintf(signed_text.text, sizeof signed_text.text, "%s%s", *text.text == '-' ? "−" : "",
               text.text + (*text.text == '-'));
    return signed_text;
}

const char *caption_period(DisplayList *list, const SceneState *state, const Layer *layer,
                           const StepLayer *found)
{
    const Dataset *dataset = layer->dataset;
    if (!dataset_has_time(dataset))
        return "";
    if (!state->all_time)
        return list_text(list, "%s",
                         layer_kind(layer)->period(layer->window, state->cumulative).text);
    if (!found || found->span.first == NO_TIME)
        return "";
    TimeSpan span = found->span;
    TimeText first = caption_end_of(dataset, span, span.first),
             last = caption_end_of(dataset, span, span.end);
    size_t date_length = strcspn(first.text, " ") + 1;
    bool is_one_day = strncmp(first.text, last.text, date_length) == 0;
    const char *period =
        g_str_equal(first.text, last.text)
            ? list_text(list, "%s", first.text)
            : list_text(list, "%s to %s", first.text, last.text + (is_one_day ? date_length : 0));
    bool has_zone = strchr(period, ':') && *dataset_zone_caption(dataset);
    return has_zone ? list_text(list, "%s %s", period, dataset_zone_caption(dataset)) : period;
}

const char *caption_filters(DisplayList *list, const Layer *layer)
{
    const char *filters = "";
    g_auto(GStrv) conditions = layer_choices_conditions_in_force(&layer->choices, layer->dataset);
    g_autofree GStrv fields = dataset_fields(layer->dataset);
    for (GStrv condition = conditions; *condition; condition++) {
        g_autofree char *title = title_of_condition(*condition, fields);
        filters = caption_joined(list, filters, title);
    }
    if (!layer->choices.within.area.words)
        return filters;
    g_autofree char *area = within_title(&layer->choices.within);
    return caption_joined(list, filters, area);
}

static const char *caption_unplaced(DisplayList *list, const Dataset *dataset)
{
    int64_t rows = dataset->points + dataset->unplaced;
    /* An area whose row was not placed would seem to have no value, so there even one is told. */
    return dataset->unplaced <= (*dataset->place_column ? 0 : rows / 100)
               ? ""
               : list_text(list, "Not shown: %s of %s rows, for want of a place%s",
                           caption_count(list, dataset->unplaced), caption_count(list, rows),
                           dataset_has_time(dataset) ? " or a time" : "");
}

const char *caption_omissions(DisplayList *list, const Dataset *dataset, const StepLayer *found)
{
    const char *caption = caption_joined(list, caption_unplaced(list, dataset), dataset->caveat);
    if (found && found->unshown > 0)
        caption = caption_joined(list, caption,
                                 list_text(list, "Outside this projection: %s row%s",
                                           caption_count(list, found->unshown),
                                           found->unshown == 1 ? "" : "s"));
    if (!found || !found->groups)
        return caption;
    uint32_t outside = found->points.rows_in_no_group;
    if (outside > 0)
        caption = caption_joined(list, caption,
                                 list_text(list, "In none of the areas: %s row%s",
                                           caption_count(list, outside), outside == 1 ? "" : "s"));
    const char *remark = found->groups->groups->remark;
    return caption_joined(list, caption, remark ? remark : "");
}
