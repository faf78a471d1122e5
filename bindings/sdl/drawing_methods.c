/* The canvas's drawing methods. Each checks its arguments, maps them to pixels, and calls one shape.
 * A wrong type is an error, but a number that cannot be drawn, such as NaN, only skips the shape: one bad
 * position should not stop a scene.
 *
 * With no view in force, rectangles and level or upright lines move to whole pixels, so that panels have
 * crisp edges. Under a view they do not, because they would jitter as it pans. */
#include "methods.h"
#include "space.h"

/* A polygon's time grows with the square of its size, so a mistake must not be able to hang the viewer. */
enum { MOST_POLYGON_POINTS = 1 << 14, MOST_POLYLINE_POINTS = 1 << 24 };

static point check_position(lua_State *L, const canvas *self, int index)
{
    double x = luaL_checknumber(L, index);
    return canvas_pixel(self, x, luaL_checknumber(L, index + 1));
}

/* In pixels. */
static double optional_width(lua_State *L, const canvas *self, int index)
{
    return luaL_optnumber(L, index, 1) * self->scale;
}

double coordinate_at(lua_State *L, int table, int place)
{
    if (lua_rawgeti(L, table, place) != LUA_TNUMBER)
        luaL_argerror(L, table,
                      lua_pushfstring(L, "item %d is a %s, not a number", place, luaL_typename(L, -1)));
    double value = lua_tonumber(L, -1);
    lua_pop(L, 1);
    return value;
}

/* Reads {x1, y1, x2, y2, ...} into the canvas's scratch points. */
static point *check_outline(lua_State *L, canvas *self, int table, int most, int *count)
{
    luaL_checktype(L, table, LUA_TTABLE);
    lua_Unsigned length = lua_rawlen(L, table);
    luaL_argcheck(L, length % 2 == 0, table, "a list of x, y pairs needs an even length");
    if (length / 2 > (lua_Unsigned)most)
        luaL_argerror(L, table, lua_pushfstring(L, "more than %d points", most));
    *count = (int)(length / 2);
    point *points = scratch_reserve(&self->points, (size_t)*count, sizeof *points);
    if (!points) {
        out_of_memory(L);
        return NULL;
    }
    for (int i = 0; i < *count; i++) {
        double x = coordinate_at(L, table, 2 * i + 1);
        points[i] = canvas_pixel(self, x, coordinate_at(L, table, 2 * i + 2));
    }
    return points;
}

/* Moves a line's middle so that its edges fall between pixels. */
static double snap_middle(double middle, double width)
{
    return floor(middle - width / 2 + 0.5) + width / 2;
}

static void snap_line(point *from, point *to, double *width)
{
    if (from->x != to->x && from->y != to->y) return;
    if (*width > 1) *width = round(*width);
    double covered = fmax(*width, 1);
    if (from->x == to->x)
        from->x = to->x = snap_middle(from->x, covered);
    else
        from->y = to->y = snap_middle(from->y, covered);
}

/* A span that has any size keeps at least one pixel. */
static void snap_span(double *low, double *high)
{
    if (!(*high > *low)) return;
    *low = round(*low);
    *high = fmax(round(*high), *low + 1);
}

static int method_line(lua_State *L)
{
    canvas *self = check_canvas(L);
    point from = check_position(L, self, 2), to = check_position(L, self, 4);
    rgba color = check_color(L, 6);
    double width = optional_width(L, self, 7);
    if (!self->has_view) snap_line(&from, &to, &width);
    level_line(self, from, to, width, color);
    return 0;
}

static int method_arrow(lua_State *L)
{
    canvas *self = check_canvas(L);
    point from = check_position(L, self, 2), to = check_position(L, self, 4);
    rgba color = check_color(L, 6);
    double width = optional_width(L, self, 7);
    level_arrow(self, from, to, width, color);
    return 0;
}

static int method_polyline(lua_State *L)
{
    canvas *self = check_canvas(L);
    int count;
    point *points = check_outline(L, self, 2, MOST_POLYLINE_POINTS, &count);
    rgba color = check_color(L, 3);
    level_polyline(self, points, count, lua_toboolean(L, 5), optional_width(L, self, 4), color);
    return 0;
}

static int method_polygon(lua_State *L)
{
    canvas *self = check_canvas(L);
    int count;
    point *points = check_outline(L, self, 2, MOST_POLYGON_POINTS, &count);
    return level_polygon(self, points, count, check_color(L, 3)) ? 0 : out_of_memory(L);
}

static int method_circle(lua_State *L)
{
    canvas *self = check_canvas(L);
    point centre = check_position(L, self, 2);
    double radius = luaL_checknumber(L, 4) * self->zoom;
    rgba color = check_color(L, 5);
    level_circle(self, centre, radius, optional_width(L, self, 6), color);
    return 0;
}

static int method_disc(lua_State *L)
{
    canvas *self = check_canvas(L);
    point centre = check_position(L, self, 2);
    double radius = luaL_checknumber(L, 4) * self->zoom;
    return level_disc(self, centre, radius, check_color(L, 5)) ? 0 : out_of_memory(L);
}

static int method_rect(lua_State *L)
{
    canvas *self = check_canvas(L);
    point corner = check_position(L, self, 2);
    double width = luaL_checknumber(L, 4) * self->zoom, height = luaL_checknumber(L, 5) * self->zoom;
    rgba color = check_color(L, 6);
    area bounds = {corner.x, corner.y, corner.x + width, corner.y + height};
    if (!self->has_view) {
        snap_span(&bounds.left, &bounds.right);
        snap_span(&bounds.top, &bounds.bottom);
    }
    return level_rectangle(self, bounds, luaL_optnumber(L, 7, 0) * self->zoom, color) ? 0 : out_of_memory(L);
}

/* A size in points, then a face. */
static text_style optional_style(lua_State *L, const canvas *self, int index)
{
    static const char *const faces[] = {
        [FACE_SANS] = "sans", [FACE_BOLD] = "bold", [FACE_MONO] = "mono", NULL};
    double size = luaL_optnumber(L, index, 14);
    luaL_argcheck(L, size > 0, index, "the size must be above 0");
    double pixels = round(size * self->scale);
    return (text_style){(face)luaL_checkoption(L, index + 1, "sans", faces),
                        (int)SDL_clamp(pixels, 1, LARGEST_TEXT)};
}

/* Turning a number into a string allocates, so the canvas is checked again after it. */
static const char *check_text(lua_State *L, int index, size_t *length)
{
    const char *text = luaL_checklstring(L, index, length);
    check_canvas(L);
    return text;
}

static int method_text(lua_State *L)
{
    canvas *self = check_canvas(L);
    point top_left = check_position(L, self, 2);
    size_t length;
    const char *text = check_text(L, 4, &length);
    rgba color = check_color(L, 5);
    if (self->batch.has_depth) return luaL_error(L, "text cannot be drawn in perspective");
    lua_pushnumber(L, text_draw(&self->text, top_left, text, length, optional_style(L, self, 6), color) /
                          self->scale);
    return 1;
}

static int method_measure(lua_State *L)
{
    canvas *self = check_canvas(L);
    size_t length;
    const char *text = check_text(L, 2, &length);
    text_style style = optional_style(L, self, 3);
    lua_pushnumber(L, text_width(&self->text, text, length, style) / self->scale);
    lua_pushnumber(L, text_line_height(&self->text, style) / self->scale);
    return 2;
}

const luaL_Reg canvas_drawing_methods[] = {
    {"line", method_line},         {"arrow", method_arrow},
    {"polyline", method_polyline}, {"polygon", method_polygon},
    {"circle", method_circle},     {"disc", method_disc},
    {"rect", method_rect},         {"text", method_text},
    {"measure", method_measure},   {NULL, NULL},
};
