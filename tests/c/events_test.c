/* When `arrived` and `hit` are raised, and what an agent's status says. */
#include "support.h"

typedef struct Log {
    int counts[TL_EVENT_COUNT];
    tl_event last;
    int failures_left;
} Log;

static bool record(tl_world *world, const tl_event *event, void *context)
{
    Log *log = context;
    log->counts[event->type]++;
    log->last = *event;
    return log->failures_left-- <= 0;
}

static tl_world *logged_world(Log *log)
{
    const tl_action_def *actions =
        TL_ACTIONS({"go", TL_BEHAVIOURS({"arrive"})}, {"push", TL_BEHAVIOURS({"seek"})});
    return WORLD(.bounds = BOX(-20, -20, 20, 20),
                 .kinds = TL_KINDS({"cat", NULL, actions, .on_event = record, .context = log}));
}

static tl_agent_status status_of(tl_world *world, tl_agent_id id)
{
    tl_agent_status status;
    assert_ok(world, tl_agent_get_status(world, id, &status));
    return status;
}

static void keep_acting(tl_world *world, tl_agent_id id, const char *action, const tl_target *target,
                        int steps)
{
    for (int i = 0; i < steps; i++) {
        assert_ok(world, tl_agent_act(world, id, action, target));
        run_steps(world, 1, DT);
    }
}

TEST(arrived_is_raised_once_for_each_goal)
{
    Log log = {0};
    tl_world *world = logged_world(&log);
    tl_agent_id id = spawn(world, "cat", V(0, 0), V(0, 0));
    assert_int_equal(status_of(world, id), TL_AGENT_IDLE);
    keep_acting(world, id, "go", AT_POINT(4, 0), 100); /* too few to cover 4 at a speed of 2 */
    assert_int_equal(log.counts[TL_EVENT_ARRIVED], 0);
    assert_int_equal(status_of(world, id), TL_AGENT_MOVING);
    keep_acting(world, id, "go", AT_POINT(4, 0), 400);
    assert_int_equal(log.counts[TL_EVENT_ARRIVED], 1);
    assert_int_equal(log.last.agent.serial, id.serial);
    assert_int_equal(status_of(world, id), TL_AGENT_ARRIVED);
    keep_acting(world, id, "go", AT_POINT(4, 3), 400);
    assert_int_equal(log.counts[TL_EVENT_ARRIVED], 2);
    assert_int_equal(log.counts[TL_EVENT_HIT], 0);
    tl_world_destroy(world);
}

TEST(a_removed_target_gives_no_force)
{
    Log log = {0};
    tl_world *world = logged_world(&log);
    tl_agent_id id = spawn(world, "cat", V(0, 0), V(0, 0)), prey = spawn(world, "cat", V(0, 9), V(0, 0));
    keep_acting(world, id, "push", AT_AGENT(prey), 1);
    assert_vector(state_of(world, id).force, 0, 8, 1e-5);
    assert_ok(world, tl_agent_remove(world, prey));
    spawn(world, "cat", V(9, 0), V(0, 0)); /* takes the prey's slot */
    run_steps(world, 1, DT);
    assert_vector(state_of(world, id).force, 0, 0, 0);
    assert_int_equal(status_of(world, id), TL_AGENT_IDLE);
    tl_world_destroy(world);
}

TEST(sliding_along_a_wall_is_one_hit_and_coming_back_is_another)
{
    Log log = {0};
    tl_world *world = logged_world(&log);
    add_wall(world, V(-16, -12), V(16, 12));
    tl_agent_id id = spawn(world, "cat", V(0, -3), V(0, 0));
    keep_acting(world, id, "push", AT_POINT(5, 12), 400);
    assert_int_equal(log.counts[TL_EVENT_HIT], 1);
    assert_vector(log.last.normal, 0.6, -0.8, 1e-5);
    keep_acting(world, id, "push", AT_POINT(5, -12), 60);
    keep_acting(world, id, "push", AT_POINT(5, 12), 200);
    assert_int_equal(log.counts[TL_EVENT_HIT], 2);
    tl_world_destroy(world);
}

TEST(the_bounds_are_hit_too)
{
    Log log = {0};
    tl_world *world = logged_world(&log);
    spawn(world, "cat", V(18, 0), V(2, 0));
    run_steps(world, 40, DT); /* it touches after 45 */
    assert_int_equal(log.counts[TL_EVENT_HIT], 0);
    run_steps(world, 60, DT);
    assert_int_equal(log.counts[TL_EVENT_HIT], 1);
    assert_vector(log.last.normal, -1, 0, 1e-6);
    tl_world_destroy(world);
}

TEST(a_failed_handler_loses_no_later_event)
{
    Log log = {.failures_left = 1};
    tl_world *world = logged_world(&log);
    spawn(world, "cat", V(19, 0), V(2, 0));
    tl_agent_id second = spawn(world, "cat", V(0, 19), V(0, 2));
    assert_int_equal(tl_world_step(world, 1), TL_ERROR_CALLBACK);
    assert_int_equal(log.counts[TL_EVENT_HIT], 1);
    run_steps(world, 3, DT);
    assert_int_equal(log.counts[TL_EVENT_HIT], 2);
    assert_int_equal(log.last.agent.serial, second.serial);
    assert_vector(log.last.normal, 0, -1, 1e-6);
    tl_world_destroy(world);
}

static bool vanish(tl_world *world, const tl_event *event, void *context)
{
    ++*(int *)context;
    assert_ok(world, tl_agent_remove(world, event->agent));
    spawn(world, "cat", V(5, 5), V(0, 0));
    return true;
}

/* It arrives and hits in one step, and another takes its slot between the two. */
TEST(an_agent_removed_by_its_handler_hears_no_more)
{
    int calls = 0;
    tl_world *world =
        WORLD(.bounds = BOX(0, 0, 10, 10), .kinds = TL_KINDS({"cat", TL_SETTINGS(TL_NUMBER("max_force", 0)),
                                                              TL_ACTIONS({"go", TL_BEHAVIOURS({"arrive"})}),
                                                              .on_event = vanish, .context = &calls}));
    tl_agent_id id = spawn(world, "cat", V(9.49, 5), V(2, 0));
    assert_ok(world, tl_agent_act(world, id, "go", AT_POINT(9.49, 5)));
    run_steps(world, 3, DT);
    assert_int_equal(calls, 1);
    assert_int_equal(count_of(world, NULL), 1);
    tl_world_destroy(world);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arrived_is_raised_once_for_each_goal),
        cmocka_unit_test(a_removed_target_gives_no_force),
        cmocka_unit_test(sliding_along_a_wall_is_one_hit_and_coming_back_is_another),
        cmocka_unit_test(the_bounds_are_hit_too),
        cmocka_unit_test(a_failed_handler_loses_no_later_event),
        cmocka_unit_test(an_agent_removed_by_its_handler_hears_no_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
