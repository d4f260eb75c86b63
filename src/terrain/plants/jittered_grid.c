#include "terrain/plants/jittered_grid.h"

#include "planet/cube_sphere.h"

#define JITTER 0.85 /* The share of a cell's side that its site may lie in. */

/* A bound on the area of the unit sphere that a unit square of u and v covers. */
#define MAX_CELL_AREA 0.6

/* Cells of one face, or of the flat map. */
typedef struct {
    int face;
    int64_t first[2], count[2];
} SiteCells;

typedef struct {
    const JitteredGrid *sites;
    double sides[2];  /* Of a cell: in u and v, or in widths of the map. */
    double origin[2]; /* Where cell (0, 0) begins. */
    double reach;     /* In the graph's units. */
    SiteBatch batch;
} SiteSearch;

static Vec3 point_at(const SiteSearch *search, int face, double column, double row)
{
    const double u = column * search->sides[0] + search->origin[0];
    const double v = row * search->sides[1] + search->origin[1];
    return is_planet(search->sites->terrain) ? cube_to_sphere((FacePoint){face, u, v})
                                             : vec(u, 0, v);
}

/* The chance that a site is kept. The cube sphere's cells differ in area, which this evens out. */
static double share_kept(const SiteSearch *search, int face, double column, double row, Vec3 point)
{
    const TerrainDef *terrain = search->sites->terrain;
    if (!is_planet(terrain)) {
        return fabs(point.x) <= 0.5 && fabs(point.z) * terrain->size[0] <= terrain->size[1] / 2;
    }
    const Vec3 rising =
        vec_sub(point_at(search, face, column + 1, row + 1), point_at(search, face, column, row));
    const Vec3 falling =
        vec_sub(point_at(search, face, column + 1, row), point_at(search, face, column, row + 1));
    return vec_length(vec_cross(rising, falling)) / 2
        * square(terrain->planet.radius / search->sites->spacing);
}

static void add_site(SiteSearch *search, int face, int64_t column, int64_t row)
{
    const uint64_t face_seed = random_at(search->sites->seed, (uint64_t)face);
    Random random = {.seed = random_at(random_at(face_seed, (uint64_t)row), (uint64_t)column)};
    const double across = 0.5 + JITTER * (random_unit(&random) - 0.5);
    const double along = 0.5 + JITTER * (random_unit(&random) - 0.5);
    const Vec3 point = point_at(search, face, (double)column + across, (double)row + along);
    SiteBatch *batch = &search->batch;
    if (vec_distance(point, search->sites->viewer) <= search->reach
        && random_unit(&random) < share_kept(search, face, (double)column, (double)row, point)) {
        batch->points[batch->count] = point;
        batch->random[batch->count++] = random;
    }
}

static Status visit_cells(SiteSearch *search, SiteCells cells, Error *error)
{
    const double count[2] = {(double)cells.count[0], (double)cells.count[1]};
    const Vec3 middle = point_at(search, cells.face, (double)cells.first[0] + count[0] / 2,
                                 (double)cells.first[1] + count[1] / 2);
    const double radius = greater(search->sides[0], search->sides[1]) * (count[0] + count[1]) / 2;
    if (vec_distance(middle, search->sites->viewer) > search->reach + radius) {
        return TARSUS_OK;
    }
    if (count[0] * count[1] > (double)SITES_IN_BATCH) {
        const int axis = count[1] > count[0];
        SiteCells rest = cells;
        cells.count[axis] /= 2;
        rest.first[axis] += cells.count[axis];
        rest.count[axis] -= cells.count[axis];
        TRY(visit_cells(search, cells, error));
        return visit_cells(search, rest, error);
    }
    search->batch.count = 0;
    for (int64_t row = 0; row < cells.count[1]; row++) {
        for (int64_t column = 0; column < cells.count[0]; column++) {
            add_site(search, cells.face, cells.first[0] + column, cells.first[1] + row);
        }
    }
    return search->sites->visit(search->sites->context, &search->batch, error);
}

static Status visit_planet(SiteSearch *search, Error *error)
{
    const double widest =
        search->sites->spacing / graph_unit(search->sites->terrain) / sqrt(MAX_CELL_AREA);
    const int64_t count = (int64_t)ceil(2 / widest);
    search->sides[0] = search->sides[1] = 2 / (double)count;
    search->origin[0] = search->origin[1] = -1;
    for (int face = 0; face < CUBE_FACES; face++) {
        TRY(visit_cells(search, (SiteCells){face, {0, 0}, {count, count}}, error));
    }
    return TARSUS_OK;
}

static Status visit_map(SiteSearch *search, Error *error)
{
    const JitteredGrid *sites = search->sites;
    SiteCells cells = {0};
    for (int axis = 0; axis < 2; axis++) {
        cells.first[axis] = -(int64_t)ceil(sites->terrain->size[axis] / 2 / sites->spacing);
        cells.count[axis] = -2 * cells.first[axis];
    }
    search->sides[0] = search->sides[1] = sites->spacing / graph_unit(sites->terrain);
    return visit_cells(search, cells, error);
}

/* Whole cells fill a tileable map, so that sites keep their distance across its edges. */
static Status visit_tile(SiteSearch *search, Error *error)
{
    const TerrainDef *terrain = search->sites->terrain;
    SiteCells cells = {0};
    for (int axis = 0; axis < 2; axis++) {
        const double count = greater(round(terrain->size[axis] / search->sites->spacing), 1);
        const double extent = terrain->size[axis] / graph_unit(terrain);
        cells.count[axis] = (int64_t)count;
        search->sides[axis] = extent / count;
        search->origin[axis] = -extent / 2;
    }
    return visit_cells(search, cells, error);
}

Status jittered_grid_visit(const JitteredGrid *sites, Error *error)
{
    SiteSearch search = {sites, .reach = sites->reach / graph_unit(sites->terrain)};
    return (is_planet(sites->terrain)      ? visit_planet
                : sites->terrain->tileable ? visit_tile
                                           : visit_map)(&search, error);
}
