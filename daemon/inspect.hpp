#pragma once

#include "config/folder.hpp"
#include "wire/hardware.hpp"

/// The ways to run the daemon that only look. Each prints what it finds, and gives the exit status.
namespace ch45x {

int check_files(const config::LoadResult& loaded, const std::string& path);

/// Prints `ok: ...` or `problem: ...` for each file and chip. It touches only what the files name.
int diagnose(const config::LoadResult& loaded, wire::Hardware& hardware, bool json);

/// Prints what `ch45xctl setup` needs to know of each model.
int list_models(bool json);

}  // namespace ch45x
