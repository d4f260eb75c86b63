/* The options of `tarsus heightmap`. Bad usage is TARSUS_ERROR_ARGUMENT. */
#ifndef CLI_COMMANDS_MAP_OPTIONS_H
#define CLI_COMMANDS_MAP_OPTIONS_H

#include "cli/options.h"
#include "export/heightmap/map_writer.h"

/* All that can be settled without the scene. */
Status map_options_read(const Arguments *arguments, MapDef *def, Error *error);

/* The rest. */
Status map_options_apply(const Arguments *arguments, const Scene *scene, MapDef *def, Error *error);

/* The value of --resolution, with no side over `max_side`. */
Status resolution_read(const char *text, int max_side, int resolution[2], Error *error);

#endif
