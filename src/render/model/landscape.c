#include "render/model/landscape.h"

#include "base/trig.h"
#include "planet/planet.h"
#include "render/map/hillshade.h"
#include "render/model/planet_colour.h"
#include "terrain/fresh_water/water_build.h"
#include "terrain/graph/graph.h"
#include "terrain/graph/sampler.h"

#include <stdlib.h>

/* Overlays have at least this many cells a side, so that their detail shows on a coarse lattice. */
enum { MIN_OVERLAY_CELLS = 512 };

/*
 * As shares of the map's width: the depth of its sides below the lowest ground, and of the dark
 * layer at their top.
 */
#define PLINTH 0.025
#define TOPSOIL 0.004

static const Colour topsoil = {96, 78, 60};
static const Colour subsoil = {150, 128, 104};

static Status fill_overlay(const Sampler *sampler, const int resolution[2], Overlay *overlay,
                           Error *error)
{
    const Window all = {{resolution[0], resolution[1]}, 0, 0, resolution[0], resolution[1]};
    SamplerScratch *scratch = sampler_scratch(sampler);
    overlay->values = calloc((size_t)resolution[0] * (size_t)resolution[1], sizeof(float));
    const Status status = scratch == NULL || overlay->values == NULL
        ? FAIL_MEMORY(error)
        : sampler_fill(sampler, scratch, &all, overlay->values, (size_t)resolution[0], error);
    sampler_scratch_free(scratch);
    return status;
}

static Status build_overlay(const TerrainDef *terrain, const Graph *graph, const int resolution[2],
                            int threads, Overlay *overlay, Error *error)
{
    if (graph == NULL) {
        return TARSUS_OK;
    }
    if (graph_is_constant(graph)) {
        overlay->constant = (float)graph->nodes[0].value;
        return TARSUS_OK;
    }
    Sampler *sampler = NULL;
    TRY(sampler_of_graph(terrain, graph, threads, &sampler, error));
    const Status status = fill_overlay(sampler, resolution, overlay, error);
    sampler_free(sampler);
    return status;
}

/* Every vertex of the lattice is one of the overlay's too. */
static int overlay_side(int vertices)
{
    const int cells = vertices - 1;
    return (MIN_OVERLAY_CELLS + cells - 1) / cells * cells + 1;
}

Status landscape_build(const TerrainDef *terrain, const Lattice *lattice, const Surface *surface,
                       int threads, Landscape *landscape, Error *error)
{
    if (lattice->planet != NULL) {
        const PlanetDef *def = &terrain->planet;
        *landscape = (Landscape){surface, .radius = def->radius,
                                 .cell = planet_cell_size(def, def->levels - 1),
                                 .field = heightfield_of(lattice)};
        TRY(water_map_of_surface(terrain, surface, threads, &landscape->water, error));
        return planet_colours_create(lattice->planet, surface, landscape->water, threads,
                                     &landscape->planet, error);
    }
    if (lattice_is_empty(lattice)) {
        *landscape = (Landscape){.surface = surface};
        return TARSUS_OK;
    }
    const double plinth = PLINTH * greater(lattice->size_x, lattice->size_z);
    const double top = greater((double)lattice->highest, surface->sea_level);
    *landscape = (Landscape){
        .surface = surface,
        .field = heightfield_of(lattice),
        .block = {vec(-lattice->size_x / 2, (double)lattice->lowest - plinth, -lattice->size_z / 2),
                  vec(lattice->size_x / 2, top, lattice->size_z / 2)},
        .resolution = {overlay_side(lattice->columns), overlay_side(lattice->rows)}};
    landscape->cell = lesser(landscape->field.cell_x, landscape->field.cell_z);
    for (int i = 0; i < surface->colours.count; i++) {
        const Layer *layer = &surface->colours.at[i];
        TRY(build_overlay(terrain, layer->mask, landscape->resolution, threads,
                          &landscape->masks[i], error));
        TRY(build_overlay(terrain, layer->node, landscape->resolution, threads,
                          &landscape->nodes[i], error));
    }
    return water_map_of_surface(terrain, surface, threads, &landscape->water, error);
}

void landscape_free(Landscape *landscape)
{
    for (int i = 0; i < MAX_LAYERS; i++) {
        free(landscape->masks[i].values);
        free(landscape->nodes[i].values);
    }
    planet_colours_free(landscape->planet);
    water_map_free(landscape->water);
    *landscape = (Landscape){0};
}

/* One of the four vertices round a point, and its share in a bilinear blend. */
typedef struct {
    int column, row;
    double weight;
} BilinearCorner;

enum { CORNERS = 4 };

static void find_corners(const Lattice *map, int columns, int rows, Vec3 point,
                         BilinearCorner corners[CORNERS])
{
    const double u = clamp(point.x / map->size_x + 0.5, 0, 1) * (columns - 1);
    const double v = clamp(point.z / map->size_z + 0.5, 0, 1) * (rows - 1);
    const int column = clamp_int((int)u, 0, columns - 2);
    const int row = clamp_int((int)v, 0, rows - 2);
    const double right = u - column;
    const double down = v - row;
    corners[0] = (BilinearCorner){column, row, (1 - right) * (1 - down)};
    corners[1] = (BilinearCorner){column + 1, row, right * (1 - down)};
    corners[2] = (BilinearCorner){column, row + 1, (1 - right) * down};
    corners[3] = (BilinearCorner){column + 1, row + 1, right * down};
}

static float overlay_at(const Landscape *landscape, const Overlay *overlay, Vec3 point)
{
    if (overlay->values == NULL) {
        return overlay->constant;
    }
    const int *resolution = landscape->resolution;
    BilinearCorner corners[CORNERS];
    find_corners(&landscape->field.lattice, resolution[0], resolution[1], point, corners);
    double sum = 0;
    for (const BilinearCorner *at = corners; at < corners + CORNERS; at++) {
        sum += at->weight * (double)overlay->values[at->row * resolution[0] + at->column];
    }
    return (float)sum;
}

/* As central_difference, but across the seam at the ends of a lattice that wraps. */
static double rise_along(const Lattice *lattice, const float *height, int at, int count,
                         ptrdiff_t stride)
{
    if (lattice->wraps && (at == 0 || at == count - 1)) {
        const float *first = height - at * stride;
        return ((double)first[stride] - (double)first[(count - 2) * stride]) / 2;
    }
    return central_difference(height, at, count, 1, stride);
}

Vec3 landscape_normal(const Landscape *landscape, Vec3 point)
{
    const Heightfield *field = &landscape->field;
    const Lattice *lattice = &field->lattice;
    BilinearCorner corners[CORNERS];
    find_corners(lattice, lattice->columns, lattice->rows, point, corners);
    double rise_x = 0;
    double rise_z = 0;
    for (const BilinearCorner *at = corners; at < corners + CORNERS; at++) {
        const float *height = &lattice->heights[at->row * lattice->columns + at->column];
        rise_x += at->weight * rise_along(lattice, height, at->column, lattice->columns, 1);
        rise_z +=
            at->weight * rise_along(lattice, height, at->row, lattice->rows, lattice->columns);
    }
    return hillshade_normal(rise_x * field->per_x, rise_z * field->per_z);
}

bool landscape_is_level(const Landscape *landscape)
{
    return landscape->planet == NULL
        && landscape->field.lattice.lowest == landscape->field.lattice.highest;
}

GroundColour landscape_ground_colour(const Landscape *landscape, Vec3 point, double footprint)
{
    const Lattice *lattice = &landscape->field.lattice;
    const Surface *surface = landscape->surface;
    const HeightRange range = {(double)lattice->lowest, (double)lattice->highest};
    const Vec3 normal = landscape_normal(landscape, point);
    /* A ray's rounding must not put a plain that lies at sea level under water. */
    const double height = clamp(point.y, range.lowest, range.highest);
    SurfaceSample spot;
    spot.measures[MEASURE_HEIGHT] = height;
    spot.measures[MEASURE_POLARITY] = flat_polarity(point.z, lattice->size_z);
    spot.measures[MEASURE_ELEVATION] = surface_elevation(surface, range, height);
    spot.measures[MEASURE_SLOPE] =
        to_degrees(arctan2(sqrt(square(normal.x) + square(normal.z)), normal.y));
    for (int i = 0; i < surface->colours.count; i++) {
        spot.masks[i] = overlay_at(landscape, &landscape->masks[i], point);
        spot.nodes[i] = overlay_at(landscape, &landscape->nodes[i], point);
    }
    const WaterSample water = water_at(landscape->water, point, height, footprint);
    return (GroundColour){normal,
                          water_paint(landscape->water, water, surface_colour(surface, &spot)),
                          point.y, water};
}

static bool has_sea(const Landscape *landscape)
{
    const Lattice *lattice = &landscape->field.lattice;
    return !lattice_is_empty(lattice) && (double)lattice->lowest < landscape->surface->sea_level;
}

double landscape_depth(const Landscape *landscape, Vec3 point)
{
    const double height = landscape_height(landscape, point);
    return has_sea(landscape) ? greater(landscape->surface->sea_level - height, 0) : 0;
}

static bool enters_sphere(double radius, const Ray *ray, Hit *hit)
{
    const double half2 = square(radius) - vec_length2(vec_flatten(ray->origin, ray->direction));
    hit->distance = -vec_dot(ray->origin, ray->direction) - sqrt(greater(half2, 0));
    hit->point = vec_along(ray->origin, ray->direction, hit->distance);
    hit->normal = vec_scale(hit->point, 1 / radius);
    return half2 > 0 && hit->distance >= 0 && hit->distance < ray->length;
}

bool landscape_sea_ray(const Landscape *landscape, const Ray *ray, Hit *hit)
{
    if (landscape->planet != NULL) {
        return has_sea(landscape)
            && enters_sphere(landscape->radius + landscape->surface->sea_level, ray, hit);
    }
    const double above = ray->origin.y - landscape->surface->sea_level;
    if (!has_sea(landscape) || above < 0 || above >= -ray->direction.y * ray->length) {
        return false;
    }
    hit->distance = above / -ray->direction.y;
    hit->point = vec_along(ray->origin, ray->direction, hit->distance);
    hit->normal = vec(0, 1, 0);
    return fabs(hit->point.x) <= landscape->block.high.x
        && fabs(hit->point.z) <= landscape->block.high.z;
}

Colour landscape_deep_sea(const Landscape *landscape)
{
    return landscape->surface->sea_colour.stops[0].colour;
}

bool landscape_side_ray(const Landscape *landscape, const Ray *ray, Hit *hit, Colour *colour)
{
    const Bounds *block = &landscape->block;
    Span span = {0, ray->length};
    if (landscape->planet != NULL || lattice_is_empty(&landscape->field.lattice)
        || !span_clip(&span, ray->origin.x, ray->direction.x, block->low.x, block->high.x)) {
        return false;
    }
    const double across_x = span.enter;
    if (!span_clip(&span, ray->origin.z, ray->direction.z, block->low.z, block->high.z)
        || span.enter == 0) {
        return false;
    }
    const Vec3 point = vec_along(ray->origin, ray->direction, span.enter);
    const Vec3 inside = vec_min(vec_max(point, block->low), block->high);
    double ground = 0;
    if (point.y < block->low.y
        || !heightfield_height(&landscape->field, inside.x, inside.z, &ground)
        || point.y >= greater(ground, landscape->surface->sea_level)) {
        return false;
    }
    hit->distance = span.enter;
    hit->point = point;
    hit->normal =
        span.enter == across_x ? vec(copysign(1, point.x), 0, 0) : vec(0, 0, copysign(1, point.z));
    if (point.y > ground) {
        *colour = landscape_ground_colour(landscape, point, 0).colour;
    } else {
        const double layer = TOPSOIL * 2 * greater(block->high.x, block->high.z);
        *colour = vec_lerp(topsoil, subsoil, smoothstep((ground - point.y) / layer - 0.5));
    }
    return true;
}

Colour obstacle_colour(const ObstacleDef *obstacle)
{
    static const Colour stone = {178, 186, 200};
    static const Colour mauve = {186, 132, 176};
    static const Colour teal = {84, 168, 176};
    return !obstacle->ground ? mauve : obstacle->motion.period > 0 ? teal : stone;
}
