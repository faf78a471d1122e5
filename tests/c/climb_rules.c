#include "climb_rules.h"

#define ROUNDING 5e-6

static Stop place(const Rules *rules, int element, double share)
{
    tl_vec3 a = rules->def->elements[element].from, b = rules->def->elements[element].to;
    return (Stop){
        element, share, {a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share, a.z + (b.z - a.z) * share}};
}

static double apart(Stop a, Stop b)
{
    double x = a.point[0] - b.point[0], y = a.point[1] - b.point[1], z = a.point[2] - b.point[2];
    return sqrt(x * x + y * y + z * z);
}

int stop_at(Rules *rules, int element, double share)
{
    Stop stop = place(rules, element, share);
    for (int i = 0; i < rules->stop_count; i++)
        if (rules->stops[i].element == element && apart(rules->stops[i], stop) <= 2 * ROUNDING) return i;
    expect(rules->stop_count < MOST_STOPS, "too many stops");
    rules->stops[rules->stop_count] = stop;
    return rules->stop_count++;
}

static void add_move(Rules *rules, Stop start, Stop end, tl_link_type type)
{
    int from = stop_at(rules, start.element, start.share), to = stop_at(rules, end.element, end.share);
    for (int i = 0; i < rules->move_count; i++)
        if (rules->moves[i].from == from && rules->moves[i].to == to) return;
    expect(rules->move_count < MOST_MOVES, "too many moves");
    rules->moves[rules->move_count++] = (Passage){from, to, type, apart(start, end)};
}

/* By the law of cosines. */
static Stop nearest_on(const Rules *rules, int element, Stop stop)
{
    Stop from = place(rules, element, 0), to = place(rules, element, 1);
    double a = apart(stop, from), b = apart(stop, to), c = apart(from, to);
    return c == 0 ? from : place(rules, element, fmin(1, fmax(0, (a * a + c * c - b * b) / (2 * c * c))));
}

static double gap_to(const Rules *rules, int element, Stop stop)
{
    return apart(stop, nearest_on(rules, element, stop));
}

/* The gap is convex along an element. Where it is level, this drifts to an end of the level part. */
static Stop nearest_to_element(const Rules *rules, int element, int other)
{
    double low = 0, high = 1;
    while (high - low > 1e-8) {
        Stop left = place(rules, element, 0.55 * low + 0.45 * high);
        Stop right = place(rules, element, 0.45 * low + 0.55 * high);
        if (gap_to(rules, other, left) <= gap_to(rules, other, right) + 1e-14)
            high = right.share;
        else
            low = left.share;
    }
    return place(rules, element, low);
}

static void in_frame(const tl_blocker *box, Stop stop, double local[3], double half[3])
{
    double x = stop.point[0] - (box->min.x + box->max.x) / 2,
           y = stop.point[1] - (box->min.y + box->max.y) / 2;
    double angle = box->angle;
    local[0] = x * cos(angle) + y * sin(angle);
    local[1] = y * cos(angle) - x * sin(angle);
    local[2] = stop.point[2] - (box->min.z + box->max.z) / 2;
    half[0] = (box->max.x - box->min.x) / 2;
    half[1] = (box->max.y - box->min.y) / 2;
    half[2] = (box->max.z - box->min.z) / 2;
}

/* By separating axes, with the box made smaller by `inset`. */
static bool meets(const tl_blocker *box, Stop from, Stop to, double inset)
{
    double a[3], b[3], half[3];
    in_frame(box, from, a, half);
    in_frame(box, to, b, half);
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3;
        if (fmin(a[i], b[i]) > half[i] - inset || fmax(a[i], b[i]) < inset - half[i]) return false;
        double reach = (half[i] - inset) * fabs(b[j] - a[j]) + (half[j] - inset) * fabs(b[i] - a[i]);
        if (fabs(a[i] * b[j] - a[j] * b[i]) > reach) return false;
    }
    return true;
}

static bool is_free(const Rules *rules, Stop from, Stop to)
{
    for (int i = 0; i < rules->def->blocker_count; i++)
        if (meets(&rules->def->blockers[i], from, to, ROUNDING)) return false;
    return true;
}

static bool is_clue(const Rules *rules, int element)
{
    return rules->def->elements[element].type == TL_ELEMENT_CLUE;
}

static bool takes_part(const Rules *rules, int index)
{
    const tl_element *element = &rules->def->elements[index];
    return element->enabled && (element->hang || element->stand || is_clue(rules, index));
}

static void leap(Rules *rules, Stop from, Stop to)
{
    const tl_climb_def *def = rules->def;
    tl_vec2 a = def->elements[from.element].normal, b = def->elements[to.element].normal;
    double turn = fabs(atan2((double)a.x * b.y - a.y * b.x, (double)a.x * b.x + a.y * b.y));
    if (turn > def->angle + ROUNDING && !is_clue(rules, from.element) && !is_clue(rules, to.element)) return;
    double length = apart(from, to),
           sideways = hypot(from.point[0] - to.point[0], from.point[1] - to.point[1]);
    bool jumps = length <= def->jump + ROUNDING;
    bool drops =
        to.point[2] < from.point[2] && length <= def->drop + ROUNDING && sideways <= def->jump + ROUNDING;
    if ((jumps || drops) && is_free(rules, from, to))
        add_move(rules, from, to, jumps ? TL_LINK_JUMP : TL_LINK_DROP);
}

static void leap_both_ways(Rules *rules, Stop stop, int other)
{
    leap(rules, stop, nearest_on(rules, other, stop));
    leap(rules, nearest_on(rules, other, stop), stop);
}

static void touch(Rules *rules, Stop stop, int other)
{
    add_move(rules, stop, nearest_on(rules, other, stop), TL_LINK_TOUCH);
    add_move(rules, nearest_on(rules, other, stop), stop, TL_LINK_TOUCH);
}

static void join(Rules *rules, int element, int other)
{
    const tl_climb_def *def = rules->def;
    double touching = (def->elements[element].thickness + def->elements[other].thickness) / 2 + ROUNDING;
    Stop nearest = nearest_to_element(rules, element, other);
    double gap = gap_to(rules, other, nearest), end_gap = INFINITY;
    for (int end = 0; end < 2; end++) {
        Stop own = place(rules, element, end);
        if (gap_to(rules, other, own) <= touching) touch(rules, own, other);
        end_gap =
            fmin(end_gap, fmin(gap_to(rules, other, own), gap_to(rules, element, place(rules, other, end))));
    }
    if (gap <= touching) {
        if (gap < end_gap - ROUNDING) touch(rules, nearest, other);
        return;
    }
    /* Where an end is as near, the tests from the ends have that pair already. */
    if (is_clue(rules, element) && gap < end_gap - 1e-12) leap_both_ways(rules, nearest, other);
    double length = apart(place(rules, element, 0), place(rules, element, 1));
    int intervals = def->spacing > 0 ? (int)fmax(1, ceil(length / def->spacing - 1e-9)) : 2;
    for (int i = 0; i <= intervals; i++)
        leap_both_ways(rules, place(rules, element, (double)i / intervals), other);
}

static void stop_at_faces(Rules *rules, int element, const tl_blocker *box)
{
    Stop from = place(rules, element, 0), to = place(rules, element, 1);
    if (!meets(box, from, to, ROUNDING)) return;
    double a[3], b[3], half[3];
    in_frame(box, from, a, half);
    in_frame(box, to, b, half);
    for (int face = 0; face < 6; face++) {
        int axis = face / 2;
        if (a[axis] == b[axis]) continue;
        double share = ((face % 2 ? half[axis] : -half[axis]) - a[axis]) / (b[axis] - a[axis]);
        Stop stop = place(rules, element, share);
        if (share > 0 && share < 1 && meets(box, stop, stop, -1e-9)) stop_at(rules, element, share);
    }
}

static void join_to_next(Rules *rules, Stop stop)
{
    const Stop *next = NULL;
    for (const Stop *other = rules->stops; other < rules->stops + rules->stop_count; other++)
        if (other->element == stop.element && other->share > stop.share &&
            (!next || other->share < next->share))
            next = other;
    if (!next || !is_free(rules, stop, *next)) return;
    add_move(rules, stop, *next, TL_LINK_ALONG);
    add_move(rules, *next, stop, TL_LINK_ALONG);
}

void apply_rules(Rules *rules)
{
    const tl_climb_def *def = rules->def;
    for (int i = 0; i < def->element_count; i++) {
        if (!takes_part(rules, i)) continue;
        stop_at(rules, i, 0);
        stop_at(rules, i, 1);
        for (int j = 0; j < def->blocker_count; j++) stop_at_faces(rules, i, &def->blockers[j]);
        for (int j = 0; j < def->element_count; j++)
            if (j != i && takes_part(rules, j) && !(is_clue(rules, i) && is_clue(rules, j)))
                join(rules, i, j);
    }
    for (int i = 0; i < rules->stop_count; i++)
        if (takes_part(rules, rules->stops[i].element)) join_to_next(rules, rules->stops[i]);
}

void cheapest_costs(const Rules *rules, int start,
                    double (*cost)(const Rules *, const Passage *, const void *), const void *context,
                    double *costs)
{
    bool is_final[MOST_STOPS] = {false};
    for (int i = 0; i < rules->stop_count; i++) costs[i] = i == start ? 0 : INFINITY;
    for (int stop = start; stop >= 0;) {
        is_final[stop] = true;
        for (const Passage *move = rules->moves; move < rules->moves + rules->move_count; move++)
            if (move->from == stop)
                costs[move->to] = fmin(costs[move->to], costs[stop] + cost(rules, move, context));
        stop = -1;
        for (int i = 0; i < rules->stop_count; i++)
            if (!is_final[i] && costs[i] < (stop < 0 ? INFINITY : costs[stop])) stop = i;
    }
}
