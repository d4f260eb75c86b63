/* OBJ text for tests: simple models, saved in each of the ways that real ones are. */
#ifndef SUPPORT_MODELS_H
#define SUPPORT_MODELS_H

#include "base/random.h"
#include "world/mesh/mesh.h"

#include <stdio.h>

/* None of these changes a model's shape. */
typedef enum {
    STYLE_TIDY,
    STYLE_INSIDE_OUT,
    STYLE_MIXED_WINDING,
    STYLE_SPLIT,        /* Each face has vertices of its own, and any winding. */
    STYLE_DOUBLE_SIDED, /* Each face comes twice. */
    STYLE_LITTERED,     /* With faces that have no area. */
    STYLE_COUNT
} ModelStyle;

typedef struct {
    ModelStyle style;
    Random random;
    FILE *stream;
    char *text;
    size_t length;
} ObjBuilder;

/* The model lasts until the test ends. */
ObjBuilder *model_begin(ModelStyle style);

/* `faces` holds each face's corners, as indices from 0, and then −1. A further −1 ends it. */
void model_add(ObjBuilder *model, const Vec3 vertices[], int count, const int faces[]);

/* One face, which is a sheet. */
void model_face(ObjBuilder *model, const Vec3 outline[], int count);

/* What `outline` passes through in moving by `along`. */
void model_prism(ObjBuilder *model, const Vec3 outline[], int count, Vec3 along);
void model_box(ObjBuilder *model, Vec3 center, Vec3 size);

/* A ball whose vertices are moved in or out by up to `roughness` of its radius. */
void model_rock(ObjBuilder *model, Vec3 center, double radius, double roughness);

/* A square sheet of hills, whose rim is at the height of `center`. */
void model_hills(ObjBuilder *model, Vec3 center, double size, double height);

/* Either of these ends the model. */
const char *model_text(ObjBuilder *model);
const Mesh *model_mesh(ObjBuilder *model);

#endif
