/* Jump point search (Harabor and Grastien): A* that leaves out the cells where nothing is decided.
 *
 * Where all cells cost the same, many ways tie. Among the shortest there is always one that takes each
 * diagonal step as early as it can, and such a way leaves a straight line only where a wall beside it has
 * just ended. Those cells, the jump points, and the goal are the only nodes. So the way from a node's parent
 * is always some diagonal steps, and then some straight ones.
 *
 * The grid keeps a bit for each cell at which a straight jump stops, so a jump passes 64 cells at a time. */
#include "search/grid_search.h"

/* Of the nodes whose totals tie, this puts the one nearest to the goal first. */
#define TIE_BREAK (1 + 0x1p-36)

typedef struct Jumper {
    tl_search *search;
    const tl_grid *grid;
    uint32_t parent;
    Spot origin, goal;
} Jumper;

/* The border is a stop, so both end. */
static inline int stop_after(const BitLines *lines, int line, int place)
{
    const uint64_t *stops = lines->forward_stops + (ptrdiff_t)line * lines->words;
    int word = place >> 6;
    uint64_t bits = stops[word] & ~(uint64_t)1 << (place & 63);
    while (!bits) bits = stops[++word];
    return word * 64 + lowest_bit(bits);
}

static inline int stop_before(const BitLines *lines, int line, int place)
{
    const uint64_t *stops = lines->backward_stops + (ptrdiff_t)line * lines->words;
    int word = place >> 6;
    uint64_t bits = stops[word] & (((uint64_t)1 << (place & 63)) - 1);
    while (!bits) bits = stops[--word];
    return word * 64 + highest_bit(bits);
}

static void land(const Jumper *jumper, Spot spot)
{
    tl_search *search = jumper->search;
    double cost = search->engine.nodes[jumper->parent].cost +
                  octile_distance(jumper->origin, spot) * jumper->grid->cheapest;
    astar_offer(&search->engine, node_at(jumper->grid, spot), jumper->parent, cost,
                octile_distance(spot, jumper->goal) * search->estimate_scale * TIE_BREAK);
}

static inline bool lies_between(int place, int from, int to)
{
    return from < to ? from < place && place < to : to < place && place < from;
}

static inline void jump_along_row(const Jumper *jumper, Spot from, int step)
{
    const tl_grid *grid = jumper->grid;
    Spot stop = {step > 0 ? stop_after(&grid->rows, from.y, from.x)
                          : stop_before(&grid->rows, from.y, from.x),
                 from.y};
    if (from.y == jumper->goal.y && lies_between(jumper->goal.x, from.x, stop.x)) stop = jumper->goal;
    if (grid->is_free[node_at(grid, stop)]) land(jumper, stop);
}

static inline void jump_along_column(const Jumper *jumper, Spot from, int step)
{
    const tl_grid *grid = jumper->grid;
    Spot stop = {from.x, step > 0 ? stop_after(&grid->columns, from.x, from.y)
                                  : stop_before(&grid->columns, from.x, from.y)};
    if (from.x == jumper->goal.x && lies_between(jumper->goal.y, from.y, stop.y)) stop = jumper->goal;
    if (grid->is_free[node_at(grid, stop)]) land(jumper, stop);
}

static void jump_straight(const Jumper *jumper, int direction)
{
    Spot step = DIRECTIONS[direction];
    if (step.x != 0)
        jump_along_row(jumper, jumper->origin, step.x);
    else
        jump_along_column(jumper, jumper->origin, step.y);
}

static void jump_diagonally(const Jumper *jumper, int direction)
{
    const tl_grid *grid = jumper->grid;
    Spot step = DIRECTIONS[direction], spot = jumper->origin;
    while (grid->moves[node_at(grid, spot)] >> direction & 1) {
        spot = (Spot){spot.x + step.x, spot.y + step.y};
        if (spot.x == jumper->goal.x && spot.y == jumper->goal.y) {
            land(jumper, spot);
            return;
        }
        jump_along_row(jumper, spot, step.x);
        jump_along_column(jumper, spot, step.y);
    }
}

/* Straight on, and round the end of a wall on either side. */
static unsigned directions_from(const tl_grid *grid, Spot spot, uint32_t parent)
{
    if (parent == NO_NODE) return ALL_MOVES;
    Spot from = spot_of_node(grid, parent);
    int across = spot.x - from.x, down = spot.y - from.y;
    int ahead = abs(across) > abs(down) ? (across > 0 ? EAST : WEST) : (down > 0 ? SOUTH : NORTH);
    int right = (ahead + 1) % 4, left = (ahead + 3) % 4;
    unsigned moves_behind = grid->moves[node_at(grid, spot) - node_at(grid, DIRECTIONS[ahead])];
    unsigned directions = 1U << ahead;
    if (!(moves_behind >> right & 1)) directions |= 1U << right | 1U << (4 + ahead);
    if (!(moves_behind >> left & 1)) directions |= 1U << left | 1U << (4 + left);
    return directions;
}

void tl_expand_jumps(tl_search *search, uint32_t node)
{
    const tl_grid *grid = search->subject;
    Jumper jumper = {search, grid, node, spot_of_node(grid, node), spot_of_cell(search->query.goal)};
    unsigned directions =
        grid->moves[node] & directions_from(grid, jumper.origin, search->engine.nodes[node].parent);
    for (unsigned rest = directions & STRAIGHT_MOVES; rest; rest &= rest - 1)
        jump_straight(&jumper, lowest_bit(rest));
    for (unsigned rest = directions >> 4; rest; rest &= rest - 1)
        jump_diagonally(&jumper, 4 + lowest_bit(rest));
}
