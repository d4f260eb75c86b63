/*
 * The noise study's charts that have one panel for each number of dimensions: speed beside the
 * thesis, speed against samples per cell, and power spectra.
 */
#ifndef NOISE_STUDY_REPORT_STUDY_CURVES_H
#define NOISE_STUDY_REPORT_STUDY_CURVES_H

#include "io/writer.h"
#include "noise_study/study.h"

void plot_contests(Writer *writer, const Study *study);
void plot_densities(Writer *writer, const Study *study);
void plot_spectra(Writer *writer, const Study *study);
Status plot_spectrum_pictures(Writer *writer, const Study *study, Error *error);

#endif
