/* The whole heightmap command against libpng encoding the same pixels, and its peak memory. */
#include "base/bench_timer.h"
#include "base/parallel.h"
#include "base/scalar.h"
#include "support/command.h"

#include <png.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SIDE = 4097, LARGE_SIDE = 16385, BIT_DEPTH = 16, ROUNDS = 3 };

#define SCENE                                                                                      \
    "{\"terrain\": {\"height\": {\"type\": \"layered\", \"noise\": \"simplex\", "                  \
    "\"frequency\": 4, \"octaves\": 6, \"strength\": 20}}}"

static struct rusage run_tarsus(const char *output, int side)
{
    char resolution[sizeof "-2147483648"];
    snprintf(resolution, sizeof resolution, "%d", side);
    return command_run((const char *[]){"tarsus", "heightmap", "scene.json", "-q", "-o", output,
                                        "--resolution", resolution, NULL});
}

typedef struct {
    uint8_t *pixels; /* Little-endian. Only libpng's. */
    double bytes;
    double processor_seconds; /* The least of any round. */
} Contestant;

static void make_ours(void *context)
{
    Contestant *ours = context;
    const struct rusage usage = run_tarsus("map.png", SIDE);
    ours->processor_seconds = lesser(ours->processor_seconds, processor_seconds(&usage));
    struct stat file;
    require(stat("map.png", &file) == 0 && unlink("map.png") == 0, "find the map");
    ours->bytes = (double)file.st_size;
}

static void count_bytes(png_structp png, png_bytep bytes, size_t size)
{
    (void)bytes;
    ((Contestant *)png_get_io_ptr(png))->bytes += (double)size;
}

/* With its defaults, and to no file. With no jump set, it aborts on an error. */
static void make_theirs(void *context)
{
    Contestant *theirs = context;
    const double start = bench_now(BENCH_THREAD_TIME);
    theirs->bytes = 0;
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    require(info != NULL, "start libpng");
    png_set_write_fn(png, theirs, count_bytes, NULL);
    png_set_IHDR(png, info, SIDE, SIDE, BIT_DEPTH, PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    png_set_swap(png);
    for (size_t row = 0; row < SIDE; row++) {
        png_write_row(png, theirs->pixels + row * SIDE * sizeof(uint16_t));
    }
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    theirs->processor_seconds =
        lesser(theirs->processor_seconds, bench_now(BENCH_THREAD_TIME) - start);
}

static uint8_t *read_pixels(void)
{
    const size_t size = (size_t)SIDE * SIDE * sizeof(uint16_t);
    run_tarsus("map.r16", SIDE);
    uint8_t *pixels = malloc(size);
    FILE *file = fopen("map.r16", "rb");
    require(pixels != NULL && file != NULL && fread(pixels, size, 1, file) == 1, "read the pixels");
    fclose(file);
    return pixels;
}

int main(int argc, char **argv)
{
    require(argc > 0, "find the program");
    command_set_up(argv[0], SCENE);
    /* First, while this process is small: a child's peak counts what it was forked from. */
    const double megabytes = (double)run_tarsus("map.png", LARGE_SIDE).ru_maxrss * 1024 / 1e6;

    Contestant ours = {.processor_seconds = HUGE_VAL};
    Contestant theirs = {read_pixels(), .processor_seconds = HUGE_VAL};
    TimedTask runners[] = {{.run = make_ours, .context = &ours},
                           {.run = make_theirs, .context = &theirs}};
    bench_time_tasks(runners, COUNT_OF(runners), ROUNDS, BENCH_WALL_TIME);
    free(theirs.pixels);

    printf("A six-octave simplex map of %d by %d as a 16-bit PNG (median of %d rounds)\n", SIDE,
           SIDE, ROUNDS);
    printf("  The whole command  %6.3f s on %d threads, %6.3f s of processor time, %5.2f MB\n",
           runners[0].median, parallel_threads(0), ours.processor_seconds, ours.bytes / 1e6);
    printf("  libpng's encoding  %6.3f s on 1 thread,  %6.3f s of processor time, %5.2f MB\n",
           runners[1].median, theirs.processor_seconds, theirs.bytes / 1e6);
    printf("  %.1f times as fast, and %.1f times in processor time\n",
           runners[1].median / runners[0].median,
           theirs.processor_seconds / ours.processor_seconds);
    printf("  %+.1f%% in size\n", (ours.bytes / theirs.bytes - 1) * 100);
    printf("  %.0f MB of memory at %d by %d\n", megabytes, LARGE_SIDE, LARGE_SIDE);
    return EXIT_SUCCESS;
}
