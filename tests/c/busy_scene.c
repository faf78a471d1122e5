/* See busy_scene.h. */
#include "busy_scene.h"

static bool choose_prey(tl_world *world, tl_agent_id self, double dt, void *context)
{
    tl_target prey = {.type = TL_TARGET_AGENT};
    return tl_agent_nearest(world, self, "boid", 30, &prey.agent) == TL_OK &&
           tl_agent_act(world, self, "hunt", &prey) == TL_OK;
}

static bool watch_for_hawks(tl_world *world, tl_agent_id self, double dt, void *context)
{
    tl_target hawk = {.type = TL_TARGET_AGENT};
    return tl_agent_nearest(world, self, "hawk", 8, &hawk.agent) == TL_OK &&
           tl_agent_act(world, self, hawk.agent.serial ? "bolt" : "flock", &hawk) == TL_OK;
}

static bool kick_at_random(tl_world *world, const tl_event *event, void *context)
{
    float strength = (float)tl_random_uniform(tl_world_random(world));
    return tl_agent_impulse(world, event->agent,
                            (tl_vec2){strength * event->normal.x, strength * event->normal.y}) == TL_OK;
}

static bool blow(tl_world *world, tl_agent_id self, double dt, tl_vec2 *force, void *context)
{
    *force = (tl_vec2){(float)tl_cos(tl_world_time(world)), 3};
    return true;
}

tl_status define_busy_scene(tl_world *world, const char *edges)
{
    const tl_vec2 route[] = {{10, 10}, {50, 20}};
    const tl_setting along_route = {"target", TL_VALUE_POINTS, .points = route, .count = 2};
    const tl_behaviour_def *flock =
        TL_BEHAVIOURS({"separation", .settings = TL_SETTINGS(TL_NUMBER("range", 2))},
                      {"alignment", .settings = TL_SETTINGS(TL_NUMBER("fov", 4), TL_TEXT("kinds", "boid"))},
                      {"cohesion"}, {"wander"}, {"avoid_obstacles"});
    const tl_behaviour_def *bolt = TL_BEHAVIOURS({"avoid_walls"}, {"evade"}, {"flee"}, {"separation"});
    const tl_behaviour_def *hunt =
        TL_BEHAVIOURS({"pursue"}, {"interpose", .settings = TL_SETTINGS(TL_POINT("other", 50, 40))},
                      {"seek", .settings = TL_SETTINGS(TL_TEXT("target", "nest"))},
                      {"arrive", .settings = TL_SETTINGS(along_route)});
    const tl_kind_def boid = {"boid", TL_SETTINGS(TL_NUMBER("think_every", 0.05), TL_NUMBER("max_speed", 6)),
                              TL_ACTIONS({"flock", flock}, {"bolt", bolt, "priority"}), "flock",
                              watch_for_hawks};
    const tl_kind_def hawk = {"hawk",
                              TL_SETTINGS(TL_NUMBER("max_speed", 9), TL_NUMBER("max_turn_rate", 3),
                                          TL_NUMBER("smoothing", 5), TL_FLAG("avoidance", true),
                                          TL_NUMBER("headway", 0.3)),
                              TL_ACTIONS({"hunt", hunt}), .think = choose_prey};
    const tl_kind_def ball = {
        "ball",
        TL_SETTINGS(TL_TEXT("locomotion", "ball"), TL_NUMBER("max_speed", 30), TL_FLAG("solid", true)),
        TL_ACTIONS({"roll", TL_BEHAVIOURS({.steer = blow})}), .on_event = kick_at_random};
    return tl_world_define(world,
                           &(tl_scene_def){&(tl_box){{0, 0}, {100, 80}}, edges, TL_KINDS(boid, hawk, ball)});
}

static float draw(tl_random *random, float low, float high)
{
    return low + (high - low) * (float)tl_random_uniform(random);
}

static tl_status spawn_some(tl_world *world, const char *kind, int count)
{
    tl_random *random = tl_world_random(world);
    tl_status status = TL_OK;
    for (int i = 0; i < count && !status; i++) {
        float x = draw(random, 0, 100), y = draw(random, 0, 80);
        float speed_x = draw(random, -20, 20), speed_y = draw(random, -20, 20);
        tl_agent_id id;
        status = tl_agent_spawn(world, kind, &(tl_agent_def){{x, y}, {speed_x, speed_y}}, &id);
        if (!status) status = tl_agent_aim(world, id, "nest", &(tl_target){TL_TARGET_POINT, {y, x}});
    }
    return status;
}

tl_status populate_busy_scene(tl_world *world, int boids)
{
    const tl_vec2 points[] = {{20, 20}, {45, 25}, {30, 30}, {35, 50}, {70, 10}, {99, 60}, {1, 70}};
    const tl_obstacle_def obstacles[] = {
        {TL_SHAPE_POLYGON, points, 4}, {TL_SHAPE_WALL, points + 4, 2}, {TL_SHAPE_CIRCLE, points + 6, 1, 6}};
    tl_status status = TL_OK;
    for (int i = 0; i < 3 && !status; i++) status = tl_obstacle_add(world, &obstacles[i], NULL);
    if (!status) status = spawn_some(world, "boid", boids);
    if (!status) status = spawn_some(world, "hawk", 5);
    return status ? status : spawn_some(world, "ball", 40);
}
