/* The true shortest path, by interval search, after Polyanya (Cui, Harabor and Grastien, 2017).
 *
 * A shortest path is straight except where it turns round a corner. So the search is A* over views: all the
 * straight lines from one root, between two rays, into one polygon. Expanding a view narrows it through each
 * far side. A corner that comes into view becomes a root in its turn, and looks only into its own shadow,
 * since the rest is reached sooner without it.
 *
 * Each ray passes through a vertex of the mesh, so every decision is an exact test on the lattice. Only the
 * lengths are rounded. A view includes its two rays, which is how a path may run along a wall. */
#include "navmesh/query.h"

/* In steps of the lattice: far more than the rounding of a length. */
static const double CLEARLY = 1;

static void push_view(Query *query, View view)
{
    PUSH(&query->supply, query->views, view);
    if (query->supply.failed) return;
    View *heap = query->views.items;
    uint32_t place = query->views.count - 1;
    for (; place > 0 && view.total < heap[(place - 1) / 2].total; place = (place - 1) / 2)
        heap[place] = heap[(place - 1) / 2];
    heap[place] = view;
}

static View pop_view(Query *query)
{
    View *heap = query->views.items, first = heap[0], last = heap[--query->views.count];
    uint32_t place = 0, count = query->views.count;
    for (uint32_t child; (child = 2 * place + 1) < count; place = child) {
        child += child + 1 < count && heap[child + 1].total < heap[child].total;
        if (last.total <= heap[child].total) break;
        heap[place] = heap[child];
    }
    heap[place] = last;
    return first;
}

/* One polygon at a vertex, as a walk round the vertex comes to it. */
typedef struct Wedge {
    Polygon *polygon;
    Side *leaving;
} Wedge;

static Wedge wedge_at(Polygon *polygon, Spot vertex)
{
    Side *side = polygon->sides;
    while (!spot_equal(side->from, vertex)) side++;
    return (Wedge){polygon, side};
}

static const Side *arriving(Wedge wedge)
{
    return wedge.leaving > wedge.polygon->sides ? wedge.leaving - 1
                                                : wedge.leaving + wedge.polygon->side_count - 1;
}

/* Steps round the vertex: anticlockwise for a turn of 1, clockwise for −1. Returns false at a wall. */
static bool step_round(Wedge *wedge, int turn)
{
    Polygon *next = (turn > 0 ? arriving(*wedge) : wedge->leaving)->neighbour;
    if (next) *wedge = wedge_at(next, wedge->leaving->from);
    return next != NULL;
}

/* A corner is a vertex between two walls that has more than half a turn of open ground round it. */
static void survey_vertex(const Navmesh *mesh, Polygon *polygon, Side *side)
{
    Wedge clockwise = {polygon, side}, anticlockwise = clockwise;
    side->version = mesh->version;
    side->wall = NULL;
    while (step_round(&clockwise, -1))
        if (clockwise.polygon == polygon) return;
    while (step_round(&anticlockwise, 1)) continue;
    side->wall_end = side_after(clockwise.polygon, clockwise.leaving)->from;
    side->arrival = arriving(anticlockwise)->from;
    int64_t turn = orient(side->from, side->wall_end, side->arrival);
    if (turn < 0 || (turn == 0 && spot_dot(side->from, side->wall_end, side->arrival) > 0))
        side->wall = clockwise.leaving;
}

/* Makes a root of a corner in view, if this is the shortest way to it yet. One that casts no shadow has
 * nothing to look at, but still rules out the longer ways. */
static void reach_vertex(Query *query, uint32_t from, Polygon *polygon, Side *side)
{
    if (side->version != query->mesh->version) survey_vertex(query->mesh, polygon, side);
    const Root *root = &query->roots.items[from];
    Side *wall = side->wall;
    Spot corner = side->from;
    if (!wall || spot_equal(corner, root->spot)) return;
    bool casts_shadow =
        orient(corner, root->spot, side->arrival) <= 0 || orient(corner, root->spot, side->wall_end) >= 0;
    double length = root->length + spot_distance(root->spot, corner);
    if (wall->query == query->mesh->query && query->roots.items[wall->root].length <= length) return;

    PUSH(&query->supply, query->roots, (Root){corner, from, length, wall});
    if (query->supply.failed) return;
    wall->query = query->mesh->query;
    wall->root = query->roots.count - 1;
    if (!casts_shadow) return;
    push_view(query, (View){length + spot_distance(corner, query->goal.spot), polygon, .root = wall->root,
                            .type = VIEW_FROM_CORNER});
}

/* The shortest that a path from the root, through the part of a side between two rays, to the goal can be. */
static double estimate(Spot root, const View *view, Spot from, Spot to, Spot goal)
{
    Place eye = place_of(root), target = beyond_side(goal, from, to), bend;
    if (place_orient(eye, place_of(view->right), target) < 0)
        bend = spot_equal(view->right, from) ? place_of(from)
                                             : crossing_of(eye, place_of(view->right), from, to);
    else if (place_orient(eye, place_of(view->left), target) > 0)
        bend = spot_equal(view->left, to) ? place_of(to) : crossing_of(eye, place_of(view->left), from, to);
    else
        return place_distance(eye, target);
    return place_distance(eye, bend) + place_distance(bend, target);
}

static bool is_dead_end(const Query *query, const Polygon *polygon)
{
    return polygon->exit_count == 1 && polygon->goal_query != query->mesh->query;
}

/* Whether a known way to the corner at one end of a view's gate, and then along the gate, is shorter than the
 * root's own at the view's far ray. If so it is shorter all across the view (Xin and Wang, 2009). */
static bool is_beaten_from(const Query *query, const View *view, const Side *end, Spot ray)
{
    if (end->version != query->mesh->version || !end->wall || end->wall->query != query->mesh->query)
        return false;
    const Root *root = &query->roots.items[view->root], *rival = &query->roots.items[end->wall->root];
    if (rival == root || rival->parent == view->root) return false;
    Place far = crossing_of(place_of(root->spot), place_of(ray), view->gate->from, view->after_gate->from);
    return rival->length + place_distance(place_of(end->from), far) + CLEARLY <
           root->length + place_distance(place_of(root->spot), far);
}

static bool is_beaten(const Query *query, const View *view)
{
    return is_beaten_from(query, view, view->gate, view->left) ||
           is_beaten_from(query, view, view->after_gate, view->right);
}

static void queue_view(Query *query, View view)
{
    const Root *root = &query->roots.items[view.root];
    view.total =
        root->length + estimate(root->spot, &view, view.gate->from, view.after_gate->from, query->goal.spot);
    push_view(query, view);
}

/* A ray that is the root itself is no limit. If the view leads on through just one side, it becomes the view
 * through that side, and the result is true: with no choice to make, it need not wait in the heap. */
static bool look_across(Query *query, View *view)
{
    const Root root = query->roots.items[view->root];
    Polygon *polygon = view->polygon;
    Spot eye = root.spot, goal = query->goal.spot, right = view->right, left = view->left;
    int onward = 0;
    query->work++;
    if (polygon->goal_query == query->mesh->query && orient(eye, right, goal) >= 0 &&
        orient(eye, left, goal) <= 0)
        push_view(query,
                  (View){root.length + spot_distance(eye, goal), .root = view->root, .type = VIEW_OF_GOAL});

    for (Side *side = polygon->sides; side < polygon->sides + polygon->side_count; side++) {
        const Side *after = side_after(polygon, side);
        Spot from = side->from, to = after->from;
        bool starts_within = orient(eye, right, from) >= 0;
        if (starts_within && orient(eye, left, from) <= 0) reach_vertex(query, view->root, polygon, side);
        if (!side->neighbour || orient(from, to, eye) <= 0) continue;
        View next = {.polygon = side->neighbour,
                     .gate = side,
                     .after_gate = after,
                     .right = starts_within ? from : right,
                     .left = orient(eye, left, to) <= 0 ? to : left,
                     .root = view->root};
        if (orient(eye, next.right, next.left) <= 0 || is_dead_end(query, next.polygon) ||
            is_beaten(query, &next))
            continue;
        if (onward++ > 0) queue_view(query, *view);
        *view = next;
    }
    if (onward > 1) queue_view(query, *view);
    return onward == 1;
}

static void look_into(Query *query, View *view)
{
    while (look_across(query, view)) continue;
}

/* Walks round a corner from the polygon that it was seen in. Its shadow begins half a turn from the way back.
 */
static void look_into_shadow(Query *query, const View *view, int turn)
{
    const Root root = query->roots.items[view->root];
    Spot corner = root.spot, back = query->roots.items[root.parent].spot;
    Spot ahead = {2 * corner.x - back.x, 2 * corner.y - back.y};
    Wedge wedge = wedge_at(view->polygon, corner);
    bool in_shadow = false;
    do {
        Spot far_spoke = (turn > 0 ? arriving(wedge) : side_after(wedge.polygon, wedge.leaving))->from;
        int64_t past = -turn * orient(corner, back, far_spoke);
        /* A shadow of no width, along a wall, is given its whole polygon, so that it is not lost. */
        bool begins = !in_shadow && past > 0;
        in_shadow |= past > 0 || (past == 0 && spot_dot(corner, back, far_spoke) < 0);
        if (in_shadow)
            look_into(query, &(View){.polygon = wedge.polygon,
                                     .right = begins && turn > 0 ? ahead : corner,
                                     .left = begins && turn < 0 ? ahead : corner,
                                     .root = view->root});
    } while (step_round(&wedge, turn));
}

/* From the goal backward, and then turned round. A root that the path only passes is left out. */
static void trace_back(Query *query, uint32_t index)
{
    PUSH(&query->supply, query->way, query->goal.spot);
    for (const Root *roots = query->roots.items; index > 0 && !query->supply.failed;
         index = roots[index].parent)
        if (orient(query->way.items[query->way.count - 1], roots[index].spot,
                   roots[roots[index].parent].spot) != 0)
            PUSH(&query->supply, query->way, roots[index].spot);
    PUSH(&query->supply, query->way, query->start.spot);
    for (uint32_t i = 0; i < query->way.count / 2; i++) {
        Spot *first = &query->way.items[i], *last = &query->way.items[query->way.count - 1 - i],
             kept = *first;
        *first = *last;
        *last = kept;
    }
}

void tl_search_intervals(Query *query, int64_t most_work)
{
    Spot start = query->start.spot;
    query->roots.count = query->views.count = 0;
    PUSH(&query->supply, query->roots, (Root){.spot = start});
    for (uint32_t i = 0; i < query->start.polygons.count && !query->supply.failed; i++)
        look_into(query, &(View){.polygon = query->start.polygons.items[i], .right = start, .left = start});

    while (query->views.count > 0 && query->work < most_work && !query->supply.failed) {
        View view = pop_view(query);
        const Side *wall = query->roots.items[view.root].wall;
        if (view.type == VIEW_OF_GOAL) {
            trace_back(query, view.root);
            return;
        }
        if (wall && wall->root != view.root) continue; /* a shorter way to that root has been found since */
        if (view.type == VIEW_THROUGH_SIDE) {
            if (!is_beaten(query, &view)) look_into(query, &view);
        } else {
            look_into_shadow(query, &view, 1);
            look_into_shadow(query, &view, -1);
        }
    }
}
