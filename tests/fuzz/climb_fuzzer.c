/* Climb meshes, through the public API: a section, edits of it, and paths on it. */
#include "input.h"

enum { MOST_ELEMENTS = 12, MOST_BLOCKERS = 3, MOST_EDITS = 6 };

typedef struct Survey {
    tl_climb_def def;
    double slack;
    int jumps;
} Survey;

/* Close to one wall, so that elements are often within a leap of each other. */
static tl_vec3 take_place(Input *input)
{
    tl_vec2 point = take_point(input);
    return (tl_vec3){point.x, take_length(input) / 8, point.y};
}

static tl_element take_element(Input *input)
{
    static const char *const TAGS[] = {"agile", NULL};
    int flags = take_below(input, 256);
    tl_element element = tl_default_element((tl_element_type)(flags & 3));
    element.from = element.to = take_place(input);
    if (flags & 4)
        element.to = take_place(input);
    else if (element.type == TL_ELEMENT_PIPE || element.type == TL_ELEMENT_LADDER)
        element.to.z += take_length(input);
    else
        element.to.x += take_length(input);
    element.thickness = take_length(input) / 16;
    if (flags & 8) element.normal = take_point(input);
    if (flags & 16) element.stand = !element.stand;
    if (flags & 32) element.tags = TAGS;
    element.enabled = flags < 224;
    return element;
}

static tl_blocker take_blocker(Input *input)
{
    tl_blocker blocker = {.min = take_place(input)};
    blocker.max = blocker.min;
    blocker.max.x += take_length(input);
    blocker.max.y += take_length(input);
    blocker.max.z += take_length(input);
    blocker.angle = take_angle(input);
    return blocker;
}

static tl_status add_section(Input *input, tl_world *world, tl_climb_id *id)
{
    tl_element elements[MOST_ELEMENTS];
    tl_blocker blockers[MOST_BLOCKERS];
    tl_climb_def def = tl_default_climb_def();
    def.elements = elements;
    def.blockers = blockers;
    def.jump = take_length(input) / 2;
    def.drop = def.jump + take_length(input);
    def.spacing = take_length(input);
    if (take_below(input, 2)) def.angle = take_angle(input);
    def.element_count = 1 + take_below(input, MOST_ELEMENTS);
    def.blocker_count = take_below(input, MOST_BLOCKERS + 1);
    for (int i = 0; i < def.element_count; i++) elements[i] = take_element(input);
    for (int i = 0; i < def.blocker_count; i++) blockers[i] = take_blocker(input);
    return tl_climb_add(world, &def, id);
}

static void check_link(void *context, const tl_link *link)
{
    Survey *survey = context;
    CHECK(link->from_element >= 1 && link->from_element <= survey->def.element_count);
    CHECK(link->to_element >= 1 && link->to_element <= survey->def.element_count);
    CHECK(isfinite(link->from.x + link->from.y + link->from.z + link->to.x + link->to.y + link->to.z));
    if (link->type == TL_LINK_ALONG) CHECK(link->from_element == link->to_element);
    if (link->type == TL_LINK_DROP) CHECK(link->to.z <= link->from.z + survey->slack);
    if (link->type == TL_LINK_JUMP) survey->jumps++;
}

static void check_section(Input *input, tl_world *world, tl_climb_id id)
{
    Survey survey = {.slack = slack_of(input)};
    bool enabled;
    CHECK(tl_climb_get(world, id, &survey.def, &enabled) == TL_OK);
    CHECK(tl_climb_visit_links(world, id, check_link, &survey) == TL_OK);
    CHECK(survey.jumps % 2 == 0); /* each is there both ways */

    tl_climb_path_def def = {.start = survey.def.elements[take_below(input, survey.def.element_count)].from};
    def.goal = take_place(input);
    tl_path path;
    if (!is_accepted(world, tl_climb_path(world, id, &def, &path))) return;
    bool is_open_to_all = check_path(&path);
    def.tags = (const char *const[]){"agile", NULL};
    CHECK(tl_climb_path(world, id, &def, &path) == TL_OK);
    check_path(&path);
    /* A tag only ever opens more of the mesh. */
    if (is_open_to_all) CHECK(path.outcome != TL_PATH_START_BLOCKED && path.outcome != TL_PATH_GOAL_BLOCKED);
}

static tl_status edit_section(Input *input, tl_world *world, tl_climb_id id)
{
    int number = take_below(input, MOST_ELEMENTS);
    tl_element element = take_element(input);
    return number ? tl_climb_set_element(world, id, number, &element)
                  : tl_climb_add_element(world, id, &element, &number);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    Input input = open_input(bytes, size);
    tl_world *world = create_world();
    tl_climb_id id;
    if (is_accepted(world, add_section(&input, world, &id))) {
        check_section(&input, world, id);
        for (int i = 0; i < MOST_EDITS && input.size > 0; i++) {
            is_accepted(world, edit_section(&input, world, id));
            check_section(&input, world, id);
        }
    }
    tl_world_destroy(world);
    return 0;
}
