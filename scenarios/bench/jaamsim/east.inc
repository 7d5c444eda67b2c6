# The east plant: a line of 10 servers, which takes its own new jobs and those from the other plant.
Define EntityGenerator { EastOrders }
Define Queue { EastQueue1 EastQueue2 EastQueue3 EastQueue4 EastQueue5 EastQueue6 EastQueue7 EastQueue8 EastQueue9 EastQueue10 }
Define Server { EastServer1 EastServer2 EastServer3 EastServer4 EastServer5 EastServer6 EastServer7 EastServer8 EastServer9 EastServer10 }
Define ExponentialDistribution { EastTime1 EastTime2 EastTime3 EastTime4 EastTime5 EastTime6 EastTime7 EastTime8 EastTime9 EastTime10 }
Define ExponentialDistribution { EastGap }
Define Assign { EastCount }
Define Branch { EastRoute }
Define EntitySink { EastDone }

EastGap UnitType { TimeUnit } RandomSeed { 50 } Mean { 2 min }
EastOrders PrototypeEntity { Job } InterArrivalTime { EastGap } NextComponent { EastServer1 }
EastTime1 UnitType { TimeUnit } RandomSeed { 1 } Mean { 48 s }
EastTime2 UnitType { TimeUnit } RandomSeed { 2 } Mean { 48 s }
EastTime3 UnitType { TimeUnit } RandomSeed { 3 } Mean { 48 s }
EastTime4 UnitType { TimeUnit } RandomSeed { 4 } Mean { 48 s }
EastTime5 UnitType { TimeUnit } RandomSeed { 5 } Mean { 48 s }
EastTime6 UnitType { TimeUnit } RandomSeed { 6 } Mean { 48 s }
EastTime7 UnitType { TimeUnit } RandomSeed { 7 } Mean { 48 s }
EastTime8 UnitType { TimeUnit } RandomSeed { 8 } Mean { 48 s }
EastTime9 UnitType { TimeUnit } RandomSeed { 9 } Mean { 48 s }
EastTime10 UnitType { TimeUnit } RandomSeed { 10 } Mean { 48 s }
EastServer1 WaitQueue { EastQueue1 } ServiceTime { EastTime1 } NextComponent { EastServer2 }
EastServer2 WaitQueue { EastQueue2 } ServiceTime { EastTime2 } NextComponent { EastServer3 }
EastServer3 WaitQueue { EastQueue3 } ServiceTime { EastTime3 } NextComponent { EastServer4 }
EastServer4 WaitQueue { EastQueue4 } ServiceTime { EastTime4 } NextComponent { EastServer5 }
EastServer5 WaitQueue { EastQueue5 } ServiceTime { EastTime5 } NextComponent { EastServer6 }
EastServer6 WaitQueue { EastQueue6 } ServiceTime { EastTime6 } NextComponent { EastServer7 }
EastServer7 WaitQueue { EastQueue7 } ServiceTime { EastTime7 } NextComponent { EastServer8 }
EastServer8 WaitQueue { EastQueue8 } ServiceTime { EastTime8 } NextComponent { EastServer9 }
EastServer9 WaitQueue { EastQueue9 } ServiceTime { EastTime9 } NextComponent { EastServer10 }
EastServer10 WaitQueue { EastQueue10 } ServiceTime { EastTime10 } NextComponent { EastCount }
EastCount AttributeAssignmentList { { 'this.obj.plants = this.obj.plants + 1' } } NextComponent { EastRoute }
EastRoute Choice { this.obj.plants }
