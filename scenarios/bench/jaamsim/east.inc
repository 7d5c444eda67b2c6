# The east plant: a line of 20 servers, which takes its own new jobs and those from the other plant.
Define EntityGenerator { EastOrders }
Define Queue { EastQueue1 EastQueue2 EastQueue3 EastQueue4 EastQueue5 EastQueue6 EastQueue7 EastQueue8 EastQueue9
    EastQueue10 EastQueue11 EastQueue12 EastQueue13 EastQueue14 EastQueue15 EastQueue16 EastQueue17 EastQueue18
    EastQueue19 EastQueue20 }
Define Server { EastServer1 EastServer2 EastServer3 EastServer4 EastServer5 EastServer6 EastServer7 EastServer8
    EastServer9 EastServer10 EastServer11 EastServer12 EastServer13 EastServer14 EastServer15 EastServer16 EastServer17
    EastServer18 EastServer19 EastServer20 }
Define ExponentialDistribution { EastTime1 EastTime2 EastTime3 EastTime4 EastTime5 EastTime6 EastTime7 EastTime8
    EastTime9 EastTime10 EastTime11 EastTime12 EastTime13 EastTime14 EastTime15 EastTime16 EastTime17 EastTime18
    EastTime19 EastTime20 }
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
EastTime11 UnitType { TimeUnit } RandomSeed { 11 } Mean { 48 s }
EastTime12 UnitType { TimeUnit } RandomSeed { 12 } Mean { 48 s }
EastTime13 UnitType { TimeUnit } RandomSeed { 13 } Mean { 48 s }
EastTime14 UnitType { TimeUnit } RandomSeed { 14 } Mean { 48 s }
EastTime15 UnitType { TimeUnit } RandomSeed { 15 } Mean { 48 s }
EastTime16 UnitType { TimeUnit } RandomSeed { 16 } Mean { 48 s }
EastTime17 UnitType { TimeUnit } RandomSeed { 17 } Mean { 48 s }
EastTime18 UnitType { TimeUnit } RandomSeed { 18 } Mean { 48 s }
EastTime19 UnitType { TimeUnit } RandomSeed { 19 } Mean { 48 s }
EastTime20 UnitType { TimeUnit } RandomSeed { 20 } Mean { 48 s }
EastServer1 WaitQueue { EastQueue1 } ServiceTime { EastTime1 } NextComponent { EastServer2 }
EastServer2 WaitQueue { EastQueue2 } ServiceTime { EastTime2 } NextComponent { EastServer3 }
EastServer3 WaitQueue { EastQueue3 } ServiceTime { EastTime3 } NextComponent { EastServer4 }
EastServer4 WaitQueue { EastQueue4 } ServiceTime { EastTime4 } NextComponent { EastServer5 }
EastServer5 WaitQueue { EastQueue5 } ServiceTime { EastTime5 } NextComponent { EastServer6 }
EastServer6 WaitQueue { EastQueue6 } ServiceTime { EastTime6 } NextComponent { EastServer7 }
EastServer7 WaitQueue { EastQueue7 } ServiceTime { EastTime7 } NextComponent { EastServer8 }
EastServer8 WaitQueue { EastQueue8 } ServiceTime { EastTime8 } NextComponent { EastServer9 }
EastServer9 WaitQueue { EastQueue9 } ServiceTime { EastTime9 } NextComponent { EastServer10 }
EastServer10 WaitQueue { EastQueue10 } ServiceTime { EastTime10 } NextComponent { EastServer11 }
EastServer11 WaitQueue { EastQueue11 } ServiceTime { EastTime11 } NextComponent { EastServer12 }
EastServer12 WaitQueue { EastQueue12 } ServiceTime { EastTime12 } NextComponent { EastServer13 }
EastServer13 WaitQueue { EastQueue13 } ServiceTime { EastTime13 } NextComponent { EastServer14 }
EastServer14 WaitQueue { EastQueue14 } ServiceTime { EastTime14 } NextComponent { EastServer15 }
EastServer15 WaitQueue { EastQueue15 } ServiceTime { EastTime15 } NextComponent { EastServer16 }
EastServer16 WaitQueue { EastQueue16 } ServiceTime { EastTime16 } NextComponent { EastServer17 }
EastServer17 WaitQueue { EastQueue17 } ServiceTime { EastTime17 } NextComponent { EastServer18 }
EastServer18 WaitQueue { EastQueue18 } ServiceTime { EastTime18 } NextComponent { EastServer19 }
EastServer19 WaitQueue { EastQueue19 } ServiceTime { EastTime19 } NextComponent { EastServer20 }
EastServer20 WaitQueue { EastQueue20 } ServiceTime { EastTime20 } NextComponent { EastCount }
EastCount AttributeAssignmentList { { 'this.obj.plants = this.obj.plants + 1' } } NextComponent { EastRoute }
EastRoute Choice { this.obj.plants }
