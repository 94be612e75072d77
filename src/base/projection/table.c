#include "base/projection/table.h"

#include <glib.h>
#include <pthread.h>
#include <stdatomic.h>

enum { CELLS = 128, NODES = CELLS + 1 };

struct ProjectionTable {
    atomic_int references;
    const Projection *projection;
    WorldBox asked, box;
    double pixel, columns_per_unit, rows_per_unit;
    Projected nodes[NODES][NODES];
    bool is_smooth[CELLS][CELLS];
};

/* Between the nodes, it strays by about an eighth of the second differences. */
static double bend_at(const ProjectionTable *table, int row, int column, int down, int across)
{
    const Projected *node = &table->nodes[CLAMP(row, down, CELLS - down)]
                                         [CLAMP(column, across, CELLS - across)],
                    *before = node - down * NODES - across, *after = node + down * NODES + across;
    return before->side != node->side || after->side != node->side
               ? INFINITY
               : (fabs(before->at.x + after->at.x - 2 * node->at.x) +
                  fabs(before->at.y + after->at.y - 2 * node->at.y)) /
                     8;
}

static ProjectionTable *table_new(const Projection *projection, WorldBox asked, double pixel)
{
    ProjectionTable *table = g_new(ProjectionTable, 1);
    atomic_init(&table->references, 1);
    WorldBox box = asked;
    /* All round the world, it starts at the cut. */
    if (box.east - box.west >= 1)
        box = (WorldBox){projection->parts->box.west, box.north,
                         projection->parts->box.west + 1 - 1e-10, box.south};
    table->projection = projection;
    table->asked = asked;
    table->box = box;
    table->pixel = pixel;
    table->columns_per_unit = CELLS / (box.east - box.west);
    table->rows_per_unit = CELLS / (box.south - box.north);
    for (int row = 0; row < NODES; row++) {
        for (int column = 0; column < NODES; column++)
            table->nodes[row][column] =
                projection_apply(projection, (World){box.west + column / table->columns_per_unit,
                                                     box.north + row / table->rows_per_unit});
    }
    for (int row = 0; row < CELLS; row++) {
        for (int column = 0; column < CELLS; column++) {
            int side = table->nodes[row][column].side;
            table->is_smooth[row][column] =
                side != NOT_SHOWN && table->nodes[row + 1][column + 1].side == side &&
                bend_at(table, row, column, 1, 0) + bend_at(table, row, column, 0, 1) < 0.4 * pixel;
        }
    }
    return table;
}

ProjectionTable *projection_table_get(const Projection *projection, WorldBox box, double pixel)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static ProjectionTable *last;
    if (!projection)
        return NULL;
    pthread_mutex_lock(&lock);
    if (!last || last->projection != projection || last->pixel != pixel ||
        last->asked.west != box.west || last->asked.north != box.north ||
        last->asked.east != box.east || last->asked.south != box.south) {
        projection_table_unref(last);
        last = table_new(projection, box, pixel);
    }
    ProjectionTable *table = projection_table_ref(last);
    pthread_mutex_unlock(&lock);
    return table;
}

ProjectionTable *projection_table_ref(ProjectionTable *table)
{
    if (table)
        table->references++;
    return table;
}

void projection_table_unref(ProjectionTable *table)
{
    if (table && --table->references == 0)
        g_free(table);
}

Projected projection_table_apply(const ProjectionTable *table, World place)
{
    if (!table)
        return projection_apply(NULL, place);
    double east = place.x - table->box.west;
    int laps = (int)(east + 4) - 4;
    double across = (east - laps) * table->columns_per_unit,
           down = (place.y - table->box.north) * table->rows_per_unit;
    if (!(across >= 0 && across < CELLS && down >= 0 && down < CELLS) ||
        !table->is_smooth[(int)down][(int)across])
        return projection_apply(table->projection, place);
    const Projected *node = &table->nodes[(int)down][(int)across];
    across -= (int)across;
    return (Projected){
        world_between(world_between(node->at, node[1].at, across),
                      world_between(node[NODES].at, node[NODES + 1].at, across), down - (int)down),
        laps ? projection_side_after_laps(table->projection, node->side, laps) : node->side};
}
