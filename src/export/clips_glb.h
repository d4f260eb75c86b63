/* Writes a creature and its looping clips as a .glb file, with one animation for each clip. */
#ifndef EXPORT_CLIPS_GLB_H
#define EXPORT_CLIPS_GLB_H

#include "io/writer.h"
#include "walker/clip/clip_set.h"

typedef struct {
    const SpiderDef *def;
    ClipSet *set;         /* Made from `def`. */
    bool has_root_motion; /* The creature travels as it steps. Otherwise it plays in place. */
} ClipExport;

Status clips_glb_write(const ClipExport *clips, Writer *writer, Error *error);

#endif
