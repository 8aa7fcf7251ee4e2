// All that is public. Whatever these headers put in `stablemate::internal` may change with any release.
#pragma once

#include "stablemate/model/market/builder.hpp"
#include "stablemate/model/market/check.hpp"
#include "stablemate/model/market/error.hpp"
#include "stablemate/model/theory/analysis.hpp"
#include "stablemate/model/theory/choice.hpp"
#include "stablemate/model/theory/continuum.hpp"
#include "stablemate/model/theory/matrix_analysis.hpp"
#include "stablemate/plugin/formats/analysis_output.hpp"
#include "stablemate/plugin/formats/matrix_file.hpp"
#include "stablemate/plugin/formats/read.hpp"
#include "stablemate/plugin/formats/read_fractional.hpp"
#include "stablemate/plugin/formats/result_output.hpp"
#include "stablemate/plugin/formats/turnover_output.hpp"
#include "stablemate/plugin/formats/write.hpp"
#include "stablemate/plugin/solve/solve.hpp"
#include "stablemate/plugin/solve/turnover.hpp"
