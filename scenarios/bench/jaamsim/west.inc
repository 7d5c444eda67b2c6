# The west plant: a line of 20 servers, which takes its own new jobs and those from the other plant.
Define EntityGenerator { WestOrders }
Define Queue { WestQueue1 WestQueue2 WestQueue3 WestQueue4 WestQueue5 WestQueue6 WestQueue7 WestQueue8 WestQueue9
    WestQueue10 WestQueue11 WestQueue12 WestQueue13 WestQueue14 WestQueue15 WestQueue16 WestQueue17 WestQueue18
    WestQueue19 WestQueue20 }
Define Server { WestServer1 WestServer2 WestServer3 WestServer4 WestServer5 WestServer6 WestServer7 WestServer8
    WestServer9 WestServer10 WestServer11 WestServer12 WestServer13 WestServer14 WestServer15 WestServer16 WestServer17
    WestServer18 WestServer19 WestServer20 }
Define ExponentialDistribution { WestTime1 WestTime2 WestTime3 WestTime4 WestTime5 WestTime6 WestTime7 WestTime8
    WestTime9 WestTime10 WestTime11 WestTime12 WestTime13 WestTime14 WestTime15 WestTime16 WestTime17 WestTime18
    WestTime19 WestTime20 }
Define ExponentialDistribution { WestGap }
Define Assign { WestCount }
Define Branch { WestRoute }
Define EntitySink { WestDone }

WestGap UnitType { TimeUnit } RandomSeed { 150 } Mean { 2 min }
WestOrders PrototypeEntity { Job } InterArrivalTime { WestGap } NextComponent { WestServer1 }
WestTime1 UnitType { TimeUnit } RandomSeed { 101 } Mean { 48 s }
WestTime2 UnitType { TimeUnit } RandomSeed { 102 } Mean { 48 s }
WestTime3 UnitType { TimeUnit } RandomSeed { 103 } Mean { 48 s }
WestTime4 UnitType { TimeUnit } RandomSeed { 104 } Mean { 48 s }
WestTime5 UnitType { TimeUnit } RandomSeed { 105 } Mean { 48 s }
WestTime6 UnitType { TimeUnit } RandomSeed { 106 } Mean { 48 s }
WestTime7 UnitType { TimeUnit } RandomSeed { 107 } Mean { 48 s }
WestTime8 UnitType { TimeUnit } RandomSeed { 108 } Mean { 48 s }
WestTime9 UnitType { TimeUnit } RandomSeed { 109 } Mean { 48 s }
WestTime10 UnitType { TimeUnit } RandomSeed { 110 } Mean { 48 s }
WestTime11 UnitType { TimeUnit } RandomSeed { 111 } Mean { 48 s }
WestTime12 UnitType { TimeUnit } RandomSeed { 112 } Mean { 48 s }
WestTime13 UnitType { TimeUnit } RandomSeed { 113 } Mean { 48 s }
WestTime14 UnitType { TimeUnit } RandomSeed { 114 } Mean { 48 s }
WestTime15 UnitType { TimeUnit } RandomSeed { 115 } Mean { 48 s }
WestTime16 UnitType { TimeUnit } RandomSeed { 116 } Mean { 48 s }
WestTime17 UnitType { TimeUnit } RandomSeed { 117 } Mean { 48 s }
WestTime18 UnitType { TimeUnit } RandomSeed { 118 } Mean { 48 s }
WestTime19 UnitType { TimeUnit } RandomSeed { 119 } Mean { 48 s }
WestTime20 UnitType { TimeUnit } RandomSeed { 120 } Mean { 48 s }
WestServer1 WaitQueue { WestQueue1 } ServiceTime { WestTime1 } NextComponent { WestServer2 }
WestServer2 WaitQueue { WestQueue2 } ServiceTime { WestTime2 } NextComponent { WestServer3 }
WestServer3 WaitQueue { WestQueue3 } ServiceTime { WestTime3 } NextComponent { WestServer4 }
WestServer4 WaitQueue { WestQueue4 } ServiceTime { WestTime4 } NextComponent { WestServer5 }
WestServer5 WaitQueue { WestQueue5 } ServiceTime { WestTime5 } NextComponent { WestServer6 }
WestServer6 WaitQueue { WestQueue6 } ServiceTime { WestTime6 } NextComponent { WestServer7 }
WestServer7 WaitQueue { WestQueue7 } ServiceTime { WestTime7 } NextComponent { WestServer8 }
WestServer8 WaitQueue { WestQueue8 } ServiceTime { WestTime8 } NextComponent { WestServer9 }
WestServer9 WaitQueue { WestQueue9 } ServiceTime { WestTime9 } NextComponent { WestServer10 }
WestServer10 WaitQueue { WestQueue10 } ServiceTime { WestTime10 } NextComponent { WestServer11 }
WestServer11 WaitQueue { WestQueue11 } ServiceTime { WestTime11 } NextComponent { WestServer12 }
WestServer12 WaitQueue { WestQueue12 } ServiceTime { WestTime12 } NextComponent { WestServer13 }
WestServer13 WaitQueue { WestQueue13 } ServiceTime { WestTime13 } NextComponent { WestServer14 }
WestServer14 WaitQueue { WestQueue14 } ServiceTime { WestTime14 } NextComponent { WestServer15 }
WestServer15 WaitQueue { WestQueue15 } ServiceTime { WestTime15 } NextComponent { WestServer16 }
WestServer16 WaitQueue { WestQueue16 } ServiceTime { WestTime16 } NextComponent { WestServer17 }
WestServer17 WaitQueue { WestQueue17 } ServiceTime { WestTime17 } NextComponent { WestServer18 }
WestServer18 WaitQueue { WestQueue18 } ServiceTime { WestTime18 } NextComponent { WestServer19 }
WestServer19 WaitQueue { WestQueue19 } ServiceTime { WestTime19 } NextComponent { WestServer20 }
WestServer20 WaitQueue { WestQueue20 } ServiceTime { WestTime20 } NextComponent { WestCount }
WestCount AttributeAssignmentList { { 'this.obj.plants = this.obj.plants + 1' } } NextComponent { WestRoute }
WestRoute Choice { this.obj.plants }
