/* A model as Wavefront OBJ. Colours follow each position, in sRGB from 0 to 1. */
#ifndef EXPORT_OBJ_H
#define EXPORT_OBJ_H

#include "draw/model.h"
#include "export/writer.h"

/* `name` is one word. `check` is asked now and then whether to go on. */
Status obj_write(Writer *writer, const Model *model, const char *name, Status (*check)(Error *),
                 Error *error);

#endif
