/* The charts and pictures of the noise study. Each noise has one colour in all of them. */
#ifndef NOISE_STUDY_STUDY_PLOTS_H
#define NOISE_STUDY_STUDY_PLOTS_H

#include "io/writer.h"
#include "noise_study/study.h"

void plot_timings(Writer *writer, const Study *study);
void plot_histograms(Writer *writer, const Study *study);
void plot_directions(Writer *writer, const Study *study);
void plot_sources(Writer *writer, const Study *study);
Status plot_noises(Writer *writer, const Study *study, Error *error);
Status plot_terrains(Writer *writer, const Study *study, Error *error);

#endif
