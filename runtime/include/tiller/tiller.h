/* Tiller's whole C API. Only the names in this folder are public.
 *
 * Units are metres, seconds and radians unless a scene chooses others; x runs right and y runs down.
 * Worlds share nothing, so each may live on its own thread. One world serves one thread at a time. */
#ifndef TILLER_TILLER_H
#define TILLER_TILLER_H

#include "agent.h"
#include "base.h"
#include "climb.h"
#include "debug.h"
#include "describe.h"
#include "flow.h"
#include "graph.h"
#include "grid.h"
#include "inspect.h"
#include "maths.h"
#include "navigation.h"
#include "obstacle.h"
#include "path.h"
#include "scene.h"
#include "search.h"
#include "senses.h"
#include "vehicle.h"
#include "world.h"

#endif
