/*
 * Makes a creature from a glTF model, either a skin or a tree of rigid meshes. The legs are the
 * chains of nodes that reach the ground in the pose that the nodes are stored in.
 */
#ifndef CREATURE_FROM_GLTF_H
#define CREATURE_FROM_GLTF_H

#include "creature/creature_model.h"
#include "formats/gltf/gltf_read.h"

/* Zero-initialised, it finds the feet of a model that faces +Z. */
typedef struct {
    const char *const *feet; /* The name of a node at the end of each leg. */
    int foot_count;
    double facing; /* Degrees about Y, from +Z towards +X. */
} GltfCreatureOptions;

/*
 * The model points into `gltf` and `arena`. Its legs are neither arranged nor prepared. A failure's
 * message begins with the file's path.
 */
Status creature_from_gltf(const Gltf *gltf, const GltfCreatureOptions *options, Arena *arena,
                          CreatureModel *model, Error *error);

/* The `facing` that puts a node named "head" in front, to a right angle, or 0 with no clear one. */
double gltf_creature_facing(const CreatureModel *model);

/*
 * Tells a creature from a level. A creature is a skin that fills much of the scene, or a tree of
 * rigid meshes that stands on jointed legs. Fails only if memory runs out.
 */
Status gltf_holds_creature(const Gltf *gltf, bool *is_creature, Error *error);

#endif
