/* Writes small elevation files for the tests, with none of the program's writers, and reads them.
 */
#ifndef SUPPORT_ELEVATION_FILES_H
#define SUPPORT_ELEVATION_FILES_H

#include "formats/elevation/elevation_file.h"

typedef double HeightOf(int column, int row);

/* Smooth hills, from about −250 to 750. */
double test_hills(int column, int row);

void save_bytes(const char *path, const void *bytes, size_t size);

/* Heights are rounded for an integer type. */
void save_raw(const char *path, RawType type, Endianness order, int columns, int rows,
              HeightOf *height);

/* `header` has the lines after ncols and nrows. */
void save_asc(const char *path, const char *header, int columns, int rows, HeightOf *height);

/* Fails the test if the file is refused. The samples last until the test ends. */
ElevationFile elevation_of(const char *path);

/* Fails the test unless the file is refused as bad input, and returns the message. */
const char *elevation_error(const char *path);

#endif
