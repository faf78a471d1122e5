/* Draws a world under the canvas's view. */
#ifndef TILLER_SDL_WORLD_DRAWING_H
#define TILLER_SDL_WORLD_DRAWING_H

#include "canvas.h"
#include "tiller/debug.h"

typedef enum figure { FIGURE_DISC, FIGURE_DART, FIGURE_BALL } figure;

typedef struct kind_style {
    rgba color;
    figure figure;
} kind_style;

typedef struct steering_colors {
    rgba guide, goal, danger;
} steering_colors;

/* False when memory runs out. */
bool draw_obstacles(canvas *surface, const tl_world *world, rgba fill, rgba edge);

/* styles[k] is for kind k. A kind beyond the list is a grey disc. */
void draw_agents(canvas *surface, const tl_world *world, float blend, const kind_style *styles, int count);

tl_status draw_steering(canvas *surface, tl_world *world, tl_agent_id agent, steering_colors colors);

#endif
