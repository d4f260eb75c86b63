#include "terrain/baked/raster.h"

#include "base/trig.h"
#include "terrain/baked/grid_field.h"

/* One axis of the raster, on which q falls at sample number middle + q · per_unit. */
typedef struct {
    double middle, per_unit;
    double origin, step; /* The same for a vertex's number, exact where the two grids meet. */
    int last;
    bool wraps;
} RasterAxis;

/* Two neighbouring samples, and the fraction of the way from `low` to `high`. */
typedef struct {
    size_t low, high;
    double share;
} SamplePair;

static RasterAxis axis_of(int samples, int vertices, double extent, double factor, double offset,
                          bool wraps)
{
    const int last = samples - 1;
    const double middle = last * (0.5 + offset / extent);
    const double span = last * factor;
    return (RasterAxis){middle, span / extent, middle - span / 2, span / (vertices - 1),
                        last,   wraps};
}

static SamplePair between(const RasterAxis *axis, double at)
{
    if (axis->wraps && axis->last > 0) {
        at -= axis->last * floor(at / axis->last);
    }
    at = clamp(at, 0, axis->last);
    const int low = (int)at;
    return (SamplePair){(size_t)low, (size_t)(low + (low < axis->last)), at - low};
}

static inline float value_at(const Raster *raster, SamplePair x, SamplePair z)
{
    const float *near = raster->samples + z.low * (size_t)raster->columns;
    const float *far = raster->samples + z.high * (size_t)raster->columns;
    const double sample = lerp(lerp((double)near[x.low], (double)near[x.high], x.share),
                               lerp((double)far[x.low], (double)far[x.high], x.share), z.share);
    return (float)(raster->gain * sample + raster->bias);
}

static float field_at(const Raster *raster, GridPoint place)
{
    return raster->is_cubic ? grid_field_cubic(raster->grid, raster->samples, place)
                            : grid_field_bilinear(raster->grid, raster->samples, place);
}

void raster_locate(int columns, int rows, Vec3 direction, double *column, double *row)
{
    const double across = sqrt(square(direction.x) + square(direction.z));
    *column = (0.5 + arctan2(direction.x, direction.z) / (2 * PI)) * (columns - 1);
    *row = (0.5 - arctan2(direction.y, across) / PI) * (rows - 1);
}

static void level_pole(float *row, int columns)
{
    const int distinct = columns > 1 ? columns - 1 : 1;
    double sum = 0;
    for (int i = 0; i < distinct; i++) {
        sum += (double)row[i];
    }
    for (int i = 0; i < columns; i++) {
        row[i] = (float)(sum / distinct);
    }
}

void raster_close(int columns, int rows, float *samples)
{
    float *last_row = samples + (size_t)(rows - 1) * (size_t)columns;
    for (float *row = samples; row <= last_row; row += columns) {
        row[0] = row[columns - 1] = (float)(((double)row[0] + (double)row[columns - 1]) / 2);
    }
    level_pole(samples, columns);
    level_pole(last_row, columns);
}

static void sample_sphere(const Raster *raster, const Block *block, const Positions *positions,
                          Samples *out)
{
    const RasterAxis x = {.last = raster->columns - 1};
    const RasterAxis z = {.last = raster->rows - 1};
    for (size_t i = 0; i < block_count(block); i++) {
        double p[3];
        for (int axis = 0; axis < 3; axis++) {
            p[axis] =
                positions->factor[axis] * (double)positions->q[axis][i] + positions->offset[axis];
        }
        if (raster->grid != NULL) {
            out->at[i] = field_at(raster, grid_place_of(raster->grid, vec(p[0], p[1], p[2])));
            continue;
        }
        double column = 0;
        double row = 0;
        raster_locate(raster->columns, raster->rows, vec(p[0], p[1], p[2]), &column, &row);
        out->at[i] = value_at(raster, between(&x, column), between(&z, row));
    }
}

/* The place on an axis of sample `i` of a block, which is that of `vertex` if `q` is NULL. */
static double place_on(const RasterAxis *axis, const float *q, size_t i, int vertex)
{
    return q != NULL ? axis->middle + (double)q[i] * axis->per_unit
                     : axis->origin + vertex * axis->step;
}

static void sample_flat_field(const Raster *raster, const Block *block, const Positions *positions,
                              const RasterAxis axes[2], Samples *out)
{
    size_t i = 0;
    for (int row = block->first_row; row < block->first_row + block->rows; row++) {
        for (int column = 0; column < block->columns; column++, i++) {
            const double x = place_on(&axes[0], positions->q[0], i, block->first_column + column);
            const double z = place_on(&axes[1], positions->q[2], i, row);
            out->at[i] = field_at(raster, grid_place_within(raster->grid, x, z));
        }
    }
}

void raster_sample(const Raster *raster, const Block *block, const Positions *positions,
                   Samples *out)
{
    if (is_planet(block->terrain) && positions->q[0] != NULL) {
        sample_sphere(raster, block, positions, out);
        return;
    }
    const RasterAxis x = axis_of(raster->columns, block->resolution[0], 1, positions->factor[0],
                                 positions->offset[0], block->terrain->tileable);
    const RasterAxis z =
        axis_of(raster->rows, block->resolution[1], map_depth(block->terrain), positions->factor[2],
                positions->offset[2], block->terrain->tileable);
    if (raster->grid != NULL) {
        sample_flat_field(raster, block, positions, (RasterAxis[]){x, z}, out);
        return;
    }
    if (positions->q[0] != NULL) {
        for (size_t i = 0; i < block_count(block); i++) {
            out->at[i] =
                value_at(raster, between(&x, x.middle + (double)positions->q[0][i] * x.per_unit),
                         between(&z, z.middle + (double)positions->q[2][i] * z.per_unit));
        }
        return;
    }
    float *value = out->at;
    for (int row = block->first_row; row < block->first_row + block->rows; row++) {
        const SamplePair along_z = between(&z, z.origin + row * z.step);
        for (int i = block->first_column; i < block->first_column + block->columns; i++) {
            *value++ = value_at(raster, between(&x, x.origin + i * x.step), along_z);
        }
    }
}
