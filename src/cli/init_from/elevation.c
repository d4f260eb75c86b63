/* A scene for an elevation file: its ground at its true size, and a short walk on a gentle part. */
#include "base/trig.h"
#include "cli/init_from/elevation_scale.h"
#include "cli/init_from/gentle_walk.h"
#include "cli/init_from/init_from.h"

enum { MAX_VERTICES_A_SIDE = 4097, MAX_READINGS = 4 };

/* In metres. The second is the most that terrain.size may be. */
#define MIN_SIDE 10.0
#define MAX_SIDE 1e6

/* As rise over run. On steeper ground the default spider may fail to stand or to walk. */
#define MAX_WALKABLE_SLOPE 1.5

/* On a planet, the walk is looked for in this share of the map's height, about the equator. */
#define EQUATORIAL_SHARE 0.15

typedef struct {
    ElevationLayout keys; /* Those that the image node needs. */
    ElevationFile file;
    ElevationScale scale;
    double radius; /* 0 unless it is the map of a planet. */
    ImageGround ground;
    GentleWalk walk;
} ElevationScene;

/* Reads the file, and reads it again with any keys that its reader advises. */
static Status read_as_advised(const char *path, Arena *arena, ElevationScene *found, Error *error)
{
    found->keys = unset_layout;
    for (int reading = 1;; reading++) {
        const Status status = elevation_file_read(path, &found->keys, arena, &found->file, error);
        const ElevationLayout *advice = &found->file.grid.advice;
        if (status == TARSUS_ERROR_MEMORY || reading == MAX_READINGS
            || layout_equal(advice, &unset_layout)) {
            return status;
        }
        found->keys = layout_merge(found->keys, advice);
        arena_free(arena);
    }
}

static void note_contents(const ElevationScene *found, Buffer *scene)
{
    const ElevationFile *file = &found->file;
    buffer_add(scene, "  // The file has %d by %d samples.\n", file->grid.columns, file->grid.rows);
    if (!layout_equal(&found->keys, &unset_layout)) {
        buffer_add(scene, "  // A guess: its samples make the most sense with ");
        layout_write(scene, &found->keys);
        buffer_add(scene, ".\n");
    }
    if (file->holes > 0) {
        buffer_add(
            scene,
            "  // It has no height at %zu of them. Those holes are filled from their edges.\n",
            file->holes);
    }
}

/* Scales the whole map by a power of ten if it is too large for a terrain or too small to walk on.
 */
static Status fit_size(const char *path, ElevationScale *scale, Buffer *scene, Error *error)
{
    const double shorter = lesser(scale->size[0], scale->size[1]);
    const double longer = greater(scale->size[0], scale->size[1]);
    double factor = 1;
    while (shorter * factor < MIN_SIDE) {
        factor *= 10;
    }
    while (longer * factor > MAX_SIDE && isfinite(factor)) {
        factor /= 10;
    }
    if (!isfinite(factor) || shorter * factor < MIN_SIDE) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s: at %g by %g m, it is too narrow to walk on",
                    path, scale->size[0], scale->size[1]);
    }
    if (factor != 1) {
        buffer_add(
            scene,
            "  // At %.6g by %.6g m it is too %s, so its size and heights are multiplied by %g.\n",
            scale->size[0], scale->size[1],
            factor > 1 ? "small for the spider" : "large for a terrain", factor);
        scale->size[0] *= factor;
        scale->size[1] *= factor;
        scale->height_scale *= factor;
    }
    return TARSUS_OK;
}

static void find_walk(ElevationScene *found)
{
    const ElevationGrid *grid = &found->file.grid;
    const ElevationScale *scale = &found->scale;
    const double *size = scale->size;
    found->ground = (ImageGround){
        {grid->columns, grid->rows, grid->samples, scale->gain * scale->height_scale,
         .bias = scale->bias * scale->height_scale},
        {size[0], size[1]},
        {clamp_int(grid->columns, 2, MAX_VERTICES_A_SIDE),
         clamp_int(grid->rows, 2, MAX_VERTICES_A_SIDE)},
        {size[0], found->radius > 0 ? greater(size[1] * EQUATORIAL_SHARE, MIN_SIDE) : size[1]}};
    found->walk = gentle_walk_find(&found->ground);
}

static void flatten_if_too_steep(ElevationScene *found, Buffer *scene)
{
    const double slope = found->walk.slope;
    double divisor = 1;
    while (slope / divisor > MAX_WALKABLE_SLOPE) {
        divisor *= 2;
    }
    if (divisor > 1) {
        buffer_add(scene,
                   "  // Its gentlest ground slopes at %.0f degrees, too steep to walk, so its "
                   "heights are divided by %g.\n",
                   to_degrees(arctan2(slope, 1)), divisor);
        found->scale.height_scale /= divisor;
        found->walk.slope /= divisor;
    }
}

static void write_terrain(const ElevationScene *found, const char *name, Buffer *scene)
{
    const ElevationScale *scale = &found->scale;
    const ElevationGrid *grid = &found->file.grid;
    const int *resolution = found->ground.resolution;
    const double ends[2] = {(scale->gain * found->file.lowest + scale->bias) * scale->height_scale,
                            (scale->gain * found->file.highest + scale->bias)
                                * scale->height_scale};
    buffer_add(scene, "  // The ground is from %.6g to %.6g m high.\n  \"terrain\": {\n",
               lesser(ends[0], ends[1]), greater(ends[0], ends[1]));
    if (found->radius > 0) {
        buffer_add(scene, "    \"shape\": \"planet\",\n    \"radius\": %s,\n",
                   number_text(found->radius).text);
    } else {
        buffer_add(scene, "    \"size\": [%.9g, %.9g],\n    \"resolution\": [%d, %d],",
                   scale->size[0], scale->size[1], resolution[0], resolution[1]);
        if (resolution[0] < grid->columns || resolution[1] < grid->rows) {
            buffer_add(scene, " // To save memory. [%d, %d] keeps every sample.", grid->columns,
                       grid->rows);
        }
        buffer_add(scene, "\n");
    }
    if (scale->height_scale != 1) {
        buffer_add(scene, "    \"height_scale\": %.9g,\n", scale->height_scale);
    }
    buffer_add(scene, "    \"height\": {\"type\": \"image\", \"file\": %s%s", name,
               layout_equal(&found->keys, &unset_layout) ? "" : ", ");
    layout_write(scene, &found->keys);
    buffer_add(scene, "}\n  },\n");
}

/* On a planet, a place is a latitude and a longitude. */
static void write_place(const ElevationScene *found, const double place[2], Buffer *scene)
{
    if (found->radius > 0) {
        buffer_add(scene, "[%.9g, %.9g]", 0 - to_degrees(place[1] / found->radius),
                   to_degrees(place[0] / found->radius));
    } else {
        buffer_add(scene, "[%.9g, %.9g]", place[0], place[1]);
    }
}

static void write_walk(const ElevationScene *found, Buffer *scene)
{
    const GentleWalk *walk = &found->walk;
    const double short_walk = 20;
    buffer_add(scene, "  // A walk of %.0f m, on ground that slopes by up to %.0f degrees.\n",
               walk->length, to_degrees(arctan2(walk->slope, 1)));
    buffer_add(scene, "  \"spider\": {\"start\": ");
    write_place(found, walk->start, scene);
    if (walk->length < short_walk) {
        buffer_add(scene, ", \"stop_distance\": 0.5");
    }
    buffer_add(scene, "},\n  \"path\": [");
    write_place(found, walk->target, scene);
    buffer_add(scene, "]\n");
}

static Status check_heights(const char *path, const ElevationScene *found, Error *error)
{
    const ElevationFile *file = &found->file;
    const double sample = -file->lowest > file->highest ? file->lowest : file->highest;
    const double value = found->scale.gain * sample + found->scale.bias;
    if (!(fabs(value) * greater(found->scale.height_scale, 1) <= MAX_HEIGHT / 2)) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: has a height of %g, too great for a terrain; if that marks a hole, give "
                    "it as no_data in %s.json",
                    path, value, path);
    }
    return TARSUS_OK;
}

static Status write_scene(const InitSource *source, Arena *arena, Buffer *scene, Error *error)
{
    ElevationScene found = {0};
    TRY(read_as_advised(source->path, arena, &found, error));
    note_contents(&found, scene);
    const ElevationSidecar *sidecar = &found.file.sidecar;
    const bool is_packed = layout_merge(found.keys, &sidecar->layout).encoding > ENCODING_GREY;
    TRY(elevation_scale_find(source->path, &found.file, is_packed, &found.scale, scene, error));
    /* A face of a cube, or a tile, has a radius too but does not go all the way round. */
    const bool is_globe = fabs(found.scale.size[0] / (2 * PI * sidecar->radius) - 1) < 1e-9
        && fabs(found.scale.size[1] / (PI * sidecar->radius) - 1) < 1e-9;
    if (is_globe) {
        found.radius = sidecar->radius;
    } else {
        TRY(fit_size(source->path, &found.scale, scene, error));
    }
    TRY(check_heights(source->path, &found, error));
    find_walk(&found);
    flatten_if_too_steep(&found, scene);
    write_terrain(&found, source->name, scene);
    write_walk(&found, scene);
    return TARSUS_OK;
}

Status init_from_elevation(const InitSource *source, Buffer *scene, Error *error)
{
    Arena arena = {0};
    const Status status = write_scene(source, &arena, scene, error);
    arena_free(&arena);
    return status;
}
