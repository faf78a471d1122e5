/* The journey as it would be if every walk on an island were straight. Climbs cost what they really do.
 *
 * That needs no search of a navmesh, and yet is exact about what can be reached. It is an A* from one end
 * toward the other, which goes on only until the stop that it is asked about is closed. */
#include "world/itinerary.h"

/* The stop of a door from which this search goes on by walking. From the other it climbs. */
static uint32_t walking_side(const Itinerary *itinerary)
{
    return itinerary->looks_back ? WALKED_IN : SETTING_OUT;
}

static void offer(Itinerary *itinerary, uint32_t stop, double cost)
{
    const Door *far_end = &itinerary->doors.items[itinerary->looks_back ? START_DOOR : GOAL_DOOR];
    const AStarNode *known = astar_node(&itinerary->outlook, stop);
    if (known && known->cost <= cost) return;
    double estimate = itinerary->rate * span_between(door_at(itinerary, stop)->footing, far_end->footing);
    astar_offer(&itinerary->outlook, stop, NO_NODE, cost, estimate);
}

void tl_begin_outlook(Itinerary *itinerary, bool looks_back)
{
    itinerary->looks_back = looks_back;
    itinerary->supply.failed |=
        !tl_astar_begin(&itinerary->outlook, itinerary->supply.allocator, 2 * itinerary->doors.count);
    if (is_halted(itinerary)) return;
    for (uint32_t i = 0; i < itinerary->doors.count; i++) itinerary->doors.items[i].spread_at = INFINITY;
    for (uint32_t i = 0; i < itinerary->walls.count; i++)
        itinerary->walls.items[i].is_labelled[LABELS_OF_OUTLOOK] = false;
    offer(itinerary, looks_back ? last_stop(itinerary) : first_stop(itinerary), 0);
}

static void walk_on(Itinerary *itinerary, const Door *door, double cost)
{
    tl_survey_level(itinerary, door->level);
    for (uint32_t i = FIRST_CLUE_DOOR; i < itinerary->doors.count; i++) {
        const Door *other = &itinerary->doors.items[i];
        if (share_an_island(door, other))
            offer(itinerary, stop_of(i, 1 - walking_side(itinerary)),
                  cost + least_walk(itinerary, door, other));
    }
    itinerary->work += 1 + itinerary->doors.count / 32;
}

/* Doors that are still open go in too, at their costs so far, since one run from them all is the quickest. */
static void add_sources(Itinerary *itinerary, const Wall *wall, Spread *spread)
{
    for (uint32_t i = wall->first_door; i < wall->first_door + wall->door_count; i++) {
        Door *door = &itinerary->doors.items[i];
        const AStarNode *known = astar_node(&itinerary->outlook, stop_of(i, 1 - walking_side(itinerary)));
        if (!known || known->cost >= door->spread_at) continue;
        door->spread_at = known->cost;
        tl_spread_from_clue(spread, door->node, known->cost + threshold_cost(itinerary, door));
    }
}

static void climb_on(Itinerary *itinerary, uint32_t index, double cost)
{
    const Door *door = &itinerary->doors.items[index];
    const Wall *wall = &itinerary->walls.items[door->wall];
    Spread spread;
    if (door->spread_at <= cost || !tl_begin_spread(itinerary, door->wall, LABELS_OF_OUTLOOK, &spread))
        return;
    if (index < FIRST_CLUE_DOOR) tl_spread_from_grip(&spread, itinerary->grips[index]);
    add_sources(itinerary, wall, &spread);
    tl_spread(&spread);
    itinerary->work += spread.work;
    for (uint32_t i = wall->first_door; i < wall->first_door + wall->door_count; i++) {
        double total = tl_cost_through(itinerary, &spread, &itinerary->doors.items[i]);
        if (total < INFINITY) offer(itinerary, stop_of(i, walking_side(itinerary)), total);
    }
}

double tl_outlook(Itinerary *itinerary, uint32_t stop)
{
    while (!is_halted(itinerary)) {
        const AStarNode *known = astar_node(&itinerary->outlook, stop);
        if (known && known->place == 0) return known->cost;
        uint32_t next;
        if (!astar_next(&itinerary->outlook, &next)) break;
        double cost = itinerary->outlook.nodes[next].cost;
        if (next % 2 == walking_side(itinerary))
            walk_on(itinerary, door_at(itinerary, next), cost);
        else
            climb_on(itinerary, next / 2, cost);
    }
    return INFINITY;
}
