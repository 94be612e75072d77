/* What a label says. */
#pragma once

#include "model/scene/step.h"

typedef struct {
    char text[256];
} LineText;

/* On one short line: runs of spaces become one, and a long text is cut at a word. */
LineText line_text_of(const char *text);

/* The text lasts as long as the step and `room`. */
LabelContent label_content_of(const SceneStep *step, const Dot *dot, LineText *room);

/* Whether it ends with what it was chosen for, which its own text does not say: its weight, or the
 * number of rows on its spot. */
bool label_adds_a_number(const SceneStep *step, const Dot *dot);

/* Where the label ends in a reading's value: its text once that has changed so far. */
bool label_text_changed_by(const LabelContent *content, const Dot *dot, double change,
                           LineText *changed);

/* Whether a label would tell something that the dot and its colour do not. */
bool label_has_news(const SceneStep *step, const Dot *dot);
