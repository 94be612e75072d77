/* Which columns give a layer its text, colour and weight, and which rows it has. */
#pragma once

#include "base/geo/polygons.h"
#include "base/parse/condition.h"
#include "data/store/kind.h"

/* As a column's name, this turns a role off. */
#define NO_COLUMN_NAME "none"
#define CONDITION_SEPARATOR "\x1f"

/* What a setting says of some polygons, and those polygons. Both are interned. */
typedef struct {
    const char *words;        /* such as their file's path; NULL if it says nothing */
    const Polygons *polygons; /* NULL where the words say it all */
} NamedPolygons;

/* The area that a layer's rows must lie in. */
typedef struct {
    NamedPolygons area; /* or a DrawnArea's text */
    const char *part;   /* the name of those of the polygons that count; NULL for all */
} Within;

/* Each is interned, so that a state can be copied by value. NULL leaves it to the import. */
typedef struct {
    const char *text; /* a column or a template */
    const char *category, *weight, *track;
    const char *where;   /* conditions, each followed by CONDITION_SEPARATOR */
    const char *classes; /* the limits of a measurement's colours */
    const char *kind;    /* of table; it counts only while `track` is NULL */
    Within within;
    NamedPolygons group; /* see group_choices.h, as for the next two */
    const char *measure, *per;
} LayerChoices;

bool layer_choices_equal(const LayerChoices *a, const LayerChoices *b);
const Kind *layer_choices_kind(const LayerChoices *choices, const Dataset *dataset);
/* `name` is that of a kind, or auto. */
bool layer_choices_set_kind(LayerChoices *choices, const char *name);
void layer_choices_set_track(LayerChoices *choices, const char *column);

/* The column by which the layer is coloured anew; NULL if the import's colours hold. */
const char *layer_choices_recolour(const LayerChoices *choices, const Dataset *dataset);
/* The column that says what was measured; NO_COLUMN if the dataset has just one quantity. */
int dataset_quantity_column(const Dataset *dataset);
/* The conditions, with that for the first quantity if readings have none on that column. */
GStrv layer_choices_conditions_in_force(const LayerChoices *choices, const Dataset *dataset);

/* NO_COLUMN if it has none. */
int layer_choices_weight_column(const LayerChoices *choices, const Dataset *dataset);
GStrv layer_choices_conditions(const LayerChoices *choices);
void layer_choices_add_condition(LayerChoices *choices, const char *condition);

#define ANY_COMPARATOR COMPARISON_COUNT
void layer_choices_drop_conditions(LayerChoices *choices, const Dataset *dataset, int field,
                                   Comparator comparator);

/* Whether the choice turns its role off, which it does not if a column has that name. */
bool choice_is_off(const Dataset *dataset, const char *choice);

/* Needs only the names of the dataset's columns. A failure says where the mistake is. */
gboolean layer_choices_check(const LayerChoices *choices, const Dataset *dataset, GError **error);
