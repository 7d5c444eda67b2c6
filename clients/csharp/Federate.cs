using System;
using System.Collections.Generic;
using Tandem.Client.Internal;

namespace Tandem.Client
{
    /// <summary>
    /// A model's place in a federation. Connect, build the model, and then either let Tandem <see cref="Run"/> it or keep your own loop and call
    /// <see cref="Advance(double)"/>.
    /// </summary>
    /// <remarks>
    /// All times are on the model's clock, which counts in the scenario's unit. Its first reading is the federation's time 0. At each instant the
    /// model's own events come first, and then the entities that arrive. The client starts no thread. Only one thread at a time may use it, but
    /// any thread may call <see cref="Working"/>.
    /// </remarks>
    /// <example>
    /// <code>
    /// var federate = Federate.Connect(() => events.Now);
    /// federate.OnArrival("dock", part => events.After(5, () => federate.Send("Shop", part)));
    /// federate.Run(events.NextTime, events.RunThrough);
    /// </code>
    /// </example>
    public sealed class Federate : IDisposable
    {
        private const double UsualTimeout = 60;

        private readonly Connection connection;
        private readonly Values start;
        private readonly Clock clock;
        private readonly Outbox outbox;
        private readonly Figures figures;
        private readonly Handlers handlers;
        private readonly TimeKeeper keeper;
        private readonly double keepAliveInterval;
        private bool closed;

        private Federate(Func<double> modelClock, Connection connection)
        {
            this.connection = connection;
            try
            {
                start = connection.Read();
            }
            catch (TandemException)
            {
                connection.Dispose();
                throw;
            }
            clock = new Clock(modelClock, start);
            outbox = new Outbox(clock, start);
            figures = new Figures(clock);
            handlers = new Handlers(clock, start);
            keeper = new TimeKeeper(connection, clock, outbox, handlers);
            keepAliveInterval = (start.Has("timeout") ? start.GetDouble("timeout") : UsualTimeout) / 4;
            Settings = new Values(
                "the federate's 'settings'", start.Has("settings") ? start.GetValues("settings").Content : new Dictionary<string, object>());
        }

        /// <summary>The federate's name in the scenario.</summary>
        public string Name => start.GetString("federate");

        /// <summary>A seed for the model's random numbers. It differs between federates and replications, and with the scenario's seed.</summary>
        public int Seed => start.GetInt("stream");

        /// <summary>The number of this replication, from 1.</summary>
        public int Replication => start.GetInt("replication");

        /// <summary>What the scenario has under the federate's <c>settings</c>.</summary>
        public Values Settings { get; }

        /// <summary>The length of the warm-up. A model that reads this is taken to leave the warm-up out of its figures.</summary>
        public double Warmup
        {
            get
            {
                figures.WarmupApplied = true;
                return start.GetDouble("warmup");
            }
        }

        /// <summary>The length of the run. Events at exactly the end happen.</summary>
        public double End => start.GetDouble("end");

        /// <summary>The time through which the model is to run, after <see cref="Advance(double)"/> has returned true.</summary>
        public double Granted => keeper.Granted;

        /// <summary>Connects to the Tandem that started this program, or to a <c>tandem run --attach</c> that is waiting for it.</summary>
        /// <param name="clock">Gives the model's present time. It is not read until the model first sends, counts or advances.</param>
        /// <exception cref="TandemException">There is no such Tandem.</exception>
        public static Federate Connect(Func<double> clock) => new Federate(Given(clock, nameof(clock)), Connector.Find());

        /// <summary>
        /// Starts Tandem on a scenario, and joins as the federate of that name. Use this in a debugger. If Tandem has started this program, the
        /// scenario and the name are ignored.
        /// </summary>
        public static Federate Connect(Func<double> clock, string scenario, string name) =>
            new Federate(Given(clock, nameof(clock)), Connector.Start(scenario, name));

        /// <summary>Joins as a federate that has the key <c>attach</c>. It waits up to ten minutes for Tandem to write that file.</summary>
        public static Federate Attach(Func<double> clock, string file) => new Federate(Given(clock, nameof(clock)), Connector.Attach(file));

        /// <summary>Has each entity for an entry passed to a function, with the model's clock at the time of arrival.</summary>
        public void OnArrival(string entry, Action<Entity> receive) => handlers.OnArrival(entry, Given(receive, nameof(receive)));

        /// <summary>Has a function called when the warm-up ends, before any event of that time, to reset the model's own figures.</summary>
        public void OnWarmup(Action reset)
        {
            handlers.Resets.Add(Given(reset, nameof(reset)));
            figures.WarmupApplied = true;
        }

        /// <summary>
        /// Sends an entity to a federate. It leaves after the delay, and the link's travel time comes on top. The least delay is the federate's
        /// <c>notice</c>.
        /// </summary>
        public void Send(string to, Entity entity, double delay = 0) => outbox.Output(to, entity, delay);

        /// <summary>Counts an entity as leaving the system. The report has the sink's count, and the entities' time in the system.</summary>
        public void Exit(string sink, Entity entity) => outbox.Exit(sink, entity);

        /// <summary>Returns a new tally for the report.</summary>
        public Tally Tally(string name) => figures.Keep(name, new Tally(clock));

        /// <summary>Returns a new time series for the report, which has the value <paramref name="initial"/> from time 0.</summary>
        public Series Series(string name, double initial) => figures.Keep(name, new Series(clock, initial));

        /// <summary>Adds a figure of the model's own to the report. Its value is asked for at the end of the run.</summary>
        public void Figure(string block, string name, Func<double> value) => figures.Add(block, name, Given(value, nameof(value)));

        /// <summary>Says that a long wait within one event, such as for a database, has not hung. The federate's <c>timeout</c> starts again.</summary>
        public void Working() => connection.SayWorking();

        /// <summary>Runs the model to the end, and gives Tandem its figures. Tandem is told of an exception, which is then thrown again.</summary>
        /// <param name="nextEventTime">Gives the time of the model's next event, or <see cref="double.PositiveInfinity"/> if it has none.</param>
        /// <param name="runThrough">Runs every event up to and including a time, and leaves the model's clock at that time.</param>
        public void Run(Func<double> nextEventTime, Action<double> runThrough)
        {
            try
            {
                while (Advance(nextEventTime()))
                {
                    runThrough(Granted);
                }
            }
            catch (Exception e)
            {
                Fail(e);
                throw;
            }
        }

        /// <summary>
        /// Waits until the model may go on, for a host that keeps its own loop. The host must then run every event up to and including the
        /// <see cref="Granted"/> time, leave its clock at that time, and call this again. The handlers of arrivals and of the warm-up are called
        /// from here.
        /// </summary>
        /// <param name="nextEventTime">The time of the model's next event, or <see cref="double.PositiveInfinity"/> if it has none.</param>
        /// <returns>False once the run is over. Tandem then has the figures, and the connection is closed.</returns>
        /// <exception cref="TandemException">The run has stopped before its end, as when another federate fails.</exception>
        public bool Advance(double nextEventTime)
        {
            if (double.IsNaN(nextEventTime))
            {
                var error = new ModelException(
                    $"the time of the model's next event is {nextEventTime}. For no event, give double.PositiveInfinity");
                Fail(error);
                throw error;
            }
            return AwaitGrant(nextEventTime);
        }

        /// <summary>
        /// Does as <see cref="Advance(double)"/>, for a host that cannot tell its next event. The federate needs a <c>step</c> in the scenario.
        /// Use only one of the two methods in a run.
        /// </summary>
        public bool Advance() => AwaitGrant(double.NaN);

        /// <summary>Stops the run, and has Tandem show an error of the model with its file and line. It does nothing if the run is over.</summary>
        public void Fail(Exception error)
        {
            try
            {
                if (!closed && !(error is TandemException))
                {
                    connection.Send(JsonWriter.Fields("type", "error", "message", ErrorText.Describe(error)));
                }
            }
            catch (TandemException)
            {
                // The caller still has the model's error, which matters more.
            }
            finally
            {
                Dispose();
            }
        }

        /// <summary>Hangs up. Before the end of the run, that stops the run.</summary>
        public void Dispose()
        {
            closed = true;
            connection.Dispose();
        }

        private static T Given<T>(T function, string name) where T : class
        {
            if (function == null)
            {
                throw new ArgumentNullException(name);
            }
            return function;
        }

        private bool AwaitGrant(double next)
        {
            if (closed)
            {
                return false;
            }
            try
            {
                connection.KeepAlive(keepAliveInterval);
                if (keeper.Advance(next))
                {
                    return true;
                }
                connection.Send(figures.Report(Granted));
                // What follows the run in a program would take its results for whole.
                if (keeper.StoppedShort)
                {
                    throw new TandemException(FormattableString.Invariant($"Tandem has stopped the run at time {Granted}, before its end"));
                }
            }
            catch (Exception e)
            {
                Fail(e);
                throw;
            }
            Dispose();
            return false;
        }
    }
}
