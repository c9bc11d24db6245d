/* A file that appears whole or not at all: written under another name, then renamed. A device or a
 * pipe cannot be replaced, and is written directly. */
#pragma once

#include "base/error.h"

#include <limits.h>
#include <stdio.h>

typedef struct {
    FILE *stream;
    char name[PATH_MAX];      /* as the user gave it */
    char target[PATH_MAX];    /* with symbolic links followed */
    char temporary[PATH_MAX]; /* empty when writing directly */
} AtomicFile;

/* "-" is standard output. Call atomic_discard() in the end, whatever happens. */
bool atomic_open(AtomicFile *file, const char *name, Error *error);

/* Whether writing to one name would replace or mix with what is written to the other. Neither file
 * need exist yet. */
bool atomic_same_file(const char *a, const char *b);

/* Fails if any write so far has. */
bool atomic_check(const AtomicFile *file, Error *error);

/* Brings all data to the disk. Of a set of files, finish every one before publishing any. */
bool atomic_finish(AtomicFile *file, Error *error);
bool atomic_publish(AtomicFile *file, Error *error);

/* Removes what has not been published. Safe on a zeroed file. */
void atomic_discard(AtomicFile *file);
