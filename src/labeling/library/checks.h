/* The limits of what the library takes. Each check returns what is wrong, or NULL. */
#pragma once

#include "labeling/library/glidelabel.h"

const char *check_options(const GlideOptions *options);
const char *check_view(const GlideView *view);
const char *check_points(const GlideOptions *options, const GlidePoint *points, size_t count);
const char *check_time(double time_ms);

bool is_label_size(double width, double height);
