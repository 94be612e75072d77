/* A file that appears under its name only once it is whole. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct {
    FILE *stream;
    char *path;
    char *draft_path; /* NULL for standard output, devices and pipes, which are written directly */
    bool has_no_name; /* the draft vanishes with the process; its path is that of its descriptor */
} OutputFile;

/* A path of NULL or "-" is standard output. */
OutputFile *output_file_open(const char *path, GError **error);
OutputFile *output_file_open_in(const char *folder, const char *name, GError **error);
gboolean output_file_commit(OutputFile *file, GError **error);
/* Deletes the draft unless it was committed. */
void output_file_free(OutputFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OutputFile, output_file_free)

/* A path in the working folder, or else the home folder, at which there is no file yet. */
char *path_unused(const char *stem, const char *extension);

/* With the home folder for a ~ at its start. */
char *path_as_typed(const char *typed);

/* In any letter case; `extension` includes the dot. */
gboolean path_has_extension(const char *path, const char *extension);
/* The path without its last extension. */
char *path_without_extension(const char *path);
