/* A virtual gamepad, plugged into a window that needs no display. */
#include "sdl/events.h"

#include <lauxlib.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

typedef struct desk {
    window window;
    lua_State *L;
} desk;

/* Takes all the events that wait, and gives the last value of an axis or a button; NAN if it had none. */
static double last_value(desk *self, const char *type, const char *name)
{
    lua_State *L = self->L;
    double value = NAN;
    SDL_PumpEvents();
    for (events_push_next(L, &self->window); !lua_isnil(L, 1); events_push_next(L, &self->window)) {
        if (lua_getfield(L, 1, type) == LUA_TSTRING && SDL_strcmp(lua_tostring(L, -1), name) == 0) {
            lua_getfield(L, 1, "type");
            assert_string_equal(lua_tostring(L, -1), type);
            lua_getfield(L, 1, "down");
            value = lua_getfield(L, 1, "value") == LUA_TNUMBER ? lua_tonumber(L, -1) : lua_toboolean(L, -2);
        }
        lua_settop(L, 0);
    }
    lua_settop(L, 0);
    return value;
}

/* The window must open it by itself, so the test only borrows it. */
static SDL_Joystick *plug_in(desk *self, int *index)
{
    *index = SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_GAMECONTROLLER, SDL_CONTROLLER_AXIS_MAX,
                                       SDL_CONTROLLER_BUTTON_MAX, 0);
    assert_true(*index >= 0);
    last_value(self, "axis", "leftx");
    SDL_Joystick *pad = SDL_JoystickFromInstanceID(SDL_JoystickGetDeviceInstanceID(*index));
    assert_non_null(pad);
    last_value(self, "axis", "leftx");
    return pad;
}

static void reports_axes_and_buttons(void **state)
{
    int index;
    SDL_Joystick *pad = plug_in(*state, &index);
    SDL_JoystickSetVirtualAxis(pad, SDL_CONTROLLER_AXIS_LEFTX, SDL_JOYSTICK_AXIS_MIN);
    assert_true(last_value(*state, "axis", "leftx") == -1);
    SDL_JoystickSetVirtualAxis(pad, SDL_CONTROLLER_AXIS_RIGHTY, SDL_JOYSTICK_AXIS_MAX / 2);
    assert_true(fabs(last_value(*state, "axis", "righty") - 0.5) < 1e-3);
    SDL_JoystickSetVirtualButton(pad, SDL_CONTROLLER_BUTTON_B, SDL_PRESSED);
    assert_true(last_value(*state, "button", "b") == 1);
    SDL_JoystickSetVirtualButton(pad, SDL_CONTROLLER_BUTTON_B, SDL_RELEASED);
    assert_true(last_value(*state, "button", "b") == 0);
    SDL_JoystickDetachVirtual(index);
}

static void lets_go_when_unplugged_and_works_again(void **state)
{
    for (int round = 0; round < 2; round++) {
        int index;
        SDL_Joystick *pad = plug_in(*state, &index);
        SDL_JoystickSetVirtualAxis(pad, SDL_CONTROLLER_AXIS_LEFTY, SDL_JOYSTICK_AXIS_MAX);
        assert_true(last_value(*state, "axis", "lefty") == 1);
        SDL_JoystickDetachVirtual(index);
        assert_true(last_value(*state, "axis", "lefty") == 0);
    }
}

int main(void)
{
    static desk shared;
    SDL_setenv("SDL_VIDEODRIVER", "dummy", 1);
    SDL_SetHint(SDL_HINT_JOYSTICK_ALLOW_BACKGROUND_EVENTS, "1"); /* such a window may never have the focus */
    shared.L = luaL_newstate();
    if (!shared.L || !window_open(&shared.window, "Test", 64, 64)) return 1;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(reports_axes_and_buttons, &shared),
        cmocka_unit_test_prestate(lets_go_when_unplugged_and_works_again, &shared),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    window_close(&shared.window);
    lua_close(shared.L);
    SDL_Quit();
    return failures;
}
