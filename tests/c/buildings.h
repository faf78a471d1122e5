/* Short forms for floors with climbs between them, and for journeys there. */
#ifndef TILLER_TESTS_BUILDINGS_H
#define TILLER_TESTS_BUILDINGS_H

#include "climb_markup.h"
#include "world/climbing/itinerary.h"

#define RADIUS 0.4f
#define CLUE(from_x, to_x, y, z) marked(TL_ELEMENT_CLUE, P(from_x, y, z), P(to_x, y, z))

static inline tl_status try_floor(tl_world *world, const tl_box *box, float z)
{
    tl_vec2 corners[] = {box->min, {box->max.x, box->min.y}, box->max, {box->min.x, box->max.y}};
    return tl_floor_add(world, &(tl_floor_def){z, {corners, 4}});
}

static inline void add_floor(tl_world *world, const tl_box *box, float z)
{
    assert_ok(world, try_floor(world, box, z));
}

/* With a cost, it is an area. */
static inline void add_block(tl_world *world, const tl_box *box, float z, float cost)
{
    tl_vec2 corners[] = {box->min, {box->max.x, box->min.y}, box->max, {box->min.x, box->max.y}};
    tl_obstacle_id id;
    tl_obstacle_def def = {TL_SHAPE_POLYGON, corners, 4, .z = z, .cost = cost};
    assert_ok(world, tl_obstacle_add(world, &def, &id));
}

static inline JourneyRequest request_between(tl_world *world, tl_vec3 start, tl_vec3 goal)
{
    return (JourneyRequest){tl_whereabouts_of(world, start, 0), tl_whereabouts_of(world, goal, 0), RADIUS};
}

static inline Journey journey_for(tl_world *world, JourneyRequest request)
{
    Journey journey;
    assert_int_equal(tl_plan_journey(world, &request, &journey), JOURNEY_PLANNED);
    return journey;
}

#endif
