/* Compiles stb_image for the tests, as a PNG and JPEG reader that shares no code with the writers.
 */
#ifndef __clang_analyzer__
#define STB_IMAGE_IMPLEMENTATION
#endif
#define STBI_ONLY_PNG
#define STBI_ONLY_JPEG
#include <stb_image.h>
