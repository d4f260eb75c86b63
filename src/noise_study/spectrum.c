#include "noise_study/spectrum.h"

#include "base/trig.h"

static SinCos turn_of(int step)
{
    return sincos_degrees(360.0 * step / (double)SPECTRUM_SIDE);
}

static void swap(Phasor *a, Phasor *b)
{
    const Phasor first = *a;
    *a = *b;
    *b = first;
}

/* Cooley and Tukey's radix-2 method. */
static void transform_row(Phasor row[], const SinCos turns[])
{
    for (int i = 1, reversed = 0; i < SPECTRUM_SIDE; i++) {
        int bit = SPECTRUM_SIDE;
        do {
            bit /= 2;
            reversed ^= bit;
        } while ((reversed & bit) == 0);
        if (i < reversed) {
            swap(&row[i], &row[reversed]);
        }
    }
    for (size_t half = 1; half < SPECTRUM_SIDE; half *= 2) {
        const size_t stride = SPECTRUM_SIDE / (2 * half);
        for (Phasor *even = row; even < row + SPECTRUM_SIDE; even += 2 * half) {
            for (size_t k = 0; k < half; k++) {
                const SinCos turn = turns[k * stride];
                const Phasor odd = even[k + half];
                const Phasor turned = {odd.re * turn.cos + odd.im * turn.sin,
                                       odd.im * turn.cos - odd.re * turn.sin};
                even[k + half] = (Phasor){even[k].re - turned.re, even[k].im - turned.im};
                even[k] = (Phasor){even[k].re + turned.re, even[k].im + turned.im};
            }
        }
    }
}

void fourier_transform(Phasor rows[][SPECTRUM_SIDE], int count)
{
    SinCos turns[SPECTRUM_SIDE / 2];
    for (int i = 0; i < SPECTRUM_SIDE / 2; i++) {
        turns[i] = turn_of(i);
    }
    for (int i = 0; i < count; i++) {
        transform_row(rows[i], turns);
    }
}

/* A square is stored transposed, so that transforming it and transposing it again leaves it
 * upright. */
static void apply_window(Periodogram *periodogram, const float patch[])
{
    const int rows = periodogram->rows;
    double window[SPECTRUM_SIDE];
    for (int i = 0; i < SPECTRUM_SIDE; i++) {
        window[i] = (1 - turn_of(i).cos) / 2;
    }
    double mean = 0;
    for (int i = 0; i < rows * SPECTRUM_SIDE; i++) {
        mean += (double)patch[i];
    }
    mean /= rows * SPECTRUM_SIDE;
    for (int y = 0; y < rows; y++) {
        for (int x = 0; x < SPECTRUM_SIDE; x++) {
            const double value = ((double)patch[y * SPECTRUM_SIDE + x] - mean) * window[x];
            if (rows == 1) {
                periodogram->work[0][x] = (Phasor){value, 0};
            } else {
                periodogram->work[x][y] = (Phasor){value * window[y], 0};
            }
        }
    }
}

void periodogram_add(Periodogram *periodogram, const float patch[])
{
    const int rows = periodogram->rows;
    Phasor(*work)[SPECTRUM_SIDE] = periodogram->work;
    apply_window(periodogram, patch);
    fourier_transform(work, rows);
    if (rows > 1) {
        for (int y = 0; y < rows; y++) {
            for (int x = 0; x < y; x++) {
                swap(&work[y][x], &work[x][y]);
            }
        }
        fourier_transform(work, rows);
    }
    for (int y = 0; y < rows; y++) {
        for (int x = 0; x < SPECTRUM_SIDE; x++) {
            periodogram->power[y][x] += square(work[y][x].re) + square(work[y][x].im);
        }
    }
}

static double frequency_at(int index)
{
    return index < SPECTRUM_SIDE / 2 ? index : index - SPECTRUM_SIDE;
}

RadialSpectrum periodogram_rings(const Periodogram *periodogram)
{
    RadialSpectrum spectrum = {0};
    double total = 0;
    for (int y = 0; y < periodogram->rows; y++) {
        for (int x = 0; x < SPECTRUM_SIDE; x++) {
            const long ring = lround(sqrt(square(frequency_at(x)) + square(frequency_at(y))));
            total += periodogram->power[y][x];
            if (ring < SPECTRUM_RINGS) {
                spectrum.shares[ring] += periodogram->power[y][x];
            }
        }
    }
    for (int ring = 0; ring < SPECTRUM_RINGS; ring++) {
        spectrum.shares[ring] /= total;
    }
    return spectrum;
}

double spectrum_share_below(const RadialSpectrum *spectrum, double frequency)
{
    double share = 0;
    for (int ring = 0; ring < SPECTRUM_RINGS; ring++) {
        share += spectrum->shares[ring] * clamp(frequency - (ring - 0.5), 0, 1);
    }
    return share;
}

double spectrum_median(const RadialSpectrum *spectrum)
{
    double left = 0.5;
    for (int ring = 0; ring < SPECTRUM_RINGS; ring++) {
        if (spectrum->shares[ring] >= left) {
            return ring - 0.5 + left / spectrum->shares[ring];
        }
        left -= spectrum->shares[ring];
    }
    return (double)NAN;
}
