/* Tells the engine how large the labels are that `paint` will draw. */
#pragma once

#include "scene/engine.h"

extern const Measurer LABEL_MEASURER;
