/* What the C tests share: cmocka, short forms of the API that fail the test on an error, and random input. */
#ifndef TILLER_TESTS_SUPPORT_H
#define TILLER_TESTS_SUPPORT_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "base/memory.h"
#include "tiller/tiller.h"

#define TURN 6.283185307179586
#define DT (1.0 / 60)

#define TEST(name) static void name(__attribute__((unused)) void **cmocka_state)

#define V(x, y) ((tl_vec2){(float)(x), (float)(y)})
#define BOX(min_x, min_y, max_x, max_y) (&(tl_box){V(min_x, min_y), V(max_x, max_y)})
#define AT_POINT(x, y) (&(tl_target){.type = TL_TARGET_POINT, .point = V(x, y)})
#define AT_AGENT(id) (&(tl_target){.type = TL_TARGET_AGENT, .agent = (id)})

/* cmocka does not declare that a failure never returns. This does, for the analyzer's sake. */
_Noreturn void fail_at(const char *file, int line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
#define expect(condition, ...) ((condition) ? (void)0 : fail_at(__FILE__, __LINE__, __VA_ARGS__))

void check_near(double actual, double expected, double tolerance, const char *file, int line);
void check_vector(tl_vec2 actual, tl_vec2 expected, double tolerance, const char *file, int line);
#define assert_near(actual, expected, tolerance) check_near(actual, expected, tolerance, __FILE__, __LINE__)
#define assert_vector(actual, x, y, tolerance) check_vector(actual, V(x, y), tolerance, __FILE__, __LINE__)
#define assert_ok(world, call) expect((call) == TL_OK, "%s", tl_world_error(world))

/* The default world if `def` is NULL. */
tl_world *world_with(const tl_world_def *def, const tl_scene_def *scene);
#define SCENE(...) (&(tl_scene_def){__VA_ARGS__})
#define WORLD(...) world_with(NULL, SCENE(__VA_ARGS__))

tl_agent_id spawn(tl_world *world, const char *kind, tl_vec2 position, tl_vec2 velocity);
tl_agent_state state_of(tl_world *world, tl_agent_id id);
int count_of(tl_world *world, const char *kind);
void run_steps(tl_world *world, int steps, double dt);

tl_obstacle_id add_circle(tl_world *world, tl_vec2 centre, float radius);
tl_obstacle_id add_wall(tl_world *world, tl_vec2 from, tl_vec2 to);
tl_obstacle_id add_polygon(tl_world *world, const tl_vec2 *corners, int count);

/* The context of an allocator that counts, and that can refuse a request. */
typedef struct Meter {
    int requests, live_blocks;
    int refuse_at;    /* the number of the request to refuse, from 1; 0 is none */
    bool stays_short; /* it refuses all later ones too */
    int refusals;
} Meter;

void *metered_resize(void *context, void *block, size_t size);

/* A call whose request is refused must work when it is made again. */
#define PERSIST(call) \
    for (int tries = 0; (call) != TL_OK; tries++) expect(tries == 0, "it failed twice")

/* A metered world at one moment. */
typedef struct Snapshot {
    uint64_t hash;
    int refusals, tag_count;
} Snapshot;

Snapshot snapshot_of(const tl_world *world);

/* Whether a request has been refused since. Then the call must have said so and changed nothing, and the
 * shortage ends. Otherwise it must have worked. */
bool was_refused(tl_world *world, const Snapshot *before, tl_status status, const char *file, int line);

/* Makes a call of a metered world, and makes it again after a refusal. */
#define WHOLLY(world, call)                                                                           \
    for (Snapshot before = snapshot_of(world); was_refused(world, &before, call, __FILE__, __LINE__); \
         before = snapshot_of(world))                                                                 \
    continue

/* Each step of a metered world must be taken, and must fail if and only if a request was refused in it. */
void run_metered_steps(tl_world *world, int steps, double dt);

/* A Lehmer generator, so that the input does not come from the code under test. Its state is never 0. */
typedef struct Dice {
    int64_t state;
} Dice;

double roll(Dice *dice, double low, double high);
int roll_below(Dice *dice, int count);
tl_vec2 roll_point(Dice *dice, tl_box box);
tl_vec2 roll_direction(Dice *dice, double length);

/* The shortest offset along an axis that repeats. A period of 0 does not repeat. */
double wrapped_offset(double from, double to, double period);

#endif
