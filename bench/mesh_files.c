/* How the time and memory of loading a level grow with its size, in each format. */
#include "base/scalar.h"
#include "support/command.h"

#include <stdint.h>
#include <string.h>
#include <sys/stat.h>

enum { ROUNDS = 3 };

/* Vertices along a side, for about 100,000 triangles and for ten times as many. */
static const int sides[] = {225, 708};

static void export_terrain(const char *path, int side)
{
    char setting[64];
    snprintf(setting, sizeof setting, "terrain.resolution=%d", side);
    command_run(
        (const char *[]){"tarsus", "mesh", "scene.json", "-q", "--set", setting, "-o", path, NULL});
}

static void put_word(FILE *file, uint32_t word)
{
    for (int shift = 0; shift < 32; shift += 8) {
        fputc((int)(word >> shift & 0xff), file);
    }
}

/* One corner of one of the triangles of a bumpy grid. */
static void grid_corner(int side, int triangle, int corner, float point[3])
{
    static const int offsets[2][3][2] = {{{0, 0}, {0, 1}, {1, 0}}, {{1, 0}, {0, 1}, {1, 1}}};
    const int x = triangle / 2 % (side - 1) + offsets[triangle % 2][corner][0];
    const int z = triangle / 2 / (side - 1) + offsets[triangle % 2][corner][1];
    point[0] = (float)x;
    point[1] = (float)(x * z % 7) / 16;
    point[2] = (float)z;
}

static int triangle_count(int side)
{
    return 2 * (side - 1) * (side - 1);
}

static void save_binary_stl(const char *path, int side)
{
    FILE *file = fopen(path, "wb");
    require(file != NULL, "write the mesh");
    fprintf(file, "%80s", "");
    put_word(file, (uint32_t)triangle_count(side));
    for (int i = 0; i < triangle_count(side); i++) {
        float vectors[4][3] = {{0}}; /* The normal, and then the corners. */
        uint32_t words[12];
        for (int corner = 0; corner < 3; corner++) {
            grid_corner(side, i, corner, vectors[corner + 1]);
        }
        memcpy(words, vectors, sizeof words);
        for (size_t k = 0; k < COUNT_OF(words); k++) {
            put_word(file, words[k]);
        }
        fwrite("\0", 1, 2, file);
    }
    require(fclose(file) == 0, "write the mesh");
}

static void save_ascii_stl(const char *path, int side)
{
    FILE *file = fopen(path, "w");
    require(file != NULL, "write the mesh");
    fputs("solid grid\n", file);
    for (int i = 0; i < triangle_count(side); i++) {
        fputs("facet normal 0 1 0\nouter loop\n", file);
        for (int corner = 0; corner < 3; corner++) {
            float at[3];
            grid_corner(side, i, corner, at);
            fprintf(file, "vertex %g %g %g\n", (double)at[0], (double)at[1], (double)at[2]);
        }
        fputs("endloop\nendfacet\n", file);
    }
    require(fputs("endsolid\n", file) >= 0 && fclose(file) == 0, "write the mesh");
}

static const struct {
    const char *path;
    void (*save)(const char *path, int side);
} formats[] = {{"level.glb", export_terrain},
               {"level.obj", export_terrain},
               {"binary.stl", save_binary_stl},
               {"ascii.stl", save_ascii_stl}};

static void measure(const char *path, int side)
{
    char setting[128];
    snprintf(setting, sizeof setting,
             "obstacles=[{\"type\": \"mesh\", \"file\": \"%s\", \"center\": [0, -50, 0]}]", path);
    double seconds = HUGE_VAL;
    struct rusage usage = {0};
    for (int round = 0; round < ROUNDS; round++) {
        usage = command_run(
            (const char *[]){"tarsus", "validate", "scene.json", "-q", "--set", setting, NULL});
        seconds = lesser(seconds, processor_seconds(&usage));
    }
    struct stat info;
    require(stat(path, &info) == 0, "find the mesh");
    printf("  %-10s %7d triangles in %5.1f MB: %6.3f s %6.1f MB\n", path, triangle_count(side),
           (double)info.st_size / (1 << 20), seconds, (double)usage.ru_maxrss / 1024);
}

int main(int argc, char **argv)
{
    require(argc > 0, "find the program");
    command_set_up(argv[0], "{\"terrain\": {\"resolution\": 9, \"height\": {\"type\": \"fbm\"}}}");
    printf("Processor time (least of %d) and peak memory of loading a level\n", ROUNDS);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        for (size_t k = 0; k < COUNT_OF(sides); k++) {
            formats[i].save(formats[i].path, sides[k]);
            measure(formats[i].path, sides[k]);
        }
        remove(formats[i].path);
    }
    return EXIT_SUCCESS;
}
