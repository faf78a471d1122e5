/* Draws a world under the canvas's view. */
#ifndef TILLER_SDL_WORLD_DRAWING_H
#define TILLER_SDL_WORLD_DRAWING_H

#include "canvas.h"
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

/* A kind beyond the list is a grey disc. */
static inline kind_style style_of(kind_styles styles, int kind)
{
    return kind >= 0 && kind < styles.count ? styles.all[kind] : (kind_style){0x999999FFu, FIGURE_DISC};
}

/* False when memory runs out. */
bool draw_obstacle(canvas *surface, const tl_obstacle_def *obstacle, rgba fill, rgba edge);
bool draw_obstacles(canvas *surface, const tl_world *world, rgba fill, rgba edge);

void draw_agent(canvas *surface, const tl_agent_pose *pose, kind_styles styles);
void draw_agents(canvas *surface, const tl_world *world, float blend, kind_styles styles);

void draw_navmesh(canvas *surface, const tl_world *world, float radius, steering_colors colors);
tl_status draw_steering(canvas *surface, tl_world *world, tl_agent_id agent, steering_colors colors);

#endif
