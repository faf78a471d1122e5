/* No body ever gets through a surface. Bodies are kicked about at random, at speeds from a stroll to many
 * worlds a step, and after each step plain geometry says whether each is still where it has to be. */
#include "geometry/box.h"
#include "support.h"

enum { BODIES = 24, STEPS = 150 };

typedef struct Pen {
    const tl_vec2 *corners; /* of the space that bodies cannot leave */
    int count;
    tl_vec2 start;
    float radius;
    double tolerance; /* of overlap with a side */
} Pen;

static tl_world *world_of_bodies(const tl_box *bounds, const char *edges, float radius)
{
    tl_setting size = TL_NUMBER("radius", radius), speed = TL_NUMBER("max_speed", 1e6);
    tl_setting ball = TL_TEXT("locomotion", "ball"), smooth = TL_NUMBER("friction", 0);
    return WORLD(.bounds = bounds, .edges = edges,
                 .kinds = TL_KINDS({"point", TL_SETTINGS(size, speed)},
                                   {"ball", TL_SETTINGS(size, speed, ball, smooth, TL_NUMBER("bounce", 1))}));
}

static double distance_to_segment(tl_vec2 point, tl_vec2 a, tl_vec2 b)
{
    double span_x = (double)b.x - a.x, span_y = (double)b.y - a.y;
    double x = (double)point.x - a.x, y = (double)point.y - a.y;
    double share = fmax(0, fmin(1, (x * span_x + y * span_y) / (span_x * span_x + span_y * span_y)));
    return hypot(x - share * span_x, y - share * span_y);
}

/* By the winding angle; positive inside. */
static double depth_in(const tl_vec2 *corners, int count, tl_vec2 point)
{
    double angle = 0, nearest = INFINITY;
    for (int i = 0; i < count; i++) {
        tl_vec2 a = corners[i], b = corners[(i + 1) % count];
        double ax = (double)a.x - point.x, ay = (double)a.y - point.y;
        double bx = (double)b.x - point.x, by = (double)b.y - point.y;
        angle += atan2(ax * by - ay * bx, ax * bx + ay * by);
        nearest = fmin(nearest, distance_to_segment(point, a, b));
    }
    return fabs(angle) > TURN / 2 ? nearest : -nearest;
}

/* Every third kick aims right at a corner, where two surfaces have to agree. */
static void kick(tl_world *world, tl_agent_id id, const Pen *pen, Dice *dice)
{
    tl_agent_state state = state_of(world, id);
    double speed = pow(10, roll(dice, 0, 6));
    tl_vec2 velocity = roll_direction(dice, speed), corner = pen->corners[roll_below(dice, pen->count)];
    if (roll_below(dice, 3) == 0)
        velocity = vec_with_length(vec_subtract(corner, state.position), (float)speed);
    assert_ok(world, tl_agent_impulse(world, id, vec_subtract(velocity, state.velocity)));
}

typedef void Check(tl_vec2 position, const Pen *pen);

static void check_inside(tl_vec2 position, const Pen *pen)
{
    double depth = depth_in(pen->corners, pen->count, position);
    expect(depth > 0, "(%.9g, %.9g) is %g outside", position.x, position.y, -depth);
    expect(depth >= pen->radius - pen->tolerance, "(%.9g, %.9g) overlaps a side by %g", position.x,
           position.y, pen->radius - depth);
}

/* Takes the world over. */
static void rattle(tl_world *world, const Pen *pen, Check *check)
{
    Dice dice = {11};
    tl_agent_id ids[BODIES];
    int strayed = 0;
    for (int i = 0; i < BODIES; i++) ids[i] = spawn(world, i % 2 ? "ball" : "point", pen->start, V(0, 0));
    for (int step = 0; step < STEPS; step++) {
        for (int i = 0; i < BODIES; i++)
            if (roll_below(&dice, 2)) kick(world, ids[i], pen, &dice);
        run_steps(world, 1, step % 2 ? 0.1 : DT);
        for (int i = 0; i < BODIES; i++) {
            tl_vec2 position = state_of(world, ids[i]).position;
            check(position, pen);
            strayed += vec_distance(position, pen->start) > pen->radius;
        }
    }
    assert_true(strayed > BODIES * STEPS / 2); /* standing still would pass the rest */
    tl_world_destroy(world);
}

static tl_world *fence(Pen pen)
{
    tl_world *world = world_of_bodies(NULL, NULL, pen.radius);
    for (int i = 0; i < pen.count; i++) add_wall(world, pen.corners[i], pen.corners[(i + 1) % pen.count]);
    return world;
}

static void check_fence(Pen pen)
{
    rattle(fence(pen), &pen, check_inside);
}

static const tl_vec2 ROOM[] = {{0, 0}, {20, 0}, {20, 10}, {0, 10}};
static const tl_vec2 STAR[] = {{0, -12}, {2, -3},  {11, -4}, {4, 2},    {8, 10},
                               {0, 5},   {-8, 10}, {-4, 2},  {-11, -4}, {-2, -3}};

TEST(walled_bounds_hold)
{
    Pen pen = {ROOM, 4, {5, 5}, 0.5f, 1e-4};
    rattle(world_of_bodies(BOX(0, 0, 20, 10), "wall", pen.radius), &pen, check_inside);
}

TEST(walls_of_no_thickness_hold)
{
    check_fence((Pen){ROOM, 4, {5, 5}, 0.5f, 1e-4});
    check_fence((Pen){STAR, COUNT_OF(STAR), {0, 0}, 0.5f, 1e-4});
}

TEST(acute_corners_hold)
{
    for (int halvings = 0; halvings < 8; halvings++) {
        float length = 20 * (float)(1 << halvings);
        const tl_vec2 wedge[] = {{0, -3}, {0.8f * length, 0.6f * length}, {-2, 3}};
        check_fence((Pen){wedge, 3, {1, 1.5f}, 0.5f, 1e-4 + 2e-6 * length});
    }
}

TEST(walls_hold_a_speck)
{
    check_fence((Pen){STAR, COUNT_OF(STAR), {0, 0}, 2e-6f, 2e-6});
}

/* A float's spacing there is up to 1, so only the centre can be held to account. */
TEST(walls_hold_far_from_the_origin)
{
    for (int exponent = 3; exponent <= 7; exponent++) {
        float far = powf(10, (float)exponent), scale = fmaxf(1, far / 1e5f);
        tl_vec2 star[COUNT_OF(STAR)], centre = {far, -0.7f * far};
        for (int i = 0; i < COUNT_OF(STAR); i++) star[i] = vec_add_scaled(centre, STAR[i], scale);
        check_fence((Pen){star, COUNT_OF(star), centre, 0.01f, 0.01});
    }
}

/* From the origin, a step can end where floats are far coarser than the body. */
TEST(a_long_corridor_holds_a_small_body)
{
    const tl_vec2 corridor[] = {{-5, 0}, {0, -5}, {80000, 60000}, {79995, 60005}};
    check_fence((Pen){corridor, 4, {0, 0}, 0.001f, 0.001});
}

TEST(a_long_step_at_a_grazing_angle_does_not_creep_through)
{
    for (int halvings = 0; halvings < 20; halvings++) {
        tl_world *world = world_of_bodies(NULL, NULL, 0.001f);
        add_wall(world, V(-10, 0), V(20000, 0));
        tl_agent_id id = spawn(world, "point", V(0, -0.001), V(10000, pow(0.5, halvings)));
        run_steps(world, 1, 1);
        assert_near(state_of(world, id).position.x, 10000, 0.01);
        assert_true(state_of(world, id).position.y < 0);
        tl_world_destroy(world);
    }
}

/* The gap in the right-hand wall is a hundredth narrower than the body, which can only nose into it. */
TEST(a_gap_narrower_than_the_body_holds)
{
    const tl_vec2 outline[] = {{20, 5.495f}, {20, 10}, {0, 10}, {0, 0}, {20, 0}, {20, 4.505f}, {20.001f, 5}};
    Pen pen = {outline, COUNT_OF(outline), {5, 5}, 0.5f, 0.43};
    tl_world *world = world_of_bodies(NULL, NULL, pen.radius);
    for (int i = 0; i < 5; i++) add_wall(world, outline[i], outline[i + 1]);
    rattle(world, &pen, check_inside);
}

/* Each wall pushes the body toward the other. */
TEST(a_corridor_narrower_than_the_body_holds)
{
    const tl_vec2 corridor[] = {{0, 0}, {30, 0}, {30, 0.4f}, {0, 0.4f}};
    Pen pen = {corridor, 4, {15, 0.1f}, 0.5f, 0.5};
    tl_world *world = fence(pen);
    Dice dice = {3};
    tl_agent_id id = spawn(world, "point", pen.start, V(0, 0));
    for (int step = 0; step < STEPS; step++) {
        kick(world, id, &pen, &dice);
        run_steps(world, 1, DT);
        check_inside(state_of(world, id).position, &pen);
    }
    tl_world_destroy(world);
}

static void check_outside(tl_vec2 position, const Pen *pen)
{
    double clearance = -depth_in(pen->corners, pen->count, position);
    expect(clearance >= pen->radius - pen->tolerance, "(%g, %g) is only %g clear", position.x, position.y,
           clearance);
}

TEST(a_concave_polygon_keeps_bodies_out_whichever_way_it_winds)
{
    tl_vec2 reversed[COUNT_OF(STAR)];
    for (int i = 0; i < COUNT_OF(STAR); i++) reversed[i] = STAR[COUNT_OF(STAR) - 1 - i];
    for (int i = 0; i < 2; i++) {
        Pen pen = {i ? STAR : reversed, COUNT_OF(STAR), {12, 12}, 0.5f, 1e-4};
        tl_world *world = world_of_bodies(BOX(-14, -14, 14, 14), "wall", pen.radius);
        add_polygon(world, pen.corners, pen.count);
        rattle(world, &pen, check_outside);
    }
}

static void check_within_ring(tl_vec2 position, const Pen *pen)
{
    assert_true(depth_in(pen->corners, pen->count, position) > 0);
    for (int i = 0; i < pen->count; i++)
        assert_true(vec_distance(position, pen->corners[i]) >= 1 + pen->radius - pen->tolerance);
}

/* Posts of radius 1 whose centres are 2.61 apart leave gaps of 0.61. */
TEST(a_ring_of_circles_holds)
{
    tl_vec2 posts[24];
    Pen pen = {posts, COUNT_OF(posts), {0, 0}, 0.5f, 1e-4};
    tl_world *world = world_of_bodies(NULL, NULL, pen.radius);
    for (int i = 0; i < pen.count; i++) {
        posts[i] = V(10 * cos(TURN * i / pen.count), 10 * sin(TURN * i / pen.count));
        add_circle(world, posts[i], 1);
    }
    rattle(world, &pen, check_within_ring);
}

static void check_inside_across_seam(tl_vec2 position, const Pen *pen)
{
    assert_true(position.x >= 0 && position.x < 40 && position.y >= 0 && position.y < 30);
    check_inside(V(wrapped_offset(0, position.x, 40), wrapped_offset(0, position.y, 30)), pen);
}

/* The star is centred on the corner of the world, so a quarter of it lies in each corner. */
TEST(walls_hold_across_a_wrapping_seam)
{
    Pen pen = {STAR, COUNT_OF(STAR), {0, 0}, 0.5f, 1e-4};
    tl_world *world = world_of_bodies(BOX(0, 0, 40, 30), "wrap", pen.radius);
    for (int i = 0; i < pen.count; i++) add_wall(world, STAR[i], STAR[(i + 1) % pen.count]);
    rattle(world, &pen, check_inside_across_seam);
}

static void check_in_lane(tl_vec2 position, const Pen *pen)
{
    double across = remainder(position.y - 0.75 * position.x, 30) / 1.25;
    expect(fabs(across) <= 2.4 - pen->radius + pen->tolerance, "(%g, %g) is %g from the lane's middle",
           position.x, position.y, across);
}

/* The lane runs along the diagonal and joins itself, so a body can go round the world within one step. */
TEST(an_endless_lane_holds)
{
    const tl_vec2 ends[] = {{0, 3}, {40, 33}, {0, -3}, {40, 27}};
    Pen pen = {ends, 4, {20, 15}, 0.5f, 1e-3};
    tl_world *world = world_of_bodies(BOX(0, 0, 40, 30), "wrap", pen.radius);
    add_wall(world, ends[0], ends[1]);
    add_wall(world, ends[2], ends[3]);
    rattle(world, &pen, check_in_lane);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(walled_bounds_hold),
        cmocka_unit_test(walls_of_no_thickness_hold),
        cmocka_unit_test(acute_corners_hold),
        cmocka_unit_test(walls_hold_a_speck),
        cmocka_unit_test(walls_hold_far_from_the_origin),
        cmocka_unit_test(a_long_corridor_holds_a_small_body),
        cmocka_unit_test(a_long_step_at_a_grazing_angle_does_not_creep_through),
        cmocka_unit_test(a_gap_narrower_than_the_body_holds),
        cmocka_unit_test(a_corridor_narrower_than_the_body_holds),
        cmocka_unit_test(a_concave_polygon_keeps_bodies_out_whichever_way_it_winds),
        cmocka_unit_test(a_ring_of_circles_holds),
        cmocka_unit_test(walls_hold_across_a_wrapping_seam),
        cmocka_unit_test(an_endless_lane_holds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
