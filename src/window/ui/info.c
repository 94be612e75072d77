#include "window/ui/info.h"

#include "base/number.h"

void info_run_dialog(App *app)
{
    DisplayList *list = app->gui.list;
    const Dataset *dataset = state_dataset(&app->state);
    Color text = app->theme->text, quiet = app->theme->quiet_text;
    Panel dialog = dialog_begin(&app->gui, "about", 540);
    bool closes = panel_title(&dialog, dataset->name);
    const char *span =
        !dataset_has_time(dataset)
            ? "with no time"
            : list_text(list, "from %s to %s (%s)", dataset_time_text(dataset, dataset->first).text,
                        dataset_time_text(dataset, dataset->last).text, dataset->timezone);
    panel_paragraph(&dialog,
                    list_text(list, "%s points %s.", count_text(dataset->points).text, span), text);
    if (*dataset->source)
        panel_paragraph(&dialog, list_text(list, "From %s", dataset->source), quiet);
    g_auto(GStrv) notes = g_strsplit(dataset->notes, "\n", -1);
    for (GStrv note = notes; *note && **note; note++)
        panel_paragraph(&dialog, *note, quiet);

    panel_rule(&dialog);
    panel_heading(&dialog, "Map");
    panel_paragraph(&dialog,
                    "The built-in map is made from Natural Earth, which is in the public domain.",
                    quiet);
    if (tile_spec_is_osm(app->tiles))
        panel_paragraph(&dialog,
                        "Tiles © OpenStreetMap contributors: openstreetmap.org/copyright. "
                        "Mistakes can be reported at openstreetmap.org/fixthemap.",
                        quiet);
    else if (g_ascii_strcasecmp(app->tiles, NO_TILES) != 0)
        panel_paragraph(&dialog, backdrop_attribution(app->backdrop, app->camera.to.projection),
                        quiet);

    panel_rule(&dialog);
    panel_heading(&dialog, "Glidemap " GLIDEMAP_VERSION);
    panel_paragraph(
        &dialog,
        "Free software under the MIT licence. It builds on “Transitions in Dynamic Point Labeling” "
        "by "
        "Depian, Li, Nöllenburg and Wulms (arXiv:2202.11562). The key ? lists all keys.",
        quiet);
    if (dialog_end(&dialog) || closes)
        app_show_dialog(app, DIALOG_NONE);
}
