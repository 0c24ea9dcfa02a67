# A step from paper.mc toward tuned.mc.

.include "paper.mc"
.store 512
.include "tuned/primed.mc"
.include "tuned/returns.mc"
.include "tuned/indirections.mc"
.include "tuned/arithmetic.mc"
.include "tuned/comparison.mc"
