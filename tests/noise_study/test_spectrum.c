/* The Fourier transform and the power spectrum against closed forms. */
#include "base/random.h"
#include "base/scalar.h"
#include "noise_study/measurements.h"
#include "support/suite.h"

/* The transform of r^n is a geometric series: (1 − r^N) / (1 − r e^(−2πik/N)). */
START_TEST(a_decay_transforms_to_its_closed_form)
{
    const double r = 0.99;
    Phasor row[1][SPECTRUM_SIDE];
    for (int n = 0; n < SPECTRUM_SIDE; n++) {
        row[0][n] = (Phasor){pow(r, n), 0};
    }
    fourier_transform(row, 1);
    for (int k = 0; k < SPECTRUM_SIDE; k++) {
        const double angle = 2 * PI * k / (double)SPECTRUM_SIDE;
        const Phasor below = {1 - r * cos(angle), r * sin(angle)};
        const double scale = (1 - pow(r, SPECTRUM_SIDE)) / (square(below.re) + square(below.im));
        ck_assert_double_eq_tol(row[0][k].re, scale * below.re, 1e-10);
        ck_assert_double_eq_tol(row[0][k].im, -scale * below.im, 1e-10);
    }
}
END_TEST

static Periodogram periodogram;
static float patch[SPECTRUM_SIDE * SPECTRUM_SIDE];

static void add_wave(int rows, int along_x, int along_y)
{
    for (int y = 0; y < rows; y++) {
        for (int x = 0; x < SPECTRUM_SIDE; x++) {
            patch[y * SPECTRUM_SIDE + x] =
                (float)(3 + cos(2 * PI * (along_x * x + along_y * y) / (double)SPECTRUM_SIDE + 1));
        }
    }
    memset(&periodogram, 0, sizeof periodogram);
    periodogram.rows = rows;
    periodogram_add(&periodogram, patch);
}

/* A Hann window spreads a wave over three frequencies, with amplitudes of 1/4, 1/2 and 1/4. */
START_TEST(a_wave_has_its_power_at_its_frequency)
{
    add_wave(1, 20, 0);
    RadialSpectrum rings = periodogram_rings(&periodogram);
    ck_assert_double_eq_tol(rings.shares[20], 2.0 / 3, 1e-6);
    ck_assert_double_eq_tol(spectrum_share_below(&rings, 19.5), 1.0 / 6, 1e-6);
    ck_assert_double_eq_tol(spectrum_median(&rings), 20, 1e-6);
    add_wave(SPECTRUM_SIDE, 30, 40);
    ck_assert_double_eq_tol(sqrt(periodogram.power[40][30]) / square(SPECTRUM_SIDE), 1.0 / 8, 1e-6);
    rings = periodogram_rings(&periodogram);
    ck_assert_double_eq_tol(spectrum_median(&rings), 50, 1e-3);
}
END_TEST

/* Its power is even over the square of frequencies, so a disc holds its share of the area. */
START_TEST(white_noise_has_a_flat_spectrum)
{
    Random random = {.seed = 1};
    for (size_t i = 0; i < COUNT_OF(patch); i++) {
        patch[i] = (float)random_unit(&random);
    }
    memset(&periodogram, 0, sizeof periodogram);
    periodogram.rows = SPECTRUM_SIDE;
    periodogram_add(&periodogram, patch);
    const RadialSpectrum rings = periodogram_rings(&periodogram);
    ck_assert_double_eq_tol(spectrum_share_below(&rings, (double)SPECTRUM_SIDE / 4.0), PI / 16,
                            0.015);
}
END_TEST

/* Perlin noise's figures are from NumPy's transform of 256² cells, with another seed. */
START_TEST(wavelet_noise_leaks_less_than_perlin_noise)
{
    Study study = {.def = {.kinds = {[TARSUS_NOISE_PERLIN] = true, [TARSUS_NOISE_WAVELET] = true},
                           .dims = {false, true},
                           .samples = STUDY_SAMPLES}};
    ck_assert_int_eq(simd_path_choose(&study.def.path, NULL), TARSUS_OK);
    ck_assert_int_eq(measure_spectra(&study, NULL), TARSUS_OK);
    ck_assert_double_eq_tol(study.spectra[0].median, 0.605, 0.02);
    ck_assert_double_eq_tol(study.spectra[0].low_share, 0.060, 0.015);
    ck_assert_double_lt(study.spectra[1].low_share, 0.01);
    study_free(&study);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_decay_transforms_to_its_closed_form);
    tcase_add_test(tests, a_wave_has_its_power_at_its_frequency);
    tcase_add_test(tests, white_noise_has_a_flat_spectrum);
    tcase_add_test(tests, wavelet_noise_leaks_less_than_perlin_noise);
}
