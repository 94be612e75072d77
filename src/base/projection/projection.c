#include "base/projection/projection.h"

#include "base/projection/proj_api.h"

/* Along one side of a box. */
enum { SAMPLES = 16, HALVINGS = 30 };
/* There and back may differ by this much in the plane, which is 40 metres. A change of datum is not
 * undone exactly. */
#define SAME_POINT 1e-6
/* A place on a cut belongs to one of its sides. */
#define INSIDE_A_CUT 1e-11

bool projection_part_apply(const ProjectionPart *part, World place, Plane *point)
{
    if (!part->closes)
        place.x = clamped(place.x, part->box.west + INSIDE_A_CUT, part->box.east - INSIDE_A_CUT);
    Easting own;
    bool ok = proj_forward(part->definition, lonlat_beyond_square(place), &own);
    *point = (Plane){part->origin.x + own.x * part->scale, part->origin.y - own.y * part->scale};
    return ok;
}

/* An inset lies over the main part. */
static int part_drawn_at(const Projection *projection, Plane point)
{
    int index = projection->part_count - 1;
    while (index >= 0 && !world_box_contains(projection->parts[index].frame, point))
        index--;
    return index;
}

Projected projection_apply(const Projection *projection, World place)
{
    if (!projection)
        return (Projected){{place.x, clamped(place.y, 0, 1)}, 0};
    for (int index = projection->part_count; index-- > 0;) {
        const ProjectionPart *part = &projection->parts[index];
        double laps = floor(place.x - part->box.west);
        World own = {place.x - laps, place.y};
        Plane point;
        if (world_box_contains(part->box, own) && projection_part_apply(part, own, &point) &&
            part_drawn_at(projection, point) == index)
            return (Projected){point, projection_side_after_laps(projection, index, (int)laps)};
    }
    return (Projected){.side = NOT_SHOWN};
}

bool projection_invert(const Projection *projection, Plane point, LonLat *place)
{
    if (!projection) {
        *place = lonlat_from_world(point);
        return true;
    }
    int index = part_drawn_at(projection, point);
    if (index < 0)
        return false;
    const ProjectionPart *part = &projection->parts[index];
    Easting own = {(point.x - part->origin.x) / part->scale,
                   (part->origin.y - point.y) / part->scale};
    if (!proj_inverse(part->definition, own, place))
        return false;
    /* The digits beyond a tenth of a millimetre are PROJ's noise, and adding 0 turns -0 into 0. */
    *place = (LonLat){longitude_wrapped(round(place->lon * 1e9) / 1e9) + 0.0,
                      round(place->lat * 1e9) / 1e9 + 0.0};
    /* Beyond its outline, PROJ may answer with a place that is drawn elsewhere. */
    Projected back = projection_apply(projection, world_beyond_square(*place));
    return back.side != NOT_SHOWN && hypot(back.at.x - point.x, back.at.y - point.y) < SAME_POINT;
}

Plane projection_nearest_point(const Projection *projection, LonLat place)
{
    World world = projection ? world_beyond_square(place) : world_from_lonlat(place);
    Projected own = projection_apply(projection, world);
    if (!projection || own.side != NOT_SHOWN)
        return own.at;
    WorldBox box = projection->parts->box;
    world.x += round(world_box_middle(box).x - world.x);
    own = projection_apply(projection, (World){clamped(world.x, box.west, box.east - INSIDE_A_CUT),
                                               clamped(world.y, box.north, box.south)});
    return own.side != NOT_SHOWN ? own.at : world_box_middle(projection->bounds);
}

LonLat projection_nearest_place(const Projection *projection, Plane point)
{
    LonLat place = {0}, trial;
    if (projection_invert(projection, point, &place))
        return place;
    Plane inside = world_box_middle(projection->bounds);
    projection_invert(projection, inside, &place);
    for (int i = 0; i < HALVINGS; i++) {
        Plane middle = world_between(inside, point, 0.5);
        if (projection_invert(projection, middle, &trial)) {
            inside = middle;
            place = trial;
        } else {
            point = middle;
        }
    }
    return place;
}

bool projection_shows_all(const Projection *projection)
{
    WorldBox box = projection ? projection->parts->box : (WorldBox){0, -1, 1, 2};
    return box.east - box.west >= 1 && box.north < 0 && box.south > 1;
}

static World sample_of(WorldBox box, int column, int row)
{
    return (World){box.west + (box.east - box.west) * column / SAMPLES,
                   box.north + (box.south - box.north) * row / SAMPLES};
}

PlaneBox projection_box_in_plane(const Projection *projection, WorldBox box)
{
    if (!projection)
        return box;
    PlaneBox found = EMPTY_BOX;
    double north = lonlat_beyond_square((World){0, box.north}).lat,
           south = lonlat_beyond_square((World){0, box.south}).lat;
    /* Evenly in latitude, with a hair's breadth from a cut that may be the box's side. */
    WorldBox rows = {box.west + 2 * INSIDE_A_CUT, north, box.east - 2 * INSIDE_A_CUT, south};
    for (int i = 0; i < (SAMPLES + 1) * (SAMPLES + 1); i++) {
        World sample = sample_of(rows, i % (SAMPLES + 1), i / (SAMPLES + 1));
        sample.y = world_beyond_square((LonLat){0, sample.y}).y;
        Projected own = projection_apply(projection, sample);
        if (own.side != NOT_SHOWN)
            found = world_box_with(found, own.at);
    }
    return found;
}

static WorldBox within_square(WorldBox box)
{
    return (WorldBox){box.west, greater(box.north, 0), lesser(box.east, box.west + 1),
                      lesser(box.south, 1)};
}

static WorldBox all_shown(const Projection *projection)
{
    return projection->part_count > 1 ? WHOLE_WORLD : within_square(projection->parts->box);
}

WorldBox projection_box_in_world(const Projection *projection, PlaneBox box)
{
    if (!projection)
        return box;
    WorldBox found = EMPTY_BOX;
    double last_x = NAN;
    /* Once round its rim, which comes back a world further if there is a pole within. */
    for (int i = 0; i <= 4 * SAMPLES; i++) {
        int side = i / SAMPLES % 4, along = i % SAMPLES;
        const int columns[] = {along, SAMPLES, SAMPLES - along, 0},
                  rows[] = {0, along, SAMPLES, SAMPLES - along};
        Plane point = sample_of(box, columns[side], rows[side]);
        LonLat place;
        if (!projection_invert(projection, point, &place))
            return all_shown(projection);
        World world = world_from_lonlat(place);
        world.x += i > 0 ? round(last_x - world.x) : 0;
        last_x = world.x;
        found = world_box_with(found, world);
    }
    for (int i = 1; i < projection->part_count; i++) {
        if (world_boxes_meet(box, projection->parts[i].frame))
            return all_shown(projection);
    }
    /* Between two samples the rim may bulge. */
    double across = 0.03 * (found.east - found.west), down = 0.03 * (found.south - found.north);
    found = (WorldBox){found.west - across, found.north - down, found.east + across,
                       found.south + down};
    for (int is_south = 0; is_south < 2; is_south++) {
        Projected pole =
            projection_apply(projection, world_beyond_square((LonLat){0, is_south ? -90 : 90}));
        double near = (box.east - box.west + box.south - box.north) / SAMPLES;
        if (pole.side != NOT_SHOWN &&
            world_box_contains(
                (PlaneBox){box.west - near, box.north - near, box.east + near, box.south + near},
                pole.at))
            found = (WorldBox){0, is_south ? found.north : 0, 1, is_south ? 1 : found.south};
    }
    return within_square(found);
}
