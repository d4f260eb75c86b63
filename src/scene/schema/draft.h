/*
 * The draft: the structs that a scene's keys are read into while it loads. Each file, --set and
 * event changes the draft in place. It is then "linked": its names and files are resolved into the
 * definitions that the simulation uses.
 */
#ifndef SCENE_SCHEMA_DRAFT_H
#define SCENE_SCHEMA_DRAFT_H

#include "formats/elevation/layout.h"
#include "formats/json/json.h"
#include "planet/viewer.h"
#include "scene/version.h"
#include "sim/sim.h"
#include "terrain/graph/graph.h"
#include "terrain/surface/surface.h"

enum {
    MAX_OBSTACLES = 100000,
    MAX_TARGETS = 100000, /* In the path, and again in the paths of all events together. */
    MAX_EVENTS = 10000,
    MAX_NAMED_NODES = 1000,
    MAX_BIOME_NODES = 400,      /* The named nodes that biomes are lowered to. */
    MAX_SCENE_NODES = 200000,   /* In the graphs of the scene and of all its events together. */
    MAX_WRITTEN_NODES = 500000, /* Counts references by name, and nodes later replaced. */
    MAX_NAME_BYTES = 200
};

typedef struct {
    void *items;
    int count;
} List;

typedef struct {
    const char *path; /* Relative to the current folder. NULL if no file is given. */
    bool is_absolute; /* Whether the scene gave an absolute path. */
    SourceLocation where;
} FileName;

typedef struct {
    ObstacleDef def; /* Without its mesh, which is read from `file`. */
    FileName file;
} ObstacleDraft;

/*
 * A terrain node, or a reference to a named one. A number that has no default is NaN until it is
 * given.
 */
typedef struct NodeDraft {
    Node node;
    struct NodeDraft *input;
    struct NodeDraft *rainfall, *hardness; /* NULL for 1. */
    bool has_resolution;                   /* Whether the scene gave the key. */
    List inputs;                           /* Of NodeDraft. */
    List points;                           /* Of CurvePoint. */
    FileName file;
    ElevationLayout layout;
    const char *reference; /* The name referred to, or NULL if this is a node itself. */
    SourceLocation where;  /* Of the reference, or of the latest change to the node's own keys. */
} NodeDraft;

typedef struct {
    const char *name;
    NodeDraft draft;
} NamedNode;

typedef struct {
    const Json *given;    /* As written in the file. Valid only while loading, like `settings`. */
    Json *settings;       /* What --set adds: members with dotted keys, in order. */
    const char *resolved; /* A JSON object with the whole new value of each key that changes. */
    const char *spider_keys; /* The same for the keys of `spider` alone, if any change. */
} Changes;

typedef struct {
    const Json *rows; /* The first, as written in the file. Valid only while loading. */
    Call *items;
    int count;
} CallList;

typedef struct {
    double time;
    Changes set;
    double jump; /* 0 if it is not given, and NaN once that is resolved. */
} EventDraft;

typedef struct {
    double sea_level;
    Gradient sea_colour;
    bool atmosphere;
    WaterStyle water;
    List colours, splat; /* Of LayerDraft, in surface_keys.c. */
} SurfaceDraft;

typedef enum { AXIS_TEMPERATURE, AXIS_MOISTURE, CLIMATE_AXES } ClimateAxis;

typedef struct {
    bool is_given;
    Climate climate; /* Without its sea level. */
    NodeDraft axes[CLIMATE_AXES], noise;
    double fades[CLIMATE_AXES], fraying;
    List kinds; /* Of BiomeDraft. */
    List nodes; /* Of NamedNode, from biomes_lower(). */
} BiomesDraft;

/* One of a leg's `joints`. Angles are in degrees. */
typedef struct {
    Vec3 axis, bone;
    double min, max;
    double rest;      /* NaN if it is not given. */
    double max_speed; /* 0 for no limit. */
} JointDraft;

typedef struct {
    Vec3 hip;
    double rest[2];
    bool mirror;
    Bones bone_lengths;
    Vec3 pole;
    List joints; /* Of JointDraft. */
} LegDraft;

typedef struct {
    FileName file;
    List feet; /* Of const char *. */
    double facing, scale;
    Vec3 origin;
    struct Gltf *gltf; /* The file once it is read, if it is glTF. */
} ModelDraft;

typedef struct {
    SpiderDef def;        /* Its body_box is zero while it follows the body's width and length. */
    double scale;         /* 1 once the build has been multiplied by it. */
    double applied_scale; /* What `scale` was, for the keys that events set. */
    List legs;            /* Of LegDraft. */
    ModelDraft model;
} SpiderDraft;

_Static_assert(offsetof(SpiderDraft, def) == 0, "the table of keys has offsets in both");

/* The key that gives the spider its legs, or NULL if they follow from `pairs_of_legs`. */
static inline const char *leg_source_key(const SpiderDraft *spider)
{
    return spider->legs.count > 0 ? "legs" : spider->model.file.path != NULL ? "model" : NULL;
}

typedef enum { EXPECT_NOTHING, EXPECT_VALUE, EXPECT_NULL, EXPECT_BOUNDS } ExpectationKind;

/* One entry of `expect`. */
typedef struct {
    ExpectationKind kind;
    double number, min, max; /* A bound that is not given is NaN. */
    Outcome outcome;
    uint64_t hash;
} Expectation;

typedef struct {
    int version;
    const char *name;
    double rate, duration;
    int record_every;
    bool is_realtime;
    TerrainDef terrain; /* Without its graph, which is linked from `height` and `nodes`. */
    NodeDraft height;
    List nodes;         /* Of NamedNode. */
    List lod_distances; /* Of double. */
    SurfaceDraft surface;
    BiomesDraft biomes;
    List plants;    /* Of SpeciesDraft. */
    List obstacles; /* Of ObstacleDraft. */
    SpiderDraft spider;
    GoalKind goal_kind; /* Which of `path`, `drive` and `wander` was set last. */
    List path;          /* Of Place. Empty for the other kinds of goal. */
    double drive_velocity[2], drive_turn;
    double wander_radius;
    double target_speed;
    ViewerDef viewer; /* Without its path. */
    List viewer_path; /* Of Vec3. */
    List events;      /* Of EventDraft. */
    CallList calls;
    Expectation expect[SUMMARY_METRIC_COUNT];
} SceneDraft;

static inline bool body_box_follows(const SpiderDef *spider)
{
    return spider->body_box.x == 0;
}

/* Returns `spider` with the default body_box filled in, if the scene has not set one. */
static inline SpiderDef spider_with_body_box(SpiderDef spider)
{
    /*
     * Multiplying by fifths avoids a rounding error: 2.2 · 0.75 would print as 1.6500000000000001.
     */
    const double fifths_of_width = 11;
    const double fifths_of_length = 16;
    if (body_box_follows(&spider)) {
        spider.body_box = vec(spider.body_width * fifths_of_width / 5, 1,
                              spider.body_length * fifths_of_length / 5);
    }
    return spider;
}

#endif
