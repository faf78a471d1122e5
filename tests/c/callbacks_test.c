/* The scene's own functions: when they run, and what they may do to the world meanwhile. */
#include "support.h"

typedef struct Script {
    char calls[64]; /* u for update, s for steer, e for an event, and a thinker's serial */
    char failing;   /* the call that returns false */
    tl_agent_id ids[5];
} Script;

static bool note(Script *script, char call)
{
    script->calls[strlen(script->calls)] = call;
    return call != script->failing;
}

static bool note_update(tl_world *world, double dt, void *context)
{
    assert_int_equal(tl_world_step(world, dt), TL_ERROR_BUSY);
    return note(context, 'u');
}

static bool note_think(tl_world *world, tl_agent_id agent, double dt, void *context)
{
    assert_int_equal(tl_world_step(world, dt), TL_ERROR_BUSY);
    assert_string_equal(tl_world_error(world), "cannot step inside a step");
    return note(context, (char)('0' + agent.serial));
}

static bool note_steer(tl_world *world, tl_agent_id agent, double dt, tl_vec2 *force, void *context)
{
    assert_int_equal(tl_world_step(world, dt), TL_ERROR_BUSY);
    return note(context, 's');
}

static bool note_event(tl_world *world, const tl_event *event, void *context)
{
    assert_int_equal(tl_world_step(world, DT), TL_ERROR_BUSY);
    return note(context, 'e');
}

/* The elder stands later in the grid, and is about to hit the wall. */
static tl_world *noting_world(Script *script)
{
    const tl_action_def *actions =
        TL_ACTIONS({"go", TL_BEHAVIOURS({.steer = note_steer, .context = script})});
    tl_world *world = WORLD(.bounds = BOX(0, 0, 50, 50), .update = note_update, .context = script,
                            .kinds = TL_KINDS({"cat", NULL, actions, NULL, note_think, note_event, script}));
    spawn(world, "cat", V(49.49, 45), V(2, 0));
    spawn(world, "cat", V(5, 5), V(1, 0));
    return world;
}

TEST(a_step_calls_each_layer_in_turn_and_agents_in_spawn_order)
{
    Script script = {0};
    tl_world *world = noting_world(&script);
    run_steps(world, 2, DT);
    assert_string_equal(script.calls, "u12sseu12ss");
    tl_world_destroy(world);
}

TEST(a_failure_before_steering_leaves_the_world_as_it_was)
{
    const char *const stories[] = {"u", "u1", "u12", "u12s"};
    for (int i = 0; i < COUNT_OF(stories); i++) {
        Script script = {.failing = stories[i][i]};
        tl_world *world = noting_world(&script);
        uint64_t before = tl_world_hash(world);
        assert_int_equal(tl_world_step(world, DT), TL_ERROR_CALLBACK);
        assert_string_equal(script.calls, stories[i]);
        assert_int_equal(tl_world_hash(world), before);
        script.failing = 0;
        run_steps(world, 1, DT);
        assert_int_equal(tl_world_frame(world), 1);
        tl_world_destroy(world);
    }
}

TEST(sixty_sixtieths_make_a_second)
{
    tl_world *world = tl_world_create(NULL);
    for (int second = 1; second <= 100; second++) {
        run_steps(world, 60, DT);
        assert_near(tl_world_time(world), second, 0);
    }
    tl_world_destroy(world);
}

/* The second thinker removes the next, itself and the one before, and spawns into their slots. */
static bool meddle(tl_world *world, tl_agent_id agent, double dt, void *context)
{
    Script *script = context;
    if (agent.serial == 2) {
        for (int i = 2; i >= 0; i--) assert_ok(world, tl_agent_remove(world, script->ids[i]));
        for (int i = 0; i < 2; i++) spawn(world, "cat", V(i, 0), V(0, 0));
    }
    return note_think(world, agent, dt, context);
}

TEST(the_removed_do_not_think_and_the_newborn_wait_for_the_next_step)
{
    Script script = {0};
    tl_world *world = WORLD(.update = note_update, .context = &script,
                            .kinds = TL_KINDS({"cat", .think = meddle, .context = &script}));
    for (int i = 0; i < 5; i++) script.ids[i] = spawn(world, "cat", V(-10 * i, 0), V(0, 0));
    run_steps(world, 2, DT);
    assert_string_equal(script.calls, "u1245u4567");
    tl_world_destroy(world);
}

static bool breed(tl_world *world, tl_agent_id agent, double dt, void *context)
{
    tl_vec2 position = state_of(world, agent).position;
    for (int i = 0; i < 9; i++) spawn(world, "cat", V(position.x + i, position.y - agent.serial), V(1, 0));
    return true;
}

TEST(a_think_may_spawn_enough_to_move_every_array)
{
    tl_world *world =
        WORLD(.kinds =
                  TL_KINDS({"cat", NULL, TL_ACTIONS({"roam", TL_BEHAVIOURS({"wander"})}), .think = breed}));
    spawn(world, "cat", V(0, 0), V(0, 0));
    run_steps(world, 4, DT);
    assert_int_equal(count_of(world, NULL), 10000);
    tl_world_destroy(world);
}

static bool abolish_cats(tl_world *world, tl_agent_id agent, double dt, void *context)
{
    assert_ok(world, tl_world_define(
                         world, SCENE(.kinds = TL_KINDS({"dog", .think = note_think, .context = context}))));
    return note(context, 'd');
}

TEST(a_think_may_replace_the_scene_and_its_own_kind)
{
    Script script = {0};
    tl_world *world = WORLD(.kinds = TL_KINDS({"cat", .think = abolish_cats, .context = &script}, {"dog"}));
    for (int i = 0; i < 5; i++) spawn(world, i % 2 ? "dog" : "cat", V(i, 0), V(0, 0));
    run_steps(world, 2, DT);
    assert_string_equal(script.calls, "d2424");
    assert_int_equal(count_of(world, NULL), 2);
    tl_world_destroy(world);
}

static bool try_to_meddle(tl_world *world, tl_agent_id agent, double dt, tl_vec2 *force, void *context)
{
    tl_obstacle_def circle = {TL_SHAPE_CIRCLE, &V(9, 9), 1, 1};
    uint64_t before = tl_world_hash(world);
    assert_int_equal(tl_agent_spawn(world, "cat", NULL, NULL), TL_ERROR_BUSY);
    assert_int_equal(tl_agent_remove(world, agent), TL_ERROR_BUSY);
    assert_int_equal(tl_agent_place(world, agent, V(1, 1), 0), TL_ERROR_BUSY);
    assert_int_equal(tl_agent_impulse(world, agent, V(1, 1)), TL_ERROR_BUSY);
    assert_int_equal(tl_agent_act(world, agent, "go", AT_POINT(1, 1)), TL_ERROR_BUSY);
    assert_int_equal(tl_agent_aim(world, agent, "home", AT_POINT(1, 1)), TL_ERROR_BUSY);
    assert_int_equal(tl_obstacle_add(world, &circle, NULL), TL_ERROR_BUSY);
    assert_int_equal(tl_obstacle_remove(world, *(tl_obstacle_id *)context), TL_ERROR_BUSY);
    assert_int_equal(tl_world_define(world, SCENE(0)), TL_ERROR_BUSY);
    assert_int_equal(tl_world_hash(world), before);
    *force = V(count_of(world, "cat"), tl_world_frame(world) == 0 ? 2 : NAN);
    return true;
}

TEST(a_behaviour_may_only_read_and_must_give_a_finite_force)
{
    tl_obstacle_id circle;
    const tl_behaviour_def mine = {NULL, "mine", TL_SETTINGS(TL_NUMBER("weight", 3)), try_to_meddle, &circle};
    tl_world *world = WORLD(.kinds = TL_KINDS({"cat", NULL, TL_ACTIONS({"go", TL_BEHAVIOURS(mine)})}));
    circle = add_circle(world, V(-9, 0), 1);
    tl_agent_id id = spawn(world, "cat", V(0, 0), V(0, 0));
    run_steps(world, 1, DT);
    assert_vector(state_of(world, id).force, 3, 6, 1e-6);
    assert_int_equal(tl_world_step(world, DT), TL_ERROR_CALLBACK);
    assert_string_equal(tl_world_error(world), "behaviour \"mine\" gave a force that is not finite");
    tl_world_destroy(world);
}

enum { THINKERS = 300 };

typedef struct Tally {
    int by_agent[THINKERS + 1], this_step;
    double seconds[THINKERS + 1];
} Tally;

static bool tally_think(tl_world *world, tl_agent_id agent, double dt, void *context)
{
    Tally *tally = context;
    tally->by_agent[agent.serial]++;
    tally->seconds[agent.serial] += dt;
    tally->this_step++;
    return true;
}

static void check_thinking(double period, int steps_per_second, int thoughts_in_two_seconds)
{
    Tally tally = {0};
    tl_world *world = WORLD(.kinds = TL_KINDS({"cat", TL_SETTINGS(TL_NUMBER("think_every", period)),
                                               .think = tally_think, .context = &tally}));
    for (int i = 0; i < THINKERS; i++) spawn(world, "cat", V(i, 0), V(0, 0));
    for (int step = 0; step < 2 * steps_per_second; step++) {
        tally.this_step = 0;
        run_steps(world, 1, 1.0 / steps_per_second);
        assert_near(tally.this_step, THINKERS * thoughts_in_two_seconds / (2.0 * steps_per_second), 3);
    }
    for (int serial = 1; serial <= THINKERS; serial++) {
        assert_int_equal(tally.by_agent[serial], thoughts_in_two_seconds);
        assert_near(tally.seconds[serial], 2, 1e-6);
    }
    tl_world_destroy(world);
}

TEST(think_every_keeps_its_period_and_spreads_the_work_over_the_steps)
{
    check_thinking(0.5, 60, 4);
    check_thinking(0.5, 7, 4);
    check_thinking(0.04, 60, 50);
    check_thinking(0.001, 60, 120);
    check_thinking(0, 60, 120);
}

static void assert_even_thinking(tl_world *world, Tally *tally, int count)
{
    for (int step = 0; step < 6; step++) {
        tally->this_step = 0;
        run_steps(world, 1, 1.0 / 60);
        assert_near(tally->this_step, count / 6.0, 2);
    }
}

/* Every 8th, 13th or 21st multiple of the golden ratio falls near the one before. */
TEST(think_every_spreads_each_kind_among_others_and_after_removals)
{
    for (int stride = 2; stride <= 21; stride++) {
        Tally tally = {0};
        tl_world *world = WORLD(.kinds = TL_KINDS({"cat", TL_SETTINGS(TL_NUMBER("think_every", 0.1)),
                                                   .think = tally_think, .context = &tally},
                                                  {.name = "dog"}));
        for (int i = 0; i < THINKERS; i++) spawn(world, i % stride == 0 ? "cat" : "dog", V(i, 0), V(0, 0));
        int cats = (THINKERS + stride - 1) / stride;
        assert_even_thinking(world, &tally, cats);

        /* The worst loss: all who think in one half of the period. */
        tally = (Tally){0};
        run_steps(world, 3, 1.0 / 60);
        tl_agent_list all;
        assert_int_equal(tl_world_agents(world, "cat", &all), TL_OK);
        for (int i = 0; i < all.count; i++)
            if (tally.by_agent[all.ids[i].serial] > 0) cats -= tl_agent_remove(world, all.ids[i]) == TL_OK;
        assert_even_thinking(world, &tally, cats);
        tl_world_destroy(world);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_step_calls_each_layer_in_turn_and_agents_in_spawn_order),
        cmocka_unit_test(a_failure_before_steering_leaves_the_world_as_it_was),
        cmocka_unit_test(sixty_sixtieths_make_a_second),
        cmocka_unit_test(the_removed_do_not_think_and_the_newborn_wait_for_the_next_step),
        cmocka_unit_test(a_think_may_spawn_enough_to_move_every_array),
        cmocka_unit_test(a_think_may_replace_the_scene_and_its_own_kind),
        cmocka_unit_test(a_behaviour_may_only_read_and_must_give_a_finite_force),
        cmocka_unit_test(think_every_keeps_its_period_and_spreads_the_work_over_the_steps),
        cmocka_unit_test(think_every_spreads_each_kind_among_others_and_after_removals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
