/* Draws the contour lines of a height around an agent. */
#ifndef TILLER_STEERING_CONTOURS_H
#define TILLER_STEERING_CONTOURS_H

#include "steering/behaviour.h"

typedef float Height(const void *context, tl_vec2 point);

void tl_draw_contours(const Steering *steering, Height *height, const void *context, float interval);

#endif
