/* The keys of each of `plants`. */
#ifndef SCENE_PLANT_FIELDS_H
#define SCENE_PLANT_FIELDS_H

#include "planet/plants.h"
#include "scene/field.h"

typedef struct {
    Species species; /* Without its graph, which is made from the next. */
    NodeDraft density;
} SpeciesDraft;

extern const Field species_item;

/* Checks the draft's species and links their nodes. Call it after nodes_link. */
Status plants_link(Reader *reader, const Draft *draft, Flora *flora);

#endif
