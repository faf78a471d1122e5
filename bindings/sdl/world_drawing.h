/* Draws a world under the canvas's view. */
#ifndef TILLER_SDL_WORLD_DRAWING_H
#define TILLER_SDL_WORLD_DRAWING_H

#include "canvas.h"
#include "tiller/climb.h"
#include "tiller/navigation.h"

typedef enum figure { FIGURE_DISC, FIGURE_DART, FIGURE_BALL } figure;

typedef struct kind_style {
    rgba color;
    figure figure;
} kind_style;

/* By kind. */
typedef struct kind_styles {
    const kind_style *all;
    int count;
} kind_styles;

/* By tl_ink. A transparent one is left out. */
typedef struct steering_colors {
    rgba inks[TL_INK_NEIGHBOUR + 1];
} steering_colors;

typedef struct obstacle_colors {
    rgba fill, edge;
    rgba floor; /* only in perspective are floors filled */
} obstacle_colors;

/* A kind beyond the list is a grey disc. */
static inline kind_style style_of(kind_styles styles, int kind)
{
    return kind >= 0 && kind < styles.count ? styles.all[kind] : (kind_style){0x999999FFu, FIGURE_DISC};
}

/* False when memory runs out. */
bool draw_obstacle(canvas *surface, const tl_obstacle_def *obstacle, obstacle_colors colors);
bool draw_obstacles(canvas *surface, const tl_world *world, obstacle_colors colors);

void draw_agent(canvas *surface, const tl_agent_pose *pose, double hang, kind_styles styles);
void draw_agents(canvas *surface, tl_world *world, float blend, kind_styles styles);

void draw_navmesh(canvas *surface, const tl_world *world, float radius, steering_colors colors);
tl_status draw_steering(canvas *surface, tl_world *world, tl_agent_id agent, steering_colors colors);

/* terrain.c and figures.c, which the above use in perspective. */
bool draw_terrain(canvas *surface, const tl_obstacle_def *obstacle, obstacle_colors colors);
void draw_figure(canvas *surface, const tl_agent_pose *pose, double hang, kind_style style);

/* The height of the highest floor under a place, of those drawn in this frame; −INFINITY over a void. */
double floor_below(const canvas *surface, vector place);

/* How far an agent's body is below its position: from 0, standing on it, to 1, hanging from it. */
double hang_of(tl_world *world, tl_agent_id agent);

/* The height of the middle of its figure, above its position. */
double figure_middle(double radius, double hang);

#endif
