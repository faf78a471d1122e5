/* The rules of the climb mesh, stated again by brute force, in double, and with other geometry than the
 * core's. Every element must have a normal. */
#ifndef TILLER_TESTS_CLIMB_RULES_H
#define TILLER_TESTS_CLIMB_RULES_H

#include "support.h"

enum { MOST_STOPS = 1024, MOST_MOVES = 8192 };

typedef struct Stop {
    int element; /* from 0 */
    double share, point[3];
} Stop;

typedef struct Passage {
    int from, to; /* stops */
    tl_link_type type;
    double length;
} Passage;

typedef struct Rules {
    const tl_climb_def *def;
    Stop stops[MOST_STOPS];
    Passage moves[MOST_MOVES];
    int stop_count, move_count;
} Rules;

/* Finds a stop, or adds it. Those added before `apply_rules` are joined to the rest. */
int stop_at(Rules *rules, int element, double share);
void apply_rules(Rules *rules);

/* Dijkstra's algorithm. Fills `costs`, by stop. */
void cheapest_costs(const Rules *rules, int start,
                    double (*cost)(const Rules *, const Passage *, const void *), const void *context,
                    double *costs);

#endif
