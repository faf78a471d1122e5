/* The parser. It finds the climber's place on the spline through its path, and a target `look_ahead` further
 * on. The direction to that target, in the climber's own frame, is the input.
 *
 * Looking ahead cuts corners, as a player does. But at a hairpin the target lies across a gap that no move
 * spans, or behind the climber. So an input is used only if its move ends further along the path; otherwise
 * the parser looks half as far, and in the end at the path's very next point, which always serves. */
#include "climb/parser.h"

#include "climb/spline.h"

enum { LOOKS = 2 };

/* It would rather aim at the next point than creep along an element at a lesser cosine than this. */
static const float BRISK = 0.9f;

/* The least lean that tells the processor a level leap from a walk. */
static const float LEAN = 1e-3f;

bool tl_plan_adopt(ClimbPlan *plan, const tl_allocator *allocator, const Section *section,
                   const Ascent *ascent)
{
    uint32_t count = ascent->steps.count;
    plan->section.serial = 0;
    if (!RESERVE(allocator, plan->steps.items, plan->steps.capacity, count) ||
        !RESERVE(allocator, plan->points.items, plan->points.capacity, count))
        return false;
    for (uint32_t i = 0; i < count; i++) {
        plan->steps.items[i] = ascent->steps.items[i];
        plan->points.items[i] = ascent->steps.items[i].point;
    }
    plan->steps.count = plan->points.count = count;
    plan->section = section->id;
    plan->version = section->version;
    plan->next = 1;
    return true;
}

void tl_plan_release(ClimbPlan *plan, const tl_allocator *allocator)
{
    tl_release(allocator, plan->steps.items);
    tl_release(allocator, plan->points.items);
}

static Segment3 leg_to(const ClimbPlan *plan, uint32_t step)
{
    return (Segment3){plan->points.items[step - 1], plan->points.items[step]};
}

static bool goes_along(const ClimbPlan *plan, uint32_t step)
{
    return plan->steps.items[step - 1].grip.element == plan->steps.items[step].grip.element;
}

/* The latest step, within the look-ahead, that a point has reached or is on the way along to; 0 is none. */
static uint32_t step_at(const ClimbPlan *plan, const Hold *hold, tl_vec3 point)
{
    uint32_t found = 0;
    float hair = hair_of(hold->section), ahead = 0;
    for (uint32_t step = plan->next; step < plan->steps.count && ahead <= hold->body->look_ahead; step++) {
        Segment3 leg = leg_to(plan, step);
        if (vec3_distance(leg.to, point) <= hair ||
            (goes_along(plan, step) && segment3_gap(leg, point) <= hair))
            found = step;
        ahead += step > plan->next ? vec3_distance(leg.from, leg.to) : 0;
    }
    return found;
}

/* The least push moves it this far, so it cannot stop any nearer to a goal between two nodes. */
static float shortest_stride(const Hold *hold)
{
    Paces paces = paces_of(hold->body);
    return pace_on(&paces, element_at(hold->section, hold->grip)) * hold->body->move_threshold * hold->dt;
}

static bool has_reached(const ClimbPlan *plan, const Hold *hold)
{
    const ClimbStep *step = &plan->steps.items[plan->next];
    bool is_last = plan->next + 1 == plan->steps.count;
    float near = hair_of(hold->section) + (is_last ? 1.1f * shortest_stride(hold) : 0);
    return !is_clue(hold->section, step->grip) && vec3_distance(step->point, hold->position) <= near;
}

bool tl_plan_locate(ClimbPlan *plan, const Hold *hold)
{
    if (plan->next == plan->steps.count) return true;
    uint32_t step = step_at(plan, hold, hold->position);
    if (step) plan->next = step;
    while (plan->next < plan->steps.count && has_reached(plan, hold)) plan->next++;
    return step || plan->next == plan->steps.count || step_at(plan, hold, hold->position) ||
           tl_is_in_reach(hold, plan->steps.items[plan->next].grip);
}

static tl_input aim_at(const Hold *hold, tl_vec3 target, float strength)
{
    return input_of(vec3_scale(vec3_unit(vec3_subtract(target, hold->position)), strength), hold->heading);
}

static bool leads_on(const ClimbPlan *plan, const Hold *hold, const ClimbMove *move)
{
    uint32_t step = move->type ? step_at(plan, hold, move->end) : 0;
    if (!step || (move->type == CLIMB_MOVE_ALONG && move->aim < BRISK)) return false;
    if (is_clue(hold->section, move->to) && !is_clue(hold->section, plan->steps.items[step].grip))
        return false;
    tl_vec3 next = plan->points.items[plan->next];
    return step > plan->next ? move->type == CLIMB_MOVE_LEAP
                             : vec3_distance(move->end, next) < vec3_distance(hold->position, next);
}

bool tl_leads_to_next(const ClimbPlan *plan, const Hold *hold, const ClimbMove *move)
{
    Hold then = *hold;
    then.grip = move->to;
    then.position = move->end;
    return step_at(plan, hold, move->end) || tl_is_in_reach(&then, plan->steps.items[plan->next].grip);
}

/* A clue that it touches is too near to aim at: the stick would point as well at other things. */
static bool is_at_exit(const ClimbPlan *plan, const Hold *hold)
{
    const ClimbStep *step = &plan->steps.items[plan->next];
    bool ends_climb = is_clue(hold->section, step->grip) && !is_clue(hold->section, hold->grip);
    float touching =
        touching_gap(element_at(hold->section, hold->grip), element_at(hold->section, step->grip));
    return vec3_distance(hold->position, step->point) <= hair_of(hold->section) + (ends_climb ? touching : 0);
}

/* It eases off for a goal, since only nodes stop a climber by themselves. */
static tl_input aim_at_next(ClimbPlan *plan, const Hold *hold)
{
    const Element *held = element_at(hold->section, hold->grip);
    plan->target = plan->points.items[plan->next];
    float distance = vec3_distance(hold->position, plan->target);
    if (is_at_exit(plan, hold))
        return input_of(vec3_of(vec_scale(held->normal, -1), 0), hold->heading); /* off, onto the clue */
    float stride = shortest_stride(hold) / hold->body->move_threshold;
    bool eases = goes_along(plan, plan->next) && plan->next + 1 == plan->steps.count && distance < stride;
    tl_input input = aim_at(hold, plan->target, eases ? distance / stride : 1);
    if (held->type == TL_ELEMENT_CLUE && input.up == 0) input.up = LEAN;
    return input;
}

tl_input tl_parse(ClimbPlan *plan, const Hold *hold, bool cuts_corners)
{
    if (plan->next == plan->steps.count) return (tl_input){0};
    const tl_vec3 *points = plan->points.items + plan->next - 1;
    int count = (int)(plan->points.count - plan->next + 1);
    float place = tl_spline_place_within(points, count, 1, hold->position), ahead = hold->body->look_ahead;
    for (int look = 0; look < LOOKS && cuts_corners; look++) {
        plan->target = tl_spline_point(points, count, place + ahead / (float)(1 << look));
        tl_input input = aim_at(hold, plan->target, 1);
        ClimbMove move = tl_choose_move(hold, input);
        if (leads_on(plan, hold, &move)) return input;
    }
    tl_input input = aim_at_next(plan, hold);
    ClimbMove move = tl_choose_move(hold, input);
    return move.type && tl_leads_to_next(plan, hold, &move) ? input : (tl_input){0};
}

float tl_plan_gap(const ClimbPlan *plan, tl_vec3 position, tl_vec3 point)
{
    float gap = vec3_distance(position, point);
    for (uint32_t step = plan->next; plan_is_under_way(plan) && step < plan->steps.count; step++) {
        gap = min_float(gap, segment3_gap((Segment3){position, plan->points.items[step]}, point));
        position = plan->points.items[step];
    }
    return gap;
}
