/* What the files that search a grid share. */
#ifndef TILLER_SEARCH_GRID_SEARCH_H
#define TILLER_SEARCH_GRID_SEARCH_H

#include <stdlib.h>

#include "search/cells.h"
#include "search/progress.h"

/* √2 to 32 binary places. Sums of it are exact, so that two ways of one length tie, and do not keep replacing
 * each other by a rounding error. */
#define DIAGONAL_STEP 0x1.6a09e668p0

/* The length of the shortest way by straight and diagonal steps, with nothing in between. */
static inline double octile_distance(Spot from, Spot to)
{
    int across = abs(to.x - from.x), down = abs(to.y - from.y);
    return (across + down) + (across < down ? across : down) * (DIAGONAL_STEP - 2);
}

/* Each is a search's `expand`: in grid_search.c and jump.c. */
void tl_expand_neighbours(tl_search *search, uint32_t node);
void tl_expand_jumps(tl_search *search, uint32_t node);

/* waypoints.c. A search's `finish`. */
bool tl_make_waypoints(tl_search *search);

/* Fills in the default cell, and gives the box that the grid then covers. Returns false for a wrong frame. */
bool tl_grid_place(const tl_grid *grid, tl_grid_frame *frame, tl_box *bounds);

#endif
