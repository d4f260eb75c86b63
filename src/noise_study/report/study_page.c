#include "noise_study/report/study_page.h"

#include "noise_study/report/study_curves.h"
#include "noise_study/report/study_plots.h"
#include "noise_study/report/study_tables.h"
#include "report/html/page.h"

static void put_machine(Writer *writer, const Study *study)
{
    group_begin(writer, GROUP_TILES);
    page_tile(writer, "CPU", study->cpu, INK_PLAIN);
    page_tile(writer, "Code path", simd_path_name(study->def.path), INK_PLAIN);
    page_tile(writer, "Compiler", study->compiler, INK_PLAIN);
    page_tile(writer, "Samples", short_number((double)study->def.samples, 1).text, INK_PLAIN);
    group_end(writer);
}

static void put_conclusion(Writer *writer, const TextTable *findings)
{
    if (text_table_rows(findings) == 0) {
        return;
    }
    section_begin(writer, "Conclusion", NULL);
    markup(writer, "<ul>\n");
    for (size_t row = 0; row < text_table_rows(findings); row++) {
        char digits[TEXT_TABLE_NUMBER_SIZE];
        markup(writer, "<li>%s</li>\n",
               text_table_cell_text(findings, row, 0, FORMAT_TABLE, digits));
    }
    markup(writer, "</ul>\n");
    section_end(writer);
}

static void put_speed(Writer *writer, const Study *study, const TextTable tables[])
{
    section_begin(
        writer, "Speed",
        "On one thread, as the median of interleaved repeats. A longer bar is faster. The "
        "spread is from the repeats' first quartile to their third.");
    plot_timings(writer, study);
    if (study_scaled_timings(study) > 0) {
        page_note(writer, "To save time, the slowest ran on part of the samples.");
    }
    if (text_table_rows(&tables[STUDY_RATIOS]) > 0) {
        page_heading(writer, "Simplex time over Perlin time");
        page_note(writer, "Under 1, simplex noise is the faster.");
        page_text_table(writer, &tables[STUDY_RATIOS]);
    }
    markup(writer, "<details><summary>Every timing</summary>\n");
    page_text_table(writer, &tables[STUDY_TIMINGS]);
    markup(writer, "</details>\n");
    section_end(writer);
}

static void put_thesis(Writer *writer, const Study *study, const TextTable *contests)
{
    if (text_table_rows(contests) > 0) {
        section_begin(writer, "Speed beside the thesis", THESIS_NOTE);
        plot_contests(writer, study);
        page_text_table(writer, contests);
        section_end(writer);
    }
}

static void put_density(Writer *writer, const Study *study, const TextTable *rates)
{
    section_begin(writer, "Speed against samples per cell", DENSITY_NOTE);
    plot_densities(writer, study);
    page_text_table(writer, rates);
    section_end(writer);
}

static Status put_spectra(Writer *writer, const Study *study, const TextTable *spectra,
                          Error *error)
{
    section_begin(writer, "Power spectra", SPECTRA_NOTE);
    plot_spectra(writer, study);
    TRY(plot_spectrum_pictures(writer, study, error));
    page_text_table(writer, spectra);
    section_end(writer);
    return TARSUS_OK;
}

static void put_shape(Writer *writer, const Study *study, const TextTable *statistics)
{
    section_begin(writer, "Shape",
                  "The density of each noise's values. The line is the Gaussian with the same mean "
                  "and deviation.");
    plot_histograms(writer, study);
    plot_directions(writer, study);
    page_heading(writer, "Statistics");
    page_note(writer,
              "A Gaussian has skew and kurtosis 0. The last two columns are root mean "
              "squares; the lattice is the noise's own.");
    page_text_table(writer, statistics);
    section_end(writer);
}

static Status put_page(Writer *writer, const Study *study, const TextTable tables[], Error *error)
{
    page_begin(writer, "Tarsus bench", "Noise study");
    put_machine(writer, study);
    put_conclusion(writer, &tables[STUDY_CONCLUSION]);
    put_speed(writer, study, tables);
    put_thesis(writer, study, &tables[STUDY_THESIS]);
    put_density(writer, study, &tables[STUDY_DENSITY_RATES]);

    section_begin(writer, "The noises",
                  "From black at −1 to white at 1, over the same stretch of each. In 3D and 4D the "
                  "picture is a slice.");
    TRY(plot_noises(writer, study, error));
    section_end(writer);
    put_shape(writer, study, &tables[STUDY_STATISTICS]);
    TRY(put_spectra(writer, study, &tables[STUDY_SPECTRA], error));

    section_begin(writer, "Terrain", "The same four layers, built from each noise in 2D.");
    TRY(plot_terrains(writer, study, error));
    page_text_table(writer, &tables[STUDY_TERRAIN]);
    section_end(writer);

    section_begin(writer, "Halstead measures", SCOPES_NOTE);
    plot_sources(writer, study);
    page_text_table(writer, &tables[STUDY_SCOPES]);
    page_heading(writer, "Each noise's own file");
    page_text_table(writer, &tables[STUDY_HALSTEAD]);
    section_end(writer);
    page_end(writer);
    return TARSUS_OK;
}

Status study_page_save(AtomicDir *folder, const Study *study, Error *error)
{
    Writer *writer = NULL;
    TRY(atomic_dir_add(folder, "report.html", &writer, error));
    TextTable tables[STUDY_TABLE_COUNT];
    Status status = study_tables_fill(study, tables, error);
    if (status == TARSUS_OK) {
        status = put_page(writer, study, tables, error);
    }
    study_tables_free(tables);
    return status;
}
