/* A scene that uses every behaviour, both bodies, both combiners and every shape, for tests of properties
 * that must hold whatever a scene does. Its input needs no libm, so it is the same on every machine. */
#ifndef TILLER_TESTS_BUSY_SCENE_H
#define TILLER_TESTS_BUSY_SCENE_H

#include "tiller/tiller.h"

/* `edges` is as in tl_scene_def. Each returns the status of the first call that fails. */
tl_status define_busy_scene(tl_world *world, const char *edges);
tl_status populate_busy_scene(tl_world *world, int boids);

#endif
