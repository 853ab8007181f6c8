#pragma once

#include "config/folder.hpp"
#include "wire/hardware.hpp"

/// The modes of ch45xd that print a report and exit. Each function returns the exit status.
namespace ch45x {

int check_files(const config::LoadResult& loaded, const std::string& path);

/// Prints `ok: ...` or `problem: ...` for each file and chip. It uses only the buses and lines in the files.
int diagnose(const config::LoadResult& loaded, wire::Hardware& hardware, bool json);

/// Prints what `ch45xctl setup` needs to know of each model.
int list_models(bool json);

}  // namespace ch45x
