/* A climb section: its markup, and the mesh that is made from it.
 *
 * The mesh is a graph. A node is a grip: a place on one element, where a link begins or ends. Where elements
 * touch, a TL_LINK_TOUCH joins their grips, so that together those are one merged node. A clue is an element
 * too. The mesh knows types and distances, and nothing of animation. */
#ifndef TILLER_CLIMB_MESH_H
#define TILLER_CLIMB_MESH_H

#include "base/list.h"
#include "geometry/segment3.h"
#include "search/astar.h"
#include "tiller/climb.h"

typedef struct Grip {
    uint32_t element; /* from 0 */
    float share;      /* of the way along it */
} Grip;

typedef struct Element {
    tl_element_type type;
    Segment3 line;
    tl_vec2 normal; /* of length 1 */
    float thickness;
    bool hang, stand, enabled;
    uint64_t tags; /* a bit each, by the world's list; 0 is for everybody */

    /* The rest is of the mesh, and holds while the section is not stale. */
    uint32_t first_node, node_count; /* by rising share; a usable element has both its ends */
    uint32_t first_neighbour,
        neighbour_count; /* the other elements that may be within a leap of some point */
} Element;

typedef struct ClimbNode {
    Grip grip;
    tl_vec3 point;
    uint32_t first_link, link_count; /* those that leave it */
} ClimbNode;

typedef struct ClimbLink {
    uint32_t from, to; /* nodes */
    tl_link_type type;
    float length;
} ClimbLink;

typedef struct Section {
    tl_climb_id id;
    bool enabled;
    float jump, drop, angle, spacing;
    LIST(Element) elements;
    LIST(tl_blocker) blockers;

    bool is_stale;    /* the mesh has yet to be made from the markup as it is */
    uint32_t version; /* counts the changes */
    float grain;      /* a distance that is only rounding, here */
    LIST(ClimbNode) nodes;
    LIST(ClimbLink) links;
    LIST(uint32_t) neighbours;
} Section;

static inline tl_vec3 grip_point(const Section *section, Grip grip)
{
    return segment3_point(section->elements.items[grip.element].line, grip.share);
}

static inline bool element_is_usable(const Element *element, uint64_t tags)
{
    return element->enabled && (element->hang || element->stand) &&
           (!element->tags || (element->tags & tags));
}

/* Makes the mesh if it is stale, and adds what that took to `work`. After false, memory ran out, and it is
 * still stale. */
bool tl_section_refresh(Section *section, const tl_allocator *allocator, int64_t *work);
void tl_section_release(Section *section, const tl_allocator *allocator);

/* The one rule of leaps, for the mesh and for the processor: whether a climber at one grip can get to a grip
 * of another element in one move, tags apart. That is so where they touch; and elsewhere if the attributes
 * match, distance and angle are within the thresholds, and the line is free. Distances may be off by
 * `slack`, which only ever allows more. The mesh uses one grain. */
bool tl_can_leap(const Section *section, Grip from, Grip to, float slack);

/* Whether a line goes no deeper than `slack` into any blocker. */
bool tl_line_is_free(const Section *section, Segment3 line, float slack);

/* The nearest point of any element that is usable with these tags. INFINITY if there is none. */
float tl_nearest_grip(const Section *section, tl_vec3 point, uint64_t tags, bool with_clues, Grip *grip);

#endif
