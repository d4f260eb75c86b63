/*
 * Linked with the program's own objects to make tarsus-faulty, which suffers one fault a run.
 *
 * FAULT is "memory", "disk" or a signal's number. It strikes at the first chance that has no file
 * yet in the folder FAULT_LOG, and leaves one, so repeated runs go through all the chances. For
 * memory those are the allocations, libc's and cJSON's too; otherwise the calls that change a disk.
 *
 * If FAULT_CALLS names a file, a line is added to it for each write, sync and rename.
 */
#define _GNU_SOURCE /* syscall, RTLD_NEXT, dladdr, pthread_getattr_np */

#include "inject/inject.h"

#include "base/hash.h"

#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <linux/capability.h>
#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

/* Allocations with this many callers in common are one chance, unless FAULT_EVERY is set. */
enum { FRAMES = 7 };

#define WEAK __attribute__((weak))
#define EXPORTED __attribute__((visibility("default")))

/* A sanitizer's allocator if there is one, and otherwise glibc's. */
#define ALLOCATOR(name) (__interceptor_##name != NULL ? __interceptor_##name : __libc_##name)

WEAK void *__interceptor_malloc(size_t size);
WEAK void *__interceptor_calloc(size_t nmemb, size_t size);
WEAK void *__interceptor_realloc(void *ptr, size_t size);
WEAK void *__interceptor_memalign(size_t alignment, size_t size);
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t nmemb, size_t size);
void *__libc_realloc(void *ptr, size_t size);
void *__libc_memalign(size_t alignment, size_t size);

WEAK void __lsan_disable(void);
WEAK void __lsan_enable(void);
EXPORTED const char *__lsan_default_suppressions(void);

/* For the linker's --wrap. */
__typeof__(write) __real_write, __wrap_write;
__typeof__(pwrite) __real_pwrite, __wrap_pwrite;
__typeof__(mkdir) __real_mkdir, __wrap_mkdir;
__typeof__(renameat) __real_renameat, __wrap_renameat;
__typeof__(rename) __wrap_rename;
__typeof__(openat) __real_openat, __wrap_openat;
__typeof__(linkat) __real_linkat, __wrap_linkat;
__typeof__(unlink) __wrap_unlink;
__typeof__(unlinkat) __real_unlinkat, __wrap_unlinkat;
__typeof__(fsync) __wrap_fsync;
__typeof__(syncfs) __wrap_syncfs;

static const char *log_folder, *calls_file;
static bool of_memory, every;
static int signal_number;
static atomic_bool struck, struck_libtiff;
static atomic_ullong chances;
static _Thread_local bool spared;

/*
 * libtiff loses blocks when one of its own allocations fails, and cannot always be closed
 * afterwards. After any other fault, what it allocated must be freed. The sanitizer asks at exit.
 */
const char *__lsan_default_suppressions(void)
{
    return struck_libtiff ? "leak:libtiff.so\n" : "";
}

/* Root too is then kept out of a folder that it may not write to. */
static void drop_privileges(void)
{
    struct __user_cap_header_struct header = {.version = _LINUX_CAPABILITY_VERSION_3};
    struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = {{0}};
    syscall(SYS_capset, &header, none);
}

/* Its first call loads a library, and the loader's memory would pass for a leak of ours. */
static void prepare_backtrace(void)
{
    const bool finds_leaks = __lsan_disable != NULL;
    if (finds_leaks) {
        __lsan_disable();
    }
    void *frame = NULL;
    backtrace(&frame, 1);
    if (finds_leaks) {
        __lsan_enable();
    }
}

__attribute__((constructor)) static void arm(void)
{
    calls_file = getenv("FAULT_CALLS");
    const char *fault = getenv("FAULT");
    if (fault == NULL) {
        drop_privileges();
        return;
    }
    prepare_backtrace();
    of_memory = strcmp(fault, "memory") == 0;
    every = !of_memory || getenv("FAULT_EVERY") != NULL;
    signal_number = (int)strtol(fault, NULL, 10);
    log_folder = getenv("FAULT_LOG");
}

/* Only the place within a page, since the rest of an address changes from run to run. */
static uint64_t hash_callers(void)
{
    enum { PAGE = 4096 };
    void *frames[FRAMES];
    uint64_t hash = 0;
    for (int i = backtrace(frames, FRAMES); i-- > 0;) {
        hash = hash_word(hash, (uintptr_t)frames[i] % PAGE);
    }
    return hash;
}

static bool strikes_now(void)
{
    if (log_folder == NULL || struck) {
        return false;
    }
    const int cause = errno;
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%" PRIx64, log_folder,
             every ? (uint64_t)chances++ : hash_callers());
    const bool is_new = symlink(".", path) == 0;
    errno = cause;
    if (is_new) {
        struck = true;
        __real_write(STDERR_FILENO, STRUCK, strlen(STRUCK));
    }
    return is_new;
}

static bool called_by_libtiff(void)
{
    void *frames[4 * FRAMES];
    for (int i = backtrace(frames, 4 * FRAMES); i-- > 0;) {
        Dl_info caller;
        if (dladdr(frames[i], &caller) != 0 && strstr(caller.dli_fname, "libtiff.so") != NULL) {
            return true;
        }
    }
    return false;
}

static bool memory_fails(void)
{
    const bool fails = of_memory && !spared && strikes_now();
    if (fails) {
        struck_libtiff = called_by_libtiff();
        errno = ENOMEM;
    }
    return fails;
}

/* A disk stays full. */
static bool disk_fails(void)
{
    if (!of_memory && strikes_now() && signal_number != 0) {
        raise(signal_number);
    }
    const bool fails = struck && !of_memory && signal_number == 0;
    if (fails) {
        errno = ENOSPC;
    }
    return fails;
}

EXPORTED void *malloc(size_t size)
{
    return memory_fails() ? NULL : ALLOCATOR(malloc)(size);
}

EXPORTED void *calloc(size_t nmemb, size_t size)
{
    return memory_fails() ? NULL : ALLOCATOR(calloc)(nmemb, size);
}

EXPORTED void *realloc(void *ptr, size_t size)
{
    return memory_fails() ? NULL : ALLOCATOR(realloc)(ptr, size);
}

EXPORTED void *aligned_alloc(size_t alignment, size_t size)
{
    return memory_fails() ? NULL : ALLOCATOR(memalign)(alignment, size);
}

/* Only a sanitizer calls this, as a thread starts, and it aborts if that fails. */
EXPORTED int pthread_getattr_np(pthread_t th, pthread_attr_t *attr)
{
    spared = true;
    int (*real)(pthread_t, pthread_attr_t *) = NULL;
    *(void **)&real = dlsym(RTLD_NEXT, "pthread_getattr_np");
    const int cause = real(th, attr);
    spared = false;
    return cause;
}

/* For the calls that only a kill need strike, since other signals wait and they need no room. */
static void may_be_killed(void)
{
    if (signal_number == SIGKILL && strikes_now()) {
        raise(SIGKILL);
    }
}

/* Prints a space and the path from the current folder. `name` is NULL for `descriptor` itself. */
static void print_path(FILE *out, int descriptor, const char *name)
{
    if (descriptor == AT_FDCWD) {
        fprintf(out, " %s", name);
        return;
    }
    char here[PATH_MAX];
    char link[PATH_MAX];
    char path[PATH_MAX] = "";
    snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
    if (getcwd(here, sizeof here) == NULL || readlink(link, path, sizeof path - 1) < 0) {
        abort();
    }
    fprintf(out, " %s%s%s", path + strlen(here) + 1, name != NULL ? "/" : "",
            name != NULL ? name : "");
}

static void record(const char *call, int descriptor, const char *name, const char *new_name)
{
    FILE *out = calls_file != NULL ? fopen(calls_file, "a") : NULL;
    if (out != NULL) {
        fputs(call, out);
        print_path(out, descriptor, name);
        if (new_name != NULL) {
            print_path(out, descriptor, new_name);
        }
        fputs("\n", out);
        fclose(out);
    }
}

ssize_t __wrap_write(int descriptor, const void *bytes, size_t size)
{
    if (descriptor > STDERR_FILENO) {
        record("write", descriptor, NULL, NULL);
    }
    return descriptor > STDERR_FILENO && disk_fails() ? -1 : __real_write(descriptor, bytes, size);
}

ssize_t __wrap_pwrite(int descriptor, const void *bytes, size_t size, off_t offset)
{
    return disk_fails() ? -1 : __real_pwrite(descriptor, bytes, size, offset);
}

int __wrap_mkdir(const char *path, mode_t mode)
{
    return access(path, F_OK) != 0 && disk_fails() ? -1 : __real_mkdir(path, mode);
}

int __wrap_openat(int folder, const char *name, int flags, ...)
{
    mode_t mode = 0;
    if ((flags & O_CREAT) != 0) {
        va_list rest;
        va_start(rest, flags);
        mode = va_arg(rest, mode_t);
        va_end(rest);
        may_be_killed();
    }
    return __real_openat(folder, name, flags, mode);
}

/* Only the one rename fails, since those that undo it need no room. */
int __wrap_renameat(int from_folder, const char *from, int to_folder, const char *to)
{
    record(faccessat(to_folder, to, F_OK, 0) == 0 ? "replace" : "rename", from_folder, from, to);
    return !struck && disk_fails() ? -1 : __real_renameat(from_folder, from, to_folder, to);
}

int __wrap_rename(const char *from, const char *to)
{
    return __wrap_renameat(AT_FDCWD, from, AT_FDCWD, to);
}

int __wrap_linkat(int from_folder, const char *from, int to_folder, const char *to, int flags)
{
    return disk_fails() ? -1 : __real_linkat(from_folder, from, to_folder, to, flags);
}

int __wrap_unlinkat(int folder, const char *name, int flags)
{
    if (faccessat(folder, name, F_OK, 0) == 0) {
        may_be_killed();
    }
    return __real_unlinkat(folder, name, flags);
}

int __wrap_unlink(const char *path)
{
    return __wrap_unlinkat(AT_FDCWD, path, 0);
}

/* No test can tell whether a sync took place, so these two save the time. */
int __wrap_fsync(int descriptor)
{
    record("sync", descriptor, NULL, NULL);
    return disk_fails() ? -1 : 0;
}

int __wrap_syncfs(int descriptor)
{
    record("sync-all", descriptor, NULL, NULL);
    return disk_fails() ? -1 : 0;
}
