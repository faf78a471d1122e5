/* A body on its way through one step, among obstacles and vehicles. */
#ifndef TILLER_LOCOMOTION_SLIDE_H
#define TILLER_LOCOMOTION_SLIDE_H

#include "locomotion/traffic.h"

typedef struct Slide {
    const Obstacles *obstacles;
    float radius, bounce;
    tl_vec2 position, velocity;
    tl_vec2 normal;        /* of the last contact, or zero */
    tl_vehicle_id vehicle; /* that the last contact was with, or zero */
    Traffic traffic;
    float dt;
    bool has_met_vehicle;
} Slide;

/* Moves it as far as it can go, during its traffic's stretch of the step, which is then used up. */
void tl_slide(Slide *body, tl_vec2 motion);

#endif
