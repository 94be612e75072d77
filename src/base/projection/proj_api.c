#include "base/projection/proj_api.h"

#include "base/failure.h"
#include "base/late_library.h"

#include <proj.h>
#include <pthread.h>

/* clang-format off */
#define PROJ_FUNCTIONS(EACH) \
    EACH(proj_context_create) EACH(proj_context_destroy) EACH(proj_context_set_enable_network) \
    EACH(proj_log_level) EACH(proj_create) EACH(proj_create_crs_to_crs) EACH(proj_destroy) \
    EACH(proj_normalize_for_visualization) EACH(proj_trans) EACH(proj_get_type) \
    EACH(proj_get_name) EACH(proj_get_area_of_use)
/* clang-format on */

/* The library is one per process, so this is too. Written once. */
static struct {
#define DECLARE(name) __typeof__(name) *(name);
    PROJ_FUNCTIONS(DECLARE)
#undef DECLARE
} api;
static char load_problem[256];

static void load(void)
{
    void *library = dlopen(PROJ_SONAME, RTLD_LAZY | RTLD_LOCAL);
    bool ok = library != NULL;
#define RESOLVE(name) ok = ok && library_resolve(library, #name, &api.name);
    PROJ_FUNCTIONS(RESOLVE)
#undef RESOLVE
    if (!ok)
        g_strlcpy(load_problem, dlerror(), sizeof load_problem);
}

gboolean proj_load(GError **error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    return !*load_problem ||
           fail(error, "this needs the PROJ library, which cannot be loaded: %s", load_problem);
}

/* PROJ's objects may not be shared between threads. */
typedef struct {
    PJ_CONTEXT *context;
    GHashTable *operations; /* by definition; NULL for one that could not be made */
} Own;

static void destroy_operation(void *operation)
{
    api.proj_destroy(operation);
}

static void free_own(void *data)
{
    Own *own = data;
    g_hash_table_unref(own->operations);
    api.proj_context_destroy(own->context);
    g_free(own);
}

static Own *of_this_thread(void)
{
    static GPrivate key = G_PRIVATE_INIT(free_own);
    Own *own = g_private_get(&key);
    if (own)
        return own;
    own = g_new(Own, 1);
    *own = (Own){api.proj_context_create(),
                 g_hash_table_new_full(NULL, NULL, NULL, destroy_operation)};
    api.proj_log_level(own->context, PJ_LOG_NONE);
    api.proj_context_set_enable_network(own->context, FALSE);
    g_private_set(&key, own);
    return own;
}

static bool is_code(const char *definition)
{
    return *definition != '+';
}

static PJ *make_operation(PJ_CONTEXT *context, const char *definition)
{
    if (!is_code(definition))
        return api.proj_create(context, definition);
    PJ *as_defined = api.proj_create_crs_to_crs(context, "EPSG:4326", definition, NULL),
       *east_first = as_defined ? api.proj_normalize_for_visualization(context, as_defined) : NULL;
    api.proj_destroy(as_defined);
    return east_first;
}

static bool transform(const char *definition, PJ_DIRECTION direction, double *x, double *y)
{
    Own *own = of_this_thread();
    gpointer operation;
    if (!g_hash_table_lookup_extended(own->operations, definition, NULL, &operation))
        g_hash_table_insert(own->operations, (char *)definition,
                            operation = make_operation(own->context, definition));
    if (!operation)
        return false;
    PJ_COORD result = api.proj_trans(operation, direction, (PJ_COORD){{*x, *y, 0, HUGE_VAL}});
    *x = result.xy.x;
    *y = result.xy.y;
    return isfinite(*x + *y);
}

/* A PROJ string takes radians. */
static double degree_of(const char *definition)
{
    return is_code(definition) ? 1 : G_PI / 180;
}

bool proj_forward(const char *definition, LonLat place, Easting *point)
{
    *point = (Easting){longitude_wrapped(place.lon) * degree_of(definition),
                       place.lat * degree_of(definition)};
    return transform(definition, PJ_FWD, &point->x, &point->y);
}

bool proj_inverse(const char *definition, Easting point, LonLat *place)
{
    bool ok = transform(definition, PJ_INV, &point.x, &point.y);
    *place = (LonLat){point.x / degree_of(definition), point.y / degree_of(definition)};
    return ok;
}

gboolean proj_describe_epsg(const char *code, char **name, Region *area, GError **error)
{
    PJ_CONTEXT *context = of_this_thread()->context;
    PJ *system = api.proj_create(context, code);
    if (!system)
        return fail(error, "PROJ knows no coordinate system %s", code);
    *name = g_strdup(api.proj_get_name(system));
    bool is_projected = api.proj_get_type(system) == PJ_TYPE_PROJECTED_CRS;
    if (!api.proj_get_area_of_use(context, system, &area->west, &area->south, &area->east,
                                  &area->north, NULL) ||
        area->west < -180)
        *area = (Region){-180, -90, 180, 90};
    if (area->east < area->west)
        area->east += 360;
    api.proj_destroy(system);
    return is_projected ||
           fail(error, "%s (%s) is no map projection, so a map cannot be drawn in it", code, *name);
}
