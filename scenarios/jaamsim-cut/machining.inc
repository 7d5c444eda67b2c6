# The machine shop: castings are milled, and parts that failed their test are repaired.
Define EntityGenerator { Castings }
Define Queue { MillQueue RepairQueue }
Define Server { Mill Repair }
Define Assign { Stamp CountRepair }
Define ExponentialDistribution { CastingGap RepairTime }
Define TriangularDistribution { MillTime }

CastingGap UnitType { TimeUnit } RandomSeed { 1 } Mean { 6 min }
MillTime UnitType { TimeUnit } RandomSeed { 2 } MinValue { 2 min } MaxValue { 8 min } Mode { 4 min }
RepairTime UnitType { TimeUnit } RandomSeed { 3 } Mean { 12 min }

Castings PrototypeEntity { Part } InterArrivalTime { CastingGap } NextComponent { Stamp }
Stamp AttributeAssignmentList { { 'this.obj.number = [Castings].NumberGenerated' } } NextComponent { Mill }
Mill WaitQueue { MillQueue } ServiceTime { MillTime }
Repair WaitQueue { RepairQueue } ServiceTime { RepairTime } NextComponent { CountRepair }
CountRepair AttributeAssignmentList { { 'this.obj.repairs = this.obj.repairs + 1' } } NextComponent { Mill }
