/* The keys of a scene's `surface`: the sea, and the layers that colour and texture the ground. */
#ifndef SCENE_SCHEMA_SURFACE_KEYS_H
#define SCENE_SCHEMA_SURFACE_KEYS_H

#include "scene/schema/field.h"

typedef struct {
    Layer layer; /* Without its graphs, which are linked from `mask` and `node`. */
    NodeDraft mask, node;
} LayerDraft;

extern const FieldTable surface_table, band_table;
extern const Field colour_item;

/* Checks and links one layer, which is item `index` of the list whose dotted key is `list`. */
Status layer_link(Reader *reader, const SceneDraft *draft, const char *list, int index,
                  const LayerDraft *given, Layer *layer);

/* Checks the draft's layers and links their nodes. Call it after nodes_link. */
Status surface_link(Reader *reader, const SceneDraft *draft, Surface *surface);

/*
 * Checks that no band has its min above its max. The bands belong to item `index` of the list whose
 * dotted key is `list`.
 */
Status bands_check(Reader *reader, const char *list, int index, const Band bands[GROUND_MEASURES]);

/* type_surface.c */
extern const FieldType gradient_type; /* Gradient */
extern const FieldType
    colour_type; /* A Gradient of one opaque stop, or of none if it is not given. */
extern const FieldType band_type;  /* Band */
extern const FieldType range_type; /* Band, without its fade. */
extern const FieldType limit_type; /* Limit */

#endif
