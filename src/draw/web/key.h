/* A figure's key, as the pieces from which a page lays it out. */
#pragma once

#include "draw/web/content.h"

/* The plan has the entries that the page's marks and shapes use. */
json_t *web_key(WebContent *content, const SceneStep *step, const LegendPlan *plan);
