/* The keys of a scene whose map is a chart of climates, with four biomes on it. */
#ifndef TERRAIN_CLIMATE_CHART_H
#define TERRAIN_CLIMATE_CHART_H

/* The temperature runs from −10 to 10 along X, and the moisture from 0 to 1 along Z. */
#define CHART(kinds)                                                                               \
    "'terrain': {'resolution': 201, 'height': 1}, 'biomes': {'temperature_fade': 2, "              \
    "'moisture_fade': 0.1, "                                                                       \
    "'temperature': {'type': 'multiply', 'inputs': [{'type': 'position'}, 20]}, "                  \
    "'moisture': {'type': 'add', 'inputs': [{'type': 'position', 'axis': 'z'}, 0.5]}, "            \
    "'kinds': {" kinds "}}"

/* There is a gap from 0 to 4 °C in the wet half, and `oasis` overlaps `dry`. */
#define FOUR                                                                                       \
    CHART("'cold': {'temperature': {'max': 0}, 'colour': '#0000ff', "                              \
          "'plants': [{'name': 'fir', 'spacing': 3}]}, "                                           \
          "'dry': {'temperature': {'min': 0}, 'moisture': {'max': 0.5}, 'colour': '#ff0000', "     \
          "'relief': 3}, "                                                                         \
          "'wet': {'temperature': {'min': 4}, 'moisture': {'min': 0.5}, 'colour': '#00ff00', "     \
          "'plants': [{'name': 'palm', 'spacing': 3, 'density': 0.5}]}, "                          \
          "'oasis': {'temperature': {'min': 6}, 'moisture': {'max': 0.2}, 'colour': '#000000'}")

#endif
