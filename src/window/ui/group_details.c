#include "window/ui/group_details.h"

static void add_field(GroupDetails *details, const char *name, const char *value)
{
    g_ptr_array_add(details->fields, g_strdup(name));
    g_ptr_array_add(details->fields, g_strdup(value));
}

/* Only those in view have them. */
static void add_numbers(GroupDetails *details, const StepLayer *found, uint32_t id)
{
    const Groups *groups = found->groups->groups;
    for (const MapPoint *point = found->points.points;
         point < found->points.points + found->points.count; point++) {
        if (point->id != id)
            continue;
        add_field(details, "Rows", count_text(point->rows).text);
        if (groups_have_value(groups))
            add_field(details, groups->title,
                      isnan(point->amount) ? "none" : rounded_number_text(point->amount).text);
        return;
    }
}

bool group_details_find(App *app, uint32_t row, GroupDetails *details)
{
    const SceneStep *step = pane_step(app->active);
    int index = app->state.current;
    *details = (GroupDetails){0};
    if (!step || index >= step->state.layer_count || !step->layers[index].groups ||
        !dataset_is_same(step->state.layers[index].dataset, state_dataset(&app->state)))
        return false;
    const StepLayer *found = &step->layers[index];
    const Groups *groups = found->groups->groups;
    uint32_t id = group_id_of_row(found->groups, row), group = group_of_id(id);
    if (id == 0)
        return false;
    NumberText buffer;
    *details =
        (GroupDetails){list_text(app->gui.list, "%s", group_title(groups, group, &buffer)),
                       groups->grouping->places[group], g_ptr_array_new_with_free_func(g_free)};
    add_numbers(details, found, id);
    NamedPolygons file = step->state.layers[index].choices.group;
    if (!file.polygons)
        return true;
    details->polygon = (Within){file, g_intern_string(polygon_at(file.polygons, group - 1)->name)};
    for (int i = 0; polygons_columns(file.polygons)[i]; i++)
        add_field(details, polygons_columns(file.polygons)[i],
                  polygon_cell(file.polygons, group - 1, i));
    return true;
}

void group_details_clear(GroupDetails *details)
{
    g_clear_pointer(&details->fields, g_ptr_array_unref);
}
