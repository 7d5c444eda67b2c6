using System;
using System.Globalization;
using System.Text;

namespace Tandem.Client.Internal
{
    /// <summary>A model's clock, lined up with the federation's. It turns the model's times into ticks, and back.</summary>
    internal sealed class Clock
    {
        private readonly Func<double> model;
        private readonly double resolution;
        private readonly long digits;
        private readonly double scale = 1;
        private readonly string exponent;
        private readonly bool hasIncrements;
        private double? origin;
        private long allowed;
        private bool roundsUp;

        public Clock(Func<double> model, Values start)
        {
            this.model = model;
            resolution = start.GetDouble("resolution");
            decimal exact = (decimal)resolution;
            int places = 0;
            for (; exact != decimal.Floor(exact); places++)
            {
                exact *= 10;
                scale *= 10;
            }
            digits = (long)exact;
            exponent = "e-" + places.ToString(CultureInfo.InvariantCulture);
            WarmupTick = Ticks(start.GetDouble("warmup"));
            EndTick = Ticks(start.GetDouble("end"));
            hasIncrements = start.Has("increment") && Ticks(start.GetDouble("increment")) > 1;
        }

        public long WarmupTick { get; }

        public long EndTick { get; }

        /// <summary>What the model's clock reads at the federation's time 0. That is its first reading.</summary>
        public double Origin => origin ?? Now();

        public double Now()
        {
            double now = model();
            if (double.IsNaN(now) || double.IsInfinity(now))
            {
                throw new ModelException($"the model's clock must give a time, but reads {now}");
            }
            origin = origin ?? now;
            return now;
        }

        /// <summary>The tick that is nearest to a time of the federation. A vast time, such as double.MaxValue, gives one far beyond any run.</summary>
        public long Ticks(double time)
        {
            long most = long.MaxValue / 2 / digits;
            double ticks = Math.Floor(time / resolution + 0.5);
            return Math.Abs(ticks) < most ? (long)ticks : ticks < 0 ? -most : most;
        }

        /// <summary>The tick that is nearest to a time of the model. Sums of doubles drift, so times are compared as ticks.</summary>
        public long NearestTick(double time) => Ticks(time - Origin);

        /// <summary>The model's time at a tick: 0.3, and not 3 * 0.1.</summary>
        public double Time(long tick) => Origin + (double)tick * digits / scale;

        /// <summary>Writes a tick as an exact JSON number, in the scenario's unit.</summary>
        public StringBuilder Append(StringBuilder line, long tick) =>
            line.Append((tick * digits).ToString(CultureInfo.InvariantCulture)).Append(exponent);

        /// <summary>Lets the model's clock go as far as a tick.</summary>
        public void Allow(long tick) => allowed = Math.Max(allowed, tick);

        /// <summary>
        /// A model that cannot tell its next event is run to exactly a tick's time. An event just after that time is then run with the next
        /// tick, so it must count as part of the next tick wherever Tandem's windows end. A model that moves in longer increments has no such
        /// events, only a clock that drifts.
        /// </summary>
        public void AssumeUnknownEvents() => roundsUp = !hasIncrements;

        /// <summary>The tick in which something that the model does at a time counts.</summary>
        public long Tick(double time)
        {
            long tick = NearestTick(time);
            return roundsUp && time > Time(tick) ? tick + 1 : tick;
        }

        /// <summary>The tick in which the model's clock stands.</summary>
        public long PresentTick()
        {
            double now = Now();
            long nearest = NearestTick(now);
            if (nearest > allowed)
            {
                throw new ModelException(
                    $"the model's clock reads {now}, but Tandem has granted it only up to {Time(allowed)}. Run no event that is later than the granted time");
            }
            if (nearest < 0)
            {
                throw new ModelException($"the model's clock has gone back from {Origin} to {now}");
            }
            return Math.Min(Tick(now), allowed);
        }
    }
}
