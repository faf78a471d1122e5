/* What a climber can reach: from one grip in one move, and from a point in space. */
#include "climb/mesh.h"

static bool is_in_range(const Section *section, tl_vec3 offset, float length, float slack)
{
    if (length <= section->jump + slack) return true;
    return offset.z < 0 && length <= section->drop + slack &&
           vec_length(vec3_plan(offset)) <= section->jump + slack;
}

static bool facings_agree(const Section *section, const Element *first, const Element *second)
{
    return first->type == TL_ELEMENT_CLUE || second->type == TL_ELEMENT_CLUE ||
           vec_dot(first->normal, second->normal) >= section->least_cosine;
}

bool tl_can_leap(const Section *section, Grip from, Grip to, float slack)
{
    const Element *left = &section->elements.items[from.element];
    const Element *caught = &section->elements.items[to.element];
    if (left == caught || !element_is_open(left) || !element_is_open(caught)) return false;
    if (left->type == TL_ELEMENT_CLUE && caught->type == TL_ELEMENT_CLUE) return false;
    Segment3 line = {grip_point(section, from), grip_point(section, to)};
    tl_vec3 offset = vec3_subtract(line.to, line.from);
    float length = vec3_length(offset);
    if (length <= touching_gap(left, caught) + slack) return true;
    return is_in_range(section, offset, length, slack) && facings_agree(section, left, caught) &&
           tl_line_is_free(section, line, slack);
}

float tl_nearest_grip(const Section *section, tl_vec3 point, uint64_t tags, bool with_clues, Grip *grip)
{
    float least = INFINITY;
    for (uint32_t i = 0; i < section->elements.count; i++) {
        const Element *element = &section->elements.items[i];
        if (!element_is_usable(element, tags) || (element->type == TL_ELEMENT_CLUE && !with_clues)) continue;
        Grip nearest = {i, tl_segment3_share(element->line, point)};
        float distance = vec3_distance(point, grip_point(section, nearest));
        if (distance >= least) continue;
        least = distance;
        *grip = nearest;
    }
    return least;
}
