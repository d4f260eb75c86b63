#include "cli/faults/jobs.h"

#include "base/hash.h"
#include "base/scalar.h"
#include "inject/inject.h"

#include <dirent.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { SYSTEM_FAILED = 3, SIGNALLED = 128 };

#define SWEEP "batch small.json --vary seed=1,2 --outputs body"
#define WATERED                                                                                    \
    "small.json --set 'terrain.height={\"type\": \"rivers\", \"resolution\": 33, \"lakes\": 1, "   \
    "\"input\": {\"type\": \"fbm\"}}' --set surface.sea_level=-99"

const Job jobs[] = {
    {"mkdir to", "validate rich.json --set spider.step_gap=1.2", PRINTS},
    {"mkdir to", "validate models.json", PRINTS},
#ifdef HAVE_EXPAT
    {"mkdir to; cp \"$ROOT\"/tests/data/biped.urdf \"$ROOT\"/tests/data/tiles.dae .",
     "validate small.json --set version=2 --set spider.model.file=biped.urdf", PRINTS},
#endif
    {"mkdir to", "schema", PRINTS},
    {"mkdir to", "halstead code --functions --tokens --format json", PRINTS},
    {"tarsus run small.json --outputs body,feet -o to",
     "run rich.json --outputs body,joints,events,gltf -o to", REPLACES},
    {"mkdir to", "run small.json --outputs heightmap -o to/new/er", REPLACES},
    {"mkdir to; cp \"$ROOT\"/tests/data/control.json .",
     "run control.json --set terrain.resolution=3 --set simulation.rate=1 --outputs gltf -o to",
     REPLACES},
    {"mkdir to", "run rich.json --outputs report -o to", REPLACES},
    {"tarsus heightmap small.json -o to/m.png", "heightmap rich.json -o to/m.png", REPLACES},
    {"tarsus heightmap small.json -o to/m.r16 --tile 5", "heightmap rich.json -o to/m.r16 --tile 9",
     REPLACES},
    {"tarsus heightmap small.json -o to/m.exr --tile 9",
     "heightmap small.json -o to/m.exr --resolution 18x9 --tile 9 --no-overlap", REPLACES},
#ifdef HAVE_TIFF
    {"tarsus heightmap small.json -o to/m.tif", "heightmap small.json -o to/m.tif --resolution 150",
     REPLACES},
    {"mkdir to", "heightmap planet.json -o to/m.tif --resolution 5", REPLACES},
#endif
    {"mkdir to", "heightmap rich.json -o to/m.png --style colour", REPLACES},
    {"mkdir to", "heightmap rivers.json -o to/m.r32 --node masks", REPLACES},
    {"mkdir to", "run planet.json --outputs feet,report,gltf -o to", REPLACES},
    {"mkdir to", "render planet.json -o to/r.png --resolution 8 --at end,0", REPLACES},
    {"mkdir to", "graph planet.json -o to/g.svg", REPLACES},
    {"mkdir to; echo earlier > to/lod.csv", "fly planet.json -o to", REPLACES},
    {"mkdir to; echo earlier > to/p.csv", "plants planet.json -o to/p.csv", REPLACES},
    {"mkdir to", "mesh planet.json -o to/m.glb", REPLACES},
    {"mkdir to; echo earlier > to/r.csv", "rivers " WATERED " -o to/r.csv", REPLACES},
    {"mkdir to", "mesh " WATERED " -o to/m.glb", REPLACES},
    {"mkdir to; echo earlier > to/s.hlsl", "shader " WATERED " -o to/s.hlsl", REPLACES},
    {"mkdir to", "shader planet.json -o to/s.glsl", REPLACES},
    {"mkdir to", "heightmap " WATERED " -o to/m.png --style colour --resolution 9", REPLACES},
    {"mkdir to", "mesh planet.json -o to/m.obj --icosphere --level 1", REPLACES},
    {"mkdir to", "mesh planet.json -o to/m.glb --icosphere --level 1 --textures 32", REPLACES},
    {"mkdir to", "mesh planet.json -o to/m.glb --textures 32", REPLACES},
    {"mkdir to", "mesh small.json -o to/m.glb --textures 32", REPLACES},
    {"mkdir to", "heightmap planet.json -o to/m.png --projection cube --resolution 4", REPLACES},
    {"tarsus mesh small.json -o to/m.glb", "mesh rich.json -o to/m.glb", REPLACES},
    {"tarsus mesh small.json -o to/m.obj", "mesh rich.json -o to/m.obj", REPLACES},
    {"tarsus clip small.json -o to/c.glb",
     "clip small.json -o to/c.glb --root-motion --set spider.pairs_of_legs=1", REPLACES},
    {"mkdir to; cp \"$ROOT\"/scenes/beetle.gltf .",
     "clip small.json -o to/c.glb --set version=2 --set spider.model.file=beetle.gltf", REPLACES},
    {"tarsus graph small.json -o to/g.svg", "graph rich.json -o to/g.svg", REPLACES},
    {"mkdir to; echo earlier > to/r.png", "render rich.json -o to/r.png --resolution 16 --at 0,end",
     REPLACES},
    {"mkdir to", "render small.json -o to/r.png --resolution 16 --animate", REPLACES},
    {"tarsus check small.json --baseline to --update",
     "check small.json --set seed=2 --baseline to --update", REPLACES},
    {"mkdir to; tarsus check small.json --baseline kept --update",
     "check small.json --baseline kept --junit to/new/j.xml", TIMES},
    {"mkdir to; echo earlier > to/bench.txt", "bench --noise value --dims 1 --samples 1 -o to",
     TIMES},
    {"mkdir to", "halstead code --functions --max volume=1000 --junit to/j.xml", REPLACES},
    {"mkdir to", "bench --noise value --dims 1 --samples 1 --baseline to/speed.json --update",
     TIMES},
    {"mkdir to; tarsus bench --noise value --dims 1 --samples 1 --baseline speed.json --update",
     "bench --samples 1 --baseline speed.json --tolerance 1e6 --junit to/j.xml", TIMES},
    {"mkdir to", "init --from squares.gltf -o to/scene.json", REPLACES},
    {"mkdir to", "init ruins -o to/scene.json", REPLACES},
    {"mkdir to; echo 'ncols 3 nrows 2 cellsize 30 1 2 nan 4 5 6' > g.asc; "
     "echo 'Units FEET' > g.prj",
     "init --from g.asc -o to/scene.json", REPLACES},
    {"mkdir to; printf '\\1\\2\\200\\0\\1\\3\\1\\4' > N35E138.hgt",
     "init --from N35E138.hgt -o to/scene.json", REPLACES},
#ifdef HAVE_TIFF
    {"mkdir to; gdal_translate -q -a_srs EPSG:2277 -a_ullr 0 300 300 0 -a_nodata 0 -a_scale 0.001 "
     "-co COMPRESS=LZW ground.png g.tif",
     "init --from g.tif -o to/scene.json", REPLACES},
#endif
#ifdef HAVE_EXR
    {"mkdir to; tarsus heightmap small.json -o g.exr", "init --from g.exr -o to/scene.json",
     REPLACES},
#endif
    {"mkdir to", SWEEP " -o to", RESUMES},
    {"tarsus " SWEEP " -o to; : >to/runs/2/body.csv", SWEEP " -o to", RESUMES},
    {"mkdir to; for k in 1 2; do tarsus " SWEEP " --shard $k/2 -o shard$k; done",
     "merge shard1 shard2 -o to", RESUMES},
};

const int job_count = COUNT_OF(jobs);

static const char small_scene[] =
    "{\"simulation\": {\"duration\": 0.2}, \"path\": [[0, 6]],\n"
    " \"terrain\": {\"size\": 40, \"resolution\": 17, \"height\": {\"type\": \"fbm\"}}}\n";

static const char rich_scene[] =
    "{\"extends\": \"small.json\", \"name\": \"rich\", \"expect\": {\"teleports\": 0},\n"
    " \"terrain\": {\"height\": {\"type\": \"add\", \"inputs\": [\"png\", \"raw\", \"worn\"]},\n"
    "  \"nodes\": {\"png\": {\"type\": \"image\", \"file\": \"ground.png\"},\n"
    "   \"raw\": {\"type\": \"image\", \"file\": \"ground.r16\"},\n"
    "   \"worn\": {\"type\": \"erode\", \"resolution\": 17,\n"
    "    \"input\": {\"type\": \"volcanoes\", \"ejecta\": 50, \"resolution\": 17}}}},\n"
    " \"obstacles\": [{\"type\": \"mesh\", \"file\": \"ramp.obj\", \"center\": [-12, 0, 12]},\n"
    "  {\"center\": [12, 2, 0], \"motion\": {\"to\": [12, 4, 0], \"period\": 4}}],\n"
    " \"plants\": [{\"model\": \"rock\", \"size\": 1}],\n"
    " \"events\": [{\"time\": 0.1,\n"
    "  \"set\": {\"spider.pairs_of_legs\": 3, \"terrain.height_scale\": 0.9}}]}\n";

static const char planet_scene[] =
    "{\"simulation\": {\"duration\": 0.2}, \"path\": [[1, 1]], \"plants\": [{\"spacing\": 30}],\n"
    " \"viewer\": {\"path\": [[0, 0, 400], [0, 0, 70], [0, 0, 400]], \"speed\": 4000},\n"
    " \"terrain\": {\"shape\": \"planet\", \"radius\": 60, \"patch_resolution\": 5,\n"
    "  \"height\": {\"type\": \"fbm\"}},\n"
    " \"events\": [{\"time\": 0.1, \"set\": {\"terrain.height_scale\": 0.9}}]}\n";

static const char rivers_scene[] =
    "{\"terrain\": {\"resolution\": 9, \"nodes\": {\"noise\": {\"type\": \"fbm\", \"frequency\": "
    "3},\n"
    " \"land\": {\"type\": \"rivers\", \"input\": \"noise\", \"rainfall\": 2, \"resolution\": 9},\n"
    " \"masks\": {\"type\": \"flow\", \"input\": {\"type\": \"occlusion\", \"input\": "
    "\"land\"}}}}}\n";

static const char models_scene[] =
    "{\"extends\": \"small.json\", \"obstacles\": [\n"
    " {\"type\": \"mesh\", \"file\": \"squares.gltf\", \"center\": [12, 5, 12]},\n"
    " {\"type\": \"mesh\", \"file\": \"beside.gltf\", \"center\": [12, 5, -12]},\n"
    " {\"type\": \"mesh\", \"file\": \"ground.glb\", \"center\": [0, -50, 0]},\n"
    " {\"type\": \"mesh\", \"file\": \"wedge.stl\", \"center\": [-12, 5, 12]}]}\n";

/* beside.gltf has its buffer in a file of its own. */
static void save_models(void)
{
    file_write("models.json", models_scene);
    expect_exit(0,
                "cp \"$ROOT/tests/data/squares.gltf\" \"$ROOT/tests/data/wedge.stl\" . && "
                "tarsus mesh small.json --set terrain.resolution=2 -o ground.glb && "
                "sed -n 's/.*base64,\\(.*\\)\"}]/\\1/p' squares.gltf | base64 -d > beside.bin && "
                "sed 's/data:[^\"]*/beside.bin/' squares.gltf > beside.gltf");
}

void jobs_begin(void)
{
    shell_begin();
    file_write("small.json", small_scene);
    file_write("rich.json", rich_scene);
    file_write("planet.json", planet_scene);
    file_write("rivers.json", rivers_scene);
    save_models();
    expect_exit(
        0,
        "tarsus heightmap small.json -o ground.png && mkdir code && "
        "tarsus heightmap small.json -o ground.r16 && cp \"$ROOT/tests/data/ramp.obj\" . && "
        "echo 'int twice(int n) { return 2 * n; }' > code/twice.c");
}

/* Of the names under `path`, and the bytes too but for those of the job's own if it `times`. */
static uint64_t digest(const char *path, bool times)
{
    DIR *folder = opendir(path);
    if (folder == NULL) {
        size_t size = 0;
        const char *bytes = file_read(path, &size);
        return times ? strcmp(bytes, "earlier\n") == 0 : hash_bytes(size, bytes, size);
    }
    uint64_t sum = 0;
    for (const struct dirent *entry; (entry = readdir(folder)) != NULL;) {
        const char *name = entry->d_name;
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0) {
            sum += hash_text(digest(formatted("%s/%s", path, name), times), name);
        }
    }
    closedir(folder);
    return sum;
}

static uint64_t digest_of(const Trial *trial)
{
    return digest("to", trial->job->manner == TIMES);
}

static void reset(void)
{
    expect_exit(0, "rm -r to && cp -R before to");
}

const char *trial_command(const Trial *trial)
{
    return formatted("exec '%s' --threads 1 %s", built("tests/inject/tarsus-faulty"),
                     trial->job->command);
}

Trial trial_begin(const Job *job)
{
    Trial trial = {.job = job};
    expect_exit(0, formatted("set -e; rm -rf to before after; %s; cp -R to before", job->earlier));
    trial.before = digest_of(&trial);
    trial.printed = expect_exit(0, trial_command(&trial)).out;
    trial.after = digest_of(&trial);
    expect_exit(0, "cp -R to after");
    ck_assert((trial.after == trial.before) == (job->manner == PRINTS));
    reset();
    return trial;
}

#define EXPECT(condition, trial, result)                                                           \
    ck_assert_msg(condition, "%s: not %s after exit %d, with [%s] and\n%.900s",                    \
                  (trial)->job->command, #condition, (result)->status, folder_listing("to"),       \
                  (result)->err)

void trial_expect_intact(const Trial *trial, bool may_be_done, const Result *result)
{
    const uint64_t now = digest_of(trial);
    if (now == trial->before) {
        return;
    }
    if (trial->job->manner == RESUMES) {
        EXPECT(*shell("find to -name '.*'").out == '\0', trial, result);
        expect_exit(0, trial_command(trial));
        EXPECT(digest_of(trial) == trial->after, trial, result);
    } else {
        EXPECT(may_be_done && now == trial->after, trial, result);
    }
    reset();
}

static bool same_bytes(const char *a, const char *b)
{
    return file_exists(a) && file_exists(b) && digest(a, false) == digest(b, false);
}

/* Each file is as it was before the job, or as it is after it. That goes for absent ones too. */
static void expect_old_or_new(const Trial *trial, const Result *result)
{
    const char *paths = shell("find to before after -type f ! -name '.*' | cut -d/ -f2-").out;
    for (const char *end; (end = strchr(paths, '\n')) != NULL; paths = end + 1) {
        const char *name = formatted("%.*s", (int)(end - paths), paths);
        const char *now = formatted("to/%s", name);
        const char *before = formatted("before/%s", name);
        const char *after = formatted("after/%s", name);
        if (!file_exists(now)) {
            EXPECT(!file_exists(before) || !file_exists(after), trial, result);
        } else if (trial->job->manner == TIMES || strcmp(name, "batch.jsonl") == 0) {
            EXPECT(*file_read(now, NULL) != '\0', trial, result);
        } else {
            EXPECT(same_bytes(now, before) || same_bytes(now, after), trial, result);
        }
    }
}

/* The same command must then finish the job, and clear all but the leftovers with a process id. */
static void judge_kill(const Trial *trial, const Result *result)
{
    expect_old_or_new(trial, result);
    expect_exit(0, trial_command(trial));
    expect_exit(0, "find to -name '.*.[0-9]*.tarsus-*' -delete");
    EXPECT(digest_of(trial) == trial->after, trial, result);
    reset();
}

static bool names_the_cause(const char *message)
{
    return strstr(message, "memory") != NULL || strstr(message, "cannot start a worker") != NULL
        || strstr(message, "No space") != NULL;
}

/* A job may do without what failed, as stdio does without its buffer, but only if nothing shows. */
static void judge(const Trial *trial, int signal_number, const Result *result)
{
    const bool times = trial->job->manner == TIMES;
    if (signal_number != 0) {
        EXPECT(result->status == SIGNALLED + signal_number, trial, result);
    } else if (result->status == 0) {
        EXPECT(digest_of(trial) == trial->after, trial, result);
        EXPECT(times || strcmp(result->out, trial->printed) == 0, trial, result);
    } else {
        EXPECT(result->status == SYSTEM_FAILED, trial, result);
        EXPECT(names_the_cause(result->err), trial, result);
    }
    if (signal_number == SIGKILL) {
        judge_kill(trial, result);
        return;
    }
    /* Those that time save their files even if they then cannot print. */
    trial_expect_intact(trial, result->status != SYSTEM_FAILED || times, result);
}

int trial_strike(const Trial *trial, const char *fault, const char *log)
{
    mkdir(log, S_IRWXU);
    const char *command =
        formatted("export FAULT=%s FAULT_LOG=%s; %s", fault, log, trial_command(trial));
    for (int count = 0;; count++) {
        const Result result = shell(command);
        if (strstr(result.err, STRUCK) == NULL) {
            EXPECT(result.status == 0, trial, &result);
            reset();
            return count;
        }
        judge(trial, (int)strtol(fault, NULL, 10), &result);
    }
}
