/* What the tests of collision with vehicles, and of parking, share. */
#ifndef TILLER_TESTS_CARRIAGES_H
#define TILLER_TESTS_CARRIAGES_H

#include "support.h"

#define PARTS(...) \
    (const tl_part[]){__VA_ARGS__}, (int)(sizeof((const tl_part[]){__VA_ARGS__}) / sizeof(tl_part))
#define SLAB(length, width) PARTS({{0, 0}, length, width, 0})

/* A body of 4 by 2 and two horses, from x = -2 to 5, with a pocket between them, 1.6 wide, from x = 2. */
#define CARRIAGE PARTS({{0, 0}, 4, 2, 0}, {{3.4f, -1.1f}, 3.2f, 0.6f, 0}, {{3.4f, 1.1f}, 3.2f, 0.6f, 0})

tl_vehicle_id put_vehicle(tl_world *world, tl_vec2 position, float angle, const tl_part *parts, int count);
tl_vehicle_state vehicle_state(tl_world *world, tl_vehicle_id id);

/* From a point to the nearest part, negative inside one. It is worked out here, with libm. */
double distance_to_vehicle(tl_world *world, tl_vehicle_id id, tl_vec2 point);

#endif
