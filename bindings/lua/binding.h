/* What the files of the Lua binding share.
 *
 * Two rules keep a script from crashing the process. No Lua error may unwind through the core, so every
 * callback is a protected call. And any Lua allocation may run a finalizer, which can do anything to the
 * world, so nothing that the core owns is held across one: arguments are read first, and the world is
 * fetched last, by live_world(). */
#ifndef TILLER_LUA_BINDING_H
#define TILLER_LUA_BINDING_H

#include "base/error.h"
#include "lua/boxes.h"

static inline void *test_tagged(lua_State *L, int index, Tag tag, size_t size)
{
    const char *const **box = lua_touserdata(L, index);
    return box && raw_length(L, index) == size && *box == &tiller_tags[tag] ? box : NULL;
}

/* arguments.c. Each `check` raises a Lua error at the caller's line. */
_Noreturn void tiller_raise(lua_State *L, const char *message);
_Noreturn void tiller_raise_type(lua_State *L, int index, const char *what, const char *wanted);
void *tiller_check_tagged(lua_State *L, int index, Tag tag, size_t size);
void *tiller_new_tagged(lua_State *L, Tag tag, size_t size);
double tiller_check_number(lua_State *L, int index, const char *what);
int64_t tiller_check_whole(lua_State *L, int index, const char *what);
float tiller_check_float(lua_State *L, int index, const char *what);
tl_vec2 tiller_check_pair(lua_State *L, int index);
const char *tiller_check_name(lua_State *L, int index, const char *what);
float tiller_float_field(lua_State *L, int table, const char *key, float otherwise);
void tiller_check_keys(lua_State *L, int table, const char *const *keys);
void tiller_check_fields(lua_State *L, int table, const char *what, const char *const *keys); /* all named */
void tiller_check_typed_fields(lua_State *L, int table, const char *what,
                               const char *const *keys);    /* or [1] */
bool tiller_check_switch(lua_State *L, int index);          /* true if it is left out */
int tiller_push_failure(lua_State *L, const WorldBox *box); /* nil and the core's last error */
int tiller_push_pair(lua_State *L, tl_vec2 pair);
void tiller_push_weak_table(lua_State *L);
void tiller_push_name(lua_State *L, const char *name);
/* Reads ([kind], [range]) from `index` on. */
const char *tiller_check_search(lua_State *L, int index, float *range);

/* fields.c. The first two leave `value` alone, and return false, if the table has no such field. `name` is
 * the table's, for messages. */
bool tiller_read_float(lua_State *L, int table, const char *name, const char *key, float *value);
bool tiller_read_flag(lua_State *L, int table, const char *name, const char *key, bool *value);

/* Returns its length. `index` is absolute. */
int tiller_check_list(lua_State *L, int index, const char *what, const char *wanted, int longest);

/* Nil passes. */
void tiller_check_color(lua_State *L, int index);

/* Points in space. A missing z is 0, and any other value gives false. */
bool tiller_to_point3(lua_State *L, int index, tl_vec3 *point);
int tiller_push_triple(lua_State *L, tl_vec3 triple);
void tiller_push_point3(lua_State *L, tl_vec3 point);

/* Lets the collector do the work that so many bytes of the core's would have cost it, had they been Lua's. */
void tiller_count_memory(lua_State *L, size_t bytes);

/* targets.c */
void tiller_push_point(lua_State *L, tl_vec2 point);
void tiller_push_points(lua_State *L, const tl_vec2 *points, int count);

/* Reads {x, y [, z]} or {x =, y =, z =}, and leaves `z` alone if there is none. Returns false for a table
 * that has no x. */
bool tiller_to_point(lua_State *L, int index, tl_vec2 *point, float *z);
void tiller_read_points(lua_State *L, int index, tl_vec2 *points, int count);

/* Reads a list of points into the scratch of the world that argument 1 belongs to, and leaves that on the
 * stack to keep it alive. */
const tl_vec2 *tiller_check_points(lua_State *L, int index, int *count);

/* Reads a target from the arguments at `index` and after. */
tl_target tiller_check_target(lua_State *L, const WorldBox *owner, int index);

/* Pushes the state table of a world, agent or obstacle, and returns its index. */
static inline int push_state(lua_State *L, int index)
{
    push_attachment(L, index);
    lua_rawgeti(L, -1, STATE_SELF);
    return lua_gettop(L);
}

static inline WorldBox *owner_of_state(lua_State *L, int state)
{
    lua_rawgeti(L, state, STATE_WORLD);
    WorldBox *owner = lua_touserdata(L, -1);
    lua_pop(L, 1);
    return owner;
}

static inline WorldBox *check_world_box(lua_State *L, int index)
{
    return tiller_check_tagged(L, index, TAG_WORLD, sizeof(WorldBox));
}

static inline tl_world *live_world(lua_State *L, const WorldBox *box)
{
    if (!box->world) tiller_raise(L, "the world has been collected");
    return box->world;
}

static inline void check_status(lua_State *L, const WorldBox *box, tl_status status)
{
    if (status != TL_OK) tiller_raise(L, tl_world_error(box->world));
}

/* Calls function(world, id, ...) for any box with an `owner` and an `id`. No argument may run Lua code. */
#define CALL(L, self, function, ...) \
    check_status(L, (self)->owner, function(live_world(L, (self)->owner), (self)->id, __VA_ARGS__))

static inline int cache_key(tl_agent_id id)
{
    return (int)id.slot + 1;
}

/* Pushes nothing when it returns NULL. A slot may still hold the handle of an agent that has gone. */
static inline AgentBox *push_from_cache(lua_State *L, int cache, tl_agent_id id)
{
    lua_rawgeti(L, cache, cache_key(id));
    AgentBox *box = lua_touserdata(L, -1);
    if (box && box->id.serial == id.serial) return box;
    lua_pop(L, 1);
    return NULL;
}

/* handles.c. `state` is the absolute index of the state table. */
void tiller_push_agent(lua_State *L, int state, tl_agent_id id);
bool tiller_push_known_agent(lua_State *L, int state, tl_agent_id id);
void tiller_push_fresh_agent(lua_State *L, int state, tl_agent_id id);
void tiller_push_agents(lua_State *L, int state, WorldBox *owner, tl_agent_list list);
/* Into the table on top. `search` is the owner's count when the list was made. */
void tiller_fill_with_agents(lua_State *L, int state, WorldBox *owner, unsigned search, tl_agent_list list);
void tiller_forget_agent(lua_State *L, int state, tl_agent_id id);
void tiller_set_agent_data(lua_State *L, int agent, int data);
bool tiller_is_data_key(lua_State *L, int index);

/* For the values that are kept by serial. The first pushes nothing when it returns false. The second keeps
 * the value on top, and leaves it there. */
bool tiller_push_kept(lua_State *L, int state, StateItem cache, uint32_t serial);
void tiller_keep(lua_State *L, int state, StateItem cache, uint32_t serial);
void tiller_drop_kept(lua_State *L, int state, StateItem cache, uint32_t serial);

/* making.c. An agent, an obstacle, a vehicle, a climb section or a trigger that the core has just made. */
typedef struct Making {
    Tag tag;
    uint32_t serial, slot;
    void (*finish)(lua_State *L, const struct Making *making); /* on a copy of the stack; leaves it on top */
    const void *details;
    int part; /* the number of the one part of a vehicle that is new, or 0 */
} Making;

/* Returns 1 with the thing's value on top. If that fails, it removes the thing and raises the error. */
int tiller_finish_making(lua_State *L, const WorldBox *owner, Making *making);

/* obstacle.c and trigger.c */
void tiller_push_obstacle(lua_State *L, int state, tl_obstacle_id id);
void tiller_push_trigger(lua_State *L, int state, tl_trigger_id id);

/* flow.c. The first gives NULL for any other value. */
tl_flow *tiller_to_flow(lua_State *L, int index);
void tiller_push_target_flow(lua_State *L, const AgentBox *agent, const char *slot);

/* Push a value first, so that no error can lose the field; put one in it; then remember it, while it is on
 * top. */
tl_flow **tiller_push_empty_flow(lua_State *L);
void tiller_remember_flow(lua_State *L);

/* vehicle_handles.c. `point` is in the vehicle's frame, and zero stands for the vehicle itself. */
void tiller_push_vehicle(lua_State *L, int state, tl_vehicle_id id, tl_vec2 point);
bool tiller_to_vehicle_target(lua_State *L, const WorldBox *owner, int index, tl_target *target);
tl_vec3 tiller_locate_on_vehicle(lua_State *L, const WorldBox *owner, tl_vehicle_id id, tl_vec2 point);

/* explain.c. For a call of `act` on an inspected agent. */
void tiller_report_act(lua_State *L);

/* path.c. The first pushes the path, or nil and the reason, and returns how many values that is. */
int tiller_push_path(lua_State *L, const tl_path *path, bool has_heights);
bool tiller_to_path(lua_State *L, int index, tl_target *target);

/* navigation.c. An end of a path is an agent or a point. */
tl_vec3 tiller_check_end(lua_State *L, const WorldBox *box, int index);

/* climb_markup.c. Reads a path's options `kind` and `tags`, and leaves them on the stack to keep them alive.
 */
void tiller_read_climber(lua_State *L, int options, const char **kind, const char *const **tags);

/* grid.c. A cell is named by any point in it. */
tl_grid *tiller_check_grid(lua_State *L, int index);
tl_cell tiller_cell_holding(lua_State *L, const tl_grid *grid, double x, double y);

/* step.c */
int tiller_world_step(lua_State *L);

/* callbacks.c */
void tiller_prepare_steps(lua_State *L, int state);
tl_update_function tiller_call_update;
tl_think_function tiller_call_think;
tl_event_function tiller_call_handler;
tl_steer_function tiller_call_behaviour;
int tiller_listen(lua_State *L);

/* backlog.c. `state` is the index of the world's state table. Keeping fails only for want of memory. */
bool tiller_keep_event(lua_State *L, int state, WorldBox *box, const tl_event *event);
void tiller_drop_stale_events(lua_State *L, int state, WorldBox *box);
void tiller_free_backlog(WorldBox *box);

/* Each adds its part to the `tiller.core` table on top of the stack. */
void tiller_open_world(lua_State *L);
void tiller_open_agent(lua_State *L);
void tiller_open_agent_orders(lua_State *L);
void tiller_open_obstacle(lua_State *L);
void tiller_open_vehicle(lua_State *L);
void tiller_open_vehicle_handles(lua_State *L);
void tiller_open_vehicle_parts(lua_State *L);
void tiller_open_senses(lua_State *L);
void tiller_open_trigger(lua_State *L);
void tiller_open_hull(lua_State *L);
void tiller_open_fields(lua_State *L);
void tiller_open_climb(lua_State *L);
void tiller_open_climb_lists(lua_State *L);
void tiller_open_climber(lua_State *L);
void tiller_open_spline(lua_State *L);
void tiller_open_flow(lua_State *L);
void tiller_open_explain(lua_State *L);
void tiller_open_post(lua_State *L);
void tiller_open_path(lua_State *L);
void tiller_open_grid(lua_State *L);
void tiller_open_grid_search(lua_State *L);
void tiller_open_graph(lua_State *L);
void tiller_open_search(lua_State *L);
void tiller_open_navigation(lua_State *L);
void tiller_open_scene(lua_State *L);
void tiller_open_describe(lua_State *L);
void tiller_open_maps(lua_State *L);
void tiller_open_maths(lua_State *L);
void tiller_open_debug(lua_State *L);
void tiller_open_debug_shapes(lua_State *L);
void tiller_open_memory_count(lua_State *L);

/* memory_count.c. The one that a new world should use. */
tl_allocator tiller_world_allocator(lua_State *L);

/* Adds methods to core.World or core.Agent, making the table if need be. */
void tiller_add_methods(lua_State *L, const char *class_name, const luaL_Reg *methods);

/* Pushes a new metatable that scripts cannot reach, and that tiller_new_tagged gives to its type. */
void tiller_new_metatable(lua_State *L, Tag tag);

/* classes.c. Both of those at once, leaving nothing pushed. The methods are each metamethod's upvalue, and
 * are `__index` unless that is among the metamethods, which may be NULL. */
void tiller_add_class(lua_State *L, Tag tag, const char *name, const luaL_Reg *methods,
                      const luaL_Reg *metamethods);
/* For values that own memory, which `collect` frees. */
void tiller_add_owner_class(lua_State *L, Tag tag, const char *name, const luaL_Reg *methods,
                            lua_CFunction collect);

#endif
