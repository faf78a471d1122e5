/* SDL's events become small tables, with positions in points. Those that a scene has no use for are dropped.
 * SDL has one queue for the whole process, so this suits one window at a time.
 *
 * Making a table can run a finaliser that closes the window, so SDL is asked for everything before that. */
#include "events.h"

static void set_string(lua_State *L, const char *field, const char *value)
{
    lua_pushstring(L, value);
    lua_setfield(L, -2, field);
}

static void set_number(lua_State *L, const char *field, double value)
{
    lua_pushnumber(L, value);
    lua_setfield(L, -2, field);
}

static void set_flag(lua_State *L, const char *field, bool value)
{
    lua_pushboolean(L, value);
    lua_setfield(L, -2, field);
}

static void push_event(lua_State *L, const char *type)
{
    lua_createtable(L, 0, 4);
    set_string(L, "type", type);
}

static void push_pointer_event(lua_State *L, const window *source, const char *type, int x, int y)
{
    double points_per_unit = window_measure(source).points_per_unit;
    push_event(L, type);
    set_number(L, "x", x * points_per_unit);
    set_number(L, "y", y * points_per_unit);
}

static bool push_key(lua_State *L, const SDL_KeyboardEvent *event)
{
    char name[64];
    if (SDL_strlcpy(name, SDL_GetKeyName(event->keysym.sym), sizeof name) == 0) return false;
    for (char *letter = name; *letter; letter++)
        if (*letter >= 'A' && *letter <= 'Z') *letter = (char)(*letter - 'A' + 'a');
    push_event(L, "key");
    set_string(L, "key", name);
    set_flag(L, "down", event->state == SDL_PRESSED);
    set_flag(L, "repeated", event->repeat != 0);
    set_flag(L, "shift", (event->keysym.mod & KMOD_SHIFT) != 0);
    set_flag(L, "ctrl", (event->keysym.mod & KMOD_CTRL) != 0);
    set_flag(L, "alt", (event->keysym.mod & KMOD_ALT) != 0);
    return true;
}

static bool push_button(lua_State *L, const window *source, const SDL_MouseButtonEvent *event)
{
    static const char *const names[] = {
        [SDL_BUTTON_LEFT] = "left", [SDL_BUTTON_MIDDLE] = "middle", [SDL_BUTTON_RIGHT] = "right"};
    if (event->button >= SDL_arraysize(names) || !names[event->button]) return false;
    push_pointer_event(L, source, "mouse", event->x, event->y);
    set_string(L, "button", names[event->button]);
    set_flag(L, "down", event->state == SDL_PRESSED);
    return true;
}

static bool push_wheel(lua_State *L, const window *source, const SDL_MouseWheelEvent *event)
{
    if (event->preciseY == 0) return false;
#if SDL_VERSION_ATLEAST(2, 26, 0)
    int x = event->mouseX, y = event->mouseY;
#else
    int x, y;
    SDL_GetMouseState(&x, &y);
#endif
    push_pointer_event(L, source, "wheel", x, y);
    set_number(L, "amount", event->preciseY);
    return true;
}

static bool push_axis(lua_State *L, const SDL_ControllerAxisEvent *event)
{
    const char *name = SDL_GameControllerGetStringForAxis((SDL_GameControllerAxis)event->axis);
    if (!name) return false;
    push_event(L, "axis");
    set_string(L, "axis", name);
    set_number(L, "value", SDL_max(-1, event->value / (double)SDL_JOYSTICK_AXIS_MAX));
    return true;
}

static bool push_gamepad_button(lua_State *L, const SDL_ControllerButtonEvent *event)
{
    const char *name = SDL_GameControllerGetStringForButton((SDL_GameControllerButton)event->button);
    if (!name) return false;
    push_event(L, "button");
    set_string(L, "button", name);
    set_flag(L, "down", event->state == SDL_PRESSED);
    return true;
}

/* SDL keeps the open ones, centres one that is unplugged, and closes the rest when the window does. */
static void plug_gamepad(const SDL_ControllerDeviceEvent *event)
{
    if (event->type == SDL_CONTROLLERDEVICEADDED)
        SDL_GameControllerOpen(event->which);
    else
        SDL_GameControllerClose(SDL_GameControllerFromInstanceID(event->which));
}

/* False, with nothing pushed, for an event that is dropped. */
static bool push_translated(lua_State *L, const window *source, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_KEYDOWN:
    case SDL_KEYUP: return push_key(L, &event->key);
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP: return push_button(L, source, &event->button);
    case SDL_MOUSEWHEEL: return push_wheel(L, source, &event->wheel);
    case SDL_MOUSEMOTION:
        push_pointer_event(L, source, "move", event->motion.x, event->motion.y);
        return true;
    case SDL_CONTROLLERAXISMOTION: return push_axis(L, &event->caxis);
    case SDL_CONTROLLERBUTTONDOWN:
    case SDL_CONTROLLERBUTTONUP: return push_gamepad_button(L, &event->cbutton);
    case SDL_CONTROLLERDEVICEADDED:
    case SDL_CONTROLLERDEVICEREMOVED: plug_gamepad(&event->cdevice); return false;
    case SDL_QUIT: push_event(L, "quit"); return true;
    case SDL_TEXTINPUT:
        push_event(L, "text");
        set_string(L, "text", event->text.text);
        return true;
    default: return false;
    }
}

void events_push_next(lua_State *L, const window *source)
{
    SDL_Event event;
    while (source->handle && SDL_PollEvent(&event))
        if (push_translated(L, source, &event)) return;
    lua_pushnil(L);
}
