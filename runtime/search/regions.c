/* Which cells can reach which, so that an unreachable goal needs no search.
 *
 * A diagonal step needs the cells beside it free, so it joins nothing that straight steps do not. Regions are
 * therefore made of runs that overlap the runs of the row above. Runs are read off the bit rows 64 cells at a
 * time, which is quick enough to do again at the first query after a cell is blocked or freed.
 *
 * While they are being joined, each run's `region` is an earlier run of its region, or itself for the first.
 */
#include "base/memory.h"
#include "search/cells.h"

static bool read_runs(tl_grid *grid, int y, uint32_t *count)
{
    Regions *regions = &grid->regions;
    if (!RESERVE(&grid->allocator, regions->runs, regions->capacity, *count + (uint32_t)grid->pitch / 2))
        return false;
    const uint64_t *row = grid->rows.free + (ptrdiff_t)y * grid->rows.words;
    int first = 0; /* 0 between runs */
    for (int word = 0; word < grid->rows.words; word++) {
        uint64_t changes = row[word] ^ (row[word] << 1 | (first > 0));
        for (; changes; changes &= changes - 1) {
            int x = word * 64 + lowest_bit(changes);
            if (first > 0) {
                regions->runs[*count] = (Run){first, x - 1, *count};
                ++*count;
            }
            first = first > 0 ? 0 : x;
        }
    }
    return true;
}

static uint32_t first_of_region(Run *runs, uint32_t run)
{
    while (runs[run].region != run) run = runs[run].region = runs[runs[run].region].region;
    return run;
}

static void join(Run *runs, uint32_t one, uint32_t other)
{
    one = first_of_region(runs, one);
    other = first_of_region(runs, other);
    runs[one].region = runs[other].region = one < other ? one : other;
}

static void join_to_row_above(Regions *regions, int y)
{
    Run *runs = regions->runs;
    uint32_t above = regions->row_starts[y - 1], here = regions->row_starts[y];
    while (above < regions->row_starts[y] && here < regions->row_starts[y + 1]) {
        if (runs[above].first <= runs[here].last && runs[here].first <= runs[above].last)
            join(runs, above, here);
        if (runs[above].last < runs[here].last)
            above++;
        else
            here++;
    }
}

bool tl_regions_renew(tl_grid *grid)
{
    Regions *regions = &grid->regions;
    if (regions->are_current) return true;
    if (!regions->row_starts)
        regions->row_starts = tl_allocate(&grid->allocator, (size_t)grid->height + 2, sizeof(uint32_t));
    if (!regions->row_starts) return false;
    uint32_t count = 0;
    for (int y = 1; y <= grid->height; y++) {
        if (!read_runs(grid, y, &count)) return false;
        regions->row_starts[y + 1] = count;
        join_to_row_above(regions, y);
    }
    for (uint32_t run = 0; run < count; run++)
        regions->runs[run].region = regions->runs[regions->runs[run].region].region;
    regions->are_current = true;
    return true;
}

uint32_t tl_region_at(const tl_grid *grid, Spot free_spot)
{
    const Regions *regions = &grid->regions;
    uint32_t low = regions->row_starts[free_spot.y], high = regions->row_starts[free_spot.y + 1] - 1;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (regions->runs[middle].last < free_spot.x)
            low = middle + 1;
        else
            high = middle;
    }
    return regions->runs[low].region;
}

typedef struct Nearest {
    Spot spot;
    int64_t squared_distance;
} Nearest;

static void look_in_row(const tl_grid *grid, uint32_t region, Spot spot, int y, Nearest *nearest)
{
    if (y < 1 || y > grid->height) return;
    for (uint32_t index = grid->regions.row_starts[y]; index < grid->regions.row_starts[y + 1]; index++) {
        const Run *run = &grid->regions.runs[index];
        int x = spot.x < run->first ? run->first : spot.x > run->last ? run->last : spot.x;
        int64_t across = x - spot.x, down = y - spot.y, squared_distance = across * across + down * down;
        if (run->region == region && squared_distance < nearest->squared_distance)
            *nearest = (Nearest){{x, y}, squared_distance};
    }
}

Spot tl_region_nearest(const tl_grid *grid, uint32_t region, Spot spot)
{
    Nearest nearest = {spot, INT64_MAX};
    for (int away = 0; away < grid->height && (int64_t)away * away < nearest.squared_distance; away++) {
        look_in_row(grid, region, spot, spot.y - away, &nearest);
        look_in_row(grid, region, spot, spot.y + away, &nearest);
    }
    return nearest.spot;
}
