/* A terrain's graph as an SVG file, from its sources on the left to the terrain on the right. */
#ifndef REPORT_GRAPH_GRAPH_SVG_H
#define REPORT_GRAPH_GRAPH_SVG_H

#include "io/writer.h"
#include "scene/scene.h"

typedef struct {
    const Scene *scene;
    int threads;
    /* Called before each node with the number drawn so far. A failure stops the work. */
    Status (*watch)(void *context, int nodes, Error *error);
    void *context;
} GraphSvgDef;

Status graph_svg_write(Writer *writer, const GraphSvgDef *def, Error *error);

#endif
