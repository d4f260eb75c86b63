#include "world/ground/heightfield.h"

#include "base/invariant.h"
#include "world/triangle_box.h"

/* Triangles overlap by this, in cells or along a ray, so that no ray slips between two. */
#define CELL_OVERLAP 1e-9

/*
 * A search for the nearest point reads at most this many cells a side, and merges cells to stay
 * within that.
 */
enum { NEAREST_SIDE = 24 };

/* Grid coordinates: u counts columns and v rows. */
typedef struct {
    double u, v;
} GridPoint;

/* The heights of a cell's corners, as hUV. */
typedef struct {
    int column, row;
    double h00, h10, h01, h11;
} HeightCell;

/* A triangle's rise across its cell. Both of a cell's triangles pass through h00. */
typedef struct {
    double along_u, along_v;
} TriangleRise;

Heightfield heightfield_of(const Lattice *lattice)
{
    if (lattice_is_empty(lattice)) {
        return (Heightfield){0};
    }
    const double columns = lattice->columns - 1;
    const double rows = lattice->rows - 1;
    return (Heightfield){*lattice, lattice->size_x / columns, lattice->size_z / rows,
                         columns / lattice->size_x, rows / lattice->size_z};
}

static inline GridPoint to_grid(const Heightfield *field, double x, double z)
{
    return (GridPoint){(x + field->lattice.size_x / 2) * field->per_x,
                       (z + field->lattice.size_z / 2) * field->per_z};
}

static inline bool is_on_map(const Heightfield *field, GridPoint at)
{
    return at.u >= -CELL_OVERLAP && at.u <= field->lattice.columns - 1 + CELL_OVERLAP
        && at.v >= -CELL_OVERLAP && at.v <= field->lattice.rows - 1 + CELL_OVERLAP;
}

static inline int nearest_cell(double coordinate, int vertices)
{
    return (int)clamp(coordinate, 0, vertices - 2);
}

static inline HeightCell cell_at(const Heightfield *field, int column, int row)
{
    ASSERT(column >= 0 && column < field->lattice.columns - 1);
    ASSERT(row >= 0 && row < field->lattice.rows - 1);
    const size_t stride = (size_t)field->lattice.columns;
    const float *first = field->lattice.heights + (size_t)row * stride + (size_t)column;
    return (HeightCell){column,
                        row,
                        (double)first[0],
                        (double)first[1],
                        (double)first[stride],
                        (double)first[stride + 1]};
}

static inline HeightCell cell_under(const Heightfield *field, GridPoint at)
{
    return cell_at(field, nearest_cell(at.u, field->lattice.columns),
                   nearest_cell(at.v, field->lattice.rows));
}

static inline double top_of(const HeightCell *cell)
{
    return greater(greater(cell->h00, cell->h10), greater(cell->h01, cell->h11));
}

/* `beside_u` picks the triangle where u >= v. */
static inline TriangleRise rise_of(const HeightCell *cell, bool beside_u)
{
    const double corner = beside_u ? cell->h10 : cell->h01;
    const double first = corner - cell->h00;
    const double second = cell->h11 - corner;
    return (TriangleRise){beside_u ? first : second, beside_u ? second : first};
}

static inline Vec3 normal_of(const Heightfield *field, TriangleRise rise)
{
    const Vec3 normal = vec(-rise.along_u * field->per_x, 1, -rise.along_v * field->per_z);
    return vec_scale(normal, 1 / vec_length(normal));
}

static inline double surface_at(const Heightfield *field, GridPoint at, TriangleRise *rise)
{
    const HeightCell cell = cell_under(field, at);
    const double u = at.u - cell.column;
    const double v = at.v - cell.row;
    *rise = rise_of(&cell, u >= v);
    return cell.h00 + rise->along_u * u + rise->along_v * v;
}

bool heightfield_height(const Heightfield *field, double x, double z, double *height)
{
    const GridPoint at = to_grid(field, x, z);
    if (!is_on_map(field, at)) {
        return false;
    }
    TriangleRise rise;
    *height = surface_at(field, at, &rise);
    return true;
}

double heightfield_depth(const Heightfield *field, Vec3 point)
{
    const GridPoint at = to_grid(field, point.x, point.z);
    if (!is_on_map(field, at)) {
        return 0;
    }
    TriangleRise rise;
    const double under = surface_at(field, at, &rise) - point.y;
    return under > CELL_OVERLAP ? under * normal_of(field, rise).y : 0;
}

static bool drop_ray(const Heightfield *field, const Ray *ray, Hit *hit)
{
    const GridPoint at = to_grid(field, ray->origin.x, ray->origin.z);
    if (!is_on_map(field, at)) {
        return false;
    }
    TriangleRise rise;
    const double distance = ray->origin.y - surface_at(field, at, &rise);
    if (distance < 0 || distance > ray->length) {
        return false;
    }
    hit->distance = distance;
    hit->normal = normal_of(field, rise);
    return true;
}

/* A ray in grid coordinates, with `rate` per unit of its length. */
typedef struct {
    GridPoint start, rate;
    double y, climb;
} GridRay;

static bool hit_in_cell(const Heightfield *field, const GridRay *ray, const HeightCell *cell,
                        Span span, Hit *hit)
{
    const double lowest = ray->y + ray->climb * (ray->climb < 0 ? span.leave : span.enter);
    if (lowest > top_of(cell) + CELL_OVERLAP) {
        return false;
    }
    const double u = ray->start.u - cell->column;
    const double v = ray->start.v - cell->row;
    bool met = false;
    for (int side = -1; side <= 1; side += 2) {
        const TriangleRise rise = rise_of(cell, side > 0);
        const double gap = ray->y - (cell->h00 + rise.along_u * u + rise.along_v * v);
        const double closing = rise.along_u * ray->rate.u + rise.along_v * ray->rate.v - ray->climb;
        if (closing <= 0 || gap < closing * (span.enter - CELL_OVERLAP)
            || gap > closing * (span.leave + CELL_OVERLAP)) {
            continue;
        }
        const double t = gap / closing;
        if (side * (u - v + (ray->rate.u - ray->rate.v) * t) >= -CELL_OVERLAP) {
            span.leave = t;
            hit->distance = greater(t, 0);
            hit->normal = normal_of(field, rise);
            met = true;
        }
    }
    return met;
}

/* Where a ray leaves cell `index` along one axis, given its `rate` and the inverse of that. */
static inline double crossing(double start, double rate, double inverse, int index)
{
    return rate == 0 ? HUGE_VAL : (index + (rate > 0) - start) * inverse;
}

static bool march_ray(const Heightfield *field, const GridRay *ray, Span span, Hit *hit)
{
    const Lattice *lattice = &field->lattice;
    const GridPoint inverse = {ray->rate.u != 0 ? 1 / ray->rate.u : 0,
                               ray->rate.v != 0 ? 1 / ray->rate.v : 0};
    int column = nearest_cell(ray->start.u + ray->rate.u * span.enter, lattice->columns);
    int row = nearest_cell(ray->start.v + ray->rate.v * span.enter, lattice->rows);
    while (column >= 0 && column < lattice->columns - 1 && row >= 0 && row < lattice->rows - 1) {
        const double next_column = crossing(ray->start.u, ray->rate.u, inverse.u, column);
        const double next_row = crossing(ray->start.v, ray->rate.v, inverse.v, row);
        const double leave = lesser(lesser(next_column, next_row), span.leave);
        const HeightCell cell = cell_at(field, column, row);
        if (hit_in_cell(field, ray, &cell, (Span){span.enter, leave}, hit)) {
            return true;
        }
        if (leave >= span.leave) {
            break;
        }
        span.enter = leave;
        if (next_column < next_row) {
            column += ray->rate.u > 0 ? 1 : -1;
        } else {
            row += ray->rate.v > 0 ? 1 : -1;
        }
    }
    return false;
}

bool heightfield_ray(const Heightfield *field, const Ray *ray, Hit *hit)
{
    if (ray->direction.x == 0 && ray->direction.z == 0) {
        return ray->direction.y < 0 && drop_ray(field, ray, hit);
    }
    return heightfield_ray_within(field, ray, (Span){0, ray->length}, hit);
}

bool heightfield_ray_within(const Heightfield *field, const Ray *ray, Span span, Hit *hit)
{
    const Lattice *lattice = &field->lattice;
    const GridRay grid = {to_grid(field, ray->origin.x, ray->origin.z),
                          {ray->direction.x * field->per_x, ray->direction.z * field->per_z},
                          ray->origin.y,
                          ray->direction.y};
    return span_clip(&span, grid.y, grid.climb, (double)lattice->lowest - CELL_OVERLAP,
                     (double)lattice->highest + CELL_OVERLAP)
        && span_clip(&span, grid.start.u, grid.rate.u, -CELL_OVERLAP,
                     lattice->columns - 1 + CELL_OVERLAP)
        && span_clip(&span, grid.start.v, grid.rate.v, -CELL_OVERLAP,
                     lattice->rows - 1 + CELL_OVERLAP)
        && march_ray(field, &grid, span, hit);
}

/* `underside` is the box's lowest extent along its own Y axis. */
static bool cell_meets_box(const Heightfield *field, const HeightCell *cell, const BoxSpace *space,
                           double underside)
{
    const double x = cell->column * field->cell_x - field->lattice.size_x / 2;
    const double z = cell->row * field->cell_z - field->lattice.size_z / 2;
    const Vec3 p00 = vec(x, cell->h00, z);
    const Vec3 p10 = vec(x + field->cell_x, cell->h10, z);
    const Vec3 p01 = vec(x, cell->h01, z + field->cell_z);
    const Vec3 p11 = vec(p10.x, cell->h11, p01.z);
    const Vec3 up = space->box->basis.y;
    const double top = greater(greater(vec_dot(p00, up), vec_dot(p10, up)),
                               greater(vec_dot(p01, up), vec_dot(p11, up)));
    return top >= underside
        && (triangle_meets_box((Vec3[]){p00, p10, p11}, space)
            || triangle_meets_box((Vec3[]){p00, p11, p01}, space));
}

/* The furthest along `direction` that any corner of the cells from `first` to `last` lies. */
static double furthest_corner_along(const Heightfield *field, const HeightCell *first,
                                    const HeightCell *last, Vec3 direction)
{
    const Lattice *lattice = &field->lattice;
    const double per_column = direction.x * field->cell_x;
    double furthest = -HUGE_VAL;
    for (int row = first->row; row <= last->row + 1; row++) {
        const float *heights = lattice->heights + (size_t)row * (size_t)lattice->columns;
        const double start = direction.z * (row * field->cell_z - lattice->size_z / 2)
            - direction.x * lattice->size_x / 2;
        double in_row = -HUGE_VAL;
        for (int column = first->column; column <= last->column + 1; column++) {
            in_row = greater(in_row, direction.y * (double)heights[column] + column * per_column);
        }
        furthest = greater(furthest, start + in_row);
    }
    return furthest;
}

bool heightfield_meets_box(const Heightfield *field, const Box *box)
{
    const Lattice *lattice = &field->lattice;
    const Bounds bounds = box_bounds(box);
    if (bounds.low.y > (double)lattice->highest) {
        return false;
    }
    if (heightfield_depth(field, box->center) > 0) {
        return true;
    }
    const HeightCell first = cell_under(field, to_grid(field, bounds.low.x, bounds.low.z));
    const HeightCell last = cell_under(field, to_grid(field, bounds.high.x, bounds.high.z));
    const double underside = vec_dot(box_support(box, vec_negate(box->basis.y)), box->basis.y);
    /* A body that follows the slope has all the ground below the plane of its underside. */
    const double rounding = box_rounding(box) + 1e-13 * (lattice->size_x + lattice->size_z);
    if (furthest_corner_along(field, &first, &last, box->basis.y) < underside - rounding) {
        return false;
    }
    const BoxSpace space = box_space_of(box);
    for (int row = first.row; row <= last.row; row++) {
        for (int column = first.column; column <= last.column; column++) {
            const HeightCell cell = cell_at(field, column, row);
            if (top_of(&cell) >= bounds.low.y && cell_meets_box(field, &cell, &space, underside)) {
                return true;
            }
        }
    }
    return false;
}

static Vec3 vertex_at(const Heightfield *field, int column, int row)
{
    const Lattice *lattice = &field->lattice;
    column = clamp_int(column, 0, lattice->columns - 1);
    row = clamp_int(row, 0, lattice->rows - 1);
    return vec(column * field->cell_x - lattice->size_x / 2,
               (double)lattice->heights[(size_t)row * (size_t)lattice->columns + (size_t)column],
               row * field->cell_z - lattice->size_z / 2);
}

bool heightfield_nearest(const Heightfield *field, Vec3 point, double within, Vec3 *nearest)
{
    double height = 0;
    if (point.y - within > (double)field->lattice.highest) {
        return false;
    }
    bool found =
        heightfield_height(field, point.x, point.z, &height) && fabs(point.y - height) <= within;
    if (found) {
        within = fabs(point.y - height);
        *nearest = vec(point.x, height, point.z);
    }
    const HeightCell first = cell_under(field, to_grid(field, point.x - within, point.z - within));
    const HeightCell last = cell_under(field, to_grid(field, point.x + within, point.z + within));
    const int across = 1 + (last.column - first.column) / NEAREST_SIDE;
    const int down = 1 + (last.row - first.row) / NEAREST_SIDE;
    double best2 = square(within);
    for (int row = first.row; row <= last.row; row += down) {
        for (int column = first.column; column <= last.column; column += across) {
            const Vec3 p00 = vertex_at(field, column, row);
            const Vec3 p11 = vertex_at(field, column + across, row + down);
            const Vec3 sides[] = {vertex_at(field, column + across, row),
                                  vertex_at(field, column, row + down)};
            const Bounds bounds =
                bounds_union(bounds_of_triangle(p00, sides[0], p11), (Bounds){sides[1], sides[1]});
            const double min_distance2 = vec_distance2(bounds_nearest(&bounds, point), point);
            for (int i = 0; i < 2 && min_distance2 < best2; i++) {
                const Vec3 on = triangle_nearest((Vec3[]){p00, sides[i], p11}, point);
                if (vec_distance2(on, point) < best2) {
                    best2 = vec_distance2(on, point);
                    *nearest = on;
                    found = true;
                }
            }
        }
    }
    return found;
}
