/*
 * Finds which triangles of a mesh form closed surfaces (shells) around a solid, and on which side
 * the solid is. The winding in the file is not trusted.
 */
#ifndef WORLD_MESH_MESH_SHELLS_H
#define WORLD_MESH_MESH_SHELLS_H

#include "world/mesh/mesh.h"

/* Sets `shell` in the triangles from `first` on, and turns those of a shell to face out of it. */
Status mesh_find_shells(Mesh *mesh, int first, Error *error);

/* The volume that the triangles enclose. It is negative if they face inwards. */
double mesh_signed_volume(const Mesh *mesh);

/*
 * Makes a sheet of a shell that surrounds the rest of the mesh and faced inwards, as the walls of
 * an indoor level do. `volume` is the signed volume from before the shells were found.
 */
Status mesh_open_room(Mesh *mesh, double volume, Error *error);

/* Turns inside out each shell that lies wholly within a solid, as a room does. Needs the tree. */
Status mesh_find_cavities(Mesh *mesh, Error *error);

#endif
