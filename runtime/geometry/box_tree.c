/* Each node's box holds all its leaves, which are split in half along the box's longer side. Nodes lie in
 * depth-first order, so a search needs no stack: it steps into a node, or jumps over its subtree. */
#include "geometry/box_tree.h"

#include <stdlib.h>

#include "base/memory.h"

bool tl_box_tree_reserve(BoxTree *tree, const tl_allocator *allocator, uint32_t leaves)
{
    return RESERVE(allocator, tree->leaves, tree->leaf_capacity, leaves) &&
           RESERVE(allocator, tree->nodes, tree->node_capacity, 2 * leaves);
}

void tl_box_tree_release(BoxTree *tree, const tl_allocator *allocator)
{
    tl_release(allocator, tree->nodes);
    tl_release(allocator, tree->leaves);
}

void tl_box_tree_add(BoxTree *tree, tl_box box, uint32_t item)
{
    tree->leaves[tree->leaf_count++] = (BoxNode){box, 1, item};
}

/* Ties go by item, so that every libc's qsort builds the same tree. */
static int order(float a, float b, const BoxNode *first, const BoxNode *second)
{
    if (a != b) return a < b ? -1 : 1;
    return (first->item > second->item) - (first->item < second->item);
}

static int compare_x(const void *first, const void *second)
{
    const BoxNode *a = first, *b = second;
    return order(box_centre(a->box).x, box_centre(b->box).x, a, b);
}

static int compare_y(const void *first, const void *second)
{
    const BoxNode *a = first, *b = second;
    return order(box_centre(a->box).y, box_centre(b->box).y, a, b);
}

static void build_subtree(BoxNode *node, BoxNode *leaves, uint32_t count)
{
    *node = leaves[0];
    if (count == 1) return;
    for (uint32_t i = 1; i < count; i++) node->box = box_join(node->box, leaves[i].box);
    node->size = 2 * count - 1;
    tl_vec2 size = box_size(node->box);
    qsort(leaves, count, sizeof *leaves, size.x > size.y ? compare_x : compare_y);
    uint32_t half = count / 2;
    build_subtree(node + 1, leaves, half);
    build_subtree(node + 1 + node[1].size, leaves + half, count - half);
}

void tl_box_tree_build(BoxTree *tree)
{
    tree->node_count = 0;
    if (tree->leaf_count == 0) return;
    build_subtree(tree->nodes, tree->leaves, tree->leaf_count);
    tree->node_count = tree->nodes[0].size;
    tree->leaf_count = 0;
}
