/* The paper's plot: overlaps added up over the interactions, a panel for each script. */
#pragma once

#include "model/session/study.h"

void study_plot_write_svg(const Study *study, FILE *out);
