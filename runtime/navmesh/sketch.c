/* Draws the shapes that reach a tile as segments on the lattice, cut to the tile.
 *
 * A shape is grown by adding a sixteen-sided polygon that just holds the body's disc. So clearance is never
 * less than the radius, a corner is rounded by a few segments, and sides along the axes move by exactly the
 * radius. Shapes may overlap freely: each is an owner of its own, and cover.c takes their union.
 *
 * Cutting loses the knowledge of what is inside. It is kept by a ray from the tile's first corner toward
 * smaller y: a shape holds that corner if the ray crosses its outline an odd number of times. */
#include "navmesh/bake.h"

#include "tiller/maths.h"

enum { DISC_SIDES = 16, MOST_CIRCLE_SIDES = 72 };

/* On the lattice's scale, and whole, but perhaps far outside the tile. */
typedef struct Far {
    double x, y;
} Far;

/* The polygon round a disc of radius 1, from just past the x axis. The other quarters are its turns. */
static const Far QUARTER[DISC_SIDES / 4] = {{1, 0.198912367379658},
                                            {0.847759065022574, 0.566454497350522},
                                            {0.566454497350522, 0.847759065022574},
                                            {0.198912367379658, 1}};

static Far disc_corner(int index)
{
    Far corner = QUARTER[index % (DISC_SIDES / 4)];
    for (int turns = index / (DISC_SIDES / 4) % 4; turns > 0; turns--) corner = (Far){-corner.y, corner.x};
    return corner;
}

static Far place(const Sketch *sketch, tl_vec2 point, Far direction, double distance)
{
    const Navmesh *mesh = sketch->mesh;
    return (Far){floor((point.x + direction.x * distance - mesh->origin_x) / mesh->unit + 0.5),
                 floor((point.y + direction.y * distance - mesh->origin_y) / mesh->unit + 0.5)};
}

static Far exactly(const Sketch *sketch, tl_vec2 point)
{
    return place(sketch, point, (Far){0, 0}, 0);
}

static void begin_shape(Sketch *sketch, Role role, float cost)
{
    PUSH(&sketch->supply, sketch->owners, (Owner){role, cost, false});
}

static double round_between(double value, double a, double b)
{
    return fmax(fmin(a, b), fmin(floor(value + 0.5), fmax(a, b)));
}

/* Where the line from a to b has this y. */
static Far at_row(Far a, Far b, double y, Far left, Far right)
{
    return (Far){round_between(a.x + (b.x - a.x) * ((y - a.y) / (b.y - a.y)), left.x, right.x), y};
}

static Far at_column(Far a, Far b, double x)
{
    return (Far){x, round_between(a.y + (b.y - a.y) * ((x - a.x) / (b.x - a.x)), a.y, b.y)};
}

/* Neighbouring tiles work out the same cuts from the same numbers, so they agree along their seam. */
static void add_segment(Sketch *sketch, Far from, Far to)
{
    const SpotBox box = sketch->box;
    Far a = from.x <= to.x ? from : to, b = from.x <= to.x ? to : from;
    if (b.x < box.min.x || a.x > box.max.x || sketch->supply.failed) return;
    Far left = a.x < box.min.x ? at_column(a, b, box.min.x) : a,
        right = b.x > box.max.x ? at_column(a, b, box.max.x) : b;
    Far low = left.y <= right.y ? left : right, high = left.y <= right.y ? right : left;

    if (low.y < box.min.y) {
        Far entry = high.y < box.min.y ? high : at_row(a, b, box.min.y, left, right);
        if (high.y == box.min.y) entry = high;
        bool crosses_ray = fmin(low.x, entry.x) == box.min.x && fmax(low.x, entry.x) > box.min.x;
        sketch->owners.items[sketch->owners.count - 1].is_inside ^= crosses_ray;
        low = entry;
    }
    if (high.y < box.min.y || low.y > box.max.y) return;
    if (high.y > box.max.y) high = low.y == box.max.y ? low : at_row(a, b, box.max.y, left, right);
    Segment segment = {
        {(int32_t)low.x, (int32_t)low.y}, {(int32_t)high.x, (int32_t)high.y}, sketch->owners.count - 1};
    if (!spot_equal(segment.from, segment.to)) PUSH(&sketch->supply, sketch->segments, segment);
}

static void add_ring(Sketch *sketch, const Far *corners, int count)
{
    for (int i = 0; i < count; i++) add_segment(sketch, corners[i], corners[(i + 1) % count]);
}

static void add_sides(Sketch *sketch, const Obstacle *shape)
{
    for (int i = 0; i < tl_obstacle_side_count(shape); i++) {
        Capsule side = tl_obstacle_side(shape, i);
        add_segment(sketch, exactly(sketch, side.from), exactly(sketch, side.to));
    }
}

/* Its polygon sticks out by at most 2% of the body's radius, or 0.1% of its own. */
static void add_circle(Sketch *sketch, tl_vec2 centre, double radius)
{
    double excess = fmax(0.02 * sketch->mesh->radius / radius, 0.001);
    int count =
        4 * (int)fmin(MOST_CIRCLE_SIDES / 4.0, fmax(DISC_SIDES / 4.0, ceil(PI / sqrt(2 * excess) / 4)));
    Far corners[MOST_CIRCLE_SIDES];
    for (int i = 0; i < count; i++) {
        double angle = 2 * PI * (i + 0.5) / count;
        corners[i] = place(sketch, centre, (Far){tl_cos(angle), tl_sin(angle)}, radius / tl_cos(PI / count));
    }
    add_ring(sketch, corners, count);
}

/* The first of the disc's corners, going anticlockwise, that lies ahead for this side. */
static int first_corner_ahead(Capsule side)
{
    double dx = (double)side.to.x - side.from.x, dy = (double)side.to.y - side.from.y;
    for (int i = 0; i < DISC_SIDES; i++) {
        Far before = disc_corner(i + DISC_SIDES - 1), corner = disc_corner(i);
        if (before.x * dx + before.y * dy < 0 && corner.x * dx + corner.y * dy >= 0) return i;
    }
    return 0;
}

/* Half the disc's corners go round each end. A slanting side needs the outermost corner at both. */
static void grow_side(Sketch *sketch, Capsule side, double distance)
{
    Far corners[DISC_SIDES + 2];
    int first = first_corner_ahead(side), count = 0;
    double dx = (double)side.to.x - side.from.x, dy = (double)side.to.y - side.from.y;
    Far behind = disc_corner(first + DISC_SIDES - 1), ahead = disc_corner(first);
    double lean = dx * (ahead.y - behind.y) - dy * (ahead.x - behind.x);
    for (int half = 0; half < 2; half++, first += DISC_SIDES / 2) {
        for (int i = lean > 0 ? -1 : 0; i < DISC_SIDES / 2 + (lean < 0); i++)
            corners[count++] =
                place(sketch, half == 0 ? side.to : side.from, disc_corner(first + i + DISC_SIDES), distance);
    }
    add_ring(sketch, corners, count);
}

/* A side of a block of cells has the solid on its left, and lies along an axis. So it needs only its outer
 * strip and the quarter disc at its end, which is less than half the work. */
static void grow_cell_side(Sketch *sketch, Capsule side, double distance)
{
    int first = first_corner_ahead(side);
    Far corners[3 + DISC_SIDES / 4] = {
        exactly(sketch, side.to), exactly(sketch, side.from),
        place(sketch, side.from, disc_corner(first + DISC_SIDES - 1), distance)};
    for (int i = 0; i < DISC_SIDES / 4; i++)
        corners[3 + i] = place(sketch, side.to, disc_corner(first + i), distance);
    add_ring(sketch, corners, COUNT_OF(corners));
}

static void grow_sides(Sketch *sketch, const Tile *tile, const Obstacle *shape, bool is_cells)
{
    double distance = tl_clearance_of(sketch->mesh);
    for (int i = 0; distance > 0 && i < tl_obstacle_side_count(shape); i++) {
        Capsule side = tl_obstacle_side(shape, i);
        if (i > 0 && vec_equal(side.from, side.to)) continue; /* the side before has rounded that corner */
        if (!tl_reaches_tile(sketch->mesh, tile, box_of_sweep(side.from, side.to, 0))) continue;
        begin_shape(sketch, ROLE_SOLID, 0);
        (is_cells ? grow_cell_side : grow_side)(sketch, side, distance);
    }
}

static void add_obstacle(Sketch *sketch, const Tile *tile, const Obstacle *obstacle)
{
    const tl_obstacle_def *def = &obstacle->def;
    bool is_area = obstacle_is_area(obstacle);
    begin_shape(sketch,
                is_area                       ? ROLE_AREA
                : def->shape == TL_SHAPE_WALL ? ROLE_WALL
                                              : ROLE_SOLID,
                def->cost);
    if (def->shape == TL_SHAPE_CIRCLE) {
        double radius = def->radius + (is_area ? 0 : tl_clearance_of(sketch->mesh));
        if (radius > 0) add_circle(sketch, def->points[0], radius);
        return;
    }
    add_sides(sketch, obstacle);
    if (!is_area) grow_sides(sketch, tile, obstacle, def->shape == TL_SHAPE_CELLS);
}

/* The disc's corner that lies furthest out from a side which has the solid on its left. */
static int outermost_corner(Capsule side)
{
    double dx = (double)side.to.x - side.from.x, dy = (double)side.to.y - side.from.y;
    int ahead = first_corner_ahead(side), behind = ahead + DISC_SIDES - 1;
    Far a = disc_corner(ahead), b = disc_corner(behind);
    return (a.x - b.x) * dy - (a.y - b.y) * dx > 0 ? ahead : behind % DISC_SIDES;
}

/* A vehicle is baked often, and its winding is known. So each side gets only its outer strip, and as much of
 * the disc at its end as lies before the next side's strip, which at a concave corner is none. */
static void add_parked(Sketch *sketch, const Obstacle *outline)
{
    double distance = tl_clearance_of(sketch->mesh);
    int sides = tl_obstacle_side_count(outline);
    begin_shape(sketch, ROLE_SOLID, 0);
    add_sides(sketch, outline);
    for (int i = 0; distance > 0 && i < sides; i++) {
        Capsule side = tl_obstacle_side(outline, i), next = tl_obstacle_side(outline, (i + 1) % sides);
        int first = outermost_corner(side), count = 3;
        int turns = (outermost_corner(next) - first + DISC_SIDES) % DISC_SIDES;
        if (turns > DISC_SIDES / 2 + 1) turns = 0;
        Far corners[3 + DISC_SIDES] = {exactly(sketch, side.to), exactly(sketch, side.from),
                                       place(sketch, side.from, disc_corner(first), distance)};
        for (int turn = 0; turn <= turns; turn++)
            corners[count++] = place(sketch, side.to, disc_corner(first + turn), distance);
        begin_shape(sketch, ROLE_SOLID, 0);
        add_ring(sketch, corners, count);
    }
}

void tl_sketch_obstacles(Sketch *sketch, const Tile *tile, const Obstacles *obstacles)
{
    for (uint32_t i = 0; i < obstacles->count; i++)
        if (tl_reaches_tile(sketch->mesh, tile, obstacles->all[i].box))
            add_obstacle(sketch, tile, &obstacles->all[i]);
    for (uint32_t i = 0; i < obstacles->parked.count; i++)
        if (tl_reaches_tile(sketch->mesh, tile, obstacles->parked.items[i].box))
            add_parked(sketch, &obstacles->parked.items[i]);
    sketch->needs_floor = obstacles->floor_count > 0;
    if (!sketch->needs_floor) return;
    begin_shape(sketch, ROLE_FLOOR, 0);
    add_sides(sketch, &obstacles->rim);
    grow_sides(sketch, tile, &obstacles->rim, false);
}

void tl_sketch_floors(Sketch *sketch, const Obstacles *obstacles)
{
    sketch->needs_floor = true;
    for (uint32_t i = 0; i < obstacles->floor_count; i++) {
        begin_shape(sketch, ROLE_FLOOR, 0);
        add_sides(sketch, &obstacles->floors[i]);
    }
}
