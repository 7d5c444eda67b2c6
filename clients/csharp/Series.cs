using System;
using System.Collections.Generic;
using Tandem.Client.Internal;

namespace Tandem.Client
{
    /// <summary>
    /// A value that holds until it is next set, such as a stock. The report has its mean over time, its least, its greatest and its last value
    /// after the warm-up, and a chart of the whole run. A value that lasts no time counts for nothing.
    /// </summary>
    public sealed class Series
    {
        private const int Spans = 100;

        private readonly Clock clock;
        private readonly double[] spans = new double[Spans];
        private double since = double.NegativeInfinity;
        private double area;
        private double least = double.PositiveInfinity;
        private double most = double.NegativeInfinity;

        internal Series(Clock clock, double initial)
        {
            this.clock = clock;
            Value = initial;
        }

        /// <summary>The present value.</summary>
        public double Value { get; private set; }

        private double Step => (clock.Time(clock.EndTick) - clock.Origin) / Spans;

        /// <summary>Changes the value, from the present time on.</summary>
        public void Set(double value)
        {
            CatchUp(clock.Now());
            Value = value;
        }

        /// <summary>Raises the value by an amount, or lowers it by a negative one.</summary>
        public void Add(double amount) => Set(Value + amount);

        internal Dictionary<string, object> Figures(double until)
        {
            CatchUp(until);
            double length = since - clock.Time(clock.WarmupTick);
            return new Dictionary<string, object>
            {
                ["type"] = "level",
                ["mean"] = length > 0 ? area / length : double.NaN,
                ["min"] = length > 0 ? least : double.NaN,
                ["max"] = length > 0 ? most : double.NaN,
                ["last"] = Value,
            };
        }

        /// <summary>The mean in each hundredth of the run.</summary>
        internal Dictionary<string, object> Chart(double until)
        {
            CatchUp(until);
            double step = Step;
            double elapsed = since - clock.Origin;
            var means = new List<double>();
            for (int i = 0; i < Spans && elapsed - i * step > step * 1e-9; i++)
            {
                means.Add(spans[i] / Math.Min(step, elapsed - i * step));
            }
            return JsonWriter.Fields("step", step, "values", means);
        }

        private void CatchUp(double now)
        {
            if (now <= since)
            {
                return;
            }
            double start = clock.Origin;
            double from = Math.Max(since, start);
            double counted = now - Math.Max(from, clock.Time(clock.WarmupTick));
            if (counted > 0)
            {
                area += Value * counted;
                least = Math.Min(least, Value);
                most = Math.Max(most, Value);
            }
            double step = Step;
            for (int i = (int)((from - start) / step); from < now && i < Spans; i++)
            {
                double edge = Math.Min(now, start + (i + 1) * step);
                spans[i] += Value * (edge - from);
                from = edge;
            }
            since = now;
        }
    }
}
