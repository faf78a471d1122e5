/* Chooses a move for a stick: along an element, or a leap to the one that the stick points at.
 *
 * A climber may leap from anywhere, and not only from a node. But it stops at each node for a step, and a
 * stick that points at a node lands on it; so every link of the mesh can be taken exactly.
 *
 * Two rules prefer a nearer move to the one that the stick points at best: going along rather than leaping,
 * and landing on an element that lies in the way. Each holds only if the further place stays one leap away.
 * That is the invariant which lets the parser always finish. */
#include "climb/moves.h"

#include "tiller/maths.h"

enum { MOST_GRIPS = 8 };

/* Cosines to the stick: the widest at which it moves along an element, and one that is as good as straight.
 */
static const float WIDEST_ALONG = 0.35f, NEARLY_STRAIGHT = 0.94f;

/* Cosines that differ by less than this are equal. */
static const float SAME_AIM = 2e-5f;

/* As a share of the section's `jump`: an element this near to the line of a leap lies in its way. */
static const float IN_THE_WAY = 0.15f;

/* A stick, and all the grips that the climber could set out from. */
typedef struct Asking {
    const Hold *hold;
    const Section *section;
    tl_vec3 direction;
    float strength;
    bool is_on_ground;
    int grip_count;
    Grip grips[MOST_GRIPS];
} Asking;

static Grip nearest_on(const Section *section, uint32_t element, tl_vec3 point)
{
    return (Grip){element, tl_segment3_share(section->elements.items[element].line, point)};
}

/* The place among an element's nodes of the first that is not before a share. */
static uint32_t node_from(const Section *section, const Element *element, float share)
{
    uint32_t low = element->first_node, high = low + element->node_count;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (section->nodes.items[middle].grip.share < share)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void add_grip(Asking *asking, Grip grip)
{
    if (asking->grip_count < MOST_GRIPS) asking->grips[asking->grip_count++] = grip;
}

/* From the ground, the nodes of the clue on either side will do too, if they are as good as at its feet. */
static void add_clue_nodes(Asking *asking, Grip own)
{
    const Section *section = asking->section;
    const Element *clue = element_at(section, own);
    tl_vec3 point = grip_point(section, own);
    uint32_t after = node_from(section, clue, own.share), end = clue->first_node + clue->node_count;
    for (uint32_t away = 0; away < MOST_GRIPS; away++) {
        uint32_t node = away % 2 ? after - 1 - away / 2 : after + away / 2;
        if (node >= clue->first_node && node < end &&
            vec3_distance(section->nodes.items[node].point, point) <= 2 * asking->hold->body->radius)
            add_grip(asking, section->nodes.items[node].grip);
    }
}

static Asking ask(const Hold *hold, tl_vec3 stick)
{
    const Section *section = hold->section;
    const Element *held = element_at(section, hold->grip);
    Asking asking = {
        hold, section,     vec3_unit(stick), min_float(1, vec3_length(stick)), held->type == TL_ELEMENT_CLUE,
        1,    {hold->grip}};
    if (asking.is_on_ground) add_clue_nodes(&asking, hold->grip);
    for (uint32_t i = 0; !asking.is_on_ground && i < held->neighbour_count; i++) {
        Grip grip = nearest_on(section, section->neighbours.items[held->first_neighbour + i], hold->position);
        if (element_is_usable(element_at(section, grip), hold->tags) && !is_clue(section, grip) &&
            vec3_distance(grip_point(section, grip), hold->position) <= hair_of(section))
            add_grip(&asking, grip);
    }
    return asking;
}

static bool can_leap(const Section *section, Grip from, Grip to)
{
    return from.element != to.element && tl_can_leap(section, from, to, 2 * hair_of(section));
}

static bool find_take_off(const Asking *asking, Grip to, Grip *from)
{
    for (int i = 0; i < asking->grip_count; i++) {
        *from = asking->grips[i];
        if (can_leap(asking->section, *from, to)) return true;
    }
    return false;
}

bool tl_is_in_reach(const Hold *hold, Grip grip)
{
    Grip from;
    Asking asking = ask(hold, (tl_vec3){0, 0, 0});
    for (int i = 0; i < asking.grip_count; i++)
        if (asking.grips[i].element == grip.element)
            return tl_line_is_free(hold->section, (Segment3){hold->position, grip_point(hold->section, grip)},
                                   hair_of(hold->section));
    return find_take_off(&asking, grip, &from);
}

/* Up to the next node, which is also where a blocker or the element's end would stop it. */
static ClimbMove move_along(const Asking *asking, Grip grip)
{
    const Section *section = asking->section;
    const Hold *hold = asking->hold;
    const Element *element = element_at(section, grip);
    tl_vec3 line = vec3_subtract(element->line.to, element->line.from);
    float length = vec3_length(line), cosine = vec3_dot(vec3_unit(line), asking->direction);
    float push = fabsf(cosine) * asking->strength;
    if (fabsf(cosine) < WIDEST_ALONG || push < hold->body->move_threshold) return (ClimbMove){0};
    uint32_t node =
        node_from(section, element, grip.share + copysignf(hair_of(section) / length, cosine)) - (cosine < 0);
    if (node - element->first_node >= element->node_count) return (ClimbMove){0};

    Paces paces = paces_of(hold->body);
    float stride = pace_on(&paces, element) * push * hold->dt / length,
          stop = section->nodes.items[node].grip.share;
    Grip to = {grip.element, clamp_float(stop, grip.share - stride, grip.share + stride)};
    ClimbMove move = {CLIMB_MOVE_ALONG, grip, to, grip_point(section, to), .aim = fabsf(cosine)};
    return tl_line_is_free(section, (Segment3){hold->position, move.end}, hair_of(section)) ? move
                                                                                            : (ClimbMove){0};
}

static bool touches(const Asking *asking, Grip grip)
{
    const Section *section = asking->section;
    float gap =
        (element_at(section, grip)->thickness + element_at(section, asking->hold->grip)->thickness) / 2;
    return vec3_distance(asking->hold->position, grip_point(section, grip)) <= gap + hair_of(section);
}

static float distance_to(const Asking *asking, const ClimbMove *move)
{
    return vec3_distance(asking->hold->position, move->end);
}

/* Going along an element that it only touches begins with a reach across to it. Where two lie on each other,
 * it stops at the nodes of both. */
static ClimbMove best_along(const Asking *asking)
{
    const Section *section = asking->section;
    const Element *held = element_at(section, asking->hold->grip);
    ClimbMove best = move_along(asking, asking->hold->grip);
    for (uint32_t i = 0; i < held->neighbour_count; i++) {
        Grip grip =
            nearest_on(section, section->neighbours.items[held->first_neighbour + i], asking->hold->position);
        if (!element_is_usable(element_at(section, grip), asking->hold->tags) || is_clue(section, grip) ||
            !touches(asking, grip))
            continue;
        ClimbMove move = move_along(asking, grip);
        tl_vec3 point = grip_point(section, grip);
        bool is_there = vec3_distance(point, asking->hold->position) <= hair_of(section);
        bool stops_sooner = is_there && move.type && move.aim >= best.aim - SAME_AIM &&
                            distance_to(asking, &move) < distance_to(asking, &best) - hair_of(section);
        if (move.aim > best.aim + SAME_AIM || stops_sooner)
            best = is_there ? move
                            : (ClimbMove){CLIMB_MOVE_LEAP, asking->hold->grip, grip, point, .aim = move.aim};
    }
    return best;
}

/* Of two equal aims, the one that was offered first stays, unless the other is clearly nearer. */
static void offer(const Asking *asking, Grip to, bool is_node, float least_aim, ClimbMove *best)
{
    ClimbMove move = {CLIMB_MOVE_LEAP, .to = to, grip_point(asking->section, to), .is_to_node = is_node};
    float distance = distance_to(asking, &move);
    move.aim = vec3_dot(vec3_unit(vec3_subtract(move.end, asking->hold->position)), asking->direction);
    bool is_better = move.aim > best->aim + SAME_AIM ||
                     (move.aim >= best->aim - SAME_AIM && distance < 0.9f * distance_to(asking, best));
    if (distance > hair_of(asking->section) && move.aim >= least_aim && is_better &&
        find_take_off(asking, to, &move.from))
        *best = move;
}

/* The share t of a line at which the cosine to a + t b is greatest, or least: its derivative is zero there.
 */
static float share_pointed_at(const Asking *asking, Segment3 line)
{
    tl_vec3 a = vec3_subtract(line.from, asking->hold->position), b = vec3_subtract(line.to, line.from);
    float toward_a = vec3_dot(a, asking->direction), toward_b = vec3_dot(b, asking->direction);
    float below = toward_b * vec3_dot(a, b) - toward_a * vec3_dot(b, b);
    return below == 0 ? 0
                      : clamp_float((toward_a * vec3_dot(a, b) - toward_b * vec3_dot(a, a)) / below, 0, 1);
}

/* The nodes on either side of where the stick points; then that very place, as far as it is in reach. */
static ClimbMove leap_to(const Asking *asking, uint32_t index, float least_aim)
{
    const Section *section = asking->section;
    const Element *element = &section->elements.items[index];
    ClimbMove best = {0};
    tl_vec3 origin = grip_point(section, asking->hold->grip);
    Grip nearest = nearest_on(section, index, origin);
    float gap = vec3_distance(origin, grip_point(section, nearest)),
          longest = max_float(section->jump, section->drop);
    if (!element_is_usable(element, asking->hold->tags) || gap > longest + 2 * asking->hold->body->radius)
        return best;

    float pointed = share_pointed_at(asking, element->line),
          length = vec3_distance(element->line.from, element->line.to);
    uint32_t after = node_from(section, element, pointed);
    for (uint32_t node = after - 1; node != after + 1; node++)
        if (node - element->first_node < element->node_count)
            offer(asking, section->nodes.items[node].grip, true, least_aim, &best);
    offer(asking, nearest, false, least_aim, &best);
    offer(asking, (Grip){index, pointed}, false, least_aim, &best);
    float spread = length > 0 ? sqrtf(max_float(0, section->jump * section->jump - gap * gap)) / length : 0;
    offer(asking, (Grip){index, clamp_float(pointed, nearest.share - spread, nearest.share + spread)}, false,
          least_aim, &best);
    return best;
}

static bool is_in_the_way(const Asking *asking, const ClimbMove *nearer, const ClimbMove *leap)
{
    const Section *section = asking->section;
    return nearer->type && !is_clue(section, nearer->to) &&
           segment3_gap((Segment3){asking->hold->position, leap->end}, nearer->end) <=
               IN_THE_WAY * section->jump &&
           distance_to(asking, nearer) < distance_to(asking, leap) - hair_of(section) &&
           can_leap(section, nearer->to, leap->to);
}

/* Of those that the stick points straight at, a node is the one meant, and else the furthest: any nearer one
 * is then in its way. But nothing lies beyond a clue; and where an element lies on one, it takes the element,
 * since from there it can still step off. */
static bool is_better_leap(const Asking *asking, const ClimbMove *move, const ClimbMove *best)
{
    if (!move->type || fabsf(move->aim - best->aim) > SAME_AIM) return move->aim > best->aim;
    if (move->is_to_node != best->is_to_node) return move->is_to_node;
    float further = distance_to(asking, move) - distance_to(asking, best), hair = hair_of(asking->section);
    if (is_clue(asking->section, move->to)) return further < -hair;
    return is_clue(asking->section, best->to) ? further <= hair : further > 0;
}

static ClimbMove best_leap(const Asking *asking)
{
    const Element *held = element_at(asking->section, asking->hold->grip);
    const uint32_t *neighbours = asking->section->neighbours.items;
    float least_aim = (float)tl_cos(asking->hold->body->leap_angle);
    ClimbMove pointed = {0};
    for (uint32_t i = 0; i < held->neighbour_count; i++) {
        ClimbMove move = leap_to(asking, neighbours[held->first_neighbour + i],
                                 max_float(least_aim, pointed.aim - SAME_AIM));
        if (is_better_leap(asking, &move, &pointed)) pointed = move;
    }
    ClimbMove best = pointed;
    for (uint32_t i = 0; pointed.type && i < held->neighbour_count; i++) {
        ClimbMove move =
            leap_to(asking, neighbours[held->first_neighbour + i], max_float(least_aim, NEARLY_STRAIGHT));
        if (is_in_the_way(asking, &move, &pointed) && distance_to(asking, &move) < distance_to(asking, &best))
            best = move;
    }
    return best;
}

/* A clue that it touches lies in no direction. A push into the wall steps off onto it, and so does any push
 * that nothing else answers. */
static ClimbMove step_off(const Asking *asking)
{
    const Section *section = asking->section;
    const Element *held = element_at(section, asking->hold->grip);
    float inward = -vec_dot(vec3_plan(asking->direction), held->normal);
    for (uint32_t i = 0; i < held->neighbour_count; i++) {
        Grip grip =
            nearest_on(section, section->neighbours.items[held->first_neighbour + i], asking->hold->position);
        if (is_clue(section, grip) && element_is_usable(element_at(section, grip), asking->hold->tags) &&
            touches(asking, grip))
            return (ClimbMove){CLIMB_MOVE_LEAP, asking->hold->grip, grip, grip_point(section, grip),
                               .aim = inward};
    }
    return (ClimbMove){0};
}

ClimbMove tl_choose_move(const Hold *hold, tl_input input)
{
    Asking asking = ask(hold, input_to_world(input, hold->heading));
    bool may_leap = asking.strength >= hold->body->leap_threshold;
    /* On the ground a level stick walks, so that nobody is caught by a ladder in passing. */
    if (asking.is_on_ground) return may_leap && input.up != 0 ? best_leap(&asking) : (ClimbMove){0};
    ClimbMove along = best_along(&asking);
    if (!may_leap || along.aim >= 1 - SAME_AIM) return along;
    ClimbMove leap = best_leap(&asking), off = step_off(&asking);
    if (off.type && (off.aim >= 1 - SAME_AIM || !(along.type || leap.type))) return off;
    if (!along.type || !leap.type) return along.type ? along : leap;
    bool keeps_reach = along.aim >= NEARLY_STRAIGHT && along.type == CLIMB_MOVE_ALONG &&
                       vec3_distance(along.end, leap.end) < distance_to(&asking, &leap) &&
                       can_leap(hold->section, along.to, leap.to);
    return along.aim >= leap.aim || keeps_reach ? along : leap;
}
