/*
 * Finds where the default spider could walk in a level. Rays cast down a grid of columns give the
 * spots where it has room to stand, and neighbouring spots are linked into floors. The survey is
 * coarse: it proposes walks, and only a simulation can tell whether they work.
 */
#ifndef CLI_INIT_FROM_FLOOR_SURVEY_H
#define CLI_INIT_FROM_FLOOR_SURVEY_H

#include "world/mesh/mesh.h"

/* How a level's file is placed in a scene. */
typedef struct {
    double scale;
    bool z_is_up;
} Placement;

/* The widest part of a level that is surveyed, in the scene's units. */
#define MAX_SURVEY_WIDTH 640.0

typedef struct {
    /* Of the best floor, in the file's units. Whatever lies over another floor counts for little.
     */
    double area;
    int best_spot; /* One of that floor's. */
    struct FloorSpot *spots;
    int spot_count;
    int *queue;
    double spacing;
} FloorSurvey;

/* The ends are on the floor, in the scene's space. */
typedef struct {
    Vec3 start, target;
    bool is_covered; /* There is a ceiling over the start. */
} FloorWalk;

/* `mesh` is prepared. The caller frees the survey even after a failure. */
Status floor_survey(const Mesh *mesh, Placement placement, FloorSurvey *survey, Error *error);

/*
 * Proposes a walk on the best floor, of up to `length`, from one of its ends or from its middle.
 * Returns false if there is no room for a walk worth taking.
 */
bool floor_survey_walk(FloorSurvey *survey, bool from_middle, double length, FloorWalk *walk);

void floor_survey_free(FloorSurvey *survey);

#endif
