using System;
using System.Collections.Generic;

namespace Tandem.Client.Internal
{
    /// <summary>What a model does when an entity arrives, and when the warm-up ends.</summary>
    internal sealed class Handlers
    {
        private readonly Clock clock;
        private readonly List<string> entries;
        private readonly Dictionary<string, Action<Entity>> receivers = new Dictionary<string, Action<Entity>>();

        public Handlers(Clock clock, Values start)
        {
            this.clock = clock;
            entries = start.GetList<Values>("inputs").ConvertAll(link => link.GetString("entry"));
        }

        public List<Action> Resets { get; } = new List<Action>();

        public void OnArrival(string entry, Action<Entity> receiver) => receivers[Values.Normal(entry)] = receiver;

        public void CheckEveryEntry()
        {
            foreach (string entry in entries)
            {
                if (!receivers.ContainsKey(entry))
                {
                    throw new ModelException($"the model needs OnArrival() for the entry '{entry}'");
                }
            }
        }

        public void Deliver(Values input)
        {
            Values entity = input.GetValues("entity");
            receivers[input.GetString("entry")](new Entity(
                entity.GetString("type"),
                entity.GetValues("attributes").Content,
                clock.Time(clock.Ticks(entity.GetDouble("created"))),
                entity.GetString("id")));
        }
    }
}
