# A step from paper.mc toward tuned.mc.

.include "paper.mc"
.store 512
.include "tuned/primed.mc"
