/* The forms in which two spellings of one place's name are equal. */
#pragma once

#include <stdbool.h>

enum { LONGEST_NAME = 160 };

/* Empty for a name that is too long, or has nothing left. */
typedef struct {
    char text[LONGEST_NAME];
} NameKey;

/* Letter case, accents and punctuation do not count. Nor do the zeros that a spreadsheet drops from
 * a code, or adds to it as decimals, or what the Census Bureau writes before one. */
NameKey key_as_written(const char *name);
/* Nor do abbreviations such as St. and Rep. */
NameKey key_spelled_out(const char *name);
/* Nor do the order of the words, and those such as "province of" or "republic". */
NameKey key_of_main_words(const char *name);

/* Whether the two have a main word in common. */
bool names_share_a_word(const char *a, const char *b);

/* As "World", "Euro area" and "Low income" do. */
bool names_several_countries(const char *name);
