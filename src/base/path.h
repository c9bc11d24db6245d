/* File names, as text: none of these functions follows a link or needs the file to exist. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The length of the directory part, with its last slash; 0 if there is none. */
size_t path_directory_length(const char *path);

/* Makes a name absolute. One that begins with ~/ is in the home directory. Any other relative one
 * is taken to lie beside the file `beside`, whose own name is absolute, or in the working directory
 * if that is empty. False if the result does not fit. */
bool path_make_absolute(char *path, size_t size, const char *name, const char *beside);

/* The reverse: the part of an absolute path below that directory, or all of it if it lies
 * elsewhere. */
const char *path_shortened(const char *path, const char *beside);
