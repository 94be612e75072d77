/* Seeded stand-ins for the datasets of the paper's case study, which cannot be redistributed. None
 * of their events happened. Each writes a CSV file. */
#pragma once

#include <stdio.h>

void synthetic_bavaria(FILE *out);
void synthetic_berlin(FILE *out);
void synthetic_posts(FILE *out);
void synthetic_weather(FILE *out);
