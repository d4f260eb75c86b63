/*
 * Finds on disk a file that a URDF names. The name may be a path, or a URI such as
 * package://PACKAGE/PATH, in which ROS would look up the package's folder.
 */
#ifndef FORMATS_URDF_PACKAGE_PATH_H
#define FORMATS_URDF_PACKAGE_PATH_H

#include "base/arena.h"
#include "base/error.h"

/*
 * Searches the URDF's folder and those above it, and then those of ROS_PACKAGE_PATH. `*path` gets
 * text in `arena`. A file that is not found is an error of input.
 */
Status package_path_find(const char *urdf_path, const char *name, Arena *arena, const char **path,
                         Error *error);

#endif
