/* Sweeps a body to its first contact, turns the rest of its motion along the surface, and sweeps again.
 *
 * Against a moving part, what is turned is the motion relative to the part; that is all there is to being
 * pushed. The result is swept like any other motion, so a push stops at a wall, and there the part wins no
 * ground: it overlaps the body instead. */
#include "locomotion/slide.h"

/* Each contact turns the rest of the motion. After this many, the rest is dropped. */
enum { MOST_CONTACTS = 6 };

static tl_vec2 deflect(tl_vec2 vector, tl_vec2 normal, float bounce)
{
    return vec_add_scaled(vector, normal, -(1 + bounce) * min_float(0, vec_dot(vector, normal)));
}

static tl_vec2 deflect_from(const Bump *bump, tl_vec2 vector, tl_vec2 surface, float bounce)
{
    if (!bump->part) return deflect(vector, bump->contact.normal, bounce);
    return vec_add(surface, deflect(vec_subtract(vector, surface), bump->contact.normal, bounce));
}

static tl_vec2 surface_motion(const Slide *body, const Bump *bump)
{
    return vec_scale(bump->pace, body->traffic.to - body->traffic.from);
}

static tl_vec2 surface_velocity(const Slide *body, const Bump *bump)
{
    if (!bump->part || body->dt == 0) return vec(0, 0);
    return vec_truncate(vec_scale(bump->pace, 1 / (body->dt * bump->part->steps)), (float)TL_MAX_MAGNITUDE);
}

/* A part is convex, so a body that has just been turned along one cannot run into it next. */
static bool find_bump(const Slide *body, tl_vec2 motion, const Bump *earlier, Bump *bump)
{
    Hit hit;
    bool meets_part = body->traffic.fleet && tl_traffic_sweep(&body->traffic, earlier->part, body->position,
                                                              motion, body->radius, bump);
    if (vec_is_zero(motion) ||
        !tl_obstacles_sweep(body->obstacles, SURFACES_AND_BOUNDS, body->position, motion, body->radius, &hit))
        return meets_part;
    if (!meets_part || hit.contact.share <= bump->contact.share) *bump = (Bump){.contact = hit.contact};
    return true;
}

/* Gives the rest of the motion. */
static tl_vec2 run_into(Slide *body, tl_vec2 motion, const Bump *bump)
{
    float share = bump->contact.share;
    body->normal = bump->contact.normal;
    body->vehicle = bump->vehicle ? bump->vehicle->id : (tl_vehicle_id){0};
    body->position = vec_add_scaled(body->position, motion, share);
    body->traffic.from += (body->traffic.to - body->traffic.from) * share;
    body->has_met_vehicle |= bump->part != NULL;
    body->velocity = deflect_from(bump, body->velocity, surface_velocity(body, bump), body->bounce);
    return deflect_from(bump, vec_scale(motion, 1 - share), surface_motion(body, bump), body->bounce);
}

/* Sliding off one surface straight back into the other is a corner: there is nowhere to go. */
static bool is_cornered(const Slide *body, tl_vec2 motion, const Bump *earlier)
{
    tl_vec2 relative = vec_subtract(motion, surface_motion(body, earlier));
    return body->bounce == 0 && vec_dot(relative, earlier->contact.normal) < -1e-4f * vec_length(relative);
}

/* A corner of one vehicle takes the body along. Any other corner with a moving side is closing on it; the
 * parts then go on ahead, and the body keeps what its own motion can make of the room that is left. Returns
 * the motion that remains. */
static tl_vec2 leave_corner(Slide *body, const Bump *bump, const Bump *earlier, tl_vec2 own_pace)
{
    Traffic *traffic = &body->traffic;
    if (bump->vehicle == earlier->vehicle) {
        traffic->ridden = bump->vehicle;
        body->velocity = surface_velocity(body, bump);
        return surface_motion(body, bump);
    }
    tl_vec2 motion = vec_scale(own_pace, traffic->to - traffic->from);
    traffic->from = traffic->to;
    body->velocity = body->dt > 0 ? vec_scale(own_pace, 1 / body->dt) : vec(0, 0);
    return motion;
}

void tl_slide(Slide *body, tl_vec2 motion)
{
    Traffic *traffic = &body->traffic;
    float span = traffic->to - traffic->from;
    tl_vec2 own_pace = span > 0 ? vec_scale(motion, 1 / span) : vec(0, 0);
    Bump bump, earlier = {0};
    for (int contacts = 1; contacts <= MOST_CONTACTS && (traffic->fleet || !vec_is_zero(motion));
         contacts++) {
        if (!find_bump(body, motion, &earlier, &bump)) {
            body->position = vec_add(body->position, motion);
            break;
        }
        motion = run_into(body, motion, &bump);
        bool is_moving = !vec_is_zero(bump.pace) || !vec_is_zero(earlier.pace),
             is_stopped = is_cornered(body, motion, &earlier);
        if (is_moving && (is_stopped || contacts == MOST_CONTACTS) && !traffic->ridden) {
            motion = leave_corner(body, &bump, &earlier, own_pace);
            bump = (Bump){0};
            contacts = 0; /* only once, since it is now riding, or nothing moves any more */
        } else if (is_stopped) {
            body->velocity = vec(0, 0);
            break;
        }
        earlier = bump;
    }
    traffic->from = traffic->to;
    traffic->ridden = NULL;
}
