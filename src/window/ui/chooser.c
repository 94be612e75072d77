#include "window/ui/chooser.h"

#include "base/output_file.h"
#include "base/stopwatch.h"
#include "ingest/feed/address.h"
#include "ingest/unpack/source.h"
#include "model/document/opening.h"
#include "window/app/importer.h"

#include <dirent.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_ENTRIES = 2000 };

/* Both programs end with 1 when cancelled, and also when they cannot start. Nobody cancels this
 * soon. */
#define QUICKEST_CANCEL_MS 700

typedef struct {
    GPid process;
    int output;
    char path[PATH_MAX + 1];
    bool failed;
} DesktopDialog;

struct Chooser {
    Worker *worker;
    GPid process; /* of the desktop's dialog while it is open, else 0 */
    FileUse use;
    char *folder;
    GPtrArray *entries; /* the names of folders end with a slash */
};

static void await_answer(void *job, void *context G_GNUC_UNUSED)
{
    DesktopDialog *desktop_dialog = job;
    size_t length = 0;
    double started_ms = stopwatch_ms();
    for (ssize_t count; (count = read(desktop_dialog->output, desktop_dialog->path + length,
                                      PATH_MAX - length)) > 0;)
        length += (size_t)count;
    desktop_dialog->path[strcspn(desktop_dialog->path, "\n")] = '\0';
    siginfo_t end = {0};
    waitid(P_PID, (id_t)desktop_dialog->process, &end, WEXITED | WNOWAIT);
    desktop_dialog->failed = end.si_code != CLD_EXITED || end.si_status > 1 ||
                             (length == 0 && stopwatch_ms() - started_ms < QUICKEST_CANCEL_MS);
}

/* The process is reaped only here, so its id cannot have passed to another before it is ended. */
static void free_desktop_dialog(void *job)
{
    DesktopDialog *desktop_dialog = job;
    close(desktop_dialog->output);
    waitpid(desktop_dialog->process, NULL, 0);
    g_free(desktop_dialog);
}

Chooser *chooser_new(const App *app)
{
    Chooser chooser = {.worker = worker_new(await_answer, free_desktop_dialog, NULL, app->wake),
                       .entries = g_ptr_array_new_with_free_func(g_free)};
    return g_memdup2(&chooser, sizeof chooser);
}

void chooser_free(Chooser *chooser)
{
    if (chooser->process)
        kill(chooser->process, SIGTERM);
    worker_free(chooser->worker);
    g_ptr_array_unref(chooser->entries);
    g_free(chooser->folder);
    g_free(chooser);
}

static int compare_entries(gconstpointer first, gconstpointer second)
{
    const char *a = *(char *const *)first, *b = *(char *const *)second;
    int folders_first = g_str_has_suffix(b, "/") - g_str_has_suffix(a, "/");
    return folders_first ? folders_first : g_ascii_strcasecmp(a, b);
}

static bool can_be_opened(const char *name)
{
    return format_by_name(name) || path_has_extension(name, ".zip") ||
           path_has_extension(name, ".gz") || is_saved_map_path(name) ||
           path_has_extension(name, ".mbtiles") || path_has_extension(name, ".pmtiles");
}

static void enter_folder(App *app, const char *path)
{
    Chooser *chooser = app->chooser;
    g_autofree char *folder = g_canonicalize_filename(path, NULL);
    dataset_set_text(&chooser->folder, folder);
    g_ptr_array_set_size(chooser->entries, 0);
    DIR *listing = opendir(folder);
    for (const struct dirent *entry;
         listing && chooser->entries->len < MAX_ENTRIES && (entry = readdir(listing));) {
        g_autofree char *child = g_build_filename(folder, entry->d_name, NULL);
        bool is_folder = entry->d_type == DT_DIR ||
                         (entry->d_type != DT_REG && g_file_test(child, G_FILE_TEST_IS_DIR));
        if (entry->d_name[0] != '.' && (is_folder || can_be_opened(entry->d_name)))
            g_ptr_array_add(chooser->entries,
                            g_strconcat(entry->d_name, is_folder ? "/" : "", NULL));
    }
    if (listing)
        closedir(listing);
    g_ptr_array_sort(chooser->entries, compare_entries);
    if (!g_str_equal(folder, "/"))
        g_ptr_array_insert(chooser->entries, 0, g_strdup("../"));
    app_show_dialog(app, DIALOG_CHOOSER);
    app->gui.edited = 0;
    app->gui.focus = widget_id("path", 0);
}

static const char *title_for(FileUse use)
{
    switch (use) {
    case USE_AS_SHAPES:
        return "Open a file of lines or polygons";
    case USE_AS_GROUPS:
    case USE_AS_AREA:
        return "Open a file of polygons";
    case USE_AS_UPDATE:
        return "Choose the file with the new data";
    case USE_AS_MISSING:
        return "Find the map's data";
    default:
        return use == USE_AS_MAP ? "Open a map or a file of points" : "Open a file of points";
    }
}

static bool ask_the_desktop(Chooser *chooser, const char *folder)
{
    g_autofree char *start = g_strconcat("--filename=", folder, "/", NULL),
                    *title = g_strconcat("--title=", title_for(chooser->use), NULL);
    const char *commands[][5] = {{"zenity", "--file-selection", title, start, NULL},
                                 {"kdialog", "--getopenfilename", folder, NULL}};
    DesktopDialog desktop_dialog = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (g_spawn_async_with_pipes(
                NULL, (char **)commands[i], NULL,
                G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDERR_TO_DEV_NULL, NULL,
                NULL, &desktop_dialog.process, NULL, &desktop_dialog.output, NULL, NULL)) {
            chooser->process = desktop_dialog.process;
            worker_submit(chooser->worker, g_memdup2(&desktop_dialog, sizeof desktop_dialog));
            return true;
        }
    }
    return false;
}

static char *first_folder(App *app)
{
    g_auto(GStrv) recent = preferences_recent_files(app->preferences);
    return *recent ? g_path_get_dirname(*recent) : g_get_current_dir();
}

void chooser_open(App *app, FileUse use)
{
    app->chooser->use = use;
    g_autofree char *folder = first_folder(app);
    if (!app->chooser->process && !ask_the_desktop(app->chooser, folder))
        enter_folder(app, folder);
}

void chooser_update(App *app)
{
    DesktopDialog *desktop_dialog = worker_take(app->chooser->worker);
    app->awaits_work |= worker_is_busy(app->chooser->worker);
    if (!desktop_dialog)
        return;
    app->chooser->process = 0;
    g_autofree char *folder = first_folder(app);
    if (desktop_dialog->failed)
        enter_folder(app, folder);
    else if (*desktop_dialog->path)
        importer_open(app, desktop_dialog->path, app->chooser->use);
    free_desktop_dialog(desktop_dialog);
}

static void choose(App *app, const char *name)
{
    g_autofree char *expanded = path_as_typed(name);
    g_autofree char *path =
        is_address(name) ? g_strdup(name) : g_canonicalize_filename(expanded, app->chooser->folder);
    if (g_file_test(path, G_FILE_TEST_IS_DIR)) {
        enter_folder(app, path);
    } else {
        app_show_dialog(app, DIALOG_NONE);
        importer_open(app, path, app->chooser->use);
    }
}

void chooser_run_dialog(App *app)
{
    Gui *gui = &app->gui;
    Chooser *chooser = app->chooser;
    g_autofree char *chosen = NULL;
    Panel dialog = dialog_begin(gui, "chooser", 560);

    bool closes = panel_title(&dialog, title_for(chooser->use));
    if (text_field(gui, widget_id("path", 0), panel_form_row(&dialog, "", 0),
                   (Field){.value = chooser->folder, .glyph = GLYPH_FOLDER}) == FIELD_ENTERED)
        chosen = g_strdup(gui->edit->str);
    panel_heading(
        &dialog, "Type a path or an address, or pick a file; dropping one on the window works too");
    for (unsigned i = 0; i < chooser->entries->len; i++) {
        const char *name = chooser->entries->pdata[i];
        Rect row = panel_row(&dialog, ROW_HEIGHT);
        if (list_row(gui, widget_id("entry", (int)i), row, false))
            dataset_set_text(&chosen, name);
        if (!rects_meet(row, dialog.limit))
            continue;
        bool is_folder = g_str_has_suffix(name, "/");
        paint_glyph(gui->list, is_folder ? GLYPH_FOLDER : GLYPH_FILE,
                    rect_center(cut_left(&row, 36)), 16,
                    is_folder ? app->theme->quiet_text : app->theme->accent);
        paint_text(gui->list, name, FONT_BODY, app->theme->text, row, ALIGN_LEFT);
    }
    int by = gui_take_key(gui, SDLK_DOWN) - gui_take_key(gui, SDLK_UP);
    if (dialog_end(&dialog) || closes)
        app_show_dialog(app, DIALOG_NONE);
    else if (chosen)
        choose(app, chosen);
    else if (by)
        gui_move_focus(gui, by);
}
