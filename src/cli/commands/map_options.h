/* Parses the options of `tarsus heightmap` into a MapDef. Bad usage is TARSUS_ERROR_ARGUMENT. */
#ifndef CLI_COMMANDS_MAP_OPTIONS_H
#define CLI_COMMANDS_MAP_OPTIONS_H

#include "cli/options.h"
#include "export/heightmap/map_writer.h"

/* Reads the options that do not depend on the scene. */
Status map_options_read(const Arguments *arguments, MapDef *def, Error *error);

/* Completes `def` once the scene is loaded, and checks the options against its terrain. */
Status map_options_apply(const Arguments *arguments, const Scene *scene, MapDef *def, Error *error);

/* Parses --resolution, which is N or WxH. No side may exceed `max_side`. */
Status resolution_read(const char *text, int max_side, int resolution[2], Error *error);

#endif
