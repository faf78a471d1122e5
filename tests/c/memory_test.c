/* The core under an allocator that counts, and that refuses each request in turn. */
#include "busy_scene.h"
#include "support.h"

static tl_world *metered_world(Meter *meter, int threads)
{
    return tl_world_create(&(tl_world_def){1, threads, true, {metered_resize, meter}});
}

/* Each deed is one call of the API, which must be done whole or not at all. */
typedef tl_status Deed(tl_world *world, int turn);

static const tl_agent_id FIRST = {0, 1};
static const tl_vec2 POINTS[] = {{5, 5}, {9, 5}, {9, 9}, {7, 12}, {5, 9}};

static tl_status define(tl_world *world, int turn)
{
    return define_busy_scene(world, turn % 2 ? "wrap" : "wall");
}

static tl_status add_agent(tl_world *world, int turn)
{
    return tl_agent_spawn(world, turn % 4 ? "boid" : "hawk", &(tl_agent_def){V(turn, turn % 7)}, NULL);
}

static tl_status add_obstacle(tl_world *world, int turn)
{
    return tl_obstacle_add(world, &(tl_obstacle_def){TL_SHAPE_POLYGON, POINTS, 3 + turn % 3}, NULL);
}

static tl_status act_on_path(tl_world *world, int turn)
{
    return tl_agent_act(world, FIRST, "hunt",
                        &(tl_target){TL_TARGET_POINTS, .points = POINTS, .count = 1 + turn});
}

static tl_status aim_new_slot(tl_world *world, int turn)
{
    const char name[] = {(char)('a' + turn), 0};
    return tl_agent_aim(world, FIRST, name, &(tl_target){TL_TARGET_POINTS, .points = POINTS, .count = 2});
}

static tl_status switch_off(tl_world *world, int turn)
{
    return tl_agent_enable(world, FIRST, turn ? "pursue" : "seek", false);
}

static tl_status aim_at_flow(tl_world *world, int turn)
{
    tl_flow *flow;
    assert_int_equal(tl_flow_create(&(tl_flow_def){*BOX(0, 0, 9, 9), 2, 2}, &flow), TL_OK);
    tl_status status =
        tl_agent_aim(world, FIRST, turn ? "wind" : "tide", &(tl_target){TL_TARGET_FLOW, .flow = flow});
    tl_flow_release(flow);
    return status;
}

static tl_status move_obstacle(tl_world *world, int turn)
{
    tl_obstacle_id id = tl_world_obstacle_at(world, V(7, 7), 0);
    return tl_obstacle_move(world, id, V(turn + 1, -3));
}

static tl_status list_neighbours(tl_world *world, int turn)
{
    tl_agent_list list;
    tl_status status = tl_agent_nearby(world, FIRST, NULL, INFINITY, &list);
    if (!status) assert_int_equal(list.count, count_of(world, NULL) - 1);
    return status;
}

static tl_status list_all(tl_world *world, int turn)
{
    tl_agent_list list;
    tl_status status = tl_world_agents(world, NULL, &list);
    if (!status) assert_int_equal(list.count, count_of(world, NULL));
    return status;
}

static tl_status step(tl_world *world, int turn)
{
    return tl_world_step(world, DT);
}

static const struct {
    Deed *deed;
    int turns;
} STORY[] = {
    {define, 1},        {add_agent, 20},  {list_neighbours, 1}, {step, 2},
    {add_obstacle, 18}, {act_on_path, 3}, {aim_new_slot, 18},   {step, 2},
    {switch_off, 2},    {aim_at_flow, 2}, {move_obstacle, 2},   {step, 1},
    {add_agent, 50},    {list_all, 1},    {define, 2},          {step, 2},
};

/* Returns whether memory ran out. After that, the world must draw, and take the same call again. */
static bool attempt(tl_world *world, Deed *deed, int turn)
{
    Snapshot before = snapshot_of(world);
    if (!was_refused(world, &before, deed(world, turn), __FILE__, __LINE__)) return false;
    if (tl_agent_alive(world, FIRST))
        assert_ok(world, tl_agent_draw_steering(world, FIRST, &(tl_debug_draw){0}));
    assert_ok(world, deed(world, turn));
    return true;
}

static uint64_t tell_story(Meter *meter)
{
    tl_world *world = metered_world(meter, 1);
    int failures = !world;
    if (!world) world = metered_world(meter, 1);
    for (int i = 0; i < COUNT_OF(STORY); i++)
        for (int turn = 0; turn < STORY[i].turns; turn++) failures += attempt(world, STORY[i].deed, turn);
    uint64_t hash = tl_world_hash(world);
    tl_world_destroy(world);
    assert_int_equal(failures, meter->refuse_at > 0);
    assert_int_equal(meter->live_blocks, 0);
    return hash;
}

TEST(any_request_may_fail_with_no_leak_and_no_half_change)
{
    Meter generous = {0};
    uint64_t expected = tell_story(&generous);
    assert_true(generous.requests > 200);
    for (int request = 1; request <= generous.requests; request++)
        assert_int_equal(tell_story(&(Meter){.refuse_at = request}), expected);
}

TEST(a_flow_field_may_be_refused_and_goes_with_its_last_holder)
{
    Meter meter = {.refuse_at = 1};
    tl_flow_def def = {*BOX(0, 0, 9, 9), 3, 3, {metered_resize, &meter}};
    tl_flow *flow;
    assert_int_equal(tl_flow_create(&def, &flow), TL_ERROR_MEMORY);
    assert_int_equal(tl_flow_create(&def, &flow), TL_OK);
    tl_world *world = WORLD(.kinds = TL_KINDS({"dot"}));
    tl_target target = {TL_TARGET_FLOW, .flow = flow};
    tl_agent_id removed = spawn(world, "dot", V(0, 0), V(0, 0)), kept = spawn(world, "dot", V(0, 0), V(0, 0));
    assert_ok(world, tl_agent_aim(world, removed, "target", &target));
    assert_ok(world, tl_agent_aim(world, kept, "wind", &target));
    tl_flow_release(flow);
    assert_ok(world, tl_agent_remove(world, removed));
    run_steps(world, 1, DT);
    assert_int_equal(meter.live_blocks, 1);
    tl_world_destroy(world);
    assert_int_equal(meter.live_blocks, 0);
}

TEST(looking_at_a_frozen_world_allocates_nothing)
{
    Meter meter = {0};
    tl_world *world = metered_world(&meter, 1);
    assert_ok(world, define_busy_scene(world, "wall"));
    assert_ok(world, populate_busy_scene(world, 50));
    run_steps(world, 1, DT);
    int before = meter.requests;
    assert_ok(world, tl_world_freeze(world, true));
    assert_ok(world, tl_agent_draw_steering(world, FIRST, &(tl_debug_draw){0}));
    tl_world_obstacle_at(world, V(7, 7), 1);
    tl_world_timings(world);
    assert_ok(world, tl_world_freeze(world, false));
    assert_int_equal(meter.requests, before);
    tl_world_destroy(world);
}

TEST(a_step_allocates_nothing)
{
    Meter meter = {0};
    tl_world *world = metered_world(&meter, 2);
    assert_ok(world, define_busy_scene(world, "wall"));
    assert_ok(world, populate_busy_scene(world, 2500));
    int before = meter.requests;
    run_steps(world, 20, DT);
    assert_int_equal(meter.requests, before);
    tl_world_destroy(world);
    assert_int_equal(meter.live_blocks, 0);
}

TEST(repeating_a_choice_allocates_nothing)
{
    Meter meter = {0};
    tl_world *world = metered_world(&meter, 1);
    assert_ok(world, define(world, 0));
    assert_ok(world, add_agent(world, 0));
    assert_ok(world, aim_new_slot(world, 0));
    int before = meter.requests;
    for (int i = 0; i < 5; i++) {
        run_steps(world, 1, DT);
        assert_ok(world, aim_new_slot(world, 0));
    }
    assert_int_equal(meter.requests, before);
    tl_world_destroy(world);
}

TEST(a_steady_turnover_of_agents_needs_no_more_room)
{
    Meter meter = {0};
    tl_world *world = metered_world(&meter, 1);
    assert_ok(world, define(world, 0));
    int before = 0;
    for (int i = 0; i < 5000; i++) {
        if (i == 1000) before = meter.requests;
        assert_ok(world, tl_agent_remove(world, spawn(world, "boid", V(i % 100, 5), V(0, 0))));
    }
    assert_int_equal(meter.requests, before);
    tl_world_destroy(world);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_request_may_fail_with_no_leak_and_no_half_change),
        cmocka_unit_test(a_flow_field_may_be_refused_and_goes_with_its_last_holder),
        cmocka_unit_test(looking_at_a_frozen_world_allocates_nothing),
        cmocka_unit_test(a_step_allocates_nothing),
        cmocka_unit_test(repeating_a_choice_allocates_nothing),
        cmocka_unit_test(a_steady_turnover_of_agents_needs_no_more_room),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
