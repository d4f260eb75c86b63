/* The example scenes and meshes of scenes/, compiled into the program for `tarsus init`. */
#include "scene/scene.h"

#include <string.h>

#define DEFAULT_TEMPLATE "hills"

typedef struct {
    const char *name;
    const unsigned char *text;
    size_t length;
} EmbeddedFile;

static const EmbeddedFile templates[] = {
#include "scenes.inc"
};

static const EmbeddedFile meshes[] = {
#include "meshes.inc"
};

const char *scene_template_name(int index)
{
    if (index == 0) {
        return DEFAULT_TEMPLATE;
    }
    int listed = 0;
    for (size_t i = 0; i < COUNT_OF(templates); i++) {
        if (strcmp(templates[i].name, DEFAULT_TEMPLATE) != 0 && ++listed == index) {
            return templates[i].name;
        }
    }
    return NULL;
}

static const char *find_text(const EmbeddedFile files[], size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++) {
        if (strcmp(files[i].name, name) == 0) {
            return (const char *)files[i].text;
        }
    }
    return NULL;
}

const char *scene_template_text(const char *name)
{
    return find_text(templates, COUNT_OF(templates), name);
}

const char *scene_template_mesh(const char *name)
{
    return find_text(meshes, COUNT_OF(meshes), name);
}
