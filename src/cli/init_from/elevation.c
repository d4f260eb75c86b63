/* A scene for an elevation file. */
#include "cli/init_from/init_from.h"

Status init_from_elevation(const InitSource *source, Buffer *scene, Error *error)
{
    buffer_add(scene,
               "  \"terrain\": {\"height\": {\"type\": \"image\", \"file\": %s}},\n"
               "  \"path\": [[0, 30]]\n",
               source->name);
    return scene->failed ? FAIL_MEMORY(error) : TARSUS_OK;
}
