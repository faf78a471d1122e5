/* What it costs to cross a section: between any number of its clues' nodes, and a start or a goal. */
#ifndef TILLER_CLIMB_SPREAD_H
#define TILLER_CLIMB_SPREAD_H

#include "climb/search.h"

/* The cheapest way yet between a node and any source. */
typedef struct Label {
    double cost;   /* INFINITY at first */
    uint32_t link; /* the last of that way; or NO_LINK for a source */
    uint32_t from; /* the node at that link's other end; or NO_NODE if it comes from a grip */
} Label;

typedef struct Spread {
    const Section *section;
    const ClimbUser *user;
    AStar *open;   /* begun with room for the section's nodes */
    Label *labels; /* by node; they last from one run to the next */
    int64_t work;
} Spread;

/* A way along an element, between a grip and a node. */
typedef struct Stretch {
    uint32_t node, link; /* NO_LINK if the grip is at the node */
    double cost;
} Stretch;

/* Along a clue one walks, so that is no part of a climb. */
static inline bool link_is_climbed(const Section *section, const ClimbLink *link)
{
    return link->type != TL_LINK_ALONG || !node_is_on_clue(section, link->to);
}

/* The ways between a grip and the nodes on either side of it. Returns how many there are. */
int tl_find_stretches(const Section *section, const ClimbUser *user, Grip grip, bool leaves_grip,
                      Stretch stretches[2]);

/* These two add a source, and the third finds all that the new sources make cheaper. */
void tl_spread_from_clue(Spread *spread, uint32_t node, double cost);
void tl_spread_from_grip(Spread *spread, Grip grip);
void tl_spread(Spread *spread);

/* The best way between the sources and a grip, with its whole cost, which may be INFINITY. */
Stretch tl_spread_to_grip(const Spread *spread, Grip grip);

/* From one grip to another with no node between them; or else a cost of INFINITY. Its node means nothing. */
Stretch tl_stretch_between(const Section *section, const ClimbUser *user, Grip from, Grip to);

#endif
