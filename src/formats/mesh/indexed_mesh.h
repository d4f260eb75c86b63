/*
 * A read-only view of an indexed triangle mesh, as the OBJ and glTF writers take it. Callbacks
 * return each vertex and triangle by index, so the mesh need not be held in memory.
 */
#ifndef FORMATS_MESH_INDEXED_MESH_H
#define FORMATS_MESH_INDEXED_MESH_H

#include "base/colour.h"

typedef enum {
    ATTRIBUTE_POSITION,
    ATTRIBUTE_NORMAL, /* A unit vector. */
    ATTRIBUTE_UV,     /* In x and y, with (0, 0) at a texture's top left. */
    ATTRIBUTE_COLOUR, /* A Colour. */
    ATTRIBUTE_JOINT,  /* In x: the number of the one joint that carries the vertex. */
    /* The unit vector along which U grows. The normal crossed with it points up the texture. */
    ATTRIBUTE_TANGENT,
    ATTRIBUTE_COUNT
} Attribute;

typedef struct {
    size_t vertex_count, triangle_count; /* At least 1 each. */
    bool has[ATTRIBUTE_COUNT];           /* Every model has positions. */
    Vec3 (*vertex)(const void *context, size_t index, Attribute attribute);
    /* Anticlockwise, as seen from outside. */
    void (*triangle)(const void *context, size_t index, uint32_t corners[3]);
    const void *context;
    /* A format with 32-bit floats stores positions relative to this point, near which they are
     * exact. */
    Vec3 origin;
} IndexedMesh;

#endif
