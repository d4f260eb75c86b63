#include "formats/elevation/elevation_format.h"

#include "base/scalar.h"

#include <string.h>
#include <strings.h>

/* `extensions` has a space after each. */
static bool ends_in(const char *path, const char *extensions)
{
    const char *dot = strrchr(path, '.');
    for (const char *at = extensions; dot != NULL && *at != '\0'; at = strchr(at, ' ') + 1) {
        const size_t length = strcspn(at, " ");
        if (strlen(dot) == length && strncasecmp(dot, at, length) == 0) {
            return true;
        }
    }
    return false;
}

ElevationFormat elevation_format(const char *path)
{
    static const char *const extensions[] = {
        [ELEVATION_UNKNOWN] = "",         [ELEVATION_PNG] = ".png .pngraw ",
        [ELEVATION_TIFF] = ".tif .tiff ", [ELEVATION_EXR] = ".exr ",
        [ELEVATION_HGT] = ".hgt ",        [ELEVATION_ASC] = ".asc ",
        [ELEVATION_R16] = ".r16 .raw ",   [ELEVATION_R32] = ".r32 "};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (ends_in(path, extensions[i])) {
            return (ElevationFormat)i;
        }
    }
    return ELEVATION_UNKNOWN;
}

bool is_elevation_file(const char *path)
{
    return elevation_format(path) != ELEVATION_UNKNOWN;
}

const char *elevation_conversion_advice(const char *path)
{
    static const struct {
        const char *extensions, *advice;
    } remedies[] = {
        {".zip .gz .bz2 .xz .7z .tar .tgz ", "; unpack it first"},
        {".jpg .jpeg .webp .bmp .tga .gif .pgm .psd .dds ",
         "; convert it with ImageMagick: magick IN OUT.png"},
        {".las .laz ", "; turn its points into a grid with PDAL's writers.gdal"},
        {".r8 .f32 .bin .dat ", "; if it is bare samples, rename it to .raw and set sample"},
        {".img .dem .dt0 .dt1 .dt2 .bil .flt .adf .nc .grd .xyz .jp2 .vrt .gpkg .bt .ter .hf2 "
         ".bag ",
         "; convert it with GDAL: gdal_translate IN OUT.tif"}};
    for (size_t i = 0; i < COUNT_OF(remedies); i++) {
        if (ends_in(path, remedies[i].extensions)) {
            return remedies[i].advice;
        }
    }
    return "";
}
