/* Replacing the scene under running agents. */
#include "support.h"

#define ROAM                              \
    {                                     \
        "roam", TL_BEHAVIOURS({"wander"}) \
    }
#define CHASE                            \
    {                                    \
        "chase", TL_BEHAVIOURS({"seek"}) \
    }

static double number_of(tl_world *world, const char *action, const char *behaviour, const char *name)
{
    tl_setting setting;
    assert_ok(world, tl_world_setting(world, "cat", action, behaviour, name, &setting));
    return setting.number;
}

TEST(defaults_follow_the_kind_and_a_new_value_applies_at_once)
{
    tl_world *world = WORLD(.kinds = TL_KINDS({"cat", NULL, TL_ACTIONS(ROAM)}));
    tl_agent_id id = spawn(world, "cat", V(0, 0), V(2, 0));
    assert_near(number_of(world, NULL, NULL, "max_force"), 8, 0);
    const tl_setting *settings =
        TL_SETTINGS(TL_NUMBER("radius", 8), TL_NUMBER("mass", 3), TL_NUMBER("max_speed", 0.5));
    assert_ok(world, tl_world_define(world, SCENE(.kinds = TL_KINDS({"cat", settings, TL_ACTIONS(ROAM)}))));
    assert_near(number_of(world, NULL, NULL, "max_force"), 6, 0);
    assert_near(number_of(world, NULL, NULL, "range"), 80, 0);
    assert_near(number_of(world, "roam", "wander", "distance"), 48, 0);
    run_steps(world, 1, DT);
    assert_near(hypotf(state_of(world, id).velocity.x, state_of(world, id).velocity.y), 0.5, 1e-6);
    tl_world_destroy(world);
}

/* Where a wanderer ends, when the scene is replaced half way. The other cat shuffles the roster. */
static tl_vec2 end_of_wandering(const tl_scene_def *replacement)
{
    tl_world *world = WORLD(.kinds = TL_KINDS({"cat", NULL, TL_ACTIONS(ROAM)}));
    tl_agent_id other = spawn(world, "cat", V(9, 9), V(0, 0)), id = spawn(world, "cat", V(0, 0), V(0, 0));
    run_steps(world, 60, DT);
    if (replacement) {
        assert_ok(world, tl_agent_remove(world, other));
        assert_ok(world, tl_world_define(world, replacement));
    }
    run_steps(world, 60, DT);
    tl_vec2 end = state_of(world, id).position;
    tl_world_destroy(world);
    return end;
}

TEST(progress_follows_names_when_everything_changes_place)
{
    const tl_behaviour_def silent = {"wander", "silent", TL_SETTINGS(TL_NUMBER("weight", 0))};
    const tl_action_def *actions = TL_ACTIONS(CHASE, {"roam", TL_BEHAVIOURS(silent, {"wander"})});
    tl_vec2 undisturbed = end_of_wandering(NULL);
    tl_vec2 reordered = end_of_wandering(
        SCENE(.kinds = TL_KINDS({"dog"}, {"cat", TL_SETTINGS(TL_NUMBER("smoothing", 9)), actions})));
    assert_vector(reordered, undisturbed.x, undisturbed.y, 0);

    /* A renamed action starts afresh, which shows that progress matters to the result. */
    tl_vec2 renamed = end_of_wandering(
        SCENE(.kinds = TL_KINDS({"cat", NULL, TL_ACTIONS({"stroll", TL_BEHAVIOURS({"wander"})})})));
    assert_true(hypotf(renamed.x - undisturbed.x, renamed.y - undisturbed.y) > 1e-3);
}

TEST(an_agent_keeps_its_action_and_targets_or_takes_the_start_action)
{
    tl_world *world = WORLD(.kinds = TL_KINDS({"cat", NULL, TL_ACTIONS(ROAM, CHASE), "roam"}));
    tl_agent_id roamer = spawn(world, "cat", V(0, 0), V(0, 0)),
                chaser = spawn(world, "cat", V(5, 0), V(0, 0));
    assert_ok(world, tl_agent_act(world, chaser, "chase", AT_POINT(5, -9)));
    assert_ok(world, tl_agent_aim(world, chaser, "home", AT_AGENT(roamer)));
    assert_ok(world, tl_world_define(
                         world, SCENE(.kinds = TL_KINDS({"cat", NULL, TL_ACTIONS(CHASE, {"sit"}), "sit"}))));
    assert_string_equal(state_of(world, roamer).action, "sit");
    assert_string_equal(state_of(world, chaser).action, "chase");
    tl_target home;
    assert_ok(world, tl_agent_get_target(world, chaser, "home", &home));
    assert_int_equal(home.agent.serial, roamer.serial);
    run_steps(world, 1, DT);
    assert_vector(state_of(world, chaser).force, 0, -8, 1e-5);
    tl_world_destroy(world);
}

TEST(agents_go_with_their_kind_and_are_sensed_no_more)
{
    const tl_behaviour_def shy = {"separation", .settings = TL_SETTINGS(TL_TEXT("kinds", "cat"))};
    const tl_kind_def cat = {"cat", NULL, TL_ACTIONS({"keep off", TL_BEHAVIOURS(shy, {"cohesion"})})};
    tl_world *world = WORLD(.kinds = TL_KINDS({"ant"}, {"bee"}, {"dog"}, cat));
    tl_agent_id dog = spawn(world, "dog", V(1, 0), V(0, 0)), id = spawn(world, "cat", V(0, 0), V(0, 0)),
                nearest;
    run_steps(world, 1, DT);
    assert_true(state_of(world, id).force.x > 0);
    assert_ok(world, tl_world_define(world, SCENE(.kinds = TL_KINDS(cat))));
    assert_false(tl_agent_alive(world, dog));
    assert_ok(world, tl_agent_draw_steering(world, id, &(tl_debug_draw){0}));
    assert_ok(world, tl_agent_nearest(world, id, NULL, INFINITY, &nearest));
    assert_int_equal(nearest.serial, 0);
    run_steps(world, 1, DT);
    assert_vector(state_of(world, id).force, 0, 0, 0);
    tl_world_destroy(world);
}

TEST(new_bounds_take_in_the_agents)
{
    tl_world *world = WORLD(.kinds = TL_KINDS({"cat"}));
    tl_agent_id id = spawn(world, "cat", V(29.5, 8), V(0, 0)),
                other = spawn(world, "cat", V(0.5, 8), V(0, 0)), nearest;
    run_steps(world, 1, DT);
    assert_ok(world, tl_world_define(world, SCENE(BOX(0, 0, 10, 10), "wrap", TL_KINDS({"cat"}))));
    assert_vector(state_of(world, id).position, 9.5, 8, 0);
    assert_ok(world, tl_agent_nearest(world, id, NULL, 1.1f, &nearest));
    assert_int_equal(nearest.serial, other.serial);
    assert_ok(world, tl_world_define(world, SCENE(BOX(0, 0, 5, 5), "wall", TL_KINDS({"cat"}))));
    run_steps(world, 1, DT);
    assert_vector(state_of(world, id).position, 4.5, 4.5, 1e-5);
    tl_world_destroy(world);
}

TEST(a_scene_with_a_mistake_at_its_very_end_changes_nothing)
{
    const tl_scene_def *good = SCENE(.kinds = TL_KINDS({"cat", NULL, TL_ACTIONS(ROAM)}, {"dog"}));
    const tl_kind_def slow_cat = {"cat", TL_SETTINGS(TL_NUMBER("max_speed", 0.1)), TL_ACTIONS(CHASE)};
    const tl_scene_def *bad =
        SCENE(BOX(0, 0, 1, 1), "wrap", TL_KINDS(slow_cat, {"eel", NULL, TL_ACTIONS(ROAM), "rome"}));
    uint64_t hashes[2];
    for (int tries = 0; tries < 2; tries++) {
        tl_world *world = world_with(NULL, good);
        spawn(world, "cat", V(5, 5), V(0, 0));
        spawn(world, "dog", V(7, 5), V(1, 0));
        run_steps(world, 10, DT);
        if (tries) assert_int_equal(tl_world_define(world, bad), TL_ERROR_ARGUMENT);
        run_steps(world, 10, DT);
        hashes[tries] = tl_world_hash(world);
        tl_world_destroy(world);
    }
    assert_int_equal(hashes[0], hashes[1]);
}

TEST(a_scene_is_copied)
{
    char name[] = "cat";
    tl_vec2 route[] = {{1, 1}, {0, 7}};
    const tl_setting target = {"target", TL_VALUE_POINTS, .points = route, .count = 2};
    tl_world *world =
        WORLD(.kinds = TL_KINDS(
                  {name, NULL, TL_ACTIONS({name, TL_BEHAVIOURS({"seek", name, TL_SETTINGS(target)})})}));
    name[0] = 'b';
    route[1] = V(7, 0);
    tl_agent_id id = spawn(world, "cat", V(0, 0), V(0, 0));
    run_steps(world, 1, DT);
    assert_string_equal(state_of(world, id).action, "cat");
    assert_vector(state_of(world, id).force, 0, 8, 1e-5);
    tl_world_destroy(world);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(defaults_follow_the_kind_and_a_new_value_applies_at_once),
        cmocka_unit_test(progress_follows_names_when_everything_changes_place),
        cmocka_unit_test(an_agent_keeps_its_action_and_targets_or_takes_the_start_action),
        cmocka_unit_test(agents_go_with_their_kind_and_are_sensed_no_more),
        cmocka_unit_test(new_bounds_take_in_the_agents),
        cmocka_unit_test(a_scene_with_a_mistake_at_its_very_end_changes_nothing),
        cmocka_unit_test(a_scene_is_copied),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
