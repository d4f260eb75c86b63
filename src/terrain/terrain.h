/*
 * The terrain as a scene defines it: a flat map, a planet or no ground at all, with its size and
 * the graph that gives its height.
 */
#ifndef TERRAIN_TERRAIN_H
#define TERRAIN_TERRAIN_H

#include <stdbool.h>
#include <stdint.h>

enum { MAX_RESOLUTION = 32769 }; /* Vertices along a side. */

typedef struct Graph Graph;
typedef struct BakeStore BakeStore;

enum {
    MIN_PATCH_RESOLUTION = 5,
    MAX_PATCH_RESOLUTION = 257,
    MAX_FACE_CELLS = 1 << 24, /* Along a side of a planet's face: about one float apart. */
    MAX_LEVELS = 23           /* The smallest patches reach MAX_FACE_CELLS in this many levels. */
};

typedef enum { TERRAIN_FLAT, TERRAIN_PLANET, TERRAIN_NONE } TerrainShape;

/* Each member is the scene key of the same name. */
typedef struct {
    double radius;
    int patch_resolution;
    int levels;
    double lod_distances[MAX_LEVELS - 1]; /* One for each level but the finest. */
    double lod_hysteresis;
} PlanetDef;

typedef struct {
    double size[2];    /* Along X and Z. A planet's is its diameter. */
    int resolution[2]; /* Vertices along X and Z. */
    double height_scale;
    uint32_t seed;       /* The scene's. */
    const Graph *height; /* NULL is level ground at 0. */
    TerrainShape shape;
    PlanetDef planet;
    bool tileable;    /* The map repeats: its last column and row are its first again. */
    BakeStore *bakes; /* The scene's baked nodes. With NULL, each sampler bakes its own. */
    bool is_from_event;
} TerrainDef;

static inline bool is_planet(const TerrainDef *terrain)
{
    return terrain->shape == TERRAIN_PLANET;
}

static inline bool has_ground(const TerrainDef *terrain)
{
    return terrain->shape != TERRAIN_NONE;
}

#endif
