using System;
using System.Collections.Generic;
using System.Text;

namespace Tandem.Client.Internal
{
    /// <summary>
    /// Turns Tandem's windows into grants of time. The model runs through each granted time, and then asks for the next. Between two grants the
    /// keeper calls the model's handlers, and talks to Tandem when a window is used up.
    /// </summary>
    /// <remarks>
    /// Throughout, <c>next</c> is the time of the model's next event, or NaN if the model cannot tell. A handler may change that time, so each
    /// call of handlers is followed by a grant, if only of the same time again.
    /// </remarks>
    internal sealed class TimeKeeper
    {
        private const int MostRepeatedGrants = 1000000;

        private readonly Connection connection;
        private readonly Clock clock;
        private readonly Outbox outbox;
        private readonly Handlers handlers;
        private readonly Queue<Values> stops = new Queue<Values>();
        private Phase phase = Phase.Building;
        private long windowEnd;
        private long runAheadLimit;
        private bool warm;
        private double granted = double.NegativeInfinity;
        private int repeatedGrants;

        public TimeKeeper(Connection connection, Clock clock, Outbox outbox, Handlers handlers)
        {
            this.connection = connection;
            this.clock = clock;
            this.outbox = outbox;
            this.handlers = handlers;
            warm = clock.WarmupTick == 0;
        }

        private enum Phase
        {
            Building,
            BetweenWindows,
            InWindow,
            Ending,
        }

        public double Granted => Math.Max(granted, clock.Origin);

        /// <summary>Whether the run, which is over, has not reached the scenario's end.</summary>
        public bool StoppedShort => windowEnd < clock.EndTick;

        /// <summary>Waits for the next grant. Returns false once the model has run through the end of the run.</summary>
        public bool Advance(double next)
        {
            if (phase == Phase.Ending)
            {
                return false;
            }
            if (clock.PresentTick() > OwnTick(next))
            {
                throw new ModelException(
                    $"the model's next event is at {next}, but its clock already reads {clock.Now()}. For no event, give double.PositiveInfinity");
            }
            if (phase == Phase.Building)
            {
                Begin(next);
            }
            while (true)
            {
                if (phase == Phase.BetweenWindows)
                {
                    Take(connection.Read());
                }
                if (phase == Phase.Ending || GrantInWindow(next))
                {
                    return true;
                }
                if (!double.IsNaN(next) && !outbox.HasOutput && NextTick(next) <= runAheadLimit)
                {
                    windowEnd = NextTick(next);
                }
                else
                {
                    connection.Write(outbox.Drain(Done(next, NextTick(next)) + "}\n"));
                    phase = Phase.BetweenWindows;
                }
            }
        }

        private static double JustBefore(double time) => time == 0
            ? -double.Epsilon
            : BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(time) - Math.Sign(time));

        private void Begin(double next)
        {
            handlers.CheckEveryEntry();
            if (double.IsNaN(next))
            {
                clock.AssumeUnknownEvents();
            }
            // What a model sends while it is being built belongs to the first window.
            connection.Write(Done(next, outbox.IsEmpty ? NextTick(next) : 0) + ",\"windows\":true}\n");
            phase = Phase.BetweenWindows;
        }

        private void Take(Values request)
        {
            string type = request.GetString("type");
            if (type == "share")
            {
                throw new ModelException(
                    $"the C# client cannot {type} resources or wait for places. Take 'uses', 'capacities' and 'blocking' out of the federate's keys");
            }
            windowEnd = Tick(request, "time");
            runAheadLimit = request.Has("limit") ? Tick(request, "limit") : -1;
            phase = Phase.InWindow;
            if (type == "window")
            {
                request.GetList<Values>("stops").ForEach(stops.Enqueue);
            }
            else if (type == "terminate")
            {
                clock.Allow(windowEnd);
                MoveTo(clock.Time(windowEnd));
                phase = Phase.Ending;
            }
            else if (request.GetList<Values>("inputs").Count > 0)
            {
                stops.Enqueue(request);
            }
        }

        /// <summary>Makes the next grant on the way to the next stop, or to the window's end. Returns false if the window is used up.</summary>
        private bool GrantInWindow(double next)
        {
            long tick = stops.Count == 0 ? windowEnd : Tick(stops.Peek(), "time");
            long ownTick = OwnTick(next);
            clock.Allow(tick);
            if (!warm && Math.Min(tick, ownTick) >= clock.WarmupTick && EndWarmup(next))
            {
                return true;
            }
            if (ownTick <= tick)
            {
                GrantEvent(next);
                return true;
            }
            if (stops.Count == 0)
            {
                return double.IsNaN(next) && MoveTo(clock.Time(tick));
            }
            if (!MoveTo(clock.Time(tick)))
            {
                Deliver(stops.Dequeue(), tick);
            }
            return true;
        }

        /// <summary>The model's figures are reset before the events of that instant, so the grant stops just short of any.</summary>
        private bool EndWarmup(double next)
        {
            if (handlers.Resets.Count == 0)
            {
                warm = true;
                return false;
            }
            double time = clock.Time(clock.WarmupTick);
            if (!MoveTo(next > time ? time : JustBefore(double.IsNaN(next) ? time : next)))
            {
                warm = true;
                handlers.Resets.ForEach(reset => reset());
            }
            return true;
        }

        private void GrantEvent(double next)
        {
            if (!MoveTo(next) && ++repeatedGrants > MostRepeatedGrants)
            {
                throw new ModelException(
                    $"the model never gets past its event at {next}. It must also run the events that fall exactly on the granted time");
            }
        }

        private void Deliver(Values stop, long tick)
        {
            if (clock.NearestTick(clock.Now()) < tick)
            {
                throw new ModelException(
                    $"an entity arrives at {granted}, but the model's clock reads {clock.Now()}. Move the clock to the granted time, even if no event falls on it");
            }
            outbox.PassStop();
            stop.GetList<Values>("inputs").ForEach(handlers.Deliver);
        }

        /// <summary>Grants a time, unless that has been done.</summary>
        private bool MoveTo(double time)
        {
            if (time <= granted)
            {
                return false;
            }
            granted = time;
            repeatedGrants = 0;
            return true;
        }

        /// <summary>The tick of the model's next event, as far as it can tell.</summary>
        private long OwnTick(double next) => double.IsNaN(next) ? long.MaxValue : clock.NearestTick(next);

        /// <summary>The next tick in which the model has something to do. The end of the warm-up counts, if it has a handler.</summary>
        private long NextTick(double next) => warm || handlers.Resets.Count == 0 ? OwnTick(next) : Math.Min(OwnTick(next), clock.WarmupTick);

        /// <summary>The start of a <c>done</c>.</summary>
        private string Done(double next, long nextTick)
        {
            var done = new StringBuilder("{\"type\":\"done\"");
            if (double.IsNaN(next))
            {
                return done.ToString();
            }
            bool none = double.IsPositiveInfinity(next) && nextTick > clock.EndTick;
            return (none ? done.Append(",\"next\":null") : clock.Append(done.Append(",\"next\":"), nextTick)).ToString();
        }

        private long Tick(Values message, string field) => clock.Ticks(message.GetDouble(field));
    }
}
