#include "window/ui/mend_dialog.h"

#include "window/app/importer.h"
#include "window/widgets/controls.h"
#include "window/widgets/panel.h"
#include "window/widgets/text_field.h"

#define NAME_WIDTH 170
#define OFFER_WIDTH 130

unsigned mend_dialog_count(const App *app)
{
    const Dataset *dataset = state_dataset(&app->state);
    unsigned count = 0;
    for (const char *at = dataset->unfound_names; *dataset->source && *at; at++)
        count += *at == '\n';
    return count;
}

void mend_dialog_open(App *app)
{
    g_hash_table_remove_all(app->mends);
    app_show_dialog(app, DIALOG_MEND);
}

static void choose(App *app, const char *name, const char *place)
{
    if (*place)
        g_hash_table_insert(app->mends, g_strdup(name), g_strdup(place));
    else
        g_hash_table_remove(app->mends, name);
}

/* `cells` are the name and its offers. */
static void run_row(App *app, Panel *dialog, GStrv cells, int index)
{
    Gui *gui = &app->gui;
    Rect row = panel_form_row(dialog, list_text(gui->list, "%s", *cells), NAME_WIDTH);
    const char *chosen = g_hash_table_lookup(app->mends, *cells);
    chosen = list_text(gui->list, "%s", chosen ? chosen : "");
    bool is_offered = false;
    for (GStrv offer = cells + 1; *offer; offer++) {
        const char *text = list_text(gui->list, "%s", *offer);
        bool is_chosen = g_str_equal(chosen, text);
        if (button(gui, cut_left(&row, OFFER_WIDTH),
                   (Button){.name = "offer",
                            .index = index * 8 + (int)(offer - cells),
                            .text = text,
                            .tooltip = text,
                            .kind = BUTTON_OUTLINED,
                            .on = is_chosen}))
            choose(app, *cells, is_chosen ? "" : text);
        cut_left(&row, 6);
        is_offered |= is_chosen;
    }
    if (text_field(gui, widget_id("other place", index), cut_right(&row, OFFER_WIDTH),
                   (Field){.value = is_offered ? "" : chosen, .placeholder = "Another name"}) !=
        FIELD_IDLE)
        choose(app, *cells, gui->edit->str);
}

static void mend(App *app)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    GHashTableIter chosen;
    gpointer name, place;
    for (g_hash_table_iter_init(&chosen, app->mends);
         g_hash_table_iter_next(&chosen, &name, &place);) {
        g_autofree char *text = g_strconcat(name, "=", g_strdelimit(place, "=", ' '), NULL);
        g_strv_builder_add(builder, text);
    }
    g_auto(GStrv) mends = g_strv_builder_end(builder);
    if (*mends)
        importer_mend(app, mends);
}

void mend_dialog_run(App *app)
{
    Panel dialog = dialog_begin(&app->gui, "mend", 760);
    bool closes = panel_title(&dialog, "Names that were not found");
    panel_paragraph(
        &dialog,
        "Pick the place that a name means. The choice is kept for this file and its updates.",
        app->theme->quiet_text);
    g_auto(GStrv) lines = g_strsplit(state_dataset(&app->state)->unfound_names, "\n", -1);
    for (GStrv line = lines; *line && **line; line++) {
        g_auto(GStrv) cells = g_strsplit(*line, "\t", 4);
        run_row(app, &dialog, cells, (int)(line - lines));
    }
    int verdict = dialog_buttons(&dialog, "Mend");
    if (dialog_end(&dialog) || closes || verdict != 0)
        app_show_dialog(app, DIALOG_NONE);
    if (verdict > 0)
        mend(app);
}
