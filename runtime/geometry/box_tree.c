/* Each node's box holds all its leaves, which are split in half along the box's longer side. Nodes lie in
 * depth-first order, so a search needs no stack: it steps into a node, or jumps over its subtree. */
#include "geometry/box_tree.h"

#include "base/hash.h"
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

/* Ties go by item, so the tree does not depend on the order in which its leaves were added. */
static bool comes_before(const BoxNode *first, const BoxNode *second, bool along_x)
{
    tl_vec2 a = box_centre(first->box), b = box_centre(second->box);
    float own = along_x ? a.x : a.y, other = along_x ? b.x : b.y;
    return (own < other) | (!(own > other) & (first->item < second->item));
}

static void swap(BoxNode *first, BoxNode *second)
{
    BoxNode held = *first;
    *first = *second;
    *second = held;
}

/* Quickselect: brings the `wanted` leaves that come first to the front, in any order. Its pivots are
 * scattered, so that rows and grids take linear time like anything else. */
static void select_first(BoxNode *leaves, uint32_t count, uint32_t wanted, bool along_x)
{
    for (uint32_t low = 0, high = count - 1; low < high;) {
        swap(&leaves[low + hash_word(low, high) % (high - low + 1)], &leaves[high]);
        const BoxNode pivot = leaves[high];
        uint32_t place = low;
        for (uint32_t i = low; i < high; i++) {
            bool is_before = comes_before(&leaves[i], &pivot, along_x);
            swap(&leaves[i], &leaves[place]);
            place += is_before;
        }
        swap(&leaves[place], &leaves[high]);
        if (place == wanted) return;
        if (place < wanted)
            low = place + 1;
        else
            high = place - 1;
    }
}

static void build_subtree(BoxNode *node, BoxNode *leaves, uint32_t count)
{
    *node = leaves[0];
    if (count == 1) return;
    for (uint32_t i = 1; i < count; i++) node->box = box_join(node->box, leaves[i].box);
    node->size = 2 * count - 1;
    tl_vec2 size = box_size(node->box);
    uint32_t half = count / 2;
    select_first(leaves, count, half, size.x > size.y);
    build_subtree(node + 1, leaves, half);
    build_subtree(node + 1 + node[1].size, leaves + half, count - half);
}

void tl_box_tree_build(BoxTree *tree)
{
    tl_box_tree_build_after(tree, 0);
}

void tl_box_tree_build_after(BoxTree *tree, uint32_t kept_nodes)
{
    tree->node_count = kept_nodes;
    if (tree->leaf_count == 0) return;
    build_subtree(&tree->nodes[kept_nodes], tree->leaves, tree->leaf_count);
    tree->node_count += tree->nodes[kept_nodes].size;
    tree->leaf_count = 0;
}

tl_box tl_box_tree_extent(const BoxTree *tree)
{
    tl_box extent = tree->nodes[0].box;
    for (uint32_t root = 0; root < tree->node_count; root += tree->nodes[root].size)
        extent = box_join(extent, tree->nodes[root].box);
    return extent;
}

void tl_box_tree_widen(BoxTree *tree, uint32_t leaf, tl_box box)
{
    for (uint32_t at = 0; at <= leaf;) {
        BoxNode *node = &tree->nodes[at];
        bool holds_leaf = leaf < at + node->size;
        if (holds_leaf) node->box = box_join(node->box, box);
        at += holds_leaf ? 1 : node->size;
    }
}
