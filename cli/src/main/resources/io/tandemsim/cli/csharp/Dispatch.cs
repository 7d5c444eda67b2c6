using System;
using System.Collections.Generic;
using Tandem.Client;

/// <summary>Parts come from the workshop, and are packed. This model keeps its own loop, and asks Tandem how far it may run.</summary>
sealed class Dispatch
{
    private readonly EventList events = new EventList();
    private readonly Queue<Entity> parts = new Queue<Entity>();
    private readonly Federate federate;
    private readonly Tally weights;
    private int idlePackers;

    private Dispatch()
    {
        federate = Federate.Connect(() => events.Now);
        weights = federate.Tally("weight shipped");
        idlePackers = federate.Settings.GetInt("packers");
    }

    private static void Main() => new Dispatch().Run();

    private void Run()
    {
        federate.OnArrival("dock", part =>
        {
            parts.Enqueue(part);
            StartPacking();
        });
        while (federate.Advance(events.NextTime()))
        {
            events.RunThrough(federate.Granted);
        }
        Console.WriteLine("Parts still waiting: " + parts.Count); // What a model prints is kept with the results.
    }

    private void StartPacking()
    {
        if (idlePackers > 0 && parts.Count > 0)
        {
            Entity part = parts.Dequeue();
            idlePackers--;
            events.After(1.5 * part.GetDouble("weight"), () =>
            {
                weights.Add(part.GetDouble("weight"));
                federate.Exit("shipped", part); // The report counts these, and their time in the system.
                idlePackers++;
                StartPacking();
            });
        }
    }
}
