/* Questions about a climb section: its markup, its links, and paths on it. They may be asked while drawing,
 * so none changes what a step will do. */
#include "world/world.h"

/* Appends the names and a NULL, and gives where they begin; NULL for no tags. There must be room. */
static const char *const *list_tags(const Sections *sections, Section *section, uint64_t tags)
{
    if (!tags) return NULL;
    const char **names = section->listed_tags.items;
    uint32_t first = section->listed_tags.count;
    for (int bit = 0; bit < sections->tag_count; bit++)
        if (tags >> bit & 1) names[section->listed_tags.count++] = sections->tags[bit];
    names[section->listed_tags.count++] = NULL;
    return &names[first];
}

static uint32_t room_for_tags(const Section *section)
{
    uint32_t room = 0;
    for (uint32_t i = 0; i < section->elements.count; i++) {
        uint64_t tags = section->elements.items[i].tags;
        for (room += tags != 0; tags; tags &= tags - 1) room++;
    }
    return room;
}

static bool list_elements(tl_world *world, Section *section)
{
    if (section->listed_version == section->version) return true;
    const tl_allocator *allocator = &world->allocator;
    if (!RESERVE(allocator, section->listing.items, section->listing.capacity, section->elements.count) ||
        !tl_reserve(allocator, (void *)&section->listed_tags.items, &section->listed_tags.capacity,
                    room_for_tags(section), sizeof(const char *)))
        return false;
    tl_section_survey(section);
    section->listed_tags.count = 0;
    for (uint32_t i = 0; i < section->elements.count; i++) {
        const Element *element = &section->elements.items[i];
        section->listing.items[i] = (tl_element){
            element->type,   element->line.from, element->line.to,
            element->normal, element->thickness, element->hang,
            element->stand,  element->enabled,   list_tags(&world->sections, section, element->tags)};
    }
    section->listing.count = section->elements.count;
    section->listed_version = section->version;
    return true;
}

tl_status tl_climb_get(tl_world *world, tl_climb_id id, tl_climb_def *def, bool *enabled)
{
    Section *section = tl_find_section(world, id);
    if (!section) return tl_fail_no_section(world);
    if (def && !list_elements(world, section)) return tl_fail_memory(&world->error);
    if (def)
        *def = (tl_climb_def){section->listing.items,  (int)section->listing.count,
                              section->blockers.items, (int)section->blockers.count,
                              section->jump,           section->drop,
                              section->angle,          section->spacing};
    if (enabled) *enabled = section->enabled;
    return TL_OK;
}

tl_status tl_climb_visit_links(tl_world *world, tl_climb_id id,
                               void (*visit)(void *context, const tl_link *link), void *context)
{
    Section *section = tl_find_section(world, id);
    if (!section) return tl_fail_no_section(world);
    if (!tl_section_refresh(section, &world->allocator, NULL)) return tl_fail_to_mesh(world, section);
    uint32_t version = world->sections.version;
    for (uint32_t i = 0; i < section->links.count; i++) {
        const ClimbLink *link = &section->links.items[i];
        const ClimbNode *from = &section->nodes.items[link->from], *to = &section->nodes.items[link->to];
        visit(context, &(tl_link){link->type, from->point, to->point, (int)from->grip.element + 1,
                                  (int)to->grip.element + 1});
        if (world->sections.version != version)
            return tl_fail(&world->error, TL_ERROR_BUSY, "a climb section changed during a visit of links");
        section = tl_find_section(world, id); /* even an add that fails may have moved it */
    }
    return TL_OK;
}

tl_status tl_climb_user_named(tl_world *world, const char *kind, const char *const *tags, ClimbUser *user)
{
    uint64_t bits = tl_tag_bit(world, kind);
    for (; tags && *tags; tags++) bits |= tl_tag_bit(world, *tags);
    *user = (ClimbUser){.tags = bits};
    if (!kind) return TL_OK;
    int index;
    tl_status status = tl_find_kind(&world->catalogue, kind, &world->error, &index);
    if (!status) *user = climb_user_of(world->catalogue.kinds[index].body, bits);
    return status;
}

/* The grips of a merged node are one point, and are given once. */
static bool list_points(tl_world *world, const Section *section, tl_path *path)
{
    Sections *sections = &world->sections;
    const Ascent *ascent = &sections->ascent;
    if (!RESERVE(&world->allocator, sections->points.items, sections->points.capacity, ascent->steps.count))
        return false;
    tl_vec3 *points = sections->points.items;
    int count = 0;
    for (uint32_t i = 0; i < ascent->steps.count; i++) {
        tl_vec3 point = ascent->steps.items[i].point;
        if (count == 0 || vec3_distance(points[count - 1], point) > NODE_GRAINS * section->grain)
            points[count++] = point;
    }
    if (count > 0) *path = (tl_path){TL_PATH_FOUND, points, count, ascent->length, ascent->cost};
    return true;
}

/* False if the section is too dense, or memory ran out. */
static bool find_path(tl_world *world, Section *section, const ClimbUser *user, Segment3 ends, tl_path *path)
{
    if (!tl_section_refresh(section, &world->allocator, NULL)) return false;
    Grip start, goal;
    float reach = section->jump + section->grain;
    if (tl_nearest_grip(section, ends.from, user->tags, true, &start) > reach) {
        path->outcome = TL_PATH_START_BLOCKED;
        return true;
    }
    if (tl_nearest_grip(section, ends.to, user->tags, true, &goal) > reach) {
        path->outcome = TL_PATH_GOAL_BLOCKED;
        return true;
    }
    return tl_search_climb(&world->sections.search, section, user, start, goal, &world->sections.ascent) &&
           list_points(world, section, path);
}

tl_status tl_climb_path(tl_world *world, tl_climb_id id, const tl_climb_path_def *def, tl_path *path)
{
    Section *section = tl_find_section(world, id);
    if (!section) return tl_fail_no_section(world);
    ClimbUser user;
    tl_status status = tl_check_point3(world, "a path's start", def->start);
    if (!status) status = tl_check_point3(world, "a path's goal", def->goal);
    if (!status) status = tl_climb_user_named(world, def->kind, def->tags, &user);
    if (status) return status;
    *path = (tl_path){.outcome = TL_PATH_UNREACHABLE};
    if (!section->enabled || find_path(world, section, &user, (Segment3){def->start, def->goal}, path))
        return TL_OK;
    return tl_fail_to_mesh(world, section);
}
