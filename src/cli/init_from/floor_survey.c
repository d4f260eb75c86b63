#include "cli/init_from/floor_survey.h"

#include "world/mesh/mesh_query.h"
#include "world/mesh/mesh_ray.h"

#include <stdlib.h>

/* What the default spider needs, in the scene's units. */
#define BODY_HEIGHT 2.4
#define HEADROOM 3.2
#define KNEE_RADIUS 2.0
#define STANCE_RADIUS 2.8
#define FURTHEST_FOOTHOLD 2.2 /* As a share of the way from a knee to its foot on a plane. */
#define STEP_HEIGHT 1.5
#define LEAST_FLOOR_COSINE 0.64 /* Of a slope of 50 degrees. */
#define LEVEL_COSINE 0.995      /* Of 6 degrees. */
#define SHORTEST_WALK 12.0

#define LEAST_SPACING 1.25
#define UPPER_FLOOR_WEIGHT 0.1
#define LEAST_STOREY 0.002 /* As shares of the level's size: a lower gap is no storey, */
#define THICKEST_SLAB 0.05 /* and a thicker slab with a hole in it may be a room. */

enum { MAX_COLUMNS = 128, MAX_CROSSINGS = 64, MAX_STOREYS = 8, SIDES = 4, NO_SPOT = -1 };

typedef struct FloorSpot {
    Vec3 point;
    int neighbours[SIDES];
    int steps; /* From where the last flood began, or −1. */
    bool is_upper, is_covered, is_sloped;
} FloorSpot;

typedef struct {
    const Mesh *mesh;
    Placement placement;
    Bounds window; /* The part that is surveyed. All here is in the scene's space. */
    double level_size;
    int columns, rows;
    int *first_spot; /* Of each column, and one past the last. */
    FloorSurvey *survey;
} Surveyor;

static Vec3 to_scene(Placement placement, Vec3 a)
{
    return vec_scale(placement.z_is_up ? vec(a.x, a.z, -a.y) : a, placement.scale);
}

static Vec3 to_file(Placement placement, Vec3 a)
{
    return vec_scale(placement.z_is_up ? vec(a.x, -a.z, a.y) : a, 1 / placement.scale);
}

static void start_ray(const Surveyor *surveyor, MeshRay *ray, Vec3 from, Vec3 way, double length)
{
    mesh_ray_start(ray, surveyor->mesh, to_file(surveyor->placement, from),
                   to_file(surveyor->placement, way), length);
}

/* In multiples of `way`. Infinite if there is no face within `length`. */
static double distance_to_face(const Surveyor *surveyor, Vec3 from, Vec3 way, double length)
{
    MeshRay ray;
    double nearest = HUGE_VAL;
    start_ray(surveyor, &ray, from, way, length);
    for (Crossing crossing; mesh_ray_next(&ray, &crossing);) {
        nearest = lesser(nearest, crossing.distance);
        ray.length = nearest;
    }
    return nearest;
}

/* Whether there is neither a wall nor a drop on any side. */
static bool has_footholds(const Surveyor *surveyor, Vec3 point, Vec3 normal)
{
    static const double ring[][2] = {{1, 0},     {-1, 0},     {0, 1},      {0, -1},
                                     {0.7, 0.7}, {-0.7, 0.7}, {0.7, -0.7}, {-0.7, -0.7}};
    const Vec3 body = vec_along(point, normal, BODY_HEIGHT);
    for (size_t i = 0; i < COUNT_OF(ring); i++) {
        const Vec3 out = vec_flatten(vec(ring[i][0], 0, ring[i][1]), normal);
        const Vec3 knee = vec_along(body, out, KNEE_RADIUS);
        const Vec3 shin = vec_sub(vec_along(point, out, STANCE_RADIUS), knee);
        if (isfinite(distance_to_face(surveyor, body, out, KNEE_RADIUS))
            || !isfinite(distance_to_face(surveyor, knee, shin, FURTHEST_FOOTHOLD))) {
            return false;
        }
    }
    return true;
}

static int by_distance(const void *left, const void *right)
{
    const Crossing *a = left;
    const Crossing *b = right;
    return a->distance != b->distance ? (a->distance > b->distance) - (a->distance < b->distance)
                                      : (a->triangle > b->triangle) - (a->triangle < b->triangle);
}

/* The faces straight above `base`, from the lowest up. */
static int cross_column(const Surveyor *surveyor, Vec3 base, Crossing crossings[MAX_CROSSINGS])
{
    MeshRay ray;
    int count = 0;
    start_ray(surveyor, &ray, base, vec(0, 1, 0), surveyor->window.high.y - base.y);
    while (count < MAX_CROSSINGS && mesh_ray_next(&ray, &crossings[count])) {
        count++;
    }
    qsort(crossings, (size_t)count, sizeof *crossings, by_distance);
    return count;
}

/* Whether a gap between two faces is only the inside of a slab that is not quite closed. */
static bool is_slab(const Surveyor *surveyor, const Crossing *below, const Crossing *above)
{
    return !below->from_behind && above->from_behind
        && above->distance - below->distance < THICKEST_SLAB * surveyor->level_size;
}

static void survey_column(const Surveyor *surveyor, Vec3 base)
{
    FloorSurvey *survey = surveyor->survey;
    Crossing crossings[MAX_CROSSINGS];
    const int count = cross_column(surveyor, base, crossings);
    const int limit = survey->spot_count + MAX_STOREYS;
    bool is_upper = false;
    for (int i = 0; i < count && survey->spot_count < limit; i++) {
        const Crossing *face = &crossings[i];
        const bool is_covered = i + 1 < count;
        const double headroom = is_covered ? face[1].distance - face->distance : HUGE_VAL;
        const Vec3 point = vec(base.x, base.y + face->distance, base.z);
        const Vec3 above = vec(base.x, point.y + lesser(headroom / 2, BODY_HEIGHT), base.z);
        const Vec3 front =
            to_scene(surveyor->placement, mesh_normal(surveyor->mesh, face->triangle));
        const Vec3 normal = vec_scale(front, copysign(1, front.y) / vec_length(front));
        if (normal.y < LEAST_FLOOR_COSINE
            || headroom < lesser(LEAST_STOREY * surveyor->level_size, HEADROOM)
            || (is_covered && is_slab(surveyor, face, face + 1))
            || mesh_contains(surveyor->mesh, to_file(surveyor->placement, above))) {
            continue;
        }
        if (headroom >= HEADROOM && has_footholds(surveyor, point, normal)) {
            survey->spots[survey->spot_count++] =
                (FloorSpot){point,      {NO_SPOT, NO_SPOT, NO_SPOT, NO_SPOT},
                            -1,         is_upper,
                            is_covered, normal.y < LEVEL_COSINE};
        }
        is_upper = true;
    }
}

static bool can_step(const Surveyor *surveyor, Vec3 from, Vec3 to)
{
    const Vec3 body = vec(from.x, from.y + BODY_HEIGHT, from.z);
    return fabs(to.y - from.y) <= greater(STEP_HEIGHT, surveyor->survey->spacing)
        && distance_to_face(surveyor, body, vec_sub(to, from), 1) > 1;
}

/* `side` is 0 or 1. The way back is two sides on. */
static void link_columns(const Surveyor *surveyor, int column, int other, int side)
{
    FloorSpot *spots = surveyor->survey->spots;
    for (int a = surveyor->first_spot[column]; a < surveyor->first_spot[column + 1]; a++) {
        for (int b = surveyor->first_spot[other]; b < surveyor->first_spot[other + 1]; b++) {
            if (spots[a].neighbours[side] == NO_SPOT && spots[b].neighbours[side + 2] == NO_SPOT
                && can_step(surveyor, spots[a].point, spots[b].point)) {
                spots[a].neighbours[side] = b;
                spots[b].neighbours[side + 2] = a;
            }
        }
    }
}

static void survey_grid(const Surveyor *surveyor)
{
    FloorSurvey *survey = surveyor->survey;
    const Vec3 middle = bounds_middle(&surveyor->window);
    for (int row = 0, index = 0; row < surveyor->rows; row++) {
        for (int column = 0; column < surveyor->columns; column++, index++) {
            survey_column(surveyor,
                          vec(middle.x + (column - (surveyor->columns - 1) / 2.0) * survey->spacing,
                              surveyor->window.low.y,
                              middle.z + (row - (surveyor->rows - 1) / 2.0) * survey->spacing));
            surveyor->first_spot[index + 1] = survey->spot_count;
            if (column > 0) {
                link_columns(surveyor, index, index - 1, 0);
            }
            if (row > 0) {
                link_columns(surveyor, index, index - surveyor->columns, 1);
            }
        }
    }
}

/* Puts the unvisited spots of one floor into the queue, nearest first, and returns their number. */
static int flood(FloorSurvey *survey, int from)
{
    int count = 1;
    survey->queue[0] = from;
    survey->spots[from].steps = 0;
    for (int i = 0; i < count; i++) {
        const FloorSpot *spot = &survey->spots[survey->queue[i]];
        for (int side = 0; side < SIDES; side++) {
            const int next = spot->neighbours[side];
            if (next != NO_SPOT && survey->spots[next].steps < 0) {
                survey->spots[next].steps = spot->steps + 1;
                survey->queue[count++] = next;
            }
        }
    }
    return count;
}

/* Returns the best floor's weighted number of spots. */
static double choose_floor(FloorSurvey *survey)
{
    double best = 0;
    for (int i = 0; i < survey->spot_count; i++) {
        double weight = 0;
        const int count = survey->spots[i].steps < 0 ? flood(survey, i) : 0;
        for (int k = 0; k < count; k++) {
            weight += survey->spots[survey->queue[k]].is_upper ? UPPER_FLOOR_WEIGHT : 1;
        }
        if (weight > best) {
            best = weight;
            survey->best_spot = i;
        }
    }
    return best;
}

/* Of a level that is too wide, the part around the face that is nearest to its middle. */
static Bounds choose_window(const Mesh *mesh, Placement placement, Bounds whole)
{
    const Vec3 size = vec_sub(whole.high, whole.low);
    const Vec3 window = vec_min(size, vec(MAX_SURVEY_WIDTH, HUGE_VAL, MAX_SURVEY_WIDTH));
    Vec3 face = bounds_middle(&mesh->bounds);
    mesh_nearest(mesh, vec(1, 1, 1), face, vec_distance(mesh->bounds.low, mesh->bounds.high),
                 &face);
    const Bounds lows = {whole.low, vec_max(whole.low, vec_sub(whole.high, window))};
    const Vec3 low = bounds_nearest(&lows, vec_along(to_scene(placement, face), window, -0.5));
    return (Bounds){low, vec_add(low, window)};
}

Status floor_survey(const Mesh *mesh, Placement placement, FloorSurvey *survey, Error *error)
{
    const Vec3 a = to_scene(placement, mesh->bounds.low);
    const Vec3 b = to_scene(placement, mesh->bounds.high);
    const Bounds whole = bounds_padded((Bounds){vec_min(a, b), vec_max(a, b)}, 1);
    const Vec3 size = vec_sub(whole.high, whole.low);
    Surveyor surveyor = {mesh, placement, choose_window(mesh, placement, whole), .survey = survey};
    const Vec3 window = vec_sub(surveyor.window.high, surveyor.window.low);
    const double spacing = greater(LEAST_SPACING, sqrt(window.x * window.z) / (double)MAX_COLUMNS);
    surveyor.level_size = greater(size.x, size.z);
    surveyor.columns = (int)(window.x / spacing) + 1;
    surveyor.rows = (int)(window.z / spacing) + 1;

    const size_t columns = (size_t)surveyor.columns * (size_t)surveyor.rows;
    *survey = (FloorSurvey){.spacing = spacing};
    survey->spots = calloc(columns * MAX_STOREYS, sizeof *survey->spots);
    survey->queue = calloc(columns * MAX_STOREYS, sizeof *survey->queue);
    surveyor.first_spot = calloc(columns + 1, sizeof *surveyor.first_spot);
    const bool has_memory =
        survey->spots != NULL && survey->queue != NULL && surveyor.first_spot != NULL;
    if (has_memory) {
        survey_grid(&surveyor);
        survey->area =
            choose_floor(survey) / (double)columns * size.x * size.z / square(placement.scale);
    }
    free(surveyor.first_spot);
    return has_memory ? TARSUS_OK : FAIL_MEMORY(error);
}

static int flood_afresh(FloorSurvey *survey, int from)
{
    for (int i = 0; i < survey->spot_count; i++) {
        survey->spots[i].steps = -1;
    }
    return flood(survey, from);
}

static bool is_in_the_open(const FloorSpot *spot)
{
    return spot->neighbours[0] != NO_SPOT && spot->neighbours[1] != NO_SPOT
        && spot->neighbours[2] != NO_SPOT && spot->neighbours[3] != NO_SPOT;
}

/* The lowest storey comes first, then the open, then the level, and then the spot `wanted` steps
 * into the flood. */
static int choose_start(const FloorSurvey *survey, int count, int wanted)
{
    int best = survey->queue[0];
    int least_cost = INT32_MAX;
    for (int i = 0; i < count; i++) {
        const FloorSpot *spot = &survey->spots[survey->queue[i]];
        const int cost = (4 * spot->is_upper + 2 * !is_in_the_open(spot) + spot->is_sloped) * count
            + abs(spot->steps - wanted);
        if (cost < least_cost) {
            least_cost = cost;
            best = survey->queue[i];
        }
    }
    return best;
}

bool floor_survey_walk(FloorSurvey *survey, bool from_middle, double length, FloorWalk *walk)
{
    if (survey->spot_count == 0) {
        return false;
    }
    const int count = flood_afresh(survey, survey->best_spot);
    const int furthest = survey->spots[survey->queue[count - 1]].steps;
    const int start = choose_start(survey, count, from_middle ? furthest / 2 : 0);
    flood_afresh(survey, start);
    *walk = (FloorWalk){survey->spots[start].point, .is_covered = survey->spots[start].is_covered};
    double best = 0;
    for (int i = 0; i < count; i++) {
        const FloorSpot *spot = &survey->spots[survey->queue[i]];
        const double away =
            vec_length(vec_flatten(vec_sub(spot->point, walk->start), vec(0, 1, 0)));
        const double merit = is_in_the_open(spot) ? away : away / 2;
        if (spot->steps * survey->spacing <= length && away >= SHORTEST_WALK && merit > best) {
            best = merit;
            walk->target = spot->point;
        }
    }
    return best > 0;
}

void floor_survey_free(FloorSurvey *survey)
{
    free(survey->spots);
    free(survey->queue);
    *survey = (FloorSurvey){0};
}
