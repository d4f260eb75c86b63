/* How the time and memory to load an elevation file grow with ten times the samples. */
#include "base/scalar.h"
#include "support/command.h"

#include <limits.h>
#include <stdint.h>

enum { ROUNDS = 3, USUAL_SIDE = 1201, LARGE_SIDE = 3798, NAME_SIZE = 64 };

#define HILLS "{\"type\": \"fbm\", \"frequency\": 3}"

static int height_at(int column, int row)
{
    return (int)(1000 + 500 * sin(column / 90.0) * cos(row / 70.0));
}

static void put_asc(FILE *file, int side)
{
    fprintf(file, "ncols %d\nnrows %d\ncellsize 30\n", side, side);
    for (int i = 0; i < side * side; i++) {
        fprintf(file, "%d.25 ", height_at(i % side, i / side));
    }
}

static void put_srtm(FILE *file, int side, double hole_radius)
{
    for (int i = 0; i < side * side; i++) {
        const int column = i % side;
        const int row = i / side;
        const bool is_hole =
            square(column - side / 2.0) + square(row - side / 2.0) < square(hole_radius);
        const uint16_t bits = (uint16_t)(is_hole ? INT16_MIN : height_at(column, row));
        fputc(bits >> CHAR_BIT, file);
        fputc((uint8_t)bits, file);
    }
}

static void put_whole_tile(FILE *file, int side)
{
    put_srtm(file, side, 0);
}

static void put_half_a_tile(FILE *file, int side)
{
    put_srtm(file, side, side / sqrt(2 * PI));
}

/* A file with no function of its own is written by `tarsus heightmap`. */
static const struct {
    const char *name;
    void (*put)(FILE *file, int side);
} files[] = {{"map.png", NULL},    {"map.r16", NULL},
#ifdef HAVE_TIFF
             {"map.tif", NULL},
#endif
#ifdef HAVE_EXR
             {"map.exr", NULL},
#endif
             {"map.asc", put_asc}, {"map.hgt", put_whole_tile}, {"half-void.hgt", put_half_a_tile}};

static void make_file(size_t index, int side)
{
    if (files[index].put != NULL) {
        FILE *file = fopen(files[index].name, "wb");
        require(file != NULL, "write the map");
        files[index].put(file, side);
        require(fclose(file) == 0, "write the map");
        return;
    }
    char resolution[NAME_SIZE];
    snprintf(resolution, sizeof resolution, "%d", side);
    command_run((const char *[]){"tarsus", "heightmap", "scene.json", "-q", "-o", files[index].name,
                                 "--resolution", resolution, NULL});
}

/* Returns the seconds. The command loads the scene, and then does next to nothing. */
static double measure(size_t index, int side, double *megabytes)
{
    make_file(index, side);
    char setting[2 * NAME_SIZE];
    snprintf(setting, sizeof setting, "terrain.height={\"type\": \"image\", \"file\": \"%s\"}",
             files[index].name);
    double seconds = HUGE_VAL;
    for (int round = 0; round < ROUNDS; round++) {
        const struct rusage usage =
            command_run((const char *[]){"tarsus", "heightmap", "scene.json", "-q", "-o", "out.r32",
                                         "--resolution", "2", "--set", setting, NULL});
        seconds = lesser(seconds, processor_seconds(&usage));
        *megabytes = (double)usage.ru_maxrss / 1024;
    }
    remove(files[index].name);
    return seconds;
}

int main(int argc, char **argv)
{
    require(argc > 0, "find the program");
    command_set_up(argv[0], "{\"terrain\": {\"height\": " HILLS "}}");
    printf("Processor time (least of %d) and peak memory to load %d and %d samples a side\n",
           ROUNDS, USUAL_SIDE, LARGE_SIDE);
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        double megabytes[2];
        const double usual = measure(i, USUAL_SIDE, &megabytes[0]);
        const double large = measure(i, LARGE_SIDE, &megabytes[1]);
        printf("  %-14s %6.3f s %6.3f s (%4.1f times) %6.1f MB %6.1f MB (%4.1f times)\n",
               files[i].name, usual, large, large / usual, megabytes[0], megabytes[1],
               megabytes[1] / megabytes[0]);
    }
    return EXIT_SUCCESS;
}
