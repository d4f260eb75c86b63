/*
 * Some mistakes in a scene show only after it has loaded, such as a spider with nowhere to stand.
 * This points the message of such an error at the key's place in the scene's file.
 */
#ifndef API_LOCATE_H
#define API_LOCATE_H

#include "scene/scene.h"

/* Returns `status`. If that is TARSUS_ERROR_INPUT, the message gains "FILE:LINE:COLUMN: ". */
static inline Status locate_input_error(const Scene *scene, Status status, Error *error)
{
    if (status == TARSUS_ERROR_INPUT) {
        scene_locate(scene, error);
    }
    return status;
}

#endif
