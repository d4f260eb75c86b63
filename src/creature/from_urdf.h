/* Makes a creature of a URDF robot: a node for each link, its meshes, its body and its legs. */
#ifndef CREATURE_FROM_URDF_H
#define CREATURE_FROM_URDF_H

#include "base/string_list.h"
#include "creature/creature_model.h"

typedef struct {
    const char *path;
    const char *const *feet; /* The name of a link at the end of each leg, up to MAX_LEGS. */
    int foot_count;          /* With none, the legs are searched for. */
    double facing;           /* Degrees about Z, from +X towards +Y. */

    Arena *arena;         /* Holds the model and the two lists. */
    StringList *warnings; /* Gains one for each mesh or joint that cannot be used. */
    StringList *files;    /* Gains the path of each mesh file. */
} UrdfRequest;

/*
 * The legs have no rest points or rest angles yet: stance_fit() gives those. A failure's message
 * begins with the path. `error` must not be NULL, and the caller must be in the C locale.
 */
Status creature_from_urdf(const UrdfRequest *request, CreatureModel *model, Error *error);

#endif
