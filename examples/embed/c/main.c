/* The core alone, with no Lua and no window: a hound runs round a rock to catch a wandering hare.
 *
 * Build it with the CMakeLists.txt beside it, or with: cc main.c $(pkg-config --cflags --libs tiller) */
#include <inttypes.h>
#include <stdio.h>

#include <tiller/tiller.h>

enum { STEPS_A_SECOND = 60, MOST_STEPS = 30 * STEPS_A_SECOND };

typedef struct Game {
    tl_world *world;
    tl_agent_id hound, hare;
    bool caught;
} Game;

static tl_status define_kinds(tl_world *world)
{
    const tl_kind_def hound = {
        .name = "hound",
        .settings = TL_SETTINGS(TL_NUMBER("max_speed", 4)),
        .actions = TL_ACTIONS(
            {.name = "chase", .behaviours = TL_BEHAVIOURS({.type = "avoid_obstacles"}, {.type = "pursue"})}),
    };
    const tl_kind_def hare = {
        .name = "hare",
        .settings = TL_SETTINGS(TL_NUMBER("max_speed", 2)),
        .actions = TL_ACTIONS(
            {.name = "roam", .behaviours = TL_BEHAVIOURS({.type = "avoid_obstacles"}, {.type = "wander"})}),
    };
    return tl_world_define(world, &(tl_scene_def){.kinds = TL_KINDS(hound, hare)});
}

static tl_status set_up(Game *game)
{
    tl_world *world = game->world;
    const tl_obstacle_def rock = {
        .shape = TL_SHAPE_CIRCLE, .points = &(tl_vec2){10, 0}, .count = 1, .radius = 3};
    tl_status status = define_kinds(world);
    if (!status) status = tl_obstacle_add(world, &rock, NULL);
    if (!status) status = tl_agent_spawn(world, "hound", &(tl_agent_def){.position = {0, 0}}, &game->hound);
    if (!status) status = tl_agent_spawn(world, "hare", &(tl_agent_def){.position = {20, 0}}, &game->hare);
    if (!status) status = tl_agent_act(world, game->hare, "roam", NULL);
    const tl_target prey = {.type = TL_TARGET_AGENT, .agent = game->hare};
    return status ? status : tl_agent_act(world, game->hound, "chase", &prey);
}

/* A game would move its sprites to these positions. */
static tl_status play_frame(Game *game)
{
    tl_agent_state hound, hare;
    tl_status status = tl_world_step(game->world, 1.0 / STEPS_A_SECOND);
    if (!status) status = tl_agent_get_state(game->world, game->hound, &hound);
    if (!status) status = tl_agent_get_state(game->world, game->hare, &hare);
    if (status) return status;
    float x = hare.position.x - hound.position.x, y = hare.position.y - hound.position.y;
    game->caught = x * x + y * y < 1;
    return TL_OK;
}

int main(void)
{
    tl_world_def options = tl_default_world_def();
    Game game = {.world = tl_world_create(&options)};
    if (!game.world) return 1;

    int steps = 0;
    tl_status status = set_up(&game);
    for (; !status && !game.caught && steps < MOST_STEPS; steps++) status = play_frame(&game);

    if (status)
        (void)fprintf(stderr, "%s\n", tl_world_error(game.world));
    else
        printf("%s after %d steps, with hash %016" PRIx64 "\n", game.caught ? "caught" : "still free", steps,
               tl_world_hash(game.world));
    tl_world_destroy(game.world);
    return status != TL_OK;
}
