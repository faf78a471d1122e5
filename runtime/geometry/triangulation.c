/* Everything is done by one move, the flip: two triangles that make a convex quadrilateral swap their
 * shared diagonal for the other.
 *
 * The invariant, after each call: every edge that is not fixed is locally Delaunay, which keeps triangles as
 * fat as they can be. A new vertex splits a triangle or an edge, and flips restore the invariant (Lawson). A
 * fixed edge is made by flipping away the edges that cross it (Sloan). */
#include "geometry/triangulation.h"

static uint32_t next_of(const Triangulation *mesh, uint32_t edge)
{
    return mesh->edges[edge].next;
}

/* The vertex across its triangle from an edge. */
static uint32_t apex_of(const Triangulation *mesh, uint32_t edge)
{
    return mesh->edges[next_of(mesh, edge) ^ 1].origin;
}

static uint32_t make_edge(Triangulation *mesh, uint32_t from, uint32_t to)
{
    uint32_t edge = mesh->edge_count;
    mesh->edges[mesh->edge_count++] = (HalfEdge){.origin = from, .mark = NO_MARK};
    mesh->edges[mesh->edge_count++] = (HalfEdge){.origin = to, .mark = NO_MARK};
    return edge;
}

static void make_triangle(Triangulation *mesh, uint32_t a, uint32_t b, uint32_t c)
{
    const uint32_t ring[] = {a, b, c, a};
    for (int i = 0; i < 3; i++) {
        mesh->edges[ring[i]].next = ring[i + 1];
        mesh->edge_from[mesh->edges[ring[i]].origin] = ring[i];
    }
}

static void doubt(Triangulation *mesh, uint32_t edge)
{
    edge &= ~1u;
    if (mesh->edges[edge].doubted) return;
    mesh->edges[edge].doubted = true;
    mesh->doubts[mesh->doubt_count++] = edge;
}

static void flip(Triangulation *mesh, uint32_t edge)
{
    uint32_t twin = edge ^ 1, left = next_of(mesh, edge), right = next_of(mesh, twin);
    uint32_t left_back = next_of(mesh, left), right_back = next_of(mesh, right);
    mesh->edges[edge].origin = mesh->edges[right_back].origin;
    mesh->edges[twin].origin = mesh->edges[left_back].origin;
    make_triangle(mesh, edge, left_back, right);
    make_triangle(mesh, twin, right_back, left);
    const uint32_t around[] = {left, left_back, right, right_back};
    for (int i = 0; i < 4; i++) doubt(mesh, around[i]);
}

static void settle(Triangulation *mesh)
{
    while (mesh->doubt_count > 0) {
        uint32_t edge = mesh->doubts[--mesh->doubt_count];
        HalfEdge *half = &mesh->edges[edge];
        half->doubted = false;
        if (half->mark != NO_MARK || half[0].outer || half[1].outer) continue;
        Spot left = mesh->spots[apex_of(mesh, edge)], right = mesh->spots[apex_of(mesh, edge ^ 1)];
        if (tl_in_circle(edge_start(mesh, edge), edge_end(mesh, edge), left, right)) flip(mesh, edge);
    }
}

/* `first` and `second` are the two pieces of a split edge. Joins the vertex between them to the apex. */
static void fill_beside(Triangulation *mesh, uint32_t first, uint32_t second, uint32_t onward)
{
    uint32_t back = next_of(mesh, onward);
    uint32_t spoke = make_edge(mesh, mesh->edges[second].origin, mesh->edges[back].origin);
    make_triangle(mesh, first, spoke, back);
    make_triangle(mesh, second, onward, spoke ^ 1);
    doubt(mesh, onward);
    doubt(mesh, back);
}

static void split_edge(Triangulation *mesh, uint32_t edge, uint32_t vertex)
{
    uint32_t twin = edge ^ 1, after_twin = next_of(mesh, twin);
    uint32_t first = make_edge(mesh, mesh->edges[edge].origin, vertex);
    mesh->edges[edge].origin = vertex;
    fill_beside(mesh, first, edge, next_of(mesh, edge));
    if (mesh->edges[twin].outer) {
        mesh->edges[first ^ 1].outer = true;
        mesh->edges[first ^ 1].next = after_twin;
        mesh->edges[twin].next = first ^ 1;
    } else {
        fill_beside(mesh, twin, first ^ 1, after_twin);
    }
}

static void split_triangle(Triangulation *mesh, uint32_t edge, uint32_t vertex)
{
    uint32_t sides[3] = {edge, next_of(mesh, edge), next_of(mesh, next_of(mesh, edge))}, spokes[3];
    for (int i = 0; i < 3; i++) spokes[i] = make_edge(mesh, mesh->edges[sides[i]].origin, vertex);
    for (int i = 0; i < 3; i++) {
        make_triangle(mesh, sides[i], spokes[(i + 1) % 3], spokes[i] ^ 1);
        doubt(mesh, sides[i]);
    }
}

/* Walks from a triangle across whichever side has the vertex beyond it. In a Delaunay triangulation that
 * always arrives. */
static void insert(Triangulation *mesh, uint32_t vertex, uint32_t edge)
{
    uint32_t touched = NO_MARK;
    for (int passed = 0; passed < 3; edge = next_of(mesh, edge)) {
        int64_t side = orient(edge_start(mesh, edge), edge_end(mesh, edge), mesh->spots[vertex]);
        if (side <= 0) touched = side == 0 ? edge : NO_MARK;
        if (side < 0) edge ^= 1;
        passed = side < 0 ? 1 : passed + 1;
    }
    if (touched == NO_MARK)
        split_triangle(mesh, edge, vertex);
    else
        split_edge(mesh, touched, vertex);
    settle(mesh);
}

static void make_rectangle(Triangulation *mesh, const uint32_t *corners)
{
    uint32_t sides[4];
    for (int i = 0; i < 4; i++) sides[i] = make_edge(mesh, corners[i], corners[(i + 1) % 4]);
    for (int i = 0; i < 4; i++) {
        mesh->edges[sides[i] ^ 1].outer = true;
        mesh->edges[sides[i] ^ 1].next = sides[(i + 3) % 4] ^ 1;
    }
    uint32_t diagonal = make_edge(mesh, corners[2], corners[0]);
    make_triangle(mesh, sides[0], sides[1], diagonal);
    make_triangle(mesh, sides[2], sides[3], diagonal ^ 1);
}

/* Vertices go in by halving strides through the sorted list. Taken in plain order, each would have to flip a
 * long fan of slivers. */
static void insert_all(Triangulation *mesh, uint32_t count, const uint32_t *corners)
{
    uint32_t stride = 1, last = 0;
    while (2 * stride < count) stride *= 2;
    for (; stride > 0; stride /= 2) {
        for (uint32_t vertex = stride; vertex < count; vertex += 2 * stride) {
            if (vertex == corners[1] || vertex == corners[2] || vertex == corners[3]) continue;
            insert(mesh, vertex, mesh->edge_from[last]);
            last = vertex;
        }
    }
}

bool tl_triangulate(Triangulation *mesh, Arena *arena, const Spot *spots, uint32_t count)
{
    size_t most_edges = 3 * (size_t)count;
    *mesh = (Triangulation){.spots = spots,
                            .edges = tl_arena_allocate(arena, 2 * most_edges, sizeof(HalfEdge)),
                            .edge_from = tl_arena_allocate(arena, count, sizeof(uint32_t)),
                            .doubts = tl_arena_allocate(arena, most_edges, sizeof(uint32_t)),
                            .crossings = tl_arena_allocate(arena, most_edges, sizeof(uint32_t))};
    if (!mesh->edges || !mesh->edge_from || !mesh->doubts || !mesh->crossings) return false;
    uint32_t corners[4] = {0, count - 1, count - 1, 0};
    while (spots[corners[1] - 1].x == spots[count - 1].x) corners[1]--;
    while (spots[corners[3] + 1].x == spots[0].x) corners[3]++;
    make_rectangle(mesh, corners);
    insert_all(mesh, count, corners);
    return true;
}

/* The edge from a vertex that ends at `to`, or else the one whose triangle the way to `to` leaves by. */
static uint32_t edge_toward(const Triangulation *mesh, uint32_t from, uint32_t to)
{
    Spot start = mesh->spots[from], goal = mesh->spots[to];
    for (uint32_t edge = mesh->edge_from[from];; edge = edge_around(mesh, edge)) {
        if (mesh->edges[edge ^ 1].origin == to) return edge;
        if (!mesh->edges[edge].outer && orient(start, edge_end(mesh, edge), goal) > 0 &&
            orient(start, mesh->spots[apex_of(mesh, edge)], goal) < 0)
            return edge;
    }
}

static uint32_t list_crossings(Triangulation *mesh, uint32_t first, uint32_t to)
{
    Spot start = edge_start(mesh, first), goal = mesh->spots[to];
    uint32_t count = 0;
    for (uint32_t edge = next_of(mesh, first);;) {
        mesh->crossings[count++] = edge;
        uint32_t apex = apex_of(mesh, edge ^ 1), onward = next_of(mesh, edge ^ 1);
        if (apex == to) return count;
        edge = orient(start, goal, mesh->spots[apex]) > 0 ? onward : next_of(mesh, onward);
    }
}

/* Some crossing edge can always be flipped, so going round them again and again ends. */
static void flip_crossings_away(Triangulation *mesh, uint32_t count, Spot start, Spot goal)
{
    while (count > 0) {
        uint32_t left = 0;
        for (uint32_t i = 0; i < count; i++) {
            uint32_t edge = mesh->crossings[i];
            Spot a = mesh->spots[apex_of(mesh, edge)], b = mesh->spots[apex_of(mesh, edge ^ 1)];
            if (separates(a, b, edge_start(mesh, edge), edge_end(mesh, edge))) flip(mesh, edge);
            doubt(mesh, edge);
            if (separates(start, goal, edge_start(mesh, edge), edge_end(mesh, edge)))
                mesh->crossings[left++] = edge;
        }
        count = left;
    }
}

void tl_fix_edge(Triangulation *mesh, uint32_t from, uint32_t to, uint32_t mark)
{
    uint32_t edge = edge_toward(mesh, from, to);
    if (mesh->edges[edge ^ 1].origin != to) {
        flip_crossings_away(mesh, list_crossings(mesh, edge, to), mesh->spots[from], mesh->spots[to]);
        edge = edge_toward(mesh, from, to);
    }
    mesh->edges[edge].mark = mesh->edges[edge ^ 1].mark = mark;
    settle(mesh);
}
