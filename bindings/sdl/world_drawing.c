/* The world's debug shapes, turned into triangles without passing through Lua, which is what makes 10,000
 * agents cheap. An agent off the screen costs one comparison, and a small one loses the details that could
 * not be seen. */
#include "world_drawing.h"

#include "space.h"

/* In points. A dart fills less of its circle than a disc does, so it needs more room to be seen. */
#define SMALLEST_DISC_RADIUS 1.5
#define SMALLEST_DART_RADIUS 2.25
#define OBSTACLE_EDGE_WIDTH 1.25
#define WALL_WIDTH 2.5
#define STEERING_WIDTH 1.25

/* Below this radius, in points, a disc has no wedge, a dart no notch and a ball no rim. */
#define SMALLEST_DETAILED_RADIUS 3.0

/* Clockwise outlines for shape_fan, for an agent of radius 1 that faces along x. */
static const point notched_dart[] = {{1, 0}, {-0.78, 0.62}, {-0.42, 0}, {-0.78, -0.62}};
static const point plain_dart[] = {{1, 0}, {-0.7, 0.58}, {-0.7, -0.58}};
static const point wedge[] = {{0.98, 0}, {-0.4, 0.38}, {-0.4, -0.38}};

typedef struct agent_painter {
    canvas *surface;
    tl_world *world;
    kind_styles styles;
} agent_painter;

typedef struct obstacle_painter {
    canvas *surface;
    obstacle_colors colors;
    bool out_of_memory;
} obstacle_painter;

typedef struct steering_painter {
    canvas *surface;
    steering_colors colors;
} steering_painter;

static point pixel_of(const canvas *surface, tl_vec2 position)
{
    return canvas_pixel(surface, position.x, position.y);
}

/* `nose` runs from the centre to the front of the agent's circle. */
static void stamp(batch *out, const point *outline, int count, point centre, point nose, rgba color)
{
    point placed[SDL_arraysize(notched_dart)];
    for (int i = 0; i < count; i++) placed[i] = point_along(centre, point_turned(outline[i], nose), 1);
    shape_fan(out, placed, count, color);
}

static void paint_ball(canvas *surface, point centre, double radius, rgba color)
{
    double rim = fmax(surface->scale, radius / 10);
    shape_disc(&surface->batch, centre, radius - rim / 2, color);
    shape_circle(&surface->batch, centre, radius - rim / 2, rim, color_darkened(color, 0.25));
}

void draw_agent(canvas *surface, const tl_agent_pose *pose, double hang, kind_styles styles)
{
    batch *out = &surface->batch;
    kind_style style = style_of(styles, pose->kind);
    if (out->has_depth) {
        draw_figure(surface, pose, hang, style);
        return;
    }
    double smallest =
        surface->scale * (style.figure == FIGURE_DART ? SMALLEST_DART_RADIUS : SMALLEST_DISC_RADIUS);
    double radius = SDL_max(pose->radius * surface->zoom, smallest);
    point centre = pixel_of(surface, pose->position),
          nose = {pose->heading.x * radius, pose->heading.y * radius};
    if (!batch_shows(out, (area){centre.x, centre.y, centre.x, centre.y}, radius + 2)) return;
    if (!point_is_drawable(centre) || !point_is_drawable(nose)) return;

    bool detailed = radius >= SMALLEST_DETAILED_RADIUS * surface->scale;
    if (style.figure == FIGURE_DART && detailed) {
        stamp(out, notched_dart, SDL_arraysize(notched_dart), centre, nose, style.color);
    } else if (style.figure == FIGURE_DART) {
        stamp(out, plain_dart, SDL_arraysize(plain_dart), centre, nose, style.color);
    } else if (style.figure == FIGURE_BALL && detailed) {
        paint_ball(surface, centre, radius, style.color);
    } else {
        shape_disc(out, centre, radius, style.color);
        if (detailed)
            stamp(out, wedge, SDL_arraysize(wedge), centre, nose, color_darkened(style.color, 0.35));
    }
}

static void paint_agent(void *context, const tl_agent_pose *pose)
{
    const agent_painter *painter = context;
    double hang = painter->surface->batch.has_depth ? hang_of(painter->world, pose->id) : 0;
    draw_agent(painter->surface, pose, hang, painter->styles);
}

void draw_agents(canvas *surface, tl_world *world, float blend, kind_styles styles)
{
    agent_painter painter = {surface, world, styles};
    tl_world_draw(world, blend, &(tl_debug_draw){.agent = paint_agent, .context = &painter});
}

static bool paint_polygon(const obstacle_painter *painter, const tl_obstacle_def *obstacle)
{
    canvas *surface = painter->surface;
    double width = OBSTACLE_EDGE_WIDTH * surface->scale;
    point *points = scratch_reserve(&surface->points, (size_t)obstacle->count, sizeof *points);
    if (!points) return false;
    for (int i = 0; i < obstacle->count; i++) points[i] = pixel_of(surface, obstacle->points[i]);

    if (surface->batch.has_depth)
        return level_polygon(surface, points, obstacle->count, painter->colors.fill);

    /* Once prepared, the outline survives the fill: at most it is reversed. */
    int count = outline_prepare(&surface->batch, points, obstacle->count, true, 2 * width);
    if (!shape_polygon(&surface->batch, &surface->corners, points, count, painter->colors.fill)) return false;
    shape_polyline(&surface->batch, points, count, true, width, painter->colors.edge);
    return true;
}

static void paint_sides(const obstacle_painter *painter, const tl_obstacle_def *obstacle, double width)
{
    canvas *surface = painter->surface;
    const tl_vec2 *ends = obstacle->points, *boxes = ends + 2 * (size_t)obstacle->side_count;
    /* Whole pixels, or faint lines would show where boxes meet. */
    for (; boxes + 1 < obstacle->points + obstacle->count; boxes += 2) {
        point least = pixel_of(surface, boxes[0]), most = pixel_of(surface, boxes[1]);
        shape_rectangle(&surface->batch, (area){round(least.x), round(least.y), round(most.x), round(most.y)},
                        0, painter->colors.fill);
    }
    for (int i = 0; i < obstacle->side_count; i++, ends += 2)
        shape_line(&surface->batch, pixel_of(surface, ends[0]), pixel_of(surface, ends[1]),
                   width * surface->scale, painter->colors.edge);
}

static void paint_shape(obstacle_painter *painter, const tl_obstacle_def *obstacle)
{
    canvas *surface = painter->surface;
    point first = pixel_of(surface, obstacle->points[0]);
    double radius = obstacle->radius * surface->zoom;
    switch (obstacle->shape) {
    case TL_SHAPE_CIRCLE:
        painter->out_of_memory |= !level_disc(surface, first, radius, painter->colors.fill);
        level_circle(surface, first, radius, OBSTACLE_EDGE_WIDTH * surface->scale, painter->colors.edge);
        break;
    case TL_SHAPE_WALL:
        shape_line(&surface->batch, first, pixel_of(surface, obstacle->points[1]),
                   WALL_WIDTH * surface->scale, painter->colors.edge);
        break;
    case TL_SHAPE_CELLS: paint_sides(painter, obstacle, OBSTACLE_EDGE_WIDTH); break;
    case TL_SHAPE_FLOOR: paint_sides(painter, obstacle, WALL_WIDTH); break;
    case TL_SHAPE_POLYGON:
        if (!paint_polygon(painter, obstacle)) painter->out_of_memory = true;
        break;
    }
}

/* An area is a tint: warm where it costs more than open ground, and cool where it costs less. */
static void paint_obstacle(void *context, tl_obstacle_id id, const tl_obstacle_def *obstacle)
{
    (void)id;
    obstacle_painter *painter = context, tinted = *painter;
    if (obstacle->cost > 0) {
        tinted.colors.fill = obstacle->cost >= 1 ? 0xE69F0030u : 0x56B4E930u;
        tinted.colors.edge = tinted.colors.fill | 0x60u;
    }
    if (obstacle->count == 0) return;
    canvas *surface = painter->surface;
    double level = surface->level;
    surface->level = obstacle->z;
    bool is_paint =
        obstacle->cost > 0 && (obstacle->shape == TL_SHAPE_CIRCLE || obstacle->shape == TL_SHAPE_POLYGON);
    if (is_paint || !surface->batch.has_depth)
        paint_shape(&tinted, obstacle);
    else if (!draw_terrain(surface, obstacle, tinted.colors))
        tinted.out_of_memory = true;
    surface->level = level;
    painter->out_of_memory = tinted.out_of_memory;
}

bool draw_obstacle(canvas *surface, const tl_obstacle_def *obstacle, obstacle_colors colors)
{
    obstacle_painter painter = {surface, colors, false};
    paint_obstacle(&painter, (tl_obstacle_id){0}, obstacle);
    return !painter.out_of_memory;
}

bool draw_obstacles(canvas *surface, const tl_world *world, obstacle_colors colors)
{
    obstacle_painter painter = {surface, colors, false};
    tl_world_draw(world, 1, &(tl_debug_draw){.obstacle = paint_obstacle, .context = &painter});
    return !painter.out_of_memory;
}

static void paint_steering_line(void *context, tl_vec2 from, tl_vec2 to, tl_ink ink)
{
    const steering_painter *painter = context;
    canvas *surface = painter->surface;
    if ((painter->colors.inks[ink] & 0xFF) == 0) return;
    level_line(surface, pixel_of(surface, from), pixel_of(surface, to), STEERING_WIDTH * surface->scale,
               painter->colors.inks[ink]);
}

static void paint_steering_circle(void *context, tl_vec2 centre, float radius, tl_ink ink)
{
    const steering_painter *painter = context;
    canvas *surface = painter->surface;
    if ((painter->colors.inks[ink] & 0xFF) == 0) return;
    level_circle(surface, pixel_of(surface, centre), radius * surface->zoom, STEERING_WIDTH * surface->scale,
                 painter->colors.inks[ink]);
}

void draw_navmesh(canvas *surface, const tl_world *world, float radius, steering_colors colors)
{
    steering_painter painter = {surface, colors};
    tl_world_draw_navmesh(world, radius, &(tl_debug_draw){.line = paint_steering_line, .context = &painter});
}

tl_status draw_steering(canvas *surface, tl_world *world, tl_agent_id agent, steering_colors colors)
{
    steering_painter painter = {surface, colors};
    tl_debug_draw draw = {.line = paint_steering_line, .circle = paint_steering_circle, .context = &painter};
    return tl_agent_draw_steering(world, agent, &draw);
}
