/* The navmeshes that a world keeps, one for each level and radius in use, and what they need to know of
 * changes to it. */
#ifndef TILLER_WORLD_MESHES_H
#define TILLER_WORLD_MESHES_H

#include "navmesh/query.h"

enum { MOST_MESHES = 40, DRAWING_MESHES = 8, CHANGES_KEPT = 64 };

typedef struct KeptMesh {
    Navmesh mesh; /* closed when its allocator is NULL */
    uint16_t level;
    bool is_whole; /* each tile has been baked, though some may be stale */
    uint32_t steps_stale;
    uint64_t last_used;

    /* Of parked vehicles. It has all up to the first, and will have all up to the second by that version. */
    uint32_t tickets_baked, tickets_due, due_version;
} KeptMesh;

typedef struct Change {
    tl_box box;
    uint16_t level;
} Change;

typedef struct Meshes {
    KeptMesh kept[MOST_MESHES]; /* those for drawing first */
    uint64_t uses;
    Query query;

    Change changes[CHANGES_KEPT]; /* a ring */
    uint32_t change_count;
    uint32_t last_ticket, tickets_in_all; /* the last given out, and up to which every mesh has them */

    /* The planner's. */
    int64_t credit;       /* of work; a long search leaves a debt for the next steps */
    uint32_t patch_count; /* of the tiles that it has paid for */
    tl_agent_id waiting;  /* the agent that the queue has come to */
    bool ground_was_last; /* to be served, and not a climber on a wall */
} Meshes;

/* An obstacle has come, gone or moved within a box. */
void tl_meshes_note_change(tl_world *world, uint16_t level, tl_box box);

/* The same for the meshes alone, so that no route is planned again for it. */
void tl_meshes_touch(Meshes *meshes, uint16_t level, tl_box box);

/* Brings `tickets_in_all` up to date. It never falls. */
void tl_meshes_count_tickets(Meshes *meshes);

/* The bounds or the floors have changed. */
void tl_meshes_forget(tl_world *world);
void tl_meshes_release(Meshes *meshes);

/* A mesh that covers both ends of a request, though perhaps not yet baked. NULL when memory runs out. */
KeptMesh *tl_mesh_for(tl_world *world, uint16_t level, float radius, const Request *request);

/* Bakes every stale tile, whatever that takes. When memory runs out it closes the mesh, and gives false. */
bool tl_mesh_finish(tl_world *world, KeptMesh *kept, int64_t *work);

/* Bakes stale tiles while `credit` lasts, and returns whether none is left. When memory runs out it closes
 * the mesh, and returns false. */
bool tl_patch_within_budget(tl_world *world, KeptMesh *kept);

/* The same, but a mesh that has been stale for too long will do as it is. */
bool tl_mesh_is_ready(tl_world *world, KeptMesh *kept);

/* What an agent with this clearance asks of a mesh. */
Request tl_agent_request(tl_vec2 start, tl_vec2 goal, tl_path_algorithm algorithm, float clearance);

#endif
