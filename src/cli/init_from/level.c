/*
 * A scene for a level's mesh. The level is surveyed with Y and with Z up, at a series of scales.
 * Walks on the most promising placements are then simulated until one arrives.
 */
#include "cli/init_from/floor_survey.h"
#include "cli/init_from/init_from.h"
#include "cli/init_from/trial.h"
#include "formats/mesh/mesh_read.h"
#include "scene/schema/draft.h"

#include <stdlib.h>

/* A level wider than this, with faces this wide on average, is in centimetres or millimetres. */
#define LARGE_LEVEL 500.0
#define LARGE_FACE 15.0

#define ENOUGH_FLOOR                                                                               \
    0.25 /* The share of the most floor at any scale that a smaller one must have. */
#define OTHER_AXIS_FACTOR 2.0 /* How much more floor the format's unusual up axis must give. */
#define LONGEST_WALK 160.0
#define START_CLEARANCE 1.0 /* The start's height over its floor. */
#define SAME_STOREY 4.5     /* The body ends no further than this over the target. */

enum { MIN_SCALES = 3, MAX_SCALES = 18, WALK_LENGTHS = 4, MAX_TRIALS = 24 };

typedef struct {
    Placement placement;
    double area;
} Candidate;

typedef struct {
    const InitSource *source;
    Mesh mesh;
    int unit_exponent; /* The power of ten that brings the file's units to metres, by a guess. */
    int trials;
    Placement placement; /* These three are of the latest trial. */
    FloorWalk walk;
    Trial trial;
} Level;

static double largest_side(const Mesh *mesh)
{
    const Vec3 size = vec_sub(mesh->bounds.high, mesh->bounds.low);
    return greater(size.x, greater(size.y, size.z));
}

/* The scales run 1, 2, 5, 10, 20 and so on, times 10 to the `exponent`. */
static double scale_at(int exponent, int step)
{
    static const double digits[] = {1, 2, 5};
    double power = 1;
    for (int i = 0; i < abs(exponent + step / 3); i++) {
        power *= 10;
    }
    return exponent + step / 3 < 0 ? digits[step % 3] / power : digits[step % 3] * power;
}

/* A wide level with small faces is taken for a landscape in metres. */
static int guess_unit_exponent(const Mesh *mesh)
{
    double area = 0;
    for (int i = 0; i < mesh->triangle_count; i++) {
        area += vec_length(mesh_normal(mesh, &mesh->triangles[i])) / 2;
    }
    const double side = largest_side(mesh);
    if (side <= LARGE_LEVEL || area / mesh->triangle_count <= square(LARGE_FACE)) {
        return 0;
    }
    return side <= 100 * LARGE_LEVEL ? -2 : -3;
}

/* The placements with one axis up, from the smallest scale. */
typedef struct {
    Candidate items[MAX_SCALES];
    int count;
    double most_area;
} Candidates;

static Status survey_scales(const Level *level, bool z_is_up, Candidates *candidates, Error *error)
{
    *candidates = (Candidates){0};
    for (int step = 0; step < MAX_SCALES; step++) {
        const Placement placement = {scale_at(level->unit_exponent, step), z_is_up};
        if (step >= MIN_SCALES && placement.scale * largest_side(&level->mesh) > MAX_SURVEY_WIDTH) {
            break;
        }
        FloorSurvey survey;
        const Status status = floor_survey(&level->mesh, placement, &survey, error);
        candidates->items[candidates->count++] = (Candidate){placement, survey.area};
        candidates->most_area = greater(candidates->most_area, survey.area);
        floor_survey_free(&survey);
        TRY(status);
    }
    return TARSUS_OK;
}

static void add_point(Buffer *out, Vec3 point)
{
    for (int axis = 0; axis < 3; axis++) {
        buffer_add(out, "%s", axis == 0 ? "[" : ", ");
        buffer_number(out, round(vec_axis(point, axis) * 100) / 100 + 0.0);
    }
    buffer_add(out, "]");
}

static void add_placement_comments(const Level *level, Buffer *out)
{
    const double scale = level->placement.scale;
    if (level->placement.z_is_up) {
        buffer_add(out, "    // The file seems to have Z up. `rotation` turns that to Y.\n");
    }
    if (level->unit_exponent != 0) {
        buffer_add(out, "    // By its size, the file seems to be in %s.\n",
                   level->unit_exponent == -2 ? "centimetres or millimetres" : "millimetres");
    }
    if (scale != 1) {
        buffer_add(out,
                   "    // `scale` %s the level to suit the spider, whose legs are 5 long. That is "
                   "%g in the file's units.\n",
                   scale > 1 ? "enlarges" : "shrinks", 5 / scale);
    }
}

static bool is_one_solid(const Mesh *mesh)
{
    bool is_solid = mesh->shell_count == 1;
    for (int i = 0; is_solid && i < mesh->triangle_count; i++) {
        is_solid = mesh->triangles[i].shell != MESH_SHEET;
    }
    return is_solid;
}

static void add_obstacle(const Level *level, const char *name, Buffer *out)
{
    const Mesh *mesh = &level->mesh;
    const Vec3 size = vec_sub(mesh->bounds.high, mesh->bounds.low);
    buffer_add(out,
               "  \"obstacles\": [\n"
               "    // Triangles: %d. Closed surfaces: %d. Size in the file: %.4g x %.4g x %.4g.\n",
               mesh->triangle_count, mesh->shell_count, size.x, size.y, size.z);
    if (is_one_solid(mesh)) {
        buffer_add(out,
                   "    // A closed surface is solid. To walk inside one, flip its faces "
                   "to point inwards.\n");
    }
    add_placement_comments(level, out);
    buffer_add(out, "    {\"type\": \"mesh\", \"file\": %s, \"center\": [0, 0, 0]", name);
    if (level->placement.scale != 1) {
        buffer_add(out, ", \"scale\": %s", number_text(level->placement.scale).text);
    }
    buffer_add(out, "%s}\n  ],\n", level->placement.z_is_up ? ", \"rotation\": [-90, 0, 0]" : "");
}

static void add_members(const void *plan, const char *name, Buffer *out)
{
    const Level *level = plan;
    buffer_add(out,
               "  // The level is the only ground.\n"
               "  \"terrain\": {\"shape\": \"none\"},\n");
    add_obstacle(level, name, out);
    buffer_add(
        out,
        "  // The start is just above the main floor, %s. `detour` finds a way round walls.\n"
        "  \"spider\": {\"start\": ",
        level->walk.is_covered ? "under a ceiling" : "in the open");
    add_point(out, vec_add(level->walk.start, vec(0, START_CLEARANCE, 0)));
    buffer_add(out,
               ", \"when_blocked\": [\"detour\"]},\n"
               "  // In a trial run, the spider reached this target in %.0f s, over a distance of "
               "%.0f.\n"
               "  \"path\": [",
               level->trial.summary.time, level->trial.summary.distance);
    add_point(out, level->walk.target);
    buffer_add(out, "]\n");
}

static Status run_trial(Level *level, Error *error)
{
    Trial *trial = &level->trial;
    level->trials++;
    TRY(trial_run(add_members, level, level->source->path, trial, error));
    trial->arrived = trial->arrived && fabs(trial->end.y - level->walk.target.y) <= SAME_STOREY;
    return TARSUS_OK;
}

static bool is_settled(const Level *level)
{
    return level->trial.arrived || level->trials == MAX_TRIALS;
}

static bool same_walk(const FloorWalk *a, const FloorWalk *b)
{
    return vec_distance2(a->start, b->start) + vec_distance2(a->target, b->target) == 0;
}

/* Tries ever shorter walks, from the floor's end and from its middle. */
static Status try_walks(Level *level, FloorSurvey *survey, Error *error)
{
    FloorWalk tried[2] = {0};
    for (int i = 0; i < 2 * WALK_LENGTHS && !is_settled(level); i++) {
        if (floor_survey_walk(survey, i % 2 == 1, ldexp(LONGEST_WALK, -(i / 2)), &level->walk)
            && !same_walk(&level->walk, &tried[i % 2])) {
            tried[i % 2] = level->walk;
            TRY(run_trial(level, error));
        }
    }
    return TARSUS_OK;
}

static Status try_candidates(Level *level, const Candidates *candidates, Error *error)
{
    for (int i = 0; i < candidates->count && !is_settled(level); i++) {
        if (candidates->items[i].area > ENOUGH_FLOOR * candidates->most_area) {
            FloorSurvey survey;
            level->placement = candidates->items[i].placement;
            Status status = floor_survey(&level->mesh, level->placement, &survey, error);
            if (status == TARSUS_OK) {
                status = try_walks(level, &survey, error);
            }
            floor_survey_free(&survey);
            TRY(status);
        }
    }
    return TARSUS_OK;
}

static Status find_walk(Level *level, Error *error)
{
    const bool usual_z = mesh_format_of(level->source->path) == MESH_FILE_STL;
    Candidates usual;
    Candidates other;
    TRY(survey_scales(level, usual_z, &usual, error));
    TRY(survey_scales(level, !usual_z, &other, error));
    const bool other_first = other.most_area > OTHER_AXIS_FACTOR * usual.most_area;
    TRY(try_candidates(level, other_first ? &other : &usual, error));
    TRY(try_candidates(level, other_first ? &usual : &other, error));
    return level->trial.arrived
        ? TARSUS_OK
        : FAIL(error, TARSUS_ERROR_INPUT,
               "%s: found no floor that the spider can walk on, at any scale or with Y or Z up; "
               "start from 'tarsus init ruins', and put this file in place of its mesh",
               level->source->path);
}

static Status read_level(Level *level, Error *error)
{
    const char *path = level->source->path;
    Arena arena = {0};
    MeshReader reader = {{MAX_MESH_VERTICES, MAX_MESH_TRIANGLES}, .arena = &arena};
    const Status status = mesh_read(&reader, path, &level->mesh, error);
    arena_free(&arena);
    TRY(status);
    level->mesh.may_be_room = true;
    TRY(mesh_prepare(&level->mesh, error));
    if (level->mesh.triangle_count == 0) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s has no face with any area", path);
    }
    level->unit_exponent = guess_unit_exponent(&level->mesh);
    return TARSUS_OK;
}

Status init_from_level(const InitSource *source, Buffer *scene, Error *error)
{
    Level level = {.source = source};
    Status status = read_level(&level, error);
    if (status == TARSUS_OK) {
        status = find_walk(&level, error);
    }
    if (status == TARSUS_OK) {
        add_members(&level, source->name, scene);
    }
    mesh_free(&level.mesh);
    return status;
}
