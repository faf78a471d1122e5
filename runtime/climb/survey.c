/* What the markup leaves unsaid: how fine its numbers are, and which way an element faces.
 *
 * A missing normal is level and square to its element, which leaves two sides to choose from. The nearer
 * blocker is taken to be the wall. Failing that, climbers come from the lowest clue, so the element faces
 * it. An upright element is square to every level direction, so it borrows one from a neighbour. Disabled
 * elements count too, so that switching one turns no other. */
#include "climb/mesh.h"

/* Distances that differ by fewer grains than this tell nothing. */
#define TELLING_GRAINS 4

static float largest_coordinate(tl_vec3 point)
{
    return max_float(max_float(fabsf(point.x), fabsf(point.y)), fabsf(point.z));
}

static float grain_of(const Section *section)
{
    float largest = FLT_EPSILON;
    for (uint32_t i = 0; i < section->elements.count; i++) {
        Segment3 line = section->elements.items[i].line;
        largest = max_float(largest, max_float(largest_coordinate(line.from), largest_coordinate(line.to)));
    }
    return 4 * FLT_EPSILON * largest;
}

static tl_vec2 run_of(const Element *element)
{
    return vec3_plan(vec3_subtract(element->line.to, element->line.from));
}

static bool is_upright(const Section *section, const Element *element)
{
    return vec_length(run_of(element)) <= TELLING_GRAINS * section->grain;
}

/* NULL if there is no clue. */
static const Element *lowest_clue(const Section *section)
{
    const Element *lowest = NULL;
    for (uint32_t i = 0; i < section->elements.count; i++) {
        const Element *clue = &section->elements.items[i];
        if (clue->type != TL_ELEMENT_CLUE) continue;
        if (!lowest || clue->line.from.z + clue->line.to.z < lowest->line.from.z + lowest->line.to.z)
            lowest = clue;
    }
    return lowest;
}

/* How far it is from an element's centre to a blocker, up to a jump; from inside one, minus the way out.
 * Blockers are made a little taller, so that a ledge along the top of one sees it. */
static float room_toward(const Section *section, const Element *element, tl_vec2 direction)
{
    tl_vec3 centre = segment3_point(element->line, 0.5f);
    Segment3 ray = {centre, vec3_add_scaled(centre, vec3_of(direction, 0), section->jump)};
    float taller = element->thickness / 2 + section->grain, room = 1, shares[2];
    tl_box box = slanted_box(ray, taller);
    for (uint32_t cursor = 0, blocker; box_tree_next(&section->blocker_tree, box, &cursor, &blocker);)
        if (tl_blocker_cuts(section, blocker, ray, section->grain, -taller, shares))
            room = min_float(room, shares[0] > 0 ? shares[0] : -shares[1]);
    return room * section->jump;
}

/* `normal` or its opposite. With `is_trusted`, only a blocker turns it round. */
static tl_vec2 choose_side(const Section *section, const Element *element, const Element *clue,
                           tl_vec2 normal, bool is_trusted)
{
    tl_vec2 opposite = vec_subtract(vec(0, 0), normal);
    float telling = TELLING_GRAINS * section->grain;
    float lead = room_toward(section, element, normal) - room_toward(section, element, opposite);
    if (fabsf(lead) > telling) return lead > 0 ? normal : opposite;
    if (is_trusted) return normal;
    if (clue) {
        tl_vec3 way = vec3_subtract(segment3_point(clue->line, 0.5f), segment3_point(element->line, 0.5f));
        lead = vec_dot(vec3_plan(way), normal);
        if (fabsf(lead) > telling) return lead > 0 ? normal : opposite;
    }
    return (normal.y != 0 ? normal.y : normal.x) > 0 ? normal : opposite;
}

/* Of those in the tree; NULL if it is empty. It doubles its reach until the nearest so far is within it. */
static const Element *nearest_in_tree(const Section *section, Segment3 line)
{
    const Element *nearest = NULL;
    float least = INFINITY, reach = max_float(section->jump, section->grain) / 2;
    while (section->element_tree.node_count > 0 && least > reach) {
        reach *= 2;
        tl_box box = slanted_box(line, reach + section->grain);
        for (uint32_t cursor = 0, i; box_tree_next(&section->element_tree, box, &cursor, &i);) {
            const Element *other = &section->elements.items[i];
            float distance = tl_segment3_distance(line, other->line, NULL);
            if (nearest && (distance > least || (distance == least && other > nearest))) continue;
            least = distance;
            nearest = other;
        }
    }
    return nearest;
}

static void face_uprights(Section *section, const Element *clue)
{
    for (uint32_t i = 0; i < section->elements.count; i++) {
        const Element *element = &section->elements.items[i];
        if (!is_upright(section, element))
            tl_box_tree_add(&section->element_tree, slanted_box(element->line, 0), i);
    }
    tl_box_tree_build(&section->element_tree);
    for (uint32_t i = 0; i < section->elements.count; i++) {
        Element *element = &section->elements.items[i];
        if (!vec_is_zero(element->given_normal) || !is_upright(section, element)) continue;
        const Element *model = nearest_in_tree(section, element->line);
        element->normal = choose_side(section, element, clue, model ? model->normal : vec(0, 1),
                                      model && model->type != TL_ELEMENT_CLUE);
    }
}

void tl_section_survey(Section *section)
{
    if (section->is_surveyed) return;
    section->is_surveyed = true;
    section->grain = grain_of(section);
    const Element *clue = lowest_clue(section);
    bool has_uprights = false;
    for (uint32_t i = 0; i < section->elements.count; i++) {
        Element *element = &section->elements.items[i];
        if (!vec_is_zero(element->given_normal)) continue;
        tl_vec2 square = vec_unit_or(vec_right(run_of(element)), vec(0, 1));
        if (is_upright(section, element))
            has_uprights = true;
        else
            element->normal = choose_side(section, element, clue, square, false);
    }
    if (has_uprights) face_uprights(section, clue);
}
