/* The canvas's methods for perspective, and for shapes with a height. */
#include "methods.h"
#include "space.h"

vector check_vector(lua_State *L, int index)
{
    double x = luaL_checknumber(L, index), y = luaL_checknumber(L, index + 1);
    return (vector){x, y, luaL_checknumber(L, index + 2)};
}

/* The key is made by the time that the canvas is checked, and the table is read without its metamethods. */
static double number_field(lua_State *L, int table, const char *name, double absent)
{
    lua_pushstring(L, name);
    int type = lua_rawget(L, table);
    if (type != LUA_TNUMBER && (type != LUA_TNIL || isnan(absent)))
        luaL_argerror(L, table, lua_pushfstring(L, "\"%s\" must be a number", name));
    double value = type == LUA_TNIL ? absent : lua_tonumber(L, -1);
    lua_pop(L, 1);
    return value;
}

static int method_perspective(lua_State *L)
{
    luaL_checktype(L, 2, LUA_TTABLE);
    vector focus = {number_field(L, 2, "x", NAN), number_field(L, 2, "y", NAN), number_field(L, 2, "z", NAN)};
    lens view = lens_looking_at(focus, number_field(L, 2, "yaw", NAN), number_field(L, 2, "pitch", NAN),
                                number_field(L, 2, "distance", NAN));
    double focal = number_field(L, 2, "focal", NAN), unit = number_field(L, 2, "unit", NAN);
    luaL_argcheck(L, view.nearest > 0 && focal > 0, 2, "the distance and the focal length must be above 0");
    vector rest = check_vector(L, 3);

    canvas *self = check_canvas(L);
    view.focal = focal * self->scale;
    view.centre = point_scaled((point){rest.x, rest.y}, self->scale);
    if (!canvas_set_perspective(self, &view))
        return luaL_error(L, "cannot draw in depth: %s", SDL_GetError());
    self->unit = unit;
    self->marks = rest.z;
    return 0;
}

static int method_level(lua_State *L)
{
    check_canvas(L)->level = luaL_checknumber(L, 2);
    return 0;
}

static int method_line3(lua_State *L)
{
    canvas *self = check_canvas(L);
    vector from = check_vector(L, 2), to = check_vector(L, 5);
    rgba color = check_color(L, 8);
    space_line(self, from, to, (stroke){.color = color, .width = luaL_optnumber(L, 9, 1) * self->scale});
    return 0;
}

static vector vector_in(lua_State *L, int table, int place)
{
    double x = coordinate_at(L, table, place), y = coordinate_at(L, table, place + 1);
    return (vector){x, y, coordinate_at(L, table, place + 2)};
}

static int method_segments(lua_State *L)
{
    luaL_checktype(L, 2, LUA_TTABLE);
    luaL_checktype(L, 4, LUA_TTABLE);
    stroke style = {.color = check_color(L, 3),
                    .width = number_field(L, 4, "width", 1),
                    .radius = number_field(L, 4, "radius", 0),
                    .hidden = fmax(0, fmin(number_field(L, 4, "hidden", 0), 1)),
                    .lift = number_field(L, 4, "lift", 0),
                    .is_arrow = lua_toboolean(L, 5)};
    lua_Unsigned length = lua_rawlen(L, 2);
    luaL_argcheck(L, length % 6 == 0 && length < SDL_MAX_SINT32, 2, "a segment needs six numbers");

    canvas *self = check_canvas(L);
    style.width *= self->scale;
    for (int i = 1; i < (int)length; i += 6)
        space_line(self, vector_in(L, 2, i), vector_in(L, 2, i + 3), style);
    return 0;
}

static int method_dots(lua_State *L)
{
    canvas *self = check_canvas(L);
    luaL_checktype(L, 2, LUA_TTABLE);
    rgba color = check_color(L, 3);
    double smallest = luaL_checknumber(L, 4) * self->scale, radius = luaL_checknumber(L, 5);
    lua_Unsigned length = lua_rawlen(L, 2);
    luaL_argcheck(L, length % 3 == 0 && length < SDL_MAX_SINT32, 2, "a dot needs three numbers");
    for (int i = 1; i < (int)length; i += 3) {
        vector centre = vector_in(L, 2, i);
        space_sphere(self, centre, fmax(radius, smallest / space_zoom(self, centre)), color, 0);
    }
    return 0;
}

static int method_sphere(lua_State *L)
{
    canvas *self = check_canvas(L);
    vector centre = check_vector(L, 2);
    double radius = luaL_checknumber(L, 5);
    space_sphere(self, centre, radius, check_color(L, 6), 0);
    return 0;
}

static int method_box(lua_State *L)
{
    canvas *self = check_canvas(L);
    vector least = check_vector(L, 2), most = check_vector(L, 5);
    rgba color = check_color(L, 8);
    solid_box(self, least, most, luaL_optnumber(L, 9, 0), color, lua_toboolean(L, 10));
    return 0;
}

const luaL_Reg canvas_space_methods[] = {
    {"perspective", method_perspective},
    {"level", method_level},
    {"line3", method_line3},
    {"segments", method_segments},
    {"dots", method_dots},
    {"sphere", method_sphere},
    {"box", method_box},
    {NULL, NULL},
};
