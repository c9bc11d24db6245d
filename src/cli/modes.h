/* The modes that need no terminal, a file each. */
#pragma once

#include "cli/options.h"

bool mode_headless(const Options *options, const Settings *settings, Error *error);
bool mode_exact(const Options *options, const Settings *settings, Error *error);
bool mode_cylinder(const Options *options, const Settings *settings, Error *error);
bool mode_converge(const Options *options, const Settings *settings, Error *error);

/* Fails, with no message of its own, if a check does. */
bool mode_test(const Options *options, Error *error);

bool mode_list(Error *error);
bool mode_complete(const char *what, Error *error);
