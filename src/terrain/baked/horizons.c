#include "terrain/baked/horizons.h"

#include "base/huge_pages.h"
#include "base/parallel.h"
#include "base/rotation.h"
#include "base/trig.h"
#include "terrain/baked/grid_field.h"

#include <stdlib.h>
#include <string.h>

/* A line looks both ways, so a family gives each cell two directions. */
enum { FAMILIES = 16, LINES_PER_JOB = 16, LAPS = 3 };

/* A point of a profile, in the plane of its line. On a planet the origin is the centre. */
typedef struct {
    double x, y;
    double hidden; /* The mean sine of its two horizons. */
} ProfilePoint;

typedef struct {
    ProfilePoint *points;
    int *hull;
    int count;
} Profile;

/* Parallel lines that step one cell at a time along `axis`, and `drift` cells across it. */
typedef struct {
    int axis;
    int length, breadth; /* The grid's cells along and across. */
    double drift, step;  /* A step is in world units. */
} Parallels;

typedef struct Sweep {
    const GridGround *ground;
    float *hidden;
    float *found;      /* What the present family found, at the points of its profiles. */
    SinCos *latitudes; /* On a planet: of each point of a meridian, as angles from its pole. */
    Profile profiles;  /* Room for `count` points for each thread. */
    Parallels parallels;
    Basis globe; /* Its y is the axis of the meridians. */
    int threads, line_count;
    void (*trace)(const struct Sweep *sweep, int line, Profile profile);
} Sweep;

/* Walks from `first` to just before `end`, by `way`, and looks back from each point. */
static void look_back(Profile profile, bool is_round, int first, int end, int way)
{
    int size = 0;
    for (int i = first; i != end; i += way) {
        ProfilePoint *eye = &profile.points[i];
        for (; size >= 2; size--) {
            const ProfilePoint *near = &profile.points[profile.hull[size - 1]];
            const ProfilePoint *far = &profile.points[profile.hull[size - 2]];
            const double turn =
                (near->x - eye->x) * (far->y - eye->y) - (near->y - eye->y) * (far->x - eye->x);
            if (turn * way > 0) {
                break;
            }
        }
        if (size > 0) {
            const ProfilePoint *horizon = &profile.points[profile.hull[size - 1]];
            const double x = horizon->x - eye->x;
            const double y = horizon->y - eye->y;
            const double rise = is_round ? x * eye->x + y * eye->y : y;
            const double up_squared = is_round ? square(eye->x) + square(eye->y) : 1;
            eye->hidden += rise > 0 ? rise / sqrt((x * x + y * y) * up_squared) / 2 : 0;
        }
        profile.hull[size++] = i;
    }
}

static void trace_lines(void *context, size_t index, int worker)
{
    const Sweep *sweep = context;
    const size_t start = (size_t)worker * (size_t)sweep->profiles.count;
    const Profile profile = {sweep->profiles.points + start, sweep->profiles.hull + start, 0};
    const int first = (int)index * LINES_PER_JOB;
    for (int line = first; line < first + LINES_PER_JOB && line < sweep->line_count; line++) {
        sweep->trace(sweep, line, profile);
    }
}

static void trace_family(Sweep *sweep, int line_count)
{
    sweep->line_count = line_count;
    parallel_for((size_t)(line_count + LINES_PER_JOB - 1) / LINES_PER_JOB, sweep->threads,
                 trace_lines, sweep);
}

/* On a wrapped grid the lines drift by whole cells in a lap, so that they join up at its edge. */
static Parallels parallels_at(const CellGrid *grid, double degrees)
{
    const SinCos way = sincos_degrees(degrees);
    const double cells[2] = {way.cos / grid_spacing(grid, 0), way.sin / grid_spacing(grid, 1)};
    const int sides[2] = {grid->columns, grid->rows};
    const int axis = fabs(cells[0]) >= fabs(cells[1]) ? 0 : 1;
    double drift = cells[1 - axis] / cells[axis];
    drift = grid->topology == GRID_WRAPPED ? round(drift * sides[axis]) / sides[axis] : drift;
    const double step =
        sqrt(square(grid_spacing(grid, axis)) + square(drift * grid_spacing(grid, 1 - axis)));
    return (Parallels){axis, sides[axis], sides[1 - axis], drift, step};
}

static inline int wrap(int place, int cells)
{
    return place >= 0 && place < cells ? place : (place % cells + cells) % cells;
}

/* Outside a bounded grid, only `across` may lie. */
static inline int32_t cell_of(const Sweep *sweep, int along, int across)
{
    const Parallels *lines = &sweep->parallels;
    const CellGrid *grid = sweep->ground->grid;
    along = wrap(along, lines->length);
    across = grid->topology == GRID_WRAPPED ? wrap(across, lines->breadth)
                                            : clamp_int(across, 0, lines->breadth - 1);
    return lines->axis == 0 ? across * grid->columns + along : along * grid->columns + across;
}

/* How far a line has drifted after some steps: whole cells, and the `share` of one more. */
static inline int drift_after(const Parallels *lines, int steps, double *share)
{
    const double drift = lines->drift * steps;
    const int whole = (int)drift - (drift < (int)drift);
    *share = drift - whole;
    return whole;
}

/* Lines that drift into a bounded grid start outside it. */
static int extra_lines(const Sweep *sweep)
{
    const Parallels *lines = &sweep->parallels;
    const bool is_bounded = sweep->ground->grid->topology == GRID_BOUNDED;
    return is_bounded ? (int)(fabs(lines->drift) * lines->length) + 1 : 0;
}

/*
 * A point lies between two cells, and what it finds is kept at the first. On a wrapped grid the
 * profile runs on for a lap on each side.
 */
static void trace_parallel(const Sweep *sweep, int line, Profile profile)
{
    const Parallels *lines = &sweep->parallels;
    const bool wraps = sweep->ground->grid->topology == GRID_WRAPPED;
    const int margin = wraps ? lines->length : 0;
    const int start = lines->drift > 0 ? line - extra_lines(sweep) : line;
    int first = 0; /* The step of the first point. */
    double share = 0;
    for (int along = -margin; along < lines->length + margin; along++) {
        const int across = start + drift_after(lines, along, &share);
        if (wraps || (across >= 0 && across < lines->breadth)) {
            const double height =
                lerp(grid_ground_height(sweep->ground, cell_of(sweep, along, across)),
                     grid_ground_height(sweep->ground, cell_of(sweep, along, across + 1)), share);
            first = profile.count == 0 ? along : first;
            profile.points[profile.count++] = (ProfilePoint){along * lines->step, height, 0};
        }
    }
    look_back(profile, false, 0, profile.count - margin, 1);
    look_back(profile, false, profile.count - 1, margin - 1, -1);
    for (int i = margin; i < profile.count - margin; i++) {
        const int across = start + drift_after(lines, first + i, &share);
        sweep->found[cell_of(sweep, first + i, across)] = (float)profile.points[i].hidden;
    }
}

static void gather_parallels(void *context, int row)
{
    const Sweep *sweep = context;
    const int columns = sweep->ground->grid->columns;
    for (int column = 0; column < columns; column++) {
        const int along = sweep->parallels.axis == 0 ? column : row;
        const int across = sweep->parallels.axis == 0 ? row : column;
        double share = 0;
        drift_after(&sweep->parallels, along, &share);
        const double found = lerp((double)sweep->found[row * columns + column],
                                  (double)sweep->found[cell_of(sweep, along, across - 1)], share);
        sweep->hidden[row * columns + column] += (float)(found / (double)FAMILIES);
    }
}

static void sweep_flat(Sweep *sweep, int family)
{
    const CellGrid *grid = sweep->ground->grid;
    sweep->parallels = parallels_at(grid, 180 * (family + 0.5) / (double)FAMILIES);
    sweep->trace = trace_parallel;
    trace_family(sweep, sweep->parallels.breadth + extra_lines(sweep));
    cell_grid_for_lines(grid, sweep->threads, gather_parallels, sweep);
}

/* At the equator, meridians and their points are as far apart as the cube's cells. */
static int meridian_count(const CellGrid *grid)
{
    return 4 * grid->columns;
}

static int meridian_points(const CellGrid *grid)
{
    return 2 * grid->columns + 1;
}

static void trace_meridian(const Sweep *sweep, int line, Profile profile)
{
    const GridGround *ground = sweep->ground;
    const SinCos longitude = sincos_degrees(360.0 * line / meridian_count(ground->grid));
    const Vec3 outward =
        vec_along(vec_scale(sweep->globe.x, longitude.cos), sweep->globe.z, longitude.sin);
    profile.count = meridian_points(ground->grid);
    for (int i = 0; i < profile.count; i++) {
        const SinCos angle = sweep->latitudes[i];
        const Vec3 direction = vec_along(vec_scale(sweep->globe.y, angle.cos), outward, angle.sin);
        const float value = grid_field_bilinear(ground->grid, ground->values,
                                                cell_grid_locate(ground->grid, direction));
        const double radius = grid_ground_radius_at(ground, ground->height_scale * (double)value);
        profile.points[i] = (ProfilePoint){radius * angle.sin, radius * angle.cos, 0};
    }
    look_back(profile, true, 0, profile.count, 1);
    look_back(profile, true, profile.count - 1, -1, -1);
    for (int i = 0; i < profile.count; i++) {
        sweep->found[line * profile.count + i] = (float)profile.points[i].hidden;
    }
}

/*
 * A family's weight is the fourth power of the sine of the angle from its pole. Over the poles of
 * pole_of() these weights have the same sum everywhere, and favour no direction.
 */
static void gather_meridians(void *context, int line)
{
    const Sweep *sweep = context;
    const CellGrid *grid = sweep->ground->grid;
    const int meridians = meridian_count(grid);
    const int points = meridian_points(grid);
    const double weight_sum = FAMILIES * 8 / 15.0;
    for (int32_t cell = line * grid->columns; cell < (line + 1) * grid->columns; cell++) {
        const Vec3 direction = grid_ground_direction(sweep->ground, cell);
        const double x = vec_dot(direction, sweep->globe.x);
        const double z = vec_dot(direction, sweep->globe.z);
        const double sine_squared = x * x + z * z;
        const double round = (arctan2(z, x) / (2 * PI) + 1) * meridians;
        const double down =
            arctan2(sqrt(sine_squared), vec_dot(direction, sweep->globe.y)) / PI * (points - 1);
        const int point = clamp_int((int)down, 0, points - 2);
        double found[2];
        for (int i = 0; i < 2; i++) {
            const int32_t at = ((int)round + i) % meridians * points + point;
            found[i] = lerp((double)sweep->found[at], (double)sweep->found[at + 1], down - point);
        }
        sweep->hidden[cell] += (float)(lerp(found[0], found[1], round - (int)round)
                                       * square(sine_squared) / weight_sum);
    }
}

/* One of each pair of opposite vertices of a dodecahedron, and of its dual icosahedron. */
static Vec3 pole_of(int family)
{
    const double g = (1 + sqrt(5)) / 2;
    const double h = 1 / g;
    const Vec3 poles[FAMILIES] = {{1, 1, 1}, {1, 1, -1}, {1, -1, 1}, {1, -1, -1},
                                  {0, h, g}, {0, -h, g}, {h, g, 0},  {-h, g, 0},
                                  {g, 0, h}, {g, 0, -h}, {0, g, 1},  {0, g, -1},
                                  {g, 1, 0}, {g, -1, 0}, {1, 0, g},  {-1, 0, g}};
    return vec_unit_or(poles[family], poles[0]);
}

static void sweep_round(Sweep *sweep, int family)
{
    const CellGrid *grid = sweep->ground->grid;
    const Vec3 pole = pole_of(family);
    const Vec3 x = vec_unit_or(vec_cross(pole, vec(0, 1, 0)), vec(1, 0, 0));
    sweep->globe = (Basis){x, pole, vec_cross(x, pole)};
    sweep->trace = trace_meridian;
    trace_family(sweep, meridian_count(grid));
    cell_grid_for_lines(grid, sweep->threads, gather_meridians, sweep);
}

static void sweep_all(BakeJob *job, Sweep *sweep)
{
    const CellGrid *grid = sweep->ground->grid;
    const bool is_round = grid->topology == GRID_CUBE;
    for (int i = 0; is_round && i < meridian_points(grid); i++) {
        sweep->latitudes[i] = sincos_degrees(180.0 * i / (meridian_points(grid) - 1));
    }
    memset(sweep->hidden, 0, (size_t)grid->count * sizeof *sweep->hidden);
    for (int family = 0; family < FAMILIES; family++) {
        bake_report(job, (family + 0.5) / (double)FAMILIES);
        (is_round ? sweep_round : sweep_flat)(sweep, family);
    }
    for (int32_t cell = 0; cell < grid->count; cell++) {
        sweep->hidden[cell] = fminf(sweep->hidden[cell], 1); /* Rounding may take it over. */
    }
}

Status horizons_hidden_sky(BakeJob *job, const GridGround *ground, float *hidden, Error *error)
{
    const CellGrid *grid = ground->grid;
    const int threads = cell_grid_threads(grid, job->threads);
    const int longest = LAPS * (grid->columns > grid->rows ? grid->columns : grid->rows);
    const size_t room = (size_t)threads * (size_t)longest;
    const int found =
        grid->topology == GRID_CUBE ? meridian_count(grid) * meridian_points(grid) : grid->count;
    Sweep sweep = {
        ground, .found = huge_pages_alloc((size_t)found * sizeof(float)),
        .latitudes = malloc((size_t)meridian_points(grid) * sizeof(SinCos)),
        .profiles = {malloc(room * sizeof(ProfilePoint)), malloc(room * sizeof(int)), longest},
        .threads = threads};
    sweep.hidden = hidden;
    const bool has_memory = sweep.found != NULL && sweep.latitudes != NULL
        && sweep.profiles.points != NULL && sweep.profiles.hull != NULL;
    if (has_memory) {
        sweep_all(job, &sweep);
    }
    free(sweep.found);
    free(sweep.latitudes);
    free(sweep.profiles.points);
    free(sweep.profiles.hull);
    return has_memory ? TARSUS_OK : FAIL_MEMORY(error);
}
