/*
 * Bakes a terrain's colours and a tangent-space normal map into two PNG files in memory, for a .glb
 * to embed. The terrain is sampled at each texel, so the normal map holds the detail that the mesh
 * is too coarse for. The bytes do not depend on the number of threads.
 */
#ifndef EXPORT_GROUND_TEXTURES_H
#define EXPORT_GROUND_TEXTURES_H

#include "formats/gltf/glb_texture.h"
#include "render/model/atlas.h"
#include "render/model/globe_mesh.h"

enum { MIN_TEXTURE_SIDE = 32, MAX_TEXTURE_SIDE = 8192 };

typedef struct {
    Atlas atlas; /* atlas_mesh() gives the mesh that they fit. */
    Buffer pngs[GLB_TEXTURE_COUNT];
} GroundTextures;

/*
 * `side` is the texels along the longer side. `landscape`, which is that of the mesh, or `globe`
 * must outlive the atlas. Call ground_textures_free() even on failure.
 */
Status ground_textures_of_map(const TerrainDef *terrain, const Landscape *landscape, int side,
                              int threads, GroundTextures *textures, Error *error);

/* `threads` must be what the globe was built with. */
Status ground_textures_of_globe(const Globe *globe, int side, int threads, GroundTextures *textures,
                                Error *error);

void ground_textures_free(GroundTextures *textures);

#endif
