/* Saves meshes as STL files, for the tests of what reads them. */
#ifndef SUPPORT_STL_FILES_H
#define SUPPORT_STL_FILES_H

#include "world/mesh/mesh.h"

/* Binary, with `header` padded by spaces, or ASCII if `header` is NULL. */
void stl_save(const char *path, const Mesh *mesh, const char *header);

#endif
