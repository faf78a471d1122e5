/* Dijkstra's search from many sources, which may be added at any time.
 *
 * The labels outlast a run, so a later source visits only the nodes that it makes cheaper, and trying all of
 * a clue's nodes takes little more than trying one. A way ends at the first clue that it meets: a clue's
 * label is the cost of arriving there, which has nothing to do with its cost as a source. */
#include "climb/spread.h"

static void offer(Spread *spread, uint32_t node, Label label)
{
    if (!(label.cost < spread->labels[node].cost)) return;
    spread->labels[node] = label;
    if (!node_is_on_clue(spread->section, node)) astar_offer(spread->open, node, NO_NODE, label.cost, 0);
}

static void expand(Spread *spread, uint32_t node, double cost)
{
    const Section *section = spread->section;
    const ClimbNode *own = &section->nodes.items[node];
    spread->work += 1 + own->link_count / 2;
    for (uint32_t number = own->first_link; number < own->first_link + own->link_count; number++) {
        const ClimbLink *link = &section->links.items[number];
        if (spread->labels[link->to].cost > cost && link_is_climbed(section, link))
            offer(spread, link->to,
                  (Label){cost + tl_link_cost(section, spread->user, number), number, node});
    }
}

void tl_spread_from_clue(Spread *spread, uint32_t node, double cost)
{
    expand(spread, node, cost);
}

void tl_spread(Spread *spread)
{
    for (uint32_t node; astar_next(spread->open, &node);) expand(spread, node, spread->labels[node].cost);
}

/* The last node of its element that is not beyond a grip. */
static uint32_t node_before(const Section *section, Grip grip)
{
    const Element *element = &section->elements.items[grip.element];
    uint32_t node = element->first_node, last = node + element->node_count - 1;
    while (node < last && section->nodes.items[node + 1].grip.share <= grip.share) node++;
    return node;
}

/* A part of the link between two neighbours on an element. */
static Stretch part_of_link(const Section *section, const ClimbUser *user, uint32_t from, uint32_t to,
                            Segment3 part)
{
    const ClimbNode *node = &section->nodes.items[from];
    for (uint32_t link = node->first_link; link < node->first_link + node->link_count; link++)
        if (section->links.items[link].to == to)
            return (Stretch){to, link, tl_link_part_cost(section, user, link, part)};
    return (Stretch){to, NO_LINK, INFINITY};
}

int tl_find_stretches(const Section *section, const ClimbUser *user, Grip grip, bool leaves_grip,
                      Stretch stretches[2])
{
    const Element *element = &section->elements.items[grip.element];
    uint32_t before = node_before(section, grip);
    stretches[0] = (Stretch){before, NO_LINK, 0};
    if (section->nodes.items[before].grip.share >= grip.share ||
        before + 1 == element->first_node + element->node_count)
        return 1;
    tl_vec3 point = grip_point(section, grip);
    for (uint32_t i = 0; i < 2; i++) {
        uint32_t node = before + i, other = before + 1 - i;
        tl_vec3 end = section->nodes.items[node].point;
        stretches[i] = leaves_grip ? part_of_link(section, user, other, node, (Segment3){point, end})
                                   : part_of_link(section, user, node, other, (Segment3){end, point});
        stretches[i].node = node;
    }
    return 2;
}

void tl_spread_from_grip(Spread *spread, Grip grip)
{
    Stretch stretches[2];
    int count = tl_find_stretches(spread->section, spread->user, grip, true, stretches);
    for (int i = 0; i < count; i++)
        offer(spread, stretches[i].node, (Label){stretches[i].cost, stretches[i].link, NO_NODE});
}

Stretch tl_spread_to_grip(const Spread *spread, Grip grip)
{
    Stretch stretches[2];
    int count = tl_find_stretches(spread->section, spread->user, grip, false, stretches);
    for (int i = 0; i < count; i++) stretches[i].cost += spread->labels[stretches[i].node].cost;
    return stretches[count == 2 && stretches[1].cost < stretches[0].cost];
}

Stretch tl_stretch_between(const Section *section, const ClimbUser *user, Grip from, Grip to)
{
    Stretch none = {NO_NODE, NO_LINK, INFINITY};
    if (from.element != to.element) return none;
    if (from.share == to.share) return (Stretch){NO_NODE, NO_LINK, 0};
    uint32_t before = node_before(section, from);
    if (before != node_before(section, to)) return none;
    Segment3 part = {grip_point(section, from), grip_point(section, to)};
    return from.share < to.share ? part_of_link(section, user, before, before + 1, part)
                                 : part_of_link(section, user, before + 1, before, part);
}
