/* Single bodies against hand arithmetic: accelerating, sliding, bouncing, rolling and being lifted free. */
#include "base/vec2.h"
#include "support.h"

#define FAST TL_NUMBER("max_speed", 100)
#define BALL TL_TEXT("locomotion", "ball")
#define WORLD_OF(...) WORLD(.kinds = TL_KINDS({"body", TL_SETTINGS(__VA_ARGS__)}))

static void check_body(tl_world *world, tl_agent_id id, tl_vec2 position, tl_vec2 velocity)
{
    assert_vector(state_of(world, id).position, position.x, position.y, 1e-4);
    assert_vector(state_of(world, id).velocity, velocity.x, velocity.y, 1e-4);
}

static bool push_right(tl_world *world, tl_agent_id agent, double dt, tl_vec2 *force, void *context)
{
    *force = V(10, 0);
    return true;
}

TEST(force_and_speed_are_both_limited)
{
    tl_world *world =
        WORLD(.kinds = TL_KINDS({"body", TL_SETTINGS(TL_NUMBER("mass", 2), TL_NUMBER("max_force", 6)),
                                 TL_ACTIONS({"go", TL_BEHAVIOURS({.steer = push_right})})}));
    tl_agent_id id = spawn(world, "body", V(0, 0), V(0, 0));
    run_steps(world, 1, 0.5);
    assert_vector(state_of(world, id).force, 6, 0, 1e-6);
    check_body(world, id, V(0.75, 0), V(1.5, 0));
    run_steps(world, 1, 0.5);
    check_body(world, id, V(1.75, 0), V(2, 0));
    tl_world_destroy(world);
}

TEST(an_impulse_is_divided_by_mass_and_the_heading_turns_at_its_own_rate)
{
    tl_world *world = WORLD_OF(TL_NUMBER("mass", 4), TL_NUMBER("max_turn_rate", 1));
    tl_agent_id id = spawn(world, "body", V(0, 0), V(0, 0));
    assert_ok(world, tl_agent_impulse(world, id, V(0, -6)));
    run_steps(world, 2, 0.25);
    check_body(world, id, V(0, -0.75), V(0, -1.5));
    assert_vector(state_of(world, id).heading, cos(0.5), -sin(0.5), 1e-6);
    run_steps(world, 5, 0.25);
    assert_vector(state_of(world, id).heading, 0, -1, 1e-6);
    tl_world_destroy(world);
}

TEST(the_smoothed_heading_is_the_mean_of_the_last_steps)
{
    tl_world *world = WORLD_OF(TL_NUMBER("smoothing", 7));
    tl_agent_id id = spawn(world, "body", V(0, 0), V(1, 0));
    assert_ok(world, tl_agent_impulse(world, id, V(-1, 1)));
    run_steps(world, 4, DT);
    tl_vec2 heading;
    assert_ok(world, tl_agent_get_smoothed_heading(world, id, &heading));
    assert_vector(heading, 0.6, 0.8, 1e-6);
    tl_world_destroy(world);
}

TEST(a_point_keeps_its_motion_along_a_wall_and_loses_the_rest)
{
    tl_world *world = WORLD_OF(FAST);
    add_wall(world, V(-50, 2), V(50, 2));
    tl_agent_id above = spawn(world, "body", V(0, 0), V(3, 4)),
                below = spawn(world, "body", V(0, 4), V(-3, -4));
    run_steps(world, 1, 1);
    check_body(world, above, V(3, 1.5), V(3, 0));
    check_body(world, below, V(-3, 2.5), V(-3, 0));
    tl_world_destroy(world);
}

static bool press_on_slope(tl_world *world, tl_agent_id agent, double dt, tl_vec2 *force, void *context)
{
    *force = V(-3, 4);
    return true;
}

/* The slope runs along (0.8, 0.6), in pieces, and the force is square to it. */
TEST(sliding_loses_no_speed_at_the_joints_of_a_wall)
{
    tl_world *world =
        WORLD(.kinds =
                  TL_KINDS({"body", NULL, TL_ACTIONS({"press", TL_BEHAVIOURS({.steer = press_on_slope})})}));
    for (int i = -1; i < 5; i++) add_wall(world, V(4 * i, 3 * i), V(4 * i + 4, 3 * i + 3));
    tl_agent_id id = spawn(world, "body", V(0.3, -0.4), V(0.8, 0.6));
    run_steps(world, 1200, DT);
    assert_vector(state_of(world, id).velocity, 0.8, 0.6, 0.01);
    assert_vector(state_of(world, id).position, 16.3, 11.6, 0.1);
    tl_world_destroy(world);
}

TEST(a_point_stops_in_a_corner)
{
    tl_world *world = WORLD(.bounds = BOX(0, 0, 10, 10), .kinds = TL_KINDS({"body", TL_SETTINGS(FAST)}));
    tl_agent_id id = spawn(world, "body", V(5, 5), V(40, 25));
    run_steps(world, 1, 1);
    check_body(world, id, V(9.5, 9.5), V(0, 0));
    tl_world_destroy(world);
}

/* Each side is at 0.28 / 0.96 to the axis, so the body wedges 0.5 / 0.28 from the tip. */
TEST(a_point_wedges_in_an_acute_corner)
{
    tl_world *world = WORLD_OF(FAST);
    add_wall(world, V(0, 0), V(-24, 7));
    add_wall(world, V(0, 0), V(-24, -7));
    tl_agent_id id = spawn(world, "body", V(-10, 1), V(50, 0));
    run_steps(world, 1, 1);
    check_body(world, id, V(-0.5 / 0.28, 0), V(0, 0));
    tl_world_destroy(world);
}

TEST(a_body_passes_a_gap_just_wider_than_itself)
{
    tl_world *world = WORLD_OF(FAST);
    add_wall(world, V(5, 0.501), V(5, 9));
    add_circle(world, V(5, -1.501), 1);
    tl_agent_id id = spawn(world, "body", V(0, 0), V(10, 0));
    run_steps(world, 10, 0.1);
    check_body(world, id, V(10, 0), V(10, 0));
    tl_world_destroy(world);
}

/* It touches after 0.375 s, and comes back at 2 for the other 0.625 s. */
TEST(a_ball_keeps_its_share_of_the_speed_into_a_wall)
{
    tl_world *world = WORLD_OF(FAST, BALL, TL_NUMBER("bounce", 0.5), TL_NUMBER("friction", 0));
    add_wall(world, V(-50, 2), V(50, 2));
    tl_agent_id id = spawn(world, "body", V(0, 0), V(3, 4));
    run_steps(world, 1, 1);
    check_body(world, id, V(3, 0.25), V(3, -2));
    tl_world_destroy(world);
}

/* It touches at (6, 3) after 0.6 s, where the normal is (−0.8, 0.6). */
TEST(a_ball_glances_off_a_circle)
{
    tl_world *world = WORLD_OF(FAST, BALL, TL_NUMBER("bounce", 1), TL_NUMBER("friction", 0));
    add_circle(world, V(10, 0), 4.5f);
    tl_agent_id id = spawn(world, "body", V(0, 3), V(10, 0));
    run_steps(world, 1, 1);
    check_body(world, id, V(6 - 0.4 * 2.8, 3 + 0.4 * 9.6), V(-2.8, 9.6));
    tl_world_destroy(world);
}

TEST(a_ball_rolls_to_rest_at_a_steady_rate)
{
    tl_world *world = WORLD_OF(FAST, BALL, TL_NUMBER("friction", 2));
    tl_agent_id id = spawn(world, "body", V(0, 0), V(6, 8));
    run_steps(world, 150, DT);
    assert_vector(state_of(world, id).velocity, 3, 4, 1e-3);
    run_steps(world, 160, DT);
    assert_vector(state_of(world, id).velocity, 0, 0, 0);
    assert_vector(state_of(world, id).position, 15, 20, 10 * DT); /* v² / 2a, to within a step */
    assert_vector(state_of(world, id).heading, 0.6, 0.8, 1e-4);
    tl_world_destroy(world);
}

static const tl_vec2 BLOCK[] = {{10, 0}, {30, 0}, {30, 10}, {10, 10}};

TEST(a_body_spawned_inside_leaves_by_the_shortest_way_and_at_rest)
{
    tl_world *world = WORLD(.bounds = BOX(-20, -20, 50, 50), .kinds = TL_KINDS({"body"}));
    add_circle(world, V(0, 0), 4.5f);
    add_polygon(world, BLOCK, 4);
    add_wall(world, V(0, 30), V(20, 30));
    const tl_vec2 moves[][2] = {{{0.6f, 0.8f}, {3, 4}},
                                {{20, 7}, {20, 10.5f}},
                                {{11, 5}, {9.5f, 5}},
                                {{5, 29.9f}, {5, 29.5f}},
                                {{70, -30}, {49.5f, -19.5f}}};
    for (int i = 0; i < COUNT_OF(moves); i++) {
        tl_agent_id id = spawn(world, "body", moves[i][0], V(0, 0));
        run_steps(world, 1, DT);
        check_body(world, id, moves[i][1], V(0, 0));
    }
    tl_world_destroy(world);
}

TEST(a_body_on_the_very_centre_or_edge_gets_out)
{
    tl_world *world = WORLD(.kinds = TL_KINDS({"body"}));
    add_circle(world, V(0, 0), 4.5f);
    add_polygon(world, BLOCK, 4);
    add_wall(world, V(0, 30), V(20, 30));
    tl_agent_id centred = spawn(world, "body", V(0, 0), V(0, 0)),
                on_wall = spawn(world, "body", V(5, 30), V(0, 0));
    const tl_vec2 edges[][2] = {
        {{20, 0}, {20, -0.5f}}, {{20, 10}, {20, 10.5f}}, {{10, 5}, {9.5f, 5}}, {{30, 5}, {30.5f, 5}}};
    for (int i = 0; i < COUNT_OF(edges); i++) {
        tl_agent_id id = spawn(world, "body", edges[i][0], V(0, 0));
        run_steps(world, 1, DT);
        check_body(world, id, edges[i][1], V(0, 0));
    }
    assert_near(vec_length(state_of(world, centred).position), 5, 1e-4);
    assert_near(fabsf(state_of(world, on_wall).position.y - 30), 0.5, 1e-4);
    tl_world_destroy(world);
}

/* Blocks side by side, as a tile map makes them, against the top of the world. */
TEST(no_body_stays_inside_a_mass_of_blocks)
{
    tl_world *world = WORLD(.bounds = BOX(-10, 0, 20, 20), .kinds = TL_KINDS({"body"}));
    for (int x = 0; x < 10; x += 2)
        for (int y = 0; y < 10; y += 2)
            add_polygon(world, (tl_vec2[]){V(x, y), V(x + 2, y), V(x + 2, y + 2), V(x, y + 2)}, 4);
    for (int x = 0; x <= 20; x++) {
        for (int y = 0; y <= 20; y++) {
            tl_agent_id id = spawn(world, "body", V(x / 2.0, y / 2.0), V(0, 0));
            run_steps(world, 2, DT);
            tl_vec2 end = state_of(world, id).position;
            double clearance = hypot(fmax(0, fabs(end.x - 5.0) - 5), fmax(0, end.y - 10.0));
            expect(clearance > 0.499 && end.y > 0.499, "from (%g, %g) it came to (%g, %g)", x / 2.0, y / 2.0,
                   end.x, end.y);
            assert_ok(world, tl_agent_remove(world, id));
        }
    }
    tl_world_destroy(world);
}

TEST(a_new_obstacle_lifts_a_body_and_a_removed_one_lets_it_pass)
{
    tl_world *world = WORLD_OF(FAST);
    add_circle(world, V(-50, 0), 1);
    tl_agent_id id = spawn(world, "body", V(12, 5), V(0, 0));
    run_steps(world, 2, DT);
    tl_obstacle_id block = add_polygon(world, BLOCK, 4);
    run_steps(world, 1, DT);
    check_body(world, id, V(9.5, 5), V(0, 0));
    assert_ok(world, tl_agent_place(world, id, V(29, 5), 0));
    run_steps(world, 1, DT);
    check_body(world, id, V(30.5, 5), V(0, 0));
    assert_ok(world, tl_obstacle_remove(world, block));
    assert_ok(world, tl_agent_impulse(world, id, V(-10, 0)));
    run_steps(world, 1, 1);
    check_body(world, id, V(20.5, 5), V(-10, 0));
    tl_world_destroy(world);
}

TEST(a_body_too_large_for_the_bounds_stays_within_them)
{
    tl_world *world =
        WORLD(.bounds = BOX(0, 0, 2, 1), .kinds = TL_KINDS({"body", TL_SETTINGS(TL_NUMBER("radius", 5))}));
    tl_agent_id id = spawn(world, "body", V(7, 7), V(1, 1));
    run_steps(world, 20, 0.1);
    assert_vector(state_of(world, id).position, 1, 0.5, 1e-4);
    tl_world_destroy(world);
}

TEST(a_ghost_passes_through_everything)
{
    tl_world *world = WORLD(.bounds = BOX(-10, -10, 40, 40),
                            .kinds = TL_KINDS({"body", TL_SETTINGS(FAST, TL_FLAG("ghost", true))}));
    add_circle(world, V(0, 5), 2);
    add_wall(world, V(5, 0), V(5, 10));
    add_polygon(world, BLOCK, 4);
    tl_agent_id id = spawn(world, "body", V(0, 5), V(4, 0));
    for (int step = 1; step <= 50; step++) {
        run_steps(world, 1, 0.25);
        check_body(world, id, V(step, 5), V(4, 0));
    }
    tl_world_destroy(world);
}

TEST(edges_wrap_or_stand_open)
{
    const tl_kind_def *kinds = TL_KINDS({"body", TL_SETTINGS(FAST)});
    tl_world *wrapping = WORLD(.bounds = BOX(-5, 0, 5, 8), .edges = "wrap", .kinds = kinds);
    tl_world *open = WORLD(.bounds = BOX(-5, 0, 5, 8), .edges = "open", .kinds = kinds);
    tl_agent_id wrapped = spawn(wrapping, "body", V(4, 1), V(33, -4)),
                gone = spawn(open, "body", V(4, 1), V(33, -4));
    run_steps(wrapping, 1, 1);
    run_steps(open, 1, 1);
    check_body(wrapping, wrapped, V(-3, 5), V(33, -4));
    check_body(open, gone, V(37, -3), V(33, -4));
    assert_vector(tl_world_offset(wrapping, V(4, 1), V(-4, 7)), 2, -2, 0);
    tl_world_destroy(wrapping);
    tl_world_destroy(open);
}

TEST(an_obstacle_just_across_the_seam_stops_a_body)
{
    tl_world *world =
        WORLD(.bounds = BOX(0, 0, 20, 20), .edges = "wrap", .kinds = TL_KINDS({"body", TL_SETTINGS(FAST)}));
    add_circle(world, V(0.5, 10), 1);
    tl_agent_id id = spawn(world, "body", V(15, 10), V(10, 0));
    run_steps(world, 1, 1);
    check_body(world, id, V(19, 10), V(0, 0));
    tl_world_destroy(world);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(force_and_speed_are_both_limited),
        cmocka_unit_test(an_impulse_is_divided_by_mass_and_the_heading_turns_at_its_own_rate),
        cmocka_unit_test(the_smoothed_heading_is_the_mean_of_the_last_steps),
        cmocka_unit_test(a_point_keeps_its_motion_along_a_wall_and_loses_the_rest),
        cmocka_unit_test(sliding_loses_no_speed_at_the_joints_of_a_wall),
        cmocka_unit_test(a_point_stops_in_a_corner),
        cmocka_unit_test(a_point_wedges_in_an_acute_corner),
        cmocka_unit_test(a_body_passes_a_gap_just_wider_than_itself),
        cmocka_unit_test(a_ball_keeps_its_share_of_the_speed_into_a_wall),
        cmocka_unit_test(a_ball_glances_off_a_circle),
        cmocka_unit_test(a_ball_rolls_to_rest_at_a_steady_rate),
        cmocka_unit_test(a_body_spawned_inside_leaves_by_the_shortest_way_and_at_rest),
        cmocka_unit_test(a_body_on_the_very_centre_or_edge_gets_out),
        cmocka_unit_test(no_body_stays_inside_a_mass_of_blocks),
        cmocka_unit_test(a_new_obstacle_lifts_a_body_and_a_removed_one_lets_it_pass),
        cmocka_unit_test(a_body_too_large_for_the_bounds_stays_within_them),
        cmocka_unit_test(a_ghost_passes_through_everything),
        cmocka_unit_test(edges_wrap_or_stand_open),
        cmocka_unit_test(an_obstacle_just_across_the_seam_stops_a_body),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
