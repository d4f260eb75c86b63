/*
 * A whole planet as grids of vertices on its terrain, with normals and colours: either an icosphere
 * or the cube sphere's six faces. Unlike planet_model.h, it has one level of detail all over, and
 * can be given textures.
 */
#ifndef RENDER_MODEL_GLOBE_MESH_H
#define RENDER_MODEL_GLOBE_MESH_H

#include "render/model/grid_mesh.h"
#include "render/model/planet_colour.h"

/* An icosphere of level N has 20 · 4^N triangles. */
enum { DEFAULT_ICOSPHERE_LEVEL = 7, MAX_ICOSPHERE_LEVEL = 10 };

typedef enum { GLOBE_CUBE_SPHERE, GLOBE_ICOSPHERE } GlobeShape;

typedef struct {
    GridMesh grids;
    double grid_side; /* The length of a grid's side, along the ground. */
    struct Planet *planet;
    WaterMap *water;
    PlanetColours *colours;
    Vec3 *positions;
    struct GlobeShading *shading;
} Globe;

/*
 * `terrain` and `surface` must outlive the globe, which must not be moved. Its bits do not depend
 * on `threads`. Call globe_free() even on failure.
 */
Status globe_build(const TerrainDef *terrain, const Surface *surface, GlobeShape shape, int level,
                   int threads, Globe *globe, Error *error);
void globe_free(Globe *globe);

/* An icosphere as one closed, welded mesh. */
IndexedMesh globe_icosphere_mesh(const Globe *globe);

#endif
