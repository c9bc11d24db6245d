/* The line at the bottom of the screen that asks for a setting or a file name. */
#pragma once

#include "ui/actions.h"

Handler prompt_for_setting, prompt_for_preset_file, prompt_for_export_file;

void prompt_key(Viewer *viewer, Key key);
void prompt_draw(const Viewer *viewer, Writer *writer);
