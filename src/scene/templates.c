/* Files compiled into the program: the examples of scenes/ for `tarsus init`, and a preset. */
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

static const EmbeddedFile models[] = {
#include "models.inc"
};

static const EmbeddedFile earth_biomes[] = {
#include "earth_biomes.inc"
};

const char *scene_earth_biomes(void)
{
    return (const char *)earth_biomes->text;
}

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

const char *scene_template_text(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(templates); i++) {
        if (strcmp(templates[i].name, name) == 0) {
            return (const char *)templates[i].text;
        }
    }
    return NULL;
}

TemplateModel scene_template_model(const char *name)
{
    const size_t length = strlen(name);
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        if (strncmp(models[i].name, name, length) == 0 && models[i].name[length] == '.') {
            return (TemplateModel){models[i].name, (const char *)models[i].text};
        }
    }
    return (TemplateModel){NULL, NULL};
}
