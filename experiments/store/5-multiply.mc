# A step from paper.mc toward tuned.mc.

.include "paper.mc"
.store 512
.include "tuned/primed.mc"
.include "tuned/returns.mc"
.include "tuned/indirections.mc"
.include "tuned/arithmetic.mc"
.include "tuned/comparison.mc"
.include "tuned/data.mc"
.include "tuned/fused.mc"
.include "tuned/multiply.mc"
.include "tuned/int.mc"
