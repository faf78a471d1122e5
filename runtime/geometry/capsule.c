/* Distances and sweeps against a capsule. The work is done in the capsule's own frame, where its segment
 * runs from the origin along x, and in doubles, so that a small body beside a long wall loses nothing. */
#include "geometry/capsule.h"

#include "base/vec2.h"

typedef struct Pair {
    double x, y;
} Pair;

typedef struct Frame {
    Pair axis;
    double length;
} Frame;

static Pair difference(tl_vec2 a, tl_vec2 b)
{
    return (Pair){(double)a.x - b.x, (double)a.y - b.y};
}

static double dot(Pair a, Pair b)
{
    return a.x * b.x + a.y * b.y;
}

static Frame frame_of(const Capsule *capsule)
{
    Pair span = difference(capsule->to, capsule->from);
    double length = sqrt(dot(span, span));
    return length > 0 ? (Frame){{span.x / length, span.y / length}, length} : (Frame){{1, 0}, 0};
}

static Pair into_frame(Frame frame, Pair a)
{
    return (Pair){dot(frame.axis, a), frame.axis.x * a.y - frame.axis.y * a.x};
}

static Pair offset_from_segment(Frame frame, Pair point)
{
    double nearest = point.x < 0 ? 0 : point.x > frame.length ? frame.length : point.x;
    return (Pair){point.x - nearest, point.y};
}

/* A point on the segment itself counts as lying to its right. */
static tl_vec2 normal_at(Frame frame, Pair point)
{
    Pair offset = offset_from_segment(frame, point);
    double distance = sqrt(dot(offset, offset));
    Pair unit = distance > 0 ? (Pair){offset.x / distance, offset.y / distance} : (Pair){0, 1};
    return vec((float)(frame.axis.x * unit.x - frame.axis.y * unit.y),
               (float)(frame.axis.y * unit.x + frame.axis.x * unit.y));
}

float tl_segment_share(tl_vec2 from, tl_vec2 to, tl_vec2 point)
{
    Pair span = difference(to, from);
    double along = dot(difference(point, from), span), squared = dot(span, span);
    return along <= 0 ? 0 : along >= squared ? 1 : (float)(along / squared);
}

Gap tl_capsule_gap(const Capsule *capsule, tl_vec2 point)
{
    Frame frame = frame_of(capsule);
    Pair local = into_frame(frame, difference(point, capsule->from));
    Pair offset = offset_from_segment(frame, local);
    return (Gap){(float)(sqrt(dot(offset, offset)) - capsule->radius), normal_at(frame, local)};
}

/* When a point outside a circle about the origin enters it, or infinity. */
static double time_to_circle(Pair start, Pair motion, double radius)
{
    double closing = -dot(start, motion), miss = start.x * motion.y - start.y * motion.x;
    double discriminant = radius * radius * dot(motion, motion) - miss * miss;
    if (closing <= 0 || discriminant <= 0) return INFINITY;
    return fmax(0, (closing - sqrt(discriminant)) / dot(motion, motion));
}

/* When a point outside the capsule reaches one of its two flat sides, or infinity. */
static double time_to_side(Frame frame, Pair start, Pair motion, double radius)
{
    if (fabs(start.y) < radius || start.y * motion.y >= 0) return INFINITY;
    double time = (fabs(start.y) - radius) / fabs(motion.y), along = start.x + motion.x * time;
    return along >= 0 && along <= frame.length ? time : INFINITY;
}

static double time_to_capsule(Frame frame, Pair start, Pair motion, double radius)
{
    Pair offset = offset_from_segment(frame, start);
    double squared = dot(offset, offset), closing = -dot(offset, motion);
    /* Distance to a convex shape never falls again once it has stopped falling. */
    if (closing <= GRAZING * sqrt(squared * dot(motion, motion))) return INFINITY;
    if (squared <= radius * radius) return 0;
    Pair from_far_end = {start.x - frame.length, start.y};
    double to_ends =
        fmin(time_to_circle(start, motion, radius), time_to_circle(from_far_end, motion, radius));
    return fmin(to_ends, time_to_side(frame, start, motion, radius));
}

bool tl_capsule_sweep(const Capsule *capsule, tl_vec2 start, tl_vec2 motion, float radius, Contact *contact)
{
    Frame frame = frame_of(capsule);
    Pair origin = into_frame(frame, difference(start, capsule->from));
    Pair step = into_frame(frame, (Pair){motion.x, motion.y});
    double time = time_to_capsule(frame, origin, step, (double)radius + capsule->radius);
    if (time > 1) return false;
    Pair touch = {origin.x + step.x * time, origin.y + step.y * time};
    *contact = (Contact){(float)time, normal_at(frame, touch)};
    return true;
}
