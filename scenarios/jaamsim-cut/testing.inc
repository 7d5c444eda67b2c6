# The test lab: a part that fails goes back for repair.
Define Queue { TestQueue }
Define Server { Test }
Define Branch { Verdict }
Define EntitySink { Shipped }
Define UniformDistribution { TestTime }
Define DiscreteDistribution { Outcome }

TestTime UnitType { TimeUnit } RandomSeed { 4 } MinValue { 3 min } MaxValue { 6 min }
Outcome UnitType { DimensionlessUnit } RandomSeed { 5 } ValueList { 1 2 } ProbabilityList { 0.85 0.15 }

Test WaitQueue { TestQueue } ServiceTime { TestTime } NextComponent { Verdict }
Verdict Choice { Outcome }
