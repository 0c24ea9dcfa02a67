# The paper's processor with a larger store, for roms/tuned.s and the primed
# abstraction: see experiments/tuned.toml. The datapath is the same.

.include "paper.mc"
.store 1024

.include "tuned/returns.mc"
.include "tuned/indirections.mc"
.include "tuned/arithmetic.mc"
.include "tuned/comparison.mc"
.include "tuned/multiply.mc"
.include "tuned/data.mc"
.include "tuned/primed.mc"
.include "tuned/fused.mc"
.include "tuned/int.mc"
.include "tuned/logic.mc"
.include "tuned/lists.mc"
.include "tuned/collector.mc"
