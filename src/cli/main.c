#include "cli/commands.h"
#include "cli/inputs.h"
#include "cli/progress.h"
#include "cli/progress_window.h"
#include "cli/terminal.h"
#include "draw/map/assets.h"
#include "ingest/feed/address.h"

#include <langinfo.h>
#include <locale.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

enum { EXIT_USAGE = 2 };

static const CliCommand *const COMMANDS[] = {&WINDOW_COMMAND, &IMPORT_COMMAND, &LIST_COMMAND,
                                             &EXPORT_COMMAND, &COUNT_COMMAND,  &REMOVE_COMMAND,
                                             &PLAN_COMMAND,   &REPLAY_COMMAND, &RENDER_COMMAND,
                                             &STUDY_COMMAND,  &TRIAL_COMMAND};

static const CliCommand *command_named(const char *name)
{
    for (size_t i = 1; name && i < G_N_ELEMENTS(COMMANDS); i++) {
        if (g_str_equal(COMMANDS[i]->name, name))
            return COMMANDS[i];
    }
    return &WINDOW_COMMAND;
}

static void print_help(const CliCommand *command)
{
    printf("Usage: glidemap %s%s[FLAGS] %s\n\n%s\n", command->name, *command->name ? " " : "",
           command->operands, command->summary);
    if (command == &WINDOW_COMMAND) {
        puts("\nOther commands, each with a --help of its own:");
        for (size_t i = 1; i < G_N_ELEMENTS(COMMANDS); i++)
            printf("  %-7s %-20s %.*s\n", COMMANDS[i]->name, COMMANDS[i]->operands,
                   (int)strcspn(COMMANDS[i]->summary, "\n"), COMMANDS[i]->summary);
    }
    puts("\nFlags:");
    flags_print(command->flags, stdout);
    printf("  %-21s %s\n\nExamples:\n%s", "--version", "print the version", command->examples);
}

typedef struct {
    const char *path;
    ImportProgress progress;
    GError **error;
} Opening;

static void *open_and_upgrade(void *data)
{
    Opening *opening = data;
    g_autoptr(GBytes) bundled = asset_bytes("data/bundled.sqlite");
    return store_open_with_progress(opening->path, bundled, &opening->progress.done,
                                    &opening->progress.cancel, opening->error);
}

static Store *open_store(const CliCommand *command, const Arguments *arguments, GError **error)
{
    g_autofree char *usual =
        g_build_filename(g_get_user_data_dir(), "glidemap", "points.sqlite", NULL);
    Opening opening = {arguments->store ? arguments->store : usual, .error = error};
    SceneState state = state_default();
    given_apply_without_data(&arguments->given, &state);
    ProgressWindow window = {"Upgrading the store", &opening.progress, theme_chosen(state.theme),
                             arguments->scale};
    ProgressBar *bar = progress_bar_new(window.title, &opening.progress);
    g_autoptr(Store) store = command == &WINDOW_COMMAND
                                 ? progress_window_run(&window, open_and_upgrade, &opening)
                                 : open_and_upgrade(&opening);
    progress_bar_free(bar);
    if (opening.progress.cancel && !*error)
        fail_as(error, FAILURE_CANCELLED, "cancelled");
    return *error ? NULL : g_steal_pointer(&store);
}

static gboolean run_command(const CliCommand *command, Arguments *arguments, GError **error)
{
    char **operands = arguments->operands + (command != &WINDOW_COMMAND);
    int count = (int)g_strv_length(operands);
    if (count < command->least_operands)
        return fail_as(error, FAILURE_USAGE, "%s needs %s", command->name, command->operands);
    if (count > command->most_operands)
        return fail_as(error, FAILURE_USAGE, "\"%s\" is one word too many",
                       operands[command->most_operands]);
    /* `plan` has no use for a store, but a wrapper may give the flag to every command. */
    if (!arguments_interpret(arguments, command->flags | FLAGS_STORE, error) ||
        !input_given_files(&arguments->given, error))
        return FALSE;
    g_autoptr(Store) store =
        command->flags & FLAGS_STORE ? open_store(command, arguments, error) : NULL;
    if (store && command->holds_store_still)
        store_hold_still(store);
    return !*error && command->run(store, arguments, operands, error);
}

/* Whichever command it is for, a message may quote an operand or a flag. */
static void print_failure(const GError *error, char **words)
{
    g_autoptr(GString) message = g_string_new(error->message);
    for (char **word = words; *word; word++) {
        const char *url = strcasestr(*word, "http");
        g_autofree char *shown = url && is_address(url) ? address_shown(url) : NULL;
        if (shown)
            g_string_replace(message, url, shown, 0);
    }
    fprintf(stderr, "glidemap: %s\n", message->str);
}

/* GLib's own handler says nothing to a stream that is not a file. */
static void print_log(const char *domain, GLogLevelFlags level, const char *message,
                      void *data G_GNUC_UNUSED)
{
    if (!(level & (G_LOG_LEVEL_INFO | G_LOG_LEVEL_DEBUG)))
        fprintf(stderr, "%s: %s\n", domain ? domain : "glidemap", message);
}

int main(int count G_GNUC_UNUSED, char **words)
{
    /* Only the character set follows the user: numbers in our files must not. */
    if (!setlocale(LC_CTYPE, "") || !g_str_equal(nl_langinfo(CODESET), "UTF-8"))
        setlocale(LC_CTYPE, "C.UTF-8");
    signal(SIGXFSZ, SIG_IGN);
    stderr = terminal_guarded(stderr);
    g_log_set_default_handler(print_log, NULL);
    g_auto(Arguments) arguments = {0};
    g_autoptr(GError) error = NULL;
    const CliCommand *command = command_named(words[0] ? words[1] : NULL);
    if (arguments_split(&arguments, words, &error)) {
        bool asks_help = g_strcmp0(arguments.operands[0], "help") == 0;
        command = command_named(arguments.operands[asks_help]);
        if (command->prints_prose || isatty(STDOUT_FILENO))
            stdout = terminal_guarded(stdout);
        if (arguments_have(&arguments, "version"))
            puts("glidemap " GLIDEMAP_VERSION);
        else if (asks_help || arguments_have(&arguments, "help"))
            print_help(command);
        else
            run_command(command, &arguments, &error);
    }
    if (fflush(stdout) != 0 || ferror(stdout))
        failure_from_errno(&error, "standard output");
    if (!error)
        return EXIT_SUCCESS;
    print_failure(error, words);
    if (!g_error_matches(error, GLIDEMAP_ERROR, FAILURE_USAGE))
        return EXIT_FAILURE;
    fprintf(stderr, "  see `glidemap %s%s--help`\n", command->name, *command->name ? " " : "");
    return EXIT_USAGE;
}
