/* What an editor or a viewer uses: drawings, flow fields, switches, moving obstacles, freezing and timings.
 */
#include "support.h"

static tl_flow *flow_of(tl_vec2 left, tl_vec2 right)
{
    tl_flow *flow;
    assert_int_equal(tl_flow_create(&(tl_flow_def){*BOX(-4, -4, 4, 4), 2, 1}, &flow), TL_OK);
    assert_int_equal(tl_flow_set(flow, 0, 0, left), TL_OK);
    assert_int_equal(tl_flow_set(flow, 1, 0, right), TL_OK);
    return flow;
}

static tl_world *world_doing(const char *behaviour)
{
    return WORLD(.bounds = BOX(-20, -20, 20, 20),
                 .kinds =
                     TL_KINDS({"dot", .actions = TL_ACTIONS({"go", TL_BEHAVIOURS({behaviour})})}, {"post"}));
}

static void count_line(void *count, tl_vec2 from, tl_vec2 to, tl_ink ink)
{
    assert_true(isfinite(from.x) && isfinite(from.y) && isfinite(to.x) && isfinite(to.y));
    assert_in_range(ink, TL_INK_GUIDE, TL_INK_NEIGHBOUR);
    ++*(int *)count;
}

static void count_circle(void *count, tl_vec2 centre, float radius, tl_ink ink)
{
    assert_true(isfinite(radius) && radius >= 0);
    count_line(count, centre, centre, ink);
}

static int shapes_of(tl_world *world, tl_agent_id id)
{
    int count = 0;
    tl_debug_draw draw = {.line = count_line, .circle = count_circle, .context = &count};
    assert_ok(world, tl_agent_draw_steering(world, id, &draw));
    return count;
}

/* A stage on which any behaviour has something to do. Gives the hash at the end. */
static uint64_t play(const char *behaviour, bool is_watched)
{
    static const tl_vec2 PATH[] = {{2, 1}, {6, 2}, {9, 0}};
    tl_world *world = world_doing(behaviour);
    tl_agent_id id = spawn(world, "dot", V(0, 0), V(2, 0));
    tl_agent_id post = spawn(world, "post", V(3, 0.3), V(0.2, 0));
    add_circle(world, V(3, -1), 0.7f);
    tl_flow *flow = flow_of(V(1, 0), V(0, 1));
    tl_target target = {TL_TARGET_POINTS, .points = PATH, .count = COUNT_OF(PATH)};
    if (strcmp(behaviour, "follow_flow") == 0) target = (tl_target){TL_TARGET_FLOW, .flow = flow};
    assert_ok(world, tl_agent_act(world, id, "go", &target));
    assert_ok(world, tl_agent_aim(world, id, "other", AT_AGENT(post)));
    tl_flow_release(flow);
    for (int step = 0; step < 10; step++) {
        run_steps(world, 1, DT);
        uint64_t before = tl_world_hash(world);
        if (is_watched) expect(shapes_of(world, id) > 0, "%s draws nothing", behaviour);
        expect(tl_world_hash(world) == before, "drawing %s changed the world", behaviour);
    }
    uint64_t hash = tl_world_hash(world);
    tl_world_destroy(world);
    return hash;
}

TEST(every_behaviour_draws_finite_shapes_and_changes_nothing)
{
    tl_description description;
    for (int i = 0; tl_describe_behaviour(i, &description); i++)
        expect(play(description.name, true) == play(description.name, false), "%s", description.name);
}

TEST(a_flow_field_blends_and_refuses_what_is_out_of_range)
{
    tl_flow *flow = flow_of(V(4, 0), V(0, 8)), *other;
    assert_int_equal(tl_flow_set(flow, 2, 0, V(1, 1)), TL_ERROR_ARGUMENT);
    assert_int_equal(tl_flow_set(flow, 0, -1, V(1, 1)), TL_ERROR_ARGUMENT);
    assert_int_equal(tl_flow_set(flow, 0, 0, V(NAN, 1)), TL_ERROR_ARGUMENT);
    assert_vector(tl_flow_sample(flow, V(-1, 3)), 3, 2, 1e-6);
    assert_vector(tl_flow_sample(flow, V(INFINITY, -99)), 0, 8, 0);
    assert_vector(tl_flow_sample(flow, V(NAN, NAN)), 4, 0, 0);
    tl_flow_release(flow);
    tl_flow_release(NULL);

    const tl_flow_def wrong[] = {{*BOX(0, 0, 1, 1), 0, 1},
                                 {*BOX(0, 0, 1, 1), 1 << 16, 1 << 16},
                                 {*BOX(0, 0, 0, 1), 1, 1},
                                 {*BOX(0, 0, NAN, 1), 1, 1}};
    for (int i = 0; i < COUNT_OF(wrong); i++)
        assert_int_equal(tl_flow_create(&wrong[i], &other), TL_ERROR_ARGUMENT);
}

TEST(an_agent_follows_a_flow_field_as_it_changes)
{
    tl_world *world = world_doing("follow_flow");
    tl_agent_id id = spawn(world, "dot", V(-3, 0), V(0, 0));
    tl_flow *flow = flow_of(V(0, 5), V(0, 0));
    assert_int_equal(tl_agent_act(world, id, "go", &(tl_target){TL_TARGET_FLOW}), TL_ERROR_ARGUMENT);
    assert_ok(world, tl_agent_act(world, id, "go", &(tl_target){TL_TARGET_FLOW, .flow = flow}));
    run_steps(world, 1, 0);
    assert_vector(state_of(world, id).force, 0, 8, 1e-5);
    assert_int_equal(tl_flow_set(flow, 0, 0, V(-1, 0)), TL_OK);
    tl_flow_release(flow);
    run_steps(world, 1, 0);
    assert_vector(state_of(world, id).force, -8, 0, 1e-5);
    tl_world_destroy(world);
}

TEST(a_switch_silences_one_agent_and_is_in_the_hash)
{
    tl_world *world = world_doing("brake");
    tl_agent_id off = spawn(world, "dot", V(0, 0), V(1, 0)), on = spawn(world, "dot", V(0, 5), V(1, 0));
    uint64_t before = tl_world_hash(world);
    assert_int_equal(tl_agent_enable(world, off, "seek", false), TL_ERROR_ARGUMENT);
    assert_ok(world, tl_agent_enable(world, off, "brake", false));
    assert_int_not_equal(tl_world_hash(world), before);
    run_steps(world, 1, DT);
    assert_vector(state_of(world, off).force, 0, 0, 0);
    assert_vector(state_of(world, on).force, -4, 0, 1e-6);
    assert_int_equal(shapes_of(world, off), 0);

    bool is_enabled;
    assert_ok(world, tl_agent_is_enabled(world, off, "brake", &is_enabled));
    assert_false(is_enabled);
    assert_ok(world, tl_agent_enable(world, off, "brake", true));
    run_steps(world, 1, DT);
    assert_vector(state_of(world, off).force, -4, 0, 1e-6);
    assert_ok(world, tl_agent_remove(world, off));
    assert_int_equal(tl_agent_enable(world, off, "brake", true), TL_ERROR_REMOVED);
    tl_world_destroy(world);
}

TEST(a_moved_obstacle_leaves_its_old_place_and_lifts_a_body_at_the_new)
{
    tl_world *world = world_doing("brake");
    tl_obstacle_id rock = add_circle(world, V(3, 0), 1);
    tl_agent_id passing = spawn(world, "post", V(0, 0), V(2, 0)),
                still = spawn(world, "post", V(3.2, 9), V(0, 0));
    run_steps(world, 1, DT);
    assert_ok(world, tl_obstacle_move(world, rock, V(0, 9)));
    run_steps(world, 179, DT);
    assert_vector(state_of(world, passing).position, 6, 0, 1e-3);
    assert_vector(state_of(world, still).position, 4.5, 9, 0.01);

    uint64_t before = tl_world_hash(world);
    assert_int_equal(tl_obstacle_move(world, rock, V(NAN, 0)), TL_ERROR_ARGUMENT);
    assert_int_equal(tl_obstacle_move(world, rock, V(0, 2e9)), TL_ERROR_ARGUMENT);
    assert_int_equal(tl_world_hash(world), before);
    assert_ok(world, tl_obstacle_remove(world, rock));
    assert_int_equal(tl_obstacle_move(world, rock, V(1, 0)), TL_ERROR_REMOVED);
    tl_world_destroy(world);
}

TEST(the_obstacle_at_a_point_is_the_newest_that_covers_or_nears_it)
{
    static const tl_vec2 NOTCHED[] = {{0, 0}, {8, 0}, {8, 8}, {4, 3}, {0, 8}};
    tl_world *world = world_doing("brake");
    tl_obstacle_id polygon = add_polygon(world, NOTCHED, COUNT_OF(NOTCHED));
    tl_obstacle_id circle = add_circle(world, V(8, 0), 2), wall = add_wall(world, V(-5, 0), V(-5, 9));
    assert_int_equal(tl_world_obstacle_at(world, V(2, 2), 0).serial, polygon.serial);
    assert_int_equal(tl_world_obstacle_at(world, V(4, 6), 0).serial, 0);
    assert_int_equal(tl_world_obstacle_at(world, V(7, 1), 0).serial, circle.serial);
    assert_int_equal(tl_world_obstacle_at(world, V(-4.5, 4), 0.6f).serial, wall.serial);
    assert_int_equal(tl_world_obstacle_at(world, V(-4.5, 4), 0.4f).serial, 0);
    assert_ok(world, tl_obstacle_move(world, circle, V(9, 0)));
    assert_int_equal(tl_world_obstacle_at(world, V(7, 1), 0).serial, polygon.serial);
    tl_world_destroy(world);
}

TEST(a_frozen_world_refuses_changes_and_takes_back_random_numbers)
{
    tl_world *world = world_doing("brake");
    tl_agent_id id = spawn(world, "dot", V(0, 0), V(1, 0));
    tl_obstacle_id rock = add_circle(world, V(9, 9), 1);
    uint64_t before = tl_world_hash(world);
    assert_int_equal(tl_world_freeze(world, false), TL_ERROR_BUSY);
    assert_ok(world, tl_world_freeze(world, true));
    const tl_status refusals[] = {
        tl_world_freeze(world, true),
        tl_world_step(world, DT),
        tl_world_define(world, SCENE(0)),
        tl_agent_spawn(world, "dot", &(tl_agent_def){0}, NULL),
        tl_agent_act(world, id, "go", AT_POINT(1, 1)),
        tl_agent_aim(world, id, "home", AT_POINT(1, 1)),
        tl_agent_enable(world, id, "brake", false),
        tl_agent_place(world, id, V(1, 1), 0),
        tl_agent_impulse(world, id, V(1, 1)),
        tl_agent_remove(world, id),
        tl_obstacle_move(world, rock, V(1, 1)),
        tl_obstacle_remove(world, rock),
    };
    for (int i = 0; i < COUNT_OF(refusals); i++) expect(refusals[i] == TL_ERROR_BUSY, "call %d", i);
    assert_vector(state_of(world, id).velocity, 1, 0, 0);
    tl_random_uniform(tl_world_random(world));
    assert_ok(world, tl_world_freeze(world, false));
    assert_int_equal(tl_world_hash(world), before);
    run_steps(world, 1, DT);
    tl_world_destroy(world);
}

/* A clock that ticks once for each reading, and that the scene's own functions wind on. */
static double ticks;

static double read_ticks(void)
{
    return ++ticks;
}

static bool slow_think(tl_world *world, tl_agent_id agent, double dt, void *context)
{
    ticks += 100;
    return tl_world_freeze(world, true) == TL_ERROR_BUSY;
}

static bool slow_steer(tl_world *world, tl_agent_id agent, double dt, tl_vec2 *force, void *context)
{
    ticks += 20;
    *force = V(0, 0);
    return true;
}

TEST(timings_go_to_the_layer_that_took_the_time)
{
    tl_world *world =
        WORLD(.kinds = TL_KINDS(
                  {"dot", .think = slow_think,
                   .actions = TL_ACTIONS({"go", TL_BEHAVIOURS({.name = "mine", .steer = slow_steer})})}));
    spawn(world, "dot", V(0, 0), V(0, 0));
    tl_world_set_clock(world, read_ticks);
    run_steps(world, 2, DT);
    tl_timings timings = tl_world_timings(world);
    assert_near(timings.selection, 102, 1);
    assert_near(timings.steering, 21, 0);
    assert_near(timings.locomotion, 1, 0);

    tl_world_set_clock(world, NULL);
    run_steps(world, 1, DT);
    timings = tl_world_timings(world);
    assert_near(timings.selection + timings.steering + timings.locomotion, 0, 0);
    tl_world_destroy(world);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_behaviour_draws_finite_shapes_and_changes_nothing),
        cmocka_unit_test(a_flow_field_blends_and_refuses_what_is_out_of_range),
        cmocka_unit_test(an_agent_follows_a_flow_field_as_it_changes),
        cmocka_unit_test(a_switch_silences_one_agent_and_is_in_the_hash),
        cmocka_unit_test(a_moved_obstacle_leaves_its_old_place_and_lifts_a_body_at_the_new),
        cmocka_unit_test(the_obstacle_at_a_point_is_the_newest_that_covers_or_nears_it),
        cmocka_unit_test(a_frozen_world_refuses_changes_and_takes_back_random_numbers),
        cmocka_unit_test(timings_go_to_the_layer_that_took_the_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
