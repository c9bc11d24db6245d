/* What the program asks of the operating system. */
#include "support.h"

#include "export/atomic_file.h"

#include <stdlib.h>
#include <sys/stat.h>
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_names_for_one_file_are_noticed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
