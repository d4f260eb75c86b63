#include "world/ground/max_mipmap.h"

#include "base/invariant.h"

#include <stdlib.h>

/*
 * The finest blocks are FINEST_SIDE cells wide, and each level's are BRANCHING times wider than the
 * last. A level exists only if it is more than MIN_LEVEL_BLOCKS blocks wide.
 */
enum { FINEST_SIDE = 4, BRANCHING = 4, MIN_LEVEL_BLOCKS = 4 };

/* A ray that is shorter, in cells, is quicker to follow cell by cell. */
#define LONG_RAY 32.0

/* Covers the rounding of a ray's height, and the overlap of the triangles. */
#define MIPMAP_MARGIN 1e-6

/* Each block takes the highest of `step` + `shared` values a side, as far as there are any. */
static void fill_level(MaxMipmapLevel *level, const float *values, int columns, int rows, int step,
                       int shared)
{
    float *top = level->tops;
    for (int row = 0; row < level->rows * step; row += step) {
        for (int column = 0; column < level->columns * step; column += step) {
            float highest = -HUGE_VALF;
            for (int j = row; j < row + step + shared && j < rows; j++) {
                const float *line = values + (size_t)j * (size_t)columns;
                for (int i = column; i < column + step + shared && i < columns; i++) {
                    highest = line[i] > highest ? line[i] : highest;
                }
            }
            *top++ = highest;
        }
    }
}

Status max_mipmap_build(const Lattice *lattice, MaxMipmap *max_mipmap, Error *error)
{
    max_mipmap->count = 0;
    const double cells = greater(lattice->columns, lattice->rows) - 1;
    for (int side = FINEST_SIDE;
         max_mipmap->count < MAX_MIPMAP_LEVELS && cells > side * MIN_LEVEL_BLOCKS;
         side *= BRANCHING) {
        MaxMipmapLevel *level = &max_mipmap->levels[max_mipmap->count++];
        *level = (MaxMipmapLevel){side, (lattice->columns - 2) / side + 1,
                                  (lattice->rows - 2) / side + 1, NULL};
        level->tops = calloc((size_t)level->columns * (size_t)level->rows, sizeof(float));
        if (level->tops == NULL) {
            max_mipmap_free(max_mipmap);
            return FAIL_MEMORY(error);
        }
        if (side == FINEST_SIDE) {
            fill_level(level, lattice->heights, lattice->columns, lattice->rows, side, 1);
        } else {
            fill_level(level, level[-1].tops, level[-1].columns, level[-1].rows, BRANCHING, 0);
        }
    }
    return TARSUS_OK;
}

void max_mipmap_free(MaxMipmap *max_mipmap)
{
    for (int i = 0; i < max_mipmap->count; i++) {
        free(max_mipmap->levels[i].tops);
    }
    max_mipmap->count = 0;
}

/* A ray's motion along X or Z, in cells. */
typedef struct {
    double start, rate, inverse;
} RayAxis;

static RayAxis ray_axis_of(double origin, double direction, double size, double per)
{
    const double rate = direction * per;
    return (RayAxis){(origin + size / 2) * per, rate, rate != 0 ? 1 / rate : 0};
}

static int cell_along(const RayAxis *axis, double distance, int vertices)
{
    return (int)clamp(axis->start + axis->rate * distance, 0, vertices - 2);
}

static double leaving(const RayAxis *axis, int block, int side)
{
    return axis->rate == 0 ? HUGE_VAL
                           : ((block + (axis->rate > 0)) * side - axis->start) * axis->inverse;
}

typedef struct {
    const MaxMipmap *max_mipmap;
    const Heightfield *field;
    const Ray *ray;
    RayAxis x, z;
} MipmapTraversal;

static bool traverse(const MipmapTraversal *traversal, int depth, Span span, Hit *hit)
{
    ASSERT(depth < traversal->max_mipmap->count);
    if (depth < 0) {
        return heightfield_ray_within(traversal->field, traversal->ray, span, hit);
    }
    const Lattice *lattice = &traversal->field->lattice;
    const MaxMipmapLevel *level = &traversal->max_mipmap->levels[depth];
    const double climb = traversal->ray->direction.y;
    int column = cell_along(&traversal->x, span.enter, lattice->columns) / level->side;
    int row = cell_along(&traversal->z, span.enter, lattice->rows) / level->side;
    while (column >= 0 && column < level->columns && row >= 0 && row < level->rows) {
        const double next_column = leaving(&traversal->x, column, level->side);
        const double next_row = leaving(&traversal->z, row, level->side);
        const double leave = clamp(lesser(next_column, next_row), span.enter, span.leave);
        const double lowest = traversal->ray->origin.y + climb * (climb < 0 ? leave : span.enter);
        if (lowest <= (double)level->tops[row * level->columns + column] + MIPMAP_MARGIN
            && traverse(traversal, depth - 1, (Span){span.enter, leave}, hit)) {
            return true;
        }
        if (leave >= span.leave) {
            break;
        }
        span.enter = leave;
        column += next_column < next_row ? (traversal->x.rate > 0 ? 1 : -1) : 0;
        row += next_column < next_row ? 0 : (traversal->z.rate > 0 ? 1 : -1);
    }
    return false;
}

bool max_mipmap_ray(const MaxMipmap *max_mipmap, const Heightfield *field, const Ray *ray, Hit *hit)
{
    const double cells_per_unit =
        fabs(ray->direction.x) * field->per_x + fabs(ray->direction.z) * field->per_z;
    if (max_mipmap->count == 0 || cells_per_unit == 0 || cells_per_unit * ray->length < LONG_RAY) {
        return heightfield_ray(field, ray, hit);
    }
    const Lattice *lattice = &field->lattice;
    const MipmapTraversal traversal = {
        max_mipmap, field, ray,
        ray_axis_of(ray->origin.x, ray->direction.x, lattice->size_x, field->per_x),
        ray_axis_of(ray->origin.z, ray->direction.z, lattice->size_z, field->per_z)};
    Span span = {0, ray->length};
    return span_clip(&span, ray->origin.y, ray->direction.y,
                     (double)lattice->lowest - MIPMAP_MARGIN,
                     (double)lattice->highest + MIPMAP_MARGIN)
        && span_clip(&span, traversal.x.start, traversal.x.rate, -MIPMAP_MARGIN,
                     lattice->columns - 1 + MIPMAP_MARGIN)
        && span_clip(&span, traversal.z.start, traversal.z.rate, -MIPMAP_MARGIN,
                     lattice->rows - 1 + MIPMAP_MARGIN)
        && traverse(&traversal, max_mipmap->count - 1, span, hit);
}
