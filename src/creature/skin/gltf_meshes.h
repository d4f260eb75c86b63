/* Turns the skinned and rigid meshes of a glTF model's scene into a creature's coloured meshes. */
#ifndef CREATURE_SKIN_GLTF_MESHES_H
#define CREATURE_SKIN_GLTF_MESHES_H

#include "creature/creature_model.h"
#include "formats/gltf/gltf_read.h"

enum { MAX_CREATURE_VERTICES = 4000000 };

/*
 * Fills in the model's meshes. `numbers` gives the model's number for each of the file's nodes.
 * Meshes that have no triangles are left out.
 */
Status creature_meshes_from_gltf(const Gltf *gltf, const int numbers[], Arena *arena,
                                 CreatureModel *model, Error *error);

#endif
