/* Tells the engine how large the labels are that `paint` will draw. */
#pragma once

#include "model/scene/engine.h"

extern const Measurer LABEL_MEASURER;
