using System;
using System.Collections.Generic;
using System.Diagnostics.CodeAnalysis;
using System.Linq;

namespace Tandem.Client.Internal
{
    /// <summary>Gathers a model's figures for Tandem's summary and report.</summary>
    internal sealed class Figures
    {
        private const int LongestName = 200;

        private readonly Clock clock;

        /// <summary>Each a <see cref="Tally"/> or a <see cref="Series"/>.</summary>
        private readonly Dictionary<string, object> statistics = new Dictionary<string, object>();

        private readonly Dictionary<string, Dictionary<string, Func<double>>> own = new Dictionary<string, Dictionary<string, Func<double>>>();

        public Figures(Clock clock)
        {
            this.clock = clock;
        }

        /// <summary>Whether the model leaves the warm-up out of the figures that it counts itself.</summary>
        public bool WarmupApplied { get; set; }

        public T Keep<T>(string name, T statistic)
        {
            if (statistics.ContainsKey(Checked(name)))
            {
                throw new ModelException($"the model already has statistics named '{name}'. Keep the first, or give another name");
            }
            statistics[name] = statistic;
            return statistic;
        }

        public void Add(string block, string name, Func<double> value)
        {
            if (Checked(name) == "type")
            {
                throw new ModelException($"a figure cannot be named '{name}', which is the word for a block's kind");
            }
            if (Block(own, Checked(block)).ContainsKey(name))
            {
                throw new ModelException($"the model already has a figure '{name}' for '{block}'");
            }
            own[block][name] = value;
        }

        /// <summary>Returns the last <c>done</c>.</summary>
        public Dictionary<string, object> Report(double until)
        {
            var results = new Dictionary<string, Dictionary<string, object>>();
            var charts = new Dictionary<string, object>();
            foreach (var statistic in statistics)
            {
                var series = statistic.Value as Series;
                results[statistic.Key] = series?.Figures(until) ?? ((Tally)statistic.Value).Figures();
                if (series != null)
                {
                    charts[statistic.Key] = JsonWriter.Fields("level", series.Chart(until));
                }
            }
            foreach (var block in own)
            {
                foreach (var figure in block.Value)
                {
                    Block(results, block.Key)[figure.Key] = Plain(figure.Value());
                }
            }
            var done = JsonWriter.Fields("type", "done", "results", results, "series", charts, "warmup", WarmupApplied || own.Count == 0);
            if (clock.Origin != 0)
            {
                string note = "Its clock stood at " + JsonWriter.Text(Plain(clock.Origin)) + " when the run began, so that is the federation's time 0.";
                done["notes"] = JsonWriter.Fields("clock", note);
            }
            return done;
        }

        /// <summary>Tandem shows a whole number as a count.</summary>
        [SuppressMessage("Performance", "CA1859", Justification = "A long must not become a double.")]
        private static object Plain(double value)
        {
            if (value == Math.Floor(value) && Math.Abs(value) < 1e15)
            {
                return (long)value;
            }
            return value;
        }

        private static Dictionary<string, T> Block<T>(Dictionary<string, Dictionary<string, T>> blocks, string name)
        {
            Dictionary<string, T> block;
            return blocks.TryGetValue(name, out block) ? block : (blocks[name] = new Dictionary<string, T>());
        }

        /// <summary>Tandem checks names too, but only at the end of the run.</summary>
        private static string Checked(string name)
        {
            if (name.Length == 0 || name.Length > LongestName || name.Any(char.IsControl))
            {
                throw new ModelException($"a name for figures must be one line of 1 to {LongestName} characters, but is '{name}'");
            }
            return name;
        }
    }
}
