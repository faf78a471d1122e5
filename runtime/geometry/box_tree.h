/* A tree of boxes that finds, among many still things, those near a place. */
#ifndef TILLER_GEOMETRY_BOX_TREE_H
#define TILLER_GEOMETRY_BOX_TREE_H

#include "geometry/box.h"

typedef struct BoxNode {
    tl_box box;
    uint32_t size; /* of its subtree, itself included: 1 is a leaf */
    uint32_t item; /* of a leaf: the owner's number for the thing */
} BoxNode;

typedef struct BoxTree {
    BoxNode *nodes;
    BoxNode *leaves; /* what the next build is made from */
    uint32_t node_count, leaf_count, node_capacity, leaf_capacity;
} BoxTree;

/* Reserving comes apart from building, so that a build cannot fail. */
bool tl_box_tree_reserve(BoxTree *tree, const tl_allocator *allocator, uint32_t leaves);
void tl_box_tree_release(BoxTree *tree, const tl_allocator *allocator);

/* Builds the tree anew from the leaves added since the last build. */
void tl_box_tree_add(BoxTree *tree, tl_box box, uint32_t item);
void tl_box_tree_build(BoxTree *tree);

/* Keeps the nodes of an earlier build, and puts a second root after them. A search goes on from one to the
 * other, so a few things that change need not disturb the many that do not. */
void tl_box_tree_build_after(BoxTree *tree, uint32_t kept_nodes);

/* Of a tree that is not empty. */
tl_box tl_box_tree_extent(const BoxTree *tree);

/* Makes a leaf, given by its place among the nodes, hold another box too. */
void tl_box_tree_widen(BoxTree *tree, uint32_t leaf, tl_box box);

/* Gives the next item whose box overlaps `box`. The cursor starts at 0. */
static inline bool box_tree_next(const BoxTree *tree, tl_box box, uint32_t *cursor, uint32_t *item)
{
    for (uint32_t at = *cursor; at < tree->node_count;) {
        const BoxNode *node = &tree->nodes[at];
        bool overlaps = box_overlaps(node->box, box);
        at += overlaps ? 1 : node->size;
        if (overlaps && node->size == 1) {
            *cursor = at;
            *item = node->item;
            return true;
        }
    }
    *cursor = tree->node_count;
    return false;
}

#endif
