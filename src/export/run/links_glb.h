/* Exports a model of rigid links, as read from a URDF file, as glTF nodes with meshes on them. */
#ifndef EXPORT_RUN_LINKS_GLB_H
#define EXPORT_RUN_LINKS_GLB_H

#include "creature/creature_model.h"
#include "formats/gltf/glb_write.h"

/* The model's nodes become the file's first, in the same order. None is made a root of its scene.
 */
Status links_to_glb(const CreatureModel *model, Glb *glb, Error *error);

#endif
