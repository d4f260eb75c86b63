/*
 * How a terrain looks in three dimensions: smooth normals, the scene's colours, the sea, and
 * the cut sides of a flat map. It is all that pictures and meshes know of the terrain's layout.
 */
#ifndef RENDER_MODEL_LANDSCAPE_H
#define RENDER_MODEL_LANDSCAPE_H

#include "render/canvas.h"
#include "terrain/lattice.h"
#include "terrain/surface/surface.h"
#include "world/ground/heightfield.h"
#include "world/obstacle.h"

/* A graph's values over the map. */
typedef struct {
    float *values; /* NULL for a graph that is only a `constant`. */
    float constant;
} Overlay;

typedef struct PlanetColours PlanetColours;

typedef struct {
    const Surface *surface;
    PlanetColours *planet; /* With one, there is no block and no overlay. */
    double radius;         /* A planet's. */
    double cell;           /* The side of the finest. */
    Heightfield field;
    Bounds block;      /* The map, from the foot of its sides to its highest land or water. */
    int resolution[2]; /* Of the overlays. */
    Overlay masks[MAX_LAYERS], nodes[MAX_LAYERS];
} Landscape;

/* `lattice` is `terrain`, built. Its heights and `surface` are not copied. Free it in any case. */
Status landscape_build(const TerrainDef *terrain, const Lattice *lattice, const Surface *surface,
                       int threads, Landscape *landscape, Error *error);
void landscape_free(Landscape *landscape);

typedef struct {
    Vec3 normal;
    Colour colour; /* With the sea over it, as on a map. */
    double height;
} GroundColour;

/* At a point of a flat terrain. */
Vec3 landscape_normal(const Landscape *landscape, Vec3 point);
GroundColour landscape_ground_colour(const Landscape *landscape, Vec3 point);

bool landscape_is_level(const Landscape *landscape);

/* How far under the sea a point of the map is, or 0. */
double landscape_depth(const Landscape *landscape, Vec3 point);

/* Where the ray goes down through the surface of the sea, or of the ground water. */
bool landscape_sea_ray(const Landscape *landscape, const Ray *ray, Hit *hit);

/* Where it comes in through a side of the map, and the colour of the earth or water there. */
bool landscape_side_ray(const Landscape *landscape, const Ray *ray, Hit *hit, Colour *colour);

Colour landscape_deep_sea(const Landscape *landscape);

/* It tells those that move, and those that are not ground, from the rest. */
Colour obstacle_colour(const ObstacleDef *obstacle);

#endif
