/* Addresses of data. Any part of one but its host may be a key, so it is never shown or stored. */
#pragma once

#include <stdbool.h>

bool is_address(const char *text);
/* Such as example.org/…/quakes.csv. */
char *address_shown(const char *url);
/* The name of its file, or else its host. */
char *address_file_name(const char *url);
/* A hash, by which a source's dataset is found again. */
char *source_identity(const char *url_or_path);
