/* Estimates the power spectrum of each noise: of a line in 1D, and otherwise of a plane. */
#include "noise_study/measurements.h"

#include "base/scalar.h"

#include <stdlib.h>

#define PICTURE_DECADES 4.0 /* From white, at the greatest power, to black. */

/* A line is cheap and holds few samples, so many of them stand for one square. */
enum { MAX_SQUARES = 4, LINES_FOR_A_SQUARE = 64 };

typedef struct {
    Periodogram periodogram;
    float patch[SPECTRUM_SIDE * SPECTRUM_SIDE];
} SpectrumScratch;

static double power_in_picture(const Periodogram *periodogram, int pixel)
{
    const int first = SPECTRUM_SIDE - SPECTRUM_PICTURE_SIDE / 2;
    return periodogram->power[(first + pixel / SPECTRUM_PICTURE_SIDE) % SPECTRUM_SIDE]
                             [(first + pixel % SPECTRUM_PICTURE_SIDE) % SPECTRUM_SIDE];
}

static void paint(const Periodogram *periodogram, uint8_t picture[SPECTRUM_PICTURE_PIXELS])
{
    double peak = 0;
    for (int i = 0; i < SPECTRUM_PICTURE_PIXELS; i++) {
        peak = greater(peak, power_in_picture(periodogram, i));
    }
    for (int i = 0; i < SPECTRUM_PICTURE_PIXELS; i++) {
        const double decades = log10(power_in_picture(periodogram, i) / peak);
        picture[i] = (uint8_t)(UINT8_MAX * greater(1 + decades / PICTURE_DECADES, 0));
    }
}

static void measure(SpectrumScratch *scratch, const StudyDef *def, NoiseSpectrum *spectrum)
{
    Noise noise = spectrum->noise;
    const bool is_line = noise.dims == 1;
    const int squares = clamp_int((int)(def->samples / COUNT_OF(scratch->patch)), 1, MAX_SQUARES);
    const int patches = is_line ? squares * LINES_FOR_A_SQUARE : squares;
    Periodogram *periodogram = &scratch->periodogram;
    memset(periodogram->power, 0, sizeof periodogram->power);
    periodogram->rows = is_line ? 1 : SPECTRUM_SIDE;
    for (int i = 0; i < patches; i++, noise.seed++) {
        NoiseGrid grid = {.shape = {SPECTRUM_SIDE, (size_t)periodogram->rows, 1, 1}};
        for (int axis = 0; axis < noise.dims; axis++) {
            /* A noise varies with a plane's place in its cells, so the planes are evenly spread. */
            grid.origin[axis] = fmod((i + 0.5) / patches * (axis == NOISE_MAX_DIMS - 1 ? 3 : 1), 1);
            grid.step[axis] = SPECTRUM_CELLS / (double)SPECTRUM_SIDE;
        }
        noise_grid(def->path, noise, &grid, scratch->patch);
        periodogram_add(periodogram, scratch->patch);
    }
    spectrum->rings = periodogram_rings(periodogram);
    const double median = spectrum_median(&spectrum->rings);
    spectrum->median = median / SPECTRUM_CELLS;
    spectrum->low_share = spectrum_share_below(&spectrum->rings, median / 2);
    spectrum->high_share = 1 - spectrum_share_below(&spectrum->rings, 2 * median);
    if (!is_line) {
        paint(periodogram, spectrum->picture);
    }
}

Status measure_spectra(Study *study, Error *error)
{
    Noise noises[STUDY_MAX_NOISES];
    const size_t count = study_list_noises(&study->def, noises);
    study->spectra = calloc(STUDY_MAX_NOISES, sizeof *study->spectra);
    SpectrumScratch *scratch = malloc(sizeof *scratch);
    if (study->spectra == NULL || scratch == NULL) {
        free(scratch);
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++) {
        study->spectra[i].noise = noises[i];
        measure(scratch, &study->def, &study->spectra[i]);
    }
    study->spectrum_count = count;
    free(scratch);
    return TARSUS_OK;
}
