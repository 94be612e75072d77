/* The settings that the command line gives. They hold over a script and over what is remembered. */
#pragma once

#include "model/settings/setting.h"

enum { MAX_GIVEN = 48 };

/* In the order of the table. It borrows the values. */
typedef struct {
    struct {
        const Setting *setting;
        char **values;
        int count;
        NamedPolygons file; /* that they name, for the caller to read */
    } items[MAX_GIVEN];
    int count;
} Given;

/* Of several values the last counts, except for `where`. Fails if they make no sense for any map.
 */
gboolean given_add(Given *given, const Setting *setting, char **values, GError **error);
/* The file of polygons that one of them names; or NULL. */
const char *given_file_named(const Given *given, int index);
/* NULL if it is not given. */
const char *given_value(const Given *given, const char *name);
/* A copy without those of some groups of flags. */
Given given_without(const Given *given, unsigned flag_groups);

/* Those for which the state needs no dataset. */
void given_apply_without_data(const Given *given, SceneState *state);
/* All of them. Those of one layer go to `layer`. Fails if it lacks a column. */
gboolean given_apply(const Given *given, SceneState *state, int layer, GError **error);

/* The projection that a new map asks for. Unless a flag names one, it is Mercator for a view that
 * flags give, and for `tiles` that the user has asked for; those may be NULL. */
const char *given_projection(const Given *given, const char *tiles);
