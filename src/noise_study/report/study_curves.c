#include "noise_study/report/study_curves.h"

#include "base/scalar.h"
#include "noise_study/report/study_plots.h"
#include "noise_study/report/thesis.h"
#include "report/html/chart.h"

#define MAX_FREQUENCY_SHOWN ((double)SPECTRUM_PICTURE_SIDE / (2 * SPECTRUM_CELLS))

enum { PANEL_HEIGHT = 240 };

typedef void Panel(Writer *writer, const Study *study, int dims, const char *title);

static void plot_panels(Writer *writer, const Study *study, Panel *panel)
{
    static const char *const titles[NOISE_MAX_DIMS] = {"1D", "2D", "3D", "4D"};
    group_begin(writer, GROUP_COLUMNS);
    for (int dims = 1; dims <= NOISE_MAX_DIMS; dims++) {
        if (study->def.dims[dims - 1]) {
            panel(writer, study, dims, titles[dims - 1]);
        }
    }
    group_end(writer);
}

static void plot_legend(Writer *writer, const Study *study)
{
    group_begin(writer, GROUP_KEYS);
    for (NoiseKind kind = 0; kind < (NoiseKind)NOISE_KINDS; kind++) {
        if (study->def.kinds[kind]) {
            page_key(writer, SWATCH_LINE, ink_of(kind), noise_kind_name(kind));
        }
    }
    group_end(writer);
}

/* Each bar has the colour of the faster noise. */
static void contest_panel(Writer *writer, const Study *study, int dims, const char *title)
{
    Bar bars[VERSION_COUNT];
    for (NoiseVersion version = 0; version < version_count(study); version++) {
        const double speedup = simplex_speedup(contest_of(study, version, dims));
        bars[version] = (Bar){version_name(version), speedup,
                              ink_of(speedup > 1 ? TARSUS_NOISE_SIMPLEX : TARSUS_NOISE_PERLIN)};
    }
    chart_bars(writer, &(ChartDef){title, .x = {.title = "simplex speed over Perlin speed"}}, bars,
               (int)version_count(study));
}

void plot_contests(Writer *writer, const Study *study)
{
    plot_panels(writer, study, contest_panel);
    page_note(writer, "A bar has the colour of the faster noise.");
}

static Point density_point(const DensitySweep *sweep, int index)
{
    return (Point){index, 1e-6 / sweep->durations[index].median};
}

static void density_panel(Writer *writer, const Study *study, int dims, const char *title)
{
    static const char *const names[STUDY_DENSITIES] = {"1", "2", "4", "8", "16", "32", "64"};
    const DensitySweep *end = study->densities + study->density_count;
    Interval rates = {0, 0};
    for (const DensitySweep *sweep = study->densities; sweep < end; sweep++) {
        for (int i = 0; sweep->noise.dims == dims && i < STUDY_DENSITIES; i++) {
            interval_add(&rates, density_point(sweep, i).y);
        }
    }
    const Chart chart = chart_begin(
        writer,
        &(ChartDef){title, .height = PANEL_HEIGHT,
                    .x = {"samples per cell", .names = names, .name_count = STUDY_DENSITIES},
                    .y = {"million samples a second", .range = rates}});
    for (const DensitySweep *sweep = study->densities; sweep < end; sweep++) {
        if (sweep->noise.dims == dims) {
            Point points[STUDY_DENSITIES];
            for (int i = 0; i < STUDY_DENSITIES; i++) {
                points[i] = density_point(sweep, i);
            }
            chart_line(&chart, points, STUDY_DENSITIES, ink_of(sweep->noise.kind));
        }
    }
    chart_end(&chart);
}

void plot_densities(Writer *writer, const Study *study)
{
    plot_legend(writer, study);
    plot_panels(writer, study, density_panel);
}

/*
 * The share of the power for each cycle per cell. Rings hold uneven numbers of frequencies, so each
 * is averaged with its neighbours. Ring 0 is half as wide as the others.
 */
static Point spectrum_point(const NoiseSpectrum *spectrum, int ring)
{
    const double *shares = spectrum->rings.shares;
    double share = ring == 0 ? 2 * shares[0] : shares[ring];
    if (ring > 1 && ring < SPECTRUM_RINGS - 1) {
        share = (shares[ring - 1] + 2 * share + shares[ring + 1]) / 4;
    }
    return (Point){ring / SPECTRUM_CELLS, share * SPECTRUM_CELLS};
}

static void spectrum_panel(Writer *writer, const Study *study, int dims, const char *title)
{
    const NoiseSpectrum *end = study->spectra + study->spectrum_count;
    Interval densities = {0, 0};
    for (const NoiseSpectrum *spectrum = study->spectra; spectrum < end; spectrum++) {
        for (int i = 0; spectrum->noise.dims == dims && i < SPECTRUM_RINGS; i++) {
            interval_add(&densities, spectrum_point(spectrum, i).y);
        }
    }
    const Chart chart =
        chart_begin(writer,
                    &(ChartDef){title, .height = PANEL_HEIGHT,
                                .x = {"cycles per cell", {0, MAX_FREQUENCY_SHOWN}, .exact = true},
                                .y = {"density of power", .range = densities}});
    for (const NoiseSpectrum *spectrum = study->spectra; spectrum < end; spectrum++) {
        if (spectrum->noise.dims == dims) {
            Point points[SPECTRUM_RINGS];
            for (int i = 0; i < SPECTRUM_RINGS; i++) {
                points[i] = spectrum_point(spectrum, i);
            }
            chart_line(&chart, points, SPECTRUM_RINGS, ink_of(spectrum->noise.kind));
        }
    }
    chart_end(&chart);
}

void plot_spectra(Writer *writer, const Study *study)
{
    plot_legend(writer, study);
    plot_panels(writer, study, spectrum_panel);
}

Status plot_spectrum_pictures(Writer *writer, const Study *study, Error *error)
{
    const NoiseSpectrum *spectrum = study->spectra;
    const NoiseSpectrum *end = spectrum + study->spectrum_count;
    while (spectrum < end && spectrum->noise.dims == 1) {
        spectrum++;
    }
    if (spectrum == end) {
        return TARSUS_OK;
    }
    page_note(
        writer,
        "Power by direction, from frequency 0 in the middle to 3 cycles per cell at the edges. "
        "Black is 40 dB below white. A noise that favours no direction is round.");
    group_begin(writer, GROUP_GALLERY);
    for (; spectrum < end; spectrum++) {
        const Picture picture = {spectrum->picture, SPECTRUM_PICTURE_SIDE, SPECTRUM_PICTURE_SIDE, 1,
                                 0};
        TRY(page_picture(writer, &picture, label_of(spectrum->noise).text, error));
    }
    group_end(writer);
    return TARSUS_OK;
}
