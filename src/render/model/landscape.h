/*
 * The appearance of a terrain in three dimensions: smooth normals, the scene's colours, the sea,
 * and the cut sides of a flat map. Pictures and meshes use it so that they need not know how the
 * terrain is stored.
 */
#ifndef RENDER_MODEL_LANDSCAPE_H
#define RENDER_MODEL_LANDSCAPE_H

#include "render/canvas.h"
#include "terrain/fresh_water/water_map.h"
#include "terrain/lattice.h"
#include "terrain/surface/surface.h"
#include "world/ground/heightfield.h"
#include "world/obstacle.h"

/* The values of a colour layer's graph, sampled on a grid over the map. */
typedef struct {
    float *values; /* NULL for a graph that is only a `constant`. */
    float constant;
} Overlay;

typedef struct PlanetColours PlanetColours;

typedef struct {
    const Surface *surface;
    PlanetColours *planet; /* NULL on a flat map. A planet has no block or overlays. */
    double radius;         /* The planet's radius, or 0. */
    double cell;           /* The side of the smallest cell. */
    WaterMap *water;       /* The lakes and rivers, or NULL. */
    Heightfield field;
    Bounds block;      /* The map, from the foot of its sides to its highest land or water. */
    int resolution[2]; /* Of the overlays. */
    Overlay masks[MAX_LAYERS], nodes[MAX_LAYERS];
} Landscape;

/*
 * `lattice` must have been built from `terrain`. Its heights and `surface` are not copied, so they
 * must outlive the landscape. Call landscape_free() even on failure.
 */
Status landscape_build(const TerrainDef *terrain, const Lattice *lattice, const Surface *surface,
                       int threads, Landscape *landscape, Error *error);
void landscape_free(Landscape *landscape);

typedef struct {
    Vec3 normal;
    Colour colour; /* With any water over it, as on a map. */
    double height;
    WaterSample water; /* Of lakes and rivers. */
} GroundColour;

/*
 * The smooth normal and the colour at a point. These are for flat terrain only. Rivers' banks are
 * blurred over `footprint`, such as a pixel's width.
 */
Vec3 landscape_normal(const Landscape *landscape, Vec3 point);
GroundColour landscape_ground_colour(const Landscape *landscape, Vec3 point, double footprint);

bool landscape_is_level(const Landscape *landscape);

/* The height of any point, over y = 0 or over the planet's radius. */
static inline double landscape_height(const Landscape *landscape, Vec3 point)
{
    return landscape->planet != NULL ? vec_length(point) - landscape->radius : point.y;
}

/* How far under the sea a point of the map is, or 0. */
double landscape_depth(const Landscape *landscape, Vec3 point);

/* Finds where the ray goes down through sea level, even where that is under land. */
bool landscape_sea_ray(const Landscape *landscape, const Ray *ray, Hit *hit);

/* Finds where the ray enters a flat map's side, and the colour of the earth or water there. */
bool landscape_side_ray(const Landscape *landscape, const Ray *ray, Hit *hit, Colour *colour);

Colour landscape_deep_sea(const Landscape *landscape);

/* Moving obstacles, those that cannot be walked on, and the rest each have a colour. */
Colour obstacle_colour(const ObstacleDef *obstacle);

#endif
