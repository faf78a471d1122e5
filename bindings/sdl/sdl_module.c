/* The module's functions, and the methods that manage a canvas. A canvas lives inside its Lua userdata and
 * owns all its memory, so a Lua error at any point leaks nothing, and a closed one is safe to hold. */
#include "sdl_module.h"

#include "events.h"
#include "lua/tiller_lua.h"
#include "methods.h"

/* In points for a window, and in pixels for an image. Graphics cards go no further. */
enum { LARGEST_SIDE = 16384 };

/* In seconds. It keeps the milliseconds within SDL_Delay's 32 bits. */
#define LONGEST_SLEEP 1e6

static double check_side(lua_State *L, int index, double scale)
{
    double side = luaL_checknumber(L, index);
    if (!(side >= 1 && side * scale <= LARGEST_SIDE))
        luaL_argerror(L, index, lua_pushfstring(L, "must be from 1 to %d", (int)(LARGEST_SIDE / scale)));
    return side;
}

static canvas *push_closed_canvas(lua_State *L)
{
    canvas *self = lua_newuserdatauv(L, sizeof *self, 0);
    *self = (canvas){0};
    luaL_setmetatable(L, CANVAS_TYPE);
    return self;
}

/* Returns nil and SDL's reason, which is copied first because closing may overwrite it. */
static int fail_to_open(lua_State *L, canvas *self)
{
    char reason[512];
    SDL_GetErrorMsg(reason, sizeof reason);
    canvas_close(self);
    lua_pushnil(L);
    lua_pushstring(L, reason);
    return 2;
}

static int module_window(lua_State *L)
{
    const char *title = luaL_checkstring(L, 1);
    double width = check_side(L, 2, 1), height = check_side(L, 3, 1);
    canvas *self = push_closed_canvas(L);
    return canvas_open_window(self, title, width, height) ? 1 : fail_to_open(L, self);
}

static int module_image(lua_State *L)
{
    double scale = luaL_optnumber(L, 3, 1);
    luaL_argcheck(L, scale >= SMALLEST_SCALE && scale <= LARGEST_SCALE, 3, "must be from 0.25 to 8");
    double width = check_side(L, 1, scale), height = check_side(L, 2, scale);
    canvas *self = push_closed_canvas(L);
    return canvas_open_image(self, width, height, scale) ? 1 : fail_to_open(L, self);
}

static double seconds_now(void)
{
    return (double)SDL_GetPerformanceCounter() / (double)SDL_GetPerformanceFrequency();
}

static int module_now(lua_State *L)
{
    lua_pushnumber(L, seconds_now());
    return 1;
}

/* The first call starts the timing. */
static int module_timings(lua_State *L)
{
    tl_world *world = tiller_check_world(L, 1);
    tl_world_set_clock(world, seconds_now);
    tl_timings timings = tl_world_timings(world);
    lua_pushnumber(L, timings.selection);
    lua_pushnumber(L, timings.steering);
    lua_pushnumber(L, timings.locomotion);
    return 3;
}

static int module_hang(lua_State *L)
{
    tl_agent_id agent = tiller_check_agent(L, 2);
    lua_pushnumber(L, hang_of(tiller_check_world(L, 1), agent));
    return 1;
}

typedef struct heights {
    double low, high;
} heights;

static void note_height(void *context, tl_obstacle_id id, const tl_obstacle_def *obstacle)
{
    (void)id;
    heights *found = context;
    if (obstacle->shape != TL_SHAPE_FLOOR) return;
    *found = (heights){fmin(found->low, obstacle->z), fmax(found->high, obstacle->z)};
}

static int module_heights(lua_State *L)
{
    heights found = {INFINITY, -INFINITY};
    tl_world_draw(tiller_check_world(L, 1), 1, &(tl_debug_draw){.obstacle = note_height, .context = &found});
    bool has_floors = found.low <= found.high;
    lua_pushnumber(L, has_floors ? found.low : 0);
    lua_pushnumber(L, has_floors ? found.high : 0);
    lua_pushboolean(L, has_floors);
    return 3;
}

static int module_sleep(lua_State *L)
{
    double seconds = luaL_checknumber(L, 1);
    luaL_argcheck(L, seconds <= LONGEST_SLEEP, 1, "must be at most a million seconds");
    if (seconds > 0) SDL_Delay((Uint32)ceil(seconds * 1000));
    return 0;
}

static int method_close(lua_State *L)
{
    canvas_close(luaL_checkudata(L, 1, CANVAS_TYPE));
    return 0;
}

static int method_size(lua_State *L)
{
    point size = canvas_size(check_canvas(L));
    lua_pushnumber(L, size.x);
    lua_pushnumber(L, size.y);
    return 2;
}

static int method_set_title(lua_State *L)
{
    const char *title = luaL_checkstring(L, 2);
    canvas *self = check_canvas(L);
    if (self->window.handle) SDL_SetWindowTitle(self->window.handle, title);
    return 0;
}

static int method_poll(lua_State *L)
{
    events_push_next(L, &check_canvas(L)->window);
    return 1;
}

static int method_clear(lua_State *L)
{
    canvas *self = check_canvas(L);
    if (!canvas_begin(self, check_color(L, 2)))
        return luaL_error(L, "cannot begin a frame: %s", SDL_GetError());
    return 0;
}

static int method_present(lua_State *L)
{
    lua_pushinteger(L, canvas_present(check_canvas(L)));
    return 1;
}

static int method_view(lua_State *L)
{
    canvas *self = check_canvas(L);
    if (lua_isnoneornil(L, 2)) {
        canvas_reset_view(self);
        return 0;
    }
    double scale = luaL_checknumber(L, 2), x = luaL_checknumber(L, 3), y = luaL_checknumber(L, 4);
    luaL_argcheck(L, scale > 0, 2, "the scale must be above 0");
    canvas_set_view(self, scale, (point){x, y});
    return 0;
}

static int method_clip(lua_State *L)
{
    canvas *self = check_canvas(L);
    area clip = {0, 0, INFINITY, INFINITY};
    if (!lua_isnoneornil(L, 2)) {
        clip.left = luaL_checknumber(L, 2) * self->scale;
        clip.top = luaL_checknumber(L, 3) * self->scale;
        clip.right = clip.left + luaL_checknumber(L, 4) * self->scale;
        clip.bottom = clip.top + luaL_checknumber(L, 5) * self->scale;
    }
    batch_clip(&self->batch, clip);
    return 0;
}

/* Lua copies the bytes before it lets any finaliser run. */
static void push_capture(lua_State *L, const Uint8 *bytes, size_t size)
{
    if (!bytes) luaL_error(L, "cannot capture the canvas: %s", SDL_GetError());
    lua_pushlstring(L, (const char *)bytes, size);
}

static int method_png(lua_State *L)
{
    size_t size = 0;
    const Uint8 *png = canvas_capture_png(check_canvas(L), &size);
    push_capture(L, png, size);
    return 1;
}

static int method_pixels(lua_State *L)
{
    canvas *self = check_canvas(L);
    int width = self->target.width, height = self->target.height;
    size_t size = 0;
    const Uint8 *rgb = canvas_capture_rgb(self, &size);
    push_capture(L, rgb, size);
    lua_pushinteger(L, width);
    lua_pushinteger(L, height);
    return 3;
}

static void register_canvas_type(lua_State *L)
{
    static const luaL_Reg metamethods[] = {{"__gc", method_close}, {"__close", method_close}, {NULL, NULL}};
    static const luaL_Reg methods[] = {
        {"close", method_close},
        {"size", method_size},
        {"set_title", method_set_title},
        {"poll", method_poll},
        {"clear", method_clear},
        {"present", method_present},
        {"view", method_view},
        {"clip", method_clip},
        {"png", method_png},
        {"pixels", method_pixels},
        {NULL, NULL},
    };
    luaL_newmetatable(L, CANVAS_TYPE);
    luaL_setfuncs(L, metamethods, 0);
    luaL_newlib(L, methods);
    luaL_setfuncs(L, canvas_drawing_methods, 0);
    luaL_setfuncs(L, canvas_space_methods, 0);
    luaL_setfuncs(L, canvas_world_methods, 0);
    lua_setfield(L, -2, "__index");
    lua_pop(L, 1);
}

int luaopen_tiller_sdl(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"window", module_window},     {"image", module_image},
        {"now", module_now},           {"timings", module_timings},
        {"snapshot", module_snapshot}, {"pose_in", module_pose_in},
        {"agent_at", module_agent_at}, {"agent_along", module_agent_along},
        {"hang", module_hang},         {"heights", module_heights},
        {"sleep", module_sleep},       {NULL, NULL},
    };
    register_canvas_type(L);
    luaL_newlib(L, functions);
    return 1;
}
