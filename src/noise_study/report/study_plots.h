/* The charts and pictures of the noise study. Each noise has one colour in all of them. */
#ifndef NOISE_STUDY_REPORT_STUDY_PLOTS_H
#define NOISE_STUDY_REPORT_STUDY_PLOTS_H

#include "io/writer.h"
#include "noise_study/study.h"
#include "report/html/page.h"

#include <stdio.h>

enum { PLOT_LABEL_SIZE = 64 };

typedef struct {
    char text[PLOT_LABEL_SIZE];
} NoiseLabel;

static inline NoiseLabel label_of(Noise noise)
{
    NoiseLabel label;
    snprintf(label.text, sizeof label.text, "%s %dD", noise_kind_name(noise.kind), noise.dims);
    return label;
}

static inline Ink ink_of(NoiseKind kind)
{
    return series_ink((int)kind);
}

void plot_timings(Writer *writer, const Study *study);
void plot_histograms(Writer *writer, const Study *study);
void plot_directions(Writer *writer, const Study *study);
void plot_sources(Writer *writer, const Study *study);
Status plot_noises(Writer *writer, const Study *study, Error *error);
Status plot_terrains(Writer *writer, const Study *study, Error *error);

#endif
