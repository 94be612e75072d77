#include "window/ui/setting_field.h"

#include "model/settings/table.h"
#include "window/app/editing.h"

/* Where the user has said nothing, the placeholder shows. */
static const char *text_of(App *app, const Setting *setting)
{
    if (setting->write != write_line && setting->write != write_word)
        return app_words(app, setting->name);
    const char *text = setting_member(setting, &app->state, const char *);
    return text ? text : "";
}

bool setting_field(App *app, Panel *panel, SettingField field)
{
    Gui *gui = &app->gui;
    const Setting *setting = setting_named(field.name);
    FieldOutcome outcome =
        text_field(gui, widget_id(field.name, (int)(panel->id >> 1)),
                   panel_form_row(panel, field.caption, field.caption_width),
                   (Field){field.shown ? field.shown : text_of(app, setting), field.placeholder});
    if (outcome == FIELD_IDLE || (outcome == FIELD_CHANGED && setting->read != read_line))
        return false;
    if (app_try(app, field.name, gui->edit->str, NULL))
        return outcome == FIELD_ENTERED;
    g_autofree char *takes = setting_takes(setting, true);
    app_alert(app, list_text(gui->list, "This field takes %s.", takes));
    return false;
}
