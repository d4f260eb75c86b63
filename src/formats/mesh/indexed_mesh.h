/* Indexed triangle meshes for other programs. They are read by number, so they need no memory. */
#ifndef DRAW_MODEL_H
#define DRAW_MODEL_H

#include "draw/figure.h"
#include "draw/landscape.h"
#include "scene/buffer.h"

typedef enum {
    ATTRIBUTE_POSITION,
    ATTRIBUTE_NORMAL, /* A unit vector. */
    ATTRIBUTE_UV,     /* In x and y, with (0, 0) at a texture's top left. */
    ATTRIBUTE_COLOUR, /* A Colour. */
    ATTRIBUTE_JOINT,  /* In x: the number of the one joint that carries the vertex. */
    ATTRIBUTE_COUNT
} Attribute;

typedef struct {
    size_t vertex_count, triangle_count; /* At least 1 each. */
    bool has[ATTRIBUTE_COUNT];           /* Every model has positions. */
    Vec3 (*vertex)(const void *context, size_t index, Attribute attribute);
    /* Anticlockwise, as seen from outside. */
    void (*triangle)(const void *context, size_t index, uint32_t corners[3]);
    const void *context;
} Model;

/* The triangles that feet stand on, with the UVs and colours of the terrain's maps. */
Model landscape_model(const Landscape *landscape);

/* A model that is built up in memory. It starts zeroed. */
typedef struct {
    Buffer vertices, triangles;
} Sculpture;

/* A box, a sphere or a cylinder that spans −1 to 1, or a capsule of radius 1 with this `shaft`. */
void sculpture_add_shape(Sculpture *sculpture, Shape shape, double shaft);

void sculpture_add_part(Sculpture *sculpture, const Part *part, int joint);

/* With this many sides round its axis: a multiple of 4. */
void sculpture_add_plain(Sculpture *sculpture, const Part *part, int sides);

/* It lasts as long as the sculpture. One of parts has colours and joints as well as normals. */
Status sculpture_model(const Sculpture *sculpture, bool of_parts, Model *model, Error *error);

void sculpture_free(Sculpture *sculpture);

#endif
