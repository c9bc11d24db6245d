/* Asking for a setting or a file name, and acting on the answer. */
#pragma once

#include "ui/controls/actions.h"

Handler prompt_for_setting, prompt_for_preset_file, prompt_for_export_file, prompt_for_picture_file;

void prompt_key(Viewer *viewer, Key key);
