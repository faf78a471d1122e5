/* Agents in perspective: small figures of rods, each over its shadow. All lengths are in the agent's radius.
 *
 * A standing agent's position is between its feet, and a hanging one's is its grip. The feet never sink into
 * the floor below, so a figure reaches up as it leaves the ground, and lands with no jolt. */
#include "space.h"
#include "world_drawing.h"

#define HIP 1.75
#define SHOULDER 2.95
#define HEAD 3.65
#define REACH 4.4     /* from the feet to a grip overhead */
#define LEAN_BACK 0.7 /* from a grip to the body */

/* The opacity of each part of a figure that is behind something. Several overlap. */
#define HIDDEN 0.18

/* Below this radius, in points, a figure is a plain post. */
#define SMALLEST_DETAILED_RADIUS 3.0

#define SHADOW_COLOR 0x05070A70u

typedef struct body {
    canvas *surface;
    vector feet, ahead, right;
    double radius;
} body;

static vector joint(const body *self, double right, double ahead, double up)
{
    vector level = vector_along(vector_along(self->feet, self->right, right), self->ahead, ahead);
    return vector_along(level, UPWARD, up * self->radius);
}

static void limb(const body *self, vector from, vector to, double thickness, rgba color)
{
    space_line(self->surface, from, to,
               (stroke){color, self->surface->scale, thickness * self->radius, HIDDEN, .is_round = true});
}

/* `grip` is the height of the hands above the feet, or 0 when they hold nothing. */
static void draw_body(const body *self, double grip, rgba color)
{
    rgba dark = color_darkened(color, 0.78);
    double bend = grip / REACH;
    for (int side = -1; side <= 1; side += 2) {
        vector knee = joint(self, side * 0.33, 0.1 + 0.3 * bend, 0.95);
        vector hand =
            grip > HIP ? joint(self, side * 0.7, LEAN_BACK * bend, grip) : joint(self, side * 0.8, 0.3, HIP);
        limb(self, joint(self, side * 0.35, 0, 0.2), knee, 0.2, dark);
        limb(self, knee, joint(self, side * 0.22, 0, HIP), 0.22, dark);
        limb(self, joint(self, side * 0.52, 0, SHOULDER), hand, 0.16, dark);
    }
    limb(self, joint(self, 0, 0, HIP + 0.15), joint(self, 0, 0, SHOULDER - 0.2), 0.46, color);
    space_sphere(self->surface, joint(self, 0, 0, HEAD), 0.43 * self->radius, color_lightened(color, 0.35),
                 HIDDEN);
    space_line(self->surface, joint(self, -0.17, 0.4, HEAD), joint(self, 0.17, 0.4, HEAD),
               (stroke){color_darkened(color, 0.2), .radius = 0.12 * self->radius, .is_round = true});
}

/* The shadow has a pointer at its front, for the heading. */
static void draw_shadow(canvas *surface, const tl_agent_pose *pose, double floor, kind_style style)
{
    static const point pointer[] = {{1.75, 0}, {1.05, 0.45}, {1.05, -0.45}};
    point centre = {pose->position.x, pose->position.y}, corners[SDL_arraysize(pointer)];
    point nose = point_scaled((point){pose->heading.x, pose->heading.y}, pose->radius);
    double level = surface->level;
    surface->level = floor;
    level_disc(surface, centre, pose->radius, SHADOW_COLOR);
    if (style.figure != FIGURE_BALL) {
        for (int i = 0; i < 3; i++) corners[i] = point_along(centre, point_turned(pointer[i], nose), 1);
        level_circle(surface, centre, pose->radius, surface->scale, color_faded(style.color, 0.6));
        level_polygon(surface, corners, 3, style.color);
    }
    surface->level = level;
}

double figure_middle(double radius, double hang)
{
    return radius * (HEAD / 2 - hang * REACH);
}

void draw_figure(canvas *surface, const tl_agent_pose *pose, double hang, kind_style style)
{
    vector place = {pose->position.x, pose->position.y, pose->z};
    double radius = pose->radius, size = radius * space_zoom(surface, place) / surface->scale;
    if (!(size > 0)) return;
    double floor = floor_below(surface, place),
           grip = fmax(0, fmin(hang * REACH, (place.z - floor) / radius));
    vector ahead = {pose->heading.x * radius, pose->heading.y * radius, 0};
    body self = {surface, place, ahead, {-ahead.y, ahead.x, 0}, radius};
    self.feet = joint(&self, 0, -LEAN_BACK * grip / REACH, -grip);

    bool is_detailed = size >= SMALLEST_DETAILED_RADIUS;
    if (is_detailed && isfinite(floor)) draw_shadow(surface, pose, floor, style);
    if (isfinite(floor) && self.feet.z > floor)
        space_line(surface, self.feet, (vector){self.feet.x, self.feet.y, floor},
                   (stroke){color_faded(style.color, 0.55), surface->scale, .hidden = HIDDEN});
    if (style.figure == FIGURE_BALL)
        space_sphere(surface, joint(&self, 0, 0, 1), radius, style.color, HIDDEN);
    else if (is_detailed)
        draw_body(&self, grip, style.color);
    else
        space_line(surface, self.feet, joint(&self, 0, 0, HEAD),
                   (stroke){style.color, 2 * surface->scale, radius / 2, .hidden = HIDDEN});
}

double hang_of(tl_world *world, tl_agent_id agent)
{
    tl_climber climber;
    if (tl_agent_get_climber(world, agent, &climber) != TL_OK) return 0;
    switch (climber.state) {
    case TL_CLIMB_GROUND:
    case TL_CLIMB_STAND: return 0;
    case TL_CLIMB_DROP_TO_LEDGE:
    case TL_CLIMB_MOUNT_TOP:
    case TL_CLIMB_FLIP: return 0.5;
    default: return 1;
    }
}
