#include "window/ui/window.h"

#include "base/output_file.h"
#include "cli/commands.h"
#include "cli/inputs.h"
#include "data/store/catalog.h"
#include "ingest/feed/address.h"
#include "ingest/feed/follow.h"
#include "ingest/import/identity.h"
#include "ingest/import/import.h"
#include "model/document/opening.h"
#include "model/settings/table.h"

#include <signal.h>
#include <unistd.h>

static bool is_readable(const char *source)
{
    return g_str_equal(source, "-") || is_address(source) ||
           g_file_test(source, G_FILE_TEST_EXISTS);
}

static bool is_followed(const Arguments *arguments, const char *operand)
{
    return arguments->follows && is_readable(operand) && !g_file_test(operand, G_FILE_TEST_IS_DIR);
}

/* The flags for reading a file are for the last. */
static GArray *follow_requests(const Arguments *arguments, char **operands)
{
    static const ImportOptions NO_OPTIONS = {0};
    GArray *requests = g_array_new(FALSE, FALSE, sizeof(FollowRequest));
    for (char **operand = operands; *operand; operand++) {
        FollowRequest request = {*operand, operand[1] ? &NO_OPTIONS : &arguments->import,
                                 arguments->every};
        request.starts_afresh = true;
        g_array_append_vals(requests, &request, is_followed(arguments, *operand));
    }
    return requests;
}

/* With flags of its own, a file may also stand for a dataset of another name. */
static bool needs_import(Store *store, const ImportOptions *options, const char *path)
{
    g_autofree char *name = options->name ? g_strdup(options->name) : import_default_name(path),
                    *flags = import_options_text(options),
                    *signature = import_signature(path, options);
    g_autoptr(Dataset) stored = NULL;
    return catalog_find(store, name, &stored, NULL) &&
           (!stored || (!options->name && !*flags &&
                        !signatures_are_of_one_file(stored->signature, signature)));
}

/* A trace or a recording must start with the whole dataset. */
static bool is_left_to_the_window(Store *store, const Arguments *arguments, char **operands)
{

    return operands[0] && !operands[1] && import_takes_long(operands[0]) && !arguments->follows &&
           !arguments->trace && !arguments->record &&

           needs_import(store, &arguments->import, operands[0]);
}

static gboolean open_saved_map(Store *store, const Arguments *arguments, const char *path,
                               WindowOptions *options, Script **script, GError **error)
{
    Arguments own = *arguments;
    /* The window fits the map's view to its own size. */
    own.given = options->given = given_without(&arguments->given, FLAGS_SIZE);
    g_autoptr(GError) problem = NULL;
    *script = input_saved_map(store, path, &own, options->remarks, &problem);
    options->scene = *script ? &script_step(*script, 0)->state : NULL;
    options->scene_path = is_document_path(path) ? path : NULL;
    bool has_display = g_getenv("DISPLAY") || g_getenv("WAYLAND_DISPLAY");
    if (has_display && g_error_matches(problem, GLIDEMAP_ERROR, FAILURE_MISSING))
        options->late_file = path;
    else if (problem)
        g_propagate_error(error, g_steal_pointer(&problem));
    return *script || options->late_file;
}

/* Whatever goes wrong here, the user may still get a window that says so. */
static gboolean open_operands(Store *store, const Arguments *arguments, char **operands,
                              WindowOptions *options, Script **script, GError **error)
{
    int count = (int)g_strv_length(operands);
    if (count == 1 && !arguments->follows && is_saved_map_path(operands[0]))
        return open_saved_map(store, arguments, operands[0], options, script, error);
    if (is_left_to_the_window(store, arguments, operands)) {
        options->late_file = operands[0];
        return TRUE;
    }
    g_autoptr(GPtrArray) unfollowed = g_ptr_array_new();
    for (int i = 0; i < count; i++) {
        if (!is_followed(arguments, operands[i]))
            g_ptr_array_add(unfollowed, operands[i]);
    }
    g_autoptr(GPtrArray) datasets =
        input_layers(store, (char **)unfollowed->pdata, (int)unfollowed->len,
                     arguments->follows ? &(Arguments){0} : arguments, error);
    for (unsigned i = 0; datasets && i < datasets->len; i++)
        g_ptr_array_add(options->datasets, dataset_ref(datasets->pdata[i]));
    return datasets != NULL;
}

static gboolean check_operands(Store *store, const Arguments *arguments, char **operands,
                               GError **error)
{
    unsigned count = g_strv_length(operands);
    g_autoptr(Dataset) first = NULL;
    if (count > 1 && !is_readable(operands[0]) && catalog_find(store, operands[0], &first, NULL) &&
        !first)
        return fail_as(error, FAILURE_USAGE,
                       "there is no command \"%s\", nor a file or dataset of that name",
                       operands[0]);
    if (arguments->follows && count == 0)
        return fail_as(error, FAILURE_USAGE,
                       "--follow needs a URL, a file, or - for standard input");
    return !arguments->follows || is_readable(operands[count - 1]) ||
           fail(error, "%s: no such file to follow", operands[count - 1]);
}

static gboolean show(WindowOptions *options, GError *failure, GError **error)
{
    /* From a file manager there is no terminal to read a message in. */
    bool is_unseen = !isatty(STDERR_FILENO) && g_strcmp0(options->failed_path, "-") != 0 &&
                     !g_error_matches(failure, GLIDEMAP_ERROR, FAILURE_USAGE) &&
                     !g_error_matches(failure, GLIDEMAP_ERROR, FAILURE_CANCELLED);
    if (!failure) {
        g_autoptr(GError) unread = NULL;
        options->late_failure = &unread;
        gboolean ok = window_run(options, error);
        options->late_failure = NULL;
        if (!ok || !unread)
            return ok;
        g_propagate_error(error, g_steal_pointer(&unread));
        return FALSE;
    }
    options->failure = failure;
    options->followed_count = 0;
    g_autoptr(GError) no_window = NULL;
    if (is_unseen && window_run(options, &no_window) &&
        g_error_matches(failure, GLIDEMAP_ERROR, FAILURE_UNSURE))
        return TRUE;
    g_propagate_error(error, g_error_copy(failure));
    return FALSE;
}

static gboolean run(Store *store, const Arguments *arguments, char **operands, GError **error)
{
    if (!check_operands(store, arguments, operands, error))
        return FALSE;
    g_autoptr(GError) failure = NULL;
    g_autoptr(GArray) script = NULL;
    g_autoptr(GPtrArray) datasets = g_ptr_array_new_with_free_func((GDestroyNotify)dataset_unref);
    g_autoptr(GArray) followed = follow_requests(arguments, operands);
    const char *last = operands[0] ? operands[g_strv_length(operands) - 1] : NULL;
    Given given = input_given_for(arguments, last);
    SceneState sized = {0};
    given_apply_without_data(&given, &sized);
    g_autoptr(GString) remarks = g_string_new(NULL);
    WindowOptions options = {.store = store,
                             .datasets = datasets,
                             .remarks = remarks,
                             .followed = (const FollowRequest *)(void *)followed->data,
                             .followed_count = followed->len,
                             .given = given_without(&given, FLAGS_SIZE),
                             .size = sized.size,
                             .scale = arguments->scale,
                             .may_fetch = arguments->may_fetch,
                             .trace_path = arguments->trace,
                             .record_path = arguments->record,
                             .failed_path = last,
                             .import = &arguments->import};
    /* A tile server or ffmpeg that goes away is an error to handle, not the end. */
    signal(SIGPIPE, SIG_IGN);
    if (arguments->shapes && !(options.shapes = input_shapes(arguments->shapes, NULL, error)))
        return FALSE;
    /* The import panel can only help with a single file. */
    if (!open_operands(store, arguments, operands, &options, &script, &failure) && failure &&
        failure->code == FAILURE_UNSURE && (operands[1] || is_saved_map_path(operands[0])))
        failure->code = FAILURE_INPUT;
    char *tiles[] = {(char *)tiles_of_environment(), NULL};
    if (*tiles && !arguments_have(arguments, "tiles"))
        given_add(&options.given, setting_named("tiles"), tiles, NULL);
    gboolean ok = show(&options, failure, error);
    shapes_unref(options.shapes);
    return ok;
}

const CliCommand WINDOW_COMMAND = {
    .name = "",
    .operands = "[SOURCE...|MAP]",
    .most_operands = MAX_LAYERS,
    .summary = "Opens a map of points in place and time, whose labels glide.\nEach SOURCE, be it a "
               "dataset, a file or a URL, makes a layer.\nA file is imported first, unless it is "
               "in the store unchanged. A MAP is a .glidemap or a .script.",
    .examples = "  glidemap\n  glidemap storms --style dag --labeler greedy\n  glidemap "
                "accidents.csv --shapes districts.geojson\n  glidemap positions.csv --follow\n",
    .flags = FLAGS_OF_A_MAP | FLAGS_FOLLOW,
    .run = run};
