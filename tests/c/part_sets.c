#include "part_sets.h"

static void add(PartSet *set, double x, double y, double length, double width, double angle)
{
    set->parts[set->count++] = (tl_part){V(x, y), (float)length, (float)width, (float)angle};
}

static void scatter(PartSet *set, Dice *dice)
{
    double spread = roll(dice, 0, 7);
    for (int left = 1 + roll_below(dice, 10); left > 0; left--) {
        tl_vec2 centre = roll_point(dice, *BOX(-spread, -spread, spread, spread));
        tl_vec2 size = roll_point(dice, *BOX(0, 0, 6, 2));
        add(set, centre.x, centre.y, size.x, roll_below(dice, 8) ? size.y : 0, roll(dice, 0, TURN));
    }
}

/* Whole numbers give collinear and touching edges, nested and identical boxes, lines and points. */
static void on_a_grid(PartSet *set, Dice *dice)
{
    for (int left = 2 + roll_below(dice, 11); left > 0; left--) {
        int x = roll_below(dice, 6), y = roll_below(dice, 6);
        int length = roll_below(dice, 4), width = roll_below(dice, 4);
        add(set, x + length / 2.0, y + width / 2.0, length, width, 0);
    }
}

static void chequers(PartSet *set, Dice *dice)
{
    for (int square = 0; square < 25; square += 2) {
        int row = square / 5, column = square % 5;
        if (square == 12 || roll_below(dice, 3)) add(set, column, row, 1, 1, roll_below(dice, 4) * TURN / 4);
    }
    set->radius = 0;
}

static void crosses(PartSet *set, Dice *dice)
{
    int count = 2 + roll_below(dice, 5);
    for (int i = 0; i < count; i++) add(set, 0, 0, 8, roll_below(dice, 3) / 2.0, i * TURN / 2 / count);
}

static void ring(PartSet *set, Dice *dice)
{
    int count = 3 + roll_below(dice, 8);
    double side = 8 * tan(TURN / 2 / count);
    for (int i = roll_below(dice, 2); i < count; i++)
        add(set, 4 * cos(i * TURN / count), 4 * sin(i * TURN / count), 0.5, side, i * TURN / count);
    if (roll_below(dice, 2)) add(set, 0, 0, 1, 1, 0);
}

static void spiral(PartSet *set, Dice *dice)
{
    int count = 4 + roll_below(dice, 9), hand = roll_below(dice, 2) ? 1 : -1;
    double x = 0, y = 0;
    for (int i = 0; i < count; i++) {
        double length = i + 2, angle = hand * i * TURN / 4, dx = length * cos(angle),
               dy = length * sin(angle);
        add(set, x + dx / 2, y + dy / 2, length + 0.5, 0.5, angle);
        x += dx;
        y += dy;
    }
}

/* Boxes that differ by about as much as rounding does. */
static void near_twins(PartSet *set, Dice *dice)
{
    double blur = pow(10, roll(dice, -7, -4)), width = roll_below(dice, 2);
    for (int left = 2 + roll_below(dice, 20); left > 0; left--) {
        tl_vec2 shift = roll_direction(dice, blur);
        double angle = roll(dice, -blur, blur);
        add(set, shift.x + 2.0 * roll_below(dice, 2), shift.y + width * (left % 3), 2, width, angle);
    }
}

static void carry(PartSet *set, double angle, double scale, tl_vec2 shift)
{
    for (tl_part *part = set->parts; part < set->parts + set->count; part++) {
        double x = part->centre.x * scale, y = part->centre.y * scale;
        *part = (tl_part){
            V(shift.x + x * cos(angle) - y * sin(angle), shift.y + x * sin(angle) + y * cos(angle)),
            (float)(part->length * scale), (float)(part->width * scale), (float)(part->angle + angle)};
    }
    set->radius *= (float)scale;
}

PartSet part_set(int seed)
{
    static void (*const FAMILIES[])(PartSet *, Dice *) = {scatter, scatter, on_a_grid, on_a_grid, chequers,
                                                          crosses, ring,    spiral,    near_twins};
    static const double SCALES[] = {1, 1, 1, 1e-4, 64, 1e6}, DISTANCES[] = {0, 0, 0, 0, 100, 1e4, 1e6};
    static const float RADII[] = {0, 0, 0.25f, 0.3f, 0.5f};
    Dice dice = {1 + seed * 7919LL};
    (void)roll(&dice, 0, 1);
    PartSet set = {.radius = RADII[roll_below(&dice, COUNT_OF(RADII))]};
    FAMILIES[seed % COUNT_OF(FAMILIES)](&set, &dice);
    double angle = roll_below(&dice, 2) ? 0 : roll(&dice, 0, TURN);
    double scale = SCALES[roll_below(&dice, COUNT_OF(SCALES))];
    double distance = fmin(scale * DISTANCES[roll_below(&dice, COUNT_OF(DISTANCES))], 5e8);
    carry(&set, angle, scale, roll_direction(&dice, distance));
    return set;
}

double turn_of(tl_vec2 a, tl_vec2 b, tl_vec2 c)
{
    return ((double)b.x - a.x) * ((double)c.y - a.y) - ((double)b.y - a.y) * ((double)c.x - a.x);
}

double distance_between(tl_vec2 a, tl_vec2 b)
{
    double x = (double)b.x - a.x, y = (double)b.y - a.y;
    return sqrt(x * x + y * y);
}

double distance_to_segment(tl_vec2 from, tl_vec2 to, tl_vec2 point)
{
    double x = (double)to.x - from.x, y = (double)to.y - from.y;
    double along = x * ((double)point.x - from.x) + y * ((double)point.y - from.y);
    if (along <= 0) return distance_between(from, point);
    if (along >= x * x + y * y) return distance_between(to, point);
    return fabs(turn_of(from, to, point)) / distance_between(from, to);
}

/* By the winding number along a ray down the screen, where the runtime counts crossings along x. */
double depth_in(const tl_vec2 *polygon, uint32_t count, tl_vec2 point)
{
    double least = INFINITY;
    int winding = 0;
    for (uint32_t i = 0; i < count; i++) {
        tl_vec2 from = polygon[i], to = polygon[(i + 1) % count];
        least = fmin(least, distance_to_segment(from, to, point));
        if (from.x <= point.x && point.x < to.x && turn_of(from, to, point) < 0) winding--;
        if (to.x <= point.x && point.x < from.x && turn_of(from, to, point) > 0) winding++;
    }
    return winding != 0 ? least : -least;
}
