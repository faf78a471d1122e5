/* Lines against a section's blockers. In its own frame a blocker is three slabs, one to an axis, and a line
 * is inside it where it is inside all three. The sums are in double, so that a blocker far larger than the
 * markup still has its faces where they were put. */
#include "climb/mesh.h"

static tl_box slanted_blocker(const tl_blocker *blocker, tl_vec2 axis)
{
    tl_vec2 centre = vec_between(vec3_plan(blocker->min), vec3_plan(blocker->max), 0.5f);
    tl_vec2 half = vec_subtract(vec3_plan(blocker->max), centre);
    tl_vec2 reach =
        vec(fabsf(axis.x) * half.x + fabsf(axis.y) * half.y, fabsf(axis.y) * half.x + fabsf(axis.x) * half.y);
    Segment3 diagonal = {vec3_of(vec_subtract(centre, reach), blocker->min.z),
                         vec3_of(vec_add(centre, reach), blocker->max.z)};
    return slanted_box(diagonal, 4 * FLT_EPSILON * (vec3_length(diagonal.from) + vec3_length(diagonal.to)));
}

bool tl_index_blockers(Section *section, const tl_allocator *allocator)
{
    uint32_t count = section->blockers.count;
    if (count == 0) return true;
    if (!RESIZE(allocator, section->blocker_axes, count) ||
        !tl_box_tree_reserve(&section->blocker_tree, allocator, count))
        return false;
    for (uint32_t i = 0; i < count; i++) {
        const tl_blocker *blocker = &section->blockers.items[i];
        section->blocker_axes[i] = tl_vec_from_angle(blocker->angle);
        tl_box_tree_add(&section->blocker_tree, slanted_blocker(blocker, section->blocker_axes[i]), i);
    }
    tl_box_tree_build(&section->blocker_tree);
    return true;
}

/* From the blocker's centre, along its own axes. */
static void to_local(const tl_blocker *blocker, tl_vec2 axis, tl_vec3 point, double local[3])
{
    double x = point.x - ((double)blocker->min.x + blocker->max.x) / 2;
    double y = point.y - ((double)blocker->min.y + blocker->max.y) / 2;
    local[0] = x * axis.x + y * axis.y;
    local[1] = y * axis.x - x * axis.y;
    local[2] = point.z - ((double)blocker->min.z + blocker->max.z) / 2;
}

/* Narrows a span of shares to where the line is within `half` of 0. Returns whether any is left. */
static bool clip_to_slab(double from, double to, double half, double span[2])
{
    if (half <= 0) return false;
    if (from == to) return fabs(from) < half;
    double near = from < to ? -half : half;
    double enters = (near - from) / (to - from), leaves = (-near - from) / (to - from);
    if (enters > span[0]) span[0] = enters;
    if (leaves < span[1]) span[1] = leaves;
    return span[0] < span[1];
}

bool tl_blocker_cuts(const Section *section, uint32_t blocker, Segment3 line, float inset,
                     float upright_inset, float shares[2])
{
    const tl_blocker *box = &section->blockers.items[blocker];
    double from[3], to[3], span[2] = {0, 1};
    to_local(box, section->blocker_axes[blocker], line.from, from);
    to_local(box, section->blocker_axes[blocker], line.to, to);
    if (!clip_to_slab(from[1], to[1], ((double)box->max.y - box->min.y) / 2 - inset, span) ||
        !clip_to_slab(from[0], to[0], ((double)box->max.x - box->min.x) / 2 - inset, span) ||
        !clip_to_slab(from[2], to[2], ((double)box->max.z - box->min.z) / 2 - upright_inset, span))
        return false;
    shares[0] = (float)span[0];
    shares[1] = (float)span[1];
    return true;
}

bool tl_line_is_free(const Section *section, Segment3 line, float slack)
{
    tl_box box = slanted_box(line, max_float(-slack, 0));
    float shares[2];
    for (uint32_t cursor = 0, blocker; box_tree_next(&section->blocker_tree, box, &cursor, &blocker);)
        if (tl_blocker_cuts(section, blocker, line, slack, slack, shares)) return false;
    return true;
}
