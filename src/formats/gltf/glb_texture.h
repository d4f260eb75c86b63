/* Embeds a colour texture and a normal map in a .glb file, as one material. */
#ifndef FORMATS_GLTF_GLB_TEXTURE_H
#define FORMATS_GLTF_GLB_TEXTURE_H

#include "formats/gltf/glb_write.h"

enum { GLB_COLOUR_TEXTURE, GLB_NORMAL_TEXTURE, GLB_TEXTURE_COUNT };

/*
 * Adds a matt material and returns its index. The PNG files must last until glb_write(). The file
 * must have no other textures, and `name` must need no escaping in JSON.
 */
int glb_add_textured_material(Glb *glb, const char *name, const Buffer pngs[GLB_TEXTURE_COUNT]);

#endif
