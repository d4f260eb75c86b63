#include "cli/viewer.h"

#include "api/locate.h"

#include <stdlib.h>

#define MAX_VIEWER_COORDINATE 1e12

Status viewer_read(const char *text, Vec3 *viewer, Error *error)
{
    double values[3];
    const char *at = text;
    for (int axis = 0; axis < 3; axis++) {
        char *end = NULL;
        values[axis] = strtod(at, &end);
        if (end == at || *end != (axis < 2 ? ',' : '\0')
            || !(fabs(values[axis]) <= MAX_VIEWER_COORDINATE)) {
            return FAIL(error, TARSUS_ERROR_ARGUMENT,
                        "--viewer takes X,Y,Z, three numbers within %g such as 0,20,150, not '%s'",
                        MAX_VIEWER_COORDINATE, text);
        }
        at = end + 1;
    }
    *viewer = vec(values[0], values[1], values[2]);
    return TARSUS_OK;
}

Status scatter_for_viewer(const Arguments *arguments, const Scene *scene, PlantSet *plant_set,
                          Error *error)
{
    const SimDef *def = scene_sim(scene);
    const char *text = arguments->values[OPTION_VIEWER];
    Viewpoint viewer = {def->spider.start.point, def->spider.start.has_height || text != NULL};
    TRY(text != NULL ? viewer_read(text, &viewer.point, error) : TARSUS_OK);
    const Status status = plant_set_scatter(&def->terrain, scene_species(scene), viewer,
                                            arguments->threads, plant_set, error);
    return locate_input_error(scene, status, error);
}
