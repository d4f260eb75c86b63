/* The inside of a loaded scene, for the files of this folder alone. */
#ifndef SCENE_SCENE_INTERNAL_H
#define SCENE_SCENE_INTERNAL_H

#include "scene/load/events.h"
#include "scene/load/sources.h"
#include "scene/scene.h"

struct tarsus_scene {
    Arena arena;
    SceneInputs inputs;
    Reader reader; /* As loading left it. What it had in scratch memory is gone. */
    SceneDraft draft;
    SimDef sim;
    Timeline timeline;
    Surface surface;
    SpeciesList species_list;
    struct SharedWorld *shared_world;
};

/* The text of a resolved scene that is to be saved in `folder`. The caller frees it. */
Status draft_resolved(const SceneDraft *draft, const char *folder, char **text, Error *error);

#endif
