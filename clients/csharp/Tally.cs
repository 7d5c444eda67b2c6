using System;
using System.Collections.Generic;
using Tandem.Client.Internal;

namespace Tandem.Client
{
    /// <summary>Observations, such as waiting times. The report has their count, mean, standard deviation, least and greatest after the warm-up.</summary>
    public sealed class Tally
    {
        private readonly Clock clock;
        private long count;
        private double mean;
        private double squares;
        private double least = double.PositiveInfinity;
        private double most = double.NegativeInfinity;

        internal Tally(Clock clock)
        {
            this.clock = clock;
        }

        /// <summary>Makes an observation.</summary>
        public void Add(double value)
        {
            if (clock.NearestTick(clock.Now()) >= clock.WarmupTick)
            {
                double step = value - mean;
                count++;
                mean += step / count;
                squares += step * (value - mean);
                least = Math.Min(least, value);
                most = Math.Max(most, value);
            }
        }

        internal Dictionary<string, object> Figures() => new Dictionary<string, object>
        {
            ["type"] = "tally",
            ["count"] = count,
            ["mean"] = count > 0 ? mean : double.NaN,
            ["sd"] = count > 1 ? Math.Sqrt(squares / (count - 1)) : double.NaN,
            ["min"] = count > 0 ? least : double.NaN,
            ["max"] = count > 0 ? most : double.NaN,
        };
    }
}
