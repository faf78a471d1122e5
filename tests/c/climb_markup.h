/* Short forms for marking up a climb section in a test, and for asking about it. */
#ifndef TILLER_TESTS_CLIMB_MARKUP_H
#define TILLER_TESTS_CLIMB_MARKUP_H

#include "support.h"

#define P(x, y, z) ((tl_vec3){(float)(x), (float)(y), (float)(z)})

static inline tl_element marked(tl_element_type type, tl_vec3 from, tl_vec3 to)
{
    tl_element element = tl_default_element(type);
    element.from = from;
    element.to = to;
    return element;
}

/* These lie in the plane y = 0. */
#define LEDGE(from_x, to_x, z) marked(TL_ELEMENT_LEDGE, P(from_x, 0, z), P(to_x, 0, z))
#define LADDER(x, from_z, to_z) marked(TL_ELEMENT_LADDER, P(x, 0, from_z), P(x, 0, to_z))

static inline tl_climb_def markup_of(const tl_element *elements, int count)
{
    tl_climb_def def = tl_default_climb_def();
    def.elements = elements;
    def.element_count = count;
    return def;
}

#define MARKUP(elements) markup_of(elements, COUNT_OF(elements))

static inline tl_climb_id add_markup(tl_world *world, tl_climb_def def)
{
    tl_climb_id id;
    assert_ok(world, tl_climb_add(world, &def, &id));
    return id;
}

static inline tl_path path_on(tl_world *world, tl_climb_id id, tl_vec3 start, tl_vec3 goal)
{
    tl_path path;
    assert_ok(world, tl_climb_path(world, id, &(tl_climb_path_def){start, goal}, &path));
    return path;
}

#endif
