/* Bodies among vehicles: collision, and crowds. Every body has a radius of 0.5. */
#include "carriages.h"

typedef struct Hits {
    int count;
    tl_vec2 normal;
} Hits;

static bool note_hit(tl_world *world, const tl_event *event, void *context)
{
    (void)world;
    Hits *hits = context;
    if (event->type == TL_EVENT_HIT) *hits = (Hits){hits->count + 1, event->normal};
    return true;
}

static tl_world *street(const tl_box *bounds, const char *edges, Hits *hits)
{
    const tl_action_def *actions =
        TL_ACTIONS({"go", TL_BEHAVIOURS({"arrive"})}, {"navigate", TL_BEHAVIOURS({"navigate"})});
    return WORLD(bounds, edges,
                 .kinds =
                     TL_KINDS({"puck", TL_SETTINGS(TL_NUMBER("max_speed", 1e5)),
                               .on_event = hits ? note_hit : NULL, .context = hits},
                              {"ball", TL_SETTINGS(TL_TEXT("locomotion", "ball"), TL_NUMBER("max_speed", 1e5),
                                                   TL_NUMBER("bounce", 1), TL_NUMBER("friction", 0))},
                              {"ghost", TL_SETTINGS(TL_FLAG("ghost", true))}, {"walker", NULL, actions},
                              {"avoider", TL_SETTINGS(TL_FLAG("avoidance", true)), actions}));
}

static tl_vec2 position_of(tl_world *world, tl_agent_id id)
{
    return state_of(world, id).position;
}

static tl_vehicle_id drive(tl_world *world, tl_vehicle_id id, tl_vec2 velocity, float spin)
{
    assert_ok(world, tl_vehicle_set_velocity(world, id, velocity, spin));
    return id;
}

TEST(a_body_slides_along_a_part_with_one_hit_and_a_ghost_passes)
{
    Hits hits = {0};
    tl_world *world = street(NULL, NULL, &hits);
    put_vehicle(world, V(0, 0), 0, SLAB(20, 2));
    tl_agent_id puck = spawn(world, "puck", V(-5, -3), V(1, 1)),
                ghost = spawn(world, "ghost", V(0, -3), V(0, 1));
    run_steps(world, 360, DT);
    assert_vector(position_of(world, puck), 1, -1.5, 1e-3);
    assert_vector(state_of(world, puck).velocity, 1, 0, 1e-5);
    assert_vector(position_of(world, ghost), 0, 3, 1e-3);
    assert_int_equal(hits.count, 1);
    assert_vector(hits.normal, 0, -1, 1e-5);
    tl_world_destroy(world);
}

TEST(a_ball_bounces_relative_to_the_part)
{
    tl_world *world = street(NULL, NULL, NULL);
    drive(world, put_vehicle(world, V(0, 0), 0, SLAB(2, 10)), V(3, 0), 0);
    tl_agent_id ball = spawn(world, "ball", V(5.5, 0), V(-2, 1));
    run_steps(world, 60, DT);
    assert_vector(state_of(world, ball).velocity, 8, 1, 1e-3);
    assert_vector(position_of(world, ball), 5.5 - 2 * 0.8 + 8 * 0.2, 1, 1e-3);
    tl_world_destroy(world);
}

TEST(nothing_tunnels_at_any_speed_of_either)
{
    Dice dice = {7};
    for (int trial = 0; trial < 500; trial++) {
        tl_world *world = street(NULL, NULL, NULL);
        double angle = roll(&dice, 0, TURN), x = cos(angle), y = sin(angle);
        double own = trial % 3 == 0 ? 0 : pow(10, roll(&dice, 1, 4));
        double its = trial % 3 == 1 ? 0 : pow(10, roll(&dice, 1, 4));
        tl_vehicle_id id = put_vehicle(world, V(0, 0), (float)angle, SLAB(0.01f, 6));
        drive(world, id, V(its * x, its * y), 0);
        tl_agent_id puck = spawn(world, "puck", V(2 * x, 2 * y), V(-own * x, -own * y));
        run_steps(world, 12, DT);
        tl_vec2 body = position_of(world, puck), slab = vehicle_state(world, id).position;
        assert_near((body.x - slab.x) * x + (body.y - slab.y) * y, 0.505, 0.01);
        tl_world_destroy(world);
    }
}

TEST(a_turning_part_sweeps_a_body_before_it)
{
    for (int spin = 1; spin <= 128; spin *= 2) {
        tl_world *world = street(NULL, NULL, NULL);
        tl_vehicle_id id = put_vehicle(world, V(0, 0), 0, PARTS({{50, 0}, 100, 0.02f, 0}));
        drive(world, id, V(0, 0), (float)spin);
        tl_agent_id puck = spawn(world, "puck", V(3, 0.6), V(0, 0));
        for (int step = 1; step * spin * DT < 2.5; step++) {
            run_steps(world, 1, DT);
            tl_vec2 at = position_of(world, puck);
            double angle = step * spin * DT, ahead = at.y * cos(angle) - at.x * sin(angle);
            expect(ahead > 0.5 && ahead < 1.5, "at spin %d it is %g ahead", spin, ahead);
        }
        tl_world_destroy(world);
    }
}

TEST(a_fast_pocket_takes_a_body_along)
{
    tl_world *world = street(NULL, NULL, NULL);
    tl_vehicle_id id =
        put_vehicle(world, V(0, 0), 0, PARTS({{2, 1}, 6, 0.1f, 0.5f}, {{2, -1}, 6, 0.1f, -0.5f}));
    drive(world, id, V(600, 0), 0);
    tl_agent_id puck = spawn(world, "puck", V(8, 0.7), V(0, 0));
    run_steps(world, 10, DT);
    tl_vec2 at = position_of(world, puck);
    expect(at.x > 100 && at.x < 103, "it is at %g", at.x);
    assert_near(distance_to_vehicle(world, id, at), 0.5, 0.01);
    tl_world_destroy(world);
}

TEST(no_vehicle_pushes_a_body_through_a_wall)
{
    Dice dice = {11};
    for (int trial = 0; trial < 300; trial++) {
        tl_world *world = street(NULL, NULL, NULL);
        add_wall(world, V(0, -1e4), V(0, 1e4));
        float speed = (float)pow(10, roll(&dice, 0.5, 3));
        tl_vehicle_id id =
            put_vehicle(world, V(-9, 0), trial % 4 ? (float)roll(&dice, 0, TURN) : 0, CARRIAGE);
        drive(world, id, V(speed, 0), trial % 2 ? (float)roll(&dice, -3, 3) : 0);
        const char *kinds[] = {"puck", "ball", "walker", "avoider"};
        tl_agent_id bodies[4];
        for (int i = 0; i < 4; i++)
            bodies[i] = spawn(world, kinds[i], roll_point(&dice, *BOX(-3, -2, -0.5, 2)), V(0, 0));
        assert_ok(world, tl_agent_act(world, bodies[2], "navigate", AT_POINT(-0.6, 0)));
        for (int step = 0; step * DT * speed < 18; step++) {
            run_steps(world, 1, DT);
            for (int i = 0; i < 4; i++) {
                float x = position_of(world, bodies[i]).x;
                expect(x < -0.45, "in trial %d a %s is at %g", trial, kinds[i], x);
            }
        }
        tl_world_destroy(world);
    }
}

TEST(a_body_that_is_inside_is_lifted_to_the_nearest_free_place)
{
    Dice dice = {3};
    for (int trial = 0; trial < 200; trial++) {
        tl_world *world = street(NULL, NULL, NULL);
        tl_part parts[5];
        for (int i = 0; i < COUNT_OF(parts); i++)
            parts[i] = (tl_part){i ? roll_direction(&dice, 2) : V(0, 0), (float)roll(&dice, 1, 5),
                                 (float)roll(&dice, 1, 3), (float)roll(&dice, 0, TURN)};
        tl_vehicle_id id = put_vehicle(world, V(50, 0), 0, parts, COUNT_OF(parts));
        tl_agent_id puck = spawn(world, "puck", V(0, 0), V(0, 0));
        run_steps(world, 2, DT);
        assert_ok(world, tl_vehicle_place(world, id, roll_direction(&dice, 0.3), 1));
        run_steps(world, 1, DT);
        tl_vec2 at = position_of(world, puck);
        expect(distance_to_vehicle(world, id, at) > 0.499, "trial %d leaves it overlapping", trial);
        assert_vector(state_of(world, puck).velocity, 0, 0, 0);
        /* Square corners reach 0.71 from a part, and the ways tried are 11 degrees apart. */
        for (int i = 0; i < 100; i++)
            expect(distance_to_vehicle(world, id, roll_direction(&dice, hypotf(at.x, at.y) - 0.3)) < 0.71,
                   "trial %d has a nearer place", trial);
        tl_world_destroy(world);
    }
}

TEST(a_navigator_walks_out_and_not_through_a_wall)
{
    tl_world *world = street(NULL, NULL, NULL);
    add_wall(world, V(-20, -0.8), V(20, -0.8));
    tl_vehicle_id id = put_vehicle(world, V(0, 1), 0, SLAB(12, 4));
    tl_agent_id walker = spawn(world, "walker", V(0, 0), V(0, 0));
    assert_ok(world, tl_agent_act(world, walker, "navigate", AT_POINT(0, 9)));
    run_steps(world, 30, DT);
    assert_vector(position_of(world, walker), 0, 1, 1e-3);
    run_steps(world, 80, DT);
    expect(distance_to_vehicle(world, id, position_of(world, walker)) > 0.499, "it is still inside");
    tl_world_destroy(world);
}

TEST(a_push_crosses_a_seam_and_searches_follow_it)
{
    tl_world *world = street(BOX(0, 0, 100, 100), "wrap", NULL);
    drive(world, put_vehicle(world, V(90, 50), 0, SLAB(2, 4)), V(1200, 0), 0);
    tl_agent_id walker = spawn(world, "walker", V(2, 50), V(0, 0));
    for (int i = 0; i < 400; i++) spawn(world, "ghost", V(i % 20 * 5, (i - i % 20) / 4.0), V(0, 0));
    run_steps(world, 2, DT);
    assert_vector(position_of(world, walker), 31.5, 50, 1e-3);
    tl_agent_id found;
    assert_ok(world, tl_world_nearest(world, V(31.5, 50), "walker", 0.1f, &found));
    assert_int_equal(found.serial, walker.serial);
    tl_world_destroy(world);
}

/* Two streams meet beside a vehicle, and keeping right turns one of them toward it. */
static int touched_in_a_stream(float speed)
{
    tl_world *world = street(NULL, NULL, NULL);
    tl_vehicle_id id = drive(world, put_vehicle(world, V(0, 2), 0, SLAB(200, 2)), V(0, -speed), 0);
    tl_agent_id agents[24];
    for (int i = 0; i < COUNT_OF(agents); i++) {
        double side = i % 2 ? 1 : -1, y = 0.2 - 1.2 * (i / 2 % 2);
        agents[i] = spawn(world, "avoider", V(side * (3 + 0.4 * i), y), V(0, 0));
        assert_ok(world, tl_agent_act(world, agents[i], "go", AT_POINT(-side * 60, y - 10 * speed)));
    }
    uint32_t touched = 0;
    for (int step = 0; step < 480; step++) {
        run_steps(world, 1, DT);
        for (int i = 0; i < COUNT_OF(agents); i++) {
            tl_agent_state state = state_of(world, agents[i]);
            if (distance_to_vehicle(world, id, state.position) > state.radius + 0.01) continue;
            expect(state.velocity.y < 1e-3, "somebody closes on it at %g", state.velocity.y);
            touched |= 1u << i;
        }
    }
    tl_world_destroy(world);
    return __builtin_popcount(touched);
}

TEST(avoiding_each_other_steers_nobody_into_a_vehicle)
{
    assert_int_equal(touched_in_a_stream(0), 0);
    /* One whose neighbours leave it no room to back away is caught up. */
    assert_in_range(touched_in_a_stream(0.2f) + touched_in_a_stream(0.4f), 0, 2);
}

TEST(an_avoider_walks_along_a_side_and_into_a_pocket)
{
    tl_world *world = street(NULL, NULL, NULL);
    put_vehicle(world, V(0, 0), 0, CARRIAGE);
    tl_agent_id inward = spawn(world, "avoider", V(8, 0), V(0, 0)),
                along = spawn(world, "avoider", V(7, 1.93), V(0, 0));
    assert_ok(world, tl_agent_act(world, inward, "go", AT_POINT(2.6, 0.2)));
    assert_ok(world, tl_agent_act(world, along, "go", AT_POINT(-3, 1.93)));
    run_steps(world, 480, DT);
    assert_vector(position_of(world, inward), 2.6, 0.2, 0.05);
    assert_vector(position_of(world, along), -3, 1.93, 0.05);
    tl_world_destroy(world);
}

TEST(a_crowd_recovers_from_a_vehicle_that_ploughs_into_it)
{
    tl_world *world = street(NULL, NULL, NULL);
    tl_vehicle_id id = drive(world, put_vehicle(world, V(-8, 5), 0, CARRIAGE), V(4, 0), 0);
    tl_agent_id agents[100];
    for (int i = 0; i < COUNT_OF(agents); i++)
        agents[i] = spawn(world, "avoider", V(i % 10 * 1.1, (i - i % 10) * 0.11), V(0, 0));
    for (int step = 0; step < 900; step++) {
        if (step == 200) drive(world, id, V(0, 0), 0);
        run_steps(world, 1, DT);
        for (int i = 0; i < COUNT_OF(agents); i++) {
            tl_agent_state state = state_of(world, agents[i]);
            double distance = distance_to_vehicle(world, id, state.position);
            expect(distance > 0.49, "a centre is %g from a part", distance);
            expect(hypotf(state.velocity.x, state.velocity.y) < 4 + 2, "somebody is shot away");
        }
    }
    for (int i = 0; i < COUNT_OF(agents); i++) {
        tl_agent_list near;
        assert_ok(world, tl_agent_nearby(world, agents[i], NULL, 0.99f, &near));
        assert_int_equal(near.count, 0);
    }
    tl_world_destroy(world);
}

TEST(an_explanation_shows_the_push)
{
    tl_world *world = street(NULL, NULL, NULL);
    tl_vehicle_id id = drive(world, put_vehicle(world, V(0, 0), 0, SLAB(2, 4)), V(3, 0), 0);
    tl_agent_id puck = spawn(world, "puck", V(1.52, 0), V(0, 0));
    run_steps(world, 1, DT);
    assert_ok(world, tl_vehicle_remove(world, id));
    tl_explanation explanation;
    assert_ok(world, tl_agent_explain(world, puck, &explanation));
    assert_true(explanation.limits & TL_LIMIT_CONTACT);
    assert_vector(explanation.delivered, 3 / DT, 0, 1e-2);
    tl_world_destroy(world);
}

TEST(extreme_vehicles_leave_every_body_finite)
{
    Dice dice = {17};
    const char *edges[] = {"wall", "wrap", "open"}, *kinds[] = {"puck", "ball", "walker", "avoider"};
    for (int trial = 0; trial < 150; trial++) {
        tl_world *world = street(BOX(-6, -6, 6, 6), edges[trial % 3], NULL);
        for (int i = 0; i < 3; i++) {
            float length = (float)pow(10, roll(&dice, -3, 3)), width = (float)pow(10, roll(&dice, -3, 3));
            tl_vehicle_id id = put_vehicle(world, roll_direction(&dice, 3), (float)i, SLAB(length, width));
            if (i > 0)
                drive(world, id, roll_direction(&dice, pow(10, roll(&dice, -9, 8))),
                      (float)pow(10, roll(&dice, -44, 8)));
        }
        tl_agent_id bodies[8];
        for (int i = 0; i < COUNT_OF(bodies); i++)
            bodies[i] = spawn(world, kinds[i % 4], roll_direction(&dice, 4), roll_direction(&dice, 50));
        assert_ok(world, tl_agent_act(world, bodies[3], "navigate", AT_POINT(0, 0)));
        for (int step = 0; step < 8; step++) run_steps(world, 1, step == 3 ? 0 : pow(10, roll(&dice, -8, 1)));
        for (int i = 0; i < COUNT_OF(bodies); i++) {
            tl_agent_state state = state_of(world, bodies[i]);
            expect(isfinite(state.position.x + state.position.y + state.velocity.x + state.velocity.y),
                   "trial %d loses a %s", trial, state.kind);
            expect(trial % 3 == 2 || fmaxf(fabsf(state.position.x), fabsf(state.position.y)) <= 6,
                   "trial %d puts a %s out of bounds", trial, state.kind);
        }
        tl_world_destroy(world);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_body_slides_along_a_part_with_one_hit_and_a_ghost_passes),
        cmocka_unit_test(a_ball_bounces_relative_to_the_part),
        cmocka_unit_test(nothing_tunnels_at_any_speed_of_either),
        cmocka_unit_test(a_turning_part_sweeps_a_body_before_it),
        cmocka_unit_test(a_fast_pocket_takes_a_body_along),
        cmocka_unit_test(no_vehicle_pushes_a_body_through_a_wall),
        cmocka_unit_test(a_body_that_is_inside_is_lifted_to_the_nearest_free_place),
        cmocka_unit_test(a_navigator_walks_out_and_not_through_a_wall),
        cmocka_unit_test(a_push_crosses_a_seam_and_searches_follow_it),
        cmocka_unit_test(avoiding_each_other_steers_nobody_into_a_vehicle),
        cmocka_unit_test(an_avoider_walks_along_a_side_and_into_a_pocket),
        cmocka_unit_test(a_crowd_recovers_from_a_vehicle_that_ploughs_into_it),
        cmocka_unit_test(an_explanation_shows_the_push),
        cmocka_unit_test(extreme_vehicles_leave_every_body_finite),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
