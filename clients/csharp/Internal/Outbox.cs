using System;
using System.Collections.Generic;
using System.Text;

namespace Tandem.Client.Internal
{
    /// <summary>The messages that a model has made since it last answered Tandem. Each is written at once, so an entity can be changed afterwards.</summary>
    internal sealed class Outbox
    {
        private readonly Clock clock;
        private readonly StringBuilder lines = new StringBuilder();

        /// <summary>Each as in "Part to Shop".</summary>
        private readonly HashSet<string> links = new HashSet<string>();

        /// <summary>The attributes of each type. Release 1.0.0 of Tandem does not give them.</summary>
        private readonly Dictionary<string, List<string>> declared = new Dictionary<string, List<string>>();

        private int stopsPassed;

        public Outbox(Clock clock, Values start)
        {
            this.clock = clock;
            foreach (Values link in start.GetList<Values>("outputs"))
            {
                links.Add(link.GetString("entity") + " to " + link.GetString("to"));
            }
            if (start.Has("entities"))
            {
                Values types = start.GetValues("entities");
                foreach (string type in types.Names)
                {
                    declared[type] = types.GetList<string>(type);
                }
            }
        }

        public bool IsEmpty => lines.Length == 0;

        public bool HasOutput { get; private set; }

        /// <summary>One more stop of the present window has had its inputs.</summary>
        public void PassStop() => stopsPassed++;

        public void Output(string to, Entity entity, double delay)
        {
            long now = CheckedTick(entity);
            if (!links.Contains(entity.Type + " to " + Values.Normal(to)))
            {
                throw new ModelException(
                    $"there is no link for {entity.Type} to '{to}'. The federate's links are: {ModelException.Listed(links)}");
            }
            if (!(delay >= 0) || double.IsInfinity(delay))
            {
                throw new ModelException($"a delay must be a number from 0, but is {delay}");
            }
            JsonWriter.Append(lines.Append("{\"type\":\"output\",\"to\":"), to);
            long time = now;
            if (delay > 0)
            {
                time = Math.Max(now, clock.Tick(clock.Now() + delay));
                JsonWriter.Append(clock.Append(lines.Append(",\"now\":"), now).Append(",\"delay\":"), delay);
            }
            Finish(time, entity);
            HasOutput = true;
        }

        public void Exit(string sink, Entity entity)
        {
            long now = CheckedTick(entity);
            JsonWriter.Append(lines.Append("{\"type\":\"record\",\"event\":\"exit\",\"block\":"), sink);
            Finish(now, entity);
        }

        /// <summary>Returns all the messages, and then <paramref name="last"/>.</summary>
        public string Drain(string last)
        {
            string text = lines.Append(last).ToString();
            lines.Clear();
            stopsPassed = 0;
            HasOutput = false;
            return text;
        }

        private void Finish(long tick, Entity entity)
        {
            JsonWriter.Append(clock.Append(lines.Append(",\"time\":"), tick).Append(",\"after\":"), stopsPassed);
            JsonWriter.Append(lines.Append(",\"entity\":{\"type\":"), entity.Type);
            JsonWriter.Append(lines.Append(",\"attributes\":"), entity.Content);
            JsonWriter.Append(lines.Append(",\"id\":"), entity.Id);
            if (entity.Created.HasValue)
            {
                clock.Append(lines.Append(",\"created\":"), Math.Max(0, clock.NearestTick(entity.Created.Value)));
            }
            lines.Append("}}\n");
        }

        /// <summary>Returns the present tick. Tandem checks an entity too, but only here can the error show the model's line.</summary>
        private long CheckedTick(Entity entity)
        {
            List<string> attributes;
            if (!declared.TryGetValue(entity.Type, out attributes) && declared.Count > 0)
            {
                throw new ModelException($"unknown entity type '{entity.Type}'. The scenario has: {ModelException.Listed(declared.Keys)}");
            }
            foreach (string name in entity.Content.Keys)
            {
                if (attributes != null && !attributes.Contains(name))
                {
                    throw new ModelException($"{entity.Type} has no attribute '{name}'. It has: {ModelException.Listed(attributes)}");
                }
            }
            long now = clock.PresentTick();
            if (entity.Created.HasValue && clock.NearestTick(entity.Created.Value) > now)
            {
                throw new ModelException(
                    $"the {entity.Type} cannot have been created at {entity.Created}, since the model's clock reads only {clock.Now()}");
            }
            return now;
        }
    }
}
