#include "model/session/recording.h"

#include "base/output_file.h"
#include "model/session/script_writer.h"

struct Recording {
    char *path, *script_path;
    FILE *metrics, *script;
    SceneState last;
    unsigned count;
};

static char *recording_script_path(const char *csv_path)
{
    g_autofree char *stem = path_has_extension(csv_path, ".csv") ? path_without_extension(csv_path)
                                                                 : g_strdup(csv_path);
    return g_strconcat(stem, ".script", NULL);
}

static gboolean flush(FILE *file, const char *path, GError **error)
{
    return (fflush(file) == 0 && !ferror(file)) || fail_errno(error, path);
}

static gboolean create(const char *path, FILE **file, GError **error)
{
    *file = fopen(path, "we");
    return *file || fail_errno(error, path);
}

Recording *recording_start(const char *csv_path, bool with_script, GError **error)
{
    g_autoptr(Recording) recording = g_new0(Recording, 1);
    recording->path = g_strdup(csv_path);
    recording->script_path = recording_script_path(csv_path);
    if (!create(csv_path, &recording->metrics, error) ||
        (with_script && !create(recording->script_path, &recording->script, error)))
        return NULL;
    metrics_write_header(recording->metrics);
    return flush(recording->metrics, csv_path, error) ? g_steal_pointer(&recording) : NULL;
}

gboolean recording_add(Recording *recording, const SceneStep *step, Playing playing, GError **error)
{
    if (recording->script) {
        g_autoptr(GString) lines = g_string_new(NULL);
        if (recording->count == 0)
            g_string_printf(lines, "# Glidemap recording, format %d\n", SCRIPT_FORMAT);
        script_describe_step(recording->count ? &recording->last : NULL, &step->state, lines);
        fputs(lines->str, recording->script);
        state_assign(&recording->last, &step->state);
    }
    metrics_write_row(recording->metrics, recording->count++, step, playing);
    return (!recording->script || flush(recording->script, recording->script_path, error)) &&
           flush(recording->metrics, recording->path, error);
}

void recording_free(Recording *recording)
{
    if (recording->metrics)
        fclose(recording->metrics);
    if (recording->script)
        fclose(recording->script);
    state_clear(&recording->last);
    g_free(recording->path);
    g_free(recording->script_path);
    g_free(recording);
}

const char *recording_path(const Recording *recording)
{
    return recording->path;
}
