#include "cli/commands/map_options.h"

#include "cli/choice.h"
#include "cli/option_words.h"
#include "cli/output_file.h"
#include "formats/image/tiff_write.h"

#include <ctype.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static Status read_format(const Arguments *arguments, MapFormat *format, Error *error)
{
    static const char *const extensions[] = {".png", ".r16", ".raw",  ".r32",
                                             ".exr", ".tif", ".tiff", NULL};
    static const MapFormat formats[] = {MAP_PNG, MAP_RAW16, MAP_RAW16, MAP_RAW32,
                                        MAP_EXR, MAP_TIFF,  MAP_TIFF};
    int index = 0;
    TRY(output_file_format(arguments, extensions, &index, error));
    *format = formats[index];
    return *format == MAP_TIFF ? tiff_write_check(error) : TARSUS_OK;
}

const char *style_word(int index)
{
    return index < MAP_STYLES ? style_traits[index].name : NULL;
}

static Status read_style(const char *word, MapDef *def, Error *error)
{
    int style = strcasecmp(word, "gray") == 0 ? MAP_GREY
        : strcasecmp(word, "color") == 0      ? MAP_COLOUR
                                              : MAP_STYLES;
    if (style == MAP_STYLES) {
        TRY(choose_name("style", word, strlen(word), style_word, &style, error));
    }
    def->style = (MapStyle)style;
    if (def->style != MAP_HEIGHT && def->format != MAP_PNG) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--style %s is an 8-bit picture, so -o needs a .png file", word);
    }
    return TARSUS_OK;
}

/* Parses a side in pixels and moves `text` past it. Returns 0 if it is missing or out of range. */
static int take_side(const char **text)
{
    if (!isdigit((unsigned char)**text)) {
        return 0;
    }
    char *end = NULL;
    const long side = strtol(*text, &end, 10);
    *text = end;
    return side >= 2 && side <= MAX_RESOLUTION ? (int)side : 0;
}

Status resolution_read(const char *text, int max_side, int resolution[2], Error *error)
{
    const char *at = text;
    resolution[0] = resolution[1] = take_side(&at);
    if (*at == 'x' || *at == 'X') {
        at++;
        resolution[1] = take_side(&at);
    }
    if (*at != '\0' || lesser(resolution[0], resolution[1]) == 0
        || greater(resolution[0], resolution[1]) > max_side) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--resolution takes N or WxH, in whole numbers from 2 to %d, not '%s'",
                    max_side, text);
    }
    return TARSUS_OK;
}

static Status read_tile(const char *text, int *tile, Error *error)
{
    const char *at = text;
    *tile = take_side(&at);
    if (*at != '\0' || *tile == 0) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--tile takes a whole number from 2 to %d, not '%s'", MAX_RESOLUTION, text);
    }
    return TARSUS_OK;
}

/* Moves `text` past the number and the character `after`, if both are there. */
static bool take_height(const char **text, char after, double *height)
{
    char *end = NULL;
    *height = strtod(*text, &end) + 0.0; /* Never −0. */
    const bool found = end != *text && *end == after && fabs(*height) <= (double)FLT_MAX;
    *text = end + 1;
    return found;
}

static Status read_range(const char *text, MapDef *def, Error *error)
{
    const char *at = text;
    HeightRange *range = &def->range;
    if (!take_height(&at, ':', &range->lowest) || !take_height(&at, '\0', &range->highest)
        || range->highest - range->lowest < (double)FLT_MIN) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--range takes LO:HI, two heights with LO below HI such as -20:80, not '%s'",
                    text);
    }
    def->has_range = map_uses_range(def);
    return TARSUS_OK;
}

const char *projection_word(int is_cube)
{
    static const char *const names[] = {"equirectangular", "cube", NULL};
    return names[is_cube];
}

static Status read_projection(const char *word, MapDef *def, Error *error)
{
    int is_cube = 0;
    TRY(choose_name("projection", word, strlen(word), projection_word, &is_cube, error));
    def->cube = is_cube;
    if (def->cube && def->resolution[0] != def->resolution[1]) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "the faces of a cube are square, so --resolution takes one number");
    }
    return TARSUS_OK;
}

Status map_options_read(const Arguments *arguments, MapDef *def, Error *error)
{
    const char *const *values = arguments->values;
    *def = (MapDef){.path = values[OPTION_OUTPUT],
                    .overlap = values[OPTION_NO_OVERLAP] == NULL ? 1 : 0,
                    .threads = arguments->threads};
    TRY(read_format(arguments, &def->format, error));
    if (values[OPTION_STYLE] != NULL) {
        TRY(read_style(values[OPTION_STYLE], def, error));
    }
    if (values[OPTION_NODE] != NULL && def->style != MAP_HEIGHT && def->style != MAP_GREY) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--node takes --style height or grey; to see a node as ground, use --set "
                    "terrain.height=NAME");
    }
    if (values[OPTION_RESOLUTION] != NULL) {
        TRY(resolution_read(values[OPTION_RESOLUTION], MAX_RESOLUTION, def->resolution, error));
    }
    if (values[OPTION_PROJECTION] != NULL) {
        TRY(read_projection(values[OPTION_PROJECTION], def, error));
    }
    if (values[OPTION_RANGE] != NULL) {
        TRY(read_range(values[OPTION_RANGE], def, error));
    }
    if (values[OPTION_TILE] != NULL) {
        return read_tile(values[OPTION_TILE], &def->tile, error);
    }
    return def->overlap == 0
        ? FAIL(error, TARSUS_ERROR_ARGUMENT, "--no-overlap is for tiles, so it needs --tile N")
        : TARSUS_OK;
}

Status map_options_apply(const Arguments *arguments, const Scene *scene, MapDef *def, Error *error)
{
    def->scene = scene;
    const TerrainDef *terrain = &scene_sim(scene)->terrain;
    const char *resolution = arguments->values[OPTION_RESOLUTION];
    if (!is_planet(terrain) && arguments->values[OPTION_PROJECTION] != NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--projection is for a planet, and this terrain is flat; leave it out");
    }
    if (def->style == MAP_BIOMES && scene_surface(scene)->biomes == NULL) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--style biomes needs a scene with biomes; try --set biomes=earth");
    }
    if (resolution == NULL) {
        projection_default_resolution(terrain, def->resolution);
        def->resolution[0] = def->resolution[def->cube];
    } else if (is_planet(terrain) && !def->cube && strpbrk(resolution, "xX") == NULL) {
        def->resolution[1] = clamp_int((def->resolution[0] + 1) / 2, 2, MAX_RESOLUTION);
    }
    const double tiles =
        (double)map_tiles_along(def, 0) * map_tiles_along(def, 1) * (def->cube ? CUBE_FACES : 1);
    if (tiles > (double)MAX_TILES) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--tile %d makes %.0f tiles, past the limit of %d; use larger ones", def->tile,
                    tiles, MAX_TILES);
    }
    return TARSUS_OK;
}
