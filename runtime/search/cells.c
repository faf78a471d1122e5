/* A grid's cells, and what the searches read in their place: each cell's legal moves, and the rows and
 * columns as bits. These depend only on a cell's eight neighbours, so setting a cell renews them on the spot.
 */
#include "search/cells.h"

#include "base/memory.h"

static void renew_moves(tl_grid *grid, int y, int first_x, int last_x)
{
    const uint8_t *row = &grid->is_free[node_at(grid, (Spot){0, y})];
    const uint8_t *above = row - grid->pitch, *below = row + grid->pitch;
    uint8_t *moves = &grid->moves[node_at(grid, (Spot){0, y})];
    for (int x = first_x; x <= last_x; x++) {
        int straight = row[x + 1] | below[x] << 1 | row[x - 1] << 2 | above[x] << 3;
        int corners = below[x + 1] | below[x - 1] << 1 | above[x - 1] << 2 | above[x + 1] << 3;
        int diagonal = corners & straight & (straight >> 1 | straight << 3);
        moves[x] = (uint8_t)((straight | diagonal << 4) * row[x]);
    }
}

/* A jump stops at a blocked cell, and at one where a wall beside the line has just ended. */
static void renew_stops(BitLines *lines, int line, int first_word, int last_word)
{
    for (int word = first_word; word <= last_word; word++) {
        int index = line * lines->words + word;
        uint64_t forward = ~lines->free[index], backward = forward;
        for (int side = -1; side <= 1; side += 2) {
            const uint64_t *beside = &lines->free[index + side * lines->words];
            uint64_t before = word > 0 ? beside[-1] >> 63 : 0;
            uint64_t after = word + 1 < lines->words ? beside[1] << 63 : 0;
            forward |= *beside & ~(*beside << 1 | before);
            backward |= *beside & ~(*beside >> 1 | after);
        }
        lines->forward_stops[index] = forward;
        lines->backward_stops[index] = backward;
    }
}

static void flip_bit(BitLines *lines, int line, int place)
{
    lines->free[line * lines->words + place / 64] ^= (uint64_t)1 << place % 64;
}

static void flip_cell(tl_grid *grid, Spot spot)
{
    grid->is_free[node_at(grid, spot)] ^= 1;
    flip_bit(&grid->rows, spot.y, spot.x);
    flip_bit(&grid->columns, spot.x, spot.y);
}

/* Renews all that depends on the cells from one corner to the other. */
static void renew_around(tl_grid *grid, Spot low, Spot high)
{
    low = (Spot){low.x - (low.x > 1), low.y - (low.y > 1)};
    high = (Spot){high.x + (high.x < grid->width), high.y + (high.y < grid->height)};
    for (int y = low.y; y <= high.y; y++) {
        renew_moves(grid, y, low.x, high.x);
        renew_stops(&grid->rows, y, low.x / 64, (high.x + 1) / 64);
    }
    for (int x = low.x; x <= high.x; x++) renew_stops(&grid->columns, x, low.y / 64, (high.y + 1) / 64);
    grid->regions.are_current = false;
}

static bool allocate_lines(BitLines *lines, const tl_allocator *allocator, int count, int length)
{
    lines->words = (length + 63) / 64;
    size_t size = (size_t)count * (size_t)lines->words;
    lines->free = tl_allocate(allocator, 3 * size, sizeof *lines->free);
    if (!lines->free) return false;
    lines->forward_stops = lines->free + size;
    lines->backward_stops = lines->free + 2 * size;
    return true;
}

static void fill(tl_grid *grid, const uint8_t *blocked)
{
    for (int y = 0; y < grid->height; y++) {
        for (int x = 0; x < grid->width; x++) {
            if (blocked && blocked[y * grid->width + x]) continue;
            flip_cell(grid, spot_of_cell((tl_cell){x, y}));
            grid->free_count++;
        }
    }
    grid->cheapest = 1;
    grid->cheapest_count = grid->free_count;
    renew_around(grid, (Spot){1, 1}, (Spot){grid->width, grid->height});
}

tl_status tl_grid_create(const tl_grid_def *def, tl_grid **grid)
{
    int width = def->width, height = def->height;
    if (width < 1 || height < 1 || width > TL_MAX_GRID_SIDE || height > TL_MAX_GRID_SIDE ||
        width > TL_MAX_GRID_CELLS / height)
        return TL_ERROR_ARGUMENT;
    tl_grid *made = tl_allocate(&def->allocator, 1, sizeof *made);
    if (!made) return TL_ERROR_MEMORY;
    *made = (tl_grid){.allocator = def->allocator, .width = width, .height = height, .pitch = width + 2};
    made->node_count = (uint32_t)(made->pitch * (height + 2));
    made->is_free = tl_allocate(&def->allocator, made->node_count, 1);
    made->moves = tl_allocate(&def->allocator, made->node_count, 1);
    if (!made->is_free || !made->moves ||
        !allocate_lines(&made->rows, &def->allocator, height + 2, width + 2) ||
        !allocate_lines(&made->columns, &def->allocator, width + 2, height + 2)) {
        tl_grid_destroy(made);
        return TL_ERROR_MEMORY;
    }
    fill(made, def->blocked);
    *grid = made;
    return TL_OK;
}

void tl_grid_destroy(tl_grid *grid)
{
    if (!grid) return;
    tl_allocator allocator = grid->allocator;
    tl_search_destroy(grid->scratch);
    void *blocks[] = {grid->is_free,
                      grid->moves,
                      grid->costs,
                      grid->rows.free,
                      grid->columns.free,
                      grid->regions.runs,
                      grid->regions.row_starts,
                      grid};
    for (int i = 0; i < COUNT_OF(blocks); i++) tl_release(&allocator, blocks[i]);
}

int tl_grid_width(const tl_grid *grid)
{
    return grid->width;
}

int tl_grid_height(const tl_grid *grid)
{
    return grid->height;
}

double tl_grid_get(const tl_grid *grid, tl_cell cell)
{
    if (!grid_holds(grid, cell)) return TL_BLOCKED;
    uint32_t node = node_at(grid, spot_of_cell(cell));
    return grid->is_free[node] ? cost_at(grid, node) : TL_BLOCKED;
}

static bool allocate_costs(tl_grid *grid)
{
    if (!RESIZE(&grid->allocator, grid->costs, grid->node_count)) return false;
    for (uint32_t node = 0; node < grid->node_count; node++) grid->costs[node] = 1;
    return true;
}

static void count_cost(tl_grid *grid, double cost)
{
    if (cost < grid->cheapest) {
        grid->cheapest = cost;
        grid->cheapest_count = 0;
    }
    grid->cheapest_count += cost == grid->cheapest;
}

tl_status tl_grid_set(tl_grid *grid, tl_cell cell, double cost)
{
    bool is_free = cost != TL_BLOCKED;
    if (!grid_holds(grid, cell) || (is_free && !(cost >= TL_MIN_CELL_COST && cost <= TL_MAX_CELL_COST)))
        return TL_ERROR_ARGUMENT;
    double old_cost = tl_grid_get(grid, cell);
    if (cost == old_cost) return TL_OK;
    if (is_free && cost != 1 && !grid->costs && !allocate_costs(grid)) return TL_ERROR_MEMORY;
    Spot spot = spot_of_cell(cell);
    if (grid->costs) grid->costs[node_at(grid, spot)] = cost;
    grid->cheapest_count -= old_cost == grid->cheapest;
    if (is_free) count_cost(grid, cost);
    if (is_free != (old_cost != TL_BLOCKED)) {
        grid->free_count = is_free ? grid->free_count + 1 : grid->free_count - 1;
        flip_cell(grid, spot);
        renew_around(grid, spot, spot);
    }
    grid->edits++;
    return TL_OK;
}

double tl_grid_cheapest(tl_grid *grid)
{
    if (grid->cheapest_count > 0 || grid->free_count == 0) return grid->cheapest;
    grid->cheapest = TL_MAX_CELL_COST;
    for (uint32_t node = 0; node < grid->node_count; node++)
        if (grid->is_free[node]) count_cost(grid, cost_at(grid, node));
    return grid->cheapest;
}

bool tl_grid_is_uniform(tl_grid *grid)
{
    tl_grid_cheapest(grid);
    return grid->cheapest_count == grid->free_count;
}
