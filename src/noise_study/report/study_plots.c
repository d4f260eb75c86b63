#include "noise_study/report/study_plots.h"

#include "render/map/height_tint.h"
#include "report/html/chart.h"

#include <stdio.h>
#include <stdlib.h>

enum { SMALL_HEIGHT = 150, NOISE_SIDE = 225, TERRAIN_QUALITY = 90 };

#define CELLS_SHOWN 8.0
#define HALF_TURN_DEGREES 180.0

/* Where a picture lies along the further axes: off the lattice, on which Perlin noise is calmer. */
#define SLICE_OFFSET 0.37

static void plot_timing(Writer *writer, const Study *study, SampleLayout layout, bool chosen_path)
{
    NoiseLabel labels[STUDY_MAX_NOISES];
    Bar bars[STUDY_MAX_NOISES];
    char title[PLOT_LABEL_SIZE];
    int count = 0;
    for (size_t i = 0; i < study->timing_count && count < STUDY_MAX_NOISES; i++) {
        const Timing *timing = &study->timings[i];
        if (timing->layout == layout && (timing->path == study->def.path) == chosen_path) {
            const double millions = (double)study->def.samples / timing->duration.median / 1e6;
            labels[count] = label_of(timing->noise);
            bars[count] = (Bar){labels[count].text, millions, ink_of(timing->noise.kind)};
            snprintf(title, sizeof title, "%s, %s",
                     layout == LAYOUT_GRID ? "On a grid" : "At scattered points",
                     simd_path_name(timing->path));
            count++;
        }
    }
    if (count > 0) {
        chart_bars(writer, &(ChartDef){title, .x = {.title = "million samples a second"}}, bars,
                   count);
    }
}

void plot_timings(Writer *writer, const Study *study)
{
    group_begin(writer, GROUP_COLUMNS);
    for (int chosen_path = 1; chosen_path >= 0; chosen_path--) {
        for (SampleLayout layout = 0; layout < LAYOUT_COUNT; layout++) {
            plot_timing(writer, study, layout, chosen_path);
        }
    }
    group_end(writer);
}

static double density(const Moments *values, int bin)
{
    return (double)values->histogram[bin] / (double)values->count * (double)HISTOGRAM_BINS / 2;
}

static void plot_histogram(Writer *writer, const NoiseQuality *quality, Interval densities)
{
    const Distribution shape = moments_distribution(&quality->values);
    double heights[HISTOGRAM_BINS];
    Point bell[HISTOGRAM_BINS];
    for (int i = 0; i < HISTOGRAM_BINS; i++) {
        const double x = lerp(-1, 1, (i + 0.5) / (double)HISTOGRAM_BINS);
        const double distance = (x - shape.mean) / shape.deviation;
        heights[i] = density(&quality->values, i);
        bell[i] = (Point){x, exp(-square(distance) / 2) / (shape.deviation * sqrt(2 * PI))};
    }
    const NoiseLabel label = label_of(quality->noise);
    const Chart chart =
        chart_begin(writer,
                    &(ChartDef){label.text, CHART_QUARTER, SMALL_HEIGHT, .x = {.range = {-1, 1}},
                                .y = {.range = densities}});
    chart_histogram(&chart, (Interval){-1, 1}, heights, HISTOGRAM_BINS,
                    ink_of(quality->noise.kind));
    chart_line(&chart, bell, HISTOGRAM_BINS, INK_PLAIN);
    chart_end(&chart);
}

void plot_histograms(Writer *writer, const Study *study)
{
    Interval densities = {0, 0};
    for (size_t i = 0; i < study->quality_count; i++) {
        for (int bin = 0; bin < HISTOGRAM_BINS; bin++) {
            interval_add(&densities, density(&study->qualities[i].values, bin));
        }
    }
    group_begin(writer, GROUP_GALLERY);
    for (size_t i = 0; i < study->quality_count; i++) {
        plot_histogram(writer, &study->qualities[i], densities);
    }
    group_end(writer);
}

/* The last point is the first again, half a turn on. */
static Point rose_point(const SlopeRose *rose, int sector)
{
    const double share = (double)rose->sectors[sector % ROSE_SECTORS] / (double)rose->count;
    return (Point){HALF_TURN_DEGREES * sector / ROSE_SECTORS, share * ROSE_SECTORS};
}

void plot_directions(Writer *writer, const Study *study)
{
    Interval shares = INTERVAL_EMPTY;
    for (size_t i = 0; i < study->quality_count; i++) {
        for (int sector = 0; sector < ROSE_SECTORS; sector++) {
            interval_add(&shares, rose_point(&study->qualities[i].slopes, sector).y);
        }
    }
    if (shares.low > shares.high) {
        return;
    }
    page_heading(writer, "Directions");
    page_note(writer,
              "How often slopes face each way, in degrees from the first axis. A noise "
              "that favours no direction lies along 1.");
    group_begin(writer, GROUP_GALLERY);
    for (const NoiseQuality *quality = study->qualities;
         quality < study->qualities + study->quality_count; quality++) {
        if (quality->slopes.count == 0) {
            continue;
        }
        Point points[ROSE_SECTORS + 1];
        for (int sector = 0; sector <= ROSE_SECTORS; sector++) {
            points[sector] = rose_point(&quality->slopes, sector);
        }
        const NoiseLabel label = label_of(quality->noise);
        const Chart chart = chart_begin(
            writer,
            &(ChartDef){label.text, CHART_QUARTER, SMALL_HEIGHT,
                        .x = {.range = {0, HALF_TURN_DEGREES}, .step = HALF_TURN_DEGREES / 4},
                        .y = {.range = shares}});
        chart_level(&chart, 1, INK_GREY);
        chart_line(&chart, points, COUNT_OF(points), ink_of(quality->noise.kind));
        chart_end(&chart);
    }
    group_end(writer);
}

void plot_sources(Writer *writer, const Study *study)
{
    Bar efforts[NOISE_KINDS], bugs[NOISE_KINDS];
    for (size_t i = 0; i < study->source_count; i++) {
        const SourceMeasures *source = &study->sources[i];
        const char *name = noise_kind_name(source->kind);
        efforts[i] = (Bar){name, source->scopes[SCOPE_ALL].effort / 1e3, ink_of(source->kind)};
        bugs[i] = (Bar){name, source->scopes[SCOPE_ALL].bugs, ink_of(source->kind)};
    }
    group_begin(writer, GROUP_COLUMNS);
    chart_bars(writer, &(ChartDef){.title = "Effort with all shared code, in thousands"}, efforts,
               (int)study->source_count);
    chart_bars(writer, &(ChartDef){.title = "Estimated bugs with all shared code"}, bugs,
               (int)study->source_count);
    group_end(writer);
}

typedef struct {
    float values[NOISE_SIDE * NOISE_SIDE];
    uint8_t greys[NOISE_SIDE * NOISE_SIDE];
} NoiseSlice;

static void plot_curve(Writer *writer, Noise noise, const float values[])
{
    Point points[NOISE_SIDE];
    for (int i = 0; i < NOISE_SIDE; i++) {
        points[i] = (Point){CELLS_SHOWN * i / (double)NOISE_SIDE, (double)values[i]};
    }
    const NoiseLabel label = label_of(noise);
    const Chart chart = chart_begin(writer,
                                    &(ChartDef){label.text, CHART_QUARTER, CHART_QUARTER,
                                                .x = {.range = {0, CELLS_SHOWN}, .exact = true},
                                                .y = {.range = {-1, 1}}});
    chart_line(&chart, points, NOISE_SIDE, ink_of(noise.kind));
    chart_end(&chart);
}

static Status plot_noise(Writer *writer, const SimdPath *path, Noise noise, NoiseSlice *slice,
                         Error *error)
{
    const double step = CELLS_SHOWN / (double)NOISE_SIDE;
    const NoiseGrid grid = {.origin = {0, 0, SLICE_OFFSET, SLICE_OFFSET},
                            .step = {step, step, step, step},
                            .shape = {NOISE_SIDE, noise.dims > 1 ? NOISE_SIDE : 1, 1, 1}};
    noise_grid(path, noise, &grid, slice->values);
    if (noise.dims == 1) {
        plot_curve(writer, noise, slice->values);
        return TARSUS_OK;
    }
    for (size_t i = 0; i < COUNT_OF(slice->greys); i++) {
        slice->greys[i] = to_byte(UINT8_MAX * ((double)slice->values[i] + 1) / 2);
    }
    const NoiseLabel label = label_of(noise);
    return page_picture(writer, &(Picture){slice->greys, NOISE_SIDE, NOISE_SIDE, 1, 0}, label.text,
                        error);
}

Status plot_noises(Writer *writer, const Study *study, Error *error)
{
    NoiseSlice *slice = malloc(sizeof *slice);
    Status status = slice != NULL ? TARSUS_OK : FAIL_MEMORY(error);
    group_begin(writer, GROUP_GALLERY);
    for (size_t i = 0; i < study->quality_count && status == TARSUS_OK; i++) {
        status = plot_noise(writer, study->def.path, study->qualities[i].noise, slice, error);
    }
    group_end(writer);
    free(slice);
    return status;
}

Status plot_terrains(Writer *writer, const Study *study, Error *error)
{
    const int side = STUDY_TERRAIN_SIDE;
    Canvas canvas = {side, side, malloc((size_t)side * (size_t)side * CANVAS_CHANNELS)};
    Status status = canvas.pixels != NULL ? TARSUS_OK : FAIL_MEMORY(error);
    group_begin(writer, GROUP_COLUMNS);
    for (size_t i = 0; i < study->terrain_count && status == TARSUS_OK; i++) {
        const TerrainTiming *terrain = &study->terrains[i];
        height_tint_paint(&canvas, terrain->heights, terrain->min, terrain->max);
        status = page_picture(
            writer, &(Picture){canvas.pixels, side, side, CANVAS_CHANNELS, TERRAIN_QUALITY},
            noise_kind_name(terrain->kind), error);
    }
    group_end(writer);
    free(canvas.pixels);
    return status;
}
