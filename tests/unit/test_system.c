/* What the program asks of the operating system. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for CPU_SET */
#define _GNU_SOURCE 1

#include "support.h"

#include "base/array.h"
#include "base/parallel.h"
#include "export/atomic_file.h"
#include "numerics/simd.h"

#include <float.h>
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static void check_names(void)
{
    assert_true(atomic_same_file("a.csv", "./a.csv"));
    assert_true(atomic_same_file("a.csv", "folder/../a.csv"));
    assert_true(atomic_same_file("folder/link.csv", "a.csv"));
    assert_false(atomic_same_file("a.csv", "b.csv"));
    assert_false(atomic_same_file("a.csv", "folder/a.csv"));
    assert_false(atomic_same_file("a.csv", "-"));
}

TEST(two_names_for_one_file_are_noticed)
{
    char scratch[] = "scratch-XXXXXX";
    assert_true(mkdtemp(scratch) && chdir(scratch) == 0);
    assert_true(mkdir("folder", 0700) == 0 && symlink("../a.csv", "folder/link.csv") == 0);
    check_names();
    FILE *file = fopen("a.csv", "w");
    assert_true(file && fclose(file) == 0);
    check_names();
    assert_true(atomic_same_file("-", "-"));
    assert_false(atomic_same_file("missing/a.csv", "missing/b.csv"));
    assert_true(unlink("a.csv") == 0 && unlink("folder/link.csv") == 0 && rmdir("folder") == 0);
    assert_true(chdir("..") == 0 && rmdir(scratch) == 0);
}

TEST(subnormals_are_flushed_only_on_request)
{
#if !defined(__SSE2__) && !defined(__aarch64__)
    skip();
#endif
    const volatile double smallest = DBL_MIN;
    const unsigned long mode = simd_flush_subnormals();
    const volatile double flushed = smallest / 4;
    simd_restore_mode(mode);
    assert_true(flushed == 0 && smallest / 4 > 0);
}

#ifdef CPU_SET
static void note_thread(void *context, size_t index)
{
    ((pthread_t *)context)[index] = pthread_self();
    nanosleep(&(struct timespec){.tv_nsec = 5000000}, NULL); /* gives another thread its turn */
}

TEST(threads_follow_the_cpu_affinity)
{
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    pthread_t threads[8];
    parallel_for(COUNT_OF(threads), 0, note_thread, threads);
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        assert_true(pthread_equal(threads[i], pthread_self()));
}
#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_names_for_one_file_are_noticed),
        cmocka_unit_test(subnormals_are_flushed_only_on_request),
#ifdef CPU_SET
        cmocka_unit_test(threads_follow_the_cpu_affinity),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
