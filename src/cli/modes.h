/* The modes that need no terminal, a file each. Each prepares the settings as it needs them. */
#pragma once

#include "cli/options.h"
#include "setup/prepare.h"

bool mode_headless(const Options *options, Settings *settings, Store *store, Error *error);
bool mode_exact(const Options *options, Settings *settings, Store *store, Error *error);
bool mode_cylinder(const Options *options, Settings *settings, Store *store, Error *error);
bool mode_converge(const Options *options, Settings *settings, Store *store, Error *error);

/* Fails, with no message of its own, if a check does. */
bool mode_test(const Options *options, Store *store, Error *error);

bool mode_list(Error *error);
bool mode_complete(const char *what, Error *error);
