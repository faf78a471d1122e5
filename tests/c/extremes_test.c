/* Whatever the descriptions allow must be safe: random scenes, made of the ends of every range, keep all
 * numbers finite and within the body's limits. */
#include "support.h"

enum { SCENES = 1500, AGENTS = 6 };

/* Leaves some numbers at their defaults, and sets the rest to one end of their range. */
static void roll_settings(Dice *dice, const tl_description *description, tl_setting *settings)
{
    for (int i = 0; i < description->option_count; i++) {
        const tl_option_info *option = description->options[i];
        int choice = roll_below(dice, 4);
        if (choice > 1) continue;
        if (option->type == TL_OPTION_NUMBER || option->type == TL_OPTION_INTEGER)
            *settings++ = (tl_setting)TL_NUMBER(option->name, choice ? option->max : option->min);
        if (option->type == TL_OPTION_FLAG) *settings++ = (tl_setting)TL_FLAG(option->name, choice);
        if (option->type == TL_OPTION_CHOICE)
            *settings++ = (tl_setting)TL_TEXT(option->name, option->choices[choice]);
    }
}

static tl_world *roll_world(Dice *dice, float size)
{
    static const char *const EDGES[] = {"wall", "wrap", "open"};
    tl_description description;
    int types = 0;
    while (tl_describe_behaviour(types, &description)) types++;
    tl_setting settings[3][TL_MAX_OPTIONS + 1] = {0};
    tl_behaviour_def behaviours[3] = {0};
    for (int i = 0; i < 2; i++) {
        /* An action may have only one navigate. */
        do tl_describe_behaviour(roll_below(dice, types), &description);
        while (i == 1 && !strcmp(description.name, "navigate") && !strcmp(behaviours[0].type, "navigate"));
        roll_settings(dice, &description, settings[i]);
        behaviours[i] = (tl_behaviour_def){description.name, i ? "second" : "first", settings[i]};
    }
    tl_describe_kind(&description);
    roll_settings(dice, &description, settings[2]);
    return WORLD(BOX(-size, -size, size, size), EDGES[roll_below(dice, 3)],
                 TL_KINDS({"odd", settings[2], TL_ACTIONS({"go", behaviours})}));
}

/* Few distinct points, so that agents, targets and corners often coincide. */
static tl_vec2 roll_lattice_point(Dice *dice, float size)
{
    int x = roll_below(dice, 5) - 2, y = roll_below(dice, 5) - 2;
    return V(size * (x / 2.0), size * (y / 2.0));
}

static void furnish(tl_world *world, Dice *dice, float size, tl_agent_id *ids)
{
    tl_vec2 points[7];
    for (int i = 0; i < COUNT_OF(points); i++) points[i] = roll_lattice_point(dice, size);
    if (roll_below(dice, 2)) add_polygon(world, points, 4);
    if (roll_below(dice, 2)) add_wall(world, points[4], points[5]);
    if (roll_below(dice, 2)) add_circle(world, points[6], size * (float)roll_below(dice, 2));
    for (int i = 0; i < AGENTS; i++) {
        tl_vec2 position = roll_lattice_point(dice, size);
        ids[i] = spawn(world, "odd", position, roll_lattice_point(dice, i % 2 ? 1e9f : 1));
        assert_ok(world, tl_agent_act(world, ids[i], "go", AT_AGENT(ids[roll_below(dice, i + 1)])));
        assert_ok(world, tl_agent_aim(world, ids[i], "other", AT_POINT(points[i].x, points[i].y)));
    }
}

static void check_limit(tl_world *world, tl_vec2 vector, const char *name, int scene)
{
    tl_setting limit;
    assert_ok(world, tl_world_setting(world, "odd", NULL, NULL, name, &limit));
    double length = hypot((double)vector.x, (double)vector.y);
    expect(length <= limit.number * 1.0001, "scene %d: %g is over a %s of %g", scene, length, name,
           limit.number);
}

static void check_agent(tl_world *world, tl_agent_id id, int scene)
{
    tl_agent_state state = state_of(world, id);
    expect(fabsf(state.position.x) <= 1e9f && fabsf(state.position.y) <= 1e9f, "scene %d: at (%g, %g)", scene,
           state.position.x, state.position.y);
    assert_near(hypotf(state.heading.x, state.heading.y), 1, 1e-5);
    check_limit(world, state.velocity, "max_speed", scene);
    check_limit(world, state.force, "max_force", scene);
    assert_ok(world, tl_agent_nearby(world, id, NULL, state.range, &(tl_agent_list){0}));
    assert_ok(world, tl_agent_nearest(world, id, NULL, INFINITY, &(tl_agent_id){0}));
}

TEST(the_ends_of_every_range_stay_finite)
{
    const float sizes[] = {1e-6f, 10, 1e9f};
    const double steps[] = {0, 1e-30, DT, 1000};
    Dice dice = {21};
    for (int scene = 0; scene < SCENES; scene++) {
        float size = sizes[scene % COUNT_OF(sizes)];
        tl_world *world = roll_world(&dice, size);
        tl_agent_id ids[AGENTS];
        furnish(world, &dice, size, ids);
        for (int step = 0; step < 5; step++) {
            run_steps(world, 1, steps[roll_below(&dice, COUNT_OF(steps))]);
            for (int i = 0; i < AGENTS; i++) check_agent(world, ids[i], scene);
        }
        tl_world_destroy(world);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_ends_of_every_range_stay_finite),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
