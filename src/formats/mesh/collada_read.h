/*
 * Reads the triangles of a COLLADA (.dae) file, as a robot's links use them: in metres, placed by
 * the scene's nodes, and in plain colours. As in ROS, the file's up axis turns nothing.
 */
#ifndef FORMATS_MESH_COLLADA_READ_H
#define FORMATS_MESH_COLLADA_READ_H

#include "base/colour.h"
#include "formats/mesh/mesh_builder.h"
#include "formats/xml/xml_read.h"

/* Takes the triangles of one material, which last only for the call. `colour` may be NULL. */
typedef Status ColladaSink(void *context, const Mesh *mesh, const Colour *colour);

typedef struct {
    const char *name; /* Of the file, which begins each message. */
    MeshBudget *budget;
    ColladaSink *sink;
    void *context;
    Error *error;
} ColladaRequest;

/* Fails if there are no triangles. The caller must be in the C locale. */
Status collada_parse(const XmlElement *root, const ColladaRequest *request);

#endif
